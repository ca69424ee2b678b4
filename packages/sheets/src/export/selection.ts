import {
  type Assignment,
  checkRoster,
  type Employee,
  InputError,
  type Instance,
  type Language,
  type PersonDay,
  PLACING,
  problemAt,
  quoted,
  RosterView,
  type Ward,
} from '@turnario/roster';
import { Codes } from '../grid/codes.ts';

export interface ExportOptions {
  /** A ward's id: only its staff, and the shifts that others work there. */
  ward?: string;
  /** A person's id: nobody else is shown. */
  employee?: string;
}

/** The part of a roster that is to be exported. */
export class Selection {
  readonly view: RosterView;
  readonly codes: Codes;
  readonly wards: Ward[];
  /** Those whose home is one of the wards. */
  readonly staff: Employee[];

  constructor(
    readonly instance: Instance,
    assignments: readonly Assignment[],
    readonly language: Language,
    readonly only: ExportOptions,
  ) {
    const { source } = instance;
    const { ward, employee } = only;
    const say = PLACING[language];
    this.wards = source.wards.filter(({ id }) => id === (ward ?? id));
    const problems = [
      ...(this.wards.length === 0 ? [problemAt(['ward'], say.notAWard(quoted(ward!)))] : []),
      ...(employee !== undefined && !instance.employee(employee)
        ? [problemAt(['employee'], say.notStaff(quoted(employee)))]
        : []),
    ];
    if (problems.length > 0) throw new InputError(problems, language);
    this.view = new RosterView(instance, assignments, checkRoster(instance, assignments, language));
    this.codes = new Codes(source, language);
    this.staff = instance.staff.filter((each) => this.shows(each) && this.isHere(each));
  }

  shows({ id }: Employee): boolean {
    return id === (this.only.employee ?? id);
  }

  /** For a person's home, or a shift's place. */
  isHere({ ward: { id } }: { ward: Ward }): boolean {
    return id === (this.only.ward ?? id);
  }

  /** A day's cell, in a row that belongs to `ward`. */
  textOf({ posts, off }: PersonDay, ward: Ward): string {
    if (off) return this.codes.write([{ state: off }]);
    return this.codes.write(
      posts.map((post) => ({
        state: post.shift.code,
        ward: post.ward.id === ward.id ? undefined : post.ward.id,
      })),
    );
  }
}

/** Spreadsheets add up decimal hours, and cannot show a negative time. */
export const decimalHours = (minutes: number): number => Math.round(minutes / 0.6) / 100 || 0;
