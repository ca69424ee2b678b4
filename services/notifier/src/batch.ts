import { createHash } from 'node:crypto';
import type { proto } from '@turnario/platform';

/** All that is to be sent for one commit, in ids. It is fixed once, so a replay adds no recipient. */
export interface Batch {
  clinic: string;
  month: string;
  position: number;
  at: number;
  published: { version: number; employees: string[] }[];
  /** The version that each of the commit's alerts is about. */
  alerts: number[];
  coordinators: string[];
  webhooks: string[];
}

/** A commit, and what each person is told of each version that it published. */
export interface Story {
  commit: proto.Commit;
  published: { version: proto.Version; people: Map<string, proto.Change[]> }[];
}

const digest = (length: number, ...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, length);

/** Enough to pick one address from a clinic's few, and different for every commit. */
export const coordinatorId = (commitAt: number, address: string): string =>
  digest(8, commitAt, address.toLowerCase());

/** The same on every attempt. With the commit's time in it, a new install never repeats an old one's ids. */
export const deliveryId = (notice: proto.Notice): string => {
  const { clinic, position, at, version, employee, alert, webhook, coordinator } = notice;
  return `msg_${digest(32, clinic, position, at, version, employee, alert, webhook, coordinator)}`;
};

export function batchOf({ commit, published }: Story, directory: proto.Directory): Batch {
  const { clinic, month, position, at } = commit;
  return {
    clinic,
    month,
    position,
    at,
    published: published.map(({ version, people }) => ({
      version: version.number,
      employees: [...people.keys()],
    })),
    alerts: commit.alerts.map(({ version }) => version),
    coordinators: [...new Set(directory.coordinatorEmails.map((address) => coordinatorId(at, address)))],
    webhooks: directory.webhooks.map(({ id }) => id),
  };
}

/** Alerts first. An email with nobody to go to is still a notice: it is kept in the outbox. */
export function noticesOf(batch: Batch): proto.Notice[] {
  const { clinic, month, position, at } = batch;
  const base = { clinic, month, position, at };
  const webhooks = batch.webhooks.map((webhook) => ({ webhook }));
  const coordinators = batch.coordinators.map((coordinator) => ({ coordinator }));
  const alertRoutes = [...(coordinators.length > 0 ? coordinators : [{}]), ...webhooks];
  return [
    ...batch.alerts.flatMap((version, alert) =>
      alertRoutes.map((route) => ({ ...base, version, alert, ...route })),
    ),
    ...[{}, ...webhooks].flatMap((route) =>
      batch.published.flatMap(({ version, employees }) =>
        employees.map((employee) => ({ ...base, version, employee, ...route })),
      ),
    ),
  ];
}
