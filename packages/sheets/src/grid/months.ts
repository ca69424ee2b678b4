import {
  CELLS,
  dateOf,
  type Day,
  GRIDS,
  type Language,
  LANGUAGES,
  monthOf,
  weekdayOf,
  words,
} from '@turnario/roster';
import { type Cell, dateIn, monthNamed, type Reading, tidy } from '../cells/index.ts';
import type { Heading } from './headings.ts';

/** Months since January of year 0. */
export type Month = number;

/** A month that a title names. */
export interface Mention {
  /** From 1. */
  month: number;
  year?: number;
  /** It is part of a date, which may be that of a signature or a revision. */
  isDated?: boolean;
}

export interface Clues {
  /** The texts that may name the month, the most telling first: those above the days, the tab's name, the file's. */
  titles: Cell[][];
  /** A year that was named further up. */
  year?: number;
  /** The month of the grid above this one. */
  previous?: Month;
  /** The month to take if no title names one. */
  given?: Month;
  /** The last month to plan. */
  latest: Month;
}

export const monthAt = (day: Day): Month =>
  Number(dateOf(day).slice(0, 4)) * 12 + Number(dateOf(day).slice(5, 7)) - 1;
export const firstDayOf = (month: Month): Day => Date.UTC(Math.floor(month / 12), month % 12) / 86_400_000;
const lengthOf = (month: Month): number => monthOf(firstDayOf(month)).to - firstDayOf(month) + 1;
const inYear = (month: Month): number => (month % 12) + 1;

const FULL_NAMES = new Set(LANGUAGES.flatMap((language) => CELLS[language].months));
const YEAR = /(?<!\d)(?:19|20|21)\d\d(?!\d)/g;
const NAMED =
  /(?<!\p{L})(\p{L}{3,9})(?!\p{L})(?:\.?[ ,_/'’-]{0,3}(\d{4})(?!\d)|\.?(?:[/-]| ?['’])(\d\d)(?!\d)| (\d\d)$)?/gu;
const NUMBERED = /(?<![\d/.-])(?:(\d\d?[/.-])?(\d\d?)[/._-](20\d\d)|(20\d\d)[/._-](\d\d)([/.-]\d\d)?)(?!\d)/g;

export const yearIn = (cells: readonly Cell[]): number | undefined => {
  const years = new Set(cells.flatMap(({ text }) => text.match(YEAR) ?? []));
  return years.size === 1 ? Number([...years][0]) : undefined;
};

function mentionsIn(cell: Cell): Mention[] {
  const { value: date } = dateIn(cell, 'en');
  // In a title, five digits are a postcode or a staff number sooner than a count of days.
  if (date && !/^\d{5}([.,]0+)?$/.test(cell.text)) {
    // A month's cell is its first day, with a format that hides the day.
    return [
      { year: Number(date.slice(0, 4)), month: Number(date.slice(5, 7)), isDated: !date.endsWith('-01') },
    ];
  }
  const text = tidy(cell.text).toLowerCase();
  const named = [...text.matchAll(NAMED)].flatMap(
    ({ 0: all, 1: word = '', 2: long, 3: short, 4: last, index }) => {
      const month = monthNamed(word);
      // "gen." and "set" are also ordinary words, and "May 15" is a date.
      const digits = long ?? short ?? (Number(last) >= 20 ? last : undefined);
      if (!month || !(FULL_NAMES.has(word) || digits || all === text.replace(/\.$/, ''))) return [];
      const year = digits === undefined ? undefined : Number(digits.padStart(4, '20'));
      return {
        month,
        year,
        isDated: /(?<!\d)\d\d?(°|º|st|nd|rd|th)? $/.test(text.slice(Math.max(0, index - 6), index)),
      };
    },
  );
  const numbered = [...text.matchAll(NUMBERED)].map(
    ([, dayFirst, month, year, isoYear, isoMonth, dayLast]) => ({
      month: Number(month ?? isoMonth),
      year: Number(year ?? isoYear),
      isDated: (dayFirst ?? dayLast) !== undefined,
    }),
  );
  return [...named, ...numbered].filter(({ month }) => month >= 1 && month <= 12);
}

/** Whether a text is a month and nothing more, as at the head of a month's rows. */
export const isMonthAlone = (cell: Cell): boolean =>
  mentionsIn(cell).some(({ isDated }) => !isDated) && (cell.text.match(/\p{L}+/gu) ?? []).length <= 1;

/**
 * The month of each heading. The numbers start again at each new month, and the titles name the month with the most
 * days. Of the readings that agree with the weekdays and the months' lengths, just one must be left.
 */
export function monthsOfHeadings(
  headings: readonly Heading[],
  clues: Clues,
  language: Language,
): Reading<Month[]> {
  const say = GRIDS[language];
  if (headings.every(({ day }) => day !== undefined))
    return { value: headings.map(({ day }) => monthAt(day!)) };
  let offset = 0;
  const offsets = headings.map(({ number }, i) =>
    number < (headings[i - 1]?.number ?? 0) ? ++offset : offset,
  );
  const sizes = Array.from({ length: offset + 1 }, (_, each) => offsets.filter((at) => at === each).length);
  const mains = [...sizes.keys()].filter((each) => sizes[each]! >= Math.min(28, Math.max(...sizes)));

  const own = headings.flatMap(({ month, day }, i) =>
    month === undefined ? [] : { month, year: day && Math.floor(monthAt(day) / 12), at: offsets[i]! },
  );
  const mentions = mentionsAmong(clues);
  const anchors =
    own.length > 0 ? own.slice(0, 1) : mentions.flatMap((each) => mains.map((at) => ({ ...each, at })));
  if (anchors.length === 0) return { fault: say.noMonth };

  const hasLengths = (start: Month): boolean =>
    headings.every(
      ({ number }, i) => (offsets[i + 1] ?? 0) <= offsets[i]! || number >= lengthOf(start + offsets[i]!),
    );
  const hasWeekdays = (start: Month): boolean =>
    headings.every(({ number, weekdays = [] }, i) => {
      const month = start + offsets[i]!;
      const weekday = weekdayOf(firstDayOf(month) + number - 1);
      return weekdays.length === 0 || number > lengthOf(month) || weekdays.includes(weekday);
    });
  const stated = clues.titles.map(yearIn).find(Boolean);
  const starts = anchors.map(({ month, year, at }) => {
    const options = monthsNamed(month, year, stated, clues).map((each) => each - at);
    return options.find(hasWeekdays) ?? options[0]!;
  });
  const explained = (start: Month): number =>
    sizes.filter((_, at) => mentions.some(({ month }) => month === inYear(start + at))).length;
  const candidates = [...new Set(starts)];
  const most = Math.max(...candidates.map(explained));
  const best = candidates.filter((start) => explained(start) === most);
  const fitting = best.filter((start) => hasLengths(start) && hasWeekdays(start));
  const name = (start: Month): string => words(language).month(firstDayOf(start + mains[0]!));
  if (fitting.length === 1) return { value: offsets.map((at) => fitting[0]! + at) };
  if (fitting.length > 1) return { fault: say.whichMonth(words(language).either(fitting.map(name))) };
  return { fault: (hasWeekdays(best[0]!) ? say.wrongLength : say.wrongWeekdays)(name(best[0]!)) };
}

/** Far more than the titles of a year have. */
const MAX_MENTIONS = 100;

function mentionsAmong({ titles, given }: Clues): Mention[] {
  const tiers = titles.map((cells) => cells.flatMap(mentionsIn));
  const undated = tiers.map((tier) => tier.filter(({ isDated }) => !isDated));
  const told = given === undefined ? [] : [{ month: inYear(given), year: Math.floor(given / 12) }];
  return ([...undated, told, ...tiers].find(({ length }) => length > 0) ?? []).slice(-MAX_MENTIONS);
}

/** What a month's name stands for, the likeliest first. With no year anywhere, it is the last such month to plan or before. */
function monthsNamed(
  month: number,
  own: number | undefined,
  stated: number | undefined,
  clues: Clues,
): Month[] {
  const { previous, latest } = clues;
  if (own === undefined && stated === undefined && previous !== undefined) {
    const next = previous + 1;
    if (inYear(next) === month) return [next];
  }
  const year = own ?? stated ?? clues.year;
  if (year !== undefined) return [year * 12 + month - 1];
  const last = latest - ((inYear(latest) - month + 12) % 12);
  return [last, last + 12, last - 12];
}
