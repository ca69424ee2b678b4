/** A clinic's first stored item after a position. */
export type ReadNext<Item> = (after: number) => Promise<Item | undefined>;

/**
 * The last `count` items between two positions, both excluded, newest first. A stream is shared by all clinics and
 * can only be read forwards, so it looks in windows that double going back, and halves one that holds too many.
 */
export async function lastBetween<Item extends { position: number }>(
  next: ReadNext<Item>,
  after: number,
  before: number,
  count: number,
): Promise<Item[]> {
  const found: Item[] = [];
  let [floor, end, span, isCrowded] = [after, before, count, false];
  while (found.length < count && end - 1 > floor) {
    const wanted = count - found.length;
    const start = isCrowded ? Math.floor((floor + end - 1) / 2) : Math.max(floor, end - 1 - span);
    const window: Item[] = [];
    for (let at = start; window.length <= wanted && at < end - 1;) {
      const item = await next(at);
      if (!item || item.position >= end) break;
      window.push(item);
      at = item.position;
    }
    if (window.length > wanted) [floor, isCrowded] = [window[0]!.position, true];
    else {
      found.push(...window.reverse());
      [end, span] = [start + 1, span * 2];
    }
  }
  return found;
}
