import { page } from './language.ts';

/** What is wrong with a line of a shift scheduling benchmark instance. */
export const BENCHMARK = page(
  {
    unknownSection: (name: string, known: string) => `${name} is not a section; expected one of ${known}`,
    missingSection: (name: string) => `${name} is missing or empty`,
    fields: (found: number, names: string) => `the line has ${found} fields; expected ${names}`,
    whole: (field: string, found: string, least: number, most: number) =>
      `${field} is ${found}; expected a whole number from ${least} to ${most}`,
    unknownShift: (code: string) => `${code} is not in SECTION_SHIFTS`,
    unknownEmployee: (id: string) => `${id} is not in SECTION_STAFF`,
    cap: (found: string) => `${found} is not a cap; expected a shift and a number, such as E=14`,
    twice: (what: string, line: number) => `${what} is already given on line ${line}`,
    moved: (date: string) =>
      `this benchmark instance is set to start on ${date}. Here a roster is a calendar month, with its totals counted anew each month, so only "turnario solve" gives the benchmark's own score`,
  },
  {
    unknownSection: (name, known) => `${name} non è una sezione; le sezioni sono ${known}`,
    missingSection: (name) => `${name} manca o è vuota`,
    fields: (found, names) => `la riga ha ${found} campi; servono ${names}`,
    whole: (field, found, least, most) => `${field} è ${found}; serve un numero intero da ${least} a ${most}`,
    unknownShift: (code) => `${code} non è in SECTION_SHIFTS`,
    unknownEmployee: (id) => `${id} non è in SECTION_STAFF`,
    cap: (found) => `${found} non è un tetto; servono un turno e un numero, come E=14`,
    twice: (what, line) => `${what} compare già alla riga ${line}`,
    moved: (date) =>
      `questa istanza di benchmark viene fatta iniziare ${date}. Qui un piano copre un mese di calendario e i totali ripartono ogni mese, quindi solo "turnario solve" dà il punteggio del benchmark`,
  },
);
