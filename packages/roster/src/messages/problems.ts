import { page } from './language.ts';

const english = (count: number): string => count.toLocaleString('en');
const italian = (count: number): string => count.toLocaleString('it');

/** What is wrong with a case or a roster. Users' values arrive already quoted. */
export const PROBLEMS = page(
  {
    more: (count: number) => `… and ${english(count)} more ${count === 1 ? 'problem' : 'problems'}`,
    stopped: 'there are so many problems that checking stopped early; these are the first',
    wrong: (found: string, expected: string) => `found ${found}, expected ${expected}`,
    missing: (expected: string) => `missing, expected ${expected}`,
    found: {
      nothing: 'no value',
      list: 'a list',
      emptyList: 'an empty list',
      fields: 'a group of fields',
      withheld: 'something else (not shown, as it may be private)',
    },
    expected: {
      id: (length: number) => `an id: text of 1 to ${length} characters, with no control characters`,
      text: (length: number) => `text of at most ${english(length)} characters`,
      date: 'a date that exists, as YYYY-MM-DD, in the years 1900 to 2200',
      time: 'a time as HH:MM, from 00:00 to 23:59',
      monthDay: 'a day of the year as MM-DD, such as 12-07 for 7 December',
      timezone: 'an IANA time zone, such as Europe/Rome',
      number: (min: number, max: number) => `a number from ${english(min)} to ${english(max)}`,
      integer: (min: number, max: number) => `a whole number from ${english(min)} to ${english(max)}`,
      boolean: 'true or false',
      oneOf: (choices: string) => `one of ${choices}`,
      list: 'a list',
      filledList: 'a list of at least one item',
      fields: (names: string) => `a group of fields (${names})`,
      byShift: 'a group of fields named by code',
    },
    addQuotes: '; put it in quotes',
    dropQuotes: '; write it without quotes',
    didYouMean: (nearest: string) => `; did you mean ${nearest}?`,
    choices: (choices: string) => `; expected one of ${choices}`,
    unknown: {
      field: (name: string) => `unknown field ${name}`,
      ward: (id: string) => `unknown ward ${id}`,
      role: (id: string) => `unknown role ${id}`,
      shift: (code: string) => `unknown shift ${code}`,
      employee: (id: string) => `unknown employee ${id}`,
      state: (state: string) => `unknown shift or state ${state}`,
    },
    strayText: 'found text that belongs to no field; put a value that has a comma in quotes',
    duplicate: (id: string, first: string) => `duplicate ${id}, already at ${first}; each must be unique`,
    reversed: (from: string, to: string) => `ends on ${to}, before it starts on ${from}`,
    reservedCode: (code: string) =>
      `${code} cannot be a shift's code: SN, R and F stand for days without a shift`,
    longBreak: (minutes: number, length: number) =>
      `a break of ${minutes} minutes leaves nothing of a shift of ${length}; expected a shorter break`,
    maxBelowMin: (max: number, min: number) => `found ${max}, expected at least the line's min, ${min}`,
    tie: (other: string, when: string) =>
      `ties with ${other}: both ask for the same ward, shift, roles and skill on ${when}; ` +
      'merge them, or give them different days or dates',
    everyDay: 'every day',
    halfSpan: 'missing: an absence for part of the day needs both start and end',
    historyInHorizon: (date: string, from: string, to: string) =>
      `${date} is inside the horizon, expected a date before ${from} or after ${to}; a lock fixes a shift`,
    historyTwice: (employee: string, date: string, first: string) =>
      `${employee} already has a state for ${date}, at ${first}; expected one a day`,
    ownColleague: (id: string) => `${id} is on both sides of the pair; expected someone else`,
    neverOff: (rule: string) => `${rule} cannot be switched off`,
    offByWard: (rule: string) => `${rule} can be switched off only for a ward or for the whole case`,
    neverRelaxed: (rule: string) => `the rule ${rule} can never give way; remove it from the list`,
    laterFormat: (found: number, known: number) =>
      `format version ${found} is later than this Turnario reads (${known}); update Turnario`,
    tooMany: (count: number, limit: number) =>
      `has ${english(count)} entries, over the limit of ${english(limit)}`,
    tooManyDays: (count: number, limit: number) =>
      `spans ${english(count)} days, over the limit of ${english(limit)}`,
    tooManyPosts: (wards: number, shifts: number, limit: number) =>
      `${english(wards)} wards × ${english(shifts)} shifts is over the limit of ${english(limit)}`,
  },
  {
    more: (count) => (count === 1 ? '… e un altro problema' : `… e altri ${italian(count)} problemi`),
    stopped: 'i problemi sono così tanti che il controllo si è interrotto; questi sono i primi',
    wrong: (found, expected) => `contiene ${found}, ma serve ${expected}`,
    missing: (expected) => `manca: serve ${expected}`,
    found: {
      nothing: 'un valore vuoto',
      list: 'un elenco',
      emptyList: 'un elenco vuoto',
      fields: 'un gruppo di campi',
      withheld: 'altro (non mostrato, perché potrebbe essere riservato)',
    },
    expected: {
      id: (length) => `un identificativo: un testo da 1 a ${length} caratteri, senza caratteri di controllo`,
      text: (length) => `un testo di ${italian(length)} caratteri al massimo`,
      date: 'una data esistente, nella forma AAAA-MM-GG, tra il 1900 e il 2200',
      time: 'un orario nella forma HH:MM, da 00:00 a 23:59',
      monthDay: "un giorno dell'anno nella forma MM-GG, ad esempio 12-07 per il 7 dicembre",
      timezone: 'un fuso orario IANA, ad esempio Europe/Rome',
      number: (min, max) => `un numero da ${italian(min)} a ${italian(max)}`,
      integer: (min, max) => `un numero intero da ${italian(min)} a ${italian(max)}`,
      boolean: 'true o false',
      oneOf: (choices) => `un valore tra ${choices}`,
      list: 'un elenco',
      filledList: 'un elenco con almeno una voce',
      fields: (names) => `un gruppo di campi (${names})`,
      byShift: 'un gruppo di campi che abbiano per nome una sigla',
    },
    addQuotes: '; scrivilo tra virgolette',
    dropQuotes: '; scrivilo senza virgolette',
    didYouMean: (nearest) => `; forse intendevi ${nearest}?`,
    choices: (choices) => `; i valori possibili sono ${choices}`,
    unknown: {
      field: (name) => `campo sconosciuto ${name}`,
      ward: (id) => `reparto sconosciuto ${id}`,
      role: (id) => `ruolo sconosciuto ${id}`,
      shift: (code) => `turno sconosciuto ${code}`,
      employee: (id) => `dipendente sconosciuto ${id}`,
      state: (state) => `turno o stato sconosciuto ${state}`,
    },
    strayText: 'contiene del testo fuori dai campi; scrivi tra virgolette i valori con una virgola',
    duplicate: (id, first) => `${id} è duplicato: compare già in ${first}`,
    reversed: (from, to) => `la fine (${to}) precede l'inizio (${from})`,
    reservedCode: (code) =>
      `${code} non può essere il codice di un turno: SN, R e F indicano i giorni senza turno`,
    longBreak: (minutes, length) =>
      `una pausa di ${minutes} minuti occupa tutto il turno, che ne dura ${length}; serve una pausa più breve`,
    maxBelowMin: (max, min) => `contiene ${max}, ma non può essere inferiore al min della riga, ${min}`,
    tie: (other, when) =>
      `è in conflitto con ${other}: stessi reparto, turno, ruoli e competenza per ${when}; ` +
      'unisci le due righe, oppure distinguile con days o dates',
    everyDay: 'tutti i giorni',
    halfSpan: "manca: per un'assenza a ore servono sia start sia end",
    historyInHorizon: (date, from, to) =>
      `${date} cade nel periodo da pianificare: serve una data prima del ${from} o dopo il ${to}; ` +
      'per fissare un turno usa locks',
    historyTwice: (employee, date, first) =>
      `${employee} ha già uno stato per il ${date}, in ${first}; ne è ammesso uno al giorno`,
    ownColleague: (id) => `${id} compare due volte nella coppia; serve un'altra persona`,
    neverOff: (rule) => `${rule} non si può disattivare`,
    offByWard: (rule) => `${rule} si può disattivare solo per un reparto o per tutta la struttura`,
    neverRelaxed: (rule) => `la regola ${rule} non ammette deroghe; toglila dall'elenco`,
    laterFormat: (found, known) =>
      `la versione ${found} del formato è successiva a quella che questo Turnario legge (${known}); aggiorna Turnario`,
    tooMany: (count, limit) => `ha ${italian(count)} voci, oltre il limite di ${italian(limit)}`,
    tooManyDays: (count, limit) => `dura ${italian(count)} giorni, oltre il limite di ${italian(limit)}`,
    tooManyPosts: (wards, shifts, limit) =>
      `${italian(wards)} reparti × ${italian(shifts)} turni superano il limite di ${italian(limit)}`,
  },
);

export type ProblemPhrases = typeof PROBLEMS.en;
