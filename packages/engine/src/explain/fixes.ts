import { type Assignment, daysOf, type Fix, groupBy, type Instance } from '@turnario/roster';
import type { Allowance, Session } from '../session.ts';
import { canBePlanned } from '../trial.ts';
import { afterSteps, type Dosed, Recount, type Step } from './doses.ts';
import type { Obstacle } from './facts.ts';
import { remediesFor } from './remedies.ts';
import type { Remedy } from './remedy.ts';
import { sentence, Voice } from './voice.ts';

const MOST_CANDIDATES = 8;
const MOST_FIXES = 3;
const MOST_PARTIAL_FIXES = 2;
/** Changes that one fix may add to those for the obstacles first known. */
const MOST_FURTHER_STEPS = 10;
/** A trial that fails costs far more than one that succeeds. */
const MOST_FAILURES = 3;
/** The part of the allowance for counting; the rest is for solving. */
const COUNTING_SHARE = 0.4;
/** About what a trial takes to build its models and check its roster, neither of which can be cut short. */
const SET_UP_SECONDS_PER_CELL = 1e-4;

interface Proposal {
  steps: Step[];
  certain: boolean;
}

type Choice = (remedy: Remedy) => boolean;

/** The remedies worth a thought, dosed. One that fails in even its largest dose is no use. */
function* dosed(
  obstacle: Obstacle,
  voice: Voice,
  recount: Recount,
  earlier: Step[] = [],
  choice: Choice = ({ isLastResort }) => !isLastResort,
): Generator<Dosed> {
  const remedies = remediesFor(obstacle, voice).map((remedy, nth): Remedy => ({
    ...remedy,
    translated: (language) =>
      language === voice.language ? remedy : remediesFor(obstacle, new Voice(voice.instance, language))[nth]!,
  }));
  for (const remedy of remedies.filter(choice).slice(0, MOST_CANDIDATES)) {
    const step = recount.leastDose(remedy, obstacle, earlier);
    if (step.lifts || remedy.doses.most === 1) yield step;
  }
}

/** One remedy for each obstacle, and then for each that counting finds behind them. */
function combined(
  session: Session,
  voice: Voice,
  obstacles: Obstacle[],
  recount: Recount,
  choice?: Choice,
): Step[] | undefined {
  const steps: Step[] = [];
  let left: Obstacle[] = [];
  const treat = (obstacle: Obstacle, current: Voice): boolean => {
    const [step] = dosed(obstacle, current, recount, steps, choice);
    if (!step) return false;
    const same = steps.find(({ remedy }) => remedy.kind && remedy.kind === step.remedy.kind);
    if (same) same.dose = Math.min(same.remedy.doses.most, same.dose + step.dose);
    else steps.push(step);
    left = step.left;
    return true;
  };
  if (!obstacles.every((obstacle) => treat(obstacle, voice))) return undefined;
  for (let nth = 0; left[0] && nth < MOST_FURTHER_STEPS && !recount.isSpent; nth++) {
    if (!treat(left[0], new Voice(afterSteps(voice.instance, steps), session.language))) break;
  }
  return left.length === 0 ? steps : undefined;
}

const withMargin = (steps: Step[]): Step[] =>
  steps.map(({ remedy, dose }) => ({
    remedy,
    dose: Math.min(remedy.doses.most, dose + Math.max(remedy.doses.margin, Math.ceil(dose / 3))),
  }));

/** Solves with each proposal in turn; then again, in larger doses, with those that failed. */
async function verify(
  session: Session,
  instance: Instance,
  proposals: Proposal[],
  allowance: Allowance,
  start?: Assignment[],
): Promise<void> {
  let failures = 0;
  const setUpSeconds = SET_UP_SECONDS_PER_CELL * instance.staff.length * daysOf(instance.horizon).length;
  const attempt = async (proposal: Proposal, steps: Step[], share: number): Promise<void> => {
    if (allowance.isSpent || allowance.seconds < setUpSeconds) return;
    if (await canBePlanned(session, afterSteps(instance, steps), allowance.allot(share), start))
      Object.assign(proposal, { steps, certain: true });
    else failures++;
  };
  for (const [nth, proposal] of proposals.entries()) {
    if (failures < MOST_FAILURES)
      await attempt(proposal, proposal.steps, nth === proposals.length - 1 ? 0.7 : 0.5);
  }
  const scalable = proposals.filter(
    ({ steps, certain }) => !certain && withMargin(steps).some(({ dose }, nth) => dose > steps[nth]!.dose),
  );
  for (const proposal of scalable.slice(0, 2)) {
    if (failures < MOST_FAILURES || !proposals.some(({ certain }) => certain))
      await attempt(proposal, withMargin(proposal.steps), 0.7);
  }
}

/** Steps that differ only in whom they name are said once. */
function changesIn(steps: Step[], voice: Voice): string[] {
  const spoken = steps.map(({ remedy, dose }) => ({
    remedy: remedy.translated?.(voice.language) ?? remedy,
    dose,
  }));
  const alike = groupBy(spoken, ({ remedy, dose }) => (remedy.staff ? remedy.text(dose, '') : remedy));
  return [...alike.values()].map((group) => {
    const staff = group.flatMap(({ remedy }) => remedy.staff ?? []);
    return group[0]!.remedy.text(
      group[0]!.dose,
      group.length > 1 ? voice.people(staff, Infinity) : undefined,
    );
  });
}

function worded({ steps, certain }: Proposal, voice: Voice): Fix {
  const { about } = steps[0]!.remedy;
  const changes = changesIn(steps, voice);
  const text = changes.length > 1 ? voice.fixes.together(changes) : changes[0]!;
  const message = sentence(text[0]!.toUpperCase() + text.slice(1));
  return { ...(steps.length > 1 ? { rule: about.rule } : about), message, certain };
}

/**
 * Changes that would, or might, let the case be planned, those that were solved first. When the obstacles are
 * `proven`, a change that leaves one of them standing is known not to be enough. They are found once, and can then
 * be worded in any voice.
 */
export async function fixesFor(
  session: Session,
  voice: Voice,
  obstacles: Obstacle[],
  allowance: Allowance,
  { proven, start }: { proven: boolean; start?: Assignment[] },
): Promise<(voice: Voice) => Fix[]> {
  const [first] = obstacles;
  if (!first) return () => [];
  const recount = new Recount(voice.instance, obstacles, allowance.allot(COUNTING_SHARE));
  const plans: Step[][] = [];
  const partial: Dosed[] = [];
  const addSingles = (choice?: Choice): void => {
    for (const step of dosed(first, voice, recount, [], choice)) {
      if (step.left.length === 0 && (obstacles.length === 1 || !proven)) plans.push([step]);
      else if (step.lifts) partial.push(step);
      if (plans.length >= MOST_FIXES) break;
    }
  };
  const addCombined = (choice?: Choice): void => {
    const steps = combined(session, voice, obstacles, recount, choice);
    if (steps && Math.max(steps.length, obstacles.length) > 1) plans.unshift(steps);
  };

  if (obstacles.length > 1) addCombined();
  addSingles();
  if (obstacles.length === 1 && plans.length < MOST_FIXES) addCombined();
  // A ward that is short all round outlasts any list of single days and people.
  if (plans.length === 0 && !recount.isSpent) addSingles(({ isLastResort = false }) => isLastResort);
  if (plans.length === 0 && !recount.isSpent) addCombined(({ reaches }) => reaches !== undefined);

  const proposals = plans.map((steps) => ({ steps, certain: false }));
  await verify(session, voice.instance, proposals, allowance, start);
  proposals.sort((a, b) => Number(b.certain) - Number(a.certain));
  if (proposals.length > 0) return (each) => proposals.map((proposal) => worded(proposal, each));
  return (each) =>
    partial.slice(0, MOST_PARTIAL_FIXES).map((step) => {
      const fix = worded({ steps: [step], certain: false }, each);
      return { ...fix, message: `${fix.message} ${each.fixes.notEnough}` };
    });
}
