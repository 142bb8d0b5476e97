import { Command, CommanderError } from 'commander';
import { InputError } from '../messages/message.js';
import { UsageError } from '../sim/arguments.js';
import { PlcFault } from '../st/runtime/faults.js';
import { EXIT, type Context, type Define, type Io } from './command.js';
import { describeFailure } from './failure.js';
import { MANIFEST } from './own-package.js';

const COMMANDS: Record<string, readonly [summary: string, load: () => Promise<{ define: Define }>]> = {
  run: ['run a scenario or an NC program, and print its timeline', () => import('./commands/run.js')],
  check: ['search for a timing or program that breaks the PLC logic', () => import('./commands/check.js')],
  compile: ['list the errors in a PLC project or in Structured Text', () => import('./commands/compile.js')],
  test: ["run a PLC project's TcUnit tests in virtual time", () => import('./commands/test.js')],
  stubs: ['write empty declarations for the libraries that are missing', () => import('./commands/stubs.js')],
  plot: ["write a program's contour as DXF or SVG", () => import('./commands/plot.js')],
  serve: ['run the machine in real time behind an ADS server', () => import('./commands/serve.js')],
  stream: ['send a program through the streaming interface', () => import('./commands/stream.js')],
  studio: ['edit and watch a run in the browser', () => import('./commands/studio.js')],
  learn: ['take the course in the terminal', () => import('./commands/learn.js')],
  init: ['write a starter project', () => import('./commands/init.js')],
};

/** The usual way to call a command. It ends the help, and follows a complaint about the arguments. */
const EXAMPLES: Partial<Record<string, string>> = {
  run: 'part.nc --plc Mill.tsproj --plc stubs.st',
  check: 'part.nc --plc Mill.tsproj --plc stubs.st',
  compile: 'Mill.tsproj stubs.st',
  test: 'Tests.plcproj --library Drives.plcproj',
  stubs: 'Mill.tsproj -o stubs.st',
  plot: 'part.nc -o part.svg --list Mill.tsproj',
};
const MORE_HELP = 'Add --help to see the usage.';

const TERMINAL: Io = {
  out: (text) => void process.stdout.write(text),
  err: (text) => void process.stderr.write(text),
  interactive: process.stderr.isTTY,
};

/** Runs the command line, and gives its exit status. */
export async function main(args: readonly string[], io: Io = TERMINAL): Promise<number> {
  const context: Context = { io, exitCode: EXIT.ok };
  const program = new Command('hlisim')
    .description(MANIFEST.description)
    .version(MANIFEST.version)
    .configureOutput({ writeOut: io.out, writeErr: io.err })
    .showHelpAfterError(MORE_HELP)
    .exitOverride();
  try {
    const called = args[0] === 'help' ? args[1] : args[0];
    for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
      const command = program.command(name).description(summary);
      if (name !== called) continue;
      (await load()).define(command, context);
      const example = EXAMPLES[name] && `Example: hlisim ${name} ${EXAMPLES[name]}`;
      if (example) command.addHelpText('after', `\n${example}`).showHelpAfterError(`${example}\n${MORE_HELP}`);
    }
    await program.parseAsync(args, { from: 'user' });
    return context.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    io.err(`${describeFailure(error)}\n`);
    if (error instanceof PlcFault) return EXIT.failed;
    return error instanceof InputError || error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}
