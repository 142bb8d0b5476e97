// The only place where the user's code runs. The page stops an endless loop by ending this worker.
import { Engine } from './engine.js';
import type { Reply, Request } from './protocol.js';

const HEARTBEAT_MS = 400;

const post = (reply: Reply): void => postMessage(reply);
const engine = new Engine(post, () => performance.now());
let timer: ReturnType<typeof setTimeout> | undefined;

function work(): void {
  const pause = engine.turn();
  if (pause !== undefined) timer = setTimeout(work, pause);
}

// Requests that have queued up, such as those of a dragged slider, are all taken before the next turn.
onmessage = ({ data }: MessageEvent<Request>) => {
  engine.handle(data);
  clearTimeout(timer);
  timer = setTimeout(work);
};

post({ kind: 'alive' });
setInterval(() => post({ kind: 'alive' }), HEARTBEAT_MS);
