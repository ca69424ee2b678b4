import type { TokenView, Version } from '@turnario/intake/shapes';
import { CHANGES_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { type Action, problemOf, useClinic, useText } from '../app/index.ts';
import { Button, toast } from '../ui/index.ts';
import { ChangeTable } from './change-table.tsx';
import { Findings } from './findings.tsx';
import { Reasons } from './reasons.tsx';

interface Props {
  held: Version;
  tokens: TokenView[];
  /** The page's, so that a refusal is still shown when this repair has given way to another. */
  action: Action;
  reload: () => Promise<void>;
}

export function HeldRepair({ held, tokens, action, reload }: Props): VNode {
  const say = useText(CHANGES_PAGE);
  const { api } = useClinic();
  const { month, version, changes, violations } = held;
  const hasGaps = violations.length > 0 || problemOf(action.error)?.code === 'violations';
  const decide = async (decision: 'approve' | 'discard', done: string): Promise<void> => {
    if (
      await action.run(() =>
        api.post(`/rosters/${month}/${decision}`, { version, acceptGaps: hasGaps }).finally(reload),
      )
    )
      toast(done);
  };
  return (
    <section class="card stack held" aria-label={say.held}>
      <div>
        <h2>{say.held}</h2>
        <p class="muted">{say.heldHelp}</p>
      </div>
      <Reasons version={held} tokens={tokens} />
      <ChangeTable label={say.held} changes={changes} />
      <Findings {...held} />
      <div class="row">
        <Button variant="primary" busy={action.busy} onClick={() => decide('approve', say.approved)}>
          {hasGaps ? say.approveAnyway : say.approve}
        </Button>
        <Button busy={action.busy} onClick={() => decide('discard', say.discarded)}>
          {say.discard}
        </Button>
        <span class="muted small">{say.discardHelp}</span>
      </div>
    </section>
  );
}
