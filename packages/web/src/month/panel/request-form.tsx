import { CELL_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useClinic, useText } from '../../app/index.ts';
import { Button, ErrorNotice, SelectField } from '../../ui/index.ts';
import { type DayRequest, isLock, type Post } from '../month.ts';
import type { DayProps } from './day-panel.tsx';
import { useWriting } from './desk.ts';

type Kind = DayRequest['kind'];

const pathOf = (request: Pick<DayRequest, 'kind'>): string => (isLock(request) ? '/locks' : '/preferences');

/** A day's locks and wishes. */
export function RequestForm({ desk, person, date }: DayProps): VNode {
  const say = useText(CELL_PAGE);
  const { api } = useClinic();
  const { wording } = desk;
  const writing = useWriting(desk);
  const [kind, setKind] = useState<Kind>('avoid');
  const [shift, setShift] = useState('');
  const { requests, assignment } = wording.month.day(person, date);

  const add = (kind: Kind, { shift, ward }: Partial<Post> = {}): Promise<boolean> =>
    writing.write(
      () => api.post(pathOf({ kind }), { employee: person.id, date, kind, shift, ward }),
      say.saved,
    );
  const remove = (request: DayRequest): Promise<boolean> =>
    writing.write(() => api.delete(`${pathOf(request)}/${encodeURIComponent(request.id)}`), say.removed);
  const kinds = (Object.keys(say.kinds) as Kind[]).map((value) => ({ value, label: say.kinds[value] }));
  const shifts = wording.month.roster.shifts.map(({ code, name }) => ({ value: code, label: name }));
  const isThere = requests.some((each) => each.kind === kind && (each.shift ?? '') === shift);
  return (
    <>
      {requests.map((request) => (
        <div key={request.id} class="entry">
          <span>{wording.request(request, person.ward)}</span>
          <Button compact busy={writing.busy} onClick={() => remove(request)}>
            {isLock(request) ? say.unlock : say.remove}
          </Button>
        </div>
      ))}
      <ErrorNotice error={writing.error} />
      {!requests.some(isLock) && (
        <Button busy={writing.busy} onClick={() => add(assignment ? 'must' : 'forbid', assignment)}>
          {say.lockAsIs}
        </Button>
      )}
      <SelectField label={say.request} value={kind} options={kinds} onValue={setKind} />
      <SelectField
        label={say.shift}
        value={shift}
        options={[{ value: '', label: say.anyShift }, ...shifts]}
        onValue={setShift}
      />
      {!isThere && (
        <Button busy={writing.busy} onClick={() => add(kind, { shift: shift || undefined })}>
          {say.add}
        </Button>
      )}
      <p class="muted small">
        {say.lockHelp} {wording.month.roster.state === 'published' && say.wishHelp}
      </p>
    </>
  );
}
