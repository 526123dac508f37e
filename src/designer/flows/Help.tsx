import type { ReactNode } from 'react';

/** A module's help, in which backticks mark code. */
export function Help({ text }: { text: string }): ReactNode {
  return text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}
