import { FREE, groupBy, type Model, OFF, remember } from '@turnario/roster/model';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

/** Out of 64 partners, how many come from one's own team and from one's role; the rest come from one's ward. */
const FROM_TEAM = 59;
const FROM_TEAM_IF_COSTLY = 24;
const FROM_ROLE = 61;
/** One new value in this many may be in any ward: more, and their sheer number would fill the roster. */
const ANY_WARD_ODDS = 32;
const NEAR_DAYS = 6;
const BESIDE = [1, 1, 1, 2, 2, -1, -1, -2];

/** The rows that count for a cover: all of them, and those of its own ward. */
interface Candidates {
  all: Int32Array;
  home: Int32Array;
}

/** Draws the cells, days, colleagues and values that a move is made of, favouring those likely to fit. */
export class Neighbours {
  /** The share of moves that may send someone to another ward. */
  roaming = 1;
  readonly firstDay: number;
  readonly lastDay: number;
  private readonly allOpen: Int32Array;
  private open: Int32Array;
  /** Set while the move starts from a cell that a cheaper value exists for. */
  private fromCostly = false;
  private roams = true;
  /** Set while it starts from a shift in another ward, whose own staff are the likeliest to take it back. */
  private visited: string | undefined;
  /** By row: those with its role and home ward, with its role, and with its home ward. */
  private readonly teams: Int32Array[];
  private readonly roles: Int32Array[];
  private readonly wards: Int32Array[];
  /** By role's rows, then by ward. */
  private readonly teamsOf: Map<Int32Array, Map<string, Int32Array>>;
  private readonly homeValues: Int32Array[];
  private readonly candidates: Candidates[];

  constructor(
    private readonly model: Model,
    private readonly score: Score,
    private readonly random: Random,
  ) {
    const { rows, dayCount, posts, covers } = model;
    this.open = this.allOpen = Int32Array.from(score.grid.keys()).filter(
      (cell) => score.cells.choiceCount(cell) > 1,
    );
    const freeDays = [...Array(dayCount).keys()].filter((day) =>
      rows.some(({ fixed }) => fixed[day] === FREE),
    );
    this.firstDay = freeDays[0] ?? 0;
    this.lastDay = freeDays.at(-1) ?? 0;

    const alike = (keyOf: (row: number) => string): Int32Array[] => {
      const groups = new Map(
        [...groupBy(rows.keys(), keyOf)].map(([key, group]) => [key, Int32Array.from(group)]),
      );
      return rows.map((_, row) => groups.get(keyOf(row))!);
    };
    this.teams = alike((row) => `${rows[row]!.role}\n${rows[row]!.ward}`);
    this.roles = alike((row) => rows[row]!.role);
    this.wards = alike((row) => rows[row]!.ward);
    this.teamsOf = new Map(
      [...new Set(this.roles)].map((role) => [
        role,
        new Map([...role].map((row) => [rows[row]!.ward, this.teams[row]!])),
      ]),
    );
    this.homeValues = rows.map(({ ward }, row) => {
      const isTried = (value: number): boolean =>
        value !== OFF && freeDays.some((day) => score.cells.cost(row * dayCount + day, value) < Infinity);
      const values = Int32Array.from(posts.keys()).filter(isTried);
      const home = values.filter((value) => posts[value]!.ward === ward);
      return home.length > 0 ? home : Int32Array.of(OFF, ...values);
    });
    const packed = new Map<number[], Map<string, Candidates>>();
    this.candidates = covers.map(({ rows: all, value }) => {
      const { ward } = posts[value]!;
      return remember(
        remember(packed, all, () => new Map()),
        ward,
        () => ({
          all: Int32Array.from(all),
          home: Int32Array.from(all.filter((row) => rows[row]!.ward === ward)),
        }),
      );
    });
  }

  /** How many cells there are to choose a value for. */
  get size(): number {
    return this.open.length;
  }

  /** Keeps the search to the rows of these wards, or frees it. */
  confine(wards?: string[]): void {
    const { offLimits } = this.score.move;
    const own = wards && new Set(wards);
    this.model.rows.forEach(
      ({ ward }, row) => (offLimits[row] = Number(own !== undefined && !own.has(ward))),
    );
    this.open = this.allOpen.filter((cell) => offLimits[Math.floor(cell / this.model.dayCount)] === 0);
  }

  /** The cell that a move starts from: `costlyShare` times in 64, one that a cheaper value exists for. */
  cell(costlyShare: number): number {
    const { costly } = this.score;
    this.fromCostly = costly.size > 0 && this.random.below(64) < costlyShare;
    this.roams = this.fromCostly ? this.roaming > 0 : this.random.below(64) < 64 * this.roaming;
    this.visited = undefined;
    if (!this.fromCostly) return this.random.pick(this.open);
    const cell = costly.draw(this.random);
    const { posts, rows, dayCount } = this.model;
    const ward = posts[this.score.grid[cell]!]?.ward;
    if (this.roams && ward !== rows[Math.floor(cell / dayCount)]!.ward) this.visited = ward;
    return cell;
  }

  /** A day one or two away, where a pattern that a change upsets is most often mended. */
  dayBeside(day: number): number {
    const beside = day + BESIDE[this.random.below(BESIDE.length)]!;
    return Math.max(this.firstDay, Math.min(this.lastDay, beside));
  }

  anyDay(): number {
    return this.firstDay + this.random.below(this.lastDay - this.firstDay + 1);
  }

  dayNear(day: number): number {
    const from = Math.max(this.firstDay, day - NEAR_DAYS);
    return from + this.random.below(Math.min(this.lastDay, day + NEAR_DAYS) - from + 1);
  }

  partner(row: number): number {
    if (this.visited && this.random.below(4) > 0) {
      const hosts = this.teamsOf.get(this.roles[row]!)!.get(this.visited);
      if (hosts) return this.random.pick(hosts);
    }
    const draw = this.roams ? this.random.below(64) : 0;
    const fromTeam = this.fromCostly ? FROM_TEAM_IF_COSTLY : FROM_TEAM;
    return this.random.pick(
      (draw < fromTeam ? this.teams : draw < FROM_ROLE ? this.roles : this.wards)[row]!,
    );
  }

  /** Someone who counts for a cover, most often from its own ward; −1 if nobody does. */
  rowFor(cover: number): number {
    const { all, home } = this.candidates[cover]!;
    const rows = home.length === 0 || (this.roams && this.random.below(3) === 0) ? all : home;
    return rows.length > 0 ? this.random.pick(rows) : -1;
  }

  value(row: number, cell: number): number {
    const { cells, grid } = this.score;
    const { random } = this;
    if (this.roams && random.below(ANY_WARD_ODDS) === 0)
      return cells.choice(cell, random.below(cells.choiceCount(cell)));
    if (grid[cell] !== OFF && random.below(3) === 0) return OFF;
    const value = random.pick(this.homeValues[row]!);
    return value === grid[cell] ? OFF : value;
  }
}
