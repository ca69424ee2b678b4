import { APP_PAGE, WELCOME_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { listAll, useClinic, useResource, useText } from '../../app/index.ts';
import { Button, Dialog, Loaded, Notice, toast } from '../../ui/index.ts';
import { useDates } from '../dates.ts';
import { useWrite } from '../editor/write.ts';
import { useNames } from '../names.ts';
import { LOSABLE, type Losable, lossesOf } from './losses.ts';
import { FileProblems } from './problems.tsx';
import { CaseSummary, type UploadedCase } from './summary.tsx';

const MOST_NAMED = 12;

function Losses({ losses }: { losses: Losable }): VNode {
  const say = useText(WELCOME_PAGE);
  const { andMore } = useText(APP_PAGE);
  const [names, dates] = [useNames(), useDates()];
  const onDay = ({ employee, date }: { employee: string; date: string }): string =>
    `${names.staff.of(employee)}, ${dates.date(date)}`;
  const named: Record<keyof Losable, string[]> = {
    staff: losses.staff.map(({ id }) => names.staff.of(id)),
    wards: losses.wards.map(({ id }) => names.wards.of(id)),
    roles: losses.roles.map(({ id }) => names.roles.of(id)),
    shifts: losses.shifts.map(({ code }) => names.shifts.of(code)),
    demand: losses.demand.map(names.demand),
    absences: losses.absences.map(
      ({ employee, from, to }) => `${names.staff.of(employee)}, ${dates.range(from, to)}`,
    ),
    locks: losses.locks.map(onDay),
    preferences: losses.preferences.map(onDay),
    pairs: losses.pairs.map(names.pair),
  };
  const tables = LOSABLE.filter((table) => named[table].length > 0);
  if (tables.length === 0) return <Notice tone="success">{say.removesNothing}</Notice>;
  return (
    <Notice tone="warning" title={say.wouldRemove}>
      <ul>
        {tables.map((table) => (
          <li>
            <strong>
              {say.counts[table]} ({named[table].length}):
            </strong>{' '}
            {named[table].slice(0, MOST_NAMED).join('; ')}{' '}
            {named[table].length > MOST_NAMED && andMore(named[table].length - MOST_NAMED)}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function ReplaceDialog({ uploaded, onClose }: { uploaded: UploadedCase; onClose: () => void }): VNode {
  const source = uploaded.case;
  const say = useText(WELCOME_PAGE);
  const { cancel } = useText(APP_PAGE);
  const { api, clinic } = useClinic();
  const write = useWrite();
  const dated = useResource(async () => {
    const [absences, locks, preferences] = await Promise.all([
      listAll<Losable['absences'][number]>(api, 'absences'),
      listAll<Losable['locks'][number]>(api, 'locks'),
      listAll<Losable['preferences'][number]>(api, 'preferences'),
    ]);
    return { absences, locks, preferences };
  }, []);
  const replace = async (): Promise<void> => {
    if (
      !(await write.run(() =>
        api.put('/case', { ...source, clinic: clinic.id }, { revision: clinic.revision }),
      ))
    )
      return;
    toast(say.replaced);
    onClose();
  };
  const actions = (
    <>
      <Button onClick={onClose}>{cancel}</Button>
      <Button variant="danger" disabled={!dated.data} busy={write.busy} onClick={replace}>
        {say.replaceAction}
      </Button>
    </>
  );
  return (
    <Dialog wide title={say.replace} onClose={onClose} actions={actions}>
      {source.clinic !== clinic.id && (
        <Notice tone="warning">{say.otherClinic(source.clinic, clinic.id)}</Notice>
      )}
      <CaseSummary {...uploaded} />
      <Loaded resource={dated}>
        {(lists) => <Losses losses={lossesOf({ ...clinic.setup, staff: clinic.staff, ...lists }, source)} />}
      </Loaded>
      <p>{say.overwrites}</p>
      <FileProblems error={write.error} />
    </Dialog>
  );
}
