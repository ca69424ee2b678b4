import type { State } from '@turnario/intake/shapes';
import { MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { href, useAction, useClinic, useRoute, useText, useWords } from '../app/index.ts';
import { Button, Empty, ErrorNotice, Loaded, MonthPicker } from '../ui/index.ts';
import { GapsExplained, PlanSetback, type StartPlan } from './bar/plan-setback.tsx';
import { StatusBar } from './bar/status-bar.tsx';
import { Board } from './board.tsx';
import { useMonthData, useRequests } from './data.ts';
import { Month } from './month.ts';
import { setbackOf, stageOf } from './stage.ts';
import './month.css';
import './grid/grid.css';
import './grid/cells.css';
import './print.css';

function OneMonth({ name }: { name: string }): VNode {
  const say = useText(MONTH_PAGE);
  const w = useWords();
  const { api } = useClinic();
  const [view, setView] = useState<State>();
  const resource = useMonthData(name, view);
  const requests = useRequests(name);
  const planning = useAction();
  const { data } = resource;
  const month = useMemo(
    () => data?.roster && new Month(data.roster, requests.data, data.published),
    [data, requests.data],
  );

  const reload = (): Promise<unknown> => Promise.all([resource.reload(), requests.reload()]);
  const plan: StartPlan = (options) =>
    planning.run(async () => {
      // With the same seed, planning again would retrace the same search.
      await api.post('/plans', { month: name, seed: (data?.heads.lastVersion ?? 0) + 1, ...options });
      setView(undefined);
      await resource.reload();
    });
  const stage = data && stageOf(data);
  const setback = data && setbackOf(data);

  return (
    <div class="month-page">
      <div class="month-bar">
        <MonthPicker section="month" month={name} />
        {data && <StatusBar data={data} onView={setView} onPlan={plan} reload={resource.reload} />}
      </div>
      <ErrorNotice error={planning.error} />
      {!resource.error && <ErrorNotice error={requests.error} onRetry={requests.reload} />}
      <Loaded resource={resource}>
        {({ plan: last, roster }) => (
          <>
            {setback && last && (
              <PlanSetback key={last.id} setback={setback} plan={last} isAlone={!roster} onPlan={plan} />
            )}
            {roster?.explanation && roster.violations.length > 0 && !setback && (
              <GapsExplained explanation={roster.explanation} />
            )}
            {month && <Board month={month} reload={reload} />}
            {stage === 'planning' && !month && <Empty title={say.planningTitle}>{say.planningHelp}</Empty>}
            {stage === 'none' && !setback && (
              <Empty
                title={say.emptyTitle(w.month(`${name}-01`))}
                actions={
                  <>
                    <Button variant="primary" busy={planning.busy} onClick={() => plan()}>
                      {say.plan}
                    </Button>
                    <a class="button" href={href('setup', 'absences')}>
                      {say.enterAbsences}
                    </a>
                    <a class="button" href={href('setup')}>
                      {say.checkSetup}
                    </a>
                  </>
                }
              >
                {say.emptyHelp}
              </Empty>
            )}
          </>
        )}
      </Loaded>
    </div>
  );
}

export function MonthPage(): VNode | null {
  const [section, name] = useRoute();
  return section === 'month' && name ? <OneMonth key={name} name={name} /> : null;
}
