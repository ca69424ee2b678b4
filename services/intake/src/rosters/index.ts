import { AUDIT_ROUTE } from '../accounts/audit.ts';
import { BALANCE_ROUTES } from '../accounts/balance-routes.ts';
import { NOTICE_ROUTES } from '../accounts/notice-routes.ts';
import type { Route } from '../http/route.ts';
import { STREAM_ROUTE } from '../live/stream.ts';
import { STAFF_VIEW_ROUTES } from '../staff-view/routes.ts';
import { DECISION_ROUTES } from './decision-routes.ts';
import { PLAN_ROUTES } from './plan-routes.ts';
import { READING_ROUTES } from './roster-routes.ts';
import { VERSION_ROUTES } from './version-routes.ts';

export const ROSTER_ROUTES: Route[] = [
  ...PLAN_ROUTES,
  ...READING_ROUTES,
  ...VERSION_ROUTES,
  ...DECISION_ROUTES,
  ...BALANCE_ROUTES,
  AUDIT_ROUTE,
  ...NOTICE_ROUTES,
  STREAM_ROUTE,
  ...STAFF_VIEW_ROUTES,
];
