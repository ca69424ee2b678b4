import { dateIn, hoursIn, numberIn, shareIn, textCell, timeIn, yesNoIn } from './index.ts';
import { EPOCH_1900, EPOCH_1904, numberReader } from './number-formats.ts';

const typed = (value, format = 'General', epoch = EPOCH_1900) => numberReader(format, epoch)(value);
const cellOf = (content) => (typeof content === 'string' ? textCell(content) : content);

test.each([
  [dateIn, '2027-03-04', ['2027-03-04', '04/03/2027', '4.3.27', '4-3-2027', 'gio 4 marzo 2027', '04-Mar-27']],
  [
    dateIn,
    '2027-03-04',
    ['March 4, 2027', '2027/03/04', '04/03/2027 00:00', '2027-03-04T00:00:00', '20270304'],
  ],
  [dateIn, '2027-03-04', [typed(46450, 'mm/dd/yy'), typed(46450), typed(44988, 'd/m/yyyy', EPOCH_1904)]],
  [dateIn, '2027-03-04', ['46450', '46450,00']],
  [timeIn, '07:30', ['7:30', '7.30', '07,30', '7h30', '07:30:00', '7:30 AM', '0730', '\u00a07:30 ']],
  [timeIn, '07:30', [typed(0.3125, 'h:mm'), typed(0.3125), typed(7.3, '0.00')]],
  [timeIn, '00:00', ['24:00', '0', '12:00 am', typed(1, '[h]:mm'), typed(0, 'hh:mm')]],
  [timeIn, '21:00', ['21', 'ore 21', '9 pm', typed(21)]],
  [
    numberIn,
    -1234.5,
    ['-1234.5', '−1234,5', '-1.234,5', '-1,234.50', '-1 234,5', typed(-1234.5, '#,##0.00')],
  ],
  [numberIn, 1.234, ['1.2340', typed(1.234)]],
  [shareIn, 0.75, ['75%', '75 %', '0,75', '0.750', typed(0.75, '0%')]],
  [hoursIn, 7.5, ['7,5', '7.50', '7:30', '7h30', '7,5 ore', typed(0.3125, 'h:mm')]],
  [hoursIn, -36.25, ['-36:15', '-36,25', '36,25-', '36:15-']],
  [hoursIn, 36, [typed(1.5, '[h]:mm:ss'), '36 h']],
  [yesNoIn, true, ['Sì', "SI'", 'yes', 'VERO', 'x', '1']],
  [yesNoIn, false, ['No', 'FALSE', '0']],
])('%p gives %p', (read, value, forms) => {
  expect(forms.map((form) => read(cellOf(form), 'en'))).toEqual(forms.map(() => ({ value })));
});

test.each([
  [timeIn, /ambiguous as a time/, ['7.5', '7,3', '7.75', typed(7.3), typed(0.25), typed(7.25)]],
  [timeIn, /expected a time/, ['25:00', '7:60', '13:00 pm', 'presto']],
  [numberIn, /thousands or decimals/, ['1.234', '12,500']],
  [numberIn, /expected a number/, ['1,2,3', '0x10', '5%', typed(46450, 'd/m/y')]],
  [hoursIn, /write 7:30 for hours and minutes/, ['7.30', '7,30', typed(7.3, '0.00')]],
  [dateIn, /month first/, ['03/31/2027']],
  [
    dateIn,
    /expected a date/,
    ['29/02/2027', '4/3', '2027', '12345', '46450.5', '2027-03-03T23:00:00Z', typed(4)],
  ],
  [dateIn, /formula with no result/, [{ kind: 'error', text: '#REF!' }]],
  [yesNoIn, /expected yes or no/, ['forse', '-1']],
])('%p says %p', (read, fault, forms) => {
  for (const form of forms) expect(read(cellOf(form), 'en').fault).toMatch(fault);
});
