import type { ComponentChildren, VNode } from 'preact';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  numeric?: boolean;
  /** The title is only read out, as for a column of buttons. */
  untitled?: boolean;
}

interface Props<Row> {
  label: string;
  /** The first is each row's header. */
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  keyOf?: (row: Row) => string | number;
}

export const Table = <Row,>({ label, columns, rows, keyOf }: Props<Row>): VNode => (
  <div class="table-scroll" role="group" aria-label={label} tabIndex={0}>
    <table class="table" aria-label={label}>
      <thead>
        <tr>
          {columns.map(({ title, numeric, untitled }) => (
            <th scope="col" class={numeric ? 'number' : undefined}>
              {untitled ? <span class="visually-hidden">{title}</span> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, nth) => (
          <tr key={keyOf?.(row) ?? nth}>
            {columns.map(({ cell, numeric }, column) =>
              column === 0 ? (
                <th scope="row">{cell(row)}</th>
              ) : (
                <td class={numeric ? 'number' : undefined}>{cell(row)}</td>
              ),
            )}
          </tr>
        ))}
      </tbody>
    </table>
  </div>
);
