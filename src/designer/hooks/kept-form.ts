// What is typed in a page's dialog stays in the browser until the dialog closes, for after a reload.
import { useState } from 'react';
import { readUnsaved, writeUnsaved } from './unsaved.js';

export interface OpenDialog<Subject> {
  key: string;
  /** What is edited, as it was when the dialog opened, so that a save can be found stale. */
  subject: Subject;
  close: () => void;
}

interface Kept<Subject, Values> {
  subject: Subject;
  values: Partial<Values>;
}

/** A dialog that had edits when the page was left is open from the start. */
export function useKeptDialog<Subject>(
  name: string,
): [dialog: OpenDialog<Subject> | undefined, open: (subject: Subject) => void] {
  const key = `dialog/${name}`;
  const [opened, setOpened] = useState(() => readUnsaved<{ subject: Subject }>(key));
  function close(): void {
    writeUnsaved(key, undefined);
    setOpened(undefined);
  }
  return [opened && { key, subject: opened.subject, close }, (subject) => setOpened({ subject })];
}

export interface Form<Values> {
  values: Values;
  /** The `value` and `onChange` of one control. */
  bind: <Name extends keyof Values>(
    name: Name,
  ) => { value: Values[Name]; onChange: (value: Values[Name]) => void };
}

/** `secretsIn` names the values that must stay out of the browser's storage. */
export function useKeptForm<Values extends object>(
  { key, subject }: OpenDialog<unknown>,
  initial: Values,
  secretsIn: (values: Values) => (keyof Values)[] = () => [],
): Form<Values> {
  const [values, setValues] = useState<Values>(() => ({
    ...initial,
    ...readUnsaved<Kept<unknown, Values>>(key)?.values,
  }));

  function change(next: Values): void {
    setValues(next);
    const secrets: PropertyKey[] = secretsIn(next);
    const kept = Object.entries(next).filter(([name]) => !secrets.includes(name));
    writeUnsaved(key, { subject, values: Object.fromEntries(kept) });
  }
  return {
    values,
    bind: (name) => ({
      value: values[name],
      onChange: (value) => change({ ...values, [name]: value }),
    }),
  };
}
