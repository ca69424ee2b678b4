import { type Language, OFF_STATES, type Problem, quoted, WORKBOOK } from '@turnario/roster';
import { cellAt, cellProblem } from '../cells/index.ts';
import { Directory } from './directory.ts';
import { type ReadScope, suggestion } from './kinds.ts';
import { addressOf, type Row } from './layout.ts';
import { isBlank } from './literals.ts';
import type { Column, Entry, Table } from './tables.ts';

type Path = Problem['path'];

export const valueAt = (holder: unknown, path: Path): unknown =>
  path.reduce(
    (value, step) => (value && Object.hasOwn(value, step) ? (value as Entry)[step] : undefined),
    holder,
  );

/** Defines rather than assigns, as `__proto__` may be someone's code. */
function setAt(holder: object, [step = '', ...rest]: Path, value: unknown): void {
  const inner =
    rest.length === 0 ? value : (valueAt(holder, [step]) ?? (typeof rest[0] === 'number' ? [] : {}));
  Object.defineProperty(holder, step, { value: inner, enumerable: true, writable: true, configurable: true });
  if (rest.length > 0) setAt(inner as object, rest, value);
}

const startsWith = (path: Path, start: Path): boolean => start.every((step, i) => path[i] === step);

/** A case as it is put together from rows, which remembers the cell that each value came from. */
export class Draft {
  readonly value: Entry = {};
  private readonly scope: ReadScope;
  private readonly origins = new Map<string, { row: Row; table: Table }>();
  private readonly settings: { row: Row; table: Table }[] = [];

  constructor(
    private readonly language: Language,
    isMonthFirst: boolean,
    private readonly problems: Problem[],
  ) {
    const directories = {
      wards: new Directory(),
      shifts: new Directory(),
      roles: new Directory(),
      staff: new Directory(),
      states: new Directory(),
    };
    for (const state of OFF_STATES) directories.states.add(state);
    this.scope = { language, isMonthFirst, directories, skills: new Map() };
  }

  add(table: Table, rows: readonly Row[]): void {
    const { key } = table;
    if (table.isRequired && !table.isSettings) this.value[key] = [];
    rows.forEach((row, index) => {
      const entry = this.read(table, row);
      if (table.isSettings) {
        Object.assign(this.value, entry);
        this.settings.push({ row, table });
      } else if (key === 'wardShifts') this.addWardShift(table, row, entry);
      else if (key !== 'codes') this.put(table, row, [key, index], entry);
      else if (typeof entry.letter === 'string')
        this.put(table, row, [key, entry.letter], entry.meaning ?? null);
    });
  }

  /** The problem at its cell, or undefined if the value has none and that has been reported. */
  locate({ path, message }: Problem): Problem | undefined {
    for (let length = path.length; length > 0; length--) {
      const origin = this.origins.get(JSON.stringify(path.slice(0, length)));
      if (!origin) continue;
      const { row, table } = origin;
      const inner = table.key === 'codes' ? ['meaning'] : path.slice(length);
      const column = table.columns.find((one) => startsWith(inner, one.path));
      if (column?.isRequired && !row.positionOf(column) && valueAt(this.value, path) === undefined)
        return undefined;
      // Another entry is named by its place in the list, which here is a row.
      const worded = message.replace(new RegExp(`(?<= )${table.key}\\[(\\d+)\\]`), (all, index: string) => {
        const other = this.origins.get(JSON.stringify([table.key, Number(index)]));
        return other ? addressOf(other.row.start) : all;
      });
      return { ...this.problemAt(row, column, worded), path };
    }
    for (const { row, table } of this.settings) {
      const column = table.columns.findLast(
        (one) => startsWith(path, one.path) || startsWith(one.path, path),
      );
      if (column && path.length > 0)
        return row.positionOf(column) && { ...this.problemAt(row, column, message), path };
    }
    return path.length > 0 && valueAt(this.value, path) === undefined
      ? undefined
      : { path, place: '', message };
  }

  private problemAt(row: Row, column: Column | undefined, message: string): Problem {
    const problem = cellProblem(row.sheet, ...((column && row.positionOf(column)) ?? row.start), message);
    return column ? { ...problem, place: `${problem.place} (${column.heading(this.language)[0]})` } : problem;
  }

  /** A value that cannot be read becomes null, so that the rest can still be checked. */
  private read(table: Table, row: Row): Entry {
    const entry: Entry = {};
    const empty: Column[] = [];
    for (const column of table.columns) {
      const position = row.positionOf(column);
      if (!position) continue;
      const cell = cellAt(row.sheet, ...position);
      // In a ward's grid a dash may well be a code.
      if (column.path[0] === 'letter' ? cell.text === '' : isBlank(cell)) {
        if (column.isRequired) empty.push(column);
        continue;
      }
      const { value = null, fault } = column.kind.read(cell, this.scope);
      if (fault !== undefined) this.problems.push(this.problemAt(row, column, fault));
      setAt(entry, column.path, value);
    }
    const named = this.introduce(table, entry);
    for (const column of empty) {
      if (valueAt(named, column.path) !== undefined) continue;
      this.problems.push(this.problemAt(row, column, WORKBOOK[this.language].needed));
    }
    return named;
  }

  /** Makes a ward, shift, role or person known to the tables that follow. A name stands in for a missing id. */
  private introduce({ key }: Table, { surname, ...entry }: Entry): Entry {
    if (key !== 'wards' && key !== 'shifts' && key !== 'roles' && key !== 'staff') return entry;
    if (typeof surname === 'string')
      entry.name = typeof entry.name === 'string' ? `${entry.name} ${surname}` : surname;
    const name = typeof entry.name === 'string' ? entry.name : undefined;
    const named = key === 'shifts' || name === undefined ? entry : { id: name, ...entry };
    const id = named.id ?? named.code;
    if (typeof id === 'string') {
      this.scope.directories[key].add(id, name);
      if (key === 'shifts') this.scope.directories.states.add(id, name);
    }
    return named;
  }

  private addWardShift(table: Table, row: Row, { ward, shift, ...times }: Entry): void {
    const ids = (this.value.wards as Entry[] | undefined)?.map(({ id }) => id);
    if (!ids || typeof ward !== 'string' || typeof shift !== 'string') return;
    if (ids.includes(ward)) return this.put(table, row, ['wards', ids.indexOf(ward), 'shifts', shift], times);
    const known = ids.filter((id) => typeof id === 'string');
    const message = WORKBOOK[this.language].unknownWard(quoted(ward), suggestion(ward, known, this.language));
    this.problems.push(this.problemAt(row, table.columns[0], message));
  }

  private put(table: Table, row: Row, path: Path, value: unknown): void {
    const key = JSON.stringify(path);
    const first = this.origins.get(key);
    if (first) {
      const message = WORKBOOK[this.language].twice(quoted(String(path.at(-1))), addressOf(first.row.start));
      this.problems.push(this.problemAt(row, undefined, message));
      return;
    }
    this.origins.set(key, { row, table });
    setAt(this.value, path, value);
  }
}
