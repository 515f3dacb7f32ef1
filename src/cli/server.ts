import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { answer } from './files';

/** What `localhost` can mean. A browser may try either, so another program must have neither. */
const LOOPBACKS = ['127.0.0.1', '::1'];

type Listening =
  { readonly ok: true; readonly servers: readonly Server[] } | { readonly ok: false; readonly code: string };

export async function serve(folder: string, port: number): Promise<Listening> {
  const servers: Server[] = [];
  for (const host of LOOPBACKS) {
    const server = createServer((request, response) => void answer(folder, request, response));
    try {
      await once(server.listen(port, host), 'listening');
      servers.push(server);
    } catch (error) {
      const { code = 'unknown error' } = error as NodeJS.ErrnoException;
      // A computer may have IPv6 switched off.
      if (host === '::1' && code !== 'EADDRINUSE') continue;
      for (const started of servers) started.close();
      return { ok: false, code };
    }
  }
  return { ok: true, servers };
}
