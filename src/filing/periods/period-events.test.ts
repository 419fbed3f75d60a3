import { flagsAfter } from './period-events';

const [EARLIER, NOW, SOON, LATER] = ['09', '12', '13', '18'].map((hour) => new Date(`2024-10-01T${hour}:00:00Z`));

const WAITING = { open: true, hasPay: true, closesAt: LATER, toFile: true, asked: false };
const FILED = { open: false, hasPay: true, closesAt: EARLIER, toFile: false, asked: false };
const REOPENED = { open: true, toFile: true };

test.each([
  ['running the feed closes a period now', WAITING, { type: 'requested', byName: false }, { closesAt: NOW }],
  ['naming a filed period opens it', FILED, { type: 'requested', byName: true }, { ...REOPENED, asked: true }],
  [
    'a later run does not undo the naming',
    { ...WAITING, asked: true },
    { type: 'requested', byName: false },
    { closesAt: NOW },
  ],
  ['a report that must follow closes it', WAITING, { type: 'awaited' }, { closesAt: NOW }],
  ['a new schedule moves its closing', WAITING, { type: 'rescheduled', closesAt: null }, { closesAt: null }],
  ['a new schedule does not undo a closing', FILED, { type: 'rescheduled', closesAt: LATER }, {}],
  ['it may lose all its pay', WAITING, { type: 'counted', hasPay: false }, { hasPay: false }],
  ['new pay opens it', FILED, { type: 'reopened' }, REOPENED],
  ["HR's change brings its closing forward", WAITING, { type: 'member-changed', batchEnds: SOON }, { closesAt: SOON }],
  [
    "HR's next change does not put it back",
    { ...WAITING, closesAt: SOON },
    { type: 'member-changed', batchEnds: LATER },
    {},
  ],
  [
    "HR's change to a filed period waits for its batch",
    FILED,
    { type: 'member-changed', batchEnds: SOON },
    { ...REOPENED, closesAt: SOON },
  ],
  [
    "HR's change does not undo a run",
    { ...WAITING, closesAt: EARLIER },
    { type: 'member-changed', batchEnds: null },
    {},
  ],
  [
    'a verdict asks for no new file',
    { ...FILED, asked: true },
    { type: 'verdict', overrules: false },
    { open: true, asked: false },
  ],
  ['a verdict that overrules does', FILED, { type: 'verdict', overrules: true }, REOPENED],
  ['cancelling ends the request', { ...WAITING, asked: true }, { type: 'cancelled' }, { asked: false }],
  ['loading closes it with nothing to file', WAITING, { type: 'loaded' }, { toFile: false, closesAt: NOW }],
  ['once answered it wants no more', WAITING, { type: 'answered' }, { toFile: false }],
  [
    'finishing clears what was wanted',
    { ...WAITING, asked: true },
    { type: 'finished' },
    { open: false, toFile: false, asked: false },
  ],
])('%s', (_, period, event, changes) => expect(flagsAfter(period, [event], NOW)).toEqual({ ...period, ...changes }));
