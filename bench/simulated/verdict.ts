export function verdict(holds: boolean): string {
  return holds ? 'yes' : 'NO';
}
