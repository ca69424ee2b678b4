import { horizonOf, todayAt } from '@turnario/clinic';
import { type proto, Refused } from '@turnario/platform';
import { type Case, LEDGER } from '@turnario/roster';
import { isNothing, NOTHING, plus } from '../book/figures.ts';
import { CommitBuilder } from './commit-builder.ts';
import type { Decided, Situation } from './situation.ts';

/** These commands bring no language. Intake words their refusals in the caller's, and checks the limits first. */
const say = LEDGER.en;

const MAX_REASON_LENGTH = 500;
/** Far beyond any real adjustment, and far within what a case can hold. */
const MAX_MINUTES = 10_000 * 60;
const MAX_SHIFTS = 1000;

export function adjust(situation: Situation, adjustment: proto.Adjustment): Decided {
  const { book, month, now } = situation;
  const { origin, employee, balanceMinutes, nights, weekends } = adjustment;
  const reason = adjustment.reason.trim();
  const isWithin =
    Math.abs(balanceMinutes) <= MAX_MINUTES && Math.max(Math.abs(nights), Math.abs(weekends)) <= MAX_SHIFTS;
  const figures = plus(NOTHING, { balanceMinutes, nights, weekends });
  if (reason === '' || reason.length > MAX_REASON_LENGTH)
    throw new Refused('invalid', `An adjustment needs a reason, of at most ${MAX_REASON_LENGTH} characters.`);
  if (!isWithin)
    throw new Refused(
      'invalid',
      `An adjustment is of at most ${MAX_MINUTES / 60} hours and ${MAX_SHIFTS} shifts.`,
    );
  if (isNothing(figures)) throw new Refused('invalid', say.changesNothing);

  const next = new CommitBuilder(situation, origin?.actor);
  if (next.state.heads.closed) throw new Refused('closed', `${month} is closed. Adjust a later month.`);
  const opened = book.openedIn.get(employee);
  if (opened === undefined || month < opened) throw new Refused('conflict', say.noAccount);
  next.entries.push({ employee, month, kind: 'adjustment', ...figures, at: now, version: 0, reason });
  return next.done('adjusted');
}

export function closeMonth(situation: Situation, { actor }: proto.Origin): Decided {
  const { month, published, now } = situation;
  const next = new CommitBuilder(situation, actor);
  if (next.state.heads.closed) throw new Refused('closed', `${month} is already closed.`);
  if (!published) throw new Refused('conflict', say.nothingToClose);
  // Closing cannot be undone, and would leave the shifts to come without repairs.
  const { timezone } = JSON.parse(published.caseJson) as Case;
  if (todayAt(now, timezone) <= horizonOf(month).to) throw new Refused('conflict', say.notEnded);
  next.state.heads.closed = true;
  next.drop('draft', 'held');
  return next.done('closed');
}
