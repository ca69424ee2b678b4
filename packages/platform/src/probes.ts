import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Probes {
  port: number;
  close: () => void;
}

/** Answers `/livez` for as long as the process does, and `/readyz` while it can work. */
export async function startProbes(
  host: string,
  port: number,
  isReady: () => Promise<boolean>,
): Promise<Probes> {
  const server = createServer(({ url }, response) => {
    if (url === '/readyz') void isReady().then((isWell) => response.writeHead(isWell ? 200 : 503).end());
    else response.writeHead(url === '/livez' ? 200 : 404).end();
  });
  await once(server.listen(port, host), 'listening');
  return { port: (server.address() as AddressInfo).port, close: () => void server.close() };
}
