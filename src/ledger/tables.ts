// The schema that the migrations make, as types. A test holds the two together.
import type { ColumnType, Generated, GeneratedAlways, Selectable } from 'kysely';
import type { IsoDate } from '../payroll/dates';
import type { Finding } from '../payroll/finding';
import type { Period } from '../payroll/periods';
import type { AlertKind } from './alert-kinds';
import type { FileState, SubmissionState } from './states';

/** JSON text, as `asJson` makes it. pg would send a list as a Postgres array. */
export type JsonText<T> = string & { json: T };

type Json<T> = ColumnType<T, JsonText<T> | Extract<T, null>, JsonText<T> | Extract<T, null>>;
type JsonWithDefault<T> = ColumnType<T, JsonText<T> | undefined, JsonText<T>>;

interface SealedColumns {
  keyId: string;
  sealed: Buffer;
}

interface ReportColumns {
  feed: string;
  report: string;
  period: Period;
}

interface Clocked {
  /** The feed's latest submission at the time, or 0. */
  afterSubmission: number;
}

export interface Tables {
  lookupKey: SealedColumns & { onlyRow: Generated<boolean> };
  storedFiles: {
    id: string;
    kind: 'document' | 'records';
    sha256: Generated<string>;
    size: Generated<number>;
    chunks: Generated<number>;
    storedAt: Date;
    purgedAt: Date | null;
  };
  storedChunks: SealedColumns & { fileId: string; position: number };
  feeds: {
    id: string;
    connector: string;
    employer: string;
    payrollId: string;
    source: string | null;
    emptiesSource: boolean;
    definition: ColumnType<unknown, string, string>;
    paused: Generated<boolean>;
    registeredAt: Date;
    /** The last period that it files. */
    retiredAfter: Period | null;
  };
  formerNames: { name: string; feed: string };
  earlierDefinitions: Clocked & { id: GeneratedAlways<number>; feed: string; definition: Json<object> };
  differences: ReportColumns & {
    id: GeneratedAlways<number>;
    state: 'waiting' | 'send' | 'keep' | 'ended';
    hash: string;
    rules: string;
    fileId: string;
  };
  settlements: Clocked & { id: GeneratedAlways<number>; feed: string; standingExtract: number | null; fileId: string };
  sourceFiles: {
    feed: string;
    name: string;
    /** Its size and time, as last seen. */
    version: string;
    seenAt: Date;
    /** Null until that version is stored. */
    takenAt: Date | null;
    /** Of the bytes last taken under this name. */
    sha256: string | null;
  };
  extracts: {
    id: GeneratedAlways<number>;
    feed: string;
    name: string;
    sha256: string;
    /** Null for a duplicate, whose bytes are stored already. */
    fileId: string | null;
    state: 'received' | 'recorded' | 'unreadable' | 'duplicate';
    receivedAt: Date;
    readWith: string | null;
    counts: Json<{ read: number; used: number; held: number } | null>;
    findings: JsonWithDefault<Finding[]>;
    headers: Json<string[] | null>;
    peopleFileId: string | null;
    /** The feed's latest submission when it was withdrawn. Null while it is not. */
    withdrawnAfter: number | null;
    withdrawnReason: string | null;
  };
  payRuns: Clocked & {
    id: GeneratedAlways<number>;
    feed: string;
    key: string;
    extractId: number | null;
    amends: boolean;
    inDoubt: boolean;
    approved: Generated<boolean>;
    firstDate: IsoDate;
    lastDate: IsoDate;
    voidsFrom: IsoDate | null;
    renames: Generated<boolean>;
    fileId: string;
  };
  members: SealedColumns & { id: string; feed: string; ssnHash: string; employeeHash: string | null };
  periods: ReportColumns & {
    /** An open period has a workflow. */
    open: Generated<boolean>;
    /** How often it has changed, and how many of those changes its workflow was signalled and has seen. */
    changes: Generated<number>;
    signalled: Generated<number>;
    checked: Generated<number>;
    stale: GeneratedAlways<boolean>;
    hasPay: Generated<boolean>;
    /** Null while only `run` can close it. */
    closesAt: Date | null;
    /** A submission is wanted. */
    toFile: Generated<boolean>;
    /** A person named this very period. */
    asked: Generated<boolean>;
    due: IsoDate | null;
    missingPayday: IsoDate | null;
    /** From the last check, while there is no submission to hold them. */
    findings: JsonWithDefault<Finding[]>;
    settledOn: string | null;
    nil: Generated<boolean>;
  };
  submissions: ReportColumns & {
    id: GeneratedAlways<number>;
    state: SubmissionState;
    /** Loaded as already reported, and never sent by us. */
    history: Generated<boolean>;
    /** Of its files' names and bytes, less any stamp of the day. An approval is for this. */
    hash: string;
    records: number;
    findings: Json<Finding[]>;
    reconciliation: Json<object | null>;
    postingsFileId: string;
    firstPeriod: Period;
    approvalReason: string | null;
    approvedBy: string | null;
    downloaded: Generated<boolean>;
    createdAt: Date;
    deliveredAt: Date | null;
  };
  submissionFiles: {
    submission: number;
    position: number;
    name: string;
    layout: string;
    evidence: string;
    records: number;
    sha256: string;
    fileId: string;
    encryptedFileId: string | null;
    state: Generated<FileState>;
    attempt: Generated<number>;
    temporary: string | null;
    ignoredAnswers: Json<string[] | null>;
    rejectedLines: Generated<number[]>;
    reasonFileId: string | null;
  };
  responses: {
    id: GeneratedAlways<number>;
    feed: string;
    submission: number;
    name: string;
    sha256: string;
    fileId: string;
    outcome: 'applied' | 'repeated' | 'late' | 'unreadable' | 'unmatched';
    factsFileId: string | null;
    receivedAt: Date;
  };
  waivers: {
    id: GeneratedAlways<number>;
    feed: string;
    rule: string;
    reason: string;
    until: IsoDate;
    by: string;
    member: string | null;
    about: string | null;
    period: Period | null;
  };
  alerts: {
    id: GeneratedAlways<number>;
    feed: string;
    kind: AlertKind;
    subject: string;
    /** Set where it is about one report's period. */
    report: string | null;
    period: Period | null;
    message: string;
    raisedAt: Date;
    seenAt: Date;
    dismissed: Generated<boolean>;
    clearedAt: Date | null;
  };
  audit: {
    id: GeneratedAlways<number>;
    at: Date;
    actor: string;
    action: string;
    feed: string | null;
    submission: number | null;
    /** In words, with no SSN, name or one person's pay. */
    detail: string;
  };
  outbox: {
    position: GeneratedAlways<number>;
    id: Generated<string>;
    feed: string;
    /** Such as `member.hired`. */
    type: string;
    subject: string;
    data: Json<Record<string, unknown>>;
    at: Date;
    publishedAt: Date | null;
    needsPerson: GeneratedAlways<boolean>;
  };
  /** Dead letters. */
  setAside: {
    id: GeneratedAlways<number>;
    topic: string;
    partition: number;
    offset: string;
    reason: string;
    fileId: string;
    at: Date;
    usedAt: Date | null;
  };
  /** Failing background tasks. */
  troubles: { task: string; message: string; since: Date };
  tokens: {
    hash: string;
    name: string;
    role: 'viewer' | 'operator' | 'admin';
    /** Null for every feed. */
    feeds: string[] | null;
    createdAt: Date;
    revokedAt: Date | null;
  };
  passes: { hash: string; token: string; kind: 'link' | 'cookie'; expiresAt: Date };
  notices: { event: number; channel: string; attempts: number; retryAt: Date | null };
}

export type RowOf<Table extends keyof Tables> = Selectable<Tables[Table]>;
