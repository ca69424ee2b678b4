import type { Change } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLanguage, useText } from '../app/index.ts';
import { useDates } from '../setup/dates.ts';
import { useNames } from '../setup/names.ts';
import { Button, type Column, Table } from '../ui/index.ts';

const SHOWN_AT_FIRST = 12;

/** A table that shows its first rows, and the rest on request. */
export function ShortTable<Row>({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
}): VNode {
  const say = useText(CHANGES_PAGE);
  const [isWhole, setWhole] = useState(false);
  return (
    <>
      <Table label={label} columns={columns} rows={isWhole ? rows : rows.slice(0, SHOWN_AT_FIRST)} />
      {!isWhole && rows.length > SHOWN_AT_FIRST && (
        <div class="row">
          <Button compact onClick={() => setWhole(true)}>
            {say.showAll(rows.length)}
          </Button>
        </div>
      )}
    </>
  );
}

export function ShiftTimes({ shift }: { shift?: Change['after'] }): VNode {
  const say = useText(CHANGES_PAGE);
  if (!shift) return <span class="muted">{say.noShift}</span>;
  return (
    <>
      {shift.shiftName} <span class="muted">{`${shift.start}–${shift.end} · ${shift.wardName}`}</span>
    </>
  );
}

/** Each person's old and new shifts, by day. */
export function ChangeTable({ label, changes }: { label: string; changes: Change[] }): VNode {
  const say = useText(CHANGES_PAGE);
  const [{ staff }, dates] = [useNames(), useDates()];
  const { compare } = new Intl.Collator(useLanguage());
  return (
    <ShortTable
      label={label}
      rows={changes.toSorted(
        (a, b) =>
          compare(staff.of(a.employee), staff.of(b.employee)) ||
          compare(a.employee, b.employee) ||
          compare(a.date, b.date),
      )}
      columns={[
        { title: say.person, cell: ({ employee }) => staff.of(employee) },
        { title: say.day, cell: ({ date }) => dates.day(date) },
        { title: say.before, cell: ({ before }) => <ShiftTimes shift={before} /> },
        { title: say.after, cell: ({ after }) => <ShiftTimes shift={after} /> },
      ]}
    />
  );
}
