import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { startService } from '@turnario/platform';
import { eventually, startNats, startPeer } from '../../../../test/support/nats.ts';
import { service } from '../index.ts';
import { AT, CASE, directory } from './stories.ts';

export const SECRET = `whsec_${Buffer.from('a made-up secret, for tests only').toString('base64')}`;

/** A webhook's receiver on loopback. `answer` is given the response and the number of the request, from 1. */
export async function startReceiver(answer = (response) => response.end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    answer(response, requests.push({ path: request.url, headers: request.headers, body }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}/hook`, requests, stop };
}

/** A bus on which a peer answers for the ledger and intake, with what each test gives it. */
export async function startStage() {
  const nats = await startNats();
  const peer = await startPeer(nats.url, { ACK_WAIT_SECONDS: '2' });
  const { bus } = peer.context;
  const clinics = new Map();
  bus.serve('Intake', { GetDirectory: async ({ clinic }) => clinics.get(clinic).directory });
  bus.serve('Ledger', {
    GetCommit: async ({ clinic, position }) => clinics.get(clinic).commits[position - 1],
    GetRoster: async ({ clinic }) => ({
      assignments: clinics.get(clinic).assignments,
      caseJson: JSON.stringify(CASE),
    }),
  });
  const waiting = async (stream, queue) => {
    const { num_pending, num_ack_pending } = await bus.link.manager.consumers.info(stream, queue);
    return num_pending + num_ack_pending;
  };
  return {
    bus,
    notifier: (settings = {}) =>
      startService(service, {
        NATS_URL: nats.url,
        LOG_LEVEL: 'silent',
        ACK_WAIT_SECONDS: '2',
        NOTICE_RETRY_SECONDS: '0.02',
        WEBHOOK_ALLOW_PRIVATE: 'true',
        CLOCK_OFFSET_SECONDS: String((AT - Date.now()) / 1000),
        ...settings,
      }),
    clinic(people = {}, assignments = []) {
      const clinic = `clinic.${clinics.size} *`;
      const state = { directory: directory(people), commits: [], assignments };
      clinics.set(clinic, state);
      const announce = (position) => bus.publish('ledgerNews', clinic, { clinic, position });
      return {
        id: clinic,
        directory: state.directory,
        announce,
        commit(parts) {
          const position = state.commits.length + 1;
          state.commits.push({ clinic, month: '2027-03', position, at: AT, ...parts });
          return announce(position);
        },
        log: async (query = {}) =>
          (await bus.client('Notifier').ListDeliveries({ clinic, ...query })).deliveries,
      };
    },
    /** Resolves when nothing more will be sent. */
    settled: () =>
      eventually(async () => {
        if ((await waiting('LEDGER_NEWS', 'notifier-news')) || (await waiting('NOTICES', 'notifier-notices')))
          throw new Error('Notices are still queued.');
      }),
    async stop() {
      await peer.stop();
      await nats.stop();
    },
  };
}
