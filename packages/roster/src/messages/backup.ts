import { page } from './language.ts';

export interface BackupTally {
  clinics: number;
  events: number;
  commits: number;
}

/** What `turnario backup` and `turnario restore` say. */
export const BACKUP = page(
  {
    help: {
      backup: 'save all that the system holds in one file, whether or not it is running',
      restore: 'put a backup into an empty system that is not running',
      target: 'a new file, or a folder in which to make one named by the time',
      source: 'a file made by turnario backup',
      data: 'the data folder of turnario serve (default: .turnario/data; none with NATS_URL)',
      keep: 'in a folder, delete all but this many of the newest backups',
      check: 'only check that the file is whole and can be read',
    },
    tally: ({ clinics, events, commits }: BackupTally) =>
      `Clinics: ${clinics}. Events: ${events}. Ledger commits: ${commits}.`,
    saved: (file: string) => `Saved ${file}.`,
    sensitive:
      'The file holds health data and signing secrets, and is not encrypted. Only its owner can read it: keep it so.',
    whole: (at: string) => `The backup of ${at} is whole.`,
    restored: (at: string) => `The backup of ${at} is restored. Turnario can now be started.`,
    repeatErasures: 'Repeat any erasure of personal data, and any revocation of a token, made since then.',
    exists: 'the file already exists. Choose another name.',
    cannotWrite: (cause: string) => `cannot be written (${cause}).`,
    cannotRead: (cause: string) => `cannot be read (${cause}).`,
    needsFolder: 'works only when the backup goes into an existing folder.',
    notBackup: 'this is not a Turnario backup.',
    damaged: 'the backup is damaged or cut short.',
    newer: 'the backup was made by a later release. Upgrade Turnario to restore it.',
    twoPlaces: 'NATS_URL is set too. Leave out one of them.',
    noInstall: 'Turnario has no data there.',
    notEmpty: 'there is data there already. A backup is restored only into an empty system.',
    running: 'Turnario is running there. Stop every service first.',
    restoring: 'a restore is under way there, or was cut short. Wait for it, or run it again.',
    otherRestore: 'another restore is under way there.',
    interrupted: 'Interrupted.',
    unreachable: (cause: string) => `A store did not answer (${cause})`,
    undone: 'Nothing was restored.',
    unfinished: 'The restore is unfinished, and no service will start there until it is run again.',
  },
  {
    help: {
      backup: 'salva in un solo file tutti i dati del sistema, che sia in funzione o no',
      restore: 'ripristina un backup in un sistema vuoto e fermo',
      target: 'un nuovo file, o una cartella in cui crearne uno con data e ora nel nome',
      source: 'un file creato da turnario backup',
      data: 'la cartella dei dati di turnario serve (se omessa: .turnario/data; nessuna con NATS_URL)',
      keep: 'in una cartella, conserva solo questo numero di backup, i più recenti',
      check: 'verifica soltanto che il file sia integro e leggibile',
    },
    tally: ({ clinics, events, commits }) =>
      `Cliniche: ${clinics}. Eventi: ${events}. Operazioni del registro: ${commits}.`,
    saved: (file) => `Salvato ${file}.`,
    sensitive:
      'Il file contiene dati sanitari e chiavi di firma, e non è cifrato. Solo il proprietario può leggerlo: fai in modo che resti così.',
    whole: (at) => `Il backup del ${at} è integro.`,
    restored: (at) => `Il backup del ${at} è stato ripristinato. Ora puoi avviare Turnario.`,
    repeatErasures: 'Ripeti le cancellazioni di dati personali e le revoche di token fatte da allora.',
    exists: 'il file esiste già. Scegli un altro nome.',
    cannotWrite: (cause) => `impossibile scrivere (${cause}).`,
    cannotRead: (cause) => `impossibile leggere (${cause}).`,
    needsFolder: 'vale solo se il backup va in una cartella esistente.',
    notBackup: 'non è un backup di Turnario.',
    damaged: 'il backup è danneggiato o incompleto.',
    newer: 'il backup è stato creato da una versione successiva. Aggiorna Turnario per ripristinarlo.',
    twoPlaces: 'è impostato anche NATS_URL. Usa solo uno dei due.',
    noInstall: 'lì non ci sono dati di Turnario.',
    notEmpty: 'lì ci sono già dei dati. Un backup si ripristina solo in un sistema vuoto.',
    running: 'lì Turnario è in funzione. Ferma prima tutti i servizi.',
    restoring: 'lì un ripristino è in corso o è stato interrotto. Attendi che finisca, oppure ripetilo.',
    otherRestore: 'lì è già in corso un altro ripristino.',
    interrupted: 'Operazione interrotta.',
    unreachable: (cause) => `Un archivio non ha risposto (${cause})`,
    undone: 'Non è stato ripristinato nulla.',
    unfinished: 'Il ripristino è incompleto: nessun servizio partirà finché non lo ripeti.',
  },
);
