import { jobEvents } from './job-events';

const eventsOf = (...lines) => jobEvents(lines).map(({ kind, date, line }) => [kind, date, lines.indexOf(line)]);
const hired = { hire_date: '2020-01-06' };

test('each event comes once, from the first line to give it', () => {
  const away = { ...hired, leave_start: '2024-02-05' };
  expect(eventsOf(hired, away, { ...away, leave_end: '2024-02-29' })).toEqual([
    ['hired', '2020-01-06', 0],
    ['leave-started', '2024-02-05', 1],
    ['leave-ended', '2024-03-01', 2],
  ]);
});

test('a later termination date corrects the first, and one kept beside a rehire is not new', () => {
  const rehired = { hire_date: '2024-09-02', termination_date: '2024-05-31' };
  expect(eventsOf({ ...hired, termination_date: '2024-05-30' }, { termination_date: '2024-05-31' }, rehired)).toEqual([
    ['hired', '2020-01-06', 0],
    ['terminated', '2024-05-31', 1],
    ['hired', '2024-09-02', 2],
  ]);
});
