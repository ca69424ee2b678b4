import { remember } from '@turnario/roster/model';
import type { Clause } from '../explain/conflict.ts';
import { type Linear, minus, not, times } from './linear.ts';
import type { Proto } from './proto.ts';

export const clauseKey = ({ rule, day, row, cover, side }: Clause): string =>
  `${rule} ${day} ${row} ${cover} ${side}`;

/** A switch for each clause, all assumed to be on, so that CP-SAT can say which ones its proof used. */
export class Assumptions {
  readonly #proto: Proto;
  readonly #switches = new Map<string, Linear>();
  readonly #clauses = new Map<number, Clause>();

  constructor(proto: Proto) {
    this.#proto = proto;
  }

  get literals(): number[] {
    return [...this.#clauses.keys()];
  }

  /** An excess that is above 0 only while the clause is on. */
  guarded(clause: Clause, excess: Linear): Linear {
    const on = remember(this.#switches, clauseKey(clause), () => {
      this.#clauses.set(this.#proto.variables.length, clause);
      return this.#proto.variable(() => ['assumption', clause.day, clause.rule], 0, 1, 1);
    });
    return minus(excess, times(not(on), excess.max));
  }

  clausesOf(literals: number[]): Clause[] {
    return literals.map((literal) => this.#clauses.get(literal)!);
  }
}
