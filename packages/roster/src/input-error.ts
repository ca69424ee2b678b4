/** One fault in a user's input. */
export interface Problem {
  /** The way to the faulty value, such as `['staff', 3, 'ward']`. */
  path: (string | number)[];
  /** The same for people, such as `staff[3].ward`; a file reader adds the file and the line. */
  place: string;
  /** The value found, and what was expected. */
  message: string;
}

export function problemAt(path: (string | number)[], message: string): Problem {
  const steps = path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i > 0 ? `.${step}` : step));
  return { path, place: steps.join(''), message };
}

/** Bad input, with every problem that was found in it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problems: Problem[]) {
    super(problems.map(({ place, message }) => (place ? `${place}: ${message}` : message)).join('\n'));
  }
}
