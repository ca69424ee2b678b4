import type { RosterView, State } from '@turnario/intake/shapes';
import { MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { todayIn, useText } from '../../app/index.ts';
import { Badge, Button, Dialog, Tabs, type Tone } from '../../ui/index.ts';
import type { MonthData } from '../data.ts';
import { viewsOf } from '../reads.ts';
import { type Stage, stageOf } from '../stage.ts';
import { type Decision, DecisionDialog } from './decision-dialog.tsx';
import { PlanProgress } from './plan-progress.tsx';
import type { StartPlan } from './plan-setback.tsx';

const TONES: Record<Stage, Tone> = {
  none: 'neutral',
  planning: 'info',
  draft: 'warning',
  published: 'success',
  repairing: 'info',
  held: 'warning',
  closed: 'neutral',
};

interface Props {
  data: MonthData;
  onView: (view: State) => void;
  onPlan: StartPlan;
  reload: () => Promise<void>;
}

/** Where the month stands, and the next thing to do. */
export function StatusBar({ data, onView, onPlan, reload }: Props): VNode {
  const say = useText(MONTH_PAGE);
  const [asked, setAsked] = useState<{ decision: Decision; roster: RosterView }>();
  const [isReplanning, setReplanning] = useState(false);
  const { heads, plan, roster } = data;
  const stage = stageOf(data);
  const views = viewsOf(heads);

  const ask = (decision: Decision): void => setAsked(roster && { decision, roster });
  const button = (decision: Decision, variant?: 'primary'): VNode => (
    <Button variant={variant} onClick={() => ask(decision)}>
      {say.decisions[decision].action}
    </Button>
  );
  const isPublished = stage === 'published' || stage === 'repairing';
  let advice = say.advice[stage];
  if (isPublished && views.length > 1) advice = say.waiting;
  else if (stage === 'draft' && heads.published) advice = say.proposal;
  const hasEnded = roster && todayIn(roster.timezone) > roster.days.at(-1)!.date;
  return (
    <>
      <span role="status">
        <Badge tone={TONES[stage]}>{say.stages[stage]}</Badge>
      </span>
      {stage === 'planning' && plan ? (
        <PlanProgress key={plan.id} plan={plan} />
      ) : (
        <span class="advice">{advice}</span>
      )}
      {roster && views.length > 1 && (
        <Tabs
          label={say.shown}
          value={roster.state}
          tabs={views.map((value) => ({ value, label: say.views[value] }))}
          onValue={onView}
        />
      )}
      {stage === 'draft' && (
        <Button onClick={() => (roster?.cause === 'edit' ? setReplanning(true) : onPlan())}>
          {say.planAgain}
        </Button>
      )}
      {(stage === 'draft' || stage === 'held') && button('discard')}
      {stage === 'draft' && button('publish', 'primary')}
      {stage === 'held' && button('approve', 'primary')}
      {isPublished && hasEnded && button('close', 'primary')}
      {isPublished && !hasEnded && <Button onClick={() => onPlan()}>{say.reoptimise}</Button>}
      {isReplanning && (
        <Dialog
          title={say.planAgain}
          onClose={() => setReplanning(false)}
          onSubmit={() => onPlan().then(() => setReplanning(false))}
          actions={
            <Button type="submit" variant="primary">
              {say.planAgain}
            </Button>
          }
        >
          <p>{say.losesEdits}</p>
        </Dialog>
      )}
      {asked && <DecisionDialog {...asked} reload={reload} onClose={() => setAsked(undefined)} />}
    </>
  );
}
