import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { gzipped } from '../http/compression.ts';

export interface Asset {
  type: string;
  bytes: Buffer;
  gzipped: Buffer;
  etag: string;
}

/** By their path under the pages' folder. */
export type Assets = ReadonlyMap<string, Asset>;

export const INDEX = 'index.html';

const FOLDER = new URL('../../../../packages/web/dist/public/', import.meta.url);

export const ASSET_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

async function readAsset(path: string): Promise<Asset> {
  const bytes = await readFile(new URL(path, FOLDER));
  return {
    type: `${ASSET_TYPES[extname(path)]}; charset=utf-8`,
    bytes,
    gzipped: await gzipped(bytes, { level: 9 }),
    // Weak, since it stands for both encodings.
    etag: `W/"${createHash('sha256').update(bytes).digest('base64url').slice(0, 22)}"`,
  };
}

/** All that will ever be served, so that no path from a request reaches the disk. None if the pages are not built. */
export async function readAssets(): Promise<Assets> {
  try {
    const names = await readdir(new URL('assets/', FOLDER));
    const paths = [
      INDEX,
      ...names.filter((name) => ASSET_TYPES[extname(name)]).map((name) => `assets/${name}`),
    ];
    return new Map(await Promise.all(paths.map(async (path) => [path, await readAsset(path)] as const)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return new Map();
    throw error;
  }
}
