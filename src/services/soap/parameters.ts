import { isLosslessNumber } from 'lossless-json';
import { messageOf, UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { fillJson } from '../http/fill-body.js';
import { namedLines, outline } from '../http/parts.js';
import { parseJson, parsePath, type Path } from '../http/result-path.js';
import type { TextPart } from '../text-part.js';

/** A name that starts with `@` is an attribute. */
export type Parameters = { [name: string]: Parameter };
export type Parameter = string | null | Parameter[] | Parameters;

const XML_NAME = /^@?(?:[\p{L}_][\w.-]*:)?[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u;

function checkName(name: string): string {
  // The soap package gives `_xml` a meaning of its own.
  if (XML_NAME.test(name) && name !== '_xml' && name !== '__proto__') return name;
  throw new UserError(`"${oneLine(name)}" cannot be the name of a SOAP parameter`);
}

function fromJson(value: unknown): Parameter {
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'boolean' || isLosslessNumber(value)) return value.toString();
  if (Array.isArray(value)) return value.map(fromJson);
  const entries = Object.entries(value as object);
  return Object.fromEntries(entries.map(([name, item]) => [checkName(name), fromJson(item)]));
}

function readJson(parts: TextPart[]): Parameters {
  try {
    return fromJson(parseJson(fillJson(parts))) as Parameters;
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`The parameters are not valid JSON: ${oneLine(messageOf(error))}`);
  }
}

/** Gives `current` with `value` put at `path`. A name that is set again becomes a list. */
function put(current: Parameter | undefined, path: Path, value: string, line: number): Parameter {
  const [step, ...rest] = path;
  const misfit = (): UserError =>
    new UserError(`Line ${line} of the parameters does not fit the lines before it`);

  if (step === undefined) {
    if (current === undefined) return value;
    if (typeof current === 'string' || Array.isArray(current)) return [current, value].flat();
    throw misfit();
  }
  if (typeof step === 'number') {
    const list = current ?? [];
    if (!Array.isArray(list) || step > list.length) throw misfit();
    list[step] = put(list[step], rest, value, line);
    return list;
  }
  const fields = current ?? {};
  if (typeof fields === 'string' || Array.isArray(fields)) throw misfit();
  const earlier = Object.hasOwn(fields, checkName(step)) ? fields[step] : undefined;
  fields[step] = put(earlier, rest, value, line);
  return fields;
}

/** Reads a JSON object, or `name=value` lines with names such as `order.items[0].id`. */
export function readParameters(parts: TextPart[]): Parameters {
  if (outline(parts).trimStart().startsWith('{')) return readJson(parts);
  const parameters: Parameters = {};
  for (const { number, name, value } of namedLines(parts, '=')) {
    const path = parsePath(name);
    if (path.length === 0) {
      throw new UserError(`Line ${number} of the parameters must look like "name=value"`);
    }
    put(parameters, path, value, number);
  }
  return parameters;
}
