import { HARD, type Model } from '@turnario/roster/model';

/** The greatest whole number that divides all of these; 0 if they are all 0. */
export function commonDivisor(numbers: Iterable<number>): number {
  let divisor = 0;
  for (let other of numbers) while (other !== 0) [divisor, other] = [other, divisor % other];
  return divisor;
}

/** What every grid's cost is a multiple of, or 0 if there is no such number. */
export function costGrain({ rows, covers, spreads }: Model): number {
  const statements = [
    ...rows.flatMap(({ cells, patterns, tallies }) => [
      cells,
      patterns,
      ...tallies.map(({ bounds }) => bounds),
    ]),
    ...covers.map(({ bounds }) => bounds),
  ];
  const prices = new Set<number>();
  for (const list of statements) for (const { price } of list) if (price !== HARD) prices.add(price);
  return spreads.length === 0 && [...prices].every(Number.isInteger) ? commonDivisor(prices) : 0;
}
