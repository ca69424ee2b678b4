import { buildModel, type Instance, partsOf } from '@turnario/roster';
import type { Allowance } from '../session.ts';
import { edited } from './edits.ts';
import { factKey, type Obstacle, obstacleOf } from './facts.ts';
import { conflictByCounting } from './proof/index.ts';
import type { Remedy } from './remedy.ts';

/** A remedy in a given dose. */
export interface Step {
  remedy: Remedy;
  dose: number;
}

/** People whose rules may be restated in all, which keeps counting to a second or two without a clock. */
const MOST_ROWS = 3000;

export const afterSteps = (instance: Instance, steps: readonly Step[]): Instance =>
  edited(
    instance,
    steps.flatMap(({ remedy, dose }) => remedy.edits(dose)),
  );

/** Whether it is about one shift or one person, as opposed to a total. */
const isLocal = ({ count }: Obstacle): boolean => count === undefined || count.kind === 'tooFewPeople';

/** Counts again on changed copies of a case, for as long as its allowance lasts. */
export class Recount {
  private readonly wards: Set<string>;
  private rowsLeft = MOST_ROWS;
  private lastSeconds = 0;

  constructor(
    private readonly instance: Instance,
    obstacles: readonly Obstacle[],
    private readonly allowance: Allowance,
  ) {
    this.wards = new Set(
      obstacles.flatMap(({ demand, personal }) => [
        ...demand.map(({ post }) => post.ward.id),
        ...personal.map(({ employee }) => employee.ward.id),
      ]),
    );
  }

  get isSpent(): boolean {
    return this.allowance.isSpent || this.rowsLeft <= 0 || this.allowance.seconds < this.lastSeconds;
  }

  /** What counting still finds after these steps. Nothing, once the allowance is spent. */
  after(steps: readonly Step[]): Obstacle[] {
    if (this.isSpent) return [];
    const began = performance.now();
    const changed = afterSteps(this.instance, steps);
    const left = partsOf(changed)
      .filter(({ staff, posts }) => [...staff, ...posts].some(({ ward }) => this.wards.has(ward.id)))
      .flatMap((part) => {
        if (this.allowance.isSpent) return [];
        this.rowsLeft -= part.staff.length;
        const model = buildModel(changed, part);
        const conflict = conflictByCounting(model);
        return conflict ? [obstacleOf(changed, model, conflict)] : [];
      });
    this.rowsLeft -= changed.staff.length / 10;
    this.lastSeconds = (performance.now() - began) / 1000;
    return left;
  }

  /** The least dose that lifts the obstacle after the earlier steps, or else the largest, and what then remains. */
  leastDose(remedy: Remedy, obstacle: Obstacle, earlier: readonly Step[]): Dosed {
    const aims = new Set(remedy.aims.map(factKey));
    const at = (dose: number): Dosed => {
      const left = this.after([...earlier, { remedy, dose }]);
      const persists = (other: Obstacle): boolean =>
        [...other.demand, ...other.personal].some(
          (fact) =>
            remedy.reaches?.(fact) || (isLocal(other) === isLocal(obstacle) && aims.has(factKey(fact))),
        );
      return { remedy, dose, left, lifts: !left.some(persists) };
    };
    const { least, most } = remedy.doses;
    let [tooLow, best] = [least - 1, at(least)];
    for (let stride = 1; !best.lifts && best.dose < most; stride *= 2)
      [tooLow, best] = [best.dose, at(Math.min(most, best.dose + stride))];
    while (best.lifts && best.dose - tooLow > 1 && !this.isSpent) {
      const middle = at(Math.floor((tooLow + best.dose) / 2));
      if (middle.lifts) best = middle;
      else tooLow = middle.dose;
    }
    return best;
  }
}

export interface Dosed extends Step {
  lifts: boolean;
  left: Obstacle[];
}
