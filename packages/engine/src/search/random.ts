/** Quantiles of the exponential distribution. */
const LUCK = Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));

/** A seeded xorshift128 generator. The search draws several numbers a move, so it must inline and not allocate. */
export class Random {
  private readonly words = new Int32Array(4);

  constructor(...seeds: number[]) {
    let hash = 0x9e3779b9 | 0;
    for (let i = 0; i < 4; i++) {
      for (const seed of [...seeds, i]) {
        hash = Math.imul(hash ^ seed ^ Math.floor(seed / 2 ** 32), 0x85ebca6b);
        hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35) + 1;
        hash ^= hash >>> 13;
      }
      this.words[i] = hash || 1;
    }
  }

  /** 30 random bits. */
  bits(): number {
    const words = this.words;
    const first = words[0]! ^ (words[0]! << 11);
    const last = words[3]!;
    words[0] = words[1]!;
    words[1] = words[2]!;
    words[2] = last;
    const next = last ^ (last >>> 19) ^ first ^ (first >>> 8);
    words[3] = next;
    return next >>> 2;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return (this.bits() * count * 2 ** -30) | 0;
  }

  /** In temperatures: how much a move may cost this time, and still be taken. */
  luck(): number {
    return LUCK[this.bits() & 4095]!;
  }

  pick(items: Int32Array): number {
    return items[this.below(items.length)]!;
  }
}
