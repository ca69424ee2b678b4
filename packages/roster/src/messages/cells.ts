import { page } from './language.ts';

/** Why a spreadsheet, or one of its cells, cannot be read. */
export const CELLS = page(
  {
    otherFormat:
      'this kind of file is not read (nor are .xls and .ods); open it and save it as an Excel workbook (.xlsx)',
    password: 'the workbook is protected by a password; save a copy without it',
    damaged: 'this is not a complete .xlsx workbook; open it and save it again',
    notSheet: 'this is neither a workbook (.xlsx) nor a CSV file',
    inflates: 'the workbook holds too much once uncompressed; copy the tables into a new one',
    tooWide: (limit: number) => `this cell is past the limit of ${limit} columns; clear it`,
    tooManyCells: (limit: number) =>
      `the file covers more than ${limit} cells; delete the rows and columns that are not used`,
    openQuote: 'a quote (") in this row is not closed',
    errorValue: (text: string) =>
      `the cell holds ${text}, a formula with no result; correct it or type the value`,
    wrong: (found: string, expected: string) => `found ${found}, expected ${expected}`,
    expected: {
      date: 'a date such as 31/03/2027',
      dayOfYear: 'a day and a month such as 24 June',
      time: 'a time such as 07:30',
      number: 'a number',
      yesNo: 'yes or no',
      text: 'text; if the spreadsheet changed what you typed, type an apostrophe before it',
    },
    monthFirst: (text: string) =>
      `${text} has its month first; write the day first, as 31/03/2027, or 2027-03-31`,
    ambiguousDate: (text: string) =>
      `${text} is ambiguous, because other dates here have their month first; write them all as 31/03/2027 or 2027-03-31`,
    ambiguousDayOfYear: (text: string) =>
      `${text} is ambiguous: either number may be the month; write its name, as 24 June`,
    ambiguousTime: (text: string) =>
      `${text} is ambiguous as a time: its decimals may be minutes or a fraction; write it as 07:30`,
    ambiguousNumber: (text: string) =>
      `${text} is ambiguous: the mark may separate thousands or decimals; leave it out, or add a fourth decimal`,
    ambiguousHours: (text: string, minutes: string, decimals: string) =>
      `${text} is ambiguous as hours; write ${minutes} for hours and minutes, or ${decimals} for decimals`,
    months: 'january february march april may june july august september october november december'.split(
      ' ',
    ),
  },
  {
    otherFormat:
      'questo tipo di file non viene letto (come .xls e .ods); aprilo e salvalo come cartella di lavoro di Excel (.xlsx)',
    password: 'il file è protetto da una password; salvane una copia senza',
    damaged: 'non è un file .xlsx completo; aprilo e salvalo di nuovo',
    notSheet: 'non è né un file Excel (.xlsx) né un file CSV',
    inflates: 'il file, una volta decompresso, è troppo grande; copia le tabelle in un file nuovo',
    tooWide: (limit) => `questa cella è oltre il limite di ${limit} colonne; svuotala`,
    tooManyCells: (limit) =>
      `il file occupa più di ${limit} celle; elimina le righe e le colonne inutilizzate`,
    openQuote: 'in questa riga le virgolette (") non sono chiuse',
    errorValue: (text) =>
      `la cella contiene ${text}, una formula senza risultato; correggila o scrivi il valore`,
    wrong: (found, expected) => `c'è ${found}, ma serve ${expected}`,
    expected: {
      date: 'una data come 31/03/2027',
      dayOfYear: 'un giorno con il mese, come 24 giugno',
      time: 'un orario come 07:30',
      number: 'un numero',
      yesNo: 'sì oppure no',
      text: 'un testo; se il foglio ha trasformato ciò che hai scritto, fallo precedere da un apostrofo',
    },
    monthFirst: (text) => `${text} ha il mese prima del giorno; scrivi la data come 31/03/2027 o 2027-03-31`,
    ambiguousDate: (text) =>
      `${text} è ambigua, perché altre date hanno il mese prima del giorno; scrivile tutte come 31/03/2027 o 2027-03-31`,
    ambiguousDayOfYear: (text) =>
      `${text} è ambiguo: entrambi i numeri possono essere il mese; scrivilo in lettere, come 24 giugno`,
    ambiguousTime: (text) =>
      `${text} è un orario ambiguo: i decimali possono essere minuti o una frazione; scrivilo come 07:30`,
    ambiguousNumber: (text) =>
      `${text} è ambiguo: il segno può separare le migliaia o i decimali; toglilo, oppure aggiungi un quarto decimale`,
    ambiguousHours: (text, minutes, decimals) =>
      `${text} è una durata ambigua; scrivi ${minutes} per ore e minuti, oppure ${decimals} per i decimali`,
    months:
      'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre'.split(
        ' ',
      ),
  },
);
