import { page } from './language.ts';

/** What `turnario serve` and `turnario service` say. */
export const SERVE = page(
  {
    help: {
      about: 'run the whole system: the API, planning, repairs, balances and notices',
      port: 'the port of the API; 0 for any free one (default: PORT, else 8080)',
      host: 'the address to listen on (default: HOST, else 127.0.0.1)',
      data: 'where to keep the data (default: .turnario/data, or .turnario/demo with --demo)',
      demo: 'load a made-up clinic, and plan and publish this month',
      service: 'run one service, with its settings from the environment',
      folder: 'folder',
      address: 'address',
    },
    folderInUse: (folder: string) =>
      `another turnario serve is using ${folder}. Stop it, or choose another folder.`,
    folderUnusable: (folder: string, cause: string) => `${folder} cannot hold the data (${cause}).`,
    portInUse: (port: string) => `port ${port} is already in use. Choose another.`,
    cannotListen: (address: string, cause: string) => `cannot listen on ${address} (${cause}).`,
    busUnreachable: (cause: string) => `no NATS server with JetStream could be used there (${cause}).`,
    cannotStart: (service: string, cause: string) => `${service} cannot start: ${cause}`,
    busLost: 'The NATS server has gone, so Turnario is stopping. What was stored is kept.',
    running: (url: string) => `Turnario is running at ${url}`,
    dataIn: (folder: string) => `Data is kept in ${folder}`,
    operatorToken: 'Operator token, for this run only (set OPERATOR_TOKEN to keep one):',
    signIn: 'Sign in:',
    howToStop: 'Press Ctrl-C to stop.',
    stopping: 'Stopping…',
    demo: {
      planning: (month: string) => `Planning ${month} for the example clinic…`,
      failed: (cause: string) => `The demo could not be prepared: ${cause}`,
      ready: (clinic: string, month: string) =>
        `The made-up clinic ${clinic} has a published roster for ${month}. The demo sends no email.`,
      signIn: 'Sign in as its coordinator:',
      staffLink: (name: string) => `The personal link of ${name}:`,
      reportSick: (name: string, shift: string, date: string) =>
        `${name} has shift ${shift} on ${date}. Report a sick day, as an HR system would:`,
      seeResult: 'A moment later, read the notices to staff, and the versions of the roster:',
    },
  },
  {
    help: {
      about: "avvia l'intero sistema: API, pianificazione, sostituzioni, saldi e avvisi",
      port: "la porta dell'API; 0 per una qualsiasi libera (se omessa: PORT, altrimenti 8080)",
      host: "l'indirizzo su cui restare in ascolto (se omesso: HOST, altrimenti 127.0.0.1)",
      data: 'dove conservare i dati (se omessa: .turnario/data, o .turnario/demo con --demo)',
      demo: 'carica una clinica inventata, poi pianifica e pubblica il mese in corso',
      service: "avvia un solo servizio, con le impostazioni lette dall'ambiente",
      folder: 'cartella',
      address: 'indirizzo',
    },
    folderInUse: (folder) =>
      `un altro turnario serve sta usando ${folder}. Fermalo, o scegli un'altra cartella.`,
    folderUnusable: (folder, cause) => `impossibile conservare i dati in ${folder} (${cause}).`,
    portInUse: (port) => `la porta ${port} è già in uso. Scegline un'altra.`,
    cannotListen: (address, cause) => `impossibile mettersi in ascolto su ${address} (${cause}).`,
    busUnreachable: (cause) =>
      `a quell'indirizzo non c'è un server NATS con JetStream utilizzabile (${cause}).`,
    cannotStart: (service, cause) => `${service} non può partire: ${cause}`,
    busLost: "Il server NATS non c'è più, quindi Turnario si ferma. I dati già salvati restano.",
    running: (url) => `Turnario è attivo su ${url}`,
    dataIn: (folder) => `I dati sono conservati in ${folder}`,
    operatorToken:
      "Token dell'operatore, valido solo per questo avvio (imposta OPERATOR_TOKEN per averne uno fisso):",
    signIn: 'Accedi:',
    howToStop: 'Premi Ctrl-C per fermarlo.',
    stopping: 'Arresto in corso…',
    demo: {
      planning: (month) => `Pianificazione di ${month} per la clinica di esempio…`,
      failed: (cause) => `Impossibile preparare la demo: ${cause}`,
      ready: (clinic, month) =>
        `La clinica inventata ${clinic} ha un piano pubblicato per ${month}. La demo non invia email.`,
      signIn: 'Accedi come coordinatore:',
      staffLink: (name) => `Il link personale di ${name}:`,
      reportSick: (name, shift, date) =>
        `${name} ha il turno ${shift} in data ${date}. Segnala un giorno di malattia, come farebbe il gestionale del personale:`,
      seeResult: 'Subito dopo, leggi gli avvisi al personale e le versioni del piano:',
    },
  },
);
