import { LRUCache } from 'lru-cache';

/** A clinic floods once it is this many events ahead of this pace. */
const ALLOWANCE = 40;
const EVENT_MS = 200;
/** However long a flood has lasted, it is over this soon after its last event. */
const FORGIVEN_MS = 1000;
const TRACKED = 10_000;

/** Knows the clinics whose events come so fast that a job would be stale before it was solved. */
export class Floods {
  /** When each clinic's allowance will be whole again. */
  private readonly wholeAt = new LRUCache<string, number>({ max: TRACKED });

  count(clinic: string, now: number): void {
    const wholeAt = Math.max(this.wholeAt.get(clinic) ?? now, now) + EVENT_MS;
    this.wholeAt.set(clinic, Math.min(wholeAt, now + ALLOWANCE * EVENT_MS + FORGIVEN_MS));
  }

  has(clinic: string, now: number): boolean {
    return (this.wholeAt.get(clinic) ?? now) - now > ALLOWANCE * EVENT_MS;
  }
}
