/** The end of a command's `--help`. */
export function examples(...commands: string[]): string {
  const heading = commands.length === 1 ? 'Example' : 'Examples';
  return [`\n${heading}:`, ...commands].join('\n  ');
}
