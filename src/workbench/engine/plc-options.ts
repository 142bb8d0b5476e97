// --skip and --force as a text, so that they can be changed in the page, and are kept like any other edit.
import { diagnose, InputError } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import type { Project } from '../../sim/project.js';

export const PLC_OPTIONS_FILE = 'plc-options.txt';

export type PlcOptions = Record<'skip' | 'force', string[]>;

const HEAD = `# One option in each line, as on the command line:
#   --skip PRG_Door                runs an object as empty
#   --force GVL_IO.bPower=TRUE     holds a variable at a value
`;

/** The options that the project was opened with. */
export function writePlcOptions({ plc, force = [] }: Project): string {
  const lines = [...(plc?.skip ?? []).map((name) => `--skip ${name}`), ...force.map((text) => `--force ${text}`)];
  return HEAD + lines.map((line) => `${line}\n`).join('');
}

/** Throws an `InputError` at a line that is neither an option nor a comment. */
export function readPlcOptions(text: string): PlcOptions {
  const options: PlcOptions = { skip: [], force: [] };
  text.split('\n').forEach((line, i) => {
    const [, skip, force] = /^(?:--skip\s+(\S+)|--force\s+([^=]+=.*))$/.exec(line.trim()) ?? [];
    if (skip) options.skip.push(skip);
    else if (force) options.force.push(force);
    else if (!/^\s*(?:#|$)/.test(line))
      throw new InputError(diagnose(STUDIO.badPlcOption, {}, { file: PLC_OPTIONS_FILE, line: i + 1 }));
  });
  return options;
}
