/** A template whose `${}` are values, as a flow's `[module]` are. */
export function parts(texts: TemplateStringsArray, ...values: string[]) {
  return texts.flatMap((text, i) => (i < values.length ? [text, { value: values[i] }] : [text]));
}
