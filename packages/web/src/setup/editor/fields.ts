/** A form is a list of fields over one object. Only the fields that were touched are written back. */

export interface Choice {
  value: string | number | boolean;
  label: string;
}

export type Control =
  | { kind: 'text' | 'email' | 'url' | 'number' | 'share' | 'date' | 'time' | 'dayMonth' | 'words' }
  | { kind: 'select' | 'checks'; choices: Choice[] }
  | { kind: 'list'; of: Control };

/** The choice that stands for a list with nothing in it, where no list at all would inherit one. No id is like it. */
export const NONE = '\t';

export type Path = readonly (string | number)[];

export type FieldSpec = Control & {
  path: string[];
  label: string;
  help?: string;
  /** What holds while the field is empty. */
  placeholder?: string;
  required?: boolean;
  readOnly?: boolean;
  /** Values that it may not have, such as the ids in use. */
  taken?: string[];
};

export interface FieldGroup {
  title?: string;
  help?: string;
  /** It starts closed, unless something in it is set. */
  folded?: boolean;
  fields: FieldSpec[];
}

/** What a control holds: text, or a list for ticks and repeated controls. */
export type Typed = string | Typed[];
export type Edits = ReadonlyMap<string, Typed>;
export type Fault = 'required' | 'notNumber' | 'ambiguous' | 'notTime' | 'notDayMonth' | 'taken';

class Unreadable extends Error {
  constructor(readonly fault: Fault) {
    super(fault);
  }
}

export const keyOf = ({ path }: FieldSpec): string => JSON.stringify(path);

export function valueAt(holder: unknown, [step, ...rest]: Path): unknown {
  if (step === undefined) return holder;
  if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, step)) return undefined;
  return valueAt((holder as Record<string, unknown>)[step], rest);
}

/** A copy with one value changed. An object that this empties goes too. */
function withValue(holder: unknown, [step, ...rest]: string[], value: unknown): unknown {
  if (step === undefined) return value;
  const changed = { ...(holder as object), [step]: withValue(valueAt(holder, [step]), rest, value) };
  const entries = Object.entries(changed).filter(([, each]) => each !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const offersNone = (control: Control): boolean =>
  control.kind === 'list'
    ? offersNone(control.of)
    : 'choices' in control && control.choices[0]?.value === NONE;

export function typedOf(control: Control, value: unknown, decimalMark = '.'): Typed {
  const items: unknown[] = Array.isArray(value) ? value : [];
  if (Array.isArray(value) && items.length === 0 && offersNone(control)) return [NONE];
  if (control.kind === 'list') return items.map((item) => typedOf(control.of, item, decimalMark));
  if (control.kind === 'checks') return items.map(String);
  if (control.kind === 'words') return items.join(', ');
  if (typeof value === 'number' || typeof value === 'boolean') return String(value).replace('.', decimalMark);
  if (typeof value !== 'string') return '';
  return control.kind === 'dayMonth' ? value.split('-').reverse().join('/') : value;
}

function numberOf(text: string): number {
  if (/^[+−-]?[1-9]\d{0,2}[.,]\d00$/.test(text)) throw new Unreadable('ambiguous');
  if (!/^[+−-]?(\d+|\d*[.,]\d+)$/.test(text)) throw new Unreadable('notNumber');
  return Number(text.replace(',', '.').replace('−', '-'));
}

function timeOf(text: string): string {
  const [, hour, minute = '00'] =
    /^([01]?\d|2[0-3]|24(?=(?:[:.]?00)?$))(?:[:.]?([0-5]\d))?$/.exec(text) ?? [];
  if (hour === undefined) throw new Unreadable('notTime');
  return `${String(Number(hour) % 24).padStart(2, '0')}:${minute}`;
}

function monthDayOf(text: string): string {
  const [, day, month] = (/^(\d\d?)[/.-](\d\d?)$/.exec(text) ?? []).map(Number);
  // 2000 is a leap year, so it has every day.
  const date = new Date(Date.UTC(2000, month! - 1, day));
  if (date.getUTCMonth() + 1 !== month) throw new Unreadable('notDayMonth');
  return date.toISOString().slice(5, 10);
}

const orNothing = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);

function read(control: Control, typed: Typed): unknown {
  if (Array.isArray(typed)) {
    const items = control.kind === 'list' ? typed.map((item) => read(control.of, item)) : typed;
    return orNothing(items.filter((item) => item !== undefined))?.filter((item) => item !== NONE);
  }
  if (control.kind === 'select') return control.choices.find(({ value }) => String(value) === typed)?.value;
  const text = typed.trim();
  if (text === '') return undefined;
  switch (control.kind) {
    case 'number':
      return numberOf(text);
    case 'share':
      return text.endsWith('%') ? Number(`${numberOf(text.slice(0, -1).trim())}e-2`) : numberOf(text);
    case 'time':
      return timeOf(text);
    case 'dayMonth':
      return monthDayOf(text);
    case 'words':
      return orNothing([...new Set(text.split(/\s*[,;]\s*/).filter(Boolean))]);
    default:
      return text;
  }
}

/** The edits laid over `base`, which may be newer than what they were typed against. */
export function applyEdits<Value>(
  fields: FieldSpec[],
  edits: Edits,
  base: Partial<Value>,
): { value: Value; faults: Map<string, Fault> } {
  const faults = new Map<string, Fault>();
  let value: unknown = base;
  for (const field of fields) {
    const typed = edits.get(keyOf(field));
    try {
      if (typed !== undefined) value = withValue(value, field.path, read(field, typed)) ?? {};
      const held = valueAt(value, field.path);
      if (field.required && held === undefined) throw new Unreadable('required');
      if (field.taken?.includes(held as string)) throw new Unreadable('taken');
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      faults.set(keyOf(field), error.fault);
    }
  }
  return { value: value as Value, faults };
}

/** Gives each of the server's problems to the field that it names. `at` is where the form's object was in the request. */
export function placeProblems<Problem extends { path: Path; message: string }>(
  fields: FieldSpec[],
  problems: Problem[],
  at: Path,
): { byField: Map<string, string>; elsewhere: Problem[] } {
  const byField = new Map<string, string>();
  const elsewhere: Problem[] = [];
  for (const problem of problems) {
    const field = fields.find(({ path }) => [...at, ...path].every((step, i) => problem.path[i] === step));
    if (field)
      byField.set(keyOf(field), [byField.get(keyOf(field)) ?? [], problem.message].flat().join('; '));
    else elsewhere.push(problem);
  }
  return { byField, elsewhere };
}
