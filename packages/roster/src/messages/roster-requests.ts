import { page } from './language.ts';

/** What the API says of plans, rosters and accounts. Months arrive as "March 2027". */
export const ROSTER_REQUESTS = page(
  {
    closed: (month: string) => `${month} is closed: its roster and its accounts can no longer be changed.`,
    notOpen: (first: string, last: string) => `expected a month from ${first} to ${last}`,
    badRange: (most: number) => `expected a month not before "from", and at most ${most} months in all`,
    noRoster: {
      any: (month: string) => `${month} has no roster yet. Ask for a plan.`,
      published: (month: string) => `${month} has no published roster.`,
      draft: (month: string) => `${month} has no draft.`,
      held: (month: string) => `${month} has no repair waiting for approval.`,
    },
    staleVersion: (seen: number, current: number) =>
      `This cannot be done to version ${seen}: the current one is ${current}. Read it, then repeat your change.`,
    keepsChanging:
      'The clinic kept changing while this was being checked. Nothing was changed: try again in a moment.',
    emptyAdjustment: 'expected a change to at least one of balanceMinutes, nights and weekends',
    tooManyStreams: (limit: number) => `This token already has ${limit} open streams. Close one first.`,
    calendarTitle: 'My shifts',
  },
  {
    closed: (month) => `Il mese di ${month} è chiuso: turni e conteggi non si possono più modificare.`,
    notOpen: (first, last) => `serve un mese tra ${first} e ${last}`,
    badRange: (most) => `serve un mese non precedente a "from", per un massimo di ${most} mesi in tutto`,
    noRoster: {
      any: (month) => `Per ${month} non ci sono ancora turni. Avvia una pianificazione.`,
      published: (month) => `Per ${month} non ci sono turni pubblicati.`,
      draft: (month) => `Per ${month} non c'è una bozza.`,
      held: (month) => `Per ${month} non ci sono correzioni in attesa di approvazione.`,
    },
    staleVersion: (seen, current) =>
      `L'operazione non è possibile sulla versione ${seen}: quella attuale è la ${current}. Ricaricala e ripeti la modifica.`,
    keepsChanging:
      'I dati della struttura sono cambiati più volte durante la verifica. Non è cambiato nulla nei turni: riprova tra poco.',
    emptyAdjustment: 'serve una variazione di almeno uno tra balanceMinutes, nights e weekends',
    tooManyStreams: (limit) => `Questo token ha già ${limit} flussi aperti. Prima chiudine uno.`,
    calendarTitle: 'I miei turni',
  },
);
