import type { AlertView } from '@turnario/intake/shapes';
import { CHANGES_PAGE, NOTICES } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { href, useText, useWords } from '../app/index.ts';
import { useDates } from '../setup/dates.ts';
import { Icon } from '../ui/index.ts';
import { ShiftTimes } from './change-table.tsx';
import { Findings } from './findings.tsx';

const KINDS = {
  gap: 'GAP',
  'shift-under-way': 'SHIFT_UNDER_WAY',
  'approval-needed': 'APPROVAL_NEEDED',
  'no-repair': 'NO_REPAIR',
} as const;

function Alert({ alert, isOpen }: { alert: AlertView; isOpen: boolean }): VNode {
  const say = useText(CHANGES_PAGE);
  const told = useText(NOTICES).alert;
  const [dates, words] = [useDates(), useWords()];
  const kind = KINDS[alert.kind];
  return (
    <article class={isOpen ? 'card stack alert open' : 'card stack alert'}>
      <div class="row">
        <Icon name="alert" />
        <h3>{told.subjects[kind]}</h3>
        <span class="muted spacer">{`${say.version(alert.version)} · ${dates.instant(alert.at)}`}</span>
        {isOpen && <a href={href('month', alert.month)}>{say.openMonth}</a>}
      </div>
      <p>{told.leads[kind](words.month(`${alert.month}-01`))}</p>
      {alert.openShifts.length > 0 && (
        <div>
          <h3>{told.openShifts}</h3>
          <ul>
            {alert.openShifts.map(({ date, shift, substitutes }) => (
              <li>
                {dates.day(date)}, <ShiftTimes shift={shift} />
                <br />
                {substitutes.length > 0
                  ? told.substitutes(substitutes.map(({ name }) => name).join(', '))
                  : told.nobody}
              </li>
            ))}
          </ul>
        </div>
      )}
      <Findings {...alert} />
    </article>
  );
}

export function Alerts({ alerts }: { alerts: AlertView[] }): VNode | null {
  const say = useText(CHANGES_PAGE);
  // A repair that waits has the top of the page, and one that no longer does needs no reminder.
  const shown = alerts.filter(({ kind }) => kind !== 'approval-needed');
  // No later version covers a shift under way, so its alert outlives the repair that follows it.
  const isOpen = ({ current, kind, at }: AlertView): boolean =>
    current || (kind === 'shift-under-way' && Date.now() - Date.parse(at) < 12 * 3_600_000);
  const earlier = shown.filter((alert) => !isOpen(alert));
  const [showsEarlier, setShowsEarlier] = useState(false);
  if (shown.length === 0) return null;
  return (
    <section class="stack" aria-label={say.alerts}>
      <h2>{say.alerts}</h2>
      {shown.filter(isOpen).map((alert) => (
        <Alert key={alert.id} alert={alert} isOpen />
      ))}
      {earlier.length > 0 && (
        <details onToggle={({ currentTarget }) => setShowsEarlier(currentTarget.open)}>
          <summary>{say.earlierAlerts(earlier.length)}</summary>
          <div class="stack">
            {showsEarlier && earlier.map((alert) => <Alert key={alert.id} alert={alert} isOpen={false} />)}
          </div>
        </details>
      )}
    </section>
  );
}
