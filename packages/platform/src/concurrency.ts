/** Work under one key takes turns, in the order in which it was asked for. A failure does not hold up the rest. */
export class Lines {
  private readonly last = new Map<string, Promise<void>>();

  join<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const turn = (this.last.get(key) ?? Promise.resolve()).then(work);
    const leave = (): void => {
      if (this.last.get(key) === over) this.last.delete(key);
    };
    const over: Promise<void> = turn.then(leave, leave);
    this.last.set(key, over);
    return turn;
  }
}

interface Cache<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): unknown;
  delete(key: string): unknown;
}

/** The work under a key, begun on first use. Those who ask meanwhile share it, and a failure is not kept. */
export function shared<Result>(
  cache: Cache<Promise<Result>>,
  key: string,
  work: () => Promise<Result>,
): Promise<Result> {
  let result = cache.get(key);
  if (!result) {
    cache.set(key, (result = work()));
    result.catch(() => cache.delete(key));
  }
  return result;
}
