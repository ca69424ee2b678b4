import type { proto } from '@turnario/platform';
import { addTo } from '@turnario/roster';
import { LRUCache } from 'lru-cache';

/** The notices that a replica has in hand at once. The lanes together always leave some free. */
export const WORKERS = 72;
const WIDTHS = { email: 22, prompt: 16, untried: 16, slow: 16 };
/** The most of a lane that one webhook, or one clinic's email, can take. */
const SHARES = { email: 12, prompt: 4, untried: 1, slow: 1 };
/** The last places for email are kept for clinics that have fewer than this in it, as after a sick call. */
const FEW_EMAILS = 3;
const PROMPT_MS = 1000;
const REMEMBERED_WEBHOOKS = 10_000;

/**
 * Keeps a slow target from holding the workers that others need. Email has its own lane, and so have the webhooks
 * that last answered promptly, those not yet tried, and the slow. The last two get one request at a time each.
 */
export class Lanes {
  private readonly busy = new Map<string, number>();
  private readonly paces = new LRUCache<string, 'prompt' | 'slow'>({ max: REMEMBERED_WEBHOOKS });

  /** Returns how to leave, given how long the target took if it was tried; or nothing if there is no room. */
  enter({ clinic, webhook }: proto.Notice): ((tookMs?: number) => void) | undefined {
    const target = JSON.stringify([clinic, webhook]);
    const lane = webhook === undefined ? 'email' : (this.paces.get(target) ?? 'untried');
    const width = lane === 'email' && this.count(target) >= FEW_EMAILS ? SHARES.email : WIDTHS[lane];
    if (this.count(lane) >= width || this.count(target) >= SHARES[lane]) return undefined;
    this.add([lane, target], 1);
    return (tookMs) => {
      this.add([lane, target], -1);
      if (lane !== 'email' && tookMs !== undefined)
        this.paces.set(target, tookMs < PROMPT_MS ? 'prompt' : 'slow');
    };
  }

  private count(key: string): number {
    return this.busy.get(key) ?? 0;
  }

  private add(keys: string[], step: number): void {
    for (const key of keys) addTo(this.busy, key, step);
  }
}

/** How long a notice that found no room stays away: longer each time, so that a backlog does not spin. */
export const stepAsideMs = (timesOffered: number): number =>
  Math.ceil(Math.min(30_000, 100 * 1.5 ** timesOffered) * (0.5 + Math.random() / 2));
