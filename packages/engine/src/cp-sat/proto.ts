import type { CpModelProto } from 'or-tools-wasm/cp-sat';
import { constant, type Linear, sum, times, valueOf } from './linear.ts';

/** What a variable stands for. */
export type Label = [who: string, day: number, what: string];
/** Called only when the model is exported. */
export type Name = () => Label;

/** A CpModelProto's variables and constraints as they are written, and the value of each variable in the hint. */
export class Proto {
  readonly variables: { name?: string; domain: [number, number] }[] = [];
  readonly constraints: NonNullable<CpModelProto['constraints']> = [];
  readonly hint: number[] = [];
  /** Whether some constraint can never hold. */
  contradictory = false;
  readonly #nameOf: ((label: Label) => string) | undefined;

  constructor(nameOf?: (label: Label) => string) {
    this.#nameOf = nameOf;
  }

  variable(name: Name, min: number, max: number, hint: number): Linear {
    const index = this.variables.length;
    this.variables.push(
      this.#nameOf ? { name: this.#nameOf(name()), domain: [min, max] } : { domain: [min, max] },
    );
    this.hint.push(hint);
    return { constant: 0, terms: new Map([[index, 1]]), min, max };
  }

  hinted(linear: Linear): number {
    return valueOf(linear, this.hint);
  }

  /** One variable that equals a long sum, for a sum that is used more than once. */
  alias(name: Name, linear: Linear): Linear {
    if (linear.terms.size <= 2) return linear;
    const alias = this.variable(name, linear.min, linear.max, this.hinted(linear));
    const vars = [...linear.terms.keys(), ...alias.terms.keys()];
    const value = 0 - linear.constant;
    this.constraints.push({
      linear: { vars, coeffs: [...linear.terms.values(), -1], domain: [value, value] },
    });
    return alias;
  }

  /** The same sum with whole coefficients, and the most by which the two can differ. */
  rounded(linear: Linear): { whole: Linear; error: number } {
    const errorOf = (value: number): number => Math.abs(value - Math.round(value));
    const parts = [constant(Math.round(linear.constant))];
    let error = errorOf(linear.constant);
    for (const [variable, coefficient] of linear.terms) {
      const [min, max] = this.variables[variable]!.domain;
      parts.push(times({ constant: 0, terms: new Map([[variable, 1]]), min, max }, Math.round(coefficient)));
      error += errorOf(coefficient) * Math.max(-min, max);
    }
    return { whole: sum(parts), error };
  }

  exactlyOne(variables: Linear[]): void {
    this.constraints.push({ exactlyOne: { literals: variables.flatMap(({ terms }) => [...terms.keys()]) } });
  }

  /** Posts `linear ≤ 0`, as a clause or an at-most-one where it is one. */
  atMostZero(linear: Linear): void {
    if (linear.max <= 0) return;
    if (linear.min > 0) {
      if (!this.contradictory) this.constraints.push({ boolOr: { literals: [] } });
      this.contradictory = true;
      return;
    }
    const limit = 0 - linear.constant;
    const literals: number[] = [];
    let least = 0;
    for (const [variable, coefficient] of linear.terms) {
      const [min, max] = this.variables[variable]!.domain;
      least += coefficient * (coefficient > 0 ? min : max);
      if (min === 0 && max === 1 && Math.abs(coefficient) === 1) {
        literals.push(coefficient > 0 ? variable : ~variable);
      }
    }
    const mayHold = literals.length === linear.terms.size ? limit - least : undefined;
    if (mayHold === literals.length - 1) {
      this.constraints.push({ boolOr: { literals: literals.map((literal) => ~literal) } });
    } else if (mayHold === 1) {
      this.constraints.push({ atMostOne: { literals } });
    } else {
      const domain = [Math.min(least, limit), limit];
      this.constraints.push({
        linear: { vars: [...linear.terms.keys()], coeffs: [...linear.terms.values()], domain },
      });
    }
  }
}
