import type { PlanView, Progress } from '@turnario/intake/shapes';
import { MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction, useClinic, useNews, useText, useWords } from '../../app/index.ts';
import { Button, ErrorNotice } from '../../ui/index.ts';

export function PlanProgress({ plan }: { plan: PlanView }): VNode {
  const say = useText(MONTH_PAGE);
  const w = useWords();
  const { api } = useClinic();
  const [heard, setHeard] = useState<Progress>();
  const [isStopping, setStopping] = useState(false);
  const stopping = useAction();
  useNews((news) => {
    if (news.type === 'progress' && news.plan === plan.id) setHeard(news);
  });
  const stop = async (): Promise<void> =>
    setStopping(await stopping.run(() => api.delete(`/plans/${encodeURIComponent(plan.id)}?keepBest=true`)));

  const progress = heard ?? plan.progress;
  const { seconds = 0, budgetSeconds = plan.seconds, legal, objective = 0 } = progress ?? {};
  const spent = Math.min(seconds, budgetSeconds);
  return (
    <>
      <progress aria-label={say.stages.planning} max={budgetSeconds} value={spent} />
      <span class="number muted">{say.elapsed(Math.round(spent), Math.ceil(budgetSeconds))}</span>
      <span class="advice">
        {!progress ? say.queued : legal ? say.improving(w.number(Math.round(objective))) : say.searching}
      </span>
      <Button busy={stopping.busy || isStopping} onClick={stop}>
        {isStopping ? say.stopping : say.stop}
      </Button>
      <ErrorNotice error={stopping.error} />
    </>
  );
}
