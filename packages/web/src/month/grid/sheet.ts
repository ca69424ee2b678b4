import { GAPS_ROW, isLock, type Line, lineRow, type Person, personRow, TOTALS, type Ward } from '../month.ts';
import type { Wording } from '../wording.ts';

export type Mark = 'violation' | 'penalty' | 'lock' | 'wish' | 'hours';

export interface Cell {
  column: string;
  text: string;
  /** Smaller, after the text. */
  aside?: string;
  /** All that it shows, in words, with the reason for each mark. */
  label: string;
  look: string;
  marks: Mark[];
}

export interface Row {
  id: string;
  cells: Cell[];
  person?: Person;
  line?: Line;
}

export interface Group {
  id: string;
  title?: string;
  note?: string;
  rows: Row[];
}

const those = <Item>(...items: (Item | false | undefined)[]): Item[] => items.filter(Boolean) as Item[];
const sentences = (parts: string[]): string => parts.map((part) => part.replace(/\.?$/, '.')).join(' ');

function personCells(wording: Wording, ward: Ward, person: Person): Cell[] {
  const { month, say, w } = wording;
  const row = personRow(person.id);
  const cell = (column: string, text: string, about: string[], look: string, marks: Mark[] = []): Cell => {
    const { violations, penalties } = month.findings({ row, column });
    return {
      column,
      text,
      label: sentences([...about, ...[...violations, ...penalties].map(({ message }) => message)]),
      look: violations.length > 0 ? `${look} broken` : look,
      marks: those<Mark>(violations.length > 0 && 'violation', penalties.length > 0 && 'penalty', ...marks),
    };
  };
  const isGuest = person.ward !== ward.id;
  const days = month.roster.days.map(({ date }) => {
    const day = month.day(person, date);
    const { assignment, state, requests } = day;
    const isHere = assignment?.ward === ward.id;
    const isBlank = (isGuest && !isHere) || (!day.isEmployed && !assignment);
    const kind = assignment ? `shift-${month.shift(assignment)?.kind}` : state === 'F' ? 'absent' : 'off';
    const shown = cell(
      date,
      isBlank ? '' : state,
      [
        `${person.name}, ${wording.date(date)}: ${wording.state(day, ward.id)}`,
        ...wording.notes(day, ward.id),
      ],
      isBlank
        ? 'blank'
        : those(kind, assignment && !isHere && 'elsewhere', day.published && 'differs').join(' '),
      those<Mark>(
        requests.some(isLock) && 'lock',
        !requests.every(isLock) && 'wish',
        day.absences.some(({ start }) => start) && 'hours',
      ),
    );
    // A guest's other days are marked in their own ward.
    return isGuest && !isHere ? { ...shown, look: 'blank', marks: [] } : shown;
  });
  const aside = isGuest
    ? wording.ward(person.ward)
    : person.fte === 1
      ? undefined
      : `${w.number(person.fte * 100)}%`;
  const totals = TOTALS.map((total) => {
    const { figure, text } = wording.total(person, total);
    return cell(total, figure, [`${person.name}, ${say.totalNames[total]}: ${text}`], `total ${total}`);
  });
  const name = cell(
    'name',
    person.name,
    [those(person.name, wording.role(person.role), aside).join(', ')],
    'name',
  );
  return [{ ...name, aside }, ...days, ...totals];
}

function lineCells(wording: Wording, line: Line): Cell[] {
  const { month } = wording;
  const title = `${month.shift(line)?.name}, ${wording.wanted(line)}`;
  const days = month.roster.days.map(({ date }, nth): Cell => {
    const [demand, excess, priced] = [
      line.days[nth],
      month.excess(line, date),
      month.pricedExcess(line, date),
    ];
    const missing = -Math.min(excess, priced);
    return {
      column: date,
      text: missing > 0 ? `−${missing}` : String(demand?.present ?? ''),
      aside: demand && missing <= 0 ? `/${demand.wanted ?? demand.min}` : undefined,
      label: `${title}, ${wording.date(date)}: ${wording.coverage(line, date)}.`,
      look: excess < 0 ? 'gap' : priced < 0 ? 'wanting' : excess > 0 ? 'count broken' : 'count',
      marks: those<Mark>(excess > 0 && 'violation', priced !== 0 && 'penalty'),
    };
  });
  return [
    { column: 'name', text: line.shift, aside: wording.wanted(line), label: title, look: 'name', marks: [] },
    ...days,
  ];
}

/** One row that stays in view, with the shifts that are short on each day. */
function gapCells(wording: Wording, ward: Ward): Cell[] {
  const { month, say } = wording;
  const days = month.roster.days.map(({ date }): Cell => {
    const short = month.shortLines(ward.id, date);
    const codes = [...new Set(short.map(({ shift }) => shift))];
    const isPast = date < month.roster.firstFree;
    const isBroken = short.some((line) => month.excess(line, date) < 0);
    const isWanting = !isBroken && short.length > 0;
    const each = short.map(
      (line) => `${month.shift(line)?.name}, ${wording.wanted(line)}: ${wording.coverage(line, date)}`,
    );
    return {
      column: date,
      text: codes.join('').length > 2 && codes.length > 1 ? `${codes.length}×` : codes.join(''),
      label: `${wording.date(date)}: ${each.join('; ') || (isPast ? say.past : say.covered)}.`,
      look: isBroken ? 'gap' : isWanting ? 'wanting' : isPast ? 'count' : 'covered',
      marks: isWanting ? ['penalty'] : [],
    };
  });
  return [{ column: 'name', text: say.gaps, label: say.gaps, look: 'name', marks: [] }, ...days];
}

/** A ward's grid: its staff by role, its guests, and its coverage. */
export function sheetOf(wording: Wording, ward: Ward): Group[] {
  const { roster } = wording.month;
  const { say } = wording;
  const rowsOf = (people: Person[]): Row[] =>
    people.map((person) => ({ id: personRow(person.id), person, cells: personCells(wording, ward, person) }));
  const here = new Set(
    [...roster.assignments, ...roster.vacated]
      .filter((each) => each.ward === ward.id)
      .map(({ employee }) => employee),
  );
  const lines = wording.month.lines.filter((line) => line.ward === ward.id);
  return [
    ...roster.roles.map(({ id, name }) => ({
      id: `role ${id}`,
      title: name,
      rows: rowsOf(roster.staff.filter((person) => person.ward === ward.id && person.role === id)),
    })),
    {
      id: 'guests',
      title: say.guests,
      rows: rowsOf(roster.staff.filter((person) => person.ward !== ward.id && here.has(person.id))),
    },
    {
      id: 'coverage',
      title: say.coverage,
      note: say.coverageKey,
      rows: lines.map((line) => ({ id: lineRow(line), line, cells: lineCells(wording, line) })),
    },
    { id: GAPS_ROW, rows: lines.length > 0 ? [{ id: GAPS_ROW, cells: gapCells(wording, ward) }] : [] },
  ].filter(({ rows }) => rows.length > 0);
}
