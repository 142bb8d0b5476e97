import { basename, dirname } from 'node:path';
import { Option, type Command } from 'commander';
import type { Lists } from '../lists/config.js';
import { detectKind } from '../lists/detect.js';
import { EVERY_PATH_AXIS } from '../lists/layers.js';
import { forChannel, overlayLists } from '../lists/overlay.js';
import { parseEntry, shorten } from '../lists/text.js';
import { diagnose, InputError, type Report } from '../messages/message.js';
import { RUN } from '../messages/run.js';
import type { Dialect, ProgramResolver } from '../nc/host.js';
import { fileResolver } from '../node/file-resolver.js';
import { loadLists } from '../node/load-lists.js';
import { readText } from '../node/read-text.js';
import { builtInPlc } from '../sim/built-in-plc.js';
import type { Scenario } from '../sim/scenario.js';
import { resolverOf, type Simulation } from '../sim/simulation.js';
import type { SimOptions } from '../sim/types.js';
import { isModule, loadScenario } from './load-scenario.js';

/** The options that `addInputOptions` defines. They count for more than what a scenario says. */
export interface InputOptions {
  readonly list?: readonly string[];
  readonly set?: readonly string[];
  readonly dialect?: Dialect;
  readonly factory?: boolean;
}

/** `X:` in front of a key of the axis list. */
const AXIS_PREFIX = /^(\w+):\s*/;

/** Adds --list, --set, --dialect and --factory to a command. */
export function addInputOptions(command: Command): Command {
  const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
  return command
    .option('--list <file>', 'a parameter list of any kind, or a TwinCAT export; repeatable', collect)
    .option('--set <entry>', "a list entry, such as 'm_synch[25] MOS'; repeatable", collect)
    .addOption(new Option('--dialect <name>', 'iso reads ordinary CAM output (default: isg)').choices(['isg', 'iso']))
    .option('--factory', "start from the vendor's defaults, without the convenient presets");
}

/**
 * The scenario in a module, or one that runs a bare NC program with the built-in PLC; its `logic` starts the program.
 * `report` gets the warnings of finding the lists. Those about their entries come later, in `sim.messages`.
 */
export async function loadInput(path: string, options: InputOptions, report: Report): Promise<Scenario> {
  const scenario = isModule(path) ? await loadScenario(path) : bareProgram(path);
  return { ...scenario, ...loadMachine(options, report, dirname(path), scenario) };
}

/** The machine that the options describe, over `base`. Programs that `base` lacks are found in `folder` and on the lists' paths. */
export function loadMachine(options: InputOptions, report: Report, folder = '.', base: SimOptions = {}): SimOptions {
  const layers = [...(options.list ? [loadLists(options.list, report)] : []), ...(options.set ?? []).map(setting)];
  const lists = layers.reduce<Lists | undefined>(overlayLists, base.lists);
  const given = resolverOf(base.programs);
  let onDisk: ProgramResolver | undefined;
  return {
    lists,
    programs: (name, kind) => given(name, kind) ?? (onDisk ??= fileResolver({ folders: [folder], lists }))(name, kind),
    dialect: options.dialect ?? base.dialect,
    factory: options.factory ?? base.factory,
  };
}

function bareProgram(path: string): Scenario {
  const text = readText(path);
  const title = basename(path);
  const local = `./${title}`;
  return {
    title,
    programs: (name) => (name === title || name === local ? text : undefined),
    logic(sim) {
      builtInPlc(sim);
      // Under the name of the streaming program the channel would wait for a stream, and not read the file.
      const { streaming } = (sim as Simulation).machine.config.channels[0].programs;
      sim.hmi().start(title.toLowerCase() === streaming?.toLowerCase() ? local : title);
    },
  };
}

/** The list that one --set stands for. A key of no known kind goes to the channel list, which says what is wrong with it. */
function setting(argument: string, index: number): Lists {
  const [prefix = '', axis] = AXIS_PREFIX.exec(argument.trim()) ?? [];
  const list = { file: '--set', text: '\n'.repeat(index) + argument.trim().slice(prefix.length) };
  const entry = parseEntry(list.text.trim(), { file: list.file, line: 1 });
  if (!entry?.value) throw new InputError(diagnose(RUN.badSetting, { text: shorten(argument) }));
  const kind = axis ? 'axes' : (detectKind([entry]) ?? 'channel');
  if (kind === 'axes') return { axes: { [axis ?? EVERY_PATH_AXIS]: list } };
  return kind === 'startup' ? { startup: list } : forChannel(kind, 0, list);
}
