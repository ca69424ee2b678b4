import type { OwnChange, OwnDay } from '@turnario/intake/shapes';
import { dateOf, dayOf, groupBy } from '@turnario/roster/pages';

export type Shift = NonNullable<OwnDay['shift']>;

/** `2027-03-08 14:05` on the clinic's clock, which sorts as text. Swedish writes it that way. */
export const clockIn = (timeZone: string, instant = new Date()): string =>
  instant.toLocaleString('sv', { timeZone }).slice(0, 16);

export const dayAfter = (date: string): string => dateOf(dayOf(date) + 1);

export const timesOf = ({ start, end }: Shift): string => `${start}–${end}`;

/** The shift under way, which may be last night's, else the next. */
export function nextShift(
  days: OwnDay[],
  now: string,
): { date: string; shift: Shift; hasBegun: boolean } | undefined {
  for (const { date, shift } of days) {
    if (shift && `${shift.end > shift.start ? date : dayAfter(date)} ${shift.end}` > now)
      return { date, shift, hasBegun: `${date} ${shift.start}` <= now };
  }
  return undefined;
}

/** Each day's latest change, by date. `changes` has the newest first. */
export function latestChanges(changes: OwnChange[]): OwnChange[] {
  const byDay = [...groupBy(changes, ({ date }) => date).values()];
  return byDay.map(([latest]) => latest!).sort((a, b) => a.date.localeCompare(b.date));
}
