import { once } from 'node:events';
import { constants } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';

/** The flag of macOS and the BSDs that locks a file as it is opened. Node has no name for it. */
const O_EXLOCK = 0x20;

/**
 * Takes a folder for this process, and gives how to free it; or nothing, if another process has it.
 * The kernel holds the lock, so it goes with the process however that ends, and is never stale.
 */
export async function lockFolder(folder: string): Promise<(() => Promise<void>) | undefined> {
  try {
    if (process.platform !== 'linux' && process.platform !== 'win32') {
      const flags = constants.O_CREAT | constants.O_RDWR | constants.O_NONBLOCK | O_EXLOCK;
      const file = await open(join(folder, 'lock'), flags, 0o600);
      return () => file.close();
    }
    const { dev, ino } = await stat(folder, { bigint: true });
    const name = `${process.platform === 'linux' ? '\0' : '\\\\.\\pipe\\'}turnario-${dev}-${ino}`;
    const server = createServer((socket) => socket.destroy()).unref();
    await once(server.listen(name), 'listening');
    return async () => void (await once(server.close(), 'close'));
  } catch (error) {
    if (['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}
