import {
  dateOf,
  demandKey,
  groupBy,
  isOptionalRule,
  limitNamed,
  paidMinutes,
  type Rules,
} from '@turnario/roster';
import { type Dial, loosening, raisingCaps, REST_DIALS, WORKLOAD_DIALS } from './dials.ts';
import {
  withMinimum,
  withNewcomers,
  withoutLock,
  withoutPair,
  withPool,
  withRoom,
  withRules,
} from './edits.ts';
import { type DemandFact, locksOf, type Obstacle } from './facts.ts';
import { placeOf } from './reasons.ts';
import { dosesFrom, isInMinutes, ONCE, type Remedy, shortfallOf, worstBreach } from './remedy.ts';
import { unique, type Voice } from './voice.ts';

const MOST_NEWCOMERS = 50;

/** The facts of each demand line that asks for people, the line with most days first. */
function needsOf({ demand }: Obstacle, { instance }: Voice): DemandFact[][] {
  const needs = demand.filter(({ rule }) => rule === 'coverage');
  const byLine = groupBy(needs, ({ line }) => demandKey(instance.source.demand[line.index]!));
  return [...byLine.values()].sort((a, b) => b.length - a.length);
}

function unlocking({ personal }: Obstacle, voice: Voice): Remedy[] {
  return personal
    .filter(({ rule }) => rule === 'lock')
    .flatMap((fact) =>
      locksOf(fact).map((lock) => {
        const { employee, date, ward, shift, kind } = lock;
        return {
          about: { rule: fact.rule, employee, date, ...(ward && { ward }), ...(shift && { shift }) },
          aims: [fact],
          doses: ONCE,
          text: () =>
            voice.fixes.unlock(fact.employee.name, kind === 'must', voice.target(lock), voice.w.on(date)),
          edits: () => [withoutLock(lock)],
        };
      }),
    );
}

/** A dose is a number of places, taken evenly from the line's days. */
function loweringDemand(obstacle: Obstacle, voice: Voice): Remedy[] {
  const { source, calendar } = voice.instance;
  return needsOf(obstacle, voice).map((facts) => {
    const { post, line, day } = facts[0]!;
    const share = (dose: number): { by: number; chosen: DemandFact[] } => {
      const days = Math.min(dose, facts.length);
      const chosen = Array.from(
        { length: days },
        (_, nth) => facts[Math.floor(((nth + 0.5) * facts.length) / days)]!,
      );
      return { by: Math.ceil(dose / facts.length), chosen };
    };
    const unit = isInMinutes(obstacle) ? Math.max(1, paidMinutes(calendar, post, day)) : 1;
    const least = Math.max(shortfallOf(obstacle) / unit, worstBreach(facts) * facts.length);
    const most = facts.length * Math.max(...facts.map((fact) => fact.line.min));
    return {
      about: { rule: 'coverage', ...(facts.length === 1 && { date: dateOf(day) }), ...placeOf([post]) },
      aims: facts,
      doses: dosesFrom(least, most, Math.ceil(facts.length / 4)),
      text: (dose) => {
        const { by, chosen } = share(dose);
        const when = voice.days(
          chosen.map((fact) => fact.day),
          Infinity,
        );
        return voice.fixes.lowerDemand(post, voice.fitting(line), by, when);
      },
      edits: (dose) => {
        const { by, chosen } = share(dose);
        return chosen.map(({ line, day }) =>
          withMinimum(source.demand[line.index]!, dateOf(day), Math.max(0, line.min - by)),
        );
      },
    };
  });
}

function allowingNights({ personal }: Obstacle, voice: Voice): Remedy[] {
  const barred = personal.filter(
    ({ rule, employee, wanted }) =>
      rule === 'eligibility' && !employee.limits.canWorkNights && wanted.some(({ kind }) => kind === 'night'),
  );
  return [...groupBy(barred, ({ employee }) => employee)].map(([{ id, name }, aims]) => ({
    about: { rule: 'eligibility', employee: id },
    aims,
    doses: ONCE,
    text: () => voice.fixes.allowNights(name),
    edits: () => [withRules(new Map([[id, { canWorkNights: true }]]))],
  }));
}

function unpairing({ personal }: Obstacle, { fixes, instance }: Voice): Remedy[] {
  const paired = personal.filter(({ pair }) => pair);
  return [...groupBy(paired, ({ pair }) => instance.source.pairs![pair!.index]!)].map(([entry, aims]) => {
    const [who, colleague] = [instance.employee(entry.employee)!, instance.employee(entry.colleague)!];
    return {
      about: { rule: entry.kind, employee: who.id },
      aims,
      doses: ONCE,
      text: () => fixes.unpair(who.name, colleague.name, entry.kind === 'apart'),
      edits: () => [withoutPair(entry)],
    };
  });
}

/** For the optional rules that no one number loosens. */
function switchingOff({ personal }: Obstacle, voice: Voice): Remedy[] {
  const stiff = personal.filter(
    ({ rule }) => isOptionalRule(rule) && limitNamed(rule).rule!.loosest === undefined,
  );
  return [...groupBy(stiff, ({ rule }) => rule)].map(([rule, aims]) => {
    const staff = unique(aims.map(({ employee }) => employee));
    const changed = staff.map(({ id, limits }): [string, Rules] => [
      id,
      { switchedOff: [...(limits.switchedOff ?? []), rule] },
    ]);
    return {
      about: { rule, ...(staff.length === 1 && { employee: staff[0]!.id }) },
      aims,
      doses: ONCE,
      text: () => voice.fixes.switchOff(voice.labels[rule], voice.people(staff, Infinity)),
      edits: () => [withRules(new Map(changed))],
    };
  });
}

function overstaffing({ demand }: Obstacle, { w, fixes, instance }: Voice): Remedy[] {
  const aims = demand.filter(({ rule }) => rule === 'overstaffing');
  if (aims.length === 0) return [];
  const wards = unique(aims.map(({ post }) => post.ward));
  const ids = wards.map(({ id }) => id);
  return [
    {
      about: { rule: 'overstaffing', ...(ids.length === 1 && { ward: ids[0] }) },
      aims,
      kind: JSON.stringify(ids),
      doses: dosesFrom(worstBreach(aims), instance.staff.length),
      text: (dose) => fixes.overstaff(dose, w.list(wards.map((ward) => w.ward(ward)))),
      edits: (dose) => [withRoom(ids, dose)],
    },
  ];
}

/** With the wards that have most people of the role. */
function pooling(obstacle: Obstacle, voice: Voice): Remedy[] {
  const aims = needsOf(obstacle, voice)[0];
  if (!aims) return [];
  const { w, fixes, instance } = voice;
  const { post, line } = aims[0]!;
  const outsiders = instance.staff.filter(
    ({ role, wards }) => line.roles.includes(role.id) && !wards.has(post.ward.id),
  );
  return [...groupBy(outsiders, ({ role, ward }) => JSON.stringify([role.id, ward.id])).values()]
    .sort((a, b) => b.length - a.length)
    .map((team) => {
      const { role, ward } = team[0]!;
      return {
        about: { rule: 'eligibility', ward: post.ward.id },
        aims,
        doses: ONCE,
        text: () => fixes.pool(w.role(role), w.ward(post.ward), w.ward(ward)),
        edits: () => [withPool(role.id, [post.ward.id, ward.id])],
      };
    });
}

function hiring(obstacle: Obstacle, voice: Voice): Remedy[] {
  const aims = needsOf(obstacle, voice)[0];
  if (!aims) return [];
  const { post, line } = aims[0]!;
  const { skill } = line;
  return line.roles.map((role) => {
    const from = dateOf(voice.instance.firstFree);
    const newcomer = { role, ward: post.ward.id, from, skills: skill === undefined ? [] : [skill] };
    return {
      about: { rule: 'coverage', ward: post.ward.id },
      aims,
      kind: JSON.stringify(newcomer),
      reaches: (other) =>
        other.rule === 'coverage' &&
        other.post.ward.id === post.ward.id &&
        other.line.roles.join() === line.roles.join() &&
        other.line.skill === skill,
      doses: dosesFrom(obstacle.count?.kind === 'tooFewPeople' ? shortfallOf(obstacle) : 1, MOST_NEWCOMERS),
      text: (dose) =>
        voice.fixes.hire(dose, voice.fitting({ roles: [role], skill }), voice.w.ward(post.ward)),
      edits: (dose) => [withNewcomers(newcomer, dose)],
    };
  });
}

/**
 * What might lift an obstacle: one remedy of each kind, the lightest first and those that cut rest last, and then
 * the second of each kind. None touches an absence.
 */
export function remediesFor(obstacle: Obstacle, voice: Voice): Remedy[] {
  const turning = (dials: Dial[]): Remedy[][] => dials.map((dial) => loosening(dial, obstacle, voice));
  const kinds = [
    unlocking(obstacle, voice),
    unpairing(obstacle, voice),
    overstaffing(obstacle, voice),
    ...turning(WORKLOAD_DIALS),
    raisingCaps(obstacle, voice),
    switchingOff(obstacle, voice),
    pooling(obstacle, voice),
    allowingNights(obstacle, voice),
    loweringDemand(obstacle, voice),
    hiring(obstacle, voice),
    ...turning(REST_DIALS),
  ];
  return kinds
    .flatMap((remedies) => remedies.map((remedy, place) => ({ remedy, place })))
    .sort((a, b) => a.place - b.place)
    .map(({ remedy }) => remedy);
}
