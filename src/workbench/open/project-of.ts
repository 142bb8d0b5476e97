// Makes a project of the texts of some files, as `hlisim studio` does of its arguments.
import { fileSetOf, type Files } from '../../files/file-set.js';
import { extensionOf, nameOf } from '../../files/paths.js';
import { overlayLists } from '../../lists/import/overlay.js';
import { readLists } from '../../lists/import/read-lists.js';
import { diagnose, InputError, type Diagnostic } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import {
  aroundPlc,
  bringsPlc,
  EMPTY_SCENARIO,
  isModule,
  OPENED,
  withImports,
  type Project,
  type TextFile,
} from '../../sim/project.js';
import { partsOf } from '../../sim/twincat-project.js';
import { projectFilesAmong } from '../../st/project/extensions.js';
import { loadableAmong } from './loadable.js';

/** In a folder, only these count as NC programs. A file that is chosen by itself may have any ending. */
const PROGRAM_EXTENSIONS = ['.nc', '.cnc', '.ngc', '.tap', '.gcode', '.sub', '.cyc', '.ecy', '.mpf', '.spf'];
const NOT_THE_USERS = /(?:^|\/)(?:node_modules|dist|vendor|_Boot|_CompileInfo|_Libraries|\.[^/]+)\//i;
const SCENARIO = /\bexport\s+default\s+(?:defineScenario\b|\{[^]*\btitle\s*:)/;

/** Which of a folder's files `projectOf` can use. */
export function worthReading(all: readonly string[]): string[] {
  const paths = all.filter((path) => !NOT_THE_USERS.test(path));
  const others = paths.filter((path) => isModule(path) || ['.lis', ...PROGRAM_EXTENSIONS].includes(extensionOf(path)));
  return [...projectFilesAmong(paths), ...others];
}

/** Those nearest to the top first, and of these one that is called main. */
function inOrder(paths: readonly string[]): string[] {
  const rank = (path: string): number => 2 * path.split('/').length - Number(/^main\./i.test(nameOf(path)));
  return paths.toSorted((a, b) => rank(a) - rank(b) || a.localeCompare(b));
}

/** `folder` is the name of the folder that the files are from. Throws an `InputError` if they hold nothing to run. */
export function projectOf(files: Files, folder?: string): Project {
  const paths = inOrder(Object.keys(files));
  const fileAt = (path: string, name = path): TextFile => ({ name, text: files[path] });
  const warnings: Diagnostic[] = [];
  const report = (warning: Diagnostic): void => void warnings.push(warning);

  const scenario = paths.find((path) => isModule(path) && SCENARIO.test(files[path]));
  const plcPaths = projectFilesAmong(paths);
  const listPaths = paths.filter((path) => ['.lis', '.xml'].includes(extensionOf(path)));
  const programs = paths
    .filter(
      (path) =>
        !isModule(path) && extensionOf(path) !== '.json' && !plcPaths.includes(path) && !listPaths.includes(path),
    )
    .map((path) => fileAt(path, nameOf(path)))
    .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
  const plcFiles = Object.fromEntries(plcPaths.map((path) => [path, files[path]]));
  const { hasPlc, lists: own } = partsOf(plcFiles, report);
  const given = readLists(listPaths, fileSetOf(files), report);

  const title = folder ?? scenario ?? (hasPlc ? plcPaths[0] : programs[0]?.name);
  if (!scenario && !hasPlc && programs.length === 0)
    throw new InputError(diagnose(STUDIO.nothingToOpen, { names: folder ?? paths.slice(0, 3).join(', ') }));
  const project = { id: OPENED + title, title, programs, warnings, options: { lists: overlayLists(own, given) } };
  const plc = hasPlc ? { files: plcFiles, libraries: [], skip: [] } : undefined;
  if (!scenario)
    return plc ? aroundPlc({ ...project, plc }) : { ...project, modules: [EMPTY_SCENARIO], start: programs[0].name };
  const modules = withImports(fileAt(scenario), (name) => (Object.hasOwn(files, name) ? files[name] : undefined));
  // A scenario that sets its own `plc` also decides on the machine.
  if (!modules.some(({ text }) => bringsPlc(text))) return { ...project, modules, plc };
  return { ...project, modules, loadable: loadableAmong(files, modules), options: { lists: given } };
}
