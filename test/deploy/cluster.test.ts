import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { connect as connectSocket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from '@nats-io/transport-node';
import { ApiClient, SERVICES } from '@turnario/serve';
import { clockAt } from '../../bench/src/hr-system.ts';
import { hasMongo, startMongo } from '../support/mongo.ts';
import { eventually } from '../support/nats.ts';
import { startSmtp } from '../support/smtp.ts';
import { MONTH, NOW, openClinic, smallClinic } from '../support/system.ts';
import { expectSickCallHandled } from '../system/sick-call.ts';
import { loopbackCluster } from './testing/cluster.ts';
import { borrowImage, buildImage } from './testing/image.ts';
import { canRender, portOf, render } from './testing/manifests.ts';
import { isCi } from './testing/programs.ts';

const FIVE = Object.keys(SERVICES);
const OPERATOR_TOKEN = 'made-up-'.repeat(4);
const json = async (url: string) => (await fetch(url)).json();

(canRender && process.platform === 'linux' ? describe : describe.skip)(
  'the production overlay, as processes on loopback (needs Linux, and kustomize or kubectl)',
  () => {
    let folder, site, nats, cluster, smtp, mongo, system;
    const monitor = (server: string) => cluster.url(nats, server, 'monitor');

    async function expectProbesPass(pod, name: string) {
      for (const probe of ['startupProbe', 'livenessProbe', 'readinessProbe']) {
        const { port, path } = pod.container[probe].httpGet;
        await eventually(async () =>
          expect((await fetch(cluster.url(pod, name, port) + path)).status).toBe(200),
        );
      }
    }

    /** Asks as KEDA's scaler does: one server for the others, and then whichever of them leads the consumer. */
    async function lagOf(name: string) {
      const { triggers } = site.one('ScaledObject', 'solver').spec;
      const { account, stream, consumer } = triggers.find((trigger) => trigger.name === name).metadata;
      for (const url of (await json(`${monitor(cluster.servers[0])}/varz`)).connect_urls) {
        const server = `http://${url.split(':')[0]}:${portOf(nats, 'monitor')}`;
        const { server_name } = await json(`${server}/varz`);
        const { account_details } = await json(`${server}/jsz?acc=${account}&consumers=true&config=true`);
        const found = account_details
          .find((each) => each.name === account)
          .stream_detail.find((each) => each.name === stream)
          .consumer_detail.find((each) => each.name === consumer);
        if (found.cluster.leader === server_name) return found.num_pending + found.num_ack_pending;
      }
      throw new Error(`No server leads ${consumer}.`);
    }

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'turnario-cluster-'));
      site = render('production');
      nats = site.pod('nats');
      const image = isCi ? await buildImage(folder) : borrowImage(folder);
      smtp = await startSmtp();
      mongo = hasMongo ? await startMongo() : undefined;
      // Passwords that NATS would read as numbers, were they not quoted.
      const passwords = { NATS_PASSWORD: '12e5', NATS_ROUTE_PASSWORD: '34' };
      const secrets = { ...passwords, OPERATOR_TOKEN, SMTP_URL: smtp.url, MONGODB_URL: mongo?.url ?? '' };
      cluster = loopbackCluster(site, image, secrets, folder);
      for (const server of cluster.servers) await cluster.startServer(server);
      for (const server of cluster.servers) await expectProbesPass(nats, server);
      // As Kubernetes would, it starts again a service that came before the cluster could place its streams.
      for (const name of FIVE) await eventually(() => cluster.startService(name, clockAt(NOW)), 30);
      const url = cluster.url(site.pod('intake'), 'intake', 'http');
      system = { url, api: new ApiClient(`${url}/v1`, OPERATOR_TOKEN), smtp, services: {} };
    }, 600_000);

    afterAll(async () => {
      await cluster?.stop();
      await Promise.all([smtp?.stop(), mongo?.stop()]);
      rmSync(folder, { recursive: true, force: true });
    });

    test('every probe passes, and the page is served', async () => {
      for (const name of FIVE) await expectProbesPass(site.pod(name), name);
      expect((await fetch(`${system.url}/assets/main.js`)).status).toBe(200);
    });

    test('NATS refuses a client or a peer that lacks the password', async () => {
      const host = cluster.addressOf(cluster.servers[0]);
      for (const credentials of [{}, { user: 'turnario', pass: 'wrong' }])
        await expect(connect({ servers: host, ...credentials })).rejects.toThrow(/authorization/i);
      const peer = connectSocket(portOf(nats, 'cluster'), host);
      peer.write('CONNECT {"name":"stranger","cluster":"turnario"}\r\n');
      expect((await peer.toArray()).join('')).toMatch(/-ERR 'Authorization/);
    });

    test('a sick call goes through, and all that is stored has three copies, each written to disk at once', async () => {
      await expectSickCallHandled(system, 'cluster');
      for (const server of cluster.servers) {
        const { config, account_details } = await json(`${monitor(server)}/jsz?streams=true&config=true`);
        expect(config).toMatchObject({ sync_always: true, store_dir: expect.stringContaining(folder) });
        const streams = account_details.flatMap(({ stream_detail = [] }) => stream_detail);
        expect(streams.map(({ name }) => name)).toContain('KV_intake-private');
        expect(streams.filter((stream) => stream.config.num_replicas !== 3)).toEqual([]);
      }
    });

    test('the nightly job writes a backup to its volume', async () => {
      await cluster.runJob('backup');
      expect(readdirSync(join(folder, 'backup/backups'))).toEqual([expect.stringMatching(/\.backup$/)]);
    });

    test('the scaler sees a plan, and a solver that is scaled away hands it to another', async () => {
      await eventually(async () => expect([await lagOf('plans'), await lagOf('repairs')]).toEqual([0, 0]));
      const { api } = await openClinic(system, smallClinic('scaled'));
      const { id } = await api.post('/plans', { month: MONTH, seconds: 120 });
      const lanes = () => cluster.running.get('solver').said().split('"lane":"plans"').length - 1;
      await eventually(async () => expect((await api.get(`/plans/${id}`)).state).toBe('running'));
      expect(await cluster.running.get('solver').stop()).toBe(0);
      await eventually(async () => expect([await lagOf('plans'), await lagOf('repairs')]).toEqual([1, 0]));
      await cluster.startService('solver', clockAt(NOW));
      await eventually(() => expect(lanes()).toBe(1));
    });
  },
);
