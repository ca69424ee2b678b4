import type { Problem } from '../input-error.ts';

/** Input whose faulty values are null, so that the rest can be checked. Undefined still means left out. */
export type Draft<Value> = Value extends (infer Item)[]
  ? (Draft<Item> | null)[]
  : Value extends object
    ? { [Field in keyof Value]: Draft<Value[Field]> | null }
    : Value;

export type Report = (path: Problem['path'], message: string) => void;

type Container = Record<string | number, unknown>;

/** Copies only what lies on the way to a fault: the input is left as it was. */
export function draftOf<Value>(input: unknown, faults: Problem['path'][]): Draft<Value> | null {
  const root: Container = { input };
  const copies = new Set<unknown>();
  const blank = (path: Problem['path']): void => {
    let holder = root;
    let key: string | number = 'input';
    for (const step of path) {
      const value = holder[key];
      if (typeof value !== 'object' || value === null) return;
      if (!copies.has(value)) copies.add((holder[key] = Array.isArray(value) ? value.slice() : { ...value }));
      holder = holder[key] as Container;
      key = step;
    }
    holder[key] = null;
  };
  faults.forEach(blank);
  return root.input as Draft<Value> | null;
}

/** Visits the sound items of a list. */
export function each<Item>(
  items: readonly (Item | null)[] | null | undefined,
  visit: (item: Item, index: number) => void,
): void {
  items?.forEach((item, index) => {
    if (item !== null) visit(item, index);
  });
}
