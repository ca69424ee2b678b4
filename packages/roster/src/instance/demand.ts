import type { Calendar } from '../calendar/calendar.ts';
import { type Day, dayOf, weekdayOf } from '../calendar/days.ts';
import type { Case, DemandEntry } from '../case/schema.ts';
import { groupBy, remember } from '../collections.ts';
import { WEEKDAYS } from '../names.ts';
import type { DemandLine, Employee, Instance, Post } from './instance.ts';
import { isOn } from './limits.ts';

export const DEFAULT_OVERSTAFF_CAP = 1;

interface Entry extends DemandEntry {
  index: number;
  onDays: Set<Day>;
}

/** Lines with the same key ask for the same people, so only the most specific applies to a date. */
export const demandKey = ({ ward, shift, roles, skill }: DemandEntry): string =>
  JSON.stringify([ward, shift, [...new Set(roles)].sort(), skill]);

export const fitsLine = (employee: Employee, line: DemandLine): boolean =>
  line.roles.includes(employee.role.id) && (line.skill === undefined || employee.skills.includes(line.skill));

export function demandOf(source: Case, calendar: Calendar): Instance['demand'] {
  const entries = source.demand.map((entry, index) => ({
    ...entry,
    index,
    onDays: new Set(entry.dates?.map(dayOf)),
  }));
  const byWard = groupBy(entries, (entry) => entry.ward);
  const byPost = new Map<Post, (day: Day) => DemandLine[]>();

  const linesAt = (post: Post): ((day: Day) => DemandLine[]) => {
    const here = (byWard.get(post.ward.id) ?? []).filter((entry) => entry.shift === post.shift.code);
    const rivals = [...groupBy(here, demandKey).values()];
    const overstaffCap = post.ward.overstaffCap ?? source.overstaffCap ?? DEFAULT_OVERSTAFF_CAP;
    const rules = post.ward.rules?.switchedOff ? post.ward.rules : source.rules;
    const byDay = new Map<Day, DemandLine[]>();
    const lines = (day: Day): DemandLine[] => {
      const applying = rivals.flatMap((group) => mostSpecific(group, day, calendar) ?? []);
      return applying.map((entry) => {
        const { index, roles, skill, min: wanted, underWeight, overWeight = 0 } = entry;
        const cap = capOf(entry, applying, overstaffCap);
        return {
          index,
          roles,
          skill,
          wanted,
          min: underWeight === undefined && isOn('coverage', rules) ? wanted : 0,
          cap: isOn('overstaffing', rules) ? cap : Infinity,
          isOpen: cap > 0,
          underWeight: underWeight ?? 0,
          overWeight,
        };
      });
    };
    return (day) => remember(byDay, day, () => lines(day));
  };
  return (post, day) => remember(byPost, post, () => linesAt(post))(day);
}

function mostSpecific(group: Entry[], day: Day, calendar: Calendar): Entry | undefined {
  const weekday = WEEKDAYS[weekdayOf(day)];
  return (
    group.find((entry) => entry.onDays.has(day)) ??
    group.find((entry) => entry.days?.includes('holiday') && calendar.isHoliday(day)) ??
    group.find((entry) => entry.days?.some((name) => name === weekday)) ??
    group.find((entry) => !entry.days && !entry.dates)
  );
}

function capOf(entry: Entry, applying: Entry[], overstaffCap: number): number {
  if (entry.max !== undefined) return entry.max;
  const isPartOf = (other: Entry): boolean =>
    other.skill === undefined &&
    entry.roles.every((role) => other.roles.includes(role)) &&
    other.roles.some((role) => !entry.roles.includes(role));
  if (entry.overWeight !== undefined || entry.skill !== undefined || applying.some(isPartOf)) return Infinity;
  return entry.min === 0 && entry.underWeight === undefined ? 0 : entry.min + overstaffCap;
}
