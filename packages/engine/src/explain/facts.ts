import {
  type Day,
  type DemandLine,
  type DemandRule,
  type Employee,
  type Instance,
  type Lock,
  type Model,
  type Pair,
  type PersonalRule,
  type Post,
} from '@turnario/roster';
import type { Conflict, Count } from './conflict.ts';

interface Dated {
  day: Day;
  /** By how much a roster breaks it, when the fact comes from a violation. */
  breach?: number;
}

export interface DemandFact extends Dated {
  rule: DemandRule;
  post: Post;
  line: DemandLine;
}

export interface PersonalFact extends Dated {
  rule: PersonalRule;
  employee: Employee;
  side?: 'over' | 'under';
  /** The posts that the rest of the conflict would give this person on this day. */
  wanted: Post[];
  /** For `together` and `apart`. */
  pair?: Pair;
}

/** A clause in the case's own terms, which outlive the model that it came from. */
export type Fact = DemandFact | PersonalFact;

/** One reason why there is no roster. */
export interface Obstacle {
  demand: DemandFact[];
  personal: PersonalFact[];
  count?: Count;
}

export const factKey = (fact: Fact): string =>
  JSON.stringify([
    fact.rule,
    fact.day,
    'post' in fact ? [fact.post.ward.id, fact.post.shift.code, fact.line.roles] : fact.employee.id,
  ]);

const names = ({ shift, ward }: Lock, post: Post): boolean =>
  (shift ?? post.shift.code) === post.shift.code && (ward ?? post.ward.id) === post.ward.id;

/** A day's locks, less those that forbid only shifts which the conflict is not about. */
export function locksOf({ employee, day, wanted }: PersonalFact): Lock[] {
  const locks = employee.locks.filter((lock) => lock.day === day);
  const bearing = locks.filter((lock) => lock.kind === 'must' || wanted.some((post) => names(lock, post)));
  return bearing.length > 0 ? bearing : locks;
}

export function obstacleOf(instance: Instance, model: Model, { clauses, count }: Conflict): Obstacle {
  const demand: DemandFact[] = [];
  const personal: PersonalFact[] = [];
  const asked = new Map<number, Post[]>();
  const inOrder = clauses.toSorted((a, b) => (a.row ?? -1) - (b.row ?? -1) || a.day - b.day);
  for (const { rule, row, cover, side, day: offset } of inOrder) {
    const day = model.firstDay + offset;
    const cellOf = (row: number): number => row * model.dayCount + offset;
    if (rule === 'coverage' || rule === 'overstaffing') {
      const { value, line, rows } = model.covers[cover!]!;
      const { ward, shift } = model.posts[value]!;
      const post = instance.post(ward, shift)!;
      demand.push({ rule, day, post, line: instance.demand(post, day).find(({ index }) => index === line)! });
      if (rule === 'coverage')
        for (const cell of rows.map(cellOf)) asked.set(cell, [...(asked.get(cell) ?? []), post]);
    } else if (cover !== undefined) {
      // A pair has a cover for every post, and they say one thing between them.
      const pair = instance.pairs[model.covers[cover]!.line - instance.source.demand.length]!;
      if (!personal.some((fact) => fact.pair === pair && fact.day === day))
        personal.push({ rule, day, employee: instance.employee(pair.employee)!, wanted: [], pair });
    } else {
      const employee = instance.employee(model.rows[row!]!.employee)!;
      const wanted = [...new Set([...(asked.get(cellOf(row!)) ?? []), ...lockedOn(instance, employee, day)])];
      personal.push({ rule, day, employee, side, wanted });
    }
  }
  return { demand, personal, count };
}

/** The posts that would meet someone's `must` locks on a day. */
export function lockedOn(instance: Instance, employee: Employee, day: Day): Post[] {
  return employee.locks
    .filter((lock) => lock.day === day && lock.kind === 'must')
    .flatMap((lock) =>
      instance.posts.filter(
        (post) => names(lock, post) && (lock.ward !== undefined || employee.wards.has(post.ward.id)),
      ),
    );
}
