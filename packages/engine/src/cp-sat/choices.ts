import { FREE, HARD, type Model, type Row, sumOf } from '@turnario/roster/model';

/** By day, the values that a cell may take: its fixed one, or all that no hard cell price bans. */
export function choicesOf({ posts }: Model, row: Row): number[][] {
  const all = posts.map((_, value) => value);
  const choices = Array.from(row.fixed, (value) => (value === FREE ? all : [value]));
  for (const { price, units, from, to } of row.cells) {
    if (price !== HARD) continue;
    for (let day = from; day <= to; day++) {
      if (row.fixed[day] === FREE) choices[day] = choices[day]!.filter((value) => units[value]! <= 0);
    }
  }
  return choices;
}

/** The number of (cell, value) choices left open, `OFF` included: a measure of the work for CP-SAT. */
export const modelSize = (model: Model): number =>
  sumOf(model.rows, (row) => sumOf(choicesOf(model, row), ({ length }) => (length > 1 ? length : 0)));
