import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Less than this is a few packets either way. It also leaves every answer that holds a secret as it is. */
const LEAST_BYTES = 8192;

export const gzipped = promisify(gzip);

export function acceptsGzip(header: string | string[] = ''): boolean {
  const weightOf = (coding: string): number | undefined => {
    const wish = new RegExp(`(?:^|,)\\s*${coding}\\s*(?:;\\s*q=([\\d.]+))?\\s*(?:,|$)`, 'i').exec(
      String(header),
    );
    return wish ? Number(wish[1] ?? 1) : undefined;
  };
  return (weightOf('gzip') ?? weightOf('\\*') ?? 0) > 0;
}

/** Compresses a large JSON answer, off the main thread. */
export async function compressJson(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
): Promise<unknown> {
  const isJson = /^application\/(problem\+)?json/.test(String(reply.getHeader('content-type')));
  if (!isJson || typeof payload !== 'string' || payload.length < LEAST_BYTES) return payload;
  reply.header('vary', 'accept-encoding');
  if (!acceptsGzip(request.headers['accept-encoding'])) return payload;
  reply.header('content-encoding', 'gzip');
  return gzipped(payload);
}
