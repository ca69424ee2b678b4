import { horizonOf, type Month, periodOf } from '@turnario/clinic';
import { type Case, dateOf, dayOf } from '@turnario/roster';

/**
 * A one-month case as it would be in another month. History, and leave that began in it, keep their distance from the
 * first day. The rest moves by whole weeks, to keep its weekday, and never nearer to the history, with which it could
 * clash; what would then start after the month is left out.
 */
export function movedCase(source: Case, month: Month): Case {
  const horizon = horizonOf(month);
  const days = periodOf(month).from - dayOf(source.horizon.from);
  const wholeWeeks = Math.ceil(days / 7) * 7;
  const later = (date: string, by: number): string => dateOf(dayOf(date) + by);
  const moved = <Dated extends { date: string }>(entries: Dated[] = [], by = wholeWeeks): Dated[] =>
    entries
      .map((entry) => ({ ...entry, date: later(entry.date, by) }))
      .filter(({ date }) => date <= horizon.to);
  return {
    ...source,
    horizon,
    absences: source.absences
      ?.map((absence) => {
        const by = absence.from < source.horizon.from ? days : wholeWeeks;
        return { ...absence, from: later(absence.from, by), to: later(absence.to ?? absence.from, by) };
      })
      .filter(({ from }) => from <= horizon.to),
    locks: moved(source.locks),
    preferences: moved(source.preferences),
    history: moved(source.history, days),
  };
}
