import { basename, dirname } from 'node:path';
import { Option, type Command } from 'commander';
import type { Lists, MachineConfig } from '../lists/model/config.js';
import { listsFromEntries } from '../lists/import/entries.js';
import { overlayLists } from '../lists/import/overlay.js';
import { CLI } from '../messages/cli.js';
import { diagnose, InputError, type Diagnostic, type Report } from '../messages/message.js';
import type { Dialect, ProgramResolver } from '../nc/host.js';
import { fileResolver } from '../node/file-resolver.js';
import { loadLists } from '../node/load-lists.js';
import { readText } from '../node/read-text.js';
import { builtInPlc } from '../sim/built-in-plc.js';
import { isModule } from '../sim/project.js';
import type { Scenario } from '../sim/scenario.js';
import { resolverOf } from '../sim/options.js';
import type { Simulation } from '../sim/simulation.js';
import type { SimOptions } from '../sim/types.js';
import { loadScenario } from './load-scenario.js';
import { isPlcFile, type PlcOptions } from './plc-options.js';
import { repeated } from './repeated.js';

/** The options that `addInputOptions` and `addPlcOptions` define. They count for more than what a scenario says. */
export interface InputOptions extends PlcOptions {
  readonly list?: readonly string[];
  readonly set?: readonly string[];
  readonly dialect?: Dialect;
  readonly approximate?: boolean;
  readonly factory?: boolean;
}

/** Adds --list, --set, --dialect, --approximate and --factory to a command. */
export function addInputOptions(command: Command): Command {
  return command
    .option('--list <file>', 'a parameter list of any kind, a .tsproj or a TwinCAT export; repeatable', repeated)
    .option('--set <entry>', "a list entry, such as 'm_synch[25] MOS'; repeatable", repeated)
    .addOption(new Option('--dialect <name>', 'iso reads ordinary CAM output (default: isg)').choices(['isg', 'iso']))
    .option('--approximate', 'go on past NC commands that only change the geometry, such as #TRAFO ON')
    .option('--factory', "start from Beckhoff's default lists, not from those of hlisim's machine");
}

/**
 * The scenario in a module, or one that runs a bare NC program with the built-in PLC or that of --plc; its
 * `logic` starts the program.
 * `report` gets the warnings of the compiler and of finding the lists. Those about entries come later, in `sim.messages`.
 */
export async function loadInput(path: string, options: InputOptions, report: Report): Promise<Scenario> {
  const scenario = isModule(path) ? await loadScenario(path) : bareProgram(path, options.plc === undefined);
  return withOptions(scenario, options, report, dirname(path));
}

/** The scenario with the PLC and the machine that the options describe. Programs that it lacks are found in `folder`. */
export async function withOptions(
  scenario: Scenario,
  options: InputOptions,
  report: Report,
  folder = '.',
): Promise<Scenario> {
  const base = await withPlcOptions(scenario, options, report);
  return { ...base, ...loadMachine(options, report, folder, base) };
}

/** The scenario with the PLC that the options describe, and that project's machine. */
export async function withPlcOptions(scenario: Scenario, options: PlcOptions, report: Report): Promise<Scenario> {
  const { plc, library, skip, force } = options;
  const hasPlcOption = [plc, library, skip, force].some((option) => option !== undefined);
  const base = hasPlcOption ? (await import('./with-plc.js')).withPlc(scenario, options, report) : scenario;
  base.plc?.warnings.forEach((warning) => report(warning));
  return base;
}

/** The machine that the options describe, over `base`. Programs that `base` lacks are found in `folder` and on the lists' paths. */
export function loadMachine(options: InputOptions, report: Report, folder = '.', base: SimOptions = {}): SimOptions {
  const { list, set } = options;
  const layers = [...(list ? [loadLists(list, report)] : []), ...(set ? [listsFromEntries(set)] : [])];
  const lists = layers.reduce<Lists | undefined>(overlayLists, base.lists);
  const given = resolverOf(base.programs);
  let onDisk: ProgramResolver | undefined;
  return {
    lists,
    programs: (name, kind) => given(name, kind) ?? (onDisk ??= fileResolver({ folders: [folder], lists }))(name, kind),
    dialect: options.dialect ?? base.dialect,
    approximate: options.approximate ?? base.approximate,
    factory: options.factory ?? base.factory,
  };
}

/** A message about the opened program names it as the user did, so that a terminal can link to it. */
export function withPath(message: Diagnostic, path: string): Diagnostic {
  return message.file === basename(path) ? { ...message, file: path } : message;
}

/** The name that starts a file. Under that of the streaming program, the channel would wait for a stream instead. */
export function nameToStart(path: string, { channels }: MachineConfig): string {
  const name = basename(path);
  return name.toLowerCase() === channels[0].programs.streaming?.toLowerCase() ? `./${name}` : name;
}

function bareProgram(path: string, withBuiltInPlc: boolean): Scenario {
  const text = readText(path);
  if (isPlcFile(path)) throw new InputError({ ...diagnose(CLI.notAProgram, { path }), file: path });
  const title = basename(path);
  return {
    title,
    programs: (name) => (name === title || name === `./${title}` ? text : undefined),
    logic(sim) {
      if (withBuiltInPlc) builtInPlc(sim);
      sim.hmi().start(nameToStart(path, (sim as Simulation).machine.config));
    },
  };
}
