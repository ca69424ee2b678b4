import { dateOf, groupBy, type Requirement, type Topic } from '@turnario/roster';
import type { DemandFact, Obstacle } from './facts.ts';
import { alreadyFixed } from './past.ts';
import { placeOf, predicateOf, type Reason, reasonKey, reasonsOf } from './reasons.ts';
import { sentence, type Voice } from './voice.ts';

/** These say the same of a person on every day, so they are stated once. */
const STANDING: readonly Topic[] = ['nights', 'role', 'ward', 'disabled', 'onlyShifts'];

const peopleIn = ({ rule, line }: DemandFact): number => (rule === 'coverage' ? line.min : line.cap);

/** What one line asks of one post, on the days of these facts. */
export function demandText(facts: readonly DemandFact[], voice: Voice): string {
  const fact = facts[0]!;
  const when = voice.eachDay(facts.map(({ day }) => day));
  const headcount = voice.say.headcount(Math.min(...facts.map(peopleIn)), Math.max(...facts.map(peopleIn)));
  return voice.say[fact.rule](fact.post, when, headcount, voice.fitting(fact.line));
}

function personalText(reason: Reason, voice: Voice): string {
  const { fact, credit, window, month } = reason;
  const dates = window && month === undefined ? ` (${voice.w.during(window)})` : '';
  const credited = credit ? voice.say.credited(credit) : '';
  const stated = `${fact.employee.name} ${predicateOf([reason], false, voice)}${dates}${credited}`;
  const fixed = alreadyFixed([reason], voice);
  return sentence(fixed ? `${stated}; ${fixed}` : stated);
}

/** Every clause of an obstacle, as a requirement of the case. */
export function requirementsOf({ demand, personal }: Obstacle, voice: Voice): Requirement[] {
  const needs = demand.map((fact) => ({
    rule: fact.rule,
    message: sentence(demandText([fact], voice)),
    date: dateOf(fact.day),
    ...placeOf([fact.post]),
  }));
  const reasons = personal.flatMap((fact) => reasonsOf(fact, voice));
  const merged = groupBy(reasons, (reason) =>
    STANDING.includes(reason.topic) ? reasonKey(reason) + reason.fact.employee.id : reason,
  );
  const limits = [...merged.values()].map((same) => {
    const reason = same[0]!;
    const { fact, ward, shift } = reason;
    return {
      rule: fact.rule,
      message: personalText(reason, voice),
      employee: fact.employee.id,
      ...(same.length === 1 && { date: dateOf(fact.day) }),
      ...(ward !== undefined && same.every((other) => other.ward === ward) && { ward }),
      ...(shift !== undefined && same.every((other) => other.shift === shift) && { shift }),
    };
  });
  return [...needs, ...limits];
}
