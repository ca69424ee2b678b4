import { type Day, dateOf, dayOf } from '../calendar/days.ts';
import { quoted } from '../input-error.ts';
import type { Assignment } from '../roster.ts';
import type { Instance } from './instance.ts';

/** The day of a real date written as `YYYY-MM-DD`. `Date.parse` alone would take 30 February. */
export function strictDayOf(date: string): Day | undefined {
  const day = dayOf(date);
  return Number.isInteger(day) && dateOf(day) === date ? day : undefined;
}

export const notADate = (date: string): string => `${quoted(date)} is not a date; expected YYYY-MM-DD`;

/** The assignment's `shift` and `ward`, where the case lacks them, each with what to tell the user. */
export function unknownPost({ source }: Instance, { shift, ward }: Assignment): [string, string][] {
  const faults: [string, string][] = [];
  if (!source.shifts.some(({ code }) => code === shift))
    faults.push(['shift', `${quoted(shift)} is not a shift of the case`]);
  if (!source.wards.some(({ id }) => id === ward))
    faults.push(['ward', `${quoted(ward)} is not a ward of the case`]);
  return faults;
}
