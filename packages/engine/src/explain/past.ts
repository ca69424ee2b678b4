import { type Day, daysOf, groupBy, type Instance, type Post, type Topic, within } from '@turnario/roster';
import type { Reason } from './reasons.ts';
import { sentence, unique, type Voice } from './voice.ts';

/** Past these, fixed shifts are counted instead of listed, and people are only named. */
const MOST_SHIFTS = 4;
const MOST_PEOPLE = 3;

const ABOUT_NIGHTS: readonly Topic[] = ['maxNightsPerWeek', 'maxNightsPerMonth', 'maxConsecutiveNights'];

type Fixed = [Day, Post];

/** The shifts that count towards a reason, and that the plan cannot change. */
function fixedShifts({ horizon, firstFree }: Instance, { fact, topic, window, month }: Reason): Fixed[] {
  const { employee } = fact;
  const postOn = (day: Day): Post | undefined => {
    if (within(horizon, day))
      return day < firstFree && !employee.absentDays.has(day) ? employee.previous.get(day) : undefined;
    const isCounted = day < horizon.from || month === undefined || topic === 'maxShortRestsPerMonth';
    return isCounted ? employee.history.get(day) : undefined;
  };
  const counts = (post: Post): boolean =>
    topic === 'maxCrossShiftsPerMonth'
      ? post.ward.id !== employee.ward.id
      : post.kind === 'night' || !ABOUT_NIGHTS.includes(topic);
  return (window ? daysOf(window) : []).flatMap((day): Fixed[] => {
    const post = postOn(day);
    return post && counts(post) ? [[day, post]] : [];
  });
}

/** "Anna already has shift N on 28 February", for one person's reasons; nothing if no fixed shift counts. */
export function alreadyFixed(reasons: readonly Reason[], voice: Voice): string | undefined {
  const { w, say, instance } = voice;
  const fixed = [...new Map(reasons.flatMap((reason) => fixedShifts(instance, reason)))];
  if (fixed.length === 0) return undefined;
  const daysIn = (shifts: Fixed[]): Day[] => shifts.map(([day]) => day);
  const span = w.during({ from: Math.min(...daysIn(fixed)), to: Math.max(...daysIn(fixed)) });
  const tally = fixed.every(([, post]) => post.kind === 'night') ? say.nightTally : say.tally;
  const listed = [...groupBy(fixed, ([, post]) => w.shift(post.shift))].map(
    ([name, shifts]) => `${say.shift(name)} ${voice.days(daysIn(shifts))}`,
  );
  const shifts = fixed.length > MOST_SHIFTS ? tally(fixed.length, span) : w.list(listed);
  return say.fixed(reasons[0]!.fact.employee.name, shifts);
}

/** The sentence that says which days outside the plan's reach are part of the reason, if any are. */
export function pastSentences(reasons: readonly Reason[], voice: Voice): string[] {
  const { instance, say } = voice;
  const { from, to } = instance.horizon;
  const bound = reasons.filter((reason) => fixedShifts(instance, reason).length > 0);
  const [era, ...otherEras] = unique(
    bound
      .flatMap((reason) => fixedShifts(instance, reason))
      .map(([day]) => (day < from ? 'earlier' : day > to ? 'later' : 'frozen')),
  );
  if (!era) return [];
  const lead = say.past[otherEras.length > 0 ? 'several' : era];
  const people = groupBy(bound, ({ fact }) => fact.employee);
  if (people.size > MOST_PEOPLE) return [sentence(`${lead} (${voice.people([...people.keys()])})`)];
  return [sentence(`${lead}: ${[...people.values()].map((own) => alreadyFixed(own, voice)).join('; ')}`)];
}
