import type { DemandEntry, Shift } from '@turnario/roster';

export interface Team {
  role: string;
  /** People wanted on each shift of an ordinary day. */
  demand: Record<string, number>;
}

/** A way of organising a ward's day. */
export interface Style {
  /** The first is the main day shift. */
  shifts: Shift[];
  teams: Team[];
  /** Legal cycles of states, from which history is cut. */
  rotation: { withNights: string[]; daysOnly: string[] };
  /** Lines on top of the teams' own. */
  extraDemand: Omit<DemandEntry, 'ward'>[];
}

export const SKILL = 'emergency';

const THREE_SHIFTS: Shift[] = [
  { code: 'M', name: 'Morning', start: '07:00', end: '14:00' },
  { code: 'P', name: 'Afternoon', start: '14:00', end: '21:00' },
  { code: 'N', name: 'Night', start: '21:00', end: '07:00' },
];
const FORWARD_ROTATION = {
  withNights: ['M', 'M', 'P', 'N', 'SN', 'R'],
  daysOnly: ['M', 'M', 'P', 'P', 'R', 'R'],
};

export type StyleName = 'three-shift' | 'twelve-hour' | 'nursing-home';

export const STYLES: Record<StyleName, Style> = {
  'three-shift': {
    shifts: THREE_SHIFTS,
    teams: [
      { role: 'nurse', demand: { M: 2, P: 2, N: 1 } },
      { role: 'oss', demand: { M: 3, P: 2, N: 1 } },
    ],
    rotation: FORWARD_ROTATION,
    extraDemand: [
      { shift: 'M', roles: ['nurse', 'oss'], min: 5, max: 7 },
      { shift: 'M', roles: ['nurse'], skill: SKILL, min: 1 },
    ],
  },
  'twelve-hour': {
    shifts: [
      { code: 'D', name: 'Long day', start: '07:30', end: '19:30', breakMinutes: 30 },
      { code: 'N', name: 'Long night', start: '19:30', end: '07:30', breakMinutes: 30 },
    ],
    teams: [
      { role: 'nurse', demand: { D: 3, N: 2 } },
      { role: 'oss', demand: { D: 2, N: 1 } },
    ],
    rotation: { withNights: ['D', 'N', 'SN', 'R', 'R'], daysOnly: ['D', 'D', 'R', 'R', 'R'] },
    extraDemand: [{ shift: 'D', roles: ['nurse'], skill: SKILL, min: 1 }],
  },
  'nursing-home': {
    shifts: [
      ...THREE_SHIFTS,
      { code: 'MC', name: 'Getting up', start: '07:00', end: '11:00' },
      { code: 'PC', name: 'Supper', start: '16:00', end: '20:00' },
    ],
    teams: [
      { role: 'nurse', demand: { M: 2, P: 1 } },
      { role: 'oss', demand: { M: 3, P: 2, N: 1, MC: 1, PC: 1 } },
    ],
    rotation: FORWARD_ROTATION,
    extraDemand: [{ shift: 'M', roles: ['nurse'], min: 1, days: ['sun', 'holiday'] }],
  },
};
