import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 250;

/** Tries until there is an answer. An attempt that throws has none, since any part of the system may be down. */
export async function until<Answer>(
  what: string,
  signal: AbortSignal,
  attempt: () => Answer | false | undefined | Promise<Answer | false | undefined>,
): Promise<Answer> {
  let last = '';
  for (; !signal.aborted; await sleep(POLL_MS)) {
    try {
      const answer = await attempt();
      if (answer !== undefined && answer !== false) return answer;
    } catch (error) {
      last = ` ${String(error)}`;
    }
  }
  throw new Error(`The run ended while waiting for ${what}.${last}`);
}
