import { error, warning } from './message.js';

/** Messages of the studio. Our own IDs are 904800 to 904899. */
export const STUDIO = {
  notBuilt: error(904800, "the studio's page is missing from {folder}", 'Run `npm run build` in the hlisim package.'),
  cannotListen: error(
    904801,
    'cannot listen on 127.0.0.1:{port}: {cause}',
    'Stop what is using the port, or name another with --port; 0 picks a free one.',
  ),
  syntax: error(904810, '{cause}', 'Correct the TypeScript at this place.'),
  thrown: error(
    904811,
    '{cause}',
    'The code threw this exception. Correct it, or go back in time to see what led to it.',
  ),
  unknownImport: error(
    904812,
    "'{name}' cannot be imported in the studio",
    'A scenario may import {provided} and the files beside it. Give lists on the command line, with --list.',
  ),
  missingImport: error(
    904813,
    "'{name}' is not part of the opened project",
    'Import it in the file on disk, then reload the page.',
  ),
  noScenario: error(904814, 'this file is not a scenario', 'End it with `export default defineScenario(...)`.'),
  refusedInput: error(904815, '{cause}', 'The input was ignored, and the machine continues.'),
  stopped: error(
    904816,
    'the code was stopped before it returned',
    'Look for a loop that never ends. A task must return in every scan: wait with a timer, not with a loop.',
  ),
  notExported: error(
    904818,
    "'{module}' does not export {name}",
    'Correct its spelling, or import it from another module.',
  ),
  mishap: error(904819, '{cause}', "The lesson's machine stops here. Go back in time to see what led to it."),
  unknownName: error(904825, '{cause}', 'Correct its spelling, declare it, or import it.'),
  projectNotOpened: error(
    904826,
    'the PLC project {path} has not been opened with this scenario',
    "Write its path as plain text, as in loadProject('plc/Mill.tsproj'), in the file on disk, then open that again.",
  ),
  notKept: warning(
    904827,
    'the browser forgets the files from your disk when the page is reloaded',
    'Open them again with the File menu. Your edits are kept.',
  ),
  goalMissed: warning(
    904820,
    'the run has stopped before {goal}',
    'It may have happened earlier. Restart, or go back in time.',
  ),
  linkTooLong: error(
    904821,
    'the scenario is too large for a link: {length} characters, and the limit is {limit}',
    'Download the files, and send those.',
  ),
  linkDamaged: error(
    904822,
    'the link cannot be read',
    'It may have been cut off. Ask for it again, and copy it whole.',
  ),
  linkVersion: error(904823, 'the link has version {version} of the format', 'Open it in a newer hlisim.'),
  nothingToOpen: error(
    904824,
    'there is nothing to open in {names}',
    'Choose a scenario (.ts), an NC program, .st files, or the folder of a TwinCAT project.',
  ),
  badPlcOption: error(
    904828,
    'this line is not an option',
    'Write --skip OBJECT or --force NAME=VALUE. A comment starts with #.',
  ),
  workerFailed: error(904817, 'the emulator has failed: {cause}', 'Restart it. Your edits are kept.'),
};
