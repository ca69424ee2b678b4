import { cellsOf, type Grid, HARD, type Model } from '@turnario/roster/model';
import type { CpModelProto } from 'or-tools-wasm/cp-sat';
import { Assumptions } from './assumptions.ts';
import { Constraints } from './constraints.ts';
import { Objective, type WholeObjective } from './objective.ts';
import { type Label, Proto } from './proto.ts';
import { repriced } from './reprice.ts';
import { RowVariables } from './variables.ts';

export interface EncodingOptions {
  hint?: Grid;
  /** Leaves out all that is priced. */
  feasibilityOnly?: boolean;
  /** Puts each hard clause under an assumption. */
  assuming?: boolean;
  /** Without it, variables have no names. */
  nameOf?: (label: Label) => string;
}

const hardPart = (model: Model): Model => repriced(model, ({ price }) => (price === HARD ? HARD : 0));

/** A model as a CpModelProto, and the way back from a solution. It knows the vocabulary, and no rule. */
export class Encoding {
  readonly proto: CpModelProto;
  /** Whether the fixed cells already break a hard statement. */
  readonly contradictory: boolean;
  /** The most by which the encoded cost of a grid can be above its true cost. */
  readonly roundingError: number;
  readonly assumptions: Assumptions | undefined;
  readonly #rows: RowVariables[];
  readonly #objective: WholeObjective;

  constructor(
    model: Model,
    { hint, feasibilityOnly = false, assuming = false, nameOf }: EncodingOptions = {},
  ) {
    const proto = new Proto(nameOf);
    const objective = new Objective();
    this.assumptions = assuming ? new Assumptions(proto) : undefined;
    // A ban that may be switched off cannot take its values away.
    this.#rows = model.rows.map(
      (row, r) =>
        new RowVariables(
          proto,
          model,
          assuming ? { ...row, cells: [] } : row,
          hint && cellsOf(model, hint, r),
        ),
    );
    const constraints = new Constraints(
      proto,
      objective,
      feasibilityOnly ? hardPart(model) : model,
      this.#rows,
      this.assumptions,
    );
    constraints.postAll();
    this.#objective = objective.whole();
    this.contradictory = proto.contradictory;
    this.roundingError = constraints.roundingError;
    this.proto = {
      variables: proto.variables,
      constraints: proto.constraints,
      ...(!feasibilityOnly && { objective: this.#objective.proto }),
      ...(this.assumptions && { assumptions: this.assumptions.literals }),
      ...(hint && { solutionHint: { vars: [...proto.hint.keys()], values: proto.hint } }),
    };
  }

  gridOf(solution: ArrayLike<number>): Grid {
    return Int16Array.from(this.#rows.flatMap((row) => row.cellsIn(solution)));
  }

  costOf(solution: ArrayLike<number>): number {
    return this.#objective.costOf(solution);
  }
}
