import type { AbsenceView, Heads, PlanView, RosterView, State } from '@turnario/intake/shapes';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import {
  type Api,
  lastDateOf,
  problemOf,
  query,
  type Resource,
  useClinic,
  useResource,
  useText,
} from '../app/index.ts';
import { MONTH_PAGE } from '@turnario/roster/pages';
import { toast } from '../ui/index.ts';
import { changedDays, type DayRequest, type Requests } from './month.ts';

export interface MonthData {
  heads: Heads;
  /** The last one asked for. */
  plan?: PlanView;
  roster?: RosterView;
  /** What a draft or a repair would replace. */
  published?: RosterView;
}

/** What waits for a decision comes first. */
export const viewsOf = (heads: Heads): State[] =>
  (['held', 'draft', 'published'] as const).filter((view) => heads[view]);

const PAGE_SIZE = 5000;
const FRESH_MS = 4000;

async function loadMonth(api: Api, month: string, wanted?: State): Promise<MonthData> {
  const { rosters } = await api.get<{ rosters: Heads[] }>('/rosters');
  const heads = rosters.find((each) => each.month === month) ?? { month, closed: false, lastVersion: 0 };
  const views = viewsOf(heads);
  const view = views.find((each) => each === wanted) ?? views[0];
  const read = (view: State): Promise<RosterView> => api.get(`/rosters/${month}${query({ view })}`);
  const [plan, roster, published] = await Promise.all([
    heads.plan && api.get<PlanView>(`/plans/${encodeURIComponent(heads.plan.id)}`),
    view && read(view),
    heads.published && view !== 'published' ? read('published') : undefined,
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
  async function all<Item>(table: string): Promise<Item[]> {
    const items: Item[] = [];
    for (;;) {
      const range = { from: `${month}-01`, to: lastDateOf(month), limit: PAGE_SIZE, offset: items.length };
      const page = (await api.get<Record<string, Item[]>>(`/${table}${query(range)}`))[table]!;
      items.push(...page);
      if (page.length < PAGE_SIZE) return items;
    }
  }
  return useResource(
    async () => {
      const [absences, locks, wishes] = await Promise.all([
        all<AbsenceView>('absences'),
        all<DayRequest>('locks'),
        all<DayRequest>('preferences'),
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
