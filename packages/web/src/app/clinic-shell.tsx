import type { ClinicView, Heads } from '@turnario/intake/shapes';
import { APP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { BalancesPage } from '../balances/index.tsx';
import { ChangesPage } from '../changes/index.tsx';
import { MonthPage } from '../month/index.tsx';
import { SetupPage } from '../setup/index.tsx';
import { Badge, Loaded } from '../ui/index.ts';
import type { Api } from './api.ts';
import { ClinicContext, StreamContext, useClinic, useSession, useText } from './context.ts';
import { Frame } from './frame.tsx';
import { isMonth, todayIn, usualMonth } from './months.ts';
import { useNews, useResource, useTitle } from './resource.ts';
import { href, navigate, useRoute } from './router.ts';
import { Stream } from './stream.ts';
import { useUnsaved } from './unsaved.ts';

const PAGES = { month: MonthPage, changes: ChangesPage, balances: BalancesPage, setup: SetupPage };
type Section = keyof typeof PAGES;
const SECTIONS = Object.keys(PAGES) as Section[];

const isMonthly = (section: Section): boolean => section === 'month' || section === 'changes';

/** Completes an address that names no month. */
function ToUsualMonth({ section }: { section: Section }): VNode {
  const { api, clinic } = useClinic();
  const months = useResource(() => api.get<{ rosters: Heads[] }>('/rosters'), []);
  useLayoutEffect(() => {
    const planned = months.data?.rosters.map(({ month }) => month);
    if (planned)
      navigate(href(section, usualMonth(planned, todayIn(clinic.setup.timezone))), { replace: true });
  }, [months.data, section]);
  return <Loaded resource={months}>{() => null}</Loaded>;
}

function Sections({ id, api }: { id: string; api: Api }): VNode {
  const say = useText(APP_PAGE);
  const { me } = useSession();
  const [first, second] = useRoute();
  const section = SECTIONS.find((each) => each === first) ?? 'month';
  const month = useRef<string | undefined>(undefined);
  if (isMonthly(section) && isMonth(second)) month.current = second;
  const resource = useResource(
    () => api.get<ClinicView>(),
    [],
    ({ type }) => type === 'clinic',
  );
  const unsaved = useUnsaved();
  const [isLost, setLost] = useState(false);
  useNews(({ type }) => setLost(type === 'lost'));
  useTitle(`${say[section]} · ${id}`);

  const Page = PAGES[section];
  const bar = (
    <>
      {me.role === 'operator' ? (
        <a class="clinic-name" href={href('clinics')} title={say.otherClinics}>
          {id}
        </a>
      ) : (
        <span class="clinic-name">{id}</span>
      )}
      <nav aria-label={say.navigation}>
        {SECTIONS.map((each) => (
          <a
            key={each}
            href={isMonthly(each) && month.current ? href(each, month.current) : href(each)}
            aria-current={each === section ? 'page' : undefined}
          >
            {say[each]}
            {each === 'setup' && section !== each && unsaved.kept.size > 0 && (
              <Badge tone="warning">{say.unsaved}</Badge>
            )}
          </a>
        ))}
      </nav>
      <span role="status">{isLost && <Badge tone="warning">{say.reconnecting}</Badge>}</span>
    </>
  );
  return (
    <Frame bar={bar}>
      <Loaded resource={resource}>
        {(clinic) => (
          <ClinicContext.Provider value={{ clinic, api, reload: resource.reload, unsaved }}>
            {isMonthly(section) && !isMonth(second) ? <ToUsualMonth section={section} /> : <Page />}
          </ClinicContext.Provider>
        )}
      </Loaded>
    </Frame>
  );
}

/** The coordinator's pages, around one clinic and its stream of events. */
export function ClinicShell({ id }: { id: string }): VNode {
  const { api: root } = useSession();
  const api = useMemo(() => root.clinic(id), [root, id]);
  const [stream] = useState(() => new Stream());
  useEffect(() => stream.follow(api), [stream]);
  return (
    <StreamContext.Provider value={stream}>
      <Sections id={id} api={api} />
    </StreamContext.Provider>
  );
}
