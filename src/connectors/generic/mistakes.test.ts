import { feedOf } from '../../../test/support/build';
import { example } from '../../../test/support/generic';

const employer = { id: 'NS01', name: 'North Shore' };
const { text, feed } = example('generic', { employer });

test.each([
  ['memberId: sin', 'memberId: nin', 'There is no column "nin"'],
  ['  province: {', '  state: {', 'already uses this name'],
  ['    by: plan', '    by: plans', 'There is no column "plans"'],
  ['member: 6.50', 'member: 6.5%', 'Expected a percentage'],
  ['    enrolls: true', '    enrols: true', 'Unknown key'],
  ['    after: demographic', '    after: payroll', 'No report above'],
  ['due: { days: 7 }', 'due: {}', 'Give days or dayOfNextMonth'],
  ['[regular, retro]', '[regular, retroactive]', 'There is no column "retroactive"'],
  ['[regular, retro]', '[regular, hours]', 'Expected earning'],
  ['[regular, retro]', '[regular, regular]', 'named twice'],
  ['rate: contribution.member', 'rate: contribution.members', 'Expected table.value'],
  ['corrections: delta', 'corrections: restate', 'has no amounts'],
  ['enrolls: true\n    corrections: restate', 'corrections: delta', 'With no amounts'],
  ['layout: payroll', 'layout: pay', 'There is no such layout'],
  ['check: onTime', 'check: toString', 'There is no such check'],
  ['codes: plan }', 'codes: plans }', 'There is no such code table'],
  ["'\\d{9}'", "'(\\d'", 'Expected a regular expression'],
  ['columns: [birth_date, hire_date]', 'columns: [birth_date, hired]', 'There is no column "hired"'],
  ['report: demographic', 'report: demographic, same: tier', 'There is no such column in'],
  ['columns: regular, percent', 'columns: reguler, percent', 'There is no column "reguler"'],
  ['percent: 25', 'percent: 25, unless: { grade: A }', 'There is no column "grade"'],
  ['percent: 25', 'percent: 25, having: bonsu', 'There is no column "bonsu"'],
  ['onCalendar, days: 14', 'knownCombination, allowed: [{ unit: A }]', 'There is no column "unit"'],
  ['onCalendar, days: 14', 'onCalendar, weeks: 2', 'Unknown key'],
  ['match: [sin, period_end]', 'match: [sin, plan]', 'no such field in the detail of the rejections'],
  ['field: city, length: 30', 'field: town, length: 30', 'There is no column "town"'],
  ['field: city, length: 30', 'column: town, length: 30', 'write "field"'],
  ['field: city, length: 30', 'field: city, length: long', 'Expected a whole number'],
  ['field: pensionable,', 'field: regular,', 'must be added up'],
  ['field: member, type: money', 'field: member, type: date', 'has the type date'],
  ['detail.employer]', 'detail.employers]', 'does not exist'],
])('"%s" written as "%s" is refused on its line', (from, to, message) => {
  const line = text.slice(0, text.indexOf(from)).split('\n').length;
  expect(() => feed([from, to])).toThrow(new RegExp(`^agency.yaml, line ${line}: .*${message}`));
});

test('overlapping positions are refused', () => {
  const oklahoma = example('generic/oklahoma', { employer });
  expect(() => oklahoma.feed(['start: 36', 'start: 35'])).toThrow(
    /agency.yaml, line \d+: .*First Name overlaps Last Name/,
  );
});

test('unsigned corrections need a position that says their kind', () => {
  const edits = [
    ['corrections: delta', 'corrections: by-type'],
    ['field: postingKind, codes: { regular: REG, late: LATE, adjustment: ADJ }', 'constant: R'],
  ];
  expect(() => feed(...edits)).toThrow('"field: postingKind"');
});

test('only the generic connector takes a definition, and it must have one', () => {
  expect(() => feedOf({ connector: 'generic', employer })).toThrow('definition: Missing');
  expect(() => feedOf({ connector: 'ndpers', employer, definition: 'a.yaml' })).toThrow('ndpers takes none');
});
