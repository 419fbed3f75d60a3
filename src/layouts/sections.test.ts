import { parseLayout } from './layout';
import { readRecords } from './read';

const layout = parseLayout(
  'sections.yaml',
  `{ id: sections, title: Sections, edition: one, evidence: draft, source: none, format: delimited, records: [
    { name: people, fields: [{ name: Type, constant: A }, { name: Count, count: person }] },
    { name: person, fields: [{ name: Type, constant: a }] },
    { name: checks, fields: [{ name: Type, constant: B }, { name: Count, count: check }] },
    { name: check, fields: [{ name: Type, constant: b }] } ] }`,
);

const problemsOf = (...lines) => readRecords(layout, Buffer.from(lines.join('\n'))).problems.map(({ kind }) => kind);

test('each section header answers for its own records', () => {
  expect(problemsOf('A,1', 'a', 'B,2', 'b', 'b')).toEqual([]);
  expect(problemsOf('A,1', 'a', 'B,2', 'b')).toEqual(['count']);
  expect(problemsOf('A,1', 'a', 'b')).toEqual(['structure']);
});
