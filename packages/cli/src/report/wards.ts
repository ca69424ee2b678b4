import {
  type Assignment,
  dateOf,
  type Day,
  daysOf,
  type Employee,
  groupBy,
  monthsOf,
  overlapOf,
  type PersonReport,
  type Post,
  type Report,
  statesOf,
  sumOf,
  utcMidnight,
  type Ward,
  weekdayOf,
  within,
} from '@turnario/roster';
import { printable, wrap } from '../terminal/text.ts';
import { wardMonthsTouched } from './changes.ts';
import { demandRows } from './demand-rows.ts';
import { type Cell, drawGrid, type Group, type Row } from './grid.ts';
import { legend } from './legend.ts';
import { MARKS, offPaint, shiftPaint } from './marks.ts';
import { Shifts } from './shifts.ts';
import { sections, type View } from './view.ts';

/** One month of one ward. */
interface Sheet {
  ward: Ward;
  staff: Employee[];
  posts: Post[];
  /** The month's place among those that the horizon touches. */
  month: number;
  days: Day[];
  shifts: Shifts;
  states: Map<string, string[]>;
  people: Map<string, PersonReport>;
  /** By employee id, the dates that differ from the previous roster. */
  changed: Map<string, string[]>;
}

/** A grid for each ward and month; in a recalculation, only for those with something to see. */
export function wardGrids(assignments: readonly Assignment[], report: Report, view: View): string[] {
  const { instance } = view;
  const changesOf = groupBy(report.changes ?? [], ({ employee }) => employee);
  const isShown = instance.recalculation ? wardMonthsTouched(report, instance) : () => true;
  const roster = {
    shifts: new Shifts(instance, assignments),
    states: statesOf(instance, assignments),
    people: new Map(report.people.map((person) => [person.employee, person])),
    changed: new Map([...changesOf].map(([id, own]) => [id, own.map(({ date }) => date)])),
  };
  const months = monthsOf(instance.horizon).map((month) => daysOf(overlapOf(month, instance.horizon)));
  const staffOf = groupBy(instance.staff, ({ ward }) => ward.id);
  const postsOf = groupBy(instance.posts, ({ ward }) => ward.id);
  return sections(
    instance.source.wards.flatMap((ward) => {
      const staff = staffOf.get(ward.id) ?? [];
      const posts = postsOf.get(ward.id)?.filter(({ enabled }) => enabled) ?? [];
      return months.map((days, month) =>
        isShown(ward, days[0]!) ? drawSheet({ ward, staff, posts, month, days, ...roster }, view) : [],
      );
    }),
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
    ...sheet.staff.flatMap((employee) => loansOf(employee, sheet, view)),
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
    ...sheet.staff.map((employee) => ({ roles: [employee.role.id], ...personRow(employee, sheet, view) })),
    ...sheet.posts.flatMap((post) => demandRows(post, sheet.days, sheet.shifts, view)),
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

function personRow(employee: Employee, sheet: Sheet, view: View): Row {
  const { days, month, shifts, states, people, changed } = sheet;
  const { instance, colours } = view;
  const cellOn = (day: Day): Cell => {
    const post = shifts.of(employee, day);
    if (post) {
      const mark = post.ward.id === employee.ward.id ? undefined : MARKS.otherWard;
      return { text: printable(post.shift.code), mark, paint: shiftPaint(colours, post.kind) };
    }
    const state = states.get(employee.id)![day - instance.horizon.from]!;
    return within(employee.contract, day) ? { text: state, paint: offPaint(colours, state) } : { text: '' };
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
  const { months, openingBalanceMinutes } = people.get(employee.id)!;
  const { paidMinutes, creditMinutes, dueMinutes } = months[month]!;
  const balance = openingBalanceMinutes + sumOf(months.slice(0, month + 1), (each) => each.changeMinutes);
  const worked = days.filter((day) => shifts.of(employee, day));
  return {
    label: ` ${printable(employee.name)}`,
    days: days.map(markedCellOn),
    totals: [
      clock(paidMinutes + creditMinutes),
      clock(dueMinutes),
      (balance >= 0.5 ? '+' : '') + clock(balance),
      String(worked.filter((day) => shifts.of(employee, day)?.kind === 'night').length),
      String(worked.filter((day) => instance.calendar.isWeekend(day)).length),
    ],
  };
}

/** Minutes as "156:00", which lines up in a column. */
function clock(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const sign = minutes < 0 && whole > 0 ? '−' : '';
  return `${sign}${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** Where the shifts marked as in another ward are. */
function loansOf(employee: Employee, { days, shifts }: Sheet, { text, words, width }: View): string[] {
  const loans = days.flatMap((day) => {
    const post = shifts.of(employee, day);
    if (!post || post.ward.id === employee.ward.id) return [];
    return text.lent(post.shift.code, words.ward(post.ward), words.on(day));
  });
  return loans.length > 0 ? wrap(`${employee.name}: ${loans.join(', ')}.`, width, `${MARKS.otherWard} `) : [];
}
