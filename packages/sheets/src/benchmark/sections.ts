import { BENCHMARK, InputError, type Problem, quoted } from '@turnario/roster';
import { fileProblem, type TextFile } from '../file-error.ts';

/** The fields of each section's lines. The last field of days off repeats. */
const FIELDS = {
  SECTION_HORIZON: ['Days'],
  SECTION_SHIFTS: ['ShiftID', 'Length', 'CannotFollow'],
  SECTION_STAFF: [
    'ID',
    'MaxShifts',
    'MaxTotalMinutes',
    'MinTotalMinutes',
    'MaxConsecutiveShifts',
    'MinConsecutiveShifts',
    'MinConsecutiveDaysOff',
    'MaxWeekends',
  ],
  SECTION_DAYS_OFF: ['EmployeeID', 'Day'],
  SECTION_SHIFT_ON_REQUESTS: ['EmployeeID', 'Day', 'ShiftID', 'Weight'],
  SECTION_SHIFT_OFF_REQUESTS: ['EmployeeID', 'Day', 'ShiftID', 'Weight'],
  SECTION_COVER: ['Day', 'ShiftID', 'Requirement', 'WeightUnder', 'WeightOver'],
};
type Section = keyof typeof FIELDS;

/** Requests and days off may be left out. Without cover, a file has most likely been cut short. */
const REQUIRED: readonly Section[] = ['SECTION_HORIZON', 'SECTION_SHIFTS', 'SECTION_STAFF', 'SECTION_COVER'];
const MOST_PROBLEMS = 1000;

export interface Line {
  number: number;
  section: Section;
  fields: string[];
}

/** Whether the first thing that a text says, comments aside, is the name of a section. */
export const isBenchmark = (text: string): boolean =>
  /^[ \t]*([^#\s].*)/m.exec(text)?.[1]?.startsWith('SECTION_') ?? false;

/** A file's lines by section, and the problems found in them so far. */
export class Sections {
  readonly say: typeof BENCHMARK.en;
  private readonly lines = new Map<Section, Line[]>();
  private readonly problems: Problem[] = [];
  private readonly firstLines = new Map<string, number>();

  constructor(private readonly file: TextFile) {
    this.say = BENCHMARK[file.language];
    let section: Section | undefined;
    file.text.split('\n').forEach((whole, i) => {
      const [text, number] = [whole.trim(), i + 1];
      if (text === '' || text.startsWith('#')) return;
      if (!text.startsWith('SECTION_') || text.includes(','))
        return section && this.add(section, text, number);
      section = Object.hasOwn(FIELDS, text) ? (text as Section) : undefined;
      if (!section)
        this.refuse({ number }, this.say.unknownSection(quoted(text), Object.keys(FIELDS).join(', ')));
      else if (this.isFirst({ number }, section)) this.lines.set(section, []);
    });
    this.throwIfFaulty();
    for (const name of REQUIRED)
      if (this.of(name).length === 0)
        this.refuse({ number: this.firstLines.get(name) }, this.say.missingSection(name));
    this.throwIfFaulty();
  }

  of(section: Section): Line[] {
    return this.lines.get(section) ?? [];
  }

  /** The number in a field, or in `text`, which is a part of that field. A faulty one is noted, and is NaN. */
  whole(line: Line, at: number, least: number, most: number, text = line.fields[at]!): number {
    const value = /^(\+?\d+|-0+)$/.test(text) ? Math.abs(Number(text)) : NaN;
    if (least <= value && value <= most) return value;
    const names = FIELDS[line.section];
    this.refuse(line, this.say.whole(names[at] ?? names.at(-1)!, quoted(text), least, most));
    return NaN;
  }

  /** Notes a problem if `what` has been given before, within the same scope. */
  isFirst({ number }: { number: number }, what: string, scope = ''): boolean {
    const first = this.firstLines.get(scope + what);
    if (first === undefined) this.firstLines.set(scope + what, number);
    else this.refuse({ number }, this.say.twice(what, first));
    return first === undefined;
  }

  refuse({ number }: { number?: number }, message: string): void {
    this.problems.push(
      fileProblem(this.file.path, message, number === undefined ? undefined : { line: number }),
    );
    if (this.problems.length >= MOST_PROBLEMS) this.throwIfFaulty();
  }

  throwIfFaulty(): void {
    if (this.problems.length > 0) throw new InputError(this.problems, this.file.language);
  }

  private add(section: Section, text: string, number: number): void {
    const fields = text.split(',').map((field) => field.trim());
    if (section === 'SECTION_SHIFTS' && fields.length === 2) fields.push('');
    if (section === 'SECTION_DAYS_OFF' || fields.length === FIELDS[section].length)
      this.of(section).push({ number, section, fields });
    else this.refuse({ number }, this.say.fields(fields.length, FIELDS[section].join(', ')));
  }
}
