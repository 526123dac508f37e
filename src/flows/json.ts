import { messageOf, UserError } from '../common/errors.js';

/** For this one, V8 quotes the text around it and gives no position. */
const UNEXPECTED_TOKEN = /^Unexpected token '.'/su;

function hasUnexpectedToken(json: string): boolean {
  try {
    JSON.parse(json);
    return false;
  } catch (error) {
    return UNEXPECTED_TOKEN.test(messageOf(error));
  }
}

/** The fewest lines from the start that have the fault. */
function lineOfUnexpectedToken(json: string): number {
  const lines = json.split('\n');
  let [low, high] = [1, lines.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (hasUnexpectedToken(lines.slice(0, middle).join('\n'))) high = middle;
    else low = middle + 1;
  }
  return low;
}

function withLine(message: string, json: string): string {
  const token = UNEXPECTED_TOKEN.exec(message)?.[0];
  if (token) return `${token} on line ${lineOfUnexpectedToken(json)}`;
  return message.replace(/(?:in JSON )?at position (\d+).*/s, (_, position: string) => {
    return `on line ${json.slice(0, Number(position)).split('\n').length}`;
  });
}

/** Throws a `UserError` that names the line. */
export function parseJson(text: string): unknown {
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new UserError(`it is not valid JSON: ${withLine(messageOf(error), json)}`);
  }
}
