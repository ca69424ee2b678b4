import { type Case, Calendar, dateOf, dayOf, postOf, type StaffEntry } from '@turnario/roster';
import { type Situation, todayIn } from './months.ts';
import type { Records, StoredRoster } from './records.ts';
import { startOf } from './shifts.ts';

/** Who belongs in a month that has not ended, given a case with today's staff. */
export function staffOf(situation: Situation, source: Case, { published, draft }: Records): StaffEntry[] {
  const rosters = [published, draft].filter((roster) => roster !== undefined);
  const rostered = new Set(rosters.flatMap(({ assignments }) => assignments.map(({ employee }) => employee)));
  // Someone who starts later would have their account opened too soon, at a fair share long out of date.
  const staff = source.staff.filter(({ id, from = '' }) => from <= source.horizon.to || rostered.has(id));

  const seen = new Set(source.staff.map(({ id }) => id));
  for (const entry of rosters.flatMap((roster) => roster.source.staff)) {
    if (seen.has(entry.id)) continue;
    seen.add(entry.id);
    const fits =
      source.roles.some(({ id }) => id === entry.role) && source.wards.some(({ id }) => id === entry.ward);
    if (!fits) continue;
    const { from, to, ...rest } = entry;
    const worked = published && lastDayWorked(situation, published, entry.id);
    const last = worked !== undefined && to !== undefined && to < worked ? to : worked;
    if (last !== undefined && last >= source.horizon.from && last >= (from ?? ''))
      staff.push({ ...entry, to: last });
    // Kept until their shifts are handed on, so that the roster can still be read.
    else if (rostered.has(entry.id)) staff.push({ ...rest, to: dateOf(dayOf(source.horizon.from) - 1) });
  }
  return staff;
}

/** For someone who has been removed: today if their shift has started, else yesterday. */
function lastDayWorked(situation: Situation, { source, assignments }: StoredRoster, id: string): string {
  const today = todayIn(situation);
  const held = assignments.find(({ employee, date }) => employee === id && date === today);
  const ward = source.wards.find((ward) => ward.id === held?.ward);
  const shift = source.shifts.find(({ code }) => code === held?.shift);
  const start =
    ward && shift && startOf({ calendar: new Calendar(source) }, postOf(ward, shift), dayOf(today));
  return start !== undefined && start <= situation.now ? today : dateOf(dayOf(today) - 1);
}
