import { type Calendar, clockSpan } from '../calendar/calendar.ts';
import { type Day, MINUTES_PER_DAY } from '../calendar/days.ts';
import type { Role, Shift, Ward } from '../case/schema.ts';
import { sumOf } from '../collections.ts';
import type { ShiftKind } from '../names.ts';
import type { Post } from './instance.ts';

export function kindOf(shift: Shift): ShiftKind {
  if (shift.kind) return shift.kind;
  const { start, end } = clockSpan(shift.start, shift.end);
  if (end > MINUTES_PER_DAY) return 'night';
  return start < MINUTES_PER_DAY / 2 ? 'morning' : 'afternoon';
}

export function postOf(ward: Ward, shift: Shift): Post {
  const override =
    ward.shifts && Object.hasOwn(ward.shifts, shift.code) ? ward.shifts[shift.code] : undefined;
  return {
    ward,
    shift,
    kind: kindOf(shift),
    ...clockSpan(override?.start ?? shift.start, override?.end ?? shift.end),
    breakMinutes: override?.breakMinutes ?? shift.breakMinutes ?? 0,
    enabled: override?.enabled !== false && (shift.wards?.includes(ward.id) ?? true),
  };
}

export const paidFor = (post: Post, elapsedMinutes: number): number =>
  Math.max(0, elapsedMinutes - post.breakMinutes);

export function paidMinutes(calendar: Calendar, post: Post, day: Day): number {
  const { start, end } = calendar.span(day, post);
  return paidFor(post, end - start);
}

export const roleMayWork = (role: Role, shift: Shift): boolean => role.shifts?.includes(shift.code) ?? true;

export function meanShiftMinutes(role: Role, shifts: readonly Shift[]): number {
  const worked = shifts.filter((shift) => roleMayWork(role, shift));
  const total = sumOf(worked, (shift) => {
    const { start, end } = clockSpan(shift.start, shift.end);
    return end - start - (shift.breakMinutes ?? 0);
  });
  return total / worked.length;
}
