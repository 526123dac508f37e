// YAML as people write it for calls: 007 keeps its zeros, and #, * and {prompt} need no quotes.
import { isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments, visit } from 'yaml';
import type { Document, Node, Pair } from 'yaml';
import { UserError } from '../../common/errors.js';

export type Path = PropertyKey[];

/** One YAML document. Every scalar in `value` is text or null. */
export interface Source {
  value: unknown;
  lineOf(path: Path): number;
}

const COMMENT = String.raw`([ \t]+#[ \t]+\S.*|[ \t]*)$`;
const KEYS = '[0-9A-Da-d*#]+';
const BARE_KEYS = field('press|interrupt|target (?:presses|interrupts)', `${KEYS}(?: +${KEYS})*?`);
const BARE_RESULT = field('result', '[*#][0-9*#]*');
const BARE_PLAYLIST = field('hear|target hears', String.raw`[{*#]\S.*?`);
const ODD_SPACE = /^[ -]*(\w[\w ]*:)?[\u00a0\u3000]/;

function field(names: string, value: string): RegExp {
  return new RegExp(String.raw`^( *(?:- +)?(?:${names}): +)(${value})${COMMENT}`, 'gm');
}

/** Quotes what YAML would take for a comment, an alias or a map. Lines keep their numbers. */
function withQuotes(text: string): string {
  const quote = (_: string, start: string, value: string, rest: string): string =>
    start + JSON.stringify(value) + rest;
  return text.replace(BARE_KEYS, quote).replace(BARE_RESULT, quote).replace(BARE_PLAYLIST, quote);
}

/** A `reply` that is written as a structure stands for its JSON, numbers and booleans included. */
function replyAsJson(pair: Pair, document: Document): void {
  if (!isScalar(pair.key) || pair.key.value !== 'reply') return;
  if (!isMap(pair.value) && !isSeq(pair.value)) return;
  pair.value = document.createNode(JSON.stringify(pair.value.toJS(document)));
}

function plainValue(document: Document): unknown {
  visit(document, { Pair: (_, pair) => replyAsJson(pair, document) });
  visit(document, {
    Scalar(_, scalar) {
      if (scalar.value !== null && typeof scalar.value !== 'string') scalar.value = scalar.source;
    },
  });
  return document.toJS();
}

/** Where the last part of `path` that exists begins. */
function offsetOf(root: Node | null, path: Path): number {
  let node: unknown = root;
  let offset = root?.range?.[0] ?? 0;
  for (const key of path) {
    const pair = isMap(node) ? node.items.find((item) => String(item.key) === key) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const start = pair?.key ?? node;
    if (isNode(start)) offset = start.range?.[0] ?? offset;
  }
  return offset;
}

export function mistakeAt(file: string, line: number, message: string): UserError {
  return new UserError(`${file}:${line}: ${message}`);
}

/** A space that looks right, but that YAML takes for text, explains a mistake better than YAML can. */
export function oddSpaceIn(file: string, text: string): UserError | undefined {
  const index = text.split('\n').findIndex((line) => ODD_SPACE.test(line));
  if (index < 0) return undefined;
  return mistakeAt(file, index + 1, 'it has a no-break or full-width space; type an ordinary one');
}

export function readSources(file: string, text: string): Source[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const documents = parseAllDocuments(withQuotes(text), { lineCounter, prettyErrors: false });

  const sources = documents.map((document): Source => {
    const [error] = document.errors;
    if (error) throw mistakeAt(file, lineAt(error.pos[0]), `not valid YAML: ${error.message}`);
    visit(document, {
      Alias(_, alias) {
        if (alias.resolve(document)) return;
        const message = `write "*${alias.source}" in quotes; YAML takes it for an alias`;
        throw mistakeAt(file, lineAt(alias.range?.[0] ?? 0), message);
      },
    });
    const lineOf = (path: Path): number => lineAt(offsetOf(document.contents, path));
    try {
      return { value: plainValue(document), lineOf };
    } catch (error) {
      throw mistakeAt(file, lineOf([]), `not valid YAML: ${(error as Error).message}`);
    }
  });
  return sources.filter(({ value }) => value !== null);
}
