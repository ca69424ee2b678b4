import type { AbsenceView, LockView, PreferenceView, RosterView } from '@turnario/intake/shapes';
import { groupBy, type HardRule, type Term } from '@turnario/roster/pages';

export type Person = RosterView['staff'][number];
export type Ward = RosterView['wards'][number];
export type Line = RosterView['coverage'][number];
export type Assignment = RosterView['assignments'][number];
export type Violation = RosterView['violations'][number];
export type Penalty = RosterView['penalties'][number];
export type Post = Pick<Assignment, 'shift' | 'ward'>;
export type DayRequest = LockView | PreferenceView;

export interface Requests {
  absences: AbsenceView[];
  dayRequests: DayRequest[];
}

export const TOTALS = ['hours', 'balance', 'nights', 'weekends'] as const;
export type Total = (typeof TOTALS)[number];

/** A cell of a ward's grid. Its column is a date, a total or `name`. */
export interface Place {
  row: string;
  column: string;
}

export const personRow = (employee: string): string => `person ${employee}`;
export const lineRow = ({ line }: Line): string => `line ${line}`;
export const GAPS_ROW = 'gaps';

/** A column has no space in it, so no two places share a key. */
export const keyOf = ({ row, column }: Place): string => `${column} ${row}`;
const dayKey = ({ employee, date }: { employee: string; date: string }): string =>
  keyOf({ row: personRow(employee), column: date });

export const isLock = ({ kind }: Pick<DayRequest, 'kind'>): boolean => kind === 'must' || kind === 'forbid';
export const isSamePost = (a?: Post, b?: Post): boolean => a?.shift === b?.shift && a?.ward === b?.ward;

const TOTAL_OF: Partial<Record<Term | HardRule, Total>> = {
  maxMonthlyHours: 'hours',
  maxBalanceChange: 'hours',
  minTotalHours: 'hours',
  maxTotalHours: 'hours',
  hoursOver: 'hours',
  hoursUnder: 'hours',
  finalBalance: 'balance',
  nightFairness: 'nights',
  weekendFairness: 'weekends',
};

/** The checker repeats a gap for each person missing. */
export const distinct = (violations: Violation[]): Violation[] => [
  ...new Map(violations.map((violation) => [JSON.stringify(violation), violation])).values(),
];

/** The lines that lack people where that has a price and breaks no rule, by date. */
export const pricedGaps = ({ penalties }: RosterView): Penalty[] =>
  penalties.filter(({ term }) => term === 'staffUnder').sort((a, b) => a.date!.localeCompare(b.date!));

/** Lines that ask for the same people on different days, such as weekdays and holidays, read as one. */
function joined(lines: Line[]): Map<number, Line> {
  const alike = groupBy(lines, ({ ward, shift, roles, skill }) =>
    JSON.stringify([ward, shift, roles.toSorted(), skill]),
  );
  return new Map(
    [...alike.values()].flatMap((some) => {
      const whole = {
        ...some[0]!,
        days: some[0]!.days.map((_, nth) => some.map(({ days }) => days[nth]).find(Boolean) ?? null),
      };
      return some.map(({ line }) => [line, whole]);
    }),
  );
}

/** All that is known of one person's day. */
export interface PersonDay {
  state: string;
  isEmployed: boolean;
  assignment?: Assignment;
  vacated?: RosterView['vacated'][number];
  /** The published day, where a draft or a repair differs from it. */
  published?: { assignment?: Assignment };
  absences: AbsenceView[];
  requests: DayRequest[];
}

/** A month's roster, indexed by cell. */
export class Month {
  readonly people: Map<string, Person>;
  readonly accounts: Map<string, RosterView['people'][number]>;
  readonly lines: Line[];
  readonly violations: Violation[];
  readonly pricedGaps: Penalty[];
  private readonly lineAt: Map<number, Line>;
  private readonly states: Map<string, string[]>;
  private readonly assignments: Map<string, Assignment>;
  private readonly published?: Map<string, Assignment>;
  private readonly vacated: Map<string, RosterView['vacated'][number]>;
  private readonly absences: Map<string, AbsenceView[]>;
  private readonly requests: Map<string, DayRequest[]>;
  private readonly breaches: Map<string | undefined, Violation[]>;
  private readonly penalties: Map<string | undefined, Penalty[]>;

  constructor(
    readonly roster: RosterView,
    requests?: Requests,
    published?: RosterView,
  ) {
    const byDay = <Item extends Assignment>(items: Item[]): Map<string, Item> =>
      new Map(items.map((item) => [dayKey(item), item]));
    const cellOf = (finding: Violation | Penalty): string | undefined => {
      const place = this.placeOf(finding);
      return place && keyOf(place);
    };
    this.people = new Map(roster.staff.map((person) => [person.id, person]));
    this.accounts = new Map(roster.people.map((account) => [account.employee, account]));
    this.lineAt = joined(roster.coverage);
    this.lines = [...new Set(this.lineAt.values())];
    this.pricedGaps = pricedGaps(roster);
    this.states = new Map(roster.states.map(({ employee, days }) => [employee, days]));
    this.assignments = byDay(roster.assignments);
    this.published = published && byDay(published.assignments);
    this.vacated = byDay(roster.vacated);
    this.absences = groupBy(requests?.absences ?? [], ({ employee }) => employee);
    this.requests = groupBy(requests?.dayRequests ?? [], dayKey);
    this.violations = distinct(roster.violations);
    this.breaches = groupBy(this.violations, cellOf);
    this.penalties = groupBy(roster.penalties, cellOf);
  }

  /** -1 for what is not one of its dates. */
  indexOf(date: string): number {
    return this.roster.days[Number(date.slice(8)) - 1]?.date === date ? Number(date.slice(8)) - 1 : -1;
  }

  ward(id: string): Ward | undefined {
    return this.roster.wards.find((ward) => ward.id === id);
  }

  /** At the ward's own times. */
  shift({ shift, ward }: Post): Ward['shifts'][number] | undefined {
    return [...(this.ward(ward)?.shifts ?? []), ...this.roster.shifts].find(({ code }) => code === shift);
  }

  day({ id: employee, from = '', to = '9' }: Person, date: string): PersonDay {
    const key = dayKey({ employee, date });
    const [assignment, before] = [this.assignments.get(key), this.published?.get(key)];
    return {
      state: this.states.get(employee)?.[this.indexOf(date)] ?? 'R',
      isEmployed: from <= date && date <= to,
      assignment,
      vacated: this.vacated.get(key),
      published: this.published && !isSamePost(assignment, before) ? { assignment: before } : undefined,
      absences:
        this.absences.get(employee)?.filter((each) => each.from <= date && date <= (each.to ?? each.from)) ??
        [],
      requests: this.requests.get(key) ?? [],
    };
  }

  /** The days on which a draft or a repair differs from the published roster, in order of date. */
  differences(): { person: Person; date: string }[] {
    const { days, staff } = this.roster;
    if (!this.published) return [];
    return days.flatMap(({ date }) =>
      staff.filter((person) => this.day(person, date).published).map((person) => ({ person, date })),
    );
  }

  findings(place: Place): { violations: Violation[]; penalties: Penalty[] } {
    const key = keyOf(place);
    return { violations: this.breaches.get(key) ?? [], penalties: this.penalties.get(key) ?? [] };
  }

  /** People missing (below zero) or in excess on a line. The past is not judged. */
  excess(line: Line, date: string): number {
    const demand = line.days[this.indexOf(date)];
    if (!demand || date < this.roster.firstFree) return 0;
    const { present, min, max } = demand;
    return present < min ? present - min : Math.max(0, present - (max ?? Infinity));
  }

  /** The same where it breaks no rule, but has a price. */
  pricedExcess(line: Line, date: string): number {
    const demand = line.days[this.indexOf(date)];
    if (!demand || !this.penalties.has(keyOf({ row: lineRow(line), column: date }))) return 0;
    return demand.present - (demand.wanted ?? demand.min);
  }

  /** Those that break a rule come first. */
  shortLines(ward: string, date: string): Line[] {
    const lines = this.lines.filter((line) => line.ward === ward);
    return [
      ...lines.filter((line) => this.excess(line, date) < 0),
      ...lines.filter((line) => this.pricedExcess(line, date) < 0),
    ];
  }

  /** The cell that shows a finding, and the ward whose grid has it. */
  placeOf(finding: Violation | Penalty): (Place & { ward: string }) | undefined {
    const { employee, date = '' } = finding;
    const person = employee === undefined ? undefined : this.people.get(employee);
    if (person) {
      const total = TOTAL_OF['term' in finding ? finding.term : finding.rule];
      const column = total ?? (this.indexOf(date) < 0 ? 'name' : date);
      return { ward: person.ward, row: personRow(person.id), column };
    }
    const cellOf = (line?: Line): (Place & { ward: string }) | undefined =>
      line && { ward: line.ward, row: lineRow(line), column: date };
    if (!('rule' in finding)) return cellOf(this.lineAt.get(finding.line ?? -1));
    // Several lines of one shift can be broken at once; a violation names none, so each takes the next.
    const { rule, ward, shift } = finding;
    const sign = rule === 'coverage' ? -1 : 1;
    const lines = this.lines.filter(
      (line) => line.ward === ward && line.shift === shift && this.excess(line, date) * sign > 0,
    );
    const alike = this.violations.filter(
      (each) => each.date === date && each.rule === rule && each.ward === ward && each.shift === shift,
    );
    return cellOf(lines[alike.indexOf(finding)] ?? lines[0]);
  }
}

/** The keys of the days on which someone's shift, ward or absence differs between two rosters of a month. */
export function changedDays(before: RosterView, after: RosterView): Set<string> {
  const daysOf = ({ states, days, assignments }: RosterView): Map<string, string> => {
    const absent = states.flatMap(({ employee, days: each }) =>
      days
        .filter((_, nth) => each[nth] === 'F')
        .map(({ date }) => [dayKey({ employee, date }), 'F'] as const),
    );
    const worked = assignments.map(
      (each) => [dayKey(each), JSON.stringify([each.shift, each.ward])] as const,
    );
    return new Map([...absent, ...worked]);
  };
  const [old, now] = [daysOf(before), daysOf(after)];
  return new Set([...old.keys(), ...now.keys()].filter((key) => old.get(key) !== now.get(key)));
}
