import type { ModuleType } from '../module-type.js';

export const sqlQuery: ModuleType = {
  name: 'SQL Query',
  help: 'Runs one SQL statement. The columns of the first row can be read as `<module.column>`.',
  properties: [
    {
      name: 'db',
      label: 'Database',
      kind: 'text',
      required: true,
      help: '`db1` uses the properties `db1.url`, `db1.user` and `db1.password`.',
    },
    {
      name: 'sql',
      label: 'SQL',
      kind: 'text-area',
      required: true,
      help: 'References become bound parameters, with or without quotes around them.',
    },
  ],
  result: 'The first column of the first row, empty if there is none; or the rows changed.',
  outputs: [],
  async run(step) {
    const { columns, rows, rowsChanged } = await step.bench.sql.run(
      step.text('db'),
      step.parts('sql'),
    );
    const [row = []] = rows;
    step.setOutputs(columns.map((column, index) => [column, row[index] ?? '']));
    return columns.length > 0 ? (row[0] ?? '') : String(rowsChanged ?? 0);
  },
};
