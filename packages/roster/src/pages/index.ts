// What a browser loads of the domain and the catalogue. Nothing here may pull in zod or Temporal.
export * from '../calendar/days.ts';
export * from '../collections.ts';
export * from '../messages/language.ts';
export * from '../messages/page-app.ts';
export * from '../messages/page-balances.ts';
export * from '../messages/page-cell.ts';
export * from '../messages/page-month.ts';
export * from '../messages/page-staff.ts';
export * from '../messages/terms.ts';
export * from '../messages/words.ts';
export * from '../names.ts';
