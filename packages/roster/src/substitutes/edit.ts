import { horizonDays, placeShifts } from '../check/placing.ts';
import { InputError, type Problem, problemAt, quoted } from '../input-error.ts';
import { unknownPost } from '../instance/assignments.ts';
import type { Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { PLACING } from '../messages/placing.ts';
import { SUBSTITUTES } from '../messages/substitutes.ts';
import type { Assignment, ShiftInWard } from '../roster.ts';
import { Baseline, type Move, type Outcome } from './baseline.ts';

/** What one person's day becomes. Null is a day off. */
export interface Edit {
  employee: string;
  date: string;
  after: ShiftInWard | null;
}

export interface EditVerdict extends Omit<Outcome, 'people'> {
  /** The roster with the edits made, whether or not they are legal. */
  assignments: Assignment[];
}

const keyOf = ({ employee, date }: Edit | Assignment): string => date + employee;

/** Judges edits made together, such as the two halves of a swap, by what they change. */
export function checkEdit(
  instance: Instance,
  assignments: readonly Assignment[],
  edits: readonly Edit[],
  language: Language = 'en',
): EditVerdict {
  const baseline = new Baseline(instance, placeShifts(instance, assignments, language), language);
  const { violations, cost, terms } = baseline.outcomeOf(movesOf(instance, edits, language));
  const edited = new Set(edits.map(keyOf));
  const added = edits.flatMap(({ employee, date, after }) =>
    after ? [{ employee, date, shift: after.shift, ward: after.ward }] : [],
  );
  const kept = assignments.filter((assignment) => !edited.has(keyOf(assignment)));
  return { assignments: [...kept, ...added], violations, cost, terms };
}

function movesOf(instance: Instance, edits: readonly Edit[], language: Language): Move[] {
  const say = PLACING[language];
  const { from, to } = instance.source.horizon;
  const problems: Problem[] = [];
  const seen = new Set<string>();
  const moves = edits.flatMap((edit, index): Move[] => {
    const refuse = (path: string[], message: string): void =>
      void problems.push(problemAt(['edits', index, ...path], message));
    const { date, after } = edit;
    const employee = instance.employee(edit.employee);
    const day = horizonDays(instance).get(date);
    if (!employee) refuse(['employee'], say.notStaff(quoted(edit.employee)));
    if (day === undefined) refuse(['date'], say.outsideHorizon(quoted(date), from, to));
    else if (seen.has(keyOf(edit)))
      refuse(['date'], SUBSTITUTES[language].problems.editedTwice(quoted(edit.employee), date));
    seen.add(keyOf(edit));
    if (after)
      for (const [field, fault] of unknownPost(instance, after, language)) refuse(['after', field], fault);
    const post = after ? instance.post(after.ward, after.shift) : undefined;
    return employee && day !== undefined ? [{ employee, day, post }] : [];
  });
  if (problems.length > 0) throw new InputError(problems, language);
  return moves;
}
