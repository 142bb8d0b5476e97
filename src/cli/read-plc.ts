import { diagnose, InputError, type Report } from '../messages/message.js';
import { PROJECT } from '../messages/project.js';
import { readProjectFiles } from '../node/project-files.js';
import type { PlcTexts } from '../sim/project.js';
import { partsOf, type ProjectParts } from '../sim/twincat-project.js';
import type { PlcOptions } from './plc-options.js';

/** The texts that the options name. */
export function readSources({ plc = [], library = [], skip = [] }: PlcOptions): PlcTexts {
  return { files: readProjectFiles(plc), libraries: library.map((path) => readProjectFiles([path])), skip };
}

/** The same, with the machine of a `.tsproj`. `report` hears of its lists that are left out. */
export function readPlc(options: PlcOptions, report: Report): PlcTexts & Pick<ProjectParts, 'lists'> {
  const sources = readSources(options);
  const { hasPlc, lists } = partsOf(sources.files, report);
  if (!hasPlc) throw new InputError({ ...diagnose(PROJECT.noPlc, {}), file: options.plc?.[0] });
  return { ...sources, lists };
}
