/** A time as the tables hold it. */
export function ago(days: number) {
  return new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 23).replace('T', ' ');
}
