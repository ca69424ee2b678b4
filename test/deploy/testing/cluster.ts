import { randomInt } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findNatsServer } from '../../../packages/platform/src/nats-server/binary.ts';
import { ENTRYPOINT } from './image.ts';
import { portOf } from './manifests.ts';
import { run, start } from './programs.ts';

/**
 * Runs rendered pods as processes. Each has a loopback address of its own, so it keeps its real ports. Only host
 * names and the paths of volumes are replaced.
 */
export function loopbackCluster(site, image, secrets: object, folder: string) {
  const network = `127.${randomInt(1, 255)}.${randomInt(255)}`;
  const { replicas, serviceName } = site.one('StatefulSet', 'nats').spec;
  const addresses = new Map<string, string>();
  const addressOf = (name: string) =>
    addresses.get(name) ?? addresses.set(name, `${network}.${addresses.size + 1}`).get(name);
  const servers = Array.from({ length: replicas }, (_, index) => `nats-${index}`);
  const hosts = new Map(servers.map((name) => [`${name}.${serviceName}`, addressOf(name)]));
  hosts.set(site.one('Service', 'nats').metadata.name, addressOf(servers[0]));
  const running = new Map();

  function resolve(_url: string, start: string, host: string) {
    if (!hosts.has(host)) throw new Error(`No Service is called ${host}.`);
    return start + hosts.get(host);
  }

  function prepare(pod, name: string) {
    const fields = { 'metadata.name': name, 'status.podIP': addressOf(name) };
    const env = Object.entries(site.environmentOf(pod, secrets, fields)).map(([key, value]) => [
      key,
      value === '0.0.0.0' ? addressOf(name) : value.replace(/(nats:\/\/(?:[^@"]*@)?)([\w.-]+)/g, resolve),
    ]);
    const { command = ENTRYPOINT, args = [], volumeMounts } = pod.container;
    const mounted = new RegExp(
      `(?<=^| )(${volumeMounts.map(({ mountPath }) => mountPath).join('|')})\\b`,
      'g',
    );
    const moved = (text: string) => text.replace(mounted, (path) => join(folder, name, path));
    for (const { name: volume, mountPath } of volumeMounts) {
      mkdirSync(moved(mountPath), { recursive: true });
      const { configMap } = pod.spec.volumes.find((each) => each.name === volume) ?? {};
      for (const [file, text] of Object.entries(configMap ? site.one('ConfigMap', configMap.name).data : {}))
        writeFileSync(join(moved(mountPath), file), moved(text));
    }
    return { words: [...command, ...args].map(moved), env: Object.fromEntries(env) };
  }

  return {
    servers,
    running,
    addressOf,
    url: (pod, name: string, port: string) => `http://${addressOf(name)}:${portOf(pod, port)}`,
    async startServer(name: string) {
      const { words, env } = prepare(site.pod('nats'), name);
      const command = [await findNatsServer(process.env), ...words.slice(1)];
      running.set(name, await start(folder, command, env, 'Server is ready'));
    },
    async startService(name: string, extra: object) {
      const { words, env } = prepare(site.pod(name), name);
      running.set(name, await start(image.cwd, words, { ...image.settings, ...env, ...extra }, '"Ready"'));
    },
    runJob(name: string) {
      const { words, env } = prepare(site.pod(name), name);
      return run(image.cwd, words, { ...image.settings, ...env });
    },
    stop: () => Promise.all([...running.values()].map(({ stop }) => stop('SIGKILL'))),
  };
}
