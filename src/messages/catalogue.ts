import { ADS, SCENE, SEARCH } from './ads.js';
import { CHECK } from './check.js';
import { CLI } from './cli.js';
import { COURSE } from './course.js';
import { DECODER } from './decoder.js';
import { HLI } from './hli.js';
import { KERNEL } from './kernel.js';
import { LISTS } from './lists.js';
import { LOGIC } from './logic.js';
import type { Entry } from './message.js';
import { PATH } from './path.js';
import { PROJECT } from './project.js';
import { RUN } from './run.js';
import { ST_LIBRARIES, ST_TESTS } from './st-libraries.js';
import { ST_RUNTIME } from './st-runtime.js';
import { ST_SYNTAX } from './st-syntax.js';
import { ST } from './st.js';
import { STUDIO } from './studio.js';
import { OPERATOR, TC3_CNC_MESSAGES } from './tc3-cnc.js';

function entriesOf(...files: readonly Readonly<Record<string, Entry>>[]): readonly Entry[] {
  return files.flatMap((file) => Object.values(file));
}

/** Every message, by area. docs/reference/messages.md is made from it. Code that raises one imports only its own area's file. */
export const CATALOGUE: Readonly<Record<string, readonly Entry[]>> = {
  'Parameter lists and files': entriesOf(LISTS),
  'TwinCAT projects': entriesOf(PROJECT),
  'Structured Text': entriesOf(ST_SYNTAX, ST, ST_RUNTIME, ST_LIBRARIES, TC3_CNC_MESSAGES, OPERATOR),
  'Unit tests in Structured Text': entriesOf(ST_TESTS),
  'NC programs': entriesOf(DECODER),
  'Path preparation': entriesOf(PATH),
  'Channel, motion and handshakes': entriesOf(KERNEL, SEARCH, HLI),
  Scene: entriesOf(SCENE),
  'Rules for PLC logic': entriesOf(LOGIC, CHECK),
  'Command line': entriesOf(CLI, RUN, ADS, COURSE),
  Studio: entriesOf(STUDIO),
};
