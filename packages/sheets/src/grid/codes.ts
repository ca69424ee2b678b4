import {
  GRIDS,
  groupBy,
  InputError,
  type Language,
  OFF_STATES,
  PLACING,
  problemAt,
  quoted,
  remember,
  words,
} from '@turnario/roster';
import { type Reading, tidy } from '../cells/index.ts';
import { type GridCase, inQuotes, loose, survives, unquoted } from './notation.ts';

/** A shift's code, SN, R or F. With no `ward`, a shift is in the ward of its row. */
export interface Duty {
  state: string;
  ward?: string;
}

const PART = String.raw`\s*("(?:[^"\\]|\\.)*"|[^+@"]+)\s*`;
const DUTY = new RegExp(`${PART}(?:@${PART})?(?:\\+(?!$)|$)`, 'gy');
/** Two of the longest codes with their wards, every character escaped. */
const MAX_CELL_LENGTH = 5_000;

export const isOff = (state: string): boolean => (OFF_STATES as readonly string[]).includes(state);

/** Finds what a text stands for as it is spelled, or else loosely. */
function lookup(pairs: (readonly [string, string])[]): (text: string) => string[] {
  const exact = new Map(pairs);
  const near = groupBy(exact, ([text]) => loose(text));
  return (text) => {
    const meaning = exact.get(text);
    return meaning ? [meaning] : [...new Set(near.get(loose(text))?.map(([, each]) => each))];
  };
}

/** The text of a grid's cells, both ways: `M`, `M@WARD` in another ward, and `M+P` for two shifts. */
export class Codes {
  private readonly states: string[];
  private readonly meanings: (text: string) => string[];
  private readonly wards: (text: string) => string[];
  private readonly readings = new Map<string, Reading<Duty[]>>();
  private readonly texts = new Map<string, string>();

  /** `letters` wins over the case's `codes`, and both over the case's own shifts. */
  constructor(
    private readonly source: GridCase,
    private readonly language: Language,
    letters: Record<string, string> = {},
  ) {
    this.states = [...source.shifts.map(({ code }) => code), ...OFF_STATES];
    const own = lookup(this.states.map((state) => [state, state]));
    const maps = [letters, source.codes ?? {}].map((map) => lookup(this.checked(map, own)));
    this.meanings = (text) => [...maps, own].map((find) => find(text)).find(({ length }) => length > 0) ?? [];
    const byId = lookup(source.wards.map(({ id }) => [id, id]));
    const byName = groupBy(source.wards, ({ name = '' }) => loose(name));
    this.wards = (text) =>
      byId(text).length > 0 ? byId(text) : (byName.get(loose(text)) ?? []).map(({ id }) => id);
  }

  read(text: string): Reading<Duty[]> {
    return remember(this.readings, text, () => this.parse(text));
  }

  /** The plainest text that reads back as these duties. */
  write(duties: readonly Duty[]): string {
    const key = JSON.stringify(duties.map(({ state, ward }) => ({ state, ward })));
    return remember(this.texts, key, () => {
      const spelled = (part: (text: string) => string): string =>
        duties.map(({ state, ward }) => part(state) + (ward ? `@${part(ward)}` : '')).join('+');
      const plain = spelled(String);
      return survives(plain) && JSON.stringify(this.read(plain).value) === key ? plain : spelled(inQuotes);
    });
  }

  private checked(map: Record<string, string>, own: (text: string) => string[]): [string, string][] {
    const { language, states } = this;
    const pairs = Object.entries(map);
    const problems = pairs
      .filter(([, meaning]) => own(meaning).length !== 1)
      .map(([letter, meaning]) => {
        const known = words(language).either(states);
        return problemAt(['codes'], GRIDS[language].badMeaning(quoted(letter), quoted(meaning), known));
      });
    if (problems.length > 0) throw new InputError(problems, language);
    return pairs.map(([letter, meaning]) => [tidy(letter), own(meaning)[0]!]);
  }

  private parse(text: string): Reading<Duty[]> {
    if (text === '') return { value: [] };
    const isWhole = text.length > MAX_CELL_LENGTH || this.meanings(text).length > 0;
    const parts = isWhole ? [] : [...text.matchAll(DUTY)];
    const isSplit = parts.map(([part]) => part).join('') === text;
    const duties: Duty[] = [];
    for (const [, code = '', place] of isSplit ? parts : [['', text]]) {
      const state = this.stateOf(code.trim());
      if (state.fault !== undefined) return state;
      if (isOff(state.value) && (place !== undefined || parts.length > 1)) return this.unknown(text);
      const ward = place === undefined ? undefined : this.wardOf(place.trim());
      if (ward?.fault !== undefined) return ward;
      duties.push({ state: state.value, ...(ward && { ward: ward.value }) });
    }
    return { value: duties };
  }

  private stateOf(text: string): Reading<string> {
    const exact = unquoted(text);
    const found = exact !== undefined && this.states.includes(exact) ? [exact] : this.meanings(text);
    return this.single(text, found) ?? this.unknown(text);
  }

  private wardOf(text: string): Reading<string> {
    const exact = unquoted(text);
    const found = this.source.wards.some(({ id }) => id === exact) ? [exact!] : this.wards(text);
    return this.single(text, found) ?? { fault: PLACING[this.language].notAWard(quoted(text)) };
  }

  private single(text: string, found: string[]): Reading<string> | undefined {
    if (found.length <= 1) return found[0] === undefined ? undefined : { value: found[0] };
    const meanings = words(this.language).either(found.map(quoted));
    return { fault: GRIDS[this.language].ambiguousCode(quoted(text), meanings) };
  }

  private unknown(text: string): { fault: string } {
    return { fault: GRIDS[this.language].unknownCode(quoted(text), this.states.join(', ')) };
  }
}
