import fc from 'fast-check';
import { isUnsent, mayBecome, SUBMISSION_STATES } from '../../ledger/states';
import { finished, following, nextStep, stepAfterBuild, stepAfterCheck } from './next-step';

const NOW = new Date('2024-10-01T12:00:00Z');
const inHours = (hours) => new Date(NOW.getTime() + hours * 3_600_000);

const submission = (state, more) => ({ id: 1, state, hash: 'same', downloaded: false, approvedBy: null, ...more });

/** By default: a period with pay that has just closed, of a running feed, with no submission. */
const situation = ({ period, feed, report, submissions = [] } = {}) => ({
  period: { open: true, hasPay: true, closesAt: NOW, toFile: true, asked: false, ...period },
  submissions: submissions.map((each, at) => ({ ...(typeof each === 'string' ? submission(each) : each), id: at + 1 })),
  now: NOW,
  feed: { paused: false, canPoll: true, isPortal: false, ...feed },
  report: report === null ? undefined : { byPayDate: false, hasNoPayday: false, isOvertaken: false, ...report },
});

const BUILD = { do: 'build', afterOthers: true };
const CHECK = { do: 'check' };
const finish = (because) => ({ do: 'finish', because });
const follow = (state) => ({ do: 'follow', submission: expect.objectContaining({ state }) });

test.each([
  ['is built once it closes', {}, BUILD],
  ['is only checked until then', { period: { closesAt: inHours(1) } }, CHECK],
  ['is only checked while it waits to be run', { period: { closesAt: null } }, CHECK],
  ['with no pay waits for some', { period: { hasPay: false } }, CHECK],
  ['with no pay is built if it is asked for', { period: { hasPay: false, asked: true } }, BUILD],
  [
    'with no pay is built if nobody was to be paid',
    { period: { hasPay: false }, report: { hasNoPayday: true } },
    BUILD,
  ],
  ['whose pay has all gone is built, to take it back', { period: { hasPay: false }, submissions: ['accepted'] }, BUILD],
  ['of a paused feed is only checked', { feed: { paused: true } }, CHECK],
  ['of a paused feed keeps what was built', { feed: { paused: true }, submissions: ['held'] }, follow('held')],
  ['follows what has left, whatever else is so', { report: null, submissions: ['delivered'] }, follow('delivered')],
  [
    'follows files that a clerk has',
    { submissions: [submission('awaiting-upload', { downloaded: true })] },
    follow('awaiting-upload'),
  ],
  ['builds again what no clerk has yet', { submissions: ['awaiting-upload'] }, { do: 'build', afterOthers: false }],
  ['ends once it is accepted', { period: { toFile: false }, submissions: ['accepted'] }, finish('filed')],
  ['stays open once it is rejected', { period: { toFile: false }, submissions: ['rejected'] }, BUILD],
  ['that has ended stays so', { period: { open: false } }, finish('filed')],
  ['ends when the feed drops its report', { report: null, submissions: ['held'] }, finish('dropped')],
  ['ends when a later one has told it all', { report: { isOvertaken: true } }, finish('overtaken')],
])('a period %s', (_, given, step) => expect(nextStep(situation(given))).toEqual(step));

test.each([
  ['waits until it closes', { period: { closesAt: inHours(2) } }, false, { do: 'wait', ms: 7_200_000 }],
  ['waits for a signal if it has closed', {}, false, { do: 'wait' }],
  [
    'ends if no payday is missing',
    { period: { hasPay: false }, report: { byPayDate: true } },
    false,
    finish('no-payday'),
  ],
  ['waits for a missing payday', { period: { hasPay: false }, report: { byPayDate: true } }, true, { do: 'wait' }],
])('a period that was checked %s', (_, given, lacksPayday, step) => {
  expect(stepAfterCheck(situation(given), { lacksPayday })).toEqual(step);
});

const BUILT = {
  hash: 'same',
  isEmpty: false,
  isHeld: false,
  hasFiles: true,
  needsApproval: false,
  repeatsRejections: false,
};
const submit = (state, isSame = false) => ({ do: 'submit', state, same: isSame ? expect.anything() : undefined });
const stand = (state) => ({ do: 'stand', submission: expect.objectContaining({ state }) });
const approved = { submissions: [submission('awaiting-approval', { approvedBy: 'Pat' })] };

test.each([
  ['is delivered', {}, {}, submit('delivering')],
  ['goes to a clerk at a portal', { feed: { isPortal: true } }, {}, submit('awaiting-upload')],
  ['goes to a clerk if it has no file', {}, { hasFiles: false }, submit('awaiting-upload')],
  ['is held by an error, approval or not', {}, { isHeld: true, needsApproval: true }, submit('held')],
  ['waits for approval', {}, { needsApproval: true }, submit('awaiting-approval')],
  ['goes on the approval of the same bytes', approved, { needsApproval: true }, submit('delivering', true)],
  ['needs another for other bytes', approved, { needsApproval: true, hash: 'other' }, submit('awaiting-approval')],
  [
    'is not taken back from a clerk for approval',
    { feed: { isPortal: true }, submissions: ['awaiting-upload'] },
    { needsApproval: true },
    submit('awaiting-upload', true),
  ],
  ['with nothing in it ends the period', {}, { isEmpty: true }, finish('nothing-owed')],
  ['does not go again as it was rejected', { submissions: ['rejected'] }, {}, stand('rejected')],
  ['does not go again as it was cancelled', { submissions: ['cancelled'] }, {}, stand('cancelled')],
  ['goes again once it changes', { submissions: ['rejected'] }, { hash: 'other' }, submit('delivering')],
  ['goes again if it is asked for', { period: { asked: true }, submissions: ['rejected'] }, {}, submit('delivering')],
  [
    'does not repeat its rejected records',
    { submissions: ['partly-accepted'] },
    { repeatsRejections: true },
    stand('partly-accepted'),
  ],
  [
    'is held for a new error all the same',
    { submissions: ['partly-accepted'] },
    { repeatsRejections: true, isHeld: true },
    submit('held'),
  ],
  [
    "does not repeat another period's",
    { submissions: ['accepted'] },
    { repeatsRejections: true },
    finish('only-rejected'),
  ],
  ['goes though it is like one that was accepted', { submissions: ['accepted'] }, {}, submit('delivering')],
])('a report that was built %s', (_, given, built, step) => {
  expect(stepAfterBuild(situation(given), { ...BUILT, ...built })).toEqual(step);
});

test.each([
  ['delivering', {}, 'deliver'],
  ['delivering', { paused: true }, 'wait'],
  ['delivered', { paused: true }, 'poll'],
  ['delivery-unknown', {}, 'poll'],
  ['delivered', { canPoll: false }, 'wait'],
  ['held', {}, 'wait'],
])('a submission that is %s, with %j, has its workflow %s', (state, feed, next) => {
  expect(following(situation({ feed }), submission(state))).toEqual({ state, submission: 1, next });
});

test('a finished period stands as the last submission that the agency has', () => {
  expect(finished(situation())).toEqual({ state: 'nothing-to-send', next: 'done' });
  expect(finished(situation({ submissions: ['accepted', 'cancelled', 'held'] }))).toEqual({
    state: 'accepted',
    submission: 1,
    next: 'done',
  });
});

test('no step makes a move that the table forbids, or lets a report go that is held or lacks its approval', () => {
  const flags = (...names) => fc.record(Object.fromEntries(names.map((name) => [name, fc.boolean()])));
  const any = fc.record({
    state: fc.constantFrom(...SUBMISSION_STATES.filter((state) => state !== 'superseded')),
    downloaded: fc.boolean(),
    approvedBy: fc.constantFrom(null, 'Pat'),
  });
  let releases = 0;
  const property = fc.property(
    flags('open', 'hasPay', 'toFile', 'asked'),
    flags('paused', 'isPortal'),
    fc.array(any, { maxLength: 1 }),
    flags('isHeld', 'hasFiles', 'needsApproval', 'repeatsRejections', 'isChanged'),
    (period, feed, given, { isChanged, ...found }) => {
      // A held report's hash is of its errors.
      const submissions = given.map((each) => ({ ...each, hash: each.state === 'held' ? 'errors' : 'files' }));
      const now = situation({ period, feed, submissions });
      if (nextStep(now).do !== 'build') return;
      const built = { ...found, isEmpty: false, hash: isChanged ? 'other' : found.isHeld ? 'errors' : 'files' };
      const step = stepAfterBuild(now, built);
      if (step.do !== 'submit') return;
      const from = step.same?.state ?? 'new';
      expect(from === step.state || mayBecome(from, step.state)).toBe(true);
      if (step.state === 'held' || step.state === 'awaiting-approval') return;
      releases++;
      const wasApproved =
        !isChanged &&
        submissions.some(({ state, approvedBy }) => isUnsent(state) && (approvedBy || state === 'awaiting-upload'));
      expect([feed.paused, built.isHeld, built.needsApproval && !wasApproved]).toEqual([false, false, false]);
    },
  );
  fc.assert(property, { seed: 15, numRuns: 5000 });
  expect(releases).toBeGreaterThan(100);
});
