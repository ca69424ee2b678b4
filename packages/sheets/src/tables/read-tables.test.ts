import { readFileSync } from 'node:fs';
import { caseSchema, LANGUAGES } from '@turnario/roster';
import { folded } from '../cells/index.ts';
import { readCaseUploads } from '../read.ts';
import { caseCsvFiles } from './pages.ts';
import { columnNames, TABLES, titleOf } from './tables.ts';

const CLEAN = {
  clinic: 'setting,value\nclinic,c\nhorizon.from,2027-03-01\nhorizon.to,2027-03-31',
  wards: 'id,name\nmed,Medicina',
  shifts: 'code,name,start,end\nM,Mattina,07:30,14:00',
  roles: 'id\noss',
  staff: 'id,name,role,ward,fte,canWorkNights\n007,Nicolò Rossi,oss,med,0.75,false\n008,Ada Neri,oss,med,,',
  demand: 'ward,shift,roles,min,days\nmed,M,oss,1,"fri,sat,sun,mon,holiday"',
  absences: 'employee,from\n007,2027-03-04\n007,2027-03-05',
};
const readOnly = (files, language = 'en', warnings = []) =>
  readCaseUploads(
    Object.entries(files).map(([name, text]) => ({ name: `${name}.csv`, bytes: Buffer.from(text) })),
    language,
    { warnings },
  );
const read = (files) => readOnly({ ...CLEAN, ...files });
const refusal = (files) => read(files).then(JSON.stringify, (error) => error.message.split('\n'));

test('tables as a coordinator types them give the same case as clean ones', async () => {
  const typed = await readOnly({
    '1 STRUTTURA': 'Voce;Valore\nStruttura;c\nDal;1/3/2027\nUltimo giorno;31 marzo 2027\nSanto patrono;-',
    'Casa - Reparti': 'Codice;Nome\nmed;Medicina',
    'turni (1)': 'Turni del reparto, 2027\n\n;Sigla;Nome;;Dalle;Alle\n;M;Mattina;;7.30;14',
    Ruoli: 'ID;Note varie\noss;tutti\n;solo una nota',
    Personale:
      'MATRICOLA;Cognome;Nome;Qualifica;Reparto;FTE (%);Puo fare le notti\n007;Rossi;Nicolò;OSS;medicina;75%;NO\n;;\n008,0;Neri;Ada;oss;MED\nTotale;;;;;1,75',
    Fabbisogno: 'Reparto;Turno;Ruolo;Minimo;Giorni\nMedicina;mattina;oss;1,0;Ven - lunedì e festivi',
    Assenze: 'Persona;Dal\n7;04/03/2027\nPersona;Dal\nROSSI, NICOLO;5.3.27',
    'Note mie': 'qualsiasi cosa',
  });
  expect(typed).toEqual(await read({}));
  expect(typed.staff[0]).toEqual({
    id: '007',
    name: 'Nicolò Rossi',
    role: 'oss',
    ward: 'med',
    fte: 0.75,
    rules: { canWorkNights: false },
  });
});

test('totals, remarks, a cover and stops in abbreviations change nothing', async () => {
  const typed = await read({
    wards: `${CLEAN.wards}\nTotale reparti,1\n\nN.B. da rivedere`,
    roles: `${CLEAN.roles}\nNota: chiedere in direzione\nTotal roles: 1`,
    staff: `${CLEAN.staff.replace(',oss', ',O.S.S.')}\n* in prova`,
    'Read me': 'Made-up data',
  });
  expect(typed).toEqual(await read({}));
});

test('a ward or role that is in use, in quotes or like the others is no remark', async () => {
  const source = await read({
    wards: 'name\nCure palliative\n\nmed',
    roles: 'id,name\noss,Operatore\nfkt\n"""Vedi: nota"""',
  });
  expect(source.wards.map(({ id }) => id)).toEqual(['Cure palliative', 'med']);
  expect(source.roles.map(({ id }) => id)).toEqual(['oss', 'fkt', 'Vedi: nota']);
  expect(await readCaseUploads(await caseCsvFiles(source, 'en'), 'en')).toEqual(source);
});

test('one unused word under a table is read, with a warning that quotes silence', async () => {
  const files = { ...CLEAN, wards: `${CLEAN.wards}\nbozza`, roles: 'id\noss\n"""fkt"""' };
  const warnings = [];
  expect((await readOnly(files, 'en', warnings)).wards.map(({ id }) => id)).toEqual(['med', 'bozza']);
  expect(warnings).toMatchObject([
    { place: 'wards.csv: A3', message: expect.stringContaining('"bozza" was read as a ward') },
  ]);
});

test('a name stands in for an id, and a skill has one spelling', async () => {
  const { staff } = await read({
    staff: 'Nome;Ruolo;Reparto;Competenze\nA;oss;med;Triage\nB;oss;med;triage, BLS',
    absences: 'employee,from',
  });
  expect(staff.map(({ id, skills }) => [id, skills])).toEqual([
    ['A', ['Triage']],
    ['B', ['Triage', 'BLS']],
  ]);
});

test("history may be the ward's grid, with its own letters", async () => {
  const { history } = await read({
    'Storico febbraio': 'Nome;26/02/2027;27/02/2027;28/02/2027;01/03/2027\nNeri Ada;m;1;Rp;M',
    codes: 'Sigla;Significato\n1;Mattina\nRp;r',
  });
  expect(history.map(({ employee, date, state }) => `${employee} ${date} ${state}`)).toEqual([
    '008 2027-02-26 M',
    '008 2027-02-27 M',
    '008 2027-02-28 R',
  ]);
});

test('every problem is reported once, at its cell', async () => {
  const files = {
    shifts: 'code,start,end\nM,7.5,14:00',
    staff: 'Title\nid,name,rolle,ward,fte\n007,Ada Neri,oss,mde,75\n007,B,oss,,1\n009,Neri Ada,oss,med,1,5',
    absences: 'employee,from,to\nada neri,2027-03-04,2027-03-01',
    limits: 'setting,value\nmaxNightsPerWeek,1.5\nHours a wek,3',
    'ward-times': 'ward,shift,breakMinutes\nmed,X,1\nmed,X,2\nchir,M,1',
    codes: 'code,meaning\nS,Q',
  };
  expect(await refusal(files)).toEqual(
    [
      /^shifts.csv: B2 \(Start\): "7.5" is ambiguous/,
      /^staff.csv: C2: unknown column "rolle"; did you mean "Role"\?/,
      /^staff.csv: D3 \(Ward\): unknown ward "mde"/,
      /^staff.csv: E3 \(FTE\): found 75, expected a number from 0.01 to 2/,
      /^staff.csv: A4 \(ID\): duplicate "007", already at A3/,
      /^staff.csv: D4 \(Ward\): this cell is empty/,
      /^staff.csv: F5: this cell has no header/,
      /^absences.csv: A2 \(Person\): "ada neri" could be "007" or "009"/,
      /^absences.csv: C2 \(To\): ends on 2027-03-01/,
      /^limits.csv: B2 .*expected a whole number/,
      /^limits.csv: A3: unknown setting "Hours a wek"; did you mean/,
      /^ward-times.csv: A2: unknown shift "X"/,
      /^ward-times.csv: A3: "X" is already given at A2/,
      /^ward-times.csv: A4 \(Ward\): unknown ward "chir"/,
      /^codes.csv: B2 \(Meaning\): unknown shift or state "Q"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  const { problems } = await read(files).catch((error) => error);
  expect(problems[2]).toMatchObject({
    path: ['staff', 0, 'ward'],
    cell: { sheet: 'staff', row: 3, column: 4 },
  });
});

test.each([
  [{ absences: 'employee,from,to\n007,03/04/2027,03/15/2027' }, [/B2 .*is ambiguous/, /C2 .*month first/]],
  [{ clinic: `${CLEAN.clinic}\npatronDay,12-07` }, [/B5 .*either number may be the month/]],
  [{ clinic: 'setting,value\nclinic,c\nfrom,2027-03-01' }, [/the row "Last day" is missing/]],
  [{ absences: 'employee,to\n007,2027-03-01' }, [/the column "From" is missing/]],
  [{ roles: 'oss\ninf' }, [/roles.csv: A1: found no row of headers/]],
  [{ roles: 'id\noss\n1.23E+11' }, [/A3 .*if the spreadsheet changed what you typed/]],
  [{ roles: `id${'\nr'.repeat(501)}` }, [/roles.csv: this table has more than 500 rows/]],
  [{ roles: 'id\noss\n\nbozza' }, [/roles.csv: A4: this row looks like a remark/]],
  [{ roles: 'id\noss\naggiornato al 3/2/2027' }, [/roles.csv: A3: this row looks like a remark/]],
  [{ wards: `${CLEAN.wards}\nda rivedere` }, [/wards.csv: A3: this row looks like a remark/]],
  [{ limits: 'setting,value\nTotal hours,36\n,2' }, [/A2: unknown setting/, /A3: this cell is empty/]],
  [{ Personale: CLEAN.staff }, [/already given in staff.csv/]],
  [{ preferenzze: 'a' }, [/unknown table "preferenzze"; did you mean "Preferenze"/]],
])('%j is refused', async (files, patterns) => {
  expect(await refusal(files)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

test('missing tables are named in the language asked for', async () => {
  await expect(readOnly({ ...CLEAN, roles: ';' }, 'it')).rejects.toThrow(/^manca la tabella "Ruoli"[^\n]*$/);
});

test('an upload may be one JSON or YAML file, but not among others', async () => {
  const source = await read({});
  const upload = { name: 'a.yaml', bytes: Buffer.from(JSON.stringify(source)) };
  expect(await readCaseUploads([upload], 'en')).toEqual(source);
  await expect(readCaseUploads([upload, upload], 'en')).rejects.toThrow('a case is one workbook');
});

test('tables may be saved as text files', async () => {
  const uploads = Object.entries(CLEAN).map(([name, text]) => ({
    name: `${name}.txt`,
    bytes: Buffer.from(text),
  }));
  expect(await readCaseUploads(uploads, 'en')).toEqual(await read({}));
});

test('every field of a case has a place', () => {
  const places = TABLES.flatMap(({ key, isSettings, columns }) =>
    isSettings ? columns.map(({ path }) => path[0]) : key,
  );
  expect(Object.keys(caseSchema.shape).filter((field) => !places.includes(field))).toEqual(['$schema']);
});

test.each(TABLES)('in $key no name means two columns, and each is in the manual', (table) => {
  const names = table.columns.flatMap((column) => [...new Set(columnNames(column).map(folded))]);
  expect(names).toEqual([...new Set(names)]);
  // Saved files hold these names, so a label that changes must stay as an alias.
  const manual = readFileSync(new URL('../../../../docs/spreadsheets.md', import.meta.url), 'utf8');
  const written = LANGUAGES.flatMap((language) => [
    titleOf(table, language),
    ...table.columns.map((column) => column.heading(language)[0]),
  ]);
  expect(written.filter((name) => !manual.includes(name))).toEqual([]);
});
