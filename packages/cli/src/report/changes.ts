import {
  type Change,
  type Day,
  dayOf,
  groupBy,
  type Instance,
  monthOf,
  type Report,
  type ShiftInWard,
  type Ward,
  weekdayOf,
} from '@turnario/roster';
import { alignLeft, widest, wrap } from '../terminal/text.ts';
import { titled } from './findings.ts';
import type { View } from './view.ts';

/** Tells whether a ward has a change or a breach, of its own staff or on its own shifts, in a day's month. */
export function wardMonthsTouched(
  { changes = [], violations }: Report,
  instance: Instance,
): (ward: Ward, day: Day) => boolean {
  const keyOf = (ward: string, day: Day): string => `${monthOf(day).from} ${ward}`;
  const touched = new Set<string>();
  const touch = (date: string, employee = '', ...wards: (string | undefined)[]): void => {
    for (const ward of [instance.employee(employee)?.ward.id, ...wards])
      if (ward !== undefined) touched.add(keyOf(ward, dayOf(date)));
  };
  for (const { date, employee, before, after } of changes) touch(date, employee, before?.ward, after?.ward);
  for (const { date, employee, ward } of violations) touch(date, employee, ward);
  return (ward, day) => touched.has(keyOf(ward.id, day));
}

/** Whom to tell, and what: each person's changed days, with the old shift and the new. */
export function changeLines(changes: readonly Change[], view: View): string[] {
  const { instance, text, words, colours, width } = view;
  if (changes.length === 0) return wrap(text.nothingChanges, width);
  const wards = new Map(instance.source.wards.map((ward) => [ward.id, ward]));
  const dayName = (date: string): string => `${text.weekdays[weekdayOf(dayOf(date))]} ${words.date(date)}`;
  const dateWidth = widest(changes.map(({ date }) => dayName(date)));

  const changesOf = groupBy(changes, ({ employee }) => employee);
  const lines = [...changesOf].flatMap(([id, own]) => {
    const employee = instance.employee(id);
    const named = ({ shift, ward }: ShiftInWard): string =>
      ward === employee?.ward.id ? shift : text.inWard(shift, words.ward(wards.get(ward) ?? { id: ward }));
    const heading = `${employee?.name ?? id} · ${employee ? words.ward(employee.ward) : text.formerStaff}`;
    return [
      ...wrap(heading, width).map(colours.bold),
      ...own.flatMap(({ date, before, after }) => {
        const off = employee?.absentDays.has(dayOf(date)) ? text.states.F : text.noShift;
        const change = `${before ? named(before) : text.noShift} → ${after ? named(after) : off}`;
        return wrap(change, width, `  ${alignLeft(dayName(date), dateWidth)}  `);
      }),
    ];
  });
  return titled(
    text.changesByPerson,
    [...lines, ...wrap(text.changed(changes.length, changesOf.size), width)],
    view,
  );
}
