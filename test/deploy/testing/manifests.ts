import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { isCi, ROOT } from './programs.ts';

const RENDERER = [
  ['kustomize', 'build'],
  ['kubectl', 'kustomize'],
].find(([program]) => !spawnSync(program, ['--help']).error);

/** CI never skips the tests that render: there, a missing program fails them. */
export const canRender = RENDERER !== undefined || isCi;

export function render(overlay: string) {
  if (!RENDERER) throw new Error('Neither kustomize nor kubectl is on PATH.');
  const text = execFileSync(RENDERER[0], [RENDERER[1], join(ROOT, 'deploy/k8s', overlay)], {
    encoding: 'utf8',
  });
  const objects = parseAllDocuments(text).map((document) => document.toJS());
  const all = (...kinds: string[]) => objects.filter(({ kind }) => kinds.includes(kind));
  const one = (kind: string, name: string) => {
    const found = all(kind).find(({ metadata }) => metadata.name === name);
    if (!found) throw new Error(`There is no ${kind} ${name}.`);
    return found;
  };
  const pods = all('Deployment', 'StatefulSet', 'CronJob').map(({ kind, metadata, spec }) => {
    const { template } = spec.jobTemplate?.spec ?? spec;
    const [container] = template.spec.containers;
    return { kind, name: metadata.name, labels: template.metadata.labels, spec: template.spec, container };
  });

  /** A container's variables as Kubernetes sets them, from the Secret `turnario` and the pod's fields. */
  function environmentOf({ container }, secrets: object, fields = {}): Record<string, string> {
    const maps = (container.envFrom ?? []).map(
      ({ configMapRef }) => one('ConfigMap', configMapRef.name).data,
    );
    const env = Object.assign({}, ...maps);
    const need = (source: object, key: string) => {
      if (!(key in source)) throw new Error(`${container.name} needs ${key}, which is not set.`);
      return source[key];
    };
    for (const { name, value, valueFrom: { secretKeyRef: secret, fieldRef } = {} } of container.env ?? []) {
      if (secret) env[name] = need(need({ turnario: secrets }, secret.name), secret.key);
      else if (fieldRef) env[name] = need(fields, fieldRef.fieldPath);
      else env[name] = value.replace(/\$\((\w+)\)/g, (_, earlier) => need(env, earlier));
    }
    return env;
  }

  return { objects, all, one, pods, pod: (name) => pods.find((pod) => pod.name === name), environmentOf };
}

export const portOf = ({ container }, name: string): number =>
  container.ports.find((port) => port.name === name).containerPort;

export const selects = ({ matchLabels = {} }, { labels }) =>
  Object.entries(matchLabels).every(([name, value]) => labels[name] === value);

/** Whether the network policies let one end reach a port of another. An end is a pod, or a namespace's labels. */
export function canReach(policies, from, to, port: number): boolean {
  const isPeer = ({ podSelector, namespaceSelector }, end) =>
    end.container
      ? podSelector && selects(podSelector, end)
      : namespaceSelector && selects(namespaceSelector, end);
  const allows = (pod, type: string, side: string, other) => {
    const own = policies.filter(
      ({ spec }) => spec.policyTypes.includes(type) && selects(spec.podSelector, pod),
    );
    const rules = own.flatMap(({ spec }) => spec[type.toLowerCase()] ?? []);
    const fits = (rule) =>
      (rule[side]?.some((peer) => isPeer(peer, other)) ?? true) &&
      (rule.ports?.some((allowed) => (allowed.port ?? port) === port) ?? true);
    return own.length === 0 || rules.some(fits);
  };
  return (
    (!from.container || allows(from, 'Egress', 'to', to)) &&
    (!to.container || allows(to, 'Ingress', 'from', from))
  );
}
