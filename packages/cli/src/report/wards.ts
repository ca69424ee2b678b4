import {
  type Assignment,
  clockHours,
  dateOf,
  type Day,
  groupBy,
  type PersonRow,
  type Report,
  RosterView,
  type StaffRow,
  utcMidnight,
  type WardMonth,
  weekdayOf,
} from '@turnario/roster';
import { printable, wrap } from '../terminal/text.ts';
import { wardMonthsTouched } from './changes.ts';
import { demandRow } from './demand-rows.ts';
import { type Cell, drawGrid, type Group, type Row } from './grid.ts';
import { legend } from './legend.ts';
import { MARKS, offPaint, shiftPaint } from './marks.ts';
import { sections, type View } from './view.ts';

interface Sheet extends WardMonth {
  /** By employee id, the dates that differ from the previous roster. */
  changed: Map<string, string[]>;
}

/** A grid for each ward and month; in a recalculation, only for those with something to see. */
export function wardGrids(assignments: readonly Assignment[], report: Report, view: View): string[] {
  const { instance } = view;
  const changesOf = groupBy(report.changes ?? [], ({ employee }) => employee);
  const isShown = instance.recalculation ? wardMonthsTouched(report, instance) : () => true;
  const roster = new RosterView(instance, assignments, report);
  const changed = new Map([...changesOf].map(([id, own]) => [id, own.map(({ date }) => date)]));
  return sections(
    instance.source.wards.flatMap((ward) =>
      roster.months.map((days, month) =>
        isShown(ward, days[0]!) ? drawSheet({ ...roster.wardMonth(ward, month), changed }, view) : [],
      ),
    ),
  );
}

function drawSheet(sheet: Sheet, view: View): string[] {
  const {
    instance: { firstFree, horizon },
    words,
    colours,
    width,
  } = view;
  const groups = groupsOf(sheet, view);
  if (groups.length === 0) return [];
  const header = headerOf(sheet.days, view);
  const hasBorder = firstFree > horizon.from && sheet.days.includes(firstFree);
  const title = wrap(`${words.ward(sheet.ward)} · ${words.month(sheet.days[0]!)}`, width);
  return [
    ...title.map((line) => colours.bold(colours.underline(line))),
    ...drawGrid(header, groups, view, hasBorder ? sheet.days.indexOf(firstFree) : undefined),
    '',
    ...legend(sheet.posts, [...header, ...groups.flatMap(({ rows }) => rows)], hasBorder, view),
    ...sheet.staff.flatMap((row) => loansOf(row, sheet, view)),
  ];
}

function headerOf(days: readonly Day[], { instance: { calendar }, text, colours }: View): Row[] {
  const numbers = days.map((day): Cell => ({
    text: String(utcMidnight(day).getUTCDate()),
    mark: calendar.isHoliday(day) ? MARKS.holiday : undefined,
    paint: calendar.isWeekend(day) ? colours.red : undefined,
  }));
  const weekdays = days.map((day): Cell => {
    const name = text.weekdays[weekdayOf(day)]!;
    return calendar.isWeekend(day)
      ? { text: name.toUpperCase(), paint: colours.red }
      : { text: name, paint: colours.dim };
  });
  const { hours, due, balance, nights, weekends } = text.totals;
  return [
    { label: '', days: numbers },
    { label: '', days: weekdays, totals: [hours, due, balance, nights, weekends], paint: colours.dim },
  ];
}

/** Each role's staff with the demand for that role, then the demand that several roles share. */
function groupsOf(sheet: Sheet, view: View): Group[] {
  const { instance, words } = view;
  const rows = [
    ...sheet.staff.map((row) => ({ roles: [row.employee.role.id], ...personRow(row, sheet, view) })),
    ...sheet.coverage.map((row) => ({ roles: row.roles, ...demandRow(row, view) })),
  ];
  const { roles } = instance.source;
  const placesOf = (ids: readonly string[]): number[] =>
    roles.flatMap(({ id }, i) => (ids.includes(id) ? [i] : []));
  return [...groupBy(rows, (row) => placesOf(row.roles).join()).values()]
    .map((rows) => ({ rows, places: placesOf(rows[0]!.roles) }))
    .sort((a, b) => a.places.length - b.places.length || a.places[0]! - b.places[0]!)
    .map(({ rows, places }) => ({
      rows,
      title: printable(words.either(places.map((i) => words.role(roles[i]!)))),
    }));
}

function personRow(row: StaffRow, { days, changed }: Sheet, { colours }: View): Row {
  const { employee, totals, nights, weekends } = row;
  const cellOn = (day: Day): Cell => {
    const { posts, off } = row.days[day - days[0]!]!;
    const post = posts.at(-1);
    if (post) {
      const mark = post.ward.id === employee.ward.id ? undefined : MARKS.otherWard;
      return { text: printable(post.shift.code), mark, paint: shiftPaint(colours, post.kind) };
    }
    return off ? { text: off, paint: offPaint(colours, off) } : { text: '' };
  };
  const changedDates = new Set(changed.get(employee.id));
  const markedCellOn = (day: Day): Cell => {
    const cell = cellOn(day);
    if (changedDates.size === 0 || !changedDates.has(dateOf(day))) return cell;
    const { text, mark, paint = String } = cell;
    return {
      text,
      mark: mark ? MARKS.changedOtherWard : MARKS.changed,
      paint: (each) => colours.inverse(paint(each)),
    };
  };
  const { paidMinutes, creditMinutes, dueMinutes, balanceMinutes } = totals;
  return {
    label: ` ${printable(employee.name)}`,
    days: days.map(markedCellOn),
    totals: [
      clockHours(paidMinutes + creditMinutes),
      clockHours(dueMinutes),
      (balanceMinutes >= 0.5 ? '+' : '') + clockHours(balanceMinutes),
      String(nights),
      String(weekends),
    ],
  };
}

/** Where the shifts marked as in another ward are. */
function loansOf({ employee, days }: PersonRow, sheet: Sheet, { text, words, width }: View): string[] {
  const loans = days.flatMap(({ posts }, i) =>
    posts
      .filter((post) => post.ward.id !== employee.ward.id)
      .map((post) => text.lent(post.shift.code, words.ward(post.ward), words.on(sheet.days[i]!))),
  );
  return loans.length > 0 ? wrap(`${employee.name}: ${loans.join(', ')}.`, width, `${MARKS.otherWard} `) : [];
}
