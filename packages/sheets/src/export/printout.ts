import {
  type CoverageRow,
  type Day,
  EXPORTS,
  groupBy,
  type Headcount,
  OFF_STATES,
  type PersonDay,
  type PersonRow,
  REPORT,
  type ShiftKind,
  timeOf,
  type Ward,
  type WardMonth,
  weekdayOf,
  words,
} from '@turnario/roster';
import { AT_LEAST, literal, TITLE_SEPARATOR, wardLabels } from '../grid/notation.ts';
import type { Selection } from './selection.ts';

export type Tone = ShiftKind | 'absence' | 'plain' | 'breach';

/** Ink, paper, and paper on a weekend or holiday. Light and dark tell them apart without colour. */
export const TONES: Record<Tone, { ink: string; paper: string; shaded: string; isBold: boolean }> = {
  morning: { ink: '1A1A1A', paper: 'FFF6D1', shaded: 'E3D498', isBold: true },
  afternoon: { ink: '1A1A1A', paper: 'DCECFA', shaded: 'AFC8DE', isBold: true },
  night: { ink: 'FFFFFF', paper: '44527A', shaded: '252E4A', isBold: true },
  absence: { ink: '1A1A1A', paper: 'E2F2DF', shaded: 'BBD1B7', isBold: false },
  plain: { ink: '4A4A4A', paper: 'FFFFFF', shaded: 'D9D9D9', isBold: false },
  breach: { ink: 'FFFFFF', paper: 'A8200D', shaded: 'A8200D', isBold: true },
};

export interface Mark {
  value: string | number;
  /** `@WARD`, to go under the code of a shift in another ward. */
  away?: string;
  tone: Tone;
}

export interface Line {
  label: string;
  id?: string;
  days: Mark[];
  /** Hours, hours due and balance in minutes, then nights and weekend shifts. */
  totals?: [number, number, number, number, number];
  /** Takes the place of the totals. */
  note?: string;
}

/** One month of one ward, worded and ready to be drawn on a sheet or a page. */
export interface Printout {
  ward: string;
  title: string;
  days: { day: Day; weekday: string; isShaded: boolean }[];
  totals: string[];
  sections: { title: string; lines: Line[] }[];
  /** Groups of entries, each group to start on a new line. */
  legend: string[][];
}

export function printoutsOf(selection: Selection): Printout[] {
  const { view, wards, instance, only } = selection;
  const labels = wardLabels(instance.source.wards);
  const all = wards.flatMap((ward) =>
    view.months.map((_, month) => printoutOf(view.wardMonth(ward, month), labels, selection)),
  );
  const filled = all.filter(({ sections }) => sections.length > 0);
  // One person's own rows already name the other wards that they work in.
  const home =
    only.employee === undefined ? undefined : labels.get(instance.employee(only.employee)!.ward.id);
  const shown = filled.filter(({ ward }) => only.ward !== undefined || ward === (home ?? ward));
  return shown.length > 0 ? shown : all.slice(0, 1);
}

function printoutOf(sheet: WardMonth, labels: Map<string, string>, selection: Selection): Printout {
  const { instance, language, only } = selection;
  const [say, report, word] = [EXPORTS[language], REPORT[language], words(language)];
  const shown = <Row extends PersonRow>(rows: Row[]): Row[] =>
    rows.filter((row) => selection.shows(row.employee));
  const byRole = groupBy(shown(sheet.staff), ({ employee }) => employee.role.id);
  const teams = instance.source.roles.map((role) => ({
    title: word.role(role),
    lines: (byRole.get(role.id) ?? []).map((row): Line => {
      const { paidMinutes, creditMinutes, dueMinutes, balanceMinutes } = row.totals;
      return {
        ...personLine(row, sheet.ward, selection),
        totals: [paidMinutes + creditMinutes, dueMinutes, balanceMinutes, row.nights, row.weekends],
      };
    }),
  }));
  const guests = shown(sheet.guests).map((row) => ({
    ...personLine(row, sheet.ward, selection),
    note: labels.get(row.employee.ward.id),
  }));
  const coverage =
    only.employee === undefined ? sheet.coverage.map((row) => coverageLine(row, selection)) : [];
  const ward = labels.get(sheet.ward.id)!;
  const { hours, due, balance, nights, weekends } = report.totals;
  return {
    ward,
    title: ward + TITLE_SEPARATOR + word.month(sheet.days[0]!),
    days: sheet.days.map((day) => ({
      day,
      weekday: report.weekdays[weekdayOf(day)]!,
      isShaded: instance.calendar.isWeekend(day),
    })),
    totals: [hours, due, balance, nights, weekends],
    sections: [
      ...teams,
      { title: say.guests, lines: guests },
      { title: say.coverage, lines: coverage },
    ].filter(({ lines }) => lines.length > 0),
    legend: legendOf(sheet, shown(sheet.staff), selection),
  };
}

const toneOf = ({ posts, off }: PersonDay): Tone =>
  posts.length > 1 ? 'breach' : (posts[0]?.kind ?? (off === 'F' ? 'absence' : 'plain'));

function dayMark(day: PersonDay, ward: Ward, selection: Selection): Mark {
  const text = selection.textOf(day, ward);
  const isAway = day.posts.some((post) => post.ward.id !== ward.id);
  const [, value = text, away] = (isAway && /^([^"+@]+)(@[^"+@]+)$/.exec(text)) || [];
  return { value, away, tone: toneOf(day) };
}

const personLine = ({ employee, days }: PersonRow, ward: Ward, selection: Selection): Line => ({
  label: employee.name,
  id: literal(employee.id),
  days: days.map((day) => dayMark(day, ward, selection)),
});

const BREACH_MARKS = { short: '!', over: '+' };

function countMark(count: Headcount | undefined): Mark {
  if (count?.verdict === 'below') return { value: `${count.present}${BREACH_MARKS.short}`, tone: 'plain' };
  if (count?.verdict !== 'short' && count?.verdict !== 'over')
    return { value: count?.present ?? '', tone: 'plain' };
  return { value: `${count.present}${BREACH_MARKS[count.verdict]}`, tone: 'breach' };
}

function coverageLine(
  { post, roles, skill, minimum, days }: CoverageRow,
  { instance, language }: Selection,
): Line {
  const word = words(language);
  const who = word.either(
    instance.source.roles.filter(({ id }) => roles.includes(id)).map((role) => word.role(role)),
  );
  return {
    label: `${post.shift.code} ${AT_LEAST} ${minimum}  ${who}${skill === undefined ? '' : ` (${skill})`}`,
    days: days.map(countMark),
  };
}

function legendOf(sheet: WardMonth, staff: PersonRow[], selection: Selection): string[][] {
  const { instance, language, codes } = selection;
  const [say, word] = [EXPORTS[language], words(language)];
  const days = staff.flatMap((row) => row.days);
  const away = new Set(days.flatMap(({ posts }) => posts.filter(({ ward }) => ward.id !== sheet.ward.id)));
  const shifts = [...sheet.posts, ...away].map((post) => {
    const text = selection.textOf({ posts: [post] }, sheet.ward);
    const place = away.has(post) ? `, ${word.ward(post.ward)}` : '';
    return `${text}: ${`${post.shift.name ?? ''} ${timeOf(post.start)}–${timeOf(post.end)}`.trim()}${place}`;
  });
  const verdicts = new Set(sheet.coverage.flatMap((row) => row.days.map((count) => count?.verdict)));
  if (verdicts.has('below')) verdicts.add('short');
  const holidays = sheet.days.filter((day) => instance.calendar.isHoliday(day)).map((day) => word.date(day));
  return [
    [
      ...shifts,
      ...OFF_STATES.map((state) => `${codes.write([{ state }])}: ${REPORT[language].states[state]}`),
    ],
    [
      say.shaded,
      ...(holidays.length > 0 ? [`${say.holidays}: ${word.list(holidays)}`] : []),
      ...(['short', 'over'] as const)
        .filter((verdict) => verdicts.has(verdict) && selection.only.employee === undefined)
        .map((verdict) => `${BREACH_MARKS[verdict]} ${say[verdict]}`),
    ],
  ];
}
