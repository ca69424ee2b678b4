import { daysOf } from '../calendar/days.ts';
import type { Post } from '../instance/instance.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import type { ShiftInWard } from '../roster.ts';

const isMatch = ({ shift, ward }: Partial<ShiftInWard>, post: Post | undefined): boolean =>
  post !== undefined &&
  (shift ?? post.shift.code) === post.shift.code &&
  (ward ?? post.ward.id) === post.ward.id;

export function lock(row: RowBuilder): void {
  for (const lock of row.employee.locks) {
    row.ban('lock', lock.day, (post) => isMatch(lock, post) !== (lock.kind === 'must'));
  }
}

export function preference(row: RowBuilder): void {
  for (const wish of row.employee.preferences) {
    row.charge('preference', wish.day, (post) => isMatch(wish, post) !== (wish.kind === 'want'), wish.weight);
  }
}

export function stability(row: RowBuilder): void {
  if (!row.instance.recalculation) return;
  for (const day of daysOf(row.free)) {
    const before = row.employee.previous.get(day);
    row.charge('stability', day, (post) => (post === before ? 0 : Number(!!before) + Number(!!post)));
  }
}
