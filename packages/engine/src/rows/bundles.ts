import { remember } from '@turnario/roster/model';
import { numbering } from '../search/arrays.ts';

/** What a day holds, as far as any sum can tell: its value, and those of its marks that some tally counts. */
export interface Label {
  value: number;
  marks: number;
}

/** Labels that lead from one node of a graph to the same next one, at the same extra cost. */
export interface Bundle {
  labels: number[];
  cost: number;
}

/** Numbers labels and bundles, so that graphs can compare and store them as whole numbers. */
export class Bundles {
  readonly labels: Label[] = [];
  readonly all: Bundle[] = [];
  private readonly labelKeys = numbering<string>();
  private readonly keys = numbering<string>();
  private readonly unions: Map<number, number>[] = [];

  label(value: number, marks: number): number {
    const label = this.labelKeys.numberOf(`${value}/${marks}`);
    this.labels[label] ??= { value, marks };
    return label;
  }

  of(labels: number[], cost: number): number {
    const sorted = labels.toSorted((a, b) => a - b);
    const bundle = this.keys.numberOf(`${sorted.join()}/${cost}`);
    this.all[bundle] ??= { labels: sorted, cost };
    return bundle;
  }

  /** Both must cost the same. */
  union(a: number, b: number): number {
    return remember((this.unions[a] ??= new Map()), b, () =>
      this.of([...this.all[a]!.labels, ...this.all[b]!.labels], this.all[a]!.cost),
    );
  }
}
