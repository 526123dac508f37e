/**
 * A piece of a request that a flow puts together: its author's own text, or a value that may have
 * come from the caller. Each service binds or escapes values, so that they stay text.
 */
export type TextPart = string | { value: string };

/** For where nothing needs escaping, or with the `escape` that fits. */
export function joinParts(
  parts: TextPart[],
  escape: (value: string) => string = (value) => value,
): string {
  return parts.map((part) => (typeof part === 'string' ? part : escape(part.value))).join('');
}

/** Only the author's text can end a line, so a value cannot add one. */
export function splitLines(parts: TextPart[]): TextPart[][] {
  let line: TextPart[] = [];
  const lines = [line];
  for (const part of parts) {
    const [first = '', ...others] = typeof part === 'string' ? part.split(/\r\n?|\n/) : [part];
    line.push(first);
    for (const text of others) {
      line = [text];
      lines.push(line);
    }
  }
  return lines;
}
