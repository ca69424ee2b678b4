import { Calendar, clockSpan, timeOf } from './calendar.ts';
import { dateOf, dayOf, monthsOf, weekdayOf, weeksOf } from './days.ts';
import { easterSunday, italianHolidays } from './holidays.ts';

const isHoliday = (date, fields = {}) => new Calendar(fields).isHoliday(dayOf(date));

describe('Easter', () => {
  test.each([
    '1954-04-18',
    '1981-04-19',
    '2000-04-23',
    '2008-03-23',
    '2025-04-20',
    '2026-04-05',
    '2027-03-28',
    '2038-04-25',
    '2285-03-22',
  ])('is %s', (date) => expect(dateOf(easterSunday(Number(date.slice(0, 4))))).toBe(date));

  test("agrees with Gauss's formula from 1900 to 2099", () => {
    for (let year = 1900; year < 2100; year++) {
      const moon = (19 * (year % 19) + 24) % 30;
      const sunday = (2 * (year % 4) + 4 * (year % 7) + 6 * moon + 5) % 7;
      const weekEarly = sunday === 6 && moon >= 28;
      expect(easterSunday(year)).toBe(dayOf(`${year}-03-22`) + moon + sunday - (weekEarly ? 7 : 0));
    }
  });
});

describe('holidays', () => {
  test("Italy's in 2027", () => {
    expect(
      italianHolidays(2027)
        .map((day) => dateOf(day).slice(5))
        .join(' '),
    ).toBe('01-01 01-06 03-28 03-29 04-25 05-01 06-02 08-15 10-04 11-01 12-08 12-25 12-26');
  });
  test('4 October is one from 2026', () => {
    expect(['2025-10-04', '2026-10-04'].map((date) => isHoliday(date))).toEqual([false, true]);
  });
  test('a list replaces them, and the patron day adds to either, every year', () => {
    const dates = ['2027-12-25', '2027-12-07', '2028-12-07', '2027-07-14'];
    const holidays = (fields) => dates.map((date) => isHoliday(date, fields));
    expect(holidays({ patronDay: '12-07' })).toEqual([true, true, true, false]);
    expect(holidays({ patronDay: '12-07', holidays: ['2027-07-14'] })).toEqual([false, true, true, true]);
    expect(holidays({ holidays: [] })).toEqual([false, false, false, false]);
  });
});

test('weeks run from Monday, and months know leap years', () => {
  const period = { from: dayOf('2028-02-27'), to: dayOf('2028-03-01') };
  const dates = (periods) => periods.map(({ from, to }) => `${dateOf(from)} ${dateOf(to)}`);
  expect(weekdayOf(period.from)).toBe(6);
  expect(dates(weeksOf(period))).toEqual(['2028-02-21 2028-02-27', '2028-02-28 2028-03-05']);
  expect(dates(monthsOf(period))).toEqual(['2028-02-01 2028-02-29', '2028-03-01 2028-03-31']);
});

describe('the clock', () => {
  const calendar = new Calendar({});
  const utc = (date, minutes) =>
    new Date(calendar.instant(dayOf(date), minutes) * 60_000).toISOString().slice(11, 16);
  test('an end that is not after the start is on the next day, and shows as it was written', () => {
    expect(clockSpan('08:00', '08:00')).toEqual({ start: 480, end: 1920 });
    expect(Object.values(clockSpan('21:00', '07:00')).map(timeOf)).toEqual(['21:00', '07:00']);
  });
  test('a skipped time is read before the change, and a repeated one as the first', () => {
    expect([utc('2027-03-28', 150), utc('2027-10-31', 150)]).toEqual(['01:30', '00:30']);
  });
  test('a change of the clocks is seen from the days around it', () => {
    const near = ['20', '27', '28', '29', '31'].map((day) =>
      calendar.clocksChangeNear(dayOf(`2027-03-${day}`)),
    );
    expect(near).toEqual([false, true, true, true, false]);
  });
});
