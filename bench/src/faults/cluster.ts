import { join } from 'node:path';
import { type NatsServer, startNatsServer } from '@turnario/platform';
import { steadyPort } from './children.ts';
import { until } from './waiting.ts';

const NAMES = ['n1', 'n2', 'n3'];
const ANSWER_MS = 5000;

interface Node {
  port: number;
  routePort: number;
  monitorPort: number;
  server?: NatsServer;
}

/** Three nats-servers in one JetStream cluster, which write to disk before they acknowledge. */
export class Cluster {
  private readonly nodes = new Map<string, Node>();

  constructor(
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {}

  get url(): string {
    return [...this.nodes.values()].map(({ port }) => `nats://127.0.0.1:${port}`).join(',');
  }

  async start(): Promise<void> {
    for (const name of NAMES) {
      const [port, routePort, monitorPort] = [await steadyPort(), await steadyPort(), await steadyPort()];
      this.nodes.set(name, { port, routePort, monitorPort });
    }
    for (const name of NAMES) await this.launch(name);
    await this.whole();
  }

  /** The node that leads the cluster as a whole. Each stream and queue has a leader of its own. */
  async leader(): Promise<string | undefined> {
    const answer = await this.monitor(NAMES[0]!, '/jsz');
    return ((await answer.json()) as { meta_cluster?: { leader?: string } }).meta_cluster?.leader;
  }

  async kill(name: string): Promise<void> {
    await this.nodes.get(name)!.server?.stop('SIGKILL');
  }

  /** Resolves once it has caught up, so that another node may be lost. */
  async revive(name: string): Promise<void> {
    await this.launch(name);
    await this.whole();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.nodes.keys()].map((name) => this.kill(name)));
  }

  private async launch(name: string): Promise<void> {
    const node = this.nodes.get(name)!;
    const routes = [...this.nodes.values()].map(({ routePort }) => `nats://127.0.0.1:${routePort}`);
    node.server = await startNatsServer({
      folder: join(this.folder, name),
      port: node.port,
      config: {
        server_name: name,
        http: `127.0.0.1:${node.monitorPort}`,
        cluster: { name: 'faults', listen: `127.0.0.1:${node.routePort}`, routes },
      },
    });
  }

  private async whole(): Promise<void> {
    for (const name of NAMES)
      await until(`NATS node ${name}`, this.signal, async () => {
        const answer = await this.monitor(name, '/healthz');
        const text = await answer.text();
        if (!answer.ok) throw new Error(text);
        return true;
      });
  }

  private monitor(name: string, path: string): Promise<Response> {
    const { monitorPort } = this.nodes.get(name)!;
    return fetch(`http://127.0.0.1:${monitorPort}${path}`, { signal: AbortSignal.timeout(ANSWER_MS) });
  }
}
