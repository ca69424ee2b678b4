import { page } from './language.ts';

/** What a case's workbook says about itself, and what can be wrong with its tables. */
export const WORKBOOK = page(
  {
    yes: 'yes',
    no: 'no',
    none: '(none)',
    usually: (value: string) => `If empty: ${value}.`,
    guide: {
      name: 'Instructions',
      title: 'Turnario: the data for a roster',
      madeUp: 'The clinic and the people in this file are made up: replace them with your own.',
      steps: [
        'Fill in the sheets with a dark tab, from left to right. The others may stay empty.',
        'Columns with a dark header are needed. Point at a header to read what it means.',
        'Write dates as 31/03/2027, times as 07:30, and lists with commas between.',
        "Save the file and upload it on Turnario's page, or run turnario solve on it. Any mistake is shown with its cell.",
      ],
      needed: 'needed',
      optional: 'optional',
    },
    example: {
      clinic: 'example',
      ward: 'Residence',
      shifts: ['Morning', 'Afternoon', 'Night'],
      nurse: 'Nurse',
      carer: 'Care assistant',
      leave: 'leave',
    },
    unknownSheet: (name: string, advice: string) =>
      `unknown table ${name}${advice || '; to keep it here unread, start its name with "Notes"'}`,
    sheetTwice: (first: string) => `this table is already given in ${first}`,
    missingSheet: (name: string) =>
      `the table ${name} is missing; it is a sheet, or a CSV file, of that name`,
    noHeader: (names: string) => `found no row of headers; expected ${names}`,
    unknownColumn: (name: string, advice: string) =>
      `unknown column ${name}${advice || '; to keep it here unread, start its header with "Notes"'}`,
    unknownSetting: (name: string, advice: string) => `unknown setting ${name}${advice}`,
    missingColumn: (name: string) => `the column ${name} is missing`,
    missingSetting: (name: string) => `the row ${name} is missing`,
    twice: (name: string, first: string) => `${name} is already given at ${first}`,
    noHeaderAbove:
      'this cell has no header above it; in a CSV file, put a value that has a separator in quotes',
    strayRow:
      'this row looks like a remark, and nothing refers to it; start it with "Note:" to keep it unread, or put it in double quotes if it is a ward or a role',
    idleRow: (name: string, isWard: boolean) =>
      `${name} was read as a ${isWard ? 'ward' : 'role'}, but nothing refers to it; if it is a remark, start it with "Note:"`,
    needed: 'this cell is empty, but a value is needed',
    unknownWard: (name: string, advice: string) => `unknown ward ${name}${advice}`,
    ambiguous: (name: string, ids: string) => `${name} could be ${ids}; write the one that you mean`,
    either: (choices: string) => `one of ${choices}`,
    didYouMean: (name: string) => `; did you mean ${name}?`,
    noFiles: 'there is no CSV file here; a case is one workbook, or a CSV file for each table',
    oneFile: 'a case is one workbook, JSON or YAML file, or else CSV files only',
    tooManyRows: (limit: number) => `this table has more than ${limit} rows`,
    tooManyFiles: (limit: number) => `there are more than ${limit} CSV files`,
    tooLongForCell: 'this list is too long for a cell of a workbook; use another format',
    unreadable: 'the case does not fit this format, so nothing was written',
    exists: 'this already exists, and was left as it is; choose another name',
    unknownTarget: (known: string) =>
      `unknown kind of file, expected a name that ends in one of ${known}, or a folder for CSV files`,
    init: {
      about: 'write a workbook to fill in, with a made-up example',
      file: 'where to write it (default: clinic.xlsx)',
      fileName: 'clinic.xlsx',
      month: 'the month to plan (default: the next)',
      expectedMonth: 'a month as YYYY-MM',
      next: (path: string) => `Replace its made-up data with yours, then run: turnario solve ${path}`,
    },
    convert: {
      about: 'convert a case to another format',
      target: 'a .xlsx, .json or .yaml file, or a new folder for CSV files',
    },
  },
  {
    yes: 'sì',
    no: 'no',
    none: '(nessuno)',
    usually: (value) => `Se vuoto: ${value}.`,
    guide: {
      name: 'Istruzioni',
      title: 'Turnario: i dati per pianificare i turni',
      madeUp: 'La struttura e le persone di questo file sono inventate: sostituiscile con le tue.',
      steps: [
        'Compila i fogli con la linguetta scura, da sinistra a destra. Gli altri possono restare vuoti.',
        "Le colonne con l'intestazione scura sono obbligatorie. Passa sopra un'intestazione per leggerne il significato.",
        'Scrivi le date come 31/03/2027, gli orari come 07:30 e gli elenchi separati da virgole.',
        'Salva il file e caricalo nella pagina di Turnario, oppure passalo a turnario solve. Ogni errore è indicato con la sua cella.',
      ],
      needed: 'obbligatorio',
      optional: 'facoltativo',
    },
    example: {
      clinic: 'esempio',
      ward: 'Residenza',
      shifts: ['Mattina', 'Pomeriggio', 'Notte'],
      nurse: 'Infermiere',
      carer: 'Operatore socio-sanitario',
      leave: 'ferie',
    },
    unknownSheet: (name, advice) =>
      `tabella ${name} sconosciuta${advice || '; per tenerla senza che venga letta, fai iniziare il suo nome con "Note"'}`,
    sheetTwice: (first) => `questa tabella compare già in ${first}`,
    missingSheet: (name) => `manca la tabella ${name}: serve un foglio, o un file CSV, con questo nome`,
    noHeader: (names) => `manca la riga delle intestazioni: servono ${names}`,
    unknownColumn: (name, advice) =>
      `colonna ${name} sconosciuta${advice || '; per tenerla senza che venga letta, fai iniziare la sua intestazione con "Note"'}`,
    unknownSetting: (name, advice) => `voce ${name} sconosciuta${advice}`,
    missingColumn: (name) => `manca la colonna ${name}`,
    missingSetting: (name) => `manca la riga ${name}`,
    twice: (name, first) => `${name} compare già in ${first}`,
    noHeaderAbove:
      "questa cella non ha un'intestazione; in un file CSV, i valori che contengono un separatore vanno tra virgolette",
    strayRow:
      'questa riga sembra un appunto e non è usata altrove; falla iniziare con "Nota:" perché non venga letta, oppure mettila tra virgolette se è un reparto o un ruolo',
    idleRow: (name, isWard) =>
      `${name} è stato letto come ${isWard ? 'reparto' : 'ruolo'}, ma non è usato altrove; se è un appunto, fallo iniziare con "Nota:"`,
    needed: 'la cella è vuota, ma il valore è obbligatorio',
    unknownWard: (name, advice) => `reparto ${name} sconosciuto${advice}`,
    ambiguous: (name, ids) => `${name} può indicare ${ids}; scrivi quale intendi`,
    either: (choices) => `un valore tra ${choices}`,
    didYouMean: (name) => `; forse intendevi ${name}?`,
    noFiles: 'qui non ci sono file CSV; serve un file Excel, oppure un file CSV per ogni tabella',
    oneFile: 'serve un solo file Excel, JSON o YAML, oppure soltanto file CSV',
    tooManyRows: (limit) => `questa tabella ha più di ${limit} righe`,
    tooManyFiles: (limit) => `i file CSV sono più di ${limit}`,
    tooLongForCell: 'questo elenco è troppo lungo per una cella di Excel; usa un altro formato',
    unreadable: 'i dati non entrano in questo formato, quindi non è stato scritto nulla',
    exists: 'esiste già e non è stato toccato; scegli un altro nome',
    unknownTarget: (known) =>
      `tipo di file sconosciuto: le estensioni ammesse sono ${known}, oppure una cartella per i file CSV`,
    init: {
      about: 'crea un file Excel da compilare, con un esempio inventato',
      file: 'dove scriverlo (predefinito: struttura.xlsx)',
      fileName: 'struttura.xlsx',
      month: 'il mese da pianificare (predefinito: il prossimo)',
      expectedMonth: 'un mese nella forma AAAA-MM',
      next: (path) => `Sostituisci i dati inventati con i tuoi, poi esegui: turnario solve ${path}`,
    },
    convert: {
      about: 'converte un caso in un altro formato',
      target: 'un file .xlsx, .json o .yaml, oppure una nuova cartella per i file CSV',
    },
  },
);
