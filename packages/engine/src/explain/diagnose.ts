import {
  type Assignment,
  checkRoster,
  dayOf,
  fitsLine,
  groupBy,
  type HardRule,
  type Instance,
  type Pair,
  type Language,
  remember,
  type Violation,
  within,
} from '@turnario/roster';
import type { Allowance, Session } from '../session.ts';
import { type DemandFact, lockedOn, type Obstacle } from './facts.ts';
import { fixesFor } from './fixes.ts';
import { remediesFor } from './remedies.ts';
import { sentence, type Told, toldIn, Voice } from './voice.ts';

const MOST_RULES_NAMED = 3;

const slotOf = ({ date, ward, shift }: Pick<Violation, 'date' | 'ward' | 'shift'>): string =>
  JSON.stringify([date, ward, shift]);

function brokenPair(
  { pairs }: Instance,
  nearest: Assignment[],
  breach: Omit<Violation, 'message' | 'amount'>,
): Pair | undefined {
  const isThere = (id: string): boolean =>
    nearest.some((shift) => shift.employee === id && slotOf(shift) === slotOf(breach));
  return pairs.find(
    (pair) =>
      pair.rule === breach.rule &&
      pair.employee === breach.employee &&
      within(pair, dayOf(breach.date)) &&
      isThere(pair.colleague) === (pair.rule === 'apart'),
  );
}

/** The breaches of one rule, as the facts that remedies are made from. */
function obstacleFrom(instance: Instance, nearest: Assignment[], violations: Violation[]): Obstacle {
  const { rule } = violations[0]!;
  if (rule !== 'coverage' && rule !== 'overstaffing') {
    const personal = violations.flatMap(({ employee: id, date, amount, ward = '', shift = '' }) => {
      const [employee, day, post] = [instance.employee(id!), dayOf(date), instance.post(ward, shift)];
      if (!employee) return [];
      return {
        rule,
        employee,
        day,
        breach: amount,
        pair: brokenPair(instance, nearest, { rule, employee: id, date, ward, shift }),
        wanted: post ? [post] : lockedOn(instance, employee, day),
      };
    });
    return { demand: [], personal };
  }
  const crews = groupBy(nearest, slotOf);
  const demand = [...groupBy(violations, slotOf)].flatMap(([slot, same]): DemandFact[] => {
    const { date, ward, shift } = same[0]!;
    const [post, day] = [instance.post(ward!, shift!)!, dayOf(date)];
    const crew = (crews.get(slot) ?? []).map(({ employee }) => instance.employee(employee)!);
    return instance.demand(post, day).flatMap((line) => {
      const present = crew.filter((employee) => fitsLine(employee, line)).length;
      const breach = rule === 'coverage' ? line.min - present : present - line.cap;
      return breach > 0 ? [{ rule, post, day, line, breach }] : [];
    });
  });
  return { demand, personal: [] };
}

/** When nothing was found and nothing proven: the rules that the nearest roster breaks, and what to loosen. */
export async function diagnose(
  session: Session,
  instance: Instance,
  nearest: Assignment[],
  allowance: Allowance,
): Promise<Told> {
  const voice = new Voice(instance, session.language);
  const known = new Map<Language, [HardRule, Violation[]][]>();
  const brokenIn = (language: Language): [HardRule, Violation[]][] =>
    remember(known, language, () => {
      const { violations } = checkRoster(instance, nearest, language);
      return [...groupBy(violations, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
    });
  // With no shifts at all the search had not begun, and what the roster breaks tells nothing about the case.
  const isTelling = brokenIn(session.language).length > 0 && nearest.length > 0;
  const obstacles = (isTelling ? brokenIn(session.language) : [])
    .map(([, same]) => obstacleFrom(instance, nearest, same))
    .filter((obstacle) => remediesFor(obstacle, voice).length > 0);
  const fixesIn = await fixesFor(session, voice, obstacles, allowance, { proven: false, start: nearest });
  return toldIn(session.languages, instance, (each) => {
    const { w, say, labels } = each;
    const blockers = brokenIn(each.language).map(([rule, same]) => ({
      rule,
      count: same.length,
      message: say.blocker(labels[rule], same.length, same[0]!.message),
    }));
    const worst = blockers
      .slice(0, MOST_RULES_NAMED)
      .map(({ rule, count }) => say.breaches(labels[rule], count));
    return {
      explanation: [say.unknown, ...(isTelling ? [say.nearest(w.list(worst))] : [])].map(sentence).join(' '),
      blockers,
      fixes: fixesIn(each),
    };
  });
}
