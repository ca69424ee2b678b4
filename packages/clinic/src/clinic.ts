import type { proto } from '@turnario/platform';
import type { Case, HistoryEntry, StaffEntry } from '@turnario/roster';
import type { Month } from './months.ts';

/** The parts of a case that hold for every month. */
export type Setup = Omit<
  Case,
  'clinic' | 'horizon' | 'staff' | 'absences' | 'locks' | 'preferences' | 'history'
>;

export interface Plan extends proto.PlanRequested {
  /** Of the event that asked for it. */
  position: number;
  at: number;
  cancelled?: { keepBest: boolean };
}

/** An event that bears on the rosters of a range of months. */
export interface Touch {
  from: Month;
  to: Month;
  position: number;
}

/** What a clinic's events add up to. It holds no name, email address or kind of absence. */
export interface Clinic {
  id: string;
  /** Of its last event. */
  position: number;
  /** Of the last event that changed its setup or staff. */
  setupPosition: number;
  /** The month of its last event, on the clinic's clock. */
  month: Month;
  setup: Setup;
  settings: proto.Settings;
  staff: ReadonlyMap<string, StaffEntry>;
  absences: ReadonlyMap<string, proto.AbsenceReported>;
  /** When each person's and each absence's last report happened at its source, also once they are gone. */
  staffReportedAt: ReadonlyMap<string, number>;
  absenceReportedAt: ReadonlyMap<string, number>;
  locks: ReadonlyMap<string, proto.DayRequestSet>;
  preferences: ReadonlyMap<string, proto.DayRequestSet>;
  history: readonly HistoryEntry[];
  /** Each month's last request. */
  plans: ReadonlyMap<Month, Plan>;
  touches: ReadonlyMap<string, Touch>;
  lastReceipt?: proto.Receipt;
  /** Which of intake's erasable records holds its names and addresses. */
  directory?: string;
}

/** How many months back a clinic's record can still be corrected. Older absences and requests are let go. */
export const OPEN_MONTHS = 24;

const DEFAULT_SETTINGS: proto.Settings = {
  language: 'it',
  approveRepairs: false,
  keepCounters: false,
  planSeconds: 10,
};

/** A clinic before its first event. */
export const newClinic = (id: string): Clinic => ({
  id,
  position: 0,
  setupPosition: 0,
  month: '',
  setup: { shifts: [], roles: [], wards: [], demand: [] },
  settings: DEFAULT_SETTINGS,
  staff: new Map(),
  absences: new Map(),
  staffReportedAt: new Map(),
  absenceReportedAt: new Map(),
  locks: new Map(),
  preferences: new Map(),
  history: [],
  plans: new Map(),
  touches: new Map(),
});

export const exists = (clinic: Clinic): boolean => clinic.setupPosition > 0;

/** The position of the last event that bears on a month. */
export function touchedAt({ touches }: Clinic, month: Month): number {
  let last = 0;
  for (const { from, to, position } of touches.values())
    if (from <= month && month <= to) last = Math.max(last, position);
  return last;
}
