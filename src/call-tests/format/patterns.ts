/** Stands for any text in what a test expects. */
export const ANYTHING = '...';

/** Letter case and spacing vary with whoever wrote the SQL, the prompt's name or the message. */
function loose(text: string): string {
  return text.normalize().toLowerCase().replace(/\s+/g, '');
}

function fits(text: string, pieces: string[]): boolean {
  const [first = '', ...others] = pieces;
  const last = others.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const piece of others) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.slice(position).endsWith(last);
}

export function equals(text: string, pattern: string): boolean {
  return fits(text, pattern.split(ANYTHING));
}

export function resembles(text: string, pattern: string): boolean {
  return equals(loose(text), loose(pattern));
}

/** No pattern at all asks for nothing. */
export function contains(text: string, pattern = ''): boolean {
  return fits(loose(text), ['', ...loose(pattern).split(ANYTHING), '']);
}
