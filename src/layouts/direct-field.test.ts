import fc from 'fast-check';
import { stringify } from 'yaml';
import { Bytes } from '../tuning/bytes';
import { directField, writeDirect } from './direct-field';
import { parseLayout } from './layout';
import { writeField } from './write-field';

const field = fc.record(
  {
    type: fc.constantFrom('text', 'digits', 'money', 'number'),
    length: fc.integer({ min: 1, max: 14 }),
    sign: fc.constantFrom('none', 'leading', 'trailing', 'overpunch', 'separate'),
    align: fc.constantFrom('left', 'right'),
    required: fc.boolean(),
  },
  { requiredKeys: ['type'] },
);

const value = fc.oneof(
  fc.integer({ min: -100, max: 100_000 }),
  fc.maxSafeNat(),
  fc.nat(),
  fc.string({ unit: fc.constantFrom('0', '7', 'a', ' ', '~', ',', '"', 'é', '\n') }),
);

test('whatever is written directly is what the general way gives, with no problem', () => {
  let direct = 0;
  const property = fc.property(
    field,
    value,
    fc.constantFrom('~', ',', '.'),
    fc.boolean(),
    (spec, given, delimiter, upperCase) => {
      const records = [{ name: 'row', fields: [{ name: 'F', field: 'f', ...spec }] }];
      const about = { id: 't', title: 'T', edition: '1', evidence: 'draft', source: 'none', format: 'delimited' };
      const layout = parseLayout('t.yaml', stringify({ ...about, delimiter, upperCase, records }));
      const [position] = layout.records[0].fields;
      const [bytes, quick] = [new Bytes(), directField(position, layout)];
      const wrote = quick !== undefined && writeDirect(bytes, given, quick);
      const problems = [];
      const text = wrote ? writeField(given, position, layout, (problem) => problems.push(problem)) : '';
      expect([Buffer.concat(bytes.chunks).toString(), problems]).toEqual([text, []]);
      if (wrote) direct++;
    },
  );
  fc.assert(property, { seed: 3, numRuns: 3000 });
  expect(direct).toBeGreaterThan(100);
});
