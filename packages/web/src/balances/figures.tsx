import type { SharedBalance } from '@turnario/intake/shapes';
import { BALANCES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../app/index.ts';
import { type Column, Table } from '../ui/index.ts';
import { BURDENS } from './standings.ts';

export const tenths = (value: number): number => Math.round(value * 10) / 10;

export const PersonButton = (props: { row: SharedBalance; onOpen: (employee: string) => void }): VNode => (
  <button
    type="button"
    class="account-link"
    aria-haspopup="dialog"
    onClick={() => props.onOpen(props.row.employee)}
  >
    {props.row.name}
  </button>
);

interface Props {
  label: string;
  /** What tells the rows apart: the person, or the month. */
  heading: Column<SharedBalance>;
  rows: SharedBalance[];
}

export function Figures({ label, heading, rows }: Props): VNode {
  const say = useText(BALANCES_PAGE);
  const words = useWords();
  const shifts = (count?: number): string => (count === undefined ? '–' : words.number(tenths(count)));
  const figures: Column<SharedBalance>[] = [
    { title: say.due, cell: (row) => words.hours(row.dueMinutes) },
    { title: say.worked, cell: (row) => words.hours(row.workedMinutes) },
    { title: say.credited, cell: (row) => words.hours(row.creditedMinutes) },
    { title: say.adjusted, cell: (row) => words.signedHours(row.adjustedMinutes) },
    { title: say.balance, cell: (row) => <b>{words.signedHours(row.balanceMinutes)}</b> },
    ...BURDENS.flatMap((burden): Column<SharedBalance>[] => [
      { title: say.soFar[burden], cell: (row) => <b>{shifts(row[`${burden}ToDate`])}</b> },
      { title: say.share[burden], cell: (row) => shifts(row[`${burden}Share`]) },
    ]),
  ];
  const columns = [heading, ...figures.map((column) => ({ ...column, numeric: true }))];
  return <Table label={label} columns={columns} rows={rows} keyOf={(row) => row.month + row.employee} />;
}
