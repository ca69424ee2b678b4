import { page } from './language.ts';

/** The headings of a roster that is printed or opened in a spreadsheet. */
export const EXPORTS = page(
  {
    columns: { id: 'Id', name: 'Name', role: 'Role', ward: 'Ward', month: 'Month' },
    guests: 'From other wards',
    coverage: 'On duty, against the minimum',
    short: 'too few',
    over: 'too many',
    shaded: 'Weekends and holidays are shaded',
    holidays: 'Holidays',
    payroll: {
      title: 'Hours',
      due: 'Hours due',
      worked: 'Hours worked',
      credited: 'Hours credited',
      change: 'Change',
      balance: 'Balance',
      nights: ['Night shifts', 'Night hours'],
      weekends: ['Weekend shifts', 'Weekend hours'],
      holidays: ['Holiday shifts', 'Holiday hours'],
    },
    help: {
      about: 'write a roster as a workbook, grid, page, calendar or hours table',
      roster: 'the roster to convert',
      out: 'a .xlsx, .csv, .html, .ics, .hours.csv or .hours.xlsx file; may be repeated',
      ward: 'only this ward',
      employee: 'only this person',
      id: 'id',
      history: "add the days of a ward's grid to the case's history",
      grid: 'grid',
      codes: "what a grid's own letters mean, such as S=SN,/=R",
      map: 'map',
      gridMonth: 'the month of a grid that does not name its own',
      orGridMonth: ', or give it with --grid-month',
      expectedCodes: 'pairs such as S=SN,/=R, with each letter once',
    },
    amongTables: "every CSV file in the case's folder is read as one of its tables. Choose another folder.",
    wouldOverwrite: 'this file is being read, and would be lost. Choose another name.',
  },
  {
    columns: { id: 'Matricola', name: 'Nome', role: 'Ruolo', ward: 'Reparto', month: 'Mese' },
    guests: 'Da altri reparti',
    coverage: 'Presenti rispetto al minimo',
    short: 'troppo pochi',
    over: 'troppi',
    shaded: 'Weekend e festivi hanno lo sfondo scuro',
    holidays: 'Festivi',
    payroll: {
      title: 'Ore',
      due: 'Ore dovute',
      worked: 'Ore lavorate',
      credited: 'Ore di assenza riconosciute',
      change: 'Variazione',
      balance: 'Saldo',
      nights: ['Turni di notte', 'Ore di notte'],
      weekends: ['Turni nel weekend', 'Ore nel weekend'],
      holidays: ['Turni festivi', 'Ore festive'],
    },
    help: {
      about: 'scrive un piano come cartella Excel, griglia, pagina, calendario o prospetto ore',
      roster: 'il piano da convertire',
      out: 'un file .xlsx, .csv, .html, .ics, .hours.csv o .hours.xlsx; si può ripetere',
      ward: 'solo questo reparto',
      employee: 'solo questa persona',
      id: 'id',
      history: 'aggiunge allo storico del caso i giorni di una griglia di reparto',
      grid: 'griglia',
      codes: 'il significato delle sigle usate nella griglia, per esempio S=SN,/=R',
      map: 'sigle',
      gridMonth: 'il mese di una griglia che non lo indica',
      orGridMonth: ', oppure indicalo con --grid-month',
      expectedCodes: 'un elenco di coppie come S=SN,/=R, senza sigle ripetute',
    },
    amongTables:
      "ogni file CSV nella cartella del caso è letto come una sua tabella. Scegli un'altra cartella.",
    wouldOverwrite: 'è uno dei file da leggere, che andrebbe perso. Scegli un altro nome.',
  },
);

/** Why a grid of people by days cannot be read. Users' values arrive already quoted. */
export const GRIDS = page(
  {
    noGrid:
      'no roster was found: expected a row of day numbers or dates, with a row for each person under it',
    noDays: 'this row has shifts, but no row of day numbers or dates is above it',
    noMonth: 'the month of these days cannot be told; write it above them, as in "March 2027"',
    whichMonth: (months: string) => `these days could be in ${months}; leave only one month above them`,
    wrongWeekdays: (month: string) => `the weekdays are not those of ${month}; check the month and the year`,
    wrongLength: (month: string) => `the day numbers do not fit ${month}; check the month and the year`,
    outOfOrder: (day: string) => `${day} does not follow the day before it`,
    noSuchDay: (day: number, month: string) => `${month} has no day ${day}`,
    whichWard: (ward: string) =>
      `this person is not of the ward ${ward}, and it is not clear where these shifts are; write the ward's name above this row`,
    noName: 'this row has shifts, but no name',
    unknownPerson: (name: string) => `${name} is not the id or the name of anyone on the staff`,
    perhaps: (people: string) => ` (perhaps ${people})`,
    namesakes: (name: string, ids: string) => `${name} could be ${ids}; write the id`,
    idAndName: (id: string, own: string, name: string) =>
      `the id ${id} is that of ${own}, but the row's name is ${name}`,
    unknownCode: (code: string, known: string) =>
      `${code} is not a known code (${known}); say what it means in the case's "codes", or with --codes`,
    ambiguousCode: (code: string, meanings: string) => `${code} could be ${meanings}`,
    alsoIn: (cells: number) => (cells === 1 ? ' (also in 1 more cell)' : ` (also in ${cells} more cells)`),
    badMeaning: (letter: string, meaning: string, known: string) =>
      `${letter} cannot stand for ${meaning}; expected ${known}`,
    disagree: (name: string, on: string, other: string) =>
      `what ${name} does ${on} differs from ${other}; make the two cells agree`,
    twoInHistory: (name: string, on: string) => `${name} has two shifts ${on}; history takes one a day`,
    otherPeriod: (found: string, wanted: string) => `this grid runs ${found}, but the case ${wanted}`,
    noHistory: 'every day of this grid is in the period to plan; history is what comes before it',
    period: (from: string, to: string) => `from ${from} to ${to}`,
  },
  {
    noGrid:
      'nessun piano trovato: serve una riga con i numeri dei giorni o le date e, sotto, una riga per persona',
    noDays: "questa riga contiene dei turni, ma sopra non c'è una riga con i giorni o le date",
    noMonth: 'non si capisce di che mese siano questi giorni; scrivilo sopra, per esempio "marzo 2027"',
    whichMonth: (months) => `questi giorni potrebbero essere di ${months}; lascia sopra un solo mese`,
    wrongWeekdays: (month) => `i giorni della settimana non sono quelli di ${month}; controlla mese e anno`,
    wrongLength: (month) => `i numeri dei giorni non tornano con ${month}; controlla mese e anno`,
    outOfOrder: (day) => `${day} non segue il giorno che lo precede`,
    noSuchDay: (day, month) => `${month} non ha il giorno ${day}`,
    whichWard: (ward) =>
      `questa persona non è del reparto ${ward} e non è chiaro dove siano questi turni; scrivi il nome del reparto sopra questa riga`,
    noName: 'questa riga contiene dei turni, ma manca il nome',
    unknownPerson: (name) => `${name} non è la matricola né il nome di una persona in organico`,
    perhaps: (people) => ` (forse ${people})`,
    namesakes: (name, ids) => `${name} può essere ${ids}; scrivi la matricola`,
    idAndName: (id, own, name) => `la matricola ${id} è di ${own}, ma il nome sulla riga è ${name}`,
    unknownCode: (code, known) =>
      `${code} non è una sigla nota (${known}); indicane il significato tra le sigle del caso ("codes") o con --codes`,
    ambiguousCode: (code, meanings) => `${code} può essere ${meanings}`,
    alsoIn: (cells) => (cells === 1 ? " (anche in un'altra cella)" : ` (anche in altre ${cells} celle)`),
    badMeaning: (letter, meaning, known) => `${letter} non può significare ${meaning}; serve ${known}`,
    disagree: (name, on, other) =>
      `quello che ${name} fa ${on} non coincide con ${other}; correggi una delle due celle`,
    twoInHistory: (name, on) => `${name} ha due turni ${on}; lo storico ne ammette uno al giorno`,
    otherPeriod: (found, wanted) => `questa griglia va ${found}, ma il caso ${wanted}`,
    noHistory:
      'tutti i giorni di questa griglia sono nel periodo da pianificare; lo storico è ciò che lo precede',
    period: (from, to) => `dal ${from} al ${to}`,
  },
);
