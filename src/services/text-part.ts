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
