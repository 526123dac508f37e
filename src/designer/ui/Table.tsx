import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { IconButton } from './Button.js';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Columns without one share the rest. Text that does not fit is cut. */
  width?: number | string;
  align?: 'right';
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  /** For the mouse. Give the row a link or button too, for the keyboard. */
  onRowClick?: (row: Row) => void;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
}

function isOnControl({ target }: MouseEvent): boolean {
  return (target as Element).closest('a, button, input, select, [role=menu], dialog') !== null;
}

export function Table<Row>(props: TableProps<Row>): ReactElement {
  const { label, columns, rows, rowKey, onRowClick, empty } = props;
  if (rows.length === 0 && empty) return <div className="card">{empty}</div>;
  return (
    <div className="card table-frame">
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ header, width, align }, index) => (
              <th key={index} scope="col" style={{ width, textAlign: align }}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={rowKey(row)}
              className={onRowClick && 'clickable'}
              onClick={(event) => isOnControl(event) || onRowClick?.(row)}
            >
              {columns.map(({ cell, align }, index) => (
                <td key={index} style={{ textAlign: align }}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface PagerProps {
  offset: number;
  limit: number;
  total: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, limit, total, onChange }: PagerProps): ReactElement | null {
  if (offset === 0 && total <= limit) return null;
  const last = Math.min(offset + limit, total);
  return (
    <nav className="pager" aria-label="Pages">
      <span className="muted">
        {Math.min(offset + 1, last).toLocaleString()}–{last.toLocaleString()} of{' '}
        {total.toLocaleString()}
      </span>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={offset === 0}
        onClick={() => onChange(Math.max(0, offset - limit))}
      />
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={last >= total}
        onClick={() => onChange(offset + limit)}
      />
    </nav>
  );
}
