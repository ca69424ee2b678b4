import { addMonths, type Clinic, monthOfDate, OPEN_MONTHS, todayAt } from '@turnario/clinic';
import { InputError, isFields, parseCase, type Problem, REQUESTS } from '@turnario/roster';
import type { Faults } from '../http/input.ts';
import { date, type DayRequestTable, EMAIL, id, language, type WholeCase } from './schemas.ts';

type Path = Problem['path'];
type Fields = Record<string, unknown>;

const rowsOf = (table: unknown): unknown[] => (Array.isArray(table) ? table : []);

/** A part of a request, and its place there. */
export interface Placed {
  value: unknown;
  at: Path;
}

/** A horizon plays no part in the checks of anything but history. */
const ANY_HORIZON = { from: '2000-01-01', to: '2000-01-01' };
/** No rule on absences looks at the setup, so checking one need not cost more in a large clinic. */
const ANY_SETUP = {
  shifts: [{ code: 'M', start: '07:00', end: '14:00' }],
  roles: [{ id: 'role' }],
  wards: [{ id: 'ward' }],
  demand: [],
};
const DATED = { absences: 'from', locks: 'date', preferences: 'date', history: 'date' };

/** Checks a change by the case's own validation, on a case made of the change and what it depends on. */
export class Checks {
  constructor(
    private readonly clinic: Clinic,
    private readonly now: number,
    private readonly faults: Faults,
  ) {}

  wholeCase(input: unknown, at: Path): WholeCase {
    this.check(input, (path) => [...at, ...path]);
    if (isFields(input)) this.addressable(input.clinic, [...at, 'clinic']);
    this.faults.refuse();
    return input as WholeCase;
  }

  /** A fault that the new setup causes in someone's entry is placed at `staff.ID`. */
  setup(setup: Fields): void {
    const staff = [...this.clinic.staff.values()];
    this.check(this.caseWith({ ...setup, staff }), (path) =>
      path[0] === 'staff' ? ['staff', staff[path[1] as number]!.id, ...path.slice(2)] : path,
    );
  }

  staff(entries: Placed[]): void {
    // Each alone, as a batch may change one person twice.
    for (const entry of entries) this.rows('staff', [entry], { ...this.clinic.setup, demand: [], pairs: [] });
  }

  absences(absences: Placed[], isKnown = (employee: string) => this.clinic.staff.has(employee)): void {
    const named = new Set(absences.map(({ value }) => (isFields(value) ? value.employee : undefined)));
    const known = [...named].filter(
      (name): name is string => id.safeParse(name).success && isKnown(name as string),
    );
    // Everyone, when there is a misspelling to suggest a name for.
    const ids = known.length === named.size ? known : [...new Set([...known, ...this.clinic.staff.keys()])];
    this.rows('absences', absences, {
      ...ANY_SETUP,
      staff: ids.map((id) => ({ id, role: 'role', ward: 'ward' })),
    });
  }

  dayRequest(table: DayRequestTable, value: unknown): void {
    this.rows(table, [{ value, at: [] }], {
      ...this.clinic.setup,
      demand: [],
      staff: [...this.clinic.staff.values()],
    });
  }

  /** Clients resolve `.` and `..` in a URL before sending it, and half a surrogate pair has no encoding. */
  addressable(value: unknown, at: Path): void {
    if (typeof value === 'string' && /^\.\.?$|\p{Cs}/u.test(value))
      this.faults.add(at, REQUESTS[this.faults.language].unaddressable);
  }

  /** A day that is closed can be neither added to nor taken from. */
  open(day: unknown, at: Path, timezone = this.clinic.setup.timezone): void {
    const first = `${addMonths(monthOfDate(todayAt(this.now, timezone)), -OPEN_MONTHS)}-01`;
    if (typeof day === 'string' && day < first && date.safeParse(day).success)
      this.faults.add(at, REQUESTS[this.faults.language].tooOld(day, first));
  }

  private caseWith(parts: Fields): Fields {
    return { clinic: this.clinic.id, horizon: ANY_HORIZON, ...parts };
  }

  private rows(table: string, rows: Placed[], rest: Fields): void {
    if (rows.length === 0) return;
    this.check(this.caseWith({ ...rest, [table]: rows.map(({ value }) => value ?? null) }), (path) => {
      const row = path[0] === table ? rows[path[1] as number] : undefined;
      return row ? [...row.at, ...path.slice(2)] : path;
    });
  }

  private check(input: unknown, place: (path: Path) => Path): void {
    const { faults } = this;
    const plain = isFields(input) ? this.checkAdditions(input, place) : input;
    try {
      parseCase(plain, faults.language);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { path, message } of error.problems) faults.add(place(path), message);
    }
  }

  /** Checks what the service asks beyond a valid case, and gives the case without what only the service knows. */
  private checkAdditions(input: Fields, place: (path: Path) => Path): Fields {
    const { faults } = this;
    // Any day of a later month than this one's is open in every time zone, and needs no second look.
    const surelyOpen = `${addMonths(monthOfDate(todayAt(this.now)), 1 - OPEN_MONTHS)}-99`;
    for (const [table, field] of Object.entries(DATED)) {
      rowsOf(input[table]).forEach((row, i) => {
        const day = isFields(row) && row[field];
        if (typeof day === 'string' && day < surelyOpen) this.open(day, place([table, i, field]));
      });
    }
    if (!Array.isArray(input.staff)) return input;
    const staff = rowsOf(input.staff).map((entry, i) => {
      if (!isFields(entry)) return entry;
      const { language: spoken, ...plain } = entry;
      if (spoken !== undefined) faults.parse(language, spoken, place(['staff', i, 'language']));
      if (typeof plain.email === 'string' && plain.email !== '' && !EMAIL.test(plain.email))
        faults.add(place(['staff', i, 'email']), REQUESTS[faults.language].badEmail);
      this.addressable(plain.id, place(['staff', i, 'id']));
      return plain;
    });
    return { ...input, staff };
  }
}
