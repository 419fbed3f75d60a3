import fc from 'fast-check';
import { hashText, mayClash } from './clashes';

test('no line whose name has another SSN is missed, whatever its case', () => {
  const line = fc.record({
    ssn: fc.constantFrom('900100001', '900100002', 'A-17', 'a-17'),
    name: fc.constantFrom('Berg', 'BERG', 'Muñoz', 'MUÑOZ', 'Olson', '7', '70'),
  });
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const clashes = (a) => lines.some((b) => b.name.toLowerCase() === a.name.toLowerCase() && b.ssn !== a.ssn);
      expect(mayClash(lines, ({ name }) => hashText(name))).toEqual(lines.filter(clashes));
    }),
    { seed: 7 },
  );
});
