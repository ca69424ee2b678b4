import {
  type Calendar,
  checkRoster,
  dateOf,
  type Day,
  daysOf,
  type Language,
  type Post,
  postOf,
  presentFor,
  remember,
  Shifts,
  statesOf,
  timeOf,
  weekdayOf,
  WEEKDAYS,
  words,
} from '@turnario/roster';
import { type Grid, gridSchema } from './grid-schema.ts';
import type { Judged } from './judged.ts';

const SATURDAY = 5;

export const dayView = (calendar: Calendar, day: Day): Grid['days'][number] => ({
  date: dateOf(day),
  weekday: WEEKDAYS[weekdayOf(day)]!,
  weekend: weekdayOf(day) >= SATURDAY,
  holiday: calendar.isHoliday(day),
});

/** All that a month's page shows. */
export function gridOf(roster: Judged, language: Language): Grid {
  const { instance, assignments, vacated } = roster;
  const { source, calendar } = instance;
  const say = words(language);
  const { objective, terms, violations, penalties, people } = checkRoster(instance, assignments, language);
  const shiftOf = ({ shift, kind, start, end, breakMinutes }: Post): Grid['shifts'][number] => ({
    code: shift.code,
    name: say.shift(shift),
    kind,
    start: timeOf(start),
    end: timeOf(end),
    breakMinutes,
  });
  return {
    timezone: calendar.timezone,
    firstFree: dateOf(instance.firstFree),
    days: daysOf(instance.horizon).map((day) => dayView(calendar, day)),
    shifts: source.shifts.map((shift) => shiftOf(postOf({ id: '' }, shift))),
    wards: source.wards.map((ward) => ({
      id: ward.id,
      name: say.ward(ward),
      shifts: instance.posts.filter((post) => post.ward === ward && post.enabled).map(shiftOf),
    })),
    roles: source.roles.map((role) => ({ id: role.id, name: say.role(role) })),
    staff: source.staff.map(({ id, name = id, role, ward, fte = 1, skills = [], from, to }) => ({
      id,
      name,
      role,
      ward,
      fte,
      skills,
      from,
      to,
    })),
    assignments,
    vacated,
    states: [...statesOf(instance, assignments)].map(([employee, days]) => ({ employee, days })),
    coverage: coverageOf(roster),
    objective,
    terms,
    violations,
    penalties,
    // Parsing drops the checker's finer breakdowns, which `penalties` already gives.
    people: gridSchema.shape.people.parse(people),
  };
}

/** Each demand line that applies in the month, against the people on its shift. */
function coverageOf({ instance, assignments }: Judged): Grid['coverage'] {
  const days = daysOf(instance.horizon);
  const shifts = new Shifts(instance, assignments);
  const rows = new Map<number, Grid['coverage'][number]>();
  for (const post of instance.posts) {
    days.forEach((day, nth) => {
      for (const line of instance.demand(post, day)) {
        const { index, roles, skill, min, cap, wanted } = line;
        const row = remember(rows, index, () => ({
          line: index,
          ward: post.ward.id,
          shift: post.shift.code,
          roles: [...roles],
          skill,
          days: days.map(() => null),
        }));
        const present = presentFor(line, post, day, shifts);
        row.days[nth] = {
          present,
          min,
          max: Number.isFinite(cap) ? cap : null,
          ...(wanted !== min && { wanted }),
        };
      }
    });
  }
  return [...rows.values()];
}
