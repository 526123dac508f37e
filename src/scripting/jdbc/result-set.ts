import { UserError } from '../../common/errors.js';
import type { Cell, Column } from '../../services/sql/link.js';
import type { HostObject, HostValue, ImmediateMethod } from '../sandbox.js';
import { integer, position } from './arguments.js';
import { closeableObject, release } from './closeable.js';
import { GETTERS } from './getters.js';
import { resultMetadataObject } from './result-metadata.js';

/** All rows are already here, so every method returns at once and the cursor moves freely. */
export class ResultSet {
  readonly object: HostObject;
  isClosed = false;
  /** From 1; 0 is before the first row. */
  private row = 0;
  private wasNull = false;
  private metadata: HostObject | undefined;

  constructor(
    private readonly columns: Column[],
    private readonly rows: Cell[][],
    statement: HostObject,
  ) {
    const immediate: Record<string, ImmediateMethod> = {
      ...this.cursorMethods(),
      ...this.getters(),
      wasNull: () => this.wasNull,
      findColumn: (label) => this.findColumn(label) + 1,
      getMetaData: () => (this.metadata ??= resultMetadataObject(columns)),
      getStatement: () => statement,
    };
    const always = { immediate: { close: () => this.close() } };
    this.object = closeableObject('ResultSet', this, { immediate }, always);
  }

  close(): void {
    this.isClosed = true;
    release(this.object);
  }

  private cursorMethods(): Record<string, ImmediateMethod> {
    const isAt = (row: number): boolean => this.rows.length > 0 && this.row === row;
    return {
      next: () => this.moveTo(this.row + 1),
      previous: () => this.moveTo(this.row - 1),
      first: () => this.moveTo(1),
      last: () => this.moveTo(this.rows.length),
      beforeFirst: () => void this.moveTo(0),
      afterLast: () => void this.moveTo(Infinity),
      relative: (rows) => this.moveTo(this.row + integer(rows)),
      absolute: (value) => {
        const row = integer(value);
        return this.moveTo(row < 0 ? this.rows.length + 1 + row : row);
      },
      getRow: () => (this.row > this.rows.length ? 0 : this.row),
      isBeforeFirst: () => isAt(0),
      isFirst: () => isAt(1),
      isLast: () => isAt(this.rows.length),
      isAfterLast: () => isAt(this.rows.length + 1),
    };
  }

  private getters(): Record<string, ImmediateMethod> {
    const methods: Record<string, ImmediateMethod> = {};
    for (const [name, read] of Object.entries(GETTERS)) {
      methods[name] = (column) => {
        const index =
          typeof column === 'number'
            ? position('column', column, this.columns.length)
            : this.findColumn(column);
        const cell = this.currentRow()[index] ?? null;
        this.wasNull = cell === null;
        return read(cell, this.columns[index]?.kind ?? 'text');
      };
    }
    return methods;
  }

  private moveTo(row: number): boolean {
    this.row = Math.max(0, Math.min(row, this.rows.length + 1));
    return this.row >= 1 && this.row <= this.rows.length;
  }

  private currentRow(): Cell[] {
    const row = this.rows[this.row - 1];
    if (row) return row;
    if (this.row === 0) throw new UserError('the ResultSet is before its first row; call next()');
    throw new UserError('the ResultSet is after its last row');
  }

  private findColumn(wanted: HostValue): number {
    if (typeof wanted !== 'string') throw new UserError('a column is given by its number or name');
    const spellings: ((column: Column) => string)[] = [
      ({ label }) => label,
      ({ name }) => name,
      ({ table, name }) => `${table}.${name}`,
    ];
    for (const spell of spellings) {
      const index = this.columns.findIndex(
        (column) => spell(column).toLowerCase() === wanted.toLowerCase(),
      );
      if (index >= 0) return index;
    }
    if (/^\d+$/.test(wanted)) return position('column', wanted, this.columns.length);
    const labels = this.columns.map(({ label }) => label).join(', ');
    throw new UserError(`there is no column "${wanted}"; the result has ${labels}`);
  }
}
