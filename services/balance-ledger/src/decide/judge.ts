import type { proto } from '@turnario/platform';
import {
  asLanguage,
  type Assignment,
  type Case,
  checkRoster,
  dayOf,
  type Instance,
  type Language,
  paidMinutes,
  parseCase,
  type Report,
  resolveCase,
  timeOf,
  withPrevious,
  words,
} from '@turnario/roster';
import {
  type DatedShift,
  dayKey,
  differences,
  hasStarted,
  inOrder,
  isHitByAbsence,
  isOnAbsentDay,
  isPlaceable,
} from './shifts.ts';
import type { Judged, Retired, Situation } from './situation.ts';

/** A roster as it would be stored, and the checker's report on it. */
export interface Verdict {
  assignments: Assignment[];
  retired: Retired[];
  report: Report;
}

export const languageOf = (monthCase?: proto.MonthCase): Language =>
  asLanguage(monthCase?.settings?.language) ?? 'en';

/** Judges a month's rosters by one case, which may lack people, shifts and wards that they name. */
export class Judge {
  readonly instance: Instance;
  readonly language: Language;
  private earlier: Instance | undefined;

  /** Throws an `InputError` if the case is not valid. */
  constructor(
    readonly situation: Situation,
    readonly monthCase: proto.MonthCase,
  ) {
    this.language = languageOf(monthCase);
    this.instance = resolveCase(parseCase(JSON.parse(monthCase.json), this.language));
  }

  placeable(assignments: readonly Assignment[]): Assignment[] {
    return assignments.filter((assignment) => isPlaceable(this.instance, assignment));
  }

  /** The roster less the shifts of those absent. A past day loses a shift only to a whole day of absence. */
  withoutAbsent(assignments: readonly Assignment[]): Assignment[] {
    const { firstFree } = this.monthCase;
    return assignments.filter(
      (each) => !(each.date < firstFree ? isOnAbsentDay : isHitByAbsence)(this.instance, each),
    );
  }

  /** What the case can place, and the published shifts that it cannot but that have been worked. */
  withRecord(assignments: readonly Assignment[]): Assignment[] {
    const { published, now } = this.situation;
    const placed = this.placeable(assignments);
    const taken = new Set(placed.map(dayKey));
    const worked = (published?.assignments ?? []).filter(
      (each) =>
        !isPlaceable(this.instance, each) &&
        !taken.has(dayKey(each)) &&
        !isOnAbsentDay(this.instance, each) &&
        hasStarted(this.caseWith(each), each, now),
    );
    return inOrder([...placed, ...worked]);
  }

  /** The case as a recalculation of `previous`, if the month is published. */
  against(previous: readonly Assignment[] | undefined, from = this.monthCase.firstFree): Instance {
    if (!previous) return this.instance;
    const usable = previous.filter((each) => each.date >= from || isPlaceable(this.instance, each));
    return withPrevious(this.instance, usable, from, this.language);
  }

  /** With `isRecord`, the roster's past days are what happened, so they may differ from those published. */
  verdictOn(roster: readonly Assignment[], isRecord = false): Verdict {
    const assignments = this.withRecord(roster);
    const isPast = ({ date }: Assignment): boolean => date < this.monthCase.firstFree;
    const published = this.situation.published?.assignments;
    const previous =
      published && isRecord
        ? [...assignments.filter(isPast), ...published.filter((each) => !isPast(each))]
        : published;
    return {
      assignments,
      retired: assignments.flatMap((each) => this.retired(each) ?? []),
      report: checkRoster(this.against(previous), this.placeable(assignments), this.language),
    };
  }

  changes(from: Judged, to: readonly Assignment[]): proto.Change[] {
    return differences(from.assignments, to).map(({ employee, date, before, after }) => ({
      employee,
      date,
      ...(before && { before: this.timesOf(before) }),
      ...(after && { after: this.timesOf(after) }),
    }));
  }

  timesOf(dated: DatedShift): proto.ShiftTimes {
    const { shift, ward } = dated;
    const post = this.caseWith(dated).post(ward, shift);
    const say = words(this.language);
    return {
      shift,
      ward,
      shiftName: post ? say.shift(post.shift) : shift,
      wardName: post ? say.ward(post.ward) : ward,
      start: post ? timeOf(post.start) : '',
      end: post ? timeOf(post.end) : '',
    };
  }

  /** This case, or for a shift that it has lost, the one that the roster was last judged by. */
  private caseWith({ shift, ward }: DatedShift): Instance {
    const last = this.situation.published ?? this.situation.draft;
    if (!last || this.instance.post(ward, shift)) return this.instance;
    return (this.earlier ??= resolveCase(JSON.parse(last.caseJson) as Case));
  }

  private retired(assignment: Assignment): Retired | undefined {
    const { date, shift, ward } = assignment;
    if (this.instance.post(ward, shift)) return undefined;
    const known = this.situation.published?.retired.find((each) => dayKey(each) === dayKey(assignment));
    if (known) return known;
    const earlier = this.caseWith(assignment);
    const post = earlier.post(ward, shift);
    return (
      post && {
        ...assignment,
        workedMinutes: paidMinutes(earlier.calendar, post, dayOf(date)),
        nights: Number(post.kind === 'night'),
        weekends: Number(earlier.calendar.isWeekend(dayOf(date))),
      }
    );
  }
}
