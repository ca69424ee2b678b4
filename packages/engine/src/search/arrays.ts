import type { Random } from './random.ts';

/** Lists of whole numbers, packed end to end: list `i` is `items[starts[i]]` up to `items[starts[i + 1]]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** `fill` is called twice, to count and then to place, so that no list is ever a separate array. */
export function packLists(count: number, fill: (add: (list: number, item: number) => void) => void): Lists {
  const starts = new Int32Array(count + 1);
  fill((list) => starts[list + 1]!++);
  for (let list = 0; list < count; list++) starts[list + 1]! += starts[list]!;
  const items = new Int32Array(starts[count]!);
  const ends = starts.slice();
  fill((list, item) => (items[ends[list]!++] = item));
  return { starts, items };
}

/** Numbers distinct keys in the order met. */
export function numbering<Key>(): { keys: Key[]; numberOf: (key: Key) => number } {
  const numbers = new Map<Key, number>();
  const keys: Key[] = [];
  const numberOf = (key: Key): number => {
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = keys.push(key) - 1));
    return number;
  };
  return { keys, numberOf };
}

/** A set of small whole numbers that can be drawn from at random. */
export class IndexSet {
  size = 0;
  private readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.places = new Int32Array(limit).fill(-1);
  }

  draw(random: Random): number {
    return this.members[random.below(this.size)]!;
  }

  put(index: number, isMember: boolean): void {
    const place = this.places[index]!;
    if (isMember === place >= 0) return;
    if (isMember) {
      this.members[this.size] = index;
      this.places[index] = this.size++;
    } else {
      const last = this.members[--this.size]!;
      this.members[place] = last;
      this.places[last] = place;
      this.places[index] = -1;
    }
  }
}

/** Changes to some of many counts, gathered while a move is weighed. */
export class Changes {
  readonly amounts: Int32Array;
  readonly touched: Int32Array;
  size = 0;
  private readonly isTouched: Uint8Array;

  constructor(count: number) {
    this.amounts = new Int32Array(count);
    this.touched = new Int32Array(count);
    this.isTouched = new Uint8Array(count);
  }

  add(index: number, amount: number): void {
    if (this.isTouched[index] === 0) {
      this.isTouched[index] = 1;
      this.touched[this.size++] = index;
      this.amounts[index] = amount;
    } else this.amounts[index]! += amount;
  }

  clear(): void {
    while (this.size > 0) this.isTouched[this.touched[--this.size]!] = 0;
  }
}
