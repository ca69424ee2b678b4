import { type Day, dateOf } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { isOn } from '../instance/limits.ts';
import type { Language } from '../messages/language.ts';
import { PENALTIES, type PenaltyPhrases } from '../messages/penalties.ts';
import { type ViolationPhrases, VIOLATIONS } from '../messages/violations.ts';
import { type Words, words } from '../messages/words.ts';
import type { HardRule, Term } from '../names.ts';
import type { Violation } from '../roster.ts';
import type { Penalty } from './report.ts';

/** Fewer units than this are the float error of an even share. */
const NEGLIGIBLE_UNITS = 1e-9;

interface Breach {
  rule: HardRule;
  day: Day;
  employee?: Employee;
  post?: Post;
  /** 1 unless given. */
  amount?: number;
}

interface Charge {
  term: Term;
  employee?: { id: string };
  day?: Day;
  ward?: string;
  line?: number;
  /** 1 unless given. */
  units?: number;
}

/** What a check has found so far, and the phrases to say it in. */
export class Findings {
  readonly violations: Violation[] = [];
  readonly penalties: Penalty[] = [];
  readonly words: Words;
  readonly hard: ViolationPhrases;
  readonly soft: PenaltyPhrases;
  private readonly dates = new Map<Day, string>();

  constructor(
    private readonly weights: Instance['weights'],
    readonly language: Language,
  ) {
    this.words = words(language);
    this.hard = VIOLATIONS[language](this.words);
    this.soft = PENALTIES[language](this.words);
  }

  breach({ rule, day, employee, post, amount = 1 }: Breach, message: string): void {
    if (!isOn(rule, employee?.limits)) return;
    this.violations.push({
      rule,
      date: this.dateOf(day),
      ...(employee && { employee: employee.id }),
      ...(post && { ward: post.ward.id, shift: post.shift.code }),
      amount,
      message,
    });
  }

  charge({ term, employee, day, ward, line, units = 1 }: Charge, message: string): void {
    if (units < NEGLIGIBLE_UNITS || this.weights[term] === 0) return;
    const penalty: Penalty = {
      term,
      cost: this.weights[term] * units,
      ...(employee && { employee: employee.id }),
      message,
    };
    if (day !== undefined) penalty.date = this.dateOf(day);
    if (ward !== undefined) penalty.ward = ward;
    if (line !== undefined) penalty.line = line;
    this.penalties.push(penalty);
  }

  private dateOf(day: Day): string {
    return remember(this.dates, day, () => dateOf(day));
  }
}
