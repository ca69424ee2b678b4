import { page } from './language.ts';

/** Why the ledger refuses a coordinator's decision. Intake says the fixed sentences again in the caller's language. */
export const LEDGER = page(
  {
    closed: (month: string) => `${month} is closed, so its roster can no longer change.`,
    outdated: 'The clinic or its rosters have just changed. Reload, and try again.',
    notCurrent: (version: number, month: string) =>
      `Version ${version} of ${month} is not one that this can be done to now. Reload, and try again.`,
    noEdits: 'There are no edits to make.',
    wardWithoutShift: 'An edit that names a ward must name a shift too.',
    breaksRules: 'The roster would break these rules.',
    leavesGaps: 'The roster would leave these gaps or shortfalls of hours. Accept them to go ahead.',
    changesStarted: 'This would change shifts that have already started.',
    started: (name: string, date: string) => `The change for ${name} on ${date} comes too late`,
    changesNothing: 'The adjustment changes nothing.',
    noAccount:
      'This person has no account in that month. It opens with their first published month, from the balance and counters in their staff entry.',
    nothingToClose: 'This month has no published roster to close.',
    notEnded: 'A month cannot be closed until it has ended.',
  },
  {
    closed: (month) => `Il mese ${month} è chiuso: i suoi turni non si possono più cambiare.`,
    outdated: 'I dati della struttura o i turni sono appena cambiati. Ricaricare e riprovare.',
    notCurrent: (version, month) =>
      `L’operazione non è possibile ora sulla versione ${version} del mese ${month}. Ricaricare e riprovare.`,
    noEdits: 'Non ci sono modifiche da fare.',
    wardWithoutShift: 'Una modifica che indica un reparto deve indicare anche un turno.',
    breaksRules: 'I turni violerebbero queste regole.',
    leavesGaps: 'Resterebbero questi turni scoperti o queste ore mancanti. Per procedere occorre accettarli.',
    changesStarted: 'Cambierebbero turni già iniziati.',
    started: (name, date) => `La modifica per ${name} in data ${date} arriva troppo tardi`,
    changesNothing: 'La rettifica non cambia nulla.',
    noAccount:
      'In quel mese questa persona non ha ancora un conto ore. Si apre con il suo primo mese pubblicato, a partire dal saldo e dai contatori della sua scheda.',
    nothingToClose: 'Questo mese non ha un piano pubblicato da chiudere.',
    notEnded: 'Un mese si può chiudere solo quando è finito.',
  },
);
