import {
  defineReport,
  documentedRule,
  field,
  groupBy,
  recordMaker,
  sequenceSuffix,
  SSN_FIELD,
  unique,
  type AgencyResponse,
  type Facts,
  type ReadFile,
  type RecordTypes,
  type SentFile,
} from '../kit';
import { codes, isMember } from './codes';
import { NOT_FOUND } from './membership';
import type { Line, Settings } from './settings';
import { hasSsn } from './shared-rules';

interface TierLookup {
  settings: Settings;
  line: Line;
  facts: Facts;
  amount: never;
}

const requestRecords = { request: { fields: { ssn: SSN_FIELD } } } as const satisfies RecordTypes;

const resultRecords = {
  result: { fields: { ssn: SSN_FIELD, tier: field.text('Tier', { required: true }) } },
} as const satisfies RecordTypes;

const record = recordMaker(requestRecords);

const ANSWERS = [...Object.keys(codes.tier), NOT_FOUND];

/** NHRS answers with a PDF, so this reads the clerk's copy of it. A row in doubt gives no fact. */
function readResults(bytes: Uint8Array, sent: readonly SentFile[], read: (layout: string) => ReadFile): AgencyResponse {
  const remarks: AgencyResponse['remarks'] = [];
  const remark = (message: string, line?: number) => remarks.push({ rule: 'NHRS-101', line, message });
  if (new TextDecoder().decode(bytes.subarray(0, 5)) === '%PDF-') {
    remark("NHRS's PDF cannot be read. Copy its results to a CSV file with the columns SSN and Tier.");
    return { rejected: [], remarks, matches: false };
  }

  const asked = sent.flatMap(({ name, records }) =>
    records.map(({ line, values }) => ({ file: name, line, ssn: String(values.ssn) })),
  );
  const wanted = new Set(asked.map(({ ssn }) => ssn));
  const rows = read('tier-results').records.flatMap(({ line, values }) => {
    const ssn = String(values.ssn ?? '').replaceAll('-', '');
    const tier = String(values.tier ?? '')
      .toUpperCase()
      .replace(/^TIER\s+/, '');
    if (/^ssn$/i.test(ssn)) return [];
    if (!/^\d{9}$/.test(ssn)) remark('The SSN does not have nine digits.', line);
    else if (!ANSWERS.includes(tier)) remark(`The tier is none of ${ANSWERS.join(', ')}.`, line);
    else if (sent.length > 0 && !wanted.has(ssn)) remark('The request did not hold this SSN.', line);
    else return { ssn, tier, line };
    return [];
  });

  const facts = [...groupBy(rows, ({ ssn }) => ssn)].flatMap(([ssn, own]) => {
    const [tier, other] = unique(own.map((row) => row.tier));
    if (other === undefined) return { ssn, values: { tier } };
    remark('An earlier row gives this SSN another tier.', own.at(-1)?.line);
    return [];
  });
  // What has no answer is given back, so that the next request asks again.
  const answered = new Set(facts.map(({ ssn }) => ssn));
  const rejected = asked
    .filter(({ ssn }) => !answered.has(ssn))
    .map(({ file, line }) => ({ file, line, reason: 'The results give no tier for this SSN.' }));
  return { rejected, facts, remarks, matches: facts.length > 0 };
}

export const tierLookup = defineReport<TierLookup>({
  id: 'tier-lookup',
  title: 'Tier Lookup',
  every: 'month',
  due: () => undefined,
  takes: isMember,
  enrolls: true,
  corrections: 'restate',
  entries: () => [{ key: 'tier', facts: {}, amounts: {} }],
  skips: ({ kind, ssn }, context) => kind !== 'regular' || context.agencyFacts(ssn)?.tier !== undefined,
  files: (postings, { employer, period, sequence }) => [
    {
      name: `NHRS_${employer.id}_${period}_tier_lookup${sequenceSuffix(sequence)}.txt`,
      layout: 'tier-lookup',
      records: postings.map((posting) => record('request', { ssn: posting.ssn }, { postings: [posting] })),
    },
  ],
  layouts: { 'tier-lookup': requestRecords, 'tier-results': resultRecords },
  rules: [
    hasSsn(),
    documentedRule('NHRS-101', 'warning', 'Each row of the results gives one tier for an SSN that was asked.'),
  ],
  response: readResults,
});
