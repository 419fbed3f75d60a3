import { checkSchema } from './schema-check';

test('a schema finding names the attribute that is missing', async () => {
  const xsd = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="Pay"><xs:complexType>
    <xs:attribute name="PaidOn" use="required"/></xs:complexType></xs:element></xs:schema>`;
  const [finding] = await checkSchema({}, { name: 'pay.xml', layout: 'pay', bytes: Buffer.from('<Pay/>') }, xsd);
  expect(finding.message).toContain("Element 'Pay': The attribute 'PaidOn' is required but missing");
});
