import * as z from 'zod';
import { JSON_TYPE } from '../http/input.ts';
import { openApiOf } from '../http/openapi.ts';
import { Content, type Route, route } from '../http/route.ts';

/** The routes that need no credential. They tell nothing of any clinic. */
export function openRoutes(all: () => Route[]): Route[] {
  let document: string | undefined;
  return [
    route({
      method: 'GET',
      path: '/healthz',
      summary: 'Whether the service is up and reaches its store',
      access: 'open',
      response: z.object({ status: z.literal('ok') }),
      async handle({ services }) {
        await services.context.bus.link.manager.getAccountInfo();
        return { status: 'ok' as const };
      },
    }),
    route({
      method: 'GET',
      path: '/openapi.json',
      summary: 'This document',
      access: 'open',
      produces: [JSON_TYPE],
      handle: () => new Content(JSON_TYPE, (document ??= JSON.stringify(openApiOf(all())))),
    }),
  ];
}
