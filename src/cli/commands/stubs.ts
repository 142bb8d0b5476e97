import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Files } from '../../files/file-set.js';
import { beside, stemOf } from '../../files/paths.js';
import { diagnose, InputError } from '../../messages/message.js';
import { PROJECT } from '../../messages/project.js';
import { findFile } from '../../node/find.js';
import { readText } from '../../node/read-text.js';
import { isPlainText } from '../../st/project/extensions.js';
import { outlineOf } from '../../st/project/outline.js';
import type { Stub } from '../../st/stubs/stub.js';
import { Tmc } from '../../st/stubs/tmc.js';
import { writeStubs } from '../../st/stubs/write-stubs.js';
import { counted } from '../../trace/text/text.js';
import type { Define } from '../command.js';
import { listFaults } from '../list-faults.js';
import { addCompileOptions, type PlcOptions } from '../plc-options.js';
import { readSources } from '../read-plc.js';
import { writeNew, writing } from '../writing.js';

interface Settings extends PlcOptions {
  readonly output?: string;
  readonly overwrite?: boolean;
  readonly tmc?: string;
  readonly all?: boolean;
}

const MOST_NAMES = 40;

export const define: Define = (command, { io }) => {
  addCompileOptions(command.argument('<path...>', 'a .tsproj, a .plcproj, a folder or source files'))
    .option('-o, --output <file>', 'the .st file to write (default: standard output)')
    .option('--overwrite', 'replace that file if it exists')
    .option('--tmc <file>', 'take the declarations from this .tmc file (default: the one beside the .plcproj)')
    .option('--all', 'also write stubs for code that no task reaches')
    .action((paths: string[], settings: Settings) => {
      const { output, overwrite, all } = settings;
      if (output !== undefined && !isPlainText(output)) command.error('error: the name after -o must end in .st');
      const { files: given, ...options } = readSources({ ...settings, plc: paths });
      // Earlier stubs may lie in the project's folder.
      const files = Object.fromEntries(
        Object.entries(given).filter(([path]) => resolve(path) !== resolve(output ?? '')),
      );
      const described = settings.tmc ?? tmcBeside(files);
      const tmc = described === undefined ? undefined : new Tmc(described, readText(described));
      const { text, stubs, errors } = writeStubs(files, { ...options, all, tmc, file: output ?? '(stubs).st' });

      if (output === undefined) io.out(text);
      else save(output, text, overwrite);
      const tell = output === undefined ? io.err : io.out;
      const verdict =
        errors.length > 0
          ? `The project still has the ${counted(errors.length, 'error')} above.`
          : 'The project compiles.';
      tell(`${listFaults(errors)}${summary(stubs, output)}\n${verdict}\n`);
    });
};

function save(file: string, text: string, overwrite = false): void {
  if (writeNew(file, text)) return;
  if (overwrite) writing(file, () => writeFileSync(file, text));
  else if (readText(file) !== text) throw new InputError({ ...diagnose(PROJECT.stubsExist, {}), file });
}

/** TwinCAT names it like the project. */
function tmcBeside(files: Files): string | undefined {
  const { application } = outlineOf(files);
  return (
    application &&
    findFile([stemOf(application.file), application.name].map((name) => beside(application.file, `${name}.tmc`)))
  );
}

/** A name that is only misspelt gets a stub too, so the names are shown. */
function summary(stubs: readonly Stub[], output: string | undefined): string {
  if (stubs.length === 0) return `The project needs no stubs${output === undefined ? '' : `, so ${output} has none`}.`;
  const names = stubs.map(({ name }) => name).sort((a, b) => a.localeCompare(b, 'en'));
  const shown = names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ', ...' : '');
  const usage =
    output === undefined
      ? ''
      : `\nAdd ${output} to the paths of compile and test, and --plc ${output} to the other commands.`;
  return `Wrote ${counted(stubs.length, 'stub')}${output === undefined ? '' : ` to ${output}`}: ${shown}${usage}`;
}
