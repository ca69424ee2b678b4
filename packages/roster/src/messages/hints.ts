import { page } from './language.ts';

/** What is wrong with a rotation. Users' values arrive already quoted. */
export const HINTS = page(
  {
    unknownCode: (code: string, codes: string) => `unknown code ${code} in the rotation; expected ${codes}`,
    noShift: (codes: string) => `the rotation has no shift; expected at least one of ${codes}`,
    tooLong: (most: number) => `the rotation is too long; expected at most ${most} characters`,
  },
  {
    unknownCode: (code, codes) => `codice ${code} sconosciuto nella rotazione; usare ${codes}`,
    noShift: (codes) => `la rotazione non contiene turni; ne serve almeno uno tra ${codes}`,
    tooLong: (most) => `la rotazione è troppo lunga; sono ammessi al massimo ${most} caratteri`,
  },
);
