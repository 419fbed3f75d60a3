import { XMLParser, XMLValidator } from 'fast-xml-parser';

export const MAX_XML_DEPTH = 64;

/** An element, with namespace prefixes dropped since they differ from one sender to the next. */
export interface XmlElement {
  name: string;
  line: number;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
  parent?: XmlElement;
}

/** Why a document cannot be read. The parser's own messages quote the data, so they are not passed on. */
export class XmlError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

type ParsedNode = Record<string | symbol, unknown>;

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function decodeEntities(text: string, line: number): string {
  return text.replace(/&(#?\w+);/g, (_, name: string) => {
    const code = name.startsWith('#') ? Number(name.replace(/^#x/, '0x').replace('#', '')) : undefined;
    if (code !== undefined && code > 0 && code <= 0x10ffff) return String.fromCodePoint(code);
    if (Object.hasOwn(NAMED, name)) return NAMED[name] ?? '';
    throw new XmlError('The XML uses an entity that XML does not define', line);
  });
}

function checkDepth(text: string): void {
  let depth = 0;
  for (const [, closes, empty] of text.matchAll(/<(\/?)[^!?<>][^<>]*?(\/?)>/g)) {
    depth += closes ? -1 : empty ? 0 : 1;
    if (depth > MAX_XML_DEPTH) throw new XmlError(`The XML is nested more than ${MAX_XML_DEPTH} deep, the limit`);
  }
}

/** Parses a whole, well-formed document with no DOCTYPE, and gives its root. */
export function parseXml(source: string): XmlElement {
  const text = source.replace(/\r\n?/g, '\n').trimStart();
  if (/<!(DOCTYPE|ENTITY)/i.test(text)) throw new XmlError('The XML has a DOCTYPE, and entities are never expanded');
  checkDepth(text);
  // The parser takes a cut-off document as whole, and only this validator notices.
  const valid = XMLValidator.validate(text);
  if (valid !== true) {
    const unclosed = valid.err.code === 'InvalidXml' && valid.err.line === 1;
    throw new XmlError('The XML is cut off or not well formed', unclosed ? text.split('\n').length : valid.err.line);
  }

  const meta = XMLParser.getMetaDataSymbol() as symbol;
  let line = 1;
  let nextBreak = text.indexOf('\n');
  function lineAt(offset: number): number {
    for (; nextBreak !== -1 && nextBreak < offset; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    return line;
  }

  function toElement(node: ParsedNode, parent?: XmlElement): XmlElement {
    const name = Object.keys(node).find((key) => key !== ':@') ?? '';
    const at = lineAt((node[meta] as { startIndex?: number } | undefined)?.startIndex ?? 0);
    const element: XmlElement = { name, line: at, attributes: {}, text: '', children: [], parent };
    for (const [key, value] of Object.entries((node[':@'] ?? {}) as Record<string, string>)) {
      element.attributes[key.slice(1)] = decodeEntities(value, at);
    }
    for (const child of node[name] as ParsedNode[]) {
      if ('#text' in child) element.text += decodeEntities(String(child['#text']), at);
      else if ('#cdata' in child) element.text += (child['#cdata'] as { '#text'?: string }[])[0]?.['#text'] ?? '';
      else element.children.push(toElement(child, element));
    }
    element.text = element.text.trim();
    return element;
  }

  let nodes: ParsedNode[];
  try {
    nodes = new XMLParser({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '@',
      ignoreDeclaration: true,
      ignorePiTags: true,
      removeNSPrefix: true,
      parseTagValue: false,
      processEntities: false,
      cdataPropName: '#cdata',
      captureMetaData: true,
    }).parse(text) as ParsedNode[];
  } catch {
    throw new XmlError('The XML is not well formed');
  }
  const root = nodes.find((node) => !('#text' in node));
  if (!root) throw new XmlError('The XML has no elements');
  return toElement(root);
}
