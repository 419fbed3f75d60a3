import { z } from 'zod';
import { extractFromBytes } from '../mappings/extract-file';
import { pauseFeed } from '../operations/apply';
import { decideOnDifferences, findDifferences } from '../operations/differences';
import { renameFeed, retireFeed } from '../operations/feed-life';
import { loadHistory } from '../operations/load';
import { startRun } from '../operations/run';
import { showFeed } from '../operations/show';
import { settle, withdraw } from '../operations/take-back';
import { verify } from '../operations/verify';
import { waive } from '../operations/waive';
import { isError, placeOf } from '../payroll/finding';
import { Refusal } from '../payroll/refusal';
import { STANDS } from '../payroll/repeats';
import { define, done, number, text, ticked } from './operation';
import { shapes } from './shapes';

const feed = { feed: text };
const scope = { member: text.optional(), period: text.optional() };
const some = { report: text.optional(), period: text.optional() };

/** What can be asked of a feed, and done to it. */
export const feedOperations = {
  feed: define('GET /feeds/:feed', 'viewer', "A feed's schedule, periods and extracts", {
    input: feed,
    output: shapes.feed,
    run: (caller, input) => showFeed(caller, input.feed),
  }),
  run: define('POST /feeds/:feed/run', 'operator', 'Pull now, and file what has ended or the period named', {
    input: {
      ...feed,
      period: text.optional(),
      report: text.optional(),
      nil: ticked.optional(),
      pullOnly: z.boolean().optional(),
    },
    output: shapes.started,
    run: async (caller, input) => ({ workflow: (await startRun(caller, input.feed, input)).workflowId }),
  }),
  upload: define('POST /feeds/:feed/extracts', 'operator', 'Give the feed an extract by hand', {
    input: feed,
    output: shapes.started,
    upload: true,
    run: async (caller, input, { name, bytes }) => ({
      workflow: (await startRun(caller, input.feed, { extracts: [extractFromBytes(name, bytes)], pullOnly: true }))
        .workflowId,
    }),
  }),
  pause: define('POST /feeds/:feed/pause', 'operator', 'Stop a feed from pulling and sending', {
    input: feed,
    output: shapes.done,
    run: (caller, input) => pauseFeed(caller, input.feed, true).then(done),
  }),
  resume: define('POST /feeds/:feed/resume', 'operator', 'Let a paused feed go on', {
    input: feed,
    output: shapes.done,
    run: (caller, input) => pauseFeed(caller, input.feed, false).then(done),
  }),
  waive: define(
    'POST /feeds/:feed/waivers',
    'operator',
    "Turn a rule's errors into warnings, for a member, period or time",
    {
      input: { ...feed, ...scope, rule: text, reason: text, until: z.iso.date().optional() },
      output: shapes.done,
      run: (caller, input) => waive(caller, input.feed, input).then(done),
    },
  ),
  load: define(
    'POST /feeds/:feed/history',
    'operator',
    "Record the feed's extracts as already reported, through a period",
    {
      input: { ...feed, through: text },
      output: shapes.loaded,
      async run(caller, input) {
        const { periods, findings } = await loadHistory(caller, input.feed, [], input.through);
        const error = findings.find(isError);
        if (error) throw new Refusal(`Nothing was loaded. ${placeOf(error)}: ${error.message} ${error.fix}`);
        return { periods };
      },
    },
  ),
  withdraw: define('POST /extracts/:extract/withdraw', 'operator', 'Take an extract back', {
    input: { extract: number, reason: text },
    output: shapes.withdrawn,
    run: (caller, input) => withdraw(caller, input.extract, input.reason),
  }),
  settle: define('POST /feeds/:feed/settle', 'operator', 'Say which check stands, where the same pay came twice', {
    input: { ...feed, ...scope, stands: z.enum(STANDS), submission: number.optional(), filed: ticked.optional() },
    output: shapes.settled,
    run: (caller, input) => settle(caller, input.feed, input),
  }),
  findDifferences: define(
    'POST /feeds/:feed/differences/find',
    'operator',
    'Work out all that was filed again, and list what differs',
    {
      input: { ...feed, ...some },
      output: shapes.differences,
      run: (caller, input) => findDifferences(caller, input.feed, input),
    },
  ),
  decideOnDifferences: define(
    'POST /feeds/:feed/differences',
    'operator',
    'Send the differences, or keep what was filed',
    {
      input: { ...feed, ...some, choice: z.enum(['send', 'keep']), reason: text.optional(), hash: text.optional() },
      output: shapes.differences,
      run: (caller, input) => decideOnDifferences(caller, input.feed, input),
    },
  ),
  verify: define(
    'POST /feeds/:feed/verify',
    'operator',
    'Read all that is stored for a feed, and stop it if it is damaged',
    {
      input: feed,
      output: shapes.verified,
      run: async (caller, input) => ({ feeds: await verify(caller, [input.feed]) }),
    },
  ),
  rename: define('POST /feeds/:feed/rename', 'admin', 'Give a feed a new id, and keep its history', {
    input: { ...feed, id: text },
    output: shapes.renamed,
    // A refusal would tell a token for some feeds which others exist.
    everyFeed: true,
    run: (caller, input) => renameFeed(caller, input.feed, input.id),
  }),
  retire: define('POST /feeds/:feed/retire', 'admin', 'End a feed after a period', {
    input: { ...feed, after: text },
    output: shapes.retired,
    run: (caller, input) => retireFeed(caller, input.feed, input.after),
  }),
  revive: define('POST /feeds/:feed/retire/undo', 'admin', 'Let a retired feed go on', {
    input: feed,
    output: shapes.retired,
    run: (caller, input) => retireFeed(caller, input.feed, null),
  }),
};
