import { depthOf, type Pattern, type Step, stepMatches } from '@turnario/roster/model';
import { numbering } from './arrays.ts';

export type Shape = Pick<Pattern, 'steps' | 'most'>;

const UNKNOWN = -1;

/**
 * Follows one pattern along a row. Its state is how many steps have failed in each window that is still open, and
 * the marks of the last few days where a step looks back at them.
 */
class Matcher {
  private readonly keys = numbering<string>();
  private readonly states: { open: number[]; recent: number[] }[] = [];
  private readonly known: [next: number, excess: number][][] = [];
  private readonly steps: Step[];
  /** A window with this many failed steps cannot match, so counting stops there. */
  private readonly enough: number;
  private readonly remembered: number;

  constructor(
    { steps, most }: Shape,
    private readonly symbols: Int32Array,
  ) {
    this.steps = steps;
    this.enough = steps.length - most;
    const probes = steps.flatMap(({ or = [] }) => or.flat());
    this.remembered = probes.reduce((mask, { mark, back }) => (back > 0 ? mask | mark : mask), 0);
    this.numberOf(Array<number>(steps.length - 1).fill(this.enough), Array<number>(depthOf(steps)).fill(0));
  }

  /** The next state, and by how much the window that ends here passes `most`. */
  step(state: number, symbol: number): [next: number, excess: number] {
    return ((this.known[state] ??= [])[symbol] ??= this.learn(state, this.symbols[symbol]!));
  }

  private learn(state: number, today: number): [next: number, excess: number] {
    const { open, recent } = this.states[state]!;
    const marks = [...recent, today];
    const failed = this.steps.map((step, i) =>
      Math.min(this.enough, (i === 0 ? 0 : open[i - 1]!) + Number(!stepMatches(step, marks, recent.length))),
    );
    const excess = this.enough - failed.pop()!;
    const kept = marks.slice(1).map((day) => day & this.remembered);
    return [this.numberOf(failed, kept), excess];
  }

  private numberOf(open: number[], recent: number[]): number {
    const number = this.keys.numberOf(String.fromCharCode(...open) + recent.join());
    this.states[number] ??= { open, recent };
    return number;
  }
}

/** A transition on which some patterns match. */
export interface Event {
  machine: number;
  /** By pattern of the machine. */
  excesses: number[];
}

/**
 * All of a row's patterns as one automaton, built as the search walks it, so that a day costs one look-up however
 * many rules there are. A symbol is a set of marks. Rows with the same patterns share a machine.
 */
export class Automaton {
  /** At `state + 2 * symbol`: the next state or `UNKNOWN`, and after it the event. A state is its own offset. */
  table = new Int32Array(0);
  private readonly stride: number;
  private readonly machines: Matcher[][] = [];
  private readonly machineKeys = numbering<string>();
  private readonly matchers = new Map<string, Matcher>();
  private readonly states: { machine: number; parts: number[] }[] = [];
  private readonly stateKeys = numbering<string>();
  private readonly eventKeys = numbering<string>();

  constructor(
    private readonly symbols: Int32Array,
    /** Told of each new event, numbered from 1. Event 0 is that nothing matches. */
    private readonly onEvent: (number: number, event: Event) => void,
  ) {
    this.stride = 2 * symbols.length;
    this.eventKeys.numberOf('');
  }

  machineFor(patterns: Shape[]): number {
    const keys = patterns.map(
      ({ steps, most }) =>
        `${most}:${steps.map(({ mark, is, or }) => `${is ? '' : '!'}${mark}${or ? JSON.stringify(or) : ''}`).join()}`,
    );
    const machine = this.machineKeys.numberOf(keys.join(' '));
    this.machines[machine] ??= keys.map((key, i) => {
      if (!this.matchers.has(key)) this.matchers.set(key, new Matcher(patterns[i]!, this.symbols));
      return this.matchers.get(key)!;
    });
    return machine;
  }

  start(machine: number): number {
    return this.state(
      machine,
      this.machines[machine]!.map(() => 0),
    );
  }

  /** Where `table` has this transition. The table may be a new array afterwards. */
  transition(state: number, symbol: number): number {
    const at = state + 2 * symbol;
    if (this.table[at] === UNKNOWN) this.learn(state, symbol);
    return at;
  }

  private learn(state: number, symbol: number): void {
    const { machine, parts } = this.states[state / this.stride]!;
    const next: number[] = [];
    const excesses: number[] = [];
    for (const matcher of this.machines[machine]!) {
      const [part, excess] = matcher.step(parts[next.length]!, symbol);
      next.push(part);
      excesses.push(excess);
    }
    const eventCount = this.eventKeys.keys.length;
    const event = excesses.some(Boolean) ? this.eventKeys.numberOf(`${machine}:${excesses.join()}`) : 0;
    if (event === eventCount) this.onEvent(event, { machine, excesses });
    const target = this.state(machine, next);
    this.table[state + 2 * symbol] = target;
    this.table[state + 2 * symbol + 1] = event;
  }

  private state(machine: number, parts: number[]): number {
    const number = this.stateKeys.numberOf(String.fromCharCode(machine, ...parts));
    this.states[number] ??= { machine, parts };
    if ((number + 1) * this.stride > this.table.length) {
      const table = new Int32Array(2 * (number + 128) * this.stride).fill(UNKNOWN);
      table.set(this.table);
      this.table = table;
    }
    return number * this.stride;
  }
}
