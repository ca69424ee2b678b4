import { dayOf } from '../calendar/days.ts';
import { words } from './words.ts';

const period = (from, to) => ({ from: dayOf(from), to: dayOf(to) });

test.each([
  [(w) => w.date('2027-03-14'), '14 March', '14 marzo'],
  [(w) => w.fullDate('2027-03-01'), 'Monday 1 March 2027', 'lunedì 1° marzo 2027'],
  [(w) => w.on('2027-03-11'), 'on 11 March', "l'11 marzo"],
  [(w) => w.on('2027-03-18'), 'on 18 March', 'il 18 marzo'],
  [(w) => w.during(period('2027-03-01', '2027-03-08')), 'from 1 to 8 March', "dal 1° all'8 marzo"],
  [
    (w) => w.during(period('2027-03-29', '2027-04-04')),
    'from 29 March to 4 April',
    'dal 29 marzo al 4 aprile',
  ],
  [(w) => w.inMonth('2027-04-04'), 'in April 2027', 'ad aprile 2027'],
  [(w) => w.list(['M', 'P', 'N']), 'M, P and N', 'M, P e N'],
  [(w) => w.either(['M', 'P']), 'M or P', 'M o P'],
  [(w) => w.count(1.5, 'one', 'many'), '1.5 many', '1,5 many'],
])('phrase %#', (say, english, italian) => {
  expect([say(words('en')), say(words('it'))]).toEqual([english, italian]);
});

test('hours', () => {
  const minutes = [450, 420, -5, -0.2, 59.7];
  expect(minutes.map(words('en').hours)).toEqual(['7 h 30', '7 h', '−0 h 05', '0 h', '1 h']);
  expect(minutes.map(words('en').signedHours)).toEqual(['+7 h 30', '+7 h', '−0 h 05', '0 h', '+1 h']);
});
