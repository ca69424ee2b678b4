import {
  type Case,
  CASE_FORMAT_VERSION,
  dateOf,
  dayOf,
  type Language,
  monthOf,
  type StaffEntry,
  WORKBOOK,
} from '@turnario/roster';

const NURSES: [name: string, more?: Partial<StaffEntry>][] = [
  ['Marta Albertini', { balanceHours: 6 }],
  ['Luca Benvenuti'],
  ['Sofia Castellani', { balanceHours: -4.5 }],
  ['Giulia De Santis', { fte: 0.5 }],
];
const CARERS: typeof NURSES = [
  ['Andrea Ferraro', { balanceHours: 10 }],
  ['Elena Gallucci'],
  ['Nicolò Lanzetta', { balanceHours: -7 }],
  ['Paola Mancuso'],
  ['Davide Negrini'],
  ['Carla Olivieri', { rules: { canWorkNights: false } }],
  ['Irene Pastore', { rules: { maxNightsPerMonth: 4 } }],
  ['Marco Rinaldi', { fte: 0.75 }],
];

const nextMonth = (): string =>
  dateOf(monthOf(dayOf(new Date().toISOString().slice(0, 10))).to + 1).slice(0, 7);

/** A small made-up nursing home that can be planned in any month, given as `YYYY-MM`. */
export function exampleCase(language: Language, month = nextMonth()): Case {
  const { example } = WORKBOOK[language];
  const { from, to } = monthOf(dayOf(`${month}-01`));
  const day = (number: number): string => dateOf(from + number - 1);
  const [ward, nurse, carer] = ['RES', 'INF', 'OSS'];
  const people = (list: typeof NURSES, role: string, firstId: number): StaffEntry[] =>
    list.map(([name, more], i) => ({ id: String(firstId + i), name, role, ward, ...more }));
  return {
    formatVersion: CASE_FORMAT_VERSION,
    clinic: example.clinic,
    horizon: { from: dateOf(from), to: dateOf(to) },
    shifts: [
      { code: 'M', name: example.shifts[0], start: '07:00', end: '14:00' },
      { code: 'P', name: example.shifts[1], start: '14:00', end: '21:00' },
      { code: 'N', name: example.shifts[2], start: '21:00', end: '07:00' },
    ],
    roles: [
      { id: nurse, name: example.nurse, shifts: ['M', 'P'] },
      { id: carer, name: example.carer },
    ],
    wards: [{ id: ward, name: example.ward }],
    staff: [...people(NURSES, nurse, 101), ...people(CARERS, carer, 201)],
    demand: [
      { ward, shift: 'M', roles: [nurse], min: 1 },
      { ward, shift: 'P', roles: [nurse], min: 1 },
      { ward, shift: 'M', roles: [carer], min: 2 },
      { ward, shift: 'M', roles: [carer], min: 1, days: ['sun', 'holiday'] },
      { ward, shift: 'P', roles: [carer], min: 1 },
      { ward, shift: 'N', roles: [carer], min: 1, max: 1 },
    ],
    absences: [
      { employee: '102', from: day(8), to: day(12), kind: example.leave },
      { employee: '204', from: day(20), to: day(25), kind: example.leave },
    ],
    locks: [
      { employee: '101', date: day(2), kind: 'must', shift: 'M' },
      { employee: '202', date: day(17), kind: 'forbid' },
    ],
    preferences: [
      { employee: '104', date: day(10), kind: 'want', shift: 'P' },
      { employee: '201', date: day(27), kind: 'avoid', weight: 2 },
    ],
    history: [
      { employee: '205', date: day(-1), state: 'N' },
      { employee: '205', date: day(0), state: 'N' },
      { employee: '103', date: day(0), state: 'P' },
    ],
    codes: { Rp: 'R' },
    rules: { weeklyHours: 36 },
  };
}
