import { readFile } from 'node:fs/promises';
import type { InitializeHook, LoadHook } from 'node:module';
import { fileOf, type Guard, type GuardName, GUARDS, withoutGuard } from './guards.ts';

/** Module hooks, run inside a service, that take one guard out as its file is loaded. */

let guard: Guard;

export const initialize: InitializeHook<GuardName> = (name) => void (guard = GUARDS[name]);

export const load: LoadHook = async (url, context, next) => {
  if (url !== fileOf(guard).href) return next(url, context);
  const source = withoutGuard(await readFile(fileOf(guard), 'utf8'), guard);
  return { format: 'module', source, shortCircuit: true };
};
