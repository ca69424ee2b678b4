import { chargesOf, type Grid, type HardRule, type Instance, sumOf } from '@turnario/roster';
import { gentlyRelaxed, pardoned, type Relaxed, rulesNeeded, strictlyRelaxed } from './goals/relax.ts';
import { findLegal, improve, isRecalculation, proveSmall, run } from './optimise.ts';
import { Schedule } from './search/schedule.ts';
import { Search } from './search/search.ts';
import type { Allowance, Session } from './session.ts';

/** What a breach costs at first, in usual prices or in changes: dear, but not so dear that the search seizes up. */
const GENTLE_PRICES = 8;
/** With fewer moves than this, a relaxed roster's breaches come from haste and not from the case. */
const LEAST_MOVES_PER_CELL = 25;

/** A part that has no legal grid, and the search for its least illegal one. */
interface Relaxation {
  of: Search;
  /** On the relaxed model. If it is not legal either, nothing that `relax` lists is enough. */
  search: Search;
}

/** The searches, with a relaxed one in place of each that is not legal, and whether those had too little time. */
export async function relaxIllegal(
  session: Session,
  instance: Instance,
  searches: Search[],
): Promise<{ final: Search[]; isCutShort: boolean }> {
  const illegal = searches.filter((search) => !search.isLegal);
  if (illegal.length === 0) return { final: searches, isCutShort: false };
  const share =
    sumOf(illegal, ({ size }) => 2 * size + 1) /
    sumOf(searches, ({ isLegal, size }) => (isLegal ? size : 2 * size) + 1);
  const relaxed = await relax(session, illegal, instance.relax, session.allot(0.8 * share));
  const unproven = sumOf(relaxed, ({ search }) => (search.isOptimal ? 0 : search.size));
  return {
    final: searches.map((part) => relaxed.find(({ of }) => of === part)?.search ?? part),
    isCutShort: !instance.recalculation && session.steps < LEAST_MOVES_PER_CELL * unproven,
  };
}

/**
 * Lets rules give way in three steps: a search with gentle prices on breaches, which finds a good roster; one with
 * strict prices, which makes the breaches as few as can be; and an ordinary one with those breaches pardoned.
 */
async function relax(
  session: Session,
  parts: Search[],
  rules: readonly HardRule[],
  allowance: Allowance,
): Promise<Relaxation[]> {
  const searchOf = ({ temper }: Search, { model, stake }: Relaxed, start: Grid): Search => {
    const search = new Search(model, start, { ...temper, stake });
    search.consider(start);
    return search;
  };
  const paired = (searches: Search[]): Relaxation[] =>
    searches.map((search, nth) => ({ of: parts[nth]!, search }));
  const isLocal = isRecalculation(parts);

  const gentle = parts.map((part) => {
    const price = Math.max(new Schedule(part.model, {}).usualPrice, part.temper.change ?? 0);
    // An empty roster breaks only rules that may give way, so a search cut short must not be able to return it.
    const start = isLocal ? part.start : part.best.grid;
    return searchOf(part, gentlyRelaxed(part.model, rules, GENTLE_PRICES * price), start);
  });
  if (!(await findLegal(session, gentle, allowance.allot(0.7)))) return paired(gentle);
  await run(session, gentle, allowance.allot(0.2), isLocal ? 4 : 16, { style: 'patient', isLocal });

  let strict = gentle;
  // Rules that turn out not to be needed become hard again, which keeps the strict prices within a float's reach.
  for (let given = Infinity; ;) {
    const needed = strict.map(({ model, best }) => rulesNeeded(model, best.grid, rules));
    if (sumOf(needed, ({ length }) => length) >= given) break;
    given = sumOf(needed, ({ length }) => length);
    strict = parts.map((part, nth) =>
      searchOf(part, strictlyRelaxed(part.model, needed[nth]!), strict[nth]!.best.grid),
    );
    await lessenBreaches(session, strict, needed, allowance.allot(0.5), isLocal);
  }

  const open = paired(strict).filter(({ search }) => !search.isOptimal);
  const polished = open.map(({ of, search }) => {
    const polish = new Search(pardoned(of.model, search.best.grid), search.best.grid, of.temper);
    polish.consider(search.best.grid);
    return polish;
  });
  await improve(session, polished, allowance);
  open.forEach(({ search }, nth) => search.consider(polished[nth]!.best.grid));
  return paired(strict);
}

/** Ever longer runs, for as long as they lessen the breaches. */
async function lessenBreaches(
  session: Session,
  searches: Search[],
  rules: (readonly string[])[],
  allowance: Allowance,
  isLocal: boolean,
): Promise<void> {
  const breachCost = ({ model, best }: Search, nth: number): number =>
    sumOf(chargesOf(model, best.grid), ({ rule, price, units }) =>
      rules[nth]!.includes(rule) ? price * units : 0,
    );
  await proveSmall(session, searches, allowance);
  for (let nth = 0; nth < 5 && !allowance.isSpent; nth++) {
    const before = searches.map(breachCost);
    const open = searches.filter((search, i) => !search.isOptimal && before[i]! > 0);
    await run(session, open, allowance.allot(0.6), 2 ** (nth + (isLocal ? 1 : 4)), { style: 'patient' });
    if (searches.every((search, i) => breachCost(search, i) > before[i]! * (1 - 1e-6) - 1e-9)) return;
  }
}
