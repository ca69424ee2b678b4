import { ApiClient } from '@turnario/serve';
import type { workspace } from '../../packages/cli/src/testing/command.ts';

export const OPERATOR_TOKEN = 'a-made-up-operator-token-for-tests';

const { PATH, HOME, XDG_CACHE_HOME, NATS_SERVER_BIN } = process.env;
/** What the command needs to find a nats-server. */
export const FINDS_NATS = { PATH, HOME, XDG_CACHE_HOME, NATS_SERVER_BIN };

/** The built `turnario serve`, once it answers. */
export async function startServe(here: ReturnType<typeof workspace>, flags: string, env = {}) {
  const { child, done } = here.start(`serve --port 0 ${flags}`, {
    ...FINDS_NATS,
    OPERATOR_TOKEN,
    SOLVER_THREADS: '1',
    ...env,
  });
  const url = await new Promise<string>((ready, failed) => {
    let said = '';
    child.stdout.on(
      'data',
      (more) => (said += more).includes('Ctrl-C') && ready(/running at (\S+)/.exec(said)[1]),
    );
    done.then(({ stderr }) => failed(new Error(stderr)));
  });
  return { url, api: new ApiClient(`${url}/v1`, OPERATOR_TOKEN), stop: () => (child.kill(), done) };
}
