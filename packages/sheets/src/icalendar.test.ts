import fc from 'fast-check';
import ICAL from 'ical.js';
import { icalendarOf } from './icalendar.ts';

const night = {
  date: '2027-03-10',
  start: '21:00',
  end: '07:00',
  shiftName: 'Notte',
  wardName: 'Medicina',
  sequence: 1,
  changedAt: Date.parse('2027-02-20T10:00Z'),
};
const write = (shifts, fields = {}) =>
  icalendarOf({ clinic: 'c', employee: 'a', title: 'Turni', shifts, ...fields });
const parse = (text) => new ICAL.Component(ICAL.parse(text));
const eventsIn = (text) => parse(text).getAllSubcomponents('vevent');
const entry = async (shift, fields = {}) => new ICAL.Event(eventsIn(await write([shift], fields))[0]);

test('a changed or removed shift keeps its UID, and takes the higher sequence', async () => {
  const first = await entry(night);
  const moved = await entry({ ...night, start: '07:00', end: '14:00', wardName: 'Chirurgia', sequence: 2 });
  const removed = await entry({ ...night, sequence: 3, removed: true });
  expect([moved.uid, removed.uid]).toEqual([first.uid, first.uid]);
  expect(
    [first, moved, removed].map(({ sequence, component }) => [
      sequence,
      component.getFirstPropertyValue('status'),
    ]),
  ).toEqual([
    [1, 'CONFIRMED'],
    [2, 'CONFIRMED'],
    [3, 'CANCELLED'],
  ]);
});

test('no two clinics, people or dates share a UID', async () => {
  const entries = await Promise.all([
    entry(night),
    entry({ ...night, date: '2027-03-11' }),
    entry(night, { employee: 'b' }),
    entry(night, { clinic: 'd' }),
    entry(night, { clinic: 'c-a', employee: 'b' }),
    entry(night, { clinic: 'c', employee: 'a-b' }),
  ]);
  expect(new Set(entries.map(({ uid }) => uid)).size).toBe(entries.length);
});

test('no shifts still make a calendar', async () => {
  const text = await write([]);
  expect(parse(text).getFirstPropertyValue('version')).toBe('2.0');
  expect(parse(text).getFirstPropertyValue('prodid')).toContain('Turnario');
  expect(eventsIn(text)).toEqual([]);
  expect(text).toMatch(/END:VCALENDAR\r\n$/);
});

test.each([
  ['2027-03-27', 'Europe/Rome', 9],
  ['2027-10-30', 'Europe/Rome', 11],
  ['2027-03-27', 'America/New_York', 10],
])('the night of %s in %s shows 21–07 and lasts %i hours', async (date, timeZone, hours) => {
  const { startDate, endDate, summary } = await entry({ ...night, date }, { timezone: timeZone });
  const [start, end] = [startDate.toJSDate(), endDate.toJSDate()];
  const wall = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'short' });
  expect([wall.format(start), wall.format(end), summary]).toEqual(['21:00', '07:00', 'Notte 21:00–07:00']);
  expect((end.getTime() - start.getTime()) / 3_600_000).toBe(hours);
});

test("users' text stays text", async () => {
  const pieces = ['\r\nBEGIN:VEVENT', '\n', '\0', ';', ',', ':', '\\', 'n', '"', 'è', '🌙', '<b>=1+1'];
  const texts = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 40 })
    .map((all) => all.join(''));
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const fields = { clinic: text, employee: text, title: text };
      const file = await write([{ ...night, shiftName: text, wardName: text }], fields);
      const shown = text.replace(/\p{Cc}+/gu, ' ');
      const events = eventsIn(file).map((event) => new ICAL.Event(event));
      expect(events.map(({ summary, location }) => [summary, location])).toEqual([
        [`${shown} 21:00–07:00`, shown],
      ]);
      expect(file.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
