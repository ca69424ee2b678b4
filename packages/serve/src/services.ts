import { runAsProcess, type Service } from '@turnario/platform';

/** Each is loaded only when it is wanted. */
export const SERVICES = {
  'balance-ledger': () => import('@turnario/balance-ledger'),
  'model-builder': () => import('@turnario/model-builder'),
  solver: () => import('@turnario/solver'),
  notifier: () => import('@turnario/notifier'),
  intake: () => import('@turnario/intake'),
};
export type ServiceName = keyof typeof SERVICES;

export const loadService = async (name: ServiceName): Promise<Service> => (await SERVICES[name]()).service;

export const runService = async (name: ServiceName): Promise<never> => runAsProcess(await loadService(name));
