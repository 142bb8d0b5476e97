// Serves the built page and the opened project. It only reads: nothing that a page sends is stored or run.
import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { diagnose, InputError } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import type { Project } from '../../sim/project.js';
import { describeFailure } from '../failure.js';

const HOST = '127.0.0.1';
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const TEXT = 'text/plain';
const TYPES = new Map([
  ['.html', 'text/html'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.md', TEXT],
]);

const HEADERS: OutgoingHttpHeaders = {
  allow: 'GET, HEAD',
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  // The worker evaluates the user's code, and the editor writes its styles inline.
  'content-security-policy':
    "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; " +
    "img-src 'self' data:; frame-ancestors 'none'",
};

export interface StudioOptions {
  /** The folder of the built page. */
  readonly page: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** Called for each load of the page, so that a reload shows what is on disk. Null if nothing is opened. */
  project(): Project | null;
}

export interface StudioServer {
  readonly url: string;
  close(): Promise<void>;
}

type Reply = readonly [status: number, type: string, body: string | Buffer];

/** The page's files by URL path. A request only ever picks from these, so no path leads elsewhere. */
function filesOf(page: string): Map<string, string> {
  const names = readdirSync(page, { recursive: true, encoding: 'utf8' }).filter((name) => TYPES.has(extname(name)));
  const files = new Map(names.map((name) => [`/${name.split(sep).join('/')}`, join(page, name)]));
  return files.set('/', join(page, 'index.html'));
}

async function answer({ method, headers, url = '' }: IncomingMessage, options: StudioOptions): Promise<Reply> {
  // A foreign name that resolves to this machine must not get at the project.
  if (!LOCAL_HOST.test(headers.host ?? '')) return [403, TEXT, `The studio answers only to ${HOST} and localhost.`];
  if (method !== 'GET' && method !== 'HEAD') return [405, TEXT, 'The studio only serves files.'];
  const [path] = url.split('?', 1);
  if (path === '/project.json') return [200, 'application/json', JSON.stringify(options.project())];
  const file = filesOf(options.page).get(path);
  if (file === undefined) return [404, TEXT, 'No such file.'];
  return [200, TYPES.get(extname(file)) ?? TEXT, await readFile(file)];
}

/** Listens on 127.0.0.1. Throws an `InputError` if the page is not built or the port is taken. */
export async function serveStudio(options: StudioOptions): Promise<StudioServer> {
  const { page, port } = options;
  if (!existsSync(join(page, 'index.html'))) throw new InputError(diagnose(STUDIO.notBuilt, { folder: page }));
  const server = createServer(async (request, response) => {
    const [status, type, body] = await answer(request, options).catch((error): Reply => [
      500,
      TEXT,
      describeFailure(error),
    ]);
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  await new Promise<void>((listening, failed) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'the port is in use' : message;
      failed(new InputError(diagnose(STUDIO.cannotListen, { port, cause })));
    });
    server.listen(port, HOST, listening);
  });
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}
