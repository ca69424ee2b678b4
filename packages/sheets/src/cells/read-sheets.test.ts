import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { csvBytes, readSheets } from './index.ts';

const texts = async (name, bytes) =>
  (await readSheets({ name, bytes: Buffer.from(bytes) }, 'en'))[0].rows.map((cells) =>
    cells.map(({ text }) => text),
  );

const workbook = (content, more = {}) =>
  zipSync({
    'xl/workbook.xml': strToU8(
      '<x:workbook><x:workbookPr date1904="1"/><x:sheet name="A" r:id="a"/></x:workbook>',
    ),
    'xl/_rels/workbook.xml.rels': strToU8('<r><Relationship Id="a" Target="/xl/a.xml"/></r>'),
    'xl/styles.xml': strToU8(
      '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></s>',
    ),
    'xl/sharedStrings.xml': strToU8('<sst><si><r><t>Ri</t></r><r><t>ch</t></r></si></sst>'),
    'xl/a.xml': strToU8(`<worksheet>${content}</worksheet>`),
    ...more,
  });

test.each([
  ['commas', 'a,b\n\nNicolò,"0,5"'],
  ['semicolons and a byte-order mark', '\ufeffa;b\r\n;\r\nNicolò;0,5\r\n'],
  ['tabs in UTF-16', Buffer.from('\ufeffa\tb\r\rNicolò\t0,5', 'utf16le')],
  ['Windows-1252', iconv.encode('a;b\n\nNicolò;0,5', 'windows-1252')],
  ['a declared separator', 'sep=:\na:b\n\nNicolò:0,5'],
  ['stray spaces', 'a\u00a0, b\n\n Nicolo\u0300 , "0,5" \n'],
])('a CSV file with %s', async (_, bytes) => {
  expect(await texts('a.csv', bytes)).toEqual([['a', 'b'], [], ['Nicolò', '0,5']]);
});

test('written text is never a formula, and reads back as it was', async () => {
  const bytes = await csvBytes([['=1+1', "'@a", '-x', -1.5, 'è']], ';');
  expect(Buffer.from(bytes).toString()).toBe("\ufeff'=1+1;''@a;'-x;\"-1,5\";è\r\n");
  expect(await texts('a.csv', bytes)).toEqual([['=1+1', "'@a", '-x', '-1,5', 'è']]);
});

test('a workbook keeps positions, results of formulas, merged cells and its epoch', async () => {
  const bytes = workbook(
    '<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" s="1"><v>44988</v></c><c s="2"><f>3/4</f><v>0.75</v></c>' +
      '<c><f>A1</f></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row><mergeCell ref="B2:C2"/>' +
      '<dataValidation sqref="A1:XFD1048576"/>',
  );
  expect(await texts('a.xlsx', bytes)).toEqual([[], ['', 'Rich', 'Rich', '2027-03-04', '75%', '=A1']]);
});

function understated() {
  const bytes = Buffer.from(workbook('', { 'xl/b.xml': new Uint8Array(12_000_000) }));
  const size = Buffer.from(Uint32Array.of(12_000_000).buffer);
  for (let at; (at = bytes.indexOf(size)) >= 0;) bytes.writeUInt32LE(10, at);
  return bytes;
}
const compound = (text) => Buffer.concat([Buffer.from('d0cf11e0', 'hex'), Buffer.from(text, 'utf16le')]);

test.each([
  ['a.xlsx', /once uncompressed/, understated],
  ['a.xlsx', /over the limit of 20 MB/, () => new Uint8Array(20_000_001)],
  ['a.xlsx', /A!XFD1: .*2000 columns/, () => workbook('<c r="XFD1"><v>1</v></c>')],
  ['a.xlsx', /more than 3000000 cells/, () => workbook('<c r="A9999999"><v>1</v></c>')],
  ['a.xlsx', /not a complete/, () => workbook('<c>')],
  ['a.xlsx', /not a complete/, () => workbook('').slice(0, 100)],
  ['a.xlsx', /password/, () => compound('EncryptedPackage')],
  ['a.xls', /save it as an Excel workbook/, () => compound('Workbook')],
  ['a.ods', /save it as an Excel workbook/, () => zipSync({ 'content.xml': strToU8('<a/>') })],
  ['a.csv', /a.csv:1: this line is not UTF-8/, () => iconv.encode('Мария', 'cp1251')],
  ['a.csv', /a.csv:2: a quote/, () => 'a,b\n"c,d\ne,f'],
  ['a.csv', /a.csv:2: this line is not UTF-8/, () => iconv.encode('a\nNicolò', 'cp850')],
  ['a.csv', /more than 3000000 cells/, () => `a${';'.repeat(3_000_001)}`],
])('%s is refused: %p', async (name, message, bytes) => {
  await expect(texts(name, bytes())).rejects.toThrow(message);
});
