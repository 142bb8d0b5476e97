// A scenario holds its programs and lists as strings. Here each gets a name, by which it is shown and edited.
import type { Files } from '../../files/file-set.js';
import type { Layers, Lists } from '../../lists/model/config.js';
import { extensionOf } from '../../files/paths.js';
import { byChannel, checkShape, layersOf, PER_CHANNEL, SHARED } from '../../lists/read/layers.js';
import { overlayLists } from '../../lists/import/overlay.js';
import type { ProgramResolver } from '../../nc/host.js';
import type { Project } from '../../sim/project.js';
import { mainProgramName, type Scenario } from '../../sim/scenario.js';
import { resolverOf } from '../../sim/options.js';
import { axisListName, axisOfList, holdsText, kindOfFile, listName, sourcesOf } from './file-names.js';
import { PLC_OPTIONS_FILE, readPlcOptions, writePlcOptions, type PlcOptions } from './plc-options.js';
import type { FileKind, SourceFile } from './protocol.js';

/** Files that hold several lists. */
const CONTAINERS = ['.tsproj', '.xti', '.xml'];

/** Names each axis list that is a plain string `axis-X.lis`. Stored edits rely on that name, and an overlay would give another. */
function withAxisFiles(lists: Lists = {}): Lists {
  checkShape(lists);
  const axes = Object.entries(lists.axes ?? {}).map(([axis, layers]) => {
    const named = layersOf(layers).map((list) =>
      typeof list === 'string' ? { file: axisListName(axis), text: list } : list,
    );
    return [axis, { layers: named }];
  });
  return { ...lists, axes: Object.fromEntries(axes) };
}

/** Lays the user's edits over a scenario's programs and lists, and notes what they were before. */
export class Documents {
  readonly #originals = new Map<string, SourceFile>();

  constructor(
    private readonly project: Project,
    private readonly edits: ReadonlyMap<string, string>,
  ) {}

  /** Grows when a scenario's own resolver supplies another program. */
  get files(): SourceFile[] {
    return [...this.#originals.values()];
  }

  applyTo(scenario: Scenario): Scenario {
    const { options = {} } = this.project;
    const program = [scenario.program]
      .flat()
      .map((text, channel) => (text === undefined ? text : this.#edited(mainProgramName(channel), 'program', text)));
    return {
      ...scenario,
      ...options,
      program: Array.isArray(scenario.program) ? program : program[0],
      programs: this.#programs(scenario),
      lists: this.#lists(overlayLists(withAxisFiles(scenario.lists), options.lists ?? {})),
    };
  }

  /** The files of a PLC project with their edits. */
  structuredText(files: Files): Files {
    const known = new Set(sourcesOf(this.project).map(({ name }) => name));
    // The page already has the project's files. Only texts that stand in the scenario's code have to be sent to it.
    const edited = (name: string, text: string): string =>
      known.has(name) || !holdsText(name) || typeof text !== 'string'
        ? (this.edits.get(name) ?? text)
        : this.#edited(name, 'st', text);
    return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, edited(name, text)]));
  }

  /** Undefined for a project that was opened with neither --plc nor --force. */
  plcOptions(): PlcOptions | undefined {
    const { plc, force } = this.project;
    return (plc ?? force) && readPlcOptions(this.#edited(PLC_OPTIONS_FILE, 'list', writePlcOptions(this.project)));
  }

  #edited(name: string, kind: FileKind, text: string, label?: string): string {
    this.#originals.set(name, { name, kind, text, label });
    return this.edits.get(name) ?? text;
  }

  #programs({ programs = {} }: Scenario): ProgramResolver {
    const given = new Map(this.project.programs?.map(({ name, text }) => [name, text]));
    const own = resolverOf(programs);
    const resolve: ProgramResolver = (name, kind) => {
      const text = own(name, kind) ?? given.get(name);
      if (text !== undefined) return this.#edited(name, 'program', text);
      return kindOfFile(name) === 'program' ? this.edits.get(name) : undefined;
    };
    for (const name of [...given.keys(), ...Object.keys(programs)]) resolve(name, 'main');
    return resolve;
  }

  #lists(lists: Lists): Lists {
    const taken = new Set<string>();
    // An edit under the usual name adds a list that the scenario does not have.
    const named = (layers: Layers | undefined, usual: string): Layers => {
      const found = layersOf(layers);
      const added = this.edits.has(usual) && !taken.has(usual) && !found.some((list) => typeof list === 'string');
      const own = found.map((list) => {
        const { file: wanted, text } = typeof list === 'string' ? { file: usual, text: list } : list;
        let file = wanted;
        for (let n = 2; taken.has(file); n++) file = `${wanted} (${n})`;
        taken.add(file);
        const label = CONTAINERS.includes(extensionOf(wanted)) ? usual : undefined;
        return { ...(typeof list !== 'string' && list), file, text: this.#edited(file, 'list', text, label) };
      });
      return { layers: added && !taken.has(usual) ? [...own, { file: usual, text: this.edits.get(usual)! }] : own };
    };
    const perChannel = PER_CHANNEL.map((kind) => {
      const all = byChannel(lists[kind]);
      // The channel list is always on offer: most experiments start with an `m_synch` entry.
      const first = all[0] ?? (kind === 'channel' ? '' : undefined);
      return [kind, [first, ...all.slice(1)].map((layers, channel) => named(layers, listName(kind, channel)))];
    });
    const axes = new Map<string, Layers | undefined>(Object.entries(lists.axes ?? {}));
    for (const axis of [...this.edits.keys()].map(axisOfList)) if (axis && !axes.has(axis)) axes.set(axis, undefined);
    return Object.fromEntries([
      ...perChannel,
      ...SHARED.map((kind) => [kind, named(lists[kind], listName(kind))]),
      ['axes', Object.fromEntries([...axes].map(([axis, layers]) => [axis, named(layers, axisListName(axis))]))],
    ]) as Lists;
  }
}
