import { LRUCache } from 'lru-cache';

const TRACKED = 50_000;
const MINUTE_MS = 60_000;

/** An allowance for each key, which refills evenly and holds a minute's worth at most. Each replica keeps its own. */
export class RateLimit {
  /** When each key's allowance will be whole again. */
  private readonly wholeAt = new LRUCache<string, number>({ max: TRACKED });
  private readonly costMs: number;

  constructor(perMinute: number) {
    this.costMs = MINUTE_MS / perMinute;
  }

  /** Whole seconds until the key may spend again; 0 if it may now. */
  wait(key: string, now: number): number {
    const owedMs = Math.max(0, (this.wholeAt.get(key) ?? now) - now);
    return Math.max(0, Math.ceil((owedMs + this.costMs - MINUTE_MS) / 1000));
  }

  spend(key: string, now: number): void {
    this.wholeAt.set(key, Math.max(this.wholeAt.get(key) ?? now, now) + this.costMs);
  }
}
