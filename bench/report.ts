/** Prints rows as an aligned Markdown table. Columns come in the order in which rows name them. */
export function printTable(title: string, rows: Record<string, string | number>[]): void {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const body = rows.map((row) => headings.map((heading) => showCell(row[heading])));
  const widths = headings.map((heading, column) =>
    Math.max(3, heading.length, ...body.map((cells) => cells[column].length)),
  );
  const rule = widths.map((width) => '-'.repeat(width));

  console.log(`\n### ${title}\n`);
  for (const cells of [headings, rule, ...body]) {
    const padded = cells.map((cell, column) => cell.padEnd(widths[column]));
    console.log(`| ${padded.join(' | ')} |`);
  }
}

/** The least value that `share` (0 to 1) of the values do not pass, or NaN if there are none. */
export function percentile(values: number[], share: number): number {
  const sorted = [...values].sort((left, right) => left - right);
  const rank = Math.max(1, Math.ceil(share * sorted.length));
  return sorted[rank - 1] ?? NaN;
}

function showCell(value: string | number | undefined): string {
  if (typeof value === 'number') {
    return value.toLocaleString('en-US', { maximumFractionDigits: 2 });
  }
  return (value ?? '').replaceAll('|', '\\|');
}

export function verdict(holds: boolean): string {
  return holds ? 'yes' : 'NO';
}
