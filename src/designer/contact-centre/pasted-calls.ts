export interface PastedCall {
  /** From 1, counting empty lines too. */
  line: number;
  number: string;
  parameter?: string;
}

/** Each line is a number, and after a comma or a spreadsheet's tab its parameter. */
export function parsePasted(text: string): PastedCall[] {
  return text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    const [, number = '', parameter] = /^([^,\t]*)(?:[,\t](.*))?/.exec(line) ?? [];
    return { line: index + 1, number: number.trim(), parameter: parameter?.trim() || undefined };
  });
}
