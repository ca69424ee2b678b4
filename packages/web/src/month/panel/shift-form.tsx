import type { Verdict } from '@turnario/intake/shapes';
import { CELL_PAGE, groupBy, RULE_LABELS } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isStale, useClinic, useText } from '../../app/index.ts';
import { Button, ErrorNotice, Field, Notice } from '../../ui/index.ts';
import { distinct, isSamePost, type Post } from '../month.ts';
import { Cost } from './cost.tsx';
import type { DayProps } from './day-panel.tsx';
import { type Desk, type Edit, editOf, useAnswer, useWriting } from './desk.ts';

interface Option {
  id: string;
  label: string;
  /** The ward that it is listed under. */
  ward: string;
  edits: Edit[];
}

/** Tries the edits at once, and again whenever the roster moves, then offers to make them. */
function Proposal({ desk, edits }: { desk: Desk; edits: Edit[] }): VNode {
  const [say, rules] = [useText(CELL_PAGE), useText(RULE_LABELS)];
  const { api } = useClinic();
  const { month, version, state } = desk.wording.month.roster;
  const writing = useWriting(desk);
  const {
    data: verdict,
    error,
    reload,
  } = useAnswer(
    desk,
    () => api.post<Verdict>(`/rosters/${month}/edits`, { version, edits, acceptGaps: true, dryRun: true }),
    [version, JSON.stringify(edits)],
  );
  const leavesGap = Boolean(verdict?.violations.length);
  return (
    <>
      <ErrorNotice error={writing.error} />
      {!(isStale(error) && writing.error) && <ErrorNotice error={error} onRetry={reload} />}
      {!verdict && !error && <p class="muted">{say.checking}</p>}
      {verdict && (
        <Notice
          tone={!verdict.allowed ? 'danger' : leavesGap ? 'warning' : 'success'}
          title={!verdict.allowed ? say.refused : leavesGap ? say.leavesGap : say.allowed}
        >
          {distinct(verdict.violations).map(({ rule, message }) => (
            <p class="refusal small">
              <b>{rules[rule]}.</b> {message}
            </p>
          ))}
          {verdict.allowed && <Cost {...verdict} isOpen />}
        </Notice>
      )}
      {verdict?.allowed && (
        <>
          <Button
            variant="primary"
            busy={writing.busy}
            onClick={() =>
              writing.edit(
                { version, edits, acceptGaps: leavesGap },
                edits.length > 1 ? say.swapped : say.changed,
              )
            }
          >
            {leavesGap ? say.withGap : edits.length > 1 ? say.swap : say.change}
          </Button>
          {state === 'published' && <p class="muted small">{say.willBeTold}</p>}
        </>
      )}
    </>
  );
}

export function ShiftForm({ desk, person, date }: DayProps): VNode {
  const say = useText(CELL_PAGE);
  const { wording } = desk;
  const { month } = wording;
  const [chosen, setChosen] = useState('');
  const own = month.day(person, date).assignment;

  const posts = month.roster.wards.flatMap(({ id, shifts }) =>
    shifts.map(({ code }) => ({ shift: code, ward: id })),
  );
  const changes = [undefined, ...posts]
    .filter((post) => !isSamePost(post, own))
    .map((post?: Post): Option => ({
      id: JSON.stringify(post ?? null),
      label: post ? wording.post(post, person.ward) : say.dayOff,
      ward: post?.ward ?? person.ward,
      edits: [editOf(person.id, date, post)],
    }));
  const swaps = month.roster.staff.flatMap((colleague): Option[] => {
    const day = month.day(colleague, date);
    const isNear = colleague.ward === person.ward || colleague.role === person.role;
    if (!isNear || !day.isEmployed || day.state === 'F' || isSamePost(day.assignment, own)) return [];
    const edits = [editOf(person.id, date, day.assignment), editOf(colleague.id, date, own)];
    const role = colleague.role === person.role ? '' : ` (${wording.role(colleague.role)})`;
    return [
      {
        id: `swap ${colleague.id}`,
        label: `${colleague.name}${role} · ${day.state}`,
        ward: colleague.ward,
        edits,
      },
    ];
  });

  const select = (label: string, options: Option[]): VNode => {
    const byWard = [...groupBy(options, ({ ward }) => ward)].sort(
      ([a], [b]) => Number(b === person.ward) - Number(a === person.ward),
    );
    return (
      <Field label={label}>
        {(control) => (
          <select
            {...control}
            value={options.some(({ id }) => id === chosen) ? chosen : ''}
            onChange={({ currentTarget }) => setChosen(currentTarget.value)}
          >
            <option value="">{say.choose}</option>
            {byWard.map(([ward, listed]) => (
              <optgroup key={ward} label={wording.ward(ward)}>
                {listed.map(({ id, label }) => (
                  <option key={id} value={id}>
                    {label}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
      </Field>
    );
  };
  const option = [...changes, ...swaps].find(({ id }) => id === chosen);
  return (
    <>
      {select(say.changeTo, changes)}
      {select(say.swapWith, swaps)}
      {option && <Proposal key={option.id} desk={desk} edits={option.edits} />}
    </>
  );
}
