/** Brekeke may write `tenant^` before a reference. A call only ever looks in its own tenant. */
export function localName(reference: string): string {
  return reference.slice(reference.indexOf('^') + 1).trim();
}

export function placeOf(flow: string, module?: string): string {
  return module === undefined ? `flow "${flow}"` : `flow "${flow}", module "${module}"`;
}
