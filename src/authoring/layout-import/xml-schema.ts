import { parseXml, type XmlElement } from '../../layouts/xml';
import type { Imported, ImportedField, ImportedRecord } from './imported';

const local = (name = ''): string => name.replace(/^.*:/, '');

const GROUPING = /^(sequence|all|choice|complexType|complexContent|simpleContent|simpleType)$/;

/** Reads the elements and attributes of an XML schema that stands in one file. */
export function readXmlSchema(text: string): Imported {
  const schema = parseXml(text);
  const global = (kinds: RegExp, name?: string): XmlElement | undefined =>
    schema.children.find((child) => kinds.test(child.name) && child.attributes.name === local(name));

  /** What a declaration holds, through its named type, its base types and its groups. */
  function partsOf(node: XmlElement, optional = false, depth = 0): { part: XmlElement; optional: boolean }[] {
    const { type, base, ref } = node.attributes;
    const named = /^(attributeG|g)roup$/.test(node.name) ? global(/roup$/, ref) : global(/Type$/, type ?? base);
    if (depth > 32) return [];
    return [...(named ? [named] : []), ...node.children].flatMap((part) => {
      const within = optional || part.name === 'choice' || part.attributes.minOccurs === '0';
      const isHolder = GROUPING.test(part.name) || /^(extension|restriction|group|attributeGroup)$/.test(part.name);
      return [{ part, optional: within }, ...(isHolder ? partsOf(part, within, depth + 1) : [])];
    });
  }

  const resolved = (node: XmlElement): XmlElement => global(new RegExp(`^${node.name}$`), node.attributes.ref) ?? node;
  const isDeclaration = ({ part }: { part: XmlElement }): boolean =>
    part.name === 'element' || part.name === 'attribute';

  function fieldOf(use: XmlElement, as: ImportedField['as'], required: boolean): ImportedField {
    const node = resolved(use);
    const parts = [node, ...partsOf(node).map(({ part }) => part)];
    const facet = (name: RegExp): string | undefined =>
      parts.findLast((part) => name.test(part.name))?.attributes.value;
    const type = parts.map(({ attributes }) => local(attributes.type ?? attributes.base)).join(' ');
    const length = facet(/^(maxLength|length)$/);
    const about = /\bdate\b/.test(type) ? 'YYYY-MM-DD' : '';
    return {
      name: node.attributes.name ?? '',
      as,
      required,
      length: length === undefined ? undefined : Number(length),
      constant: node.attributes.fixed,
      about,
    };
  }

  const records: ImportedRecord[] = [];
  function visit(node: XmlElement, wrappers: string[], above: XmlElement[]): void {
    const name = node.attributes.name ?? '';
    const parts = partsOf(node);
    const declared = parts.filter(isDeclaration);
    const nested = declared.filter(
      ({ part }) => part.name === 'element' && partsOf(resolved(part)).some(isDeclaration),
    );
    const fields = declared
      .filter((each) => !nested.includes(each))
      .map(({ part, optional }) =>
        part.name === 'attribute'
          ? fieldOf(part, 'attribute', part.attributes.use === 'required')
          : fieldOf(part, 'element', !optional),
      );
    if (parts.some(({ part }) => part.name === 'simpleContent')) fields.push({ name, as: 'text', about: '' });
    if (fields.length > 0) records.push({ label: name, element: [...wrappers, name].join('/'), fields });
    const isRoot = above.length === 0;
    for (const { part } of nested) {
      if (!above.includes(resolved(part)))
        visit(resolved(part), fields.length > 0 || isRoot ? [] : [...wrappers, name], [...above, node]);
    }
  }

  const top = schema.children.find(
    ({ name, attributes }) =>
      name === 'element' && !new RegExp(`ref=["'](\\w+:)?${attributes.name ?? ''}["']`).test(text),
  );
  if (top) visit(top, [], []);
  const root = records[0]?.label === top?.attributes.name ? undefined : top?.attributes.name;
  return { records, root, namespace: schema.attributes.targetNamespace };
}
