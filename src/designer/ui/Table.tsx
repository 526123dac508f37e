import type { MouseEvent, ReactElement, ReactNode } from 'react';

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

/** A cell that is cut shows its whole text under the pointer. */
function titleIfCut({ currentTarget: cell }: MouseEvent<HTMLElement>): void {
  const parts = [cell, ...cell.querySelectorAll('*')];
  const isCut = parts.some((part) => part.scrollWidth > part.clientWidth);
  cell.title = isCut ? cell.innerText : '';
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
                <td key={index} style={{ textAlign: align }} onMouseEnter={titleIfCut}>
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
