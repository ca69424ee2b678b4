/**
 * Runs a task for one key at a time, with no wait when it is idle. Calls made during a run share the next one,
 * so each resolves only after a run that began after it was made.
 */
export function coalesced(task: (key: string) => Promise<void>): (key: string) => Promise<void> {
  const running = new Map<string, Promise<void>>();
  const waiting = new Map<string, Promise<void>>();
  const run = (key: string): Promise<void> => {
    waiting.delete(key);
    const done = task(key).finally(() => running.delete(key));
    running.set(key, done);
    return done;
  };
  return (key) => {
    const shared = waiting.get(key);
    if (shared) return shared;
    const current = running.get(key);
    if (!current) return run(key);
    const again = (): Promise<void> => run(key);
    const next = current.then(again, again);
    waiting.set(key, next);
    return next;
  };
}
