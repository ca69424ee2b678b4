import type { Span } from '../calendar/calendar.ts';
import { type Day, type Period, within } from '../calendar/days.ts';
import { groupBy } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { toMinutes } from '../instance/limits.ts';
import { paidMinutes } from '../instance/posts.ts';
import type { ShiftKind } from '../names.ts';

export interface DatedPost {
  day: Day;
  post: Post;
}

export interface Worked extends DatedPost, Span {
  paidMinutes: number;
}

const NO_SHIFTS: readonly Worked[] = [];

/** One person's days: the roster inside the horizon, and history on either side. */
export class Timeline {
  /** The horizon's shifts, in the order that they start. */
  readonly shifts: readonly Worked[];
  private readonly byDay: Map<Day, readonly Worked[]>;
  private fixedOnly: Timeline | undefined;

  constructor(
    readonly instance: Instance,
    readonly employee: Employee,
    shifts: readonly DatedPost[],
  ) {
    this.shifts = shifts.map(({ day, post }) => this.worked(day, post)).sort((a, b) => a.start - b.start);
    this.byDay = groupBy(this.shifts, ({ day }) => day);
  }

  /** The same person with every free day off. What this already breaks is not the plan's doing. */
  get fixed(): Timeline {
    this.fixedOnly ??= new Timeline(
      this.instance,
      this.employee,
      this.shifts.filter(({ day }) => !this.isFree(day)),
    );
    return this.fixedOnly;
  }

  isFree(day: Day): boolean {
    return this.instance.firstFree <= day && day <= this.instance.horizon.to;
  }

  /** More than one only in an illegal roster. */
  on(day: Day): readonly Worked[] {
    let shifts = this.byDay.get(day);
    if (!shifts) {
      const post = within(this.instance.horizon, day) ? undefined : this.employee.history.get(day);
      this.byDay.set(day, (shifts = post ? [this.worked(day, post)] : NO_SHIFTS));
    }
    return shifts;
  }

  postsOn(day: Day): Post[] {
    return this.on(day).map(({ post }) => post);
  }

  works(day: Day): boolean {
    return this.on(day).length > 0;
  }

  has(kind: ShiftKind, day: Day): boolean {
    for (const { post } of this.on(day)) if (post.kind === kind) return true;
    return false;
  }

  /** The shift's code, or F, SN or R. */
  state(day: Day): string {
    return this.on(day)[0]?.post.shift.code ?? this.offState(day);
  }

  restDaysIn({ from, to }: Period): number {
    let count = 0;
    for (let day = from; day <= to; day++) if (!this.works(day) && this.offState(day) !== 'SN') count++;
    return count;
  }

  /** Minutes from the end of yesterday's shift to the start of this day's; infinite without both. */
  restBefore(day: Day): number {
    const first = this.on(day)[0];
    let rest = Infinity;
    if (first) for (const { end } of this.on(day - 1)) rest = Math.min(rest, first.start - end);
    return rest;
  }

  hasShortRest(day: Day): boolean {
    return this.restBefore(day) < toMinutes(this.employee.limits.minRestHours);
  }

  private offState(day: Day): 'F' | 'SN' | 'R' {
    if (this.employee.absentDays.has(day)) return 'F';
    return this.has('night', day - 1) ? 'SN' : 'R';
  }

  private worked(day: Day, post: Post): Worked {
    const { calendar } = this.instance;
    const { start, end } = calendar.span(day, post);
    return { day, post, start, end, paidMinutes: paidMinutes(calendar, post, day) };
  }
}
