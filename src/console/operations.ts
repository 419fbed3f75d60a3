import { z } from 'zod';
import { auditTrail, type AuditFilter } from '../ledger/audit';
import { getFeed } from '../ledger/feeds';
import type { Submission } from '../ledger/submissions';
import { createToken, listTokens, revokeToken, ROLES } from '../ledger/tokens';
import { approve, cancel, dismiss, download, markSent } from '../operations/decide';
import { explainLine } from '../operations/explain';
import { RESOLUTIONS, resolve, resolveByResponse } from '../operations/resolve';
import { showSubmission } from '../operations/show';
import { status } from '../operations/status';
import { viewFile } from '../operations/view-file';
import type { Caller } from './access';
import { auditCsv } from './audit-csv';
import { feedOperations } from './feed-operations';
import { Attachment, define, digits, done, number, text, ticked } from './operation';
import { shapes } from './shapes';

const lines = z.union(
  [z.array(number).min(1), text.transform((list) => list.split(/[\s,]+/).filter(Boolean)).pipe(z.array(digits).min(1))],
  'Expected line numbers',
);
const [submission, file] = [{ submission: number }, { submission: number, file: text }];

const changed = ({ id, feed: feedId, report, period, state, hash }: Submission) => ({
  submission: id,
  feed: feedId,
  report,
  period,
  state,
  hash,
});
const visible = ({ token }: Caller) => token.feeds ?? undefined;

async function auditFor(caller: Caller, filter: AuditFilter) {
  const feeds = visible(caller);
  // A token for some feeds must not learn which others exist.
  if (filter.feed && !feeds) await getFeed(caller.ledger, filter.feed);
  return auditTrail(caller.ledger, { ...filter, feeds });
}

export const ROWS_ON_A_PAGE = 50;
const ENTRIES_IN_AN_EXPORT = 100_000;

/** The same operations as the command line. The API, its OpenAPI document and the pages all come from this. */
export const operations = {
  status: define('GET /status', 'viewer', 'What needs a person, what is due and what was last filed', {
    input: { search: text.optional(), connector: text.optional(), state: text.optional(), page: number.default(1) },
    output: shapes.status,
    run: (caller, { page, ...filter }) =>
      status(caller, { ...filter, feeds: visible(caller), limit: ROWS_ON_A_PAGE, offset: (page - 1) * ROWS_ON_A_PAGE }),
  }),
  ...feedOperations,
  submission: define(
    'GET /submissions/:submission',
    'viewer',
    "A submission's files, findings, reconciliation and timeline",
    {
      input: submission,
      output: shapes.submission,
      run: (caller, input) => showSubmission(caller, input.submission),
    },
  ),
  approve: define('POST /submissions/:submission/approve', 'operator', 'Let a submission go', {
    input: { ...submission, hash: text.optional() },
    output: shapes.changed,
    run: (caller, input) => approve(caller, input.submission, input.hash).then(changed),
  }),
  cancel: define('POST /submissions/:submission/cancel', 'operator', 'Stop a submission that has not left', {
    input: { ...submission, reason: text.optional(), notUploaded: ticked.optional() },
    output: shapes.changed,
    run: (caller, input) => cancel(caller, input.submission, input).then(changed),
  }),
  markSent: define(
    'POST /submissions/:submission/mark-sent',
    'operator',
    'Record that a person gave the agency the files',
    {
      input: { ...submission, reference: text.optional() },
      output: shapes.changed,
      run: (caller, input) => markSent(caller, input.submission, input.reference).then(changed),
    },
  ),
  resolve: define(
    'POST /submissions/:submission/resolve',
    'operator',
    'Record the verdict, or settle an unknown delivery',
    {
      input: {
        ...submission,
        verdict: z.enum(RESOLUTIONS),
        file: text.optional(),
        lines: lines.optional(),
        reason: text.optional(),
        overrule: z.boolean().optional(),
      },
      output: shapes.changed,
      run: (caller, input) => resolve(caller, input.submission, input).then(changed),
    },
  ),
  respond: define(
    'POST /submissions/:submission/responses',
    'operator',
    "Read the verdict from the agency's response file",
    {
      input: { ...submission, about: text.optional() },
      output: shapes.changed.extend({ outcome: z.string() }),
      upload: true,
      async run(caller, input, response) {
        const result = await resolveByResponse(caller, input.submission, response, input.about);
        return { ...changed(result.submission), outcome: result.outcome };
      },
    },
  ),
  file: define('GET /submissions/:submission/files/:file', 'viewer', 'A file, field by field, with SSNs masked', {
    input: { ...file, page: number.default(1) },
    output: shapes.file,
    run: (caller, input) => viewFile(caller, input.submission, input.file, { page: input.page }),
  }),
  reveal: define('POST /submissions/:submission/files/:file/reveal', 'operator', 'The same with whole SSNs; audited', {
    input: { ...file, page: number.default(1) },
    output: shapes.file,
    run: (caller, input) => viewFile(caller, input.submission, input.file, { page: input.page, reveal: true }),
  }),
  download: define('POST /submissions/:submission/files/:file/download', 'operator', "A file's bytes; audited", {
    input: file,
    run: async (caller, input) =>
      new Attachment(
        input.file,
        (await download(caller, input.submission, { only: input.file })).files[0]?.bytes ?? '',
      ),
  }),
  explain: define(
    'GET /submissions/:submission/files/:file/lines/:line',
    'viewer',
    'Trace a line to its rows, rates and earlier submissions',
    {
      input: { ...file, line: number },
      output: shapes.explanation,
      run: (caller, input) => explainLine(caller, input.submission, input.line, input.file),
    },
  ),
  dismiss: define('POST /alerts/:alert/dismiss', 'operator', 'Hide an alert that needs nothing done', {
    input: { alert: number },
    output: shapes.done,
    run: (caller, input) => dismiss(caller, input.alert).then(done),
  }),
  audit: define('GET /audit', 'viewer', 'Who did what, newest first', {
    input: { feed: text.optional(), before: number.optional() },
    output: shapes.audit,
    run: async (caller, input) => ({
      entries: (await auditFor(caller, { ...input, limit: ROWS_ON_A_PAGE })).reverse(),
    }),
  }),
  auditCsv: define(
    'GET /audit.csv',
    'viewer',
    `The latest ${ENTRIES_IN_AN_EXPORT.toLocaleString('en-US')} entries as CSV`,
    {
      input: { feed: text.optional(), before: number.optional() },
      run: async (caller, input) =>
        new Attachment('audit.csv', auditCsv(await auditFor(caller, { ...input, limit: ENTRIES_IN_AN_EXPORT }))),
    },
  ),
  tokens: define('GET /tokens', 'admin', 'The tokens that stand', {
    input: {},
    output: shapes.tokens,
    everyFeed: true,
    run: async ({ ledger }) => ({ tokens: await listTokens(ledger) }),
  }),
  createToken: define('POST /tokens', 'admin', 'Make a token', {
    input: { name: text, role: z.enum(ROLES), feeds: z.array(text).min(1).nullable().default(null) },
    output: shapes.secret,
    everyFeed: true,
    run: async ({ ledger, actor }, token) => ({ secret: await createToken({ ...ledger, actor }, token) }),
  }),
  revokeToken: define('POST /tokens/:name/revoke', 'admin', 'End a token, with its cookies and links', {
    input: { name: text },
    output: shapes.done,
    everyFeed: true,
    run: ({ ledger, actor }, { name }) => revokeToken({ ...ledger, actor }, name).then(done),
  }),
};
