// The API's answers, as types alone, for the pages.
import type * as z from 'zod';
import type { Role } from './access/caller.ts';
import type * as tokens from './access/routes.ts';
import type * as accounts from './accounts/balance-routes.ts';
import type * as notices from './accounts/notice-routes.ts';
import type * as clinics from './clinics/schemas.ts';
import type { webhookSchema } from './clinics/webhook-routes.ts';
import type { verdictSchema } from './rosters/decision-routes.ts';
import type { Grid } from './rosters/grid-schema.ts';
import type * as ledger from './rosters/ledger-schemas.ts';
import type { planSchema, progressSchema } from './rosters/plan-view.ts';
import type { substitutesSchema } from './rosters/roster-routes.ts';
import type { ownChangeSchema, ownShiftsSchema } from './staff-view/own-month.ts';

export type { ClinicSettings, StaffMember, WholeCase } from './clinics/schemas.ts';
export type { ProblemDetails } from './http/problem.ts';
export type { EventView, FactView } from './rosters/events.ts';
export type { State } from './rosters/ledger-schemas.ts';
export type { Grid, Role };

export type Setup = z.infer<typeof clinics.setup>;
export type AbsenceView = z.infer<typeof clinics.absence> & { id: string };
export type LockView = z.infer<typeof clinics.DAY_REQUESTS.locks> & { id: string };
export type PreferenceView = z.infer<typeof clinics.DAY_REQUESTS.preferences> & { id: string };
export type Heads = z.infer<typeof ledger.headsSchema>;
export type Explanation = z.infer<typeof ledger.explanationSchema>;
export type Change = z.infer<typeof ledger.changeSchema>;
export type VersionSummary = z.infer<typeof ledger.versionSummarySchema>;
export type Version = z.infer<typeof ledger.versionSchema>;
export type PlanView = z.infer<typeof planSchema>;
export type Progress = z.infer<typeof progressSchema>;
export type Substitutes = z.infer<typeof substitutesSchema>;
export type Verdict = z.infer<typeof verdictSchema>;
export type Balance = z.infer<typeof accounts.balanceSchema>;
export type SharedBalance = z.infer<typeof accounts.sharedBalanceSchema>;
export type Entry = z.infer<typeof accounts.entrySchema>;
export type TokenView = z.infer<typeof tokens.listed>['tokens'][number];
export type IssuedToken = z.infer<typeof tokens.issued>;
export type WebhookView = z.infer<typeof webhookSchema>;
export type AlertView = z.infer<typeof notices.alertSchema>;
export type DeliveryView = z.infer<typeof notices.deliverySchema>;
export type KeptMessage = z.infer<typeof notices.keptSchema>;
export type OwnShifts = z.infer<typeof ownShiftsSchema>;
export type OwnDay = OwnShifts['days'][number];
export type OwnChange = z.infer<typeof ownChangeSchema>;

export interface Me {
  role: Role;
  clinic?: string;
  employee?: string;
}

export interface ClinicView {
  id: string;
  revision: number;
  setup: Setup;
  settings: clinics.ClinicSettings;
  settingsRevision: number;
  staff: clinics.StaffMember[];
}

export interface RosterView extends VersionSummary, Grid {
  heads: Heads;
  repairPending: boolean;
  explanation?: Explanation;
}

/** A server-sent event, with its name as `type`. */
export type StreamEvent =
  | { type: 'ready'; position: number }
  | { type: 'clinic'; position: number; months: { from: string; to: string }[] }
  | { type: 'ledger'; position: number; month: string; plan?: string }
  | ({ type: 'progress'; month: string; kind: string; plan?: string } & Progress);
