import { type Day, daysOf, monthsOf, overlapOf, within } from '../calendar/days.ts';
import type { Ward } from '../case/schema.ts';
import type { Report } from '../check/report.ts';
import { statesOf } from '../check/states.ts';
import { groupBy, remember } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import type { Assignment } from '../roster.ts';
import { coverageOf, type CoverageRow } from './coverage.ts';
import { type MonthTotals, monthTotalsOf } from './hours.ts';
import { Shifts } from './shifts.ts';

/** The day's shifts; or else SN, R or F, and nothing outside the contract. An absence has no reason here. */
export interface PersonDay {
  posts: readonly Post[];
  off?: string;
}

export interface PersonRow {
  employee: Employee;
  days: PersonDay[];
}

export interface StaffRow extends PersonRow {
  totals: MonthTotals;
  /** Among these days: night shifts, and shifts on weekends and holidays. */
  nights: number;
  weekends: number;
}

/** One month of one ward, as it is pinned to the wall. */
export interface WardMonth {
  ward: Ward;
  days: Day[];
  /** The shifts that the ward runs. */
  posts: Post[];
  staff: StaffRow[];
  /** People of other wards, with only the shifts that they work here. */
  guests: PersonRow[];
  coverage: CoverageRow[];
}

/** A checked roster as people read it, whatever it is then drawn on. */
export class RosterView {
  /** The horizon's days, month by month. */
  readonly months: Day[][];
  readonly shifts: Shifts;
  private readonly states: Map<string, string[]>;
  private readonly people: Map<string, Report['people'][number]>;
  private readonly staffOf: Map<string, Employee[]>;
  private readonly postsOf: Map<string, Post[]>;
  private readonly totals = new Map<Employee, MonthTotals[]>();

  constructor(
    readonly instance: Instance,
    assignments: readonly Assignment[],
    readonly report: Report,
  ) {
    this.months = monthsOf(instance.horizon).map((month) => daysOf(overlapOf(month, instance.horizon)));
    this.shifts = new Shifts(instance, assignments);
    this.states = statesOf(instance, assignments);
    this.people = new Map(report.people.map((person) => [person.employee, person]));
    this.staffOf = groupBy(instance.staff, ({ ward }) => ward.id);
    this.postsOf = groupBy(instance.posts, ({ ward }) => ward.id);
  }

  totalsOf(employee: Employee): MonthTotals[] {
    return remember(this.totals, employee, () =>
      monthTotalsOf(this.instance, employee, this.people.get(employee.id)!, this.shifts),
    );
  }

  /** `month` is a position in `months`. */
  staffRow(employee: Employee, month: number): StaffRow {
    const { calendar, horizon } = this.instance;
    const states = this.states.get(employee.id)!;
    let [nights, weekends] = [0, 0];
    const days = this.months[month]!.map((day): PersonDay => {
      const posts = this.shifts.of(employee, day);
      nights += posts.filter(({ kind }) => kind === 'night').length;
      if (calendar.isWeekend(day)) weekends += posts.length;
      const isOff = posts.length === 0 && within(employee.contract, day);
      return { posts, off: isOff ? states[day - horizon.from] : undefined };
    });
    return { employee, days, totals: this.totalsOf(employee)[month]!, nights, weekends };
  }

  wardMonth(ward: Ward, month: number): WardMonth {
    const { instance, shifts } = this;
    const days = this.months[month]!;
    const all = this.postsOf.get(ward.id) ?? [];
    const posts = all.filter(({ enabled }) => enabled);
    const onDuty = new Set(all.flatMap((post) => days.flatMap((day) => shifts.onDuty(post, day))));
    const here = (employee: Employee, day: Day): PersonDay => ({
      posts: shifts.of(employee, day).filter((post) => post.ward.id === ward.id),
    });
    return {
      ward,
      days,
      posts,
      staff: (this.staffOf.get(ward.id) ?? []).map((employee) => this.staffRow(employee, month)),
      guests: instance.staff
        .filter((employee) => onDuty.has(employee) && employee.ward.id !== ward.id)
        .map((employee) => ({ employee, days: days.map((day) => here(employee, day)) })),
      coverage: posts.flatMap((post) => coverageOf(instance, post, days, shifts)),
    };
  }
}
