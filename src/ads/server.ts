import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { ADS } from '../messages/ads.js';
import { diagnose, InputError, type Diagnostic } from '../messages/message.js';
import { demand, demandKeys } from '../sim/arguments.js';
import { Simulation } from '../sim/simulation.js';
import type { Sim } from '../sim/types.js';
import { Connection } from './connection.js';
import { pace } from './pacer.js';
import { SymbolTable } from './symbols.js';

export const AMS_TCP_PORT = 48898;
export const LOOPBACK = '127.0.0.1';
const MAX_CLIENTS = 64;
const FIRST_CLIENT_PORT = 32768;
/** A client that has gone without a word is found by TCP keep-alive, which starts after this many ms. */
const KEEP_ALIVE = 10_000;
/** How long a client that has ended may take to read its last replies, in ms. */
const LINGER = 5000;
/** How often the clock must have fallen behind before that is reported: once may be a busy moment of the computer. */
const LAGS_TOLERATED = 50;

/** What `serveAds` takes. Every option is optional. */
export interface AdsServerOptions {
  /** The TCP port; 0 picks a free one. Default 48898. */
  readonly port?: number;
  /** The address to listen on. Default 127.0.0.1. ADS has no authentication: whoever reaches it runs the machine. */
  readonly host?: string;
  /** Virtual time per real time. `Infinity` is as fast as possible; 0 leaves `sim.step()` to the caller. Default 1. */
  readonly speed?: number;
  /** Hears of clients that were dropped, and of a clock that cannot keep up. */
  readonly warn?: (warning: Diagnostic) => void;
}

/** A running ADS server. */
export interface AdsServer {
  /** Where it listens. */
  readonly host: string;
  readonly port: number;
  /** Resolves once it is closed. Rejects if PLC logic throws, which closes it. */
  readonly closed: Promise<void>;
  /** Stops the clock and drops all clients. */
  close(): Promise<void>;
}

/** Runs a simulation behind AMS/TCP: CNC objects on the ADS ports 551 and 553, and the HLI on 851. */
export async function serveAds(sim: Sim, options: AdsServerOptions = {}): Promise<AdsServer> {
  demandKeys(options, ['port', 'host', 'speed', 'warn'], 'serveAds');
  const { port = AMS_TCP_PORT, host = LOOPBACK, speed = 1, warn = () => undefined } = options;
  demand(sim instanceof Simulation, 'The first argument of serveAds', 'a simulation', sim);
  demand(Number.isInteger(port) && port >= 0 && port <= 0xffff, "serveAds's port", '0 to 65535', port);
  // Node takes an empty host for every interface.
  demand(typeof host === 'string' && host !== '', "serveAds's host", 'an address', host);
  demand(speed >= 0, "serveAds's speed", '0 or more', speed);

  const listener = createServer({
    noDelay: true,
    allowHalfOpen: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE,
  });
  listener.maxConnections = MAX_CLIENTS;
  const symbols = new SymbolTable(sim);
  try {
    await once(listener.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      diagnose(ADS.cannotListen, { host, port, reason: code === 'EADDRINUSE' ? 'it is in use' : message }),
    );
  }
  return new RunningServer(listener, sim, symbols, speed, warn);
}

class RunningServer implements AdsServer {
  readonly host: string;
  readonly port: number;
  readonly closed: Promise<void>;
  readonly #connections = new Set<Connection>();
  readonly #stopClock: (() => void) | undefined;
  #accepted = 0;
  #lags = 0;
  #failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly listener: Server,
    private readonly sim: Simulation,
    private readonly symbols: SymbolTable,
    private readonly speed: number,
    private readonly warn: (warning: Diagnostic) => void,
  ) {
    ({ address: this.host, port: this.port } = listener.address() as AddressInfo);
    listener.on('connection', (socket) => void this.#serve(socket));
    listener.on('drop', () => this.#dropped(`${MAX_CLIENTS} clients are connected already`));
    listener.on('error', ({ message }) => this.#dropped(message));
    this.closed = new Promise((resolve, reject) =>
      listener.on('close', () => (this.#failure ? reject(this.#failure.error) : resolve())),
    );
    sim.observers.push(this.#poll);
    this.#stopClock = speed > 0 ? this.#startClock() : undefined;
  }

  async close(): Promise<void> {
    this.#shutDown();
    await this.closed.catch(() => undefined);
  }

  #shutDown(): void {
    if (!this.listener.listening) return;
    this.#stopClock?.();
    this.sim.observers.splice(this.sim.observers.indexOf(this.#poll), 1);
    this.listener.close();
    for (const { socket } of this.#connections) socket.destroy();
  }

  readonly #poll = (): void => {
    for (const { session } of this.#connections) session.notifications.poll();
  };

  #startClock(): () => void {
    return pace(this.sim, this.speed, {
      lagged: () => {
        if (++this.#lags === LAGS_TOLERATED && this.speed < Infinity)
          this.warn(diagnose(ADS.tooFast, { speed: this.speed }));
      },
      failed: (error) => {
        this.#failure = { error };
        this.#shutDown();
      },
    });
  }

  #dropped(reason: string): void {
    this.warn(diagnose(ADS.clientDropped, { reason }));
  }

  async #serve(socket: Socket): Promise<void> {
    const freePort = FIRST_CLIENT_PORT + (this.#accepted++ % FIRST_CLIENT_PORT);
    const connection = new Connection(socket, this.sim, this.symbols, freePort);
    this.#connections.add(connection);
    // A client may vanish at any time; that is no fault of the server's.
    socket.on('error', () => socket.destroy()).on('close', () => this.#connections.delete(connection));
    try {
      await connection.serve();
    } catch (error) {
      if (!socket.destroyed) this.#dropped((error as Error).message);
    }
    socket.setTimeout(LINGER, () => socket.destroy()).destroySoon();
  }
}
