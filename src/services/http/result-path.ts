import { isLosslessNumber, parse, stringify } from 'lossless-json';
import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { parseXml, valueOf, type XmlElement } from './xml.js';

/** Names, and positions counted from 0. */
export type Path = (string | number)[];

const STEP = /\[(\d+)\]|\["([^"]*)"\]|\['([^']*)'\]|(?:^|\.)([^.[\]]+)/gy;

/** Reads `a.b[0].c`, with an optional `$.` in front and `["a.b"]` for an awkward name. */
export function parsePath(text: string): Path {
  const written = text.trim().replace(/^\$(?=$|[.[])/, '');
  const steps = [...written.matchAll(STEP)];
  if (steps.map(([step]) => step).join('') !== written) {
    throw new UserError(`"${oneLine(text)}" is not a path such as customer.orders[0].id`);
  }
  return steps.map(([, index, doubleQuoted, singleQuoted, name]) => {
    return doubleQuoted ?? singleQuoted ?? name ?? Number(index);
  });
}

/** Numbers keep their digits. As with `JSON.parse`, the last of two equal keys wins. */
export function parseJson(json: string): unknown {
  return parse(json, null, { onDuplicateKey: ({ newValue }) => newValue });
}

function member(value: unknown, step: string | number): unknown {
  if (typeof value !== 'object' || value === null || isLosslessNumber(value)) return undefined;
  return Object.hasOwn(value, step) ? (value as Record<string, unknown>)[step] : undefined;
}

/** Undefined for what is missing or null. An object or an array is given as JSON. */
function jsonValueAt(root: unknown, path: Path): string | undefined {
  const value = path.reduce(member, root);
  if (value === null || value === undefined) return undefined;
  return typeof value === 'string' ? value : stringify(value);
}

function xmlValueBelow(parent: Pick<XmlElement, 'children'>, path: Path): string | undefined {
  let found: XmlElement[] | undefined;
  for (const step of path) {
    if (typeof step === 'number') {
      found = (found ?? parent.children).slice(step, step + 1);
      continue;
    }
    const name = step.replace(/^@?(?:[^:]*:)?/, '');
    if (step.startsWith('@')) return found?.[0]?.attributes.get(name);
    const children = (found ? found[0] : parent)?.children ?? [];
    found = children.filter((child) => child.name === name);
  }
  return found?.[0] && valueOf(found[0]);
}

/** The path may start with the element's own name, or leave it out. Prefixes are ignored. */
export function xmlValueAt(element: XmlElement, path: Path): string | undefined {
  const document = { children: [element] };
  return xmlValueBelow(document, [element.name, ...path]) ?? xmlValueBelow(document, path);
}

/** The value in a reply of XML or JSON; empty if there is none. Throws if the text is neither. */
export function valueInText(text: string, path: Path): string {
  const isXml = text.startsWith('<');
  try {
    return (isXml ? xmlValueAt(parseXml(text), path) : jsonValueAt(parseJson(text), path)) ?? '';
  } catch (error) {
    const problem = `the reply is not ${isXml ? 'XML' : 'JSON'}: ${messageOf(error)}`;
    throw new Error(problem, { cause: error });
  }
}
