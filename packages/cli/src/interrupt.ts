import { constants } from 'node:os';

/** npm and npx pass on the Ctrl-C that the terminal has already sent, so one key press can arrive twice. */
const ECHO_MS = 250;

/** A signal that the first Ctrl-C or SIGTERM aborts. The second ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      if (!controller.signal.aborted) {
        controller.abort();
        firstAt = performance.now();
      } else if (performance.now() - firstAt > ECHO_MS) {
        process.exit(128 + constants.signals[name]);
      }
    });
  }
  return controller.signal;
}
