import { page } from './language.ts';

/** Why a shift has no place in a case. Users' values arrive already quoted. */
export const PLACING = page(
  {
    notADate: (date: string) => `${date} is not a date; expected YYYY-MM-DD`,
    notAShift: (code: string) => `${code} is not a shift of the case`,
    notAWard: (id: string) => `${id} is not a ward of the case`,
    notStaff: (id: string) => `${id} is not among the staff of the case`,
    outsideHorizon: (date: string, from: string, to: string) =>
      `${date} is not in the horizon; expected a date from ${from} to ${to}`,
    badFirstFree: (date: string, from: string, to: string) =>
      `${date} cannot be the first free day; expected a date from ${from} to ${to}`,
    secondShift: (id: string, date: string) => `${id} already has a shift on ${date}`,
    frozen: (fault: string, date: string) => `${fault}, and ${date} is frozen`,
    needsPrevious: 'only for a recalculation; give the roster to start from as "previous"',
  },
  {
    notADate: (date) => `${date} non è una data; usare il formato AAAA-MM-GG`,
    notAShift: (code) => `${code} non è un turno del caso`,
    notAWard: (id) => `${id} non è un reparto del caso`,
    notStaff: (id) => `${id} non fa parte del personale del caso`,
    outsideHorizon: (date, from, to) =>
      `${date} è fuori dal periodo da pianificare; serve una data tra ${from} e ${to}`,
    badFirstFree: (date, from, to) =>
      `${date} non può essere il primo giorno modificabile; serve una data tra ${from} e ${to}`,
    secondShift: (id, date) => `${id} ha già un turno in data ${date}`,
    frozen: (fault, date) => `${fault}, e il giorno ${date} è congelato`,
    needsPrevious: 'vale solo per un ricalcolo; indicare in "previous" i turni da cui partire',
  },
);
