// The options that give a command a PLC in Structured Text. What reads and compiles it is loaded only when they are used.
import { InvalidArgumentError, type Command } from 'commander';
import { statOf } from '../node/find.js';
import { holdsCode, isDescription } from '../st/project/extensions.js';
import { repeated } from './repeated.js';

/** The options that `addPlcOptions` defines. */
export interface PlcOptions {
  readonly plc?: readonly string[];
  readonly library?: readonly string[];
  readonly skip?: readonly string[];
  /** Each as `NAME=VALUE`. */
  readonly force?: readonly string[];
}

/** Whether the name is that of a source file, or of another file of a TwinCAT project. */
export function isPlcFile(path: string): boolean {
  return holdsCode(path) || isDescription(path);
}

/** For a command that needs no NC program: a PLC project or a folder as its argument means --plc. */
export function withPlcArgument<O extends PlcOptions>(
  path: string | undefined,
  options: O,
): [path: string | undefined, options: O] {
  if (path === undefined || !(isPlcFile(path) || statOf(path)?.isDirectory())) return [path, options];
  return [undefined, { ...options, plc: [path, ...(options.plc ?? [])] }];
}

/** Adds --library and --skip, for a command that has the project as its argument. */
export function addCompileOptions(command: Command): Command {
  return command
    .option('--library <path>', 'the source of a library: a .plcproj, a folder or an .st file; repeatable', repeated)
    .option('--skip <object>', 'run this POU, method or action as empty, such as one in ladder; repeatable', repeated);
}

/** Adds --force. */
export function addForceOption(command: Command): Command {
  const checked = (text: string, earlier?: readonly string[]): string[] => {
    if (!/^\s*[^=\s][^=]*=/.test(text)) throw new InvalidArgumentError('It must be like GVL_IO.bDoorShut=TRUE.');
    return repeated(text, earlier);
  };
  return command.option('--force <name=value>', 'hold a variable of the PLC at a value; repeatable', checked);
}

/** Adds --plc, --library, --skip and --force. */
export function addPlcOptions(command: Command): Command {
  command.option('--plc <path>', 'the PLC: a .tsproj, a .plcproj, a folder or an .st file; repeatable', repeated);
  return addForceOption(addCompileOptions(command));
}
