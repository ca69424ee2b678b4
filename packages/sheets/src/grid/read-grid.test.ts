import excel from 'exceljs';
import { nurse, rosterOf, SHIFTS, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { gridHistory, readGrid, readSheets } from '../index.ts';
import { shiftsIn } from '../testing/grids.ts';

const source = tinyCase({
  wards: [
    { id: 'A', name: 'Medicina' },
    { id: 'B', name: 'Chirurgia' },
  ],
  staff: [nurse('anna', { name: 'Anna D’Alò' }), nurse('bruno', { name: 'Bruno De Luca' })],
});
const WEEK = rosterOf(source, { anna: 'M P N . . M .', bruno: '. M M P . . N' });
const DAYS = '1;2;3;4;5;6;7';
const ANNA = 'M;P;N;SN;R;M;R';
const BRUNO = 'R;M;M;P;F;R;N';
const BODY = `anna;${ANNA}\nbruno;${BRUNO}`;

const csv = (text, name = 'grid.csv') => ({ name, bytes: Buffer.from(text) });
const read = (text, options = {}, on = source) => shiftsIn(csv(text), on, { language: 'en', ...options });
const sheetsOf = (text) => readSheets(csv(text), 'en');
const days = (to, from = 1) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const faultsOf = (reading) =>
  reading.then(
    () => [],
    (error) => error.problems.map(({ place, message }) => `${place}: ${message}`),
  );

test.each([
  ['a title and a month row', `Turni del personale\n;Marzo 2027\n;${DAYS}\n${BODY}`],
  ['the month beside the days', `March 2027;${DAYS}\n${BODY}`],
  ['dates as counts of days', `Nome;${days(46453, 46447).join(';')}\n${BODY}`],
  ['a postcode in the title', `Marzo 2027;;40148\n;${DAYS}\n${BODY}`],
  ['a month with no year', `MARZO\nNome;${DAYS}\n${BODY}`],
  ['a month as a spreadsheet saves it', `mar-27\n;${DAYS}\n${BODY}`],
  ['a month in figures', `Mese: 03/2027\n;${DAYS}\n${BODY}`],
  ['the date of a revision', `Marzo 2027;;;agg. 20 febbraio 2027\n;${DAYS}\n${BODY}`],
  ['weekdays below', `Marzo 2027\n;${DAYS}\nNome;L;M;M;G;V;S;D\n${BODY}`],
  ['weekdays above', `Marzo 2027\n;lun;mar;mer;gio;ven;sab;dom\n;${DAYS}\n${BODY}`],
  ['English weekdays', `March 2027\n;${DAYS}\n;M;T;W;T;F;S;S\n${BODY}`],
  ['weekdays in the headers', `Marzo 2027\n;lun 1;mar 2;mer 3;gio 4;ven 5;sab 6;dom 7\n${BODY}`],
  ['weekdays after the numbers', `Marzo 2027\n;1 L;2 M;3 M;4 G;5 V;6 S;7 D\n${BODY}`],
  [
    'numbers saved as 1.0',
    `Marzo 2027\n;${days(7)
      .map((day) => `${day}.0`)
      .join(';')}\n${BODY}`,
  ],
  [
    'dates',
    `;${days(7)
      .map((day) => `0${day}/03/2027`)
      .join(';')}\n${BODY}`,
  ],
  [
    'dates with the month first',
    `;${days(7)
      .map((day) => `3/${day}/2027`)
      .join(';')}\n${BODY}`,
  ],
  [
    'dates with no year',
    `;${days(7)
      .map((day) => `0${day}-mar`)
      .join(';')}\n${BODY}`,
  ],
  ['last month’s end first', `;feb;;Marzo 2027\n;27;28;${DAYS}\nanna;N;N;${ANNA}\nbruno;M;M;${BRUNO}`],
  [
    'totals',
    `Marzo 2027\n;${DAYS};Ore;M;P\nanna;${ANNA};31;2;1\nbruno;${BRUNO};31;2;1\nM;1;1;1;0;0;1;0\nTotale;1;2;2;1;0;1;1`,
  ],
  ['a legend', `Marzo 2027\n;${DAYS}\n${BODY}\n\nLegenda\nM;mattina\n;P;pomeriggio;N;notte\nF = ferie`],
  ['teams', `Marzo 2027\n;${DAYS}\nSquadra 1\nanna;${ANNA}\n;;;\n\nOSS\nbruno;${BRUNO}`],
  ['blanks and lower case', `Marzo 2027\n;${DAYS}\nanna;m;p;n;Sn;;m\nbruno;;m;m;p;f;r;n`],
  ['names in any form', `Marzo 2027\n;${DAYS}\nD'ALO' ANNA;${ANNA}\nde luca, bruno;${BRUNO}`],
  [
    'a name in two columns',
    `Marzo 2027\nN.;Cognome;Nome;Ruolo;${DAYS}\n1;D'Alò;Anna;IP;${ANNA}\n2;De Luca;Bruno;IP;${BRUNO}`,
  ],
])('reads a grid with %s', async (_, text) => {
  expect(await read(text)).toEqual(WEEK);
});

test('reads UTF-16, and takes the month from the name of the file', async () => {
  const bytes = Buffer.from(`\ufeff;${DAYS}\r\nAnna D’Alò;${ANNA}\r\nbruno;${BRUNO}`, 'utf16le');
  expect(await shiftsIn({ name: 'turni_marzo_2027.csv', bytes }, source, { language: 'it' })).toEqual(WEEK);
});

test('reads merged cells, takes the month from the tab, and leaves out hidden sheets', async () => {
  const book = new excel.Workbook();
  const sheet = book.addWorksheet('Mar 2027');
  sheet.addRows([['Turni'], ['Nome', ...days(7)], ['OSS'], ['anna', 'M', null, null, 'P']]);
  for (const range of ['A1:H1', 'A3:H3', 'B4:D4']) sheet.mergeCells(range);
  book.addWorksheet('Mar 2027 old', { state: 'hidden' }).addRows([
    ['Nome', ...days(7)],
    ['anna', 'N'],
  ]);
  const upload = { name: 'grid.xlsx', bytes: new Uint8Array(await book.xlsx.writeBuffer()) };
  expect(await shiftsIn(upload, source, { language: 'en' })).toEqual(rosterOf(source, { anna: 'M M M P' }));
});

describe('a year on one sheet', () => {
  const lengths = { Gennaio: 31, Febbraio: 28, Marzo: 31, Aprile: 30 };
  const months = Object.entries(lengths);
  const numbers = months.flatMap(([, length]) => days(length));
  test.each([
    [
      'month under month',
      months.map(([name, length]) => `${name}\n;${days(length).join(';')}\nanna;;M`).join('\n\n'),
    ],
    [
      'under one row of days',
      `;${days(31).join(';')}\n${months.map(([name]) => `${name}\nanna;;M`).join('\n')}`,
    ],
    [
      'side by side',
      `;${months.map(([name, length]) => name + ';'.repeat(length)).join('')}\n;${numbers.join(';')}\nanna;${numbers.map((day) => (day === 2 ? 'M' : '')).join(';')}`,
    ],
  ])('%s', async (_, text) => {
    const shifts = await read(`Turni 2026\n${text}`, { anyPeriod: true });
    expect(shifts.map(({ date }) => date)).toEqual(['2026-01-02', '2026-02-02', '2026-03-02', '2026-04-02']);
  });
});

test('a grid titled with a ward places there whoever is in it', async () => {
  const shifts = await read(`Turni Chirurgia - marzo 2027\n;${DAYS}\nanna;M;P@Medicina`);
  expect(shifts).toEqual(rosterOf(source, { anna: 'M@B P' }));
});

test('a ward’s own letters are mapped, by the option over the case, and never guessed', async () => {
  const text = `Marzo 2027\n;${DAYS}\nanna;M;P;N;S;/;M;Rp\nbruno;/;M;M;P;F;rp;N`;
  expect(await faultsOf(read(text))).toEqual([
    expect.stringMatching(/^grid.csv: E3: "S" is not a known code/),
    expect.stringMatching(/^grid.csv: F3: "\/" is not a known code.*also in 1 more cell/),
    expect.stringContaining('H3: "Rp"'),
    expect.stringContaining('G4: "rp"'),
  ]);
  const mapped = { ...source, codes: { S: 'P', Rp: 'R' } };
  expect(await read(text, { codes: { S: 'SN', '/': 'R' } }, mapped)).toEqual(WEEK);
  await expect(read(text, { codes: { S: 'X' } })).rejects.toThrow('"S" cannot stand for "X"');
});

test('a month that is given counts where the sheet names none', async () => {
  expect(await read(`agg. 20 febbraio 2027\n;${DAYS}\n${BODY}`, { month: '2027-03' })).toEqual(WEEK);
  expect(await read(`Marzo\n;${DAYS}\n${BODY}`, { month: '2026-12' })).toEqual(WEEK);
});

test('numbered shifts are not taken for days', async () => {
  const numbered = { ...source, shifts: days(5).map((code) => ({ ...SHIFTS[0], code: `${code}` })) };
  const shifts = await read(`Marzo 2027\n;${DAYS}\nanna;1;2;3;4;5.0\nTotale;1;1;1;1;1;0;0`, {}, numbered);
  expect(shifts).toEqual(rosterOf(source, { anna: '1 2 3 4 5' }));
});

test.each([
  [`Turni\n;${DAYS}\n${BODY}`, 'B2: the month of these days cannot be told'],
  [`Marzo 2027;;Maggio 2027\n;${DAYS}\n${BODY}`, 'B2: these days could be in March 2027 or May 2027'],
  [`Marzo 2026\n;${DAYS}\n;L;M;M;G;V;S;D\n${BODY}`, 'B2: the weekdays are not those of March 2026'],
  [`Marzo 2027\n;1;2;3;4;5;5;7\n${BODY}`, 'G2: "5" does not follow'],
  [`Febbraio 2027\n;26;27;28;29;30\nanna;M;M;M;;M`, 'F3: February 2027 has no day 30'],
  [
    `Marzo 2027\n;${DAYS}\nDe Luca B.;${BRUNO}`,
    'A3: "De Luca B." is not the id or the name of anyone on the staff (perhaps "Bruno De Luca")',
  ],
  [`Marzo 2027\n;${DAYS}\n;${BRUNO}`, 'A3: this row has shifts, but no name'],
  [`Marzo 2027\nId;Nome;${DAYS}\nanna;Bruno De Luca;${ANNA}`, 'B3: the id "anna" is that of "Anna D’Alò"'],
  [`Marzo 2027\n;${DAYS}\n${BODY}\nanna;P`, 'B5: what Anna D’Alò does on 1 March differs from grid.csv: B3'],
  [`Marzo 2027\n;${DAYS}\nanna;M@C`, 'B3: "C" is not a ward'],
  [`bruno;${BRUNO}\nMarzo 2027\n;${DAYS}\nanna;M`, 'A1: this row has shifts, but no row of day numbers'],
  [`Chirurgia marzo 2027\n;${DAYS}\nanna;M\nMed. gen.\nbruno;M`, 'A5: this person is not of the ward "B"'],
  [BODY, 'no roster was found'],
  [`Aprile 2027\n;31;${DAYS}\nanna;M;${ANNA}`, 'this grid runs from Wednesday 31 March 2027'],
])('refuses %j', async (text, fault) => {
  expect(await faultsOf(read(text))).toEqual([expect.stringContaining(fault)]);
});

test('tells every fault at once, each with its cell', async () => {
  const namesakes = { ...source, staff: [...source.staff, nurse('b2', { name: 'De Luca Bruno' })] };
  const error = await read(`;${DAYS}\nBruno De Luca;M\nCarla;M;X`, {}, namesakes).catch((error) => error);
  expect(error.problems.map(({ cell }) => [cell.sheet, cell.row, cell.column])).toEqual([
    ['grid', 1, 2],
    ['grid', 2, 1],
    ['grid', 3, 1],
    ['grid', 3, 3],
  ]);
  expect(error.message).toContain('could be "bruno" or "b2"');
});

test('history has the days outside the horizon, with a blank as rest', async () => {
  const sheets = await sheetsOf('Febbraio 2027\nNome;25;26;27;28;1\nanna;F;;N@B;SN;M');
  const states = readGrid(sheets, source, { language: 'en' });
  expect(states.map(({ date, state, ward }) => [date, state, ward])).toEqual([
    ['2027-02-25', 'F', undefined],
    ['2027-02-26', 'R', undefined],
    ['2027-02-27', 'N', 'B'],
    ['2027-02-28', 'SN', undefined],
    ['2027-03-01', 'M', undefined],
  ]);
  expect(gridHistory(sheets, source, { language: 'en' })).toEqual(states.slice(0, 4));
  const current = await sheetsOf(`Marzo 2027\n;${DAYS}\n${BODY}`);
  expect(() => gridHistory(current, source, { language: 'en' })).toThrow('history is what comes before');
});
