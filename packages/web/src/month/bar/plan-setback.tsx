import type { Explanation, PlanView } from '@turnario/intake/shapes';
import { MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { href, useText } from '../../app/index.ts';
import { Button, Notice } from '../../ui/index.ts';
import type { Setback } from '../stage.ts';

export type StartPlan = (options?: { relax?: boolean; seconds?: number }) => Promise<unknown>;

const LONGEST_PLAN_SECONDS = 600;
const TONES = {
  infeasible: 'danger',
  failed: 'danger',
  unknown: 'warning',
  cancelled: 'info',
  stands: 'info',
} as const;

function Explained({ explanation: { text, fixes } }: { explanation: Explanation }): VNode {
  const say = useText(MONTH_PAGE);
  return (
    <div class="explanation" role="group" aria-label={say.why} tabIndex={0}>
      <p>{text}</p>
      {fixes.some(({ message }) => !text.includes(message)) && (
        <section>
          <h2>{say.fixes}</h2>
          <ul>
            {fixes.map(({ message }) => (
              <li>{message}</li>
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}

export function GapsExplained({ explanation }: { explanation: Explanation }): VNode {
  return (
    <Notice tone="warning">
      <details>
        <summary>{useText(MONTH_PAGE).outcomes.relaxed}</summary>
        <Explained explanation={explanation} />
      </details>
    </Notice>
  );
}

interface Props {
  setback: Setback;
  plan: PlanView;
  /** There is no roster under it. */
  isAlone: boolean;
  onPlan: StartPlan;
}

/** A plan that gave no draft: why, and the ways on. */
export function PlanSetback({ setback, plan, isAlone, onPlan }: Props): VNode | null {
  const say = useText(MONTH_PAGE);
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  const seconds = Math.min(LONGEST_PLAN_SECONDS, Math.max(30, Math.ceil(plan.seconds * 3)));
  const mayRelax = !plan.relax && (setback === 'infeasible' || setback === 'unknown');
  const actions = (
    <>
      {setback === 'unknown' && (
        <Button variant="primary" onClick={() => onPlan({ seconds, relax: plan.relax })}>
          {say.moreTime(seconds)}
        </Button>
      )}
      {mayRelax && (
        <Button
          variant={setback === 'infeasible' ? 'primary' : undefined}
          title={say.relaxHelp}
          onClick={() => onPlan({ relax: true })}
        >
          {say.relax}
        </Button>
      )}
      {setback !== 'stands' && setback !== 'unknown' && (
        <Button onClick={() => onPlan()}>{say.planAgain}</Button>
      )}
      {TONES[setback] === 'danger' && (
        <a class="button" href={href('setup')}>
          {say.checkSetup}
        </a>
      )}
      {!isAlone && (
        <Button variant="quiet" onClick={() => setDismissed(true)}>
          {say.dismiss}
        </Button>
      )}
    </>
  );
  return (
    <div class={isAlone ? 'setback alone' : 'setback no-print'}>
      <Notice tone={TONES[setback]} title={say.outcomes[setback]} actions={actions}>
        {setback === 'unknown' && <p>{say.undecided}</p>}
        {plan.explanation && <Explained explanation={plan.explanation} />}
      </Notice>
    </div>
  );
}
