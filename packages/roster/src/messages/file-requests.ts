import { page } from './language.ts';

/** Uploads and downloads through the API. Users' values arrive already quoted. */
export const FILE_REQUESTS = page(
  {
    busy: 'Too many files are being read or written just now. Try again in a moment.',
    tooSlow: (seconds: number) =>
      `This file takes more than ${seconds} s to read or write. Try with fewer sheets, or one ward at a time.`,
    tooHeavy: (megabytes: number) =>
      `This file takes more than ${megabytes} MB of memory to read or write. Try with fewer sheets, or one ward at a time.`,
    noDays: 'No day of any member of staff was found in this file.',
    noPage: 'The pages have not been built. Run "npm run build", then start the service again.',
    fileNames: {
      template: 'turnario-template',
      case: 'data',
      roster: 'roster',
      hours: 'hours',
      draft: 'draft',
      held: 'to-approve',
    },
  },
  {
    busy: 'Ci sono troppi file in lettura o in scrittura. Riprova tra poco.',
    tooSlow: (seconds) =>
      `Per leggere o scrivere questo file servono più di ${seconds} s. Prova con meno fogli, o un reparto alla volta.`,
    tooHeavy: (megabytes) =>
      `Per leggere o scrivere questo file servono più di ${megabytes} MB di memoria. Prova con meno fogli, o un reparto alla volta.`,
    noDays: 'Nel file non è stato trovato nessun giorno di nessun dipendente.',
    noPage: 'Le pagine non sono state compilate. Esegui "npm run build" e riavvia il servizio.',
    fileNames: {
      template: 'turnario-modello',
      case: 'dati',
      roster: 'turni',
      hours: 'ore',
      draft: 'bozza',
      held: 'da-approvare',
    },
  },
);
