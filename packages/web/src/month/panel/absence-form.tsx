import { CELL_PAGE, dayOf } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useClinic, useText } from '../../app/index.ts';
import { Button, Checkbox, ErrorNotice, TextField } from '../../ui/index.ts';
import type { DayProps } from './day-panel.tsx';
import { useWriting } from './desk.ts';

export function AbsenceForm({ desk, person, date }: DayProps): VNode {
  const say = useText(CELL_PAGE);
  const { api } = useClinic();
  const { month, w } = desk.wording;
  const writing = useWriting(desk);
  const blank = { from: date, to: date, start: '', end: '', kind: '' };
  const [typed, setTyped] = useState(blank);
  const [isPartial, setPartial] = useState(false);
  const field = (name: keyof typeof typed): { value: string; onValue: (value: string) => void } => ({
    value: typed[name],
    onValue: (value) => setTyped((before) => ({ ...before, [name]: value })),
  });

  const report = (event: Event): void => {
    event.preventDefault();
    const { from, to, start, end, kind } = typed;
    const absence = {
      employee: person.id,
      from,
      to,
      kind: kind.trim() || undefined,
      ...(isPartial && { start, end }),
    };
    void writing
      .write(() => api.post('/absences', absence), say.reported)
      .then((isReported) => {
        // Left filled in, the form would invite a second report, and keep the reason on show.
        if (!isReported) return;
        setTyped(blank);
        setPartial(false);
      });
  };
  const { absences } = month.day(person, date);
  return (
    <>
      {absences.map(({ id, from, to = from, start, end }) => (
        <div key={id} class="entry">
          <span>
            {say.absent(w.during({ from: dayOf(from), to: dayOf(to) }))}
            {start && <span class="hours">{`${start}–${end}`}</span>}
          </span>
          <Button
            compact
            busy={writing.busy}
            onClick={() =>
              writing.write(() => api.delete(`/absences/${encodeURIComponent(id)}`), say.withdrawn)
            }
          >
            {say.withdraw}
          </Button>
        </div>
      ))}
      <ErrorNotice error={writing.error} />
      {absences.every(({ start }) => start) && (
        <form class="stack" onSubmit={report}>
          <div class="fields">
            <TextField label={say.from} type="date" required {...field('from')} />
            <TextField label={say.to} type="date" required min={typed.from} {...field('to')} />
          </div>
          <Checkbox label={say.someHours} checked={isPartial} onValue={setPartial} />
          {isPartial && (
            <div class="fields">
              <TextField label={say.start} type="time" required {...field('start')} />
              <TextField label={say.end} type="time" required {...field('end')} />
            </div>
          )}
          <TextField label={say.kind} hint={say.kindHelp} autocomplete="off" {...field('kind')} />
          <Button type="submit" variant="primary" busy={writing.busy}>
            {say.report}
          </Button>
        </form>
      )}
    </>
  );
}
