import { TOKEN_ROUTES } from './access/routes.ts';
import { ABSENCE_ROUTES } from './clinics/absence-routes.ts';
import { CLINIC_ROUTES } from './clinics/clinic-routes.ts';
import { DAY_REQUEST_ROUTES } from './clinics/day-request-routes.ts';
import { STAFF_ROUTES } from './clinics/staff-routes.ts';
import { WEBHOOK_ROUTES } from './clinics/webhook-routes.ts';
import { DOWNLOAD_ROUTES } from './files/download-routes.ts';
import { UPLOAD_ROUTES } from './files/upload-routes.ts';
import { HR_ROUTES } from './hr/routes.ts';
import type { Route } from './http/route.ts';
import { DEAD_LETTER_ROUTES } from './operator/dead-letters.ts';
import { openRoutes } from './operator/open.ts';
import { PAGE_ROUTES } from './page/routes.ts';
import { PERSONAL_DATA_ROUTES } from './personal/routes.ts';
import { ROSTER_ROUTES } from './rosters/index.ts';

export const ROUTES: Route[] = [
  ...openRoutes(() => ROUTES),
  ...PAGE_ROUTES,
  ...CLINIC_ROUTES,
  ...STAFF_ROUTES,
  ...PERSONAL_DATA_ROUTES,
  ...ABSENCE_ROUTES,
  ...DAY_REQUEST_ROUTES,
  ...HR_ROUTES,
  ...ROSTER_ROUTES,
  ...UPLOAD_ROUTES,
  ...DOWNLOAD_ROUTES,
  ...TOKEN_ROUTES,
  ...WEBHOOK_ROUTES,
  ...DEAD_LETTER_ROUTES,
];
