import { whereSet } from '../instance/limits.ts';
import { OPTIONAL_RULES } from '../limits.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import { absence, nightBeforeAbsence } from './absences.ts';
import { crossWard, maxCrossShiftsPerMonth } from './cross-ward.ts';
import { eligibility } from './eligibility.ts';
import { finalBalance, maxBalanceChange, maxMonthlyHours, maxWeeklyHours, monthlyBalance } from './hours.ts';
import * as nights from './nights.ts';
import { OPTIONAL } from './optional.ts';
import { lock, preference, stability } from './requests.ts';
import * as rest from './rest.ts';

/** Every rule that concerns one employee alone. Coverage, pairs and fairness, which join them, are the others. */
export const EMPLOYEE_RULES: readonly ((row: RowBuilder) => void)[] = [
  eligibility,
  absence,
  nightBeforeAbsence,
  lock,
  preference,
  stability,
  crossWard,
  maxCrossShiftsPerMonth,

  maxWeeklyHours,
  maxMonthlyHours,
  maxBalanceChange,
  monthlyBalance,
  finalBalance,

  nights.maxNightsPerWeek,
  nights.maxNightsPerMonth,
  nights.maxConsecutiveNights,
  nights.consecutiveNights,
  nights.nightThenMorning,
  nights.nightThenAfternoon,
  nights.restAfterNights,
  nights.restAfterNightAfternoon,
  nights.singleNightRecovery,

  rest.overlap,
  rest.shortRest,
  rest.maxShortRestsPerMonth,
  rest.maxConsecutiveShortRests,
  rest.maxConsecutiveDays,
  rest.weeklyRest,
  rest.minRestDaysIn14,

  (row) => OPTIONAL_RULES.forEach((rule) => whereSet(OPTIONAL, rule, row.employee.limits, row)),
];
