import type { Reply, Request } from '../engine/protocol.js';

const TICK_MS = 500;
/** Ticks are counted, not time, so that a page that was itself held up does not blame the worker. */
const SILENT_TICKS = 5;

/** The part of a `Worker` that is used. */
export type Port = Pick<Worker, 'postMessage' | 'terminate' | 'onmessage' | 'onerror'>;

export interface Listener {
  reply(reply: Reply): void;
  /** The worker has fallen silent, or speaks again. */
  stuck(stuck: boolean): void;
  crashed(cause: string): void;
}

/** A worker that is started on demand, watched for silence, and can be stopped whatever it does. */
export class EngineLink {
  #worker: Port | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #silence = 0;

  constructor(
    private readonly spawn: () => Port,
    private readonly listener: Listener,
  ) {}

  get started(): boolean {
    return this.#worker !== undefined;
  }

  send(request: Request): void {
    (this.#worker ??= this.#start()).postMessage(request);
  }

  /** The next request gets a new worker. */
  stop(): void {
    clearInterval(this.#timer);
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#silence = 0;
  }

  #start(): Port {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      // Silence counts from the first sign of life: loading the script may take any time.
      if (this.#silence >= SILENT_TICKS) this.listener.stuck(false);
      this.#silence = 0;
      clearInterval(this.#timer);
      this.#timer = setInterval(() => ++this.#silence === SILENT_TICKS && this.listener.stuck(true), TICK_MS);
      this.listener.reply(data);
    };
    worker.onerror = ({ message }) => this.listener.crashed(message ?? 'its script could not be loaded');
    return worker;
  }
}
