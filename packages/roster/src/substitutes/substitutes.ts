import { roleNames } from '../check/coverage.ts';
import { whyIneligible } from '../check/eligibility.ts';
import { placeShifts } from '../check/placing.ts';
import type { DatedPost } from '../check/timeline.ts';
import { groupBy } from '../collections.ts';
import type { Employee, Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { SUBSTITUTES } from '../messages/substitutes.ts';
import { words } from '../messages/words.ts';
import type { HardRule, Term } from '../names.ts';
import type { Assignment, ShiftInWard } from '../roster.ts';
import { Baseline } from './baseline.ts';
import { type ShortLine, shortLines, unmetBy } from './need.ts';
import { notesOf } from './notes.ts';
import { openingOf, type SubstituteQuery } from './opening.ts';

export interface Candidate {
  employee: string;
  /** The change in the objective, and in each term that changes. */
  cost: number;
  terms: Partial<Record<Term, number>>;
  /** The shift that they would leave that day. */
  movedFrom?: ShiftInWard;
  /** What it entails, in short sentences. */
  notes: string[];
}

interface Reason {
  rule: HardRule;
  message: string;
}

export interface Exclusion {
  employee: string;
  /** False if they are not the kind of person wanted, or are on the shift already. */
  fits: boolean;
  /** One for each rule that stops them. For someone who fits, it describes the roster with them on the shift. */
  reasons: Reason[];
}

export interface Substitutes extends ShiftInWard {
  date: string;
  replacing?: string;
  /** Whether the shift is below a minimum that a substitute would count for. */
  short: boolean;
  /** The cheapest first. */
  candidates: Candidate[];
  /** Everyone else but the person replaced, in the order of the case's staff. */
  excluded: Exclusion[];
}

/** Who can take one open shift, and at what cost. Throws an InputError for a query that the case cannot place. */
export function substitutesFor(
  instance: Instance,
  assignments: readonly Assignment[],
  query: SubstituteQuery,
  language: Language = 'en',
): Substitutes {
  const shifts = placeShifts(instance, assignments, language);
  const opening = openingOf(instance, shifts, query, language);
  const { day, post } = opening;
  const { date, replacing } = query;
  const replaced = replacing === undefined ? undefined : instance.employee(replacing);
  if (replaced)
    shifts.set(
      replaced.id,
      shifts.get(replaced.id)!.filter((shift) => shift.day !== day || shift.post !== post),
    );

  // The shift may be under way, and the checker spares frozen days, so its day counts as free.
  const baseline = new Baseline(
    { ...instance, firstFree: Math.min(instance.firstFree, day) },
    shifts,
    language,
  );
  const short = shortLines(baseline, opening, replaced);
  const candidates: Candidate[] = [];
  const excluded: Exclusion[] = [];
  for (const employee of instance.staff) {
    if (employee === replaced) continue;
    const misfit = whyUnfit(baseline, employee, { opening, query, short }, language);
    const answer = misfit
      ? { employee: employee.id, fits: false, reasons: [misfit] }
      : tryOut(baseline, employee, opening, language);
    if ('reasons' in answer) excluded.push(answer);
    else candidates.push(answer);
  }
  // Rounded, so that equals stay in the order of the staff whatever the float error.
  candidates.sort((a, b) => Math.round(a.cost * 1e6) - Math.round(b.cost * 1e6));
  return {
    date,
    ward: post.ward.id,
    shift: post.shift.code,
    ...(replaced && { replacing: replaced.id }),
    short: short.length > 0,
    candidates,
    excluded,
  };
}

/** Why someone is not the kind of person wanted, whatever their other days hold. */
function whyUnfit(
  baseline: Baseline,
  employee: Employee,
  { opening, query, short }: { opening: DatedPost; query: SubstituteQuery; short: ShortLine[] },
  language: Language,
): Reason | undefined {
  const { instance } = baseline;
  const { day, post } = opening;
  const { role, skill } = query;
  const say = SUBSTITUTES[language].unfit;
  const w = words(language);
  const unfit = (message: string, rule: HardRule = 'eligibility'): Reason => ({ rule, message });
  const named = (roles: readonly string[]): string => w.either(roleNames(instance, roles, w));

  const why = whyIneligible(instance, employee, post, day);
  if (why) return unfit(say[why]);
  if (role !== undefined && role !== employee.role.id) return unfit(say.needs(named([role])));
  if (skill !== undefined && !employee.skills.includes(skill)) return unfit(say.skill(skill));
  if (baseline.postsOf(employee, day).includes(post)) return unfit(say.already, 'oneShiftPerDay');
  const unmet = role === undefined ? unmetBy(employee, short) : [];
  if (unmet.length === 0) return undefined;
  const wanted = unmet.map(({ line }) =>
    line.skill === undefined ? named(line.roles) : say.withSkill(named(line.roles), line.skill),
  );
  return unfit(say.needs(w.either(wanted)), 'coverage');
}

function tryOut(
  baseline: Baseline,
  employee: Employee,
  opening: DatedPost,
  language: Language,
): Candidate | Exclusion {
  const { day, post } = opening;
  const outcome = baseline.outcomeOf([{ employee, day, post }]);
  const { violations, cost, terms } = outcome;
  if (violations.length > 0) {
    // A run or a sliding window breaks its rule on many days, and the first tells the story.
    const byRule = groupBy(violations, ({ rule }) => rule);
    return {
      employee: employee.id,
      fits: true,
      reasons: [...byRule].map(([rule, [first]]) => ({
        rule,
        message: rule === 'coverage' ? SUBSTITUTES[language].neededElsewhere(first!.message) : first!.message,
      })),
    };
  }
  const leaves = baseline.postsOf(employee, day);
  const [left] = leaves;
  return {
    employee: employee.id,
    cost,
    terms,
    ...(left && { movedFrom: { shift: left.shift.code, ward: left.ward.id } }),
    notes: notesOf(outcome, opening, leaves, language),
  };
}
