import { sumOf } from '@turnario/roster/model';
import type { Search } from './search.ts';

/** What one thread does for one search in a round. */
export interface Share {
  search: Search;
  size: number;
  /** The wards that are this thread's alone, when several threads work on one grid. */
  wards?: string[];
}

/** Deals items to hands, largest first, each to the hand that has least. */
function deal<Item extends { size: number }>(items: Item[], handCount: number): Item[][] {
  const hands = Array.from({ length: handCount }, () => ({ items: [] as Item[], size: 0 }));
  for (const item of items.toSorted((a, b) => b.size - a.size)) {
    const lightest = hands.reduce((a, b) => (b.size < a.size ? b : a));
    lightest.items.push(item);
    lightest.size += Math.max(1, item.size);
  }
  return hands.map((hand) => hand.items);
}

/**
 * Shares searches among threads, the same way for every round of a run. With threads to spare, a search of several
 * wards is split by ward, dealt anew each round so that all meet in turn; otherwise the threads race on copies.
 */
export function sharesOf(searches: Search[], threads: number, round: number, maySplit: boolean): Share[][] {
  if (searches.length >= threads) {
    return deal(searches, threads).map((hand) => hand.map((search) => ({ search, size: search.size })));
  }
  const crews = searches.map((search) => ({ search, count: 1 }));
  while (sumOf(crews, (crew) => crew.count) < threads) {
    crews.reduce((a, b) => (b.search.size / b.count > a.search.size / a.count ? b : a)).count++;
  }
  return crews.flatMap(({ search, count }): Share[][] => {
    const { size } = search;
    const wards = [...search.wardSizes].filter(([, cells]) => cells > 0);
    if (!maySplit || count === 1 || wards.length < 2)
      return Array.from({ length: count }, () => [{ search, size }]);
    // Unequal wards take turns at seeming largest, so that none is always the one with a thread to itself.
    const turned = wards.map(([ward, cells], nth) => ({
      ward,
      size: cells * (1 + ((nth + round) % wards.length) / wards.length),
    }));
    return deal(turned, count).map((hand) =>
      hand.length > 0 ? [{ search, size, wards: hand.map(({ ward }) => ward) }] : [],
    );
  });
}
