import { COMMON_SETTINGS, QUEUES, readSettings, STOP_LIMIT_MS, TOPICS } from '@turnario/platform';
import { loadService, SERVICES } from '@turnario/serve';
import { parse } from 'yaml';
import { findNatsServer } from '../../packages/platform/src/nats-server/binary.ts';
import { IMAGE_SETTINGS, stepsOf } from './testing/image.ts';
import { canReach, canRender, portOf, render, selects } from './testing/manifests.ts';
import { read, ROOT, run } from './testing/programs.ts';
import { unknownFields } from './testing/schemas.ts';

const FIVE = Object.keys(SERVICES).sort();
const SECRETS = {
  NATS_PASSWORD: '12e5',
  NATS_ROUTE_PASSWORD: '34e5',
  MONGODB_PASSWORD: '56e5',
  OPERATOR_TOKEN: 'made-up-'.repeat(4),
  MONGODB_URL: 'mongodb://database.example/turnario',
  SMTP_URL: 'smtps://mail.example',
};

const schemaOf = async (name) => COMMON_SETTINGS.extend((await loadService(name)).settings.shape);
const unknownTo = (schemas, names: string[]) =>
  names.filter((name) => !schemas.some(({ shape }) => name in shape));

(canRender ? describe : describe.skip).each(['development', 'production'])(
  'the %s overlay (needs kustomize or kubectl)',
  (overlay) => {
    let site;
    beforeAll(() => void (site = render(overlay)));
    const settingsOf = async (name) =>
      readSettings(await schemaOf(name), site.environmentOf(site.pod(name), SECRETS));

    test('fits the schemas, with no field that they do not know', () => {
      expect(site.objects.flatMap(unknownFields)).toEqual([]);
      const solver = site.one('Deployment', 'solver');
      const changed = (spec) => ({ ...solver, spec: { ...solver.spec, ...spec } });
      expect(unknownFields(changed({ replica: 2 }))).toEqual(['Deployment.spec.replica']);
      expect(() => unknownFields(changed({ replicas: 'two' }))).toThrow('replicas');
    });

    test('runs each service with settings that it knows and accepts', async () => {
      expect(site.all('Deployment').map(({ metadata }) => metadata.name)).toEqual(FIVE);
      const shared = site.one('ConfigMap', site.pod('intake').container.envFrom[0].configMapRef.name).data;
      expect(unknownTo(await Promise.all(FIVE.map(schemaOf)), Object.keys(shared))).toEqual([]);
      for (const name of FIVE) {
        const pod = site.pod(name);
        const { args, env, lifecycle } = pod.container;
        expect(args).toEqual(['service', name]);
        const own = env.map((entry) => entry.name);
        const parts = own.filter((part) => env.some(({ value }) => value?.includes(`$(${part})`)));
        expect(unknownTo([await schemaOf(name)], own)).toEqual(parts);
        expect(await settingsOf(name)).toMatchObject({
          HOST: '0.0.0.0',
          HEALTH_PORT: portOf(pod, 'health'),
          NATS_REPLICAS: site.one('StatefulSet', 'nats').spec.replicas,
        });
        const delay = Number(lifecycle?.preStop.exec.command[1] ?? 0);
        expect(pod.spec.terminationGracePeriodSeconds).toBeGreaterThan(delay + STOP_LIMIT_MS / 1000);
      }
      expect((await settingsOf('balance-ledger')).MONGODB_URL).toMatch(/^mongodb:/);
    });

    test('leads from the public address to the port of the API', async () => {
      const { PORT, PUBLIC_URL, MAX_CASE_BYTES } = await settingsOf('intake');
      const { metadata, spec } = site.one('Ingress', 'turnario');
      const [{ host, http }] = spec.rules;
      expect(PUBLIC_URL).toBe(spec.tls ? `https://${spec.tls[0].hosts[0]}` : `http://${host}`);
      expect(new URL(PUBLIC_URL).host).toBe(host);
      const { name, port } = http.paths[0].backend.service;
      const { targetPort } = site.one('Service', name).spec.ports.find((each) => each.name === port.name);
      expect(portOf(site.pod(name), targetPort)).toBe(PORT);
      const bodySize = metadata.annotations['nginx.ingress.kubernetes.io/proxy-body-size'];
      expect(bodySize).toBe(`${MAX_CASE_BYTES / 2 ** 20}m`);
    });

    test('gives every Service and budget its pods, and every service a budget', () => {
      const chosenBy = (selector) => site.pods.filter((pod) => selects(selector, pod));
      for (const { spec } of site.all('Service')) {
        const [pod, ...others] = chosenBy({ matchLabels: spec.selector });
        expect(others).toEqual([]);
        for (const { targetPort } of spec.ports) expect(portOf(pod, targetPort)).toBeGreaterThan(0);
      }
      for (const { metadata, spec } of site.all('Deployment', 'StatefulSet'))
        expect(chosenBy(spec.selector)).toEqual([site.pod(metadata.name)]);
      const guarded = site.all('PodDisruptionBudget').flatMap(({ spec }) => chosenBy(spec.selector));
      expect(guarded.map(({ name }) => name).sort()).toEqual([...FIVE, 'nats'].sort());
    });

    test('confines and bounds every container, and holds no secret', () => {
      expect(site.all('Secret')).toEqual([]);
      for (const pod of site.pods) {
        const { spec, container, kind } = pod;
        expect(spec).toMatchObject({
          automountServiceAccountToken: false,
          securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
        });
        expect(container.securityContext).toEqual({
          readOnlyRootFilesystem: true,
          allowPrivilegeEscalation: false,
          capabilities: { drop: ['ALL'] },
        });
        expect(container.image).toMatch(/:[\w.-]+$/);
        for (const bound of ['requests', 'limits'])
          expect(Object.keys(container.resources[bound])).toEqual(['cpu', 'memory']);
        for (const probe of kind === 'CronJob' ? [] : ['startupProbe', 'livenessProbe', 'readinessProbe'])
          expect(portOf(pod, (container[probe].httpGet ?? container[probe].tcpSocket).port)).toBeGreaterThan(
            0,
          );
        const literals = container.env.filter(({ name, value }) => value && /PASSWORD|TOKEN|_URL/.test(name));
        expect(literals.filter(({ value }) => !value.includes('$('))).toEqual([]);
      }
    });

    test('opens the network where it is needed, and nowhere else', () => {
      const outsiders = [
        { name: 'ingress', labels: { 'turnario/ingress': 'true' } },
        { name: 'keda', labels: { 'kubernetes.io/metadata.name': 'keda' } },
        { name: 'stranger', labels: {} },
      ];
      const policies = site.all('NetworkPolicy');
      const open = [...site.pods, ...outsiders].flatMap((from) =>
        site.pods.flatMap((to) =>
          (to.container.ports ?? [])
            .filter(({ containerPort }) => canReach(policies, from, to, containerPort))
            .map((port) => `${from.name} > ${to.name} ${port.name}`),
        ),
      );
      expect(open.sort()).toEqual(
        [
          ...FIVE.map((name) => `${name} > nats client`),
          'nats > nats cluster',
          'keda > nats monitor',
          'ingress > intake http',
          overlay === 'production' ? 'backup > nats client' : 'balance-ledger > mongodb mongodb',
        ].sort(),
      );
      const reaching = (port) =>
        site.pods.filter((pod) => canReach(policies, pod, outsiders[2], port)).map(({ name }) => name);
      expect(reaching(587)).toEqual(['notifier']);
      expect(reaching(27017)).toEqual(overlay === 'production' ? ['balance-ledger', 'backup'] : []);
    });

    if (overlay === 'production')
      test("scales the solver on each of the solver's queues, and keeps two of everything", () => {
        const { metadata, spec } = site.one('ScaledObject', 'solver');
        const monitor = site.one('Service', 'nats').spec.ports.find(({ name }) => name === 'monitor');
        const queues = Object.keys(QUEUES).filter((name) => name.startsWith('solver-'));
        const triggers = spec.triggers.map((trigger) => trigger.metadata);
        expect(triggers.map(({ consumer }) => consumer).sort()).toEqual(queues.sort());
        for (const trigger of triggers)
          expect(trigger).toEqual({
            natsServerMonitoringEndpoint: `nats.${metadata.namespace}.svc:${monitor.port}`,
            account: 'TURNARIO',
            stream: TOPICS[QUEUES[trigger.consumer].topic].stream,
            consumer: trigger.consumer,
            lagThreshold: expect.stringMatching(/^[1-9]\d*$/),
          });
        const scaled = site.one('Deployment', spec.scaleTargetRef.name);
        expect(scaled.spec.replicas).toBeUndefined();
        for (const each of site.all('Deployment'))
          expect(each === scaled ? spec.minReplicaCount : each.spec.replicas).toBeGreaterThan(1);
      });
  },
);

test('the image has Node 24, no root, and the ports of its settings', async () => {
  for (const base of stepsOf('FROM')) expect(base).toMatch(/^node:24-/);
  expect(stepsOf('USER')).toEqual(['1000:1000']);
  const { PORT, HEALTH_PORT } = readSettings(await schemaOf('intake'), { ...IMAGE_SETTINGS, ...SECRETS });
  expect(stepsOf('EXPOSE')).toEqual([`${PORT} ${HEALTH_PORT}`]);
});

test('the compose file runs each service with settings that it knows, on a NATS configuration that is valid', async () => {
  const filled = (text: string) =>
    text.replace(/\$\{(\w+):([?-])(.*?)\}/g, (_, name, kind, fallback) =>
      kind === '?' ? SECRETS[name] : fallback,
    );
  const compose = parse(
    read('deploy/compose.yaml'),
    (_, value) => (typeof value === 'string' ? filled(value) : value),
    { merge: true },
  );
  const { nats, ...services } = compose.services;
  expect(Object.keys(services).sort()).toEqual(FIVE);
  for (const [name, service] of Object.entries(services)) {
    const schema = await schemaOf(name);
    expect(service.command).toEqual(['service', name]);
    expect(unknownTo([schema], Object.keys(service.environment))).toEqual([]);
    const settings = readSettings(schema, { ...IMAGE_SETTINGS, ...service.environment });
    expect(service.healthcheck.test.at(-1)).toContain(`:${settings.HEALTH_PORT}/readyz`);
    expect(service.ports).toEqual(settings.PORT && [`127.0.0.1:8080:${settings.PORT}`]);
    expect(parseInt(service.stop_grace_period)).toBeGreaterThan(STOP_LIMIT_MS / 1000);
  }
  const [file, mounted] = nats.volumes[0].split(':');
  const args = nats.command.slice(1).map((word) => (word === mounted ? file : word));
  await run(`${ROOT}/deploy`, [await findNatsServer(process.env), ...args, '-t'], nats.environment);
});
