import { anyShift, dayShift, type Mark, night, nightCount, not, run } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import type { ShiftKind } from '../names.ts';
import { shortRestMark } from './rest.ts';

const afterNight = (kind: ShiftKind): Mark => ({
  name: `${kind} after night`,
  test: ({ yesterday, today }) => yesterday?.kind === 'night' && today?.kind === kind,
});

export function maxNightsPerWeek(row: RowBuilder): void {
  const { weeks, limits } = row.employee;
  for (const week of weeks) row.sum(nightCount, week).atMost('maxNightsPerWeek', limits.maxNightsPerWeek);
}

export function maxNightsPerMonth(row: RowBuilder): void {
  const { months, limits } = row.employee;
  for (const month of months) {
    row.sum(nightCount, row.upToHorizon(month)).atMost('maxNightsPerMonth', limits.maxNightsPerMonth);
  }
}

export function maxConsecutiveNights(row: RowBuilder): void {
  row.forbid('maxConsecutiveNights', run(night, row.employee.limits.maxConsecutiveNights + 1));
}

export function consecutiveNights(row: RowBuilder): void {
  row.discourage('consecutiveNights', [night, night]);
}

export function nightThenMorning(row: RowBuilder): void {
  row.forbid('nightThenMorning', [afterNight('morning')]);
}

export function nightThenAfternoon(row: RowBuilder): void {
  const [afternoon, short] = [afterNight('afternoon'), shortRestMark(row)];
  const name = `${afternoon.name}, no ${short.name}`;
  row.discourage('nightThenAfternoon', [{ name, test: (day) => afternoon.test(day) && !short.test(day) }]);
}

export function restAfterNights(row: RowBuilder): void {
  row.forbid('restAfterNights', [night, night, dayShift]);
  row.forbid('restAfterNights', [night, night, not(night), anyShift]);
}

export function restAfterNightAfternoon(row: RowBuilder): void {
  row.forbid('restAfterNightAfternoon', [afterNight('afternoon'), anyShift]);
}

export function singleNightRecovery(row: RowBuilder): void {
  row.discourage('singleNightRecovery', [not(night), night, dayShift]);
  row.discourage('singleNightRecovery', [not(night), night, not(anyShift), anyShift]);
}
