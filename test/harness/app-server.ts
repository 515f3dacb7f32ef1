import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The production build under test. */
export const DIST = resolve(
  fileURLToPath(new URL('../..', import.meta.url)),
  process.env.PROBEBOOK_DIST ?? 'dist',
);

/** The browser is told that this name means loopback, but does not trust it as it does localhost. */
export const INSECURE_HOST = 'insecure.test';

const APP_PATH = '/tools/probebook/';
const BLANK_PATH = '/blank.html';

export const BLANK_PAGE = {
  contentType: 'text/html',
  body: '<!doctype html><title>Blank</title><link rel="icon" href="data:,">',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

interface ServedRequest {
  readonly path: string;
  readonly status: number;
}

/** The plainest static host: the build under a sub-path, with no headers that the app could lean on. */
export class AppServer {
  readonly requests: ServedRequest[] = [];
  private readonly server = createServer((request, response) => void this.serve(request, response));
  private port = 0;
  private answering = true;

  /** Assign another folder to publish a new version. */
  constructor(public folder = DIST) {}

  get origin(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  get url(): string {
    return this.origin + APP_PATH;
  }

  /** The same app on an origin that is not a secure context. */
  get insecureUrl(): string {
    return `http://${INSECURE_HOST}:${this.port}${APP_PATH}`;
  }

  /** An empty page on the app's origin, outside its service worker's scope. */
  get blankUrl(): string {
    return this.origin + BLANK_PATH;
  }

  get running(): boolean {
    return this.answering;
  }

  /** Takes a free port and holds it until `close`, so that no other test's server can take the origin. */
  async listen(): Promise<void> {
    this.server.on('connection', (socket) => this.answering || socket.destroy());
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
  }

  /** Drops every connection until `start`. */
  stop(): void {
    this.answering = false;
    this.server.closeAllConnections();
  }

  start(): void {
    this.answering = true;
  }

  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.stop();
    await closed;
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Parsing resolves every `..`, so no path can leave the folder.
    const path = new URL(this.origin + request.url).pathname;
    if (path === BLANK_PATH) {
      response.writeHead(200, { 'Content-Type': BLANK_PAGE.contentType }).end(BLANK_PAGE.body);
      return;
    }
    const file = join(this.folder, path.slice(APP_PATH.length) || 'index.html');
    const body = path.startsWith(APP_PATH) ? await readFile(file).catch(() => undefined) : undefined;
    this.requests.push({ path, status: body ? 200 : 404 });
    if (body) response.writeHead(200, { 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' });
    else response.writeHead(404);
    response.end(body);
  }
}
