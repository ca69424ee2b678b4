import { type Case, dateOf, type Day, dayOf, monthOf, weekOf } from '@turnario/roster';

const FOUR_WEEKS = 28;

/** The first Monday of the first month, from that of `day`, that then has room for so many days. */
function mondayWithRoom(day: Day, days: number): Day {
  const month = monthOf(day);
  const monday = weekOf(month.from + 6).from;
  return monday + days - 1 <= month.to ? monday : mondayWithRoom(month.to + 1, days);
}

/** A benchmark's case on other dates: in the first month from `month` on that holds it, or its first four weeks. */
export function movedTo(source: Case, month: string): Case {
  const [from, to] = [dayOf(source.horizon.from), dayOf(source.horizon.to)];
  const by = mondayWithRoom(dayOf(`${month}-01`), Math.min(to - from + 1, FOUR_WEEKS)) - from;
  const moved = (date: string): string => dateOf(dayOf(date) + by);
  return {
    ...source,
    horizon: { from: dateOf(from + by), to: dateOf(to + by) },
    demand: source.demand.map((line) => (line.dates ? { ...line, dates: line.dates.map(moved) } : line)),
    locks: source.locks?.map((lock) => ({ ...lock, date: moved(lock.date) })),
    preferences: source.preferences?.map((wish) => ({ ...wish, date: moved(wish.date) })),
  };
}
