import sax from 'sax';

export interface XmlElement {
  /** Without its prefix, as are the names of attributes. */
  name: string;
  namespace: string;
  attributes: Map<string, string>;
  children: XmlElement[];
  text: string;
  /** The element as it was written. */
  source: string;
}

const DEEPEST_NESTING = 200;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };

/** Fit for both text and attributes. Characters that XML cannot carry become U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(NOT_IN_XML, '\uFFFD')
    .replace(
      /[<>&"'\t\n\r]/g,
      (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`,
    );
}

function elementOf(tag: sax.QualifiedTag): XmlElement {
  const attributes = new Map<string, string>();
  for (const { prefix, local, value } of Object.values(tag.attributes)) {
    if (prefix !== 'xmlns') attributes.set(local, value);
  }
  return { name: tag.local, namespace: tag.uri, attributes, children: [], text: '', source: '' };
}

/** Gives the root element, or throws the reason. Entities are never declared, read or expanded. */
export function parseXml(xml: string): XmlElement {
  const parser = sax.parser(true, { xmlns: true, position: true });
  const open: { element: XmlElement; start: number }[] = [];
  let root: XmlElement | undefined;

  parser.onerror = (error) => {
    const [reason] = error.message.split('\n');
    throw new Error(`${reason} (line ${parser.line + 1})`);
  };
  parser.ondoctype = (doctype) => {
    if (doctype.includes('ENTITY')) throw new Error('it declares entities, which is not allowed');
  };
  parser.onopentag = (tag) => {
    if (open.length === DEEPEST_NESTING) throw new Error('it is nested too deeply');
    const element = elementOf(tag as sax.QualifiedTag);
    open.at(-1)?.element.children.push(element);
    open.push({ element, start: parser.startTagPosition - 1 });
    root ??= element;
  };
  parser.ontext = parser.oncdata = (text) => {
    const current = open.at(-1);
    if (current) current.element.text += text;
  };
  parser.onclosetag = () => {
    const closed = open.pop();
    if (closed) closed.element.source = xml.slice(closed.start, parser.position);
  };
  parser.write(xml).close();
  if (!root) throw new Error('it has no element');
  return root;
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

/** An element's text; or its XML, if it holds other elements. */
export function valueOf(element: XmlElement): string {
  return element.children.length > 0 ? element.source : element.text;
}
