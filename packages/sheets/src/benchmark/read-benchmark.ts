import { basename, extname } from 'node:path';
import {
  type Case,
  dateOf,
  dayOf,
  type DemandEntry,
  groupBy,
  type HardRule,
  LARGEST,
  LIMITS,
  MINUTES_PER_DAY,
  OFF_STATES,
  type Preference,
  quoted,
  SIZE_LIMITS,
  type StaffEntry,
  TERMS,
  timeOf,
} from '@turnario/roster';
import type { Document } from '../document.ts';
import type { TextFile } from '../file-error.ts';
import { type Line, Sections } from './sections.ts';

// The shift scheduling benchmark of Curtois and Qu, as an ordinary case with exactly the benchmark's objective.

/** Day 0 is a Monday. */
const FIRST_DAY = dayOf('2024-01-01');
/** The format has lengths and no times, so every shift starts at the same one, and none can overlap the next. */
const START_MINUTES = 6 * 60;
const [WARD, ROLE] = ['ward', 'staff'];

const PRICED: readonly string[] = ['preference', 'staffUnder', 'staffOver'];
const CLINIC_RULES: HardRule[] = [
  'overlap',
  'nightBeforeAbsence',
  'maxWeeklyHours',
  'maxMonthlyHours',
  'maxBalanceChange',
  'maxNightsPerWeek',
  'maxNightsPerMonth',
  'maxConsecutiveNights',
  'maxShortRestsPerMonth',
  'maxConsecutiveShortRests',
  'minRestDaysIn14',
  'nightThenMorning',
  'restAfterNights',
  'restAfterNightAfternoon',
];

const listIn = (field: string): string[] =>
  field
    .split('|')
    .map((item) => item.trim())
    .filter(Boolean);

class BenchmarkReader {
  private readonly days: number;
  /** The case's code for each of the file's. */
  private readonly codes = new Map<string, string>();
  private readonly employees = new Set<string>();

  constructor(private readonly file: Sections) {
    for (const line of file.of('SECTION_HORIZON')) file.isFirst(line, 'Days');
    this.days = file.whole(file.of('SECTION_HORIZON')[0]!, 0, 1, SIZE_LIMITS.days);
    const given = new Set(file.of('SECTION_SHIFTS').map(({ fields }) => fields[0]!));
    for (const line of file.of('SECTION_SHIFTS')) {
      const name = line.fields[0]!;
      file.isFirst(line, quoted(name), 'shift');
      // A roster keeps these letters for days without a shift.
      let code = name;
      if (OFF_STATES.some((state) => state === name)) while (given.has(code)) code += '_';
      this.codes.set(name, code);
    }
    for (const line of file.of('SECTION_STAFF'))
      if (file.isFirst(line, quoted(line.fields[0]!), 'staff')) this.employees.add(line.fields[0]!);
    file.throwIfFaulty();
  }

  read(clinic: string): Case {
    const { file } = this;
    const shifts = file.of('SECTION_SHIFTS');
    const successions = shifts.map((line): [string, string[]] => [
      this.shift(line, line.fields[0]!),
      listIn(line.fields[2]!).map((next) => this.shift(line, next)),
    ]);
    return {
      clinic,
      timezone: 'UTC',
      horizon: { from: dateOf(FIRST_DAY), to: dateOf(FIRST_DAY + this.days - 1) },
      holidays: [],
      shifts: shifts.map((line) => ({
        code: this.shift(line, line.fields[0]!),
        start: timeOf(START_MINUTES),
        end: timeOf(START_MINUTES + file.whole(line, 1, 1, MINUTES_PER_DAY)),
        kind: 'morning',
      })),
      roles: [{ id: ROLE }],
      wards: [{ id: WARD }],
      staff: file.of('SECTION_STAFF').map((line) => this.person(line)),
      locks: file.of('SECTION_DAYS_OFF').flatMap((line) => {
        const employee = this.employee(line);
        return line.fields.flatMap((field, at) =>
          at > 0 && field !== '' ? [{ employee, date: this.date(line, at), kind: 'forbid' as const }] : [],
        );
      }),
      preferences: [
        ...file.of('SECTION_SHIFT_ON_REQUESTS').map((line) => this.request(line, 'want')),
        ...file.of('SECTION_SHIFT_OFF_REQUESTS').map((line) => this.request(line, 'avoid')),
      ],
      demand: this.demand(),
      rules: {
        forbiddenSuccessions: Object.fromEntries(successions.filter(([, next]) => next.length > 0)),
        switchedOff: [...CLINIC_RULES],
      },
      // Stability has no cost outside a recalculation, and a repair needs it.
      weights: Object.fromEntries(
        TERMS.filter((term) => term !== 'stability').map((term) => [term, Number(PRICED.includes(term))]),
      ),
      relax: ['minTotalHours'],
    };
  }

  private person(line: Line): StaffEntry {
    const { file } = this;
    const caps = listIn(line.fields[1]!).flatMap((cap): [string, number][] => {
      const [, name, most] = /^([^=]*)=([^=]*)$/.exec(cap) ?? [];
      if (name === undefined || most === undefined) file.refuse(line, file.say.cap(quoted(cap)));
      else if (file.isFirst(line, quoted(name.trim()), `cap ${line.number}`))
        return [[this.shift(line, name.trim()), file.whole(line, 1, 0, LARGEST, most.trim())]];
      return [];
    });
    const rules = {
      maxShifts: Object.fromEntries(caps.filter(([, most]) => most < this.days)),
      maxTotalHours: file.whole(line, 2, 0, LARGEST * 60) / 60,
      minTotalHours: file.whole(line, 3, 0, LARGEST * 60) / 60,
      maxConsecutiveDays: Math.min(file.whole(line, 4, 0, LARGEST), this.days),
      minConsecutiveDays: file.whole(line, 5, 0, LIMITS.minConsecutiveDays.most),
      minConsecutiveDaysOff: file.whole(line, 6, 0, LIMITS.minConsecutiveDaysOff.most),
      maxWeekends: file.whole(line, 7, 0, LARGEST),
    };
    return { id: line.fields[0]!, role: ROLE, ward: WARD, rules };
  }

  private request(line: Line, kind: Preference['kind']): Preference {
    const [employee, date, shift] = [
      this.employee(line),
      this.date(line, 1),
      this.shift(line, line.fields[2]!),
    ];
    return { employee, date, kind, shift, weight: this.file.whole(line, 3, 0, LARGEST) };
  }

  /** One line for all the days on which a shift asks the same. On any day left out, it is free to work. */
  private demand(): DemandEntry[] {
    const { file } = this;
    const covers = file.of('SECTION_COVER').map((line) => {
      const [date, shift] = [this.date(line, 0), this.shift(line, line.fields[1]!)];
      if (date) file.isFirst(line, `${Number(line.fields[0])}, ${quoted(line.fields[1]!)}`, 'cover');
      const [min, underWeight, overWeight] = [2, 3, 4].map((at) => file.whole(line, at, 0, LARGEST));
      return { date, asked: { shift, min: min!, underWeight, overWeight } };
    });
    const byShift = groupBy(covers, ({ asked }) => asked.shift);
    return [...this.codes.values()].flatMap((shift) => {
      const own = byShift.get(shift) ?? [];
      const line = { ward: WARD, shift, roles: [ROLE] };
      const alike = [...groupBy(own, ({ asked }) => JSON.stringify(asked)).values()];
      return [
        ...(own.length < this.days ? [{ ...line, min: 0, overWeight: 0 }] : []),
        ...alike.map((same) => ({ ...line, ...same[0]!.asked, dates: same.map(({ date }) => date) })),
      ];
    });
  }

  private date(line: Line, at: number): string {
    const day = this.file.whole(line, at, 0, this.days - 1);
    return Number.isNaN(day) ? '' : dateOf(FIRST_DAY + day);
  }

  private shift(line: Line, name: string): string {
    if (!this.codes.has(name)) this.file.refuse(line, this.file.say.unknownShift(quoted(name)));
    return this.codes.get(name) ?? name;
  }

  private employee(line: Line): string {
    const id = line.fields[0]!;
    if (!this.employees.has(id)) this.file.refuse(line, this.file.say.unknownEmployee(quoted(id)));
    return id;
  }
}

export function parseBenchmark(source: TextFile): Document {
  const file = new Sections(source);
  const name = basename(source.path, extname(source.path));
  const value = new BenchmarkReader(file).read(/^[\w .-]{1,100}$/.test(name) ? name : 'benchmark');
  file.throwIfFaulty();
  // What is left for the case's own check to find is a faulty id, or too many rows.
  const lineOf = ([table, row]: (string | number)[]): number | undefined =>
    table === 'shifts' || table === 'staff'
      ? file.of(table === 'shifts' ? 'SECTION_SHIFTS' : 'SECTION_STAFF')[Number(row ?? 0)]?.number
      : undefined;
  return { value, linesOf: (paths) => Promise.resolve(paths.map(lineOf)) };
}
