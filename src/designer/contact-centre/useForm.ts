import { useState } from 'react';

export interface Form<Values> {
  values: Values;
  /** The `value` and `onChange` of one text control. */
  bind: (name: keyof Values) => { value: string; onChange: (value: string) => void };
}

export function useForm<Values extends Record<string, string>>(initial: Values): Form<Values> {
  const [values, setValues] = useState(initial);
  return {
    values,
    bind: (name) => ({
      value: values[name] ?? '',
      onChange: (value) => setValues((earlier) => ({ ...earlier, [name]: value })),
    }),
  };
}
