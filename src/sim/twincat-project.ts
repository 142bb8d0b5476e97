// What the files of a TwinCAT project hold for a simulation. It needs neither a disk nor the compiler.
import { fileSetOf, type Files } from '../files/file-set.js';
import { readLists } from '../lists/import/read-lists.js';
import type { Lists } from '../lists/model/config.js';
import { diagnose, type Report } from '../messages/message.js';
import { PROJECT } from '../messages/project.js';
import { holdsCode, isPlcproj } from '../st/project/extensions.js';
import { outlineOf } from '../st/project/outline.js';

export interface ProjectParts {
  /** Whether there is anything to give to `compile`, which takes all of the files. */
  readonly hasPlc: boolean;
  /** The machine, if a `.tsproj` with a CNC is among the files. */
  readonly lists?: Lists;
  /** That `.tsproj`. Relative program paths start at its folder. */
  readonly system?: string;
}

/** `report` hears of the lists and the I/O that are left out. Throws an `InputError` for a damaged project file. */
export function partsOf(files: Files, report: Report): ProjectParts {
  const { system } = outlineOf(files);
  const hasPlc = Object.keys(files).some((path) => holdsCode(path) || isPlcproj(path));
  if (hasPlc && system?.io) report(diagnose(PROJECT.ioNotModelled, {}, system.io));
  if (!system?.hasCnc) return { hasPlc };
  return { hasPlc, lists: readLists([system.file], fileSetOf(files), report), system: system.file };
}
