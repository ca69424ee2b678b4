import type * as saving from './back-up.ts';
import type * as restoring from './restore.ts';

/** Loaded only when wanted, since they import three services. */
export const loadBackup = async (): Promise<typeof saving & typeof restoring> => ({
  ...(await import('./back-up.ts')),
  ...(await import('./restore.ts')),
});
