import { FILE_REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { acceptsGzip } from '../http/compression.ts';
import { HttpProblem, notFound } from '../http/problem.ts';
import { Content, type Request, type Route, route } from '../http/route.ts';
import { type Asset, ASSET_TYPES, INDEX } from './assets.ts';

/** Nothing from outside, and no inline script or style sheet. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

function served({ type, bytes, gzipped, etag }: Asset, { headers }: Request): Content {
  const always = {
    etag,
    vary: 'accept-encoding',
    // Kept, but asked about each time, so that a new release shows at once.
    'cache-control': 'no-cache',
    'content-security-policy': POLICY,
  };
  if (String(headers['if-none-match']).includes(etag.slice('W/'.length)))
    return new Content(type, '', always, 304);
  return acceptsGzip(headers['accept-encoding'])
    ? new Content(type, gzipped, { ...always, 'content-encoding': 'gzip' })
    : new Content(type, bytes, always);
}

export const PAGE_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: '/',
    summary: 'The page, for coordinators and staff',
    access: 'open',
    produces: ['text/html'],
    handle(request) {
      const index = request.services.assets.get(INDEX);
      if (!index) throw new HttpProblem('not-found', () => FILE_REQUESTS[request.language].noPage);
      return served(index, request);
    },
  }),
  route({
    method: 'GET',
    path: '/assets/{name}',
    summary: "The page's scripts, styles and icons",
    access: 'open',
    params: z.object({ name: z.string() }),
    produces: Object.values(ASSET_TYPES),
    handle(request) {
      const asset = request.services.assets.get(`assets/${request.params.name}`);
      if (!asset) throw notFound();
      return served(asset, request);
    },
  }),
];
