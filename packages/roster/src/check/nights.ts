import type { Day } from '../calendar/days.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** Whether a sequence of shifts ends on a day. */
type Pattern = (timeline: Timeline, day: Day) => boolean;

const LONGEST_PATTERN_DAYS = 4;

const night: Pattern = (t, day) => t.has('night', day);
const dayShift: Pattern = (t, day) => t.works(day) && !night(t, day);
const twoNights: Pattern = (t, day) => night(t, day) && night(t, day - 1);
const firstNight: Pattern = (t, day) => night(t, day) && !night(t, day - 1);

/** True of every pattern below, and of few days. */
const followsNight: Pattern = (t, day) => night(t, day - 1) || night(t, day - 2);

const nightThenMorning: Pattern = (t, day) => night(t, day - 1) && t.has('morning', day);
const nightThenAfternoon: Pattern = (t, day) => night(t, day - 1) && t.has('afternoon', day);
const shiftAfterNightAfternoon: Pattern = (t, day) => nightThenAfternoon(t, day - 1) && t.works(day);
const firstDayAfterNights: Pattern = (t, day) => twoNights(t, day - 1) && dayShift(t, day);
const secondDayAfterNights: Pattern = (t, day) => twoNights(t, day - 2) && !night(t, day - 1) && t.works(day);
const firstDayAfterLoneNight: Pattern = (t, day) => firstNight(t, day - 1) && dayShift(t, day);
const secondDayAfterLoneNight: Pattern = (t, day) =>
  firstNight(t, day - 2) && !t.works(day - 1) && t.works(day);

/** What may not follow a night. */
export function checkNightPatterns(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  const { name } = employee;
  for (let day = instance.firstFree; day < instance.horizon.to + LONGEST_PATTERN_DAYS; day++) {
    const post = timeline.on(day)[0]?.post;
    if (!post || !followsNight(timeline, day)) continue;
    const about = { employee, day, post };
    const makes = (pattern: Pattern): boolean => pattern(timeline, day) && !pattern(timeline.fixed, day);
    if (makes(nightThenMorning))
      found.breach({ rule: 'nightThenMorning', ...about }, found.hard.nightThenMorning(name, post, day));
    if (makes(firstDayAfterNights) || makes(secondDayAfterNights))
      found.breach(
        { rule: 'restAfterNights', ...about },
        found.hard.restAfterNights(name, post, day, night(timeline, day - 1) ? day - 1 : day - 2),
      );
    if (makes(shiftAfterNightAfternoon))
      found.breach(
        { rule: 'restAfterNightAfternoon', ...about },
        found.hard.restAfterNightAfternoon(name, post, day),
      );
  }
}

/** What may follow a night, at a price. */
export function chargeNightPatterns(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  const { name } = employee;
  for (let day = instance.horizon.from; day <= instance.horizon.to; day++) {
    if (!timeline.works(day) || !followsNight(timeline, day)) continue;
    if (twoNights(timeline, day))
      found.charge({ term: 'consecutiveNights', employee, day }, found.soft.consecutiveNights(name, day));
    if (firstDayAfterLoneNight(timeline, day) || secondDayAfterLoneNight(timeline, day))
      found.charge(
        { term: 'singleNightRecovery', employee, day },
        found.soft.singleNightRecovery(name, day, night(timeline, day - 1) ? day - 1 : day - 2),
      );
    if (nightThenAfternoon(timeline, day) && !timeline.hasShortRest(day))
      found.charge({ term: 'nightThenAfternoon', employee, day }, found.soft.nightThenAfternoon(name, day));
  }
}
