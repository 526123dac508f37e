import { tokenizer, tokTypes, type Token } from 'acorn';

export interface Renaming {
  /** A module's name. */
  name(name: string): string;
  /** A text with `[module]` and `<module.key>` in it. */
  text(text: string): string;
}

/** FlowRunner's methods whose first argument names modules, and how. */
const METHODS = new Map<string, keyof Renaming>([
  ['getResult', 'name'],
  ['getModuleResult', 'name'],
  ['setModuleResult', 'name'],
  ['getModuleProperty', 'name'],
  ['setModuleProperty', 'name'],
  ['replaceWithPropertiesAndResults', 'text'],
]);

/** As far as it can be read, since a draft's script may be unfinished. */
function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  try {
    for (const token of tokenizer(source, { ecmaVersion: 'latest' })) tokens.push(token);
  } catch {
    // The validator reports the syntax error.
  }
  return tokens;
}

function valueOf(token: Token | undefined): string {
  return String((token as { value?: string } | undefined)?.value);
}

function quoted(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

/** Whatever the object is called: scripts often keep `ivr.getFlowRunner()` in a variable. */
function meaningOf(tokens: Token[], index: number): keyof Renaming | undefined {
  const [dot, method, open, literal, after] = tokens.slice(Math.max(index - 3, 0), index + 2);
  const isCall = dot?.type === tokTypes.dot && open?.type === tokTypes.parenL;
  if (!isCall || literal?.type !== tokTypes.string) return undefined;
  const meaning = METHODS.get(valueOf(method));
  // "menu" + n names some other module.
  const isWhole = after?.type === tokTypes.comma || after?.type === tokTypes.parenR;
  return isWhole || meaning === 'text' ? meaning : undefined;
}

/** Renames the modules that a script names in literal arguments to FlowRunner. */
export function renameInScript(source: string, renaming: Renaming): string {
  const tokens = tokensOf(source);
  let renamed = '';
  let position = 0;
  for (const [index, token] of tokens.entries()) {
    const meaning = meaningOf(tokens, index);
    if (!meaning) continue;
    const value = renaming[meaning](valueOf(token));
    if (value === valueOf(token)) continue;
    renamed += source.slice(position, token.start) + quoted(value, source.charAt(token.start));
    position = token.end;
  }
  return renamed + source.slice(position);
}
