/** A date as the number of days since 1970-01-01, which no time zone can shift. */
export type Day = number;

/** A range of days, both ends included. */
export interface Period {
  from: Day;
  to: Day;
}

export const MINUTES_PER_DAY = 1440;
export const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

export const dayOf = (isoDate: string): Day => Date.parse(isoDate) / MS_PER_DAY;

export const utcMidnight = (day: Day): Date => new Date(day * MS_PER_DAY);

export const dateOf = (day: Day): string => utcMidnight(day).toISOString().slice(0, 10);

/** 0 is Monday and 6 is Sunday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;

export const within = (period: Period, day: Day): boolean => period.from <= day && day <= period.to;

export const overlapOf = (a: Period, b: Period): Period => ({
  from: Math.max(a.from, b.from),
  to: Math.min(a.to, b.to),
});

export function daysOf({ from, to }: Period): Day[] {
  const days: Day[] = [];
  for (let day = from; day <= to; day++) days.push(day);
  return days;
}

export function weekOf(day: Day): Period {
  const from = day - weekdayOf(day);
  return { from, to: from + 6 };
}

export function monthOf(day: Day): Period {
  const date = utcMidnight(day);
  return {
    from: day - date.getUTCDate() + 1,
    to: Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0) / MS_PER_DAY,
  };
}

function touched(period: Period, periodOf: (day: Day) => Period): Period[] {
  const periods: Period[] = [];
  for (let day = period.from; day <= period.to; day = periodOf(day).to + 1) periods.push(periodOf(day));
  return periods;
}

/** The whole weeks, Monday to Sunday, that a period touches. */
export const weeksOf = (period: Period): Period[] => touched(period, weekOf);

/** The whole calendar months that a period touches. */
export const monthsOf = (period: Period): Period[] => touched(period, monthOf);
