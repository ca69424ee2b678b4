import { type Day, dateOf, dayOf } from '../calendar/days.ts';
import { quoted } from '../input-error.ts';
import type { Language } from '../messages/language.ts';
import { PLACING } from '../messages/placing.ts';
import type { ShiftInWard } from '../roster.ts';
import type { Instance } from './instance.ts';

/** The day of a real date written as `YYYY-MM-DD`. `Date.parse` alone would take 30 February. */
export function strictDayOf(date: string): Day | undefined {
  const day = dayOf(date);
  return Number.isInteger(day) && dateOf(day) === date ? day : undefined;
}

/** The assignment's `shift` and `ward`, where the case lacks them, each with what to tell the user. */
export function unknownPost(
  { source }: Instance,
  { shift, ward }: ShiftInWard,
  language: Language,
): [string, string][] {
  const faults: [string, string][] = [];
  if (!source.shifts.some(({ code }) => code === shift))
    faults.push(['shift', PLACING[language].notAShift(quoted(shift))]);
  if (!source.wards.some(({ id }) => id === ward))
    faults.push(['ward', PLACING[language].notAWard(quoted(ward))]);
  return faults;
}
