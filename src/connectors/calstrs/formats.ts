import {
  documentedRule,
  field,
  periodEnd,
  recordMaker,
  sequenceSuffix,
  type AgencyRecord,
  type Context,
  type FileContext,
  type Problem,
  type RecordType,
  type RecordTypes,
  type ReportTypes,
  type Rule,
  type RuleContext,
} from '../kit';
import type { Settings } from './settings';

/** `old` is the F496, VDF and MR87; `new` is the Contribution File and the Employment File. */
export type Format = 'old' | 'new';

type Ours = ReportTypes & { settings: Settings };

export const formatOf = ({ settings, period }: Pick<Context<Ours>, 'settings' | 'period'>): Format =>
  settings.newFormatFrom !== undefined && settings.newFormatFrom <= periodEnd(period) ? 'new' : 'old';

/** CalSTRS changed systems in September and October 2025. The day is not known. */
const WAIVER_NEEDED_FROM = '2025-10-01';

const envelopeRecords = {
  source: {
    aliases: ['Header', 'Source Total', 'Trailer'],
    fields: {
      sourceCode: field.text('Report Source', { aliases: ['Source Code', 'Report Source Code'] }),
      reportPeriod: field.date('Report Period'),
    },
  },
  unit: {
    within: 'source',
    aliases: ['Unit Total'],
    fields: {
      unitCode: field.text('Report Unit', { aliases: ['Unit Code', 'Report Unit Code', 'Organization Code'] }),
      unitName: field.text('Report Unit Name'),
    },
  },
} as const satisfies RecordTypes;

/** A layout's records: the envelope, around a detail of which it must place the `needed` fields. */
export function recordsAround(name: string, detail: RecordType, needed: readonly string[]): RecordTypes {
  const fields = Object.entries(detail.fields).map(
    ([key, each]) => [key, needed.includes(key) ? { ...each, required: true } : each] as const,
  );
  return { ...envelopeRecords, [name]: { ...detail, within: 'unit', fields: Object.fromEntries(fields) } };
}

const record = recordMaker(envelopeRecords);

/** A report source files for its report units. A feed is one unit. */
export function envelope(children: readonly AgencyRecord[], { settings, employer, period }: Context<Ours>) {
  const unit = record('unit', { unitCode: employer.id, unitName: employer.name }, { children });
  const source = { sourceCode: settings.reportSource ?? employer.id, reportPeriod: periodEnd(period) };
  return [record('source', source, { children: [unit] })];
}

/** No naming rule is known for any of the files, so the names are ours. */
export const fileName = (stem: string, { employer, period, sequence }: FileContext, part = 1): string =>
  `${stem}_${employer.id}_${period}${sequenceSuffix(sequence)}${part > 1 ? `_part${part}` : ''}.txt`;

function backToOld<T extends Ours>(review: RuleContext<T>): Problem[] {
  const told = ['employment', 'contributions', 'cash-balance'].flatMap((id) => review.toldBy(id) ?? []);
  if (formatOf(review) === 'new' || !told.some(({ facts }) => facts.format === 'new')) return [];
  const message = 'CalSTRS already has a file in the new format from this feed, and this one is in the old.';
  return [{ message, fix: 'Check settings.newFormatFrom. Send corrections of earlier months with the next report.' }];
}

function noWaiver<T extends Ours>(review: RuleContext<T>): Problem[] {
  const date = review.sendingOn ?? periodEnd(review.period);
  const waived = date < WAIVER_NEEDED_FROM || date <= (review.settings.oldFormatWaiverUntil ?? '');
  if (formatOf(review) === 'new' || waived) return [];
  const message = 'CalSTRS takes the old format only under a waiver, and the feed records none that is current.';
  return [{ message, fix: 'Renew it and set settings.oldFormatWaiverUntil, or set settings.newFormatFrom.' }];
}

/** The rules of every file that has an old format and a new one. */
export function formatRules<T extends Ours>(): Rule<T>[] {
  return [
    documentedRule('CALSTRS-010', 'warning', 'The layout is supplied. A file from a draft goes only to the sandbox.'),
    {
      ...documentedRule<T>('CALSTRS-011', 'error', 'No file in the old format follows one in the new.'),
      check: backToOld,
    },
    {
      ...documentedRule<T>('CALSTRS-012', 'warning', 'A file in the old format has a current waiver.'),
      check: noWaiver,
    },
  ];
}
