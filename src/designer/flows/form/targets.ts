/** The options of a list of modules. A connection to one that is gone stays in it, to be seen. */
export function targetOptions(
  names: string[],
  chosen: string | undefined,
  none: string,
): { value: string; label: string }[] {
  const lost =
    chosen && !names.includes(chosen) ? [{ value: chosen, label: `${chosen} (missing)` }] : [];
  return [
    { value: '', label: none },
    ...lost,
    ...names.map((name) => ({ value: name, label: name })),
  ];
}
