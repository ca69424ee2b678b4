import type { AbsenceView, Heads, PlanView, RosterView, State } from '@turnario/intake/shapes';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import {
  type Api,
  listAll,
  periodOf,
  problemOf,
  type Resource,
  useClinic,
  useResource,
  useText,
} from '../app/index.ts';
import { MONTH_PAGE } from '@turnario/roster/pages';
import { toast } from '../ui/index.ts';
import { changedDays, type DayRequest, type Requests } from './month.ts';
import { headsIn, readsOf } from './reads.ts';

export interface MonthData {
  heads: Heads;
  /** The last one asked for. */
  plan?: PlanView;
  roster?: RosterView;
  /** What a draft or a repair would replace. */
  published?: RosterView;
}

const FRESH_MS = 4000;

async function loadMonth(api: Api, month: string, wanted?: State): Promise<MonthData> {
  const heads = headsIn((await api.get<{ rosters: Heads[] }>('/rosters')).rosters, month);
  const reads = readsOf(heads, wanted);
  const read = <Answer>(path?: string): Promise<Answer> | undefined => (path ? api.get(path) : undefined);
  const [roster, published, plan] = await Promise.all([
    read<RosterView>(reads.roster),
    read<RosterView>(reads.published),
    read<PlanView>(reads.plan),
  ]);
  return { heads, plan, roster, published };
}

export function useMonthData(month: string, wanted?: State): Resource<MonthData> {
  const { api } = useClinic();
  const load = (): Promise<MonthData> => loadMonth(api, month, wanted);
  const resource = useResource(
    // A draft can be published or discarded between the list and the reading of it.
    () =>
      load().catch((error: Error) =>
        problemOf(error)?.code === 'not-found' ? load() : Promise.reject(error),
      ),
    [month],
  );
  // Not an input, so that the grid stays in place while another view loads.
  useLayoutEffect(() => void (wanted && resource.reload()), [wanted]);
  return resource;
}

export function useRequests(month: string): Resource<Requests> {
  const { api } = useClinic();
  const period = periodOf(month);
  return useResource(
    async () => {
      const [absences, locks, wishes] = await Promise.all([
        listAll<AbsenceView>(api, 'absences', period),
        listAll<DayRequest>(api, 'locks', period),
        listAll<DayRequest>(api, 'preferences', period),
      ]);
      return { absences, dayRequests: [...locks, ...wishes] };
    },
    [month],
    ({ type }) => type === 'clinic',
  );
}

/** The cells that changed in the last few seconds. Each change is also announced. */
export function useFresh(roster: RosterView): ReadonlySet<string> {
  const say = useText(MONTH_PAGE);
  const [fresh, setFresh] = useState<ReadonlySet<string>>(new Set());
  const last = useRef(roster);
  const timer = useRef(0);
  useLayoutEffect(() => {
    const before = last.current;
    last.current = roster;
    if (before === roster || before.state !== roster.state) return;
    const changed = changedDays(before, roster);
    if (changed.size === 0) return;
    toast(say.updated(changed.size));
    setFresh((still) => new Set([...still, ...changed]));
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setFresh(new Set()), FRESH_MS);
  }, [roster]);
  return fresh;
}
