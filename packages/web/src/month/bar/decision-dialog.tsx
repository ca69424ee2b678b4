import type { RosterView } from '@turnario/intake/shapes';
import { APP_PAGE, MONTH_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isStale, useAction, useClinic, useText, useWords } from '../../app/index.ts';
import { Button, Checkbox, Dialog, ErrorNotice, Notice, toast } from '../../ui/index.ts';
import { distinct, pricedGaps } from '../month.ts';

export type Decision = keyof typeof MONTH_PAGE.en.decisions;

const MOST_LISTED = 5;

interface Props {
  decision: Decision;
  /** As it was when the coordinator chose: a later version is not theirs to decide on unseen. */
  roster: RosterView;
  reload: () => Promise<void>;
  onClose: () => void;
}

export function DecisionDialog({ decision, roster, reload, onClose }: Props): VNode {
  const [say, common] = [useText(MONTH_PAGE), useText(APP_PAGE)];
  const { action: verb, title, effect, done } = say.decisions[decision];
  const { api } = useClinic();
  const action = useAction();
  const [acceptGaps, setAcceptGaps] = useState(false);
  const { month, version } = roster;
  const isRelease = decision === 'publish' || decision === 'approve';
  const gaps = isRelease ? distinct(roster.violations) : [];
  const priced = isRelease ? pricedGaps(roster) : [];
  const warning = (title: string, findings: { message: string }[]): VNode => (
    <Notice tone="warning" title={title}>
      <ul>
        {findings.slice(0, MOST_LISTED).map(({ message }) => (
          <li>{message}</li>
        ))}
      </ul>
      {findings.length > MOST_LISTED && common.andMore(findings.length - MOST_LISTED)}
    </Notice>
  );

  const decide = async (): Promise<void> => {
    const body = decision === 'close' ? undefined : { version, acceptGaps };
    if (!(await action.run(() => api.post(`/rosters/${month}/${decision}`, body).finally(reload)))) return;
    toast(done);
    onClose();
  };
  const actions = (
    <>
      <Button onClick={onClose}>{common.cancel}</Button>
      <Button
        type="submit"
        variant={isRelease ? 'primary' : 'danger'}
        busy={action.busy}
        disabled={isStale(action.error) || (gaps.length > 0 && !acceptGaps)}
      >
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog
      title={title(useWords().month(`${month}-01`))}
      onClose={onClose}
      onSubmit={decide}
      actions={actions}
    >
      <p>{effect}</p>
      {priced.length > 0 && warning(say.pricedGaps(priced.length), priced)}
      {gaps.length > 0 && (
        <>
          {warning(say.problems(gaps.length), gaps)}
          <Checkbox label={say.acceptGaps} checked={acceptGaps} onValue={setAcceptGaps} />
        </>
      )}
      <ErrorNotice error={action.error} />
    </Dialog>
  );
}
