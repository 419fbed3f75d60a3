import type { z } from 'zod';
import type { Layout } from '../../layouts/layout';
import type { ReadFile, ReadRecord } from '../../layouts/read';
import type { ProblemKind } from '../../layouts/records';
import type { YamlFile } from '../../layouts/yaml-file';
import type { Columns } from '../../payroll/columns';
import type { IsoDate } from '../../payroll/dates';
import type { Amounts, Balance, CorrectionStyle, Facts, Owed, PostingKind } from '../../payroll/difference';
import type { Finding, Severity } from '../../payroll/finding';
import type { Cents } from '../../payroll/money';
import type { PayLine, Row } from '../../payroll/pay-line';
import type { Cadence, Period } from '../../payroll/periods';
import type { RateKeys, RateTable } from './rates';
import type { AgencyRecord, RecordTypes } from './records';

/** The types that one report works with. */
export interface ReportTypes {
  /** The feed's `settings`, as the connector's schema gives them. */
  settings: unknown;
  /** `PayLine<typeof columns>` where the connector has columns of its own. */
  line: PayLine;
  facts: Facts;
  /** The names of an entry's amounts. */
  amount: string;
}

/** What the agency should hold about one member: a record's worth, before any comparison with what it was told. */
export interface NewEntry<T extends ReportTypes = ReportTypes> {
  /** Tells it from the member's other entries of the period. It is shown to people, so never personal data. */
  key: string;
  facts: T['facts'];
  amounts: Amounts<T['amount']>;
  /** The lines that it came from; by default all that `entries` was given. */
  lines?: readonly T['line'][];
  /** How much of each earning column is pensionable here. The rest of the period's pay needs a reason: see `excludes`. */
  pensionable?: Record<string, Cents>;
  /** What the rates give, for the amounts that payroll may have supplied. */
  due?: Partial<Amounts<T['amount']>>;
  /** Why the entry is an adjustment even in the period that paid it, as a bonus for earlier months is. */
  adjustment?: string;
}

export interface Entry<T extends ReportTypes = ReportTypes> extends NewEntry<T>, Balance<T['facts'], T['amount']> {
  lines: readonly T['line'][];
  /** The rates that were looked up for it, in words. */
  rates: readonly string[];
}

/** One step from told to paid. `paid` and `told` are its two sides, where they exist. */
export type ReportPosting<T extends ReportTypes = ReportTypes> = Owed<Entry<T>>;

/** What a rule found. Never put an SSN, a name or one person's pay in it. */
export interface Problem {
  /** The row to look at. An entry or posting stands for its last line. */
  at?: Row | { lines: readonly Row[] } | { paid?: { lines: readonly Row[] }; kind: string };
  /** A standard column; the user sees the header of their own file. */
  column?: string;
  message: string;
  fix: string;
  /** Overrides the rule's own. */
  severity?: Severity;
  /** Report only the first of the problems that have this message. */
  once?: boolean;
}

export interface Context<T extends ReportTypes = ReportTypes> {
  settings: T['settings'];
  employer: { id: string; name: string };
  /** What to call a member's id in a message: SSN, unless the connector has a `memberId`. */
  memberIdName: string;
  /** In `entries`, the period of the lines; elsewhere, the period being reported. */
  period: Period;
  /** A code table with the feed's additions. */
  codes(table: string): Readonly<Record<string, string>>;
  /** Looks up a rate with the feed's overrides, and raises nothing. */
  findRate<V extends string>(table: RateTable<V>, value: V, date: IsoDate, keys?: RateKeys): number | undefined;
  /** What the agency's responses have said about a member. */
  agencyFacts(ssn: string): Facts | undefined;
  /** Whether the layout in force has a position for a field, such as `detail.match`. */
  places(layout: string, field: string): boolean;
}

export interface EntryContext<T extends ReportTypes = ReportTypes> extends Context<T> {
  /** The member's entries of earlier periods, oldest first: for caps and other running totals. */
  earlier: readonly Entry<T>[];
  /** Like `findRate`, but a missing or unconfirmed rate is a finding. A missing `optional` one only warns. */
  rate<V extends string>(
    table: RateTable<V>,
    value: V,
    date: IsoDate,
    keys?: RateKeys,
    options?: { optional?: boolean },
  ): number | undefined;
  /** Works out what is the same for every member with these keys, such as a plan's rates, once for each period. */
  shared<V>(keys: readonly string[], work: () => V): V;
  /** An error here means that the entry cannot be worked out, so it cannot be waived. */
  flag(rule: string, problem: Problem): void;
  /** Says why a part of an earning or contribution is in no entry, as with pay over a limit. No personal data. */
  exclude(column: string, amount: Cents, reason: string): void;
}

export interface FileContext<T extends ReportTypes = ReportTypes> extends Context<T> {
  /** 1 for the period's first submission, 2 for the next that the agency did not reject, and so on. */
  sequence: number;
  /** The day on which the files are made. A report that writes it sets `stamped`. */
  today: IsoDate;
  /** Whether another file of the feed has this name. A report that asks sets `stamped`. */
  nameIsTaken(name: string): boolean;
  /** True when the agency already has this period, so that only corrections are going out. */
  supplement: boolean;
  /** The period's lines that this report takes, by member. */
  lines: readonly T['line'][];
  /** A member's paid entries up to this period, oldest first, whether sent already or not. */
  historyOf(ssn: string): readonly Entry<T>[];
  /** What another of the connector's reports has told the agency. Undefined if the feed does not file it. */
  toldBy(report: string): readonly Balance[] | undefined;
}

export interface RuleContext<T extends ReportTypes = ReportTypes> extends FileContext<T> {
  /** What is about to be sent. */
  postings: readonly ReportPosting<T>[];
  /** The paid entries behind those postings. */
  entries: readonly Entry<T>[];
  /** Every paid entry up to this period, by member and then oldest first. */
  paid: readonly Entry<T>[];
  told: readonly Balance<T['facts'], T['amount']>[];
  /** The latest earlier period with pay. */
  previous?: Period;
  /** False when some rows are held, so that a member who seems to be missing may not be. */
  complete: boolean;
  dueDate?: IsoDate;
  /** Today, when the hub is about to send. `build` sends nothing and leaves it out. */
  sendingOn?: IsoDate;
}

/** One of the agency's rules. With no function it is raised by `flag`, or kept by the layout or the kit. */
export interface Rule<T extends ReportTypes = ReportTypes> {
  id: string;
  severity: Severity;
  /** What must be true, for the reference page. */
  says: string;
  /** Columns that every line must have. */
  requires?: readonly string[];
  /** Runs on each line, even one held for another cell. An error keeps the line out and cannot be waived. */
  line?(line: T['line'], context: Context<T>): Problem | readonly Problem[] | undefined | false;
  /** Runs on what is about to be sent. Its errors can be waived. */
  check?(review: RuleContext<T>): Iterable<Problem>;
  /** Like `check`, but given all the period's lines, in no set order, even where the report is worked out in parts. */
  across?(lines: readonly T['line'][], memberIdName?: string): Iterable<Problem>;
}

export interface AgencyFile {
  name: string;
  /** The id of its layout. */
  layout: string;
  records: readonly AgencyRecord[];
}

export interface SentFile {
  name: string;
  records: readonly ReadRecord[];
}

/** What a response file says. Lines that it does not reject count as accepted. */
export interface AgencyResponse {
  rejected: { file: string; line: number; reason: string }[];
  /** Kept for each member, and given back through `agencyFacts`. */
  facts?: { ssn: string; values: Facts }[];
  /** Rows that fit nothing sent, and other doubts, by their line in the response. No SSN or name. */
  remarks: { rule: string; line?: number; message: string }[];
  /** False when nothing in the response is about these files. */
  matches: boolean;
}

/** Contribution columns of the extract, and the amounts of a member's entries that add up to them. */
export interface Withheld<T extends ReportTypes = ReportTypes> {
  columns: readonly string[];
  amounts: readonly T['amount'][];
  /** Further amounts that payroll may have counted in the columns, or left out of them. */
  mayInclude?: readonly T['amount'][];
  /** Which of the report's lines it is taken from. By default all. On any other it needs another report. */
  from?(line: T['line'], context: Context<T>): boolean;
  /** What tells apart the lines of a pay run that are priced each on their own, as two jobs may be. */
  per?(line: T['line'], context: Context<T>): string | undefined;
  /** Whether the amounts hold more than the columns give. By default, when a pay run, or a `per` of it, gives none. */
  isCalculated?(lines: readonly T['line'][], context: Context<T>): boolean;
}

export interface Report<T extends ReportTypes = ReportTypes> {
  id: string;
  title: string;
  every: Cadence;
  /** The date that puts a line in a period. By default its pay date. */
  dateOf?(line: T['line'], settings: T['settings']): IsoDate | undefined;
  /** When the agency wants the report; undefined where that is not known. The lines may be none. */
  due(period: Period, lines: readonly T['line'][], settings: T['settings']): IsoDate | undefined;
  /** Reports that the agency must have accepted first. */
  after?: readonly string[];
  /** Whether it also takes lines with no pay, from an HR file or event, and goes without waiting for pay. Only for `restate`. */
  enrolls?: boolean;
  /** Whether the agency wants a file even for a period with nothing in it. */
  nil?: boolean;
  /** Its files depend on `today` or `nameIsTaken`. The hub then does not take a new stamp for new content. */
  stamped?: boolean;
  /** Which lines belong in the report. By default all. */
  takes?(line: T['line'], context: Context<T>): boolean;
  /**
   * Has a large report worked out this many members at a time, in SSN order: `MEMBERS_IN_A_PART` is fastest.
   * Rules and `files` then see one part at a time, and files of one name are joined under one header.
   * For a report in which no member's records depend on another's.
   */
  membersAtOnce?: number;
  /**
   * With `previous`, the hub leaves settled periods unread. For a report whose entries need no `earlier`, whose rules
   * and files look no further back than one period and at no other report, and whose `dateOf` is a pay or period date.
   */
  history?: 'all' | 'previous';

  corrections: CorrectionStyle;
  /** The facts whose change is worth a record. By default all for `restate`, and otherwise none. */
  compare?: readonly string[];
  /** A corrected SSN moves the money by default. With `rename` it stays, and the `ssn` of `told` follows it. */
  ssnChange?: 'move' | 'rename';
  /** Which amounts are pensionable wages and contributions. Absent from a report that carries no money. */
  money?: {
    wages?: readonly T['amount'][];
    contributions: readonly T['amount'][];
    /** False for money that is reported to the agency but paid to someone else, or settled some other way. */
    payable?(facts: T['facts'], kind: PostingKind): boolean;
    /**
     * Why none of an earning on a line is pensionable, in words with no personal data. The engine adds up the rows
     * itself, and holds the report unless all else is in the entries' `pensionable` or was given to `exclude`.
     */
    excludes?(earning: string, line: T['line'], context: Context<T>): string | undefined | false;
    /** The contributions that it carries. One that no report of the connector carries holds the report. */
    withheld?: readonly Withheld<T>[];
  };

  /**
   * One member's entries, from that member's lines in date order. Called for each period in turn or, for `restate`,
   * once with every line so far.
   */
  entries(lines: readonly T['line'][], context: EntryContext<T>): readonly NewEntry<T>[];
  /** A posting that is not to be sent, or not yet. It stays owed. */
  skips?(posting: ReportPosting<T>, context: FileContext<T>): boolean;
  /** For a posting that goes in no file: what the clerk must do instead. It counts as told with its submission. */
  apart?(posting: ReportPosting<T>): string | undefined;
  /** Puts every other posting in a record. Given none only for a nil report. */
  files(postings: readonly ReportPosting<T>[], context: FileContext<T>): readonly AgencyFile[];

  /** The records that each of its layouts, by id, may place. */
  layouts: Readonly<Record<string, RecordTypes>>;
  rules: readonly Rule<T>[];
  /** The agency's rule ids for what the layout engine checks, in place of the kit's own. */
  ruleFor?: Partial<Record<ProblemKind | 'draft' | 'schema', string>>;
  /** Reads the agency's response. `read` parses it by one of the connector's layouts. */
  response?(bytes: Uint8Array, sent: readonly SentFile[], read: (layout: string) => ReadFile): AgencyResponse;
}

export interface Connector<Settings = unknown> {
  id: string;
  /** The agency's name. */
  title: string;
  settings: z.ZodType<Settings>;
  /** Columns beyond the standard ones. */
  columns?: Columns;
  /** The column that identifies a member, where that is not `ssn`. Lines and postings then hold it as their `ssn`. */
  memberId?: string;
  /** Code tables, from code to meaning. A feed can add to them. */
  codes?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  rates?: readonly RateTable[];
  /** The folder of its layout files, or the layouts themselves. */
  layouts: string | readonly Layout[];
  /** Fits a built-in layout to a feed's settings, for an agency that publishes positions and no formats. */
  formatLayout?(layout: Layout, settings: Settings): Layout;
  /** In the order of filing. The first is the default, unless `defaultReports` says otherwise. */
  reports: readonly Report[];
  defaultReports?: readonly string[];
  /** The agency's rules that need data that the hub cannot have, with the reason. */
  notChecked?: Readonly<Record<string, string>>;
  /** The contribution columns that no report carries, each with the reason. */
  notReported?: Readonly<Record<string, string>>;
  /** Makes the connector that a feed uses from the file that it names under `definition`. */
  define?(file: YamlFile, checkLayout: (layout: Layout, types: RecordTypes) => readonly Finding[]): Connector;
}

/** Checks one report against its shape. */
export function defineReport<T extends ReportTypes>(report: Report<T>): Report {
  return report;
}

export function defineConnector<Settings>(connector: Connector<Settings>): Connector {
  return connector;
}
