import { gridAssignments, readSheets } from '../index.ts';

/** The shifts in a workbook or CSV file that is held in memory. */
export const shiftsIn = async (file, source, options) =>
  gridAssignments(await readSheets(file, options.language), source, options);
