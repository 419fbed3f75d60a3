import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildRows } from '../../../test/support/build';
import { clerk, feed, officer } from '../../../test/support/nhrs';

// An invented schema. It is not NHRS's, and calls the pay date PaidOn where the draft layout has PayDate.
const XSD = `<?xml version="1.0" encoding="utf-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="Transmittal"><xs:complexType><xs:sequence>
    <xs:element name="Batch"><xs:complexType>
      <xs:sequence><xs:element name="Member" type="Member" maxOccurs="unbounded"/></xs:sequence>
      <xs:anyAttribute processContents="skip"/>
    </xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element>
  <xs:complexType name="Member">
    <xs:sequence><xs:element name="PayPeriod" type="PayPeriod" maxOccurs="unbounded"/></xs:sequence>
    <xs:anyAttribute processContents="skip"/>
  </xs:complexType>
  <xs:complexType name="PayPeriod">
    <xs:sequence><xs:any processContents="skip" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="PaidOn" type="xs:date" use="required"/>
    <xs:attribute name="AnnualBaseSalary"><xs:simpleType>
      <xs:restriction base="xs:decimal"><xs:maxInclusive value="50000"/></xs:restriction>
    </xs:simpleType></xs:attribute>
    <xs:anyAttribute processContents="skip"/>
  </xs:complexType>
</xs:schema>`;

const SUPPLIED = readFileSync(join(__dirname, 'layouts', 'monthly.yaml'), 'utf8')
  .replace('evidence: draft', 'evidence: supplied')
  .replace('name: PayDate', 'name: PaidOn');

const withSchema = (layouts = {}) =>
  feed({}, { xsd: { monthly: 'nhrs.xsd' }, layouts }, { 'nhrs.xsd': XSD, 'own.yaml': SUPPLIED });

test('a file that does not fit the schema is held, with the name that it lacks', async () => {
  const { status, errors, findings } = await buildRows(withSchema(), [clerk()]);
  expect([status, errors]).toEqual(['held', ['NHRS-001']]);
  expect(findings.at(-1)).toMatchObject({ row: 2, message: expect.stringContaining("'PaidOn'") });
});

test('a layout that fits it gives a file that is no draft', async () => {
  const { files, findings } = await buildRows(withSchema({ monthly: 'own.yaml' }), [clerk()]);
  expect([files.map(({ name }) => name), findings]).toEqual([['NHRS_9999_2026-10.xml'], []]);
});

test('a value that the schema refuses is found by its row, and is not quoted', async () => {
  const { findings } = await buildRows(withSchema({ monthly: 'own.yaml' }), [clerk(), officer()]);
  expect(findings).toMatchObject([{ rule: 'NHRS-001', row: 3, message: expect.stringContaining('AnnualBaseSalary') }]);
  expect(JSON.stringify(findings)).not.toContain('62400');
});
