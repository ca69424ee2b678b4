import { type Employee, groupBy, type HardRule, sumOf } from '@turnario/roster';
import type { Count } from './conflict.ts';
import type { Obstacle } from './facts.ts';
import { pastSentences } from './past.ts';
import { predicateOf, type Reason, reasonKey, reasonsOf } from './reasons.ts';
import { demandText } from './requirements.ts';
import { sentence, unique, type Voice } from './voice.ts';

/** What a paragraph spells out. The rest is summed up, and stands in full among the requirements. */
const MOST_DEMANDS = 3;
const MOST_STATEMENTS = 6;
const NAMES_IN_SUMMARY = 4;
/** Hours due, over those that the shifts have room for, from which the staff are “far” more than needed. */
const FAR_MORE = 1.25;

/** One thing that is true of some people. */
interface Statement {
  rule: HardRule;
  staff: Employee[];
  reasons: Reason[];
}

/** Joins each person's days, and then the people of whom the same is said. */
function statementsOf(reasons: Reason[], voice: Voice): Statement[] {
  const own = groupBy(reasons, (reason) => reasonKey(reason) + reason.fact.employee.id).values();
  const alike = groupBy(
    own,
    (same) =>
      reasonKey(same[0]!) +
      voice.days(
        same.flatMap(({ days = [] }) => days),
        Infinity,
      ),
  );
  return [...alike.values()].map((people) => ({
    rule: people[0]![0]!.fact.rule,
    staff: people.map((same) => same[0]!.fact.employee),
    reasons: people[0]!,
  }));
}

/** The statements to spell out: all if they are few, else the widest of each rule, and then the next widest. */
function foremost(statements: Statement[]): Statement[] {
  const widest = statements.toSorted((a, b) => b.staff.length - a.staff.length);
  const kept = [...groupBy(widest, ({ rule }) => rule).values()]
    .flatMap((ofRule) => ofRule.map((statement, place) => ({ statement, place })))
    .sort((a, b) => a.place - b.place)
    .slice(0, MOST_STATEMENTS)
    .map(({ statement }) => statement);
  return statements.filter((statement) => kept.includes(statement));
}

function staffSentences(statements: Statement[], voice: Voice): string[] {
  const shown = foremost(statements);
  const stated = [...groupBy(shown, ({ staff }) => JSON.stringify(staff.map(({ id }) => id))).values()].map(
    (same) => {
      const { staff } = same[0]!;
      // What is so on given days comes before the rules that it runs into.
      const datedFirst = same.toSorted((a, b) => Number(!a.reasons[0]!.days) - Number(!b.reasons[0]!.days));
      const predicates = datedFirst.map(({ reasons }) => predicateOf(reasons, staff.length > 1, voice));
      return `${voice.people(staff)} ${voice.w.list(predicates)}`;
    },
  );
  const hidden = statements.filter((statement) => !shown.includes(statement));
  const rest = [...groupBy(hidden, ({ rule }) => rule)].map(([rule, same]) => {
    const staff = same.flatMap((statement) => statement.staff);
    return `${voice.labels[rule].toLowerCase()} (${voice.people(staff, NAMES_IN_SUMMARY)})`;
  });
  return [stated.join('; '), rest.length > 0 ? voice.say.moreRules(rest.join('; ')) : ''].filter(Boolean);
}

function countSentence(
  { demand, personal }: Obstacle,
  count: Count,
  reasons: Reason[],
  voice: Voice,
): string {
  const { say } = voice;
  const { kind, needed, available } = count;
  if (kind === 'tooFewPeople')
    return say.tooFewPeople(needed, available, voice.days(demand.map(({ day }) => day)));
  if (kind === 'tooLittleWork') {
    const staff = unique(personal.map(({ employee }) => employee));
    if (staff.length === 1) return say.tooFewHoursOpen(staff[0]!.name, needed, available);
    const due = needed + sumOf(reasons, ({ leeway = 0 }) => leeway);
    return say.tooLittleWork(needed, available, due >= FAR_MORE * available);
  }
  const [skill, ...otherSkills] = unique(demand.map(({ line }) => line.skill));
  const roles = unique(demand.flatMap(({ line }) => line.roles));
  const fitting = voice.fitting({ roles, skill: otherSkills.length > 0 ? undefined : skill });
  const caps = reasons.filter(({ topic }) => topic === 'maxNightsPerMonth');
  const people = unique(caps.map(({ fact }) => fact.employee)).length;
  const each = available / people;
  const isEven = people > 1 && people === caps.length && caps.every(({ limit }) => limit === each);
  return kind === 'tooFewNights' && isEven
    ? say.nightsEach(needed, fitting, people, each)
    : say.totals[kind](needed, available, fitting);
}

function opening(obstacle: Obstacle, reasons: Reason[], voice: Voice): string[] {
  const { demand, count } = obstacle;
  const { say } = voice;
  if (count?.kind === 'tooFewPeople' && demand.length === 1)
    return [demandText(demand, voice) + say.onlyAvailable(count.available)];
  const lines = groupBy(demand, (fact) =>
    JSON.stringify([fact.rule, fact.post.ward.id, fact.post.shift.code, voice.fitting(fact.line)]),
  );
  const needs = [...lines.values()].sort(
    (a, b) => a[0]!.rule.localeCompare(b[0]!.rule) || b.length - a.length,
  );
  const shown = needs.length > MOST_DEMANDS + 1 ? needs.slice(0, MOST_DEMANDS) : needs;
  return [
    ...(count ? [countSentence(obstacle, count, reasons, voice)] : []),
    ...shown.map((facts) => demandText(facts, voice)),
    ...(needs.length > shown.length ? [say.moreDemand(needs.length - shown.length)] : []),
  ];
}

/** An obstacle in a few sentences: the need or the count first, then why nobody can meet it. */
export function paragraphOf(obstacle: Obstacle, voice: Voice): string {
  const reasons = obstacle.personal.flatMap((fact) => reasonsOf(fact, voice));
  // That people work only their own shifts goes without saying, unless little else is said.
  const telling =
    obstacle.demand.length > 0 ? reasons.filter(({ topic }) => topic !== 'onlyShifts') : reasons;
  const sentences = [
    ...opening(obstacle, reasons, voice),
    ...staffSentences(statementsOf(telling, voice), voice),
    ...(reasons.some(({ credit }) => credit) ? [voice.say.creditCounts] : []),
  ];
  const isLed = obstacle.count !== undefined || (obstacle.demand.length > 0 && telling.length > 0);
  const text = [...sentences.map(sentence), ...pastSentences(reasons, voice)].join(' ');
  if (isLed) return text;
  return `${voice.say.clash}${obstacle.demand.length > 0 ? '.' : ':'} ${text}`;
}
