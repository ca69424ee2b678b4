/**
 * Cases on the bus and in the ledger have a tag where a name would be, so every sentence made from them has too.
 * Names are put in only when a sentence is read, and erasing a name erases it everywhere.
 */
const OPEN = '\uE000';
const CLOSE = '\uE001';
const TAG = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, 'gu');

export const nameTag = (employee: string): string => OPEN + employee + CLOSE;

export const withNames = (text: string, nameOf: (employee: string) => string | undefined): string =>
  text.replace(TAG, (_, employee: string) => nameOf(employee) ?? employee);
