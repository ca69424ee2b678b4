export * from './csv-writer.ts';
export * from './dates.ts';
export * from './read-sheets.ts';
export * from './sheet.ts';
export * from './values.ts';
