import type { Balance, OwnChange, OwnShifts } from '@turnario/intake/shapes';
import { STAFF_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import {
  type Api,
  href,
  navigate,
  useResource,
  useRoute,
  useSession,
  useText,
  useTitle,
} from '../app/index.ts';
import { Badge, Empty, Loaded, Tabs } from '../ui/index.ts';
import { OwnBalance } from './balance.tsx';
import { Changes } from './changes.tsx';
import { Feed } from './feed.tsx';
import { clockIn, latestChanges } from './own-days.ts';
import { NextShift, Shifts } from './shifts.tsx';
import './staff.css';

const SECTIONS = ['shifts', 'changes', 'balance', 'calendar'] as const;
const REFRESH_MS = 5 * 60_000;

interface Own extends OwnShifts {
  changes: OwnChange[];
  balances: Balance[];
}

async function loadOwn(api: Api): Promise<Own> {
  const [shifts, { changes }, { balances }] = await Promise.all([
    api.get<OwnShifts>('/me/shifts'),
    api.get<Pick<Own, 'changes'>>('/me/changes'),
    api.get<Pick<Own, 'balances'>>('/me/balance'),
  ]);
  return { ...shifts, changes: latestChanges(changes), balances };
}

/** Staff have no stream of events, and a phone keeps a tab for weeks. */
function useRefresh(reload: () => Promise<void>): void {
  useEffect(() => {
    const refresh = (): void => void (document.hidden || reload());
    const ended = new AbortController();
    for (const event of ['focus', 'online', 'visibilitychange']) addEventListener(event, refresh, ended);
    const timer = setInterval(refresh, REFRESH_MS);
    return () => {
      ended.abort();
      clearInterval(timer);
    };
  }, [reload]);
}

function Sections({ name, timezone, days, changes, balances }: Own): VNode {
  const say = useText(STAFF_PAGE);
  const [first] = useRoute();
  const section = SECTIONS.find((each) => each === first) ?? 'shifts';
  const now = clockIn(timezone);
  const today = now.slice(0, 10);
  const coming = changes.filter(({ date }) => date >= today).length;
  const tabs = SECTIONS.map((value) => ({
    value,
    label: (
      <>
        {say[value]} {value === 'changes' && coming > 0 && <Badge tone="warning">{coming}</Badge>}
      </>
    ),
  }));
  const roster = { days, changes, now };
  return (
    <>
      <h1>{name}</h1>
      {days.length > 0 && <NextShift {...roster} />}
      <Tabs
        label={say.sections}
        value={section}
        tabs={tabs}
        onValue={(to) => navigate(href(to), { replace: true })}
      />
      <div class="stack" role="tabpanel" aria-label={say[section]}>
        {section === 'shifts' &&
          (days.length > 0 ? (
            <Shifts {...roster} />
          ) : (
            <Empty title={say.unpublished}>{say.unpublishedHelp}</Empty>
          ))}
        {section === 'changes' && <Changes changes={changes} today={today} timezone={timezone} />}
        {section === 'balance' && <OwnBalance balances={balances} today={today} />}
        {section === 'calendar' && <Feed />}
      </div>
    </>
  );
}

export function StaffPage(): VNode {
  const { api } = useSession();
  const resource = useResource(() => loadOwn(api), []);
  useRefresh(resource.reload);
  useTitle(useText(STAFF_PAGE).title);
  return (
    <div class="page own">
      <Loaded resource={resource}>{(own) => <Sections {...own} />}</Loaded>
    </div>
  );
}
