import { CLI } from '../messages/cli.js';
import { diagnose, formatDiagnostic } from '../messages/message.js';
import { EXIT } from './command.js';
import { causeOf } from './failure.js';
import { main } from './main.js';

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
// A user's promises and real timers throw where no command can catch it. The first says enough.
process
  .on('uncaughtException', () => {})
  .once('uncaughtException', (error) => {
    process.stderr.write(`${formatDiagnostic(diagnose(CLI.strayException, { cause: causeOf(error) }))}\n`);
    void exit(EXIT.failed);
  });

/** Ends once all output is out. A timer or socket that a user's file has left open would keep the process alive. */
async function exit(status: number): Promise<void> {
  process.exitCode ||= status;
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  // Node reports a rejected promise only after the pending callbacks.
  setImmediate(() => process.exit());
}

void main(process.argv.slice(2)).then(exit);
