// The online view of a file of Structured Text: the values that its variables hold now, and what has run.
import type { IecValue } from '../../../hli/iec.js';
import type { SimulatedPlc } from '../../sim/plc.js';
import type { Simulation } from '../../sim/simulation.js';
import { windowOf } from '../../sim/windows.js';
import type { Composite } from '../../st/analysis/model.js';
import { PlaceReader } from '../../st/assist/online.js';
import { outlineOf } from '../../st/assist/outline.js';
import { literalOf } from '../../st/explain/wording.js';
import { instancesOf, variablesAt, type Located } from '../../st/runtime/variables.js';
import { cellAt } from './cell.js';

/** The file of Structured Text whose values a frame carries. */
export interface OnlineChoice {
  readonly file: string;
  /** For a function block, by its name: the path of the instance to show. Default: the first. */
  readonly instances: Readonly<Record<string, string>>;
}

export interface OnlineValue {
  /** Where it is shown: just behind the variable's name. */
  readonly line: number;
  readonly column: number;
  /** The name of the signal: of the variable, or of what it is reached as through a pointer. */
  readonly path: string;
  readonly type: string;
  /** As a literal. */
  readonly shown: string;
  /** Undefined if it is no signal, such as a pointer or a variable on the heap. */
  readonly value?: IecValue;
  readonly forced: boolean;
  readonly writable: boolean;
}

export interface Online {
  readonly file: string;
  readonly values: readonly OnlineValue[];
  /** The lines whose statements have run in the latest scan of their task, and those whose statements have not. */
  readonly ran: readonly number[];
  readonly idle: readonly number[];
  /** The function blocks of the file, each with the paths of its instances. */
  readonly blocks: readonly { readonly name: string; readonly instances: readonly string[]; readonly shown: string }[];
}

type Identity = Pick<OnlineValue, 'path' | 'value' | 'forced' | 'writable'>;

const MOST_INSTANCES = 500;
const instancePaths = new WeakMap<Composite, string[]>();

/** The member of the HLI that lies at an address, if that is a signal. */
function memberAt(
  { machine }: Simulation,
  { running }: SimulatedPlc,
  { address, type }: Located,
): Identity | undefined {
  const accessed = running.current.windowAt(address, type.size);
  if (!accessed) return undefined;
  for (const store of machine.image.areas) {
    const name = store.prefix.slice(0, -1);
    const window = windowOf(machine, name);
    if (window !== accessed) continue;
    const [slot] = window.slotsIn(address - running.addressOf(name), type.size);
    const leaf = store.leaves.findIndex(({ path }) => path === slot?.path.replace(/\.zeit$/, '.time'));
    if (leaf >= 0) return { ...cellAt(store, leaf), path: store.nameOf(leaf) };
  }
  return undefined;
}

function identify(sim: Simulation, plc: SimulatedPlc, located: Located, value: IecValue | bigint): Identity {
  const lookOnly = { path: located.path, forced: false, writable: false };
  if (located.type.kind === 'pointer' || located.type.kind === 'interface') return lookOnly;
  const member = located.indirect && memberAt(sim, plc, located);
  if (member) return member;
  const own = located.indirect ? variablesAt(plc.program.typed, located.address).at(-1) : located;
  if (own?.address !== located.address || own.type.name !== located.type.name) return lookOnly;
  const forced = sim.machine.image.tags.get(own.path)?.forced ?? false;
  // A global list is named after its file. If that is no ST name, as in `01-scan-cycle.lamp`, only `lamp` can be looked up.
  const path = own.path.replace(/^[^.]*[^\w.[\],][^.]*\./, '');
  return { path, value: typeof value === 'bigint' ? Number(value) : value, forced, writable: true };
}

function pathsOf({ program }: SimulatedPlc, block: Composite): string[] {
  const paths =
    instancePaths.get(block) ??
    instancesOf(program.typed, block)
      .slice(0, MOST_INSTANCES)
      .map(({ path }) => path);
  instancePaths.set(block, paths);
  return paths;
}

export function onlineOf(sim: Simulation, { file, instances: chosen }: OnlineChoice): Online {
  const plc = sim.st!;
  const { program, running } = plc;
  const { mentions, statements, temporaries } = outlineOf(program, file);
  const blocks = [...new Set(mentions.flatMap(({ owner }) => (owner?.kind === 'block' ? [owner] : [])))].map(
    (block) => {
      const instances = pathsOf(plc, block);
      return {
        name: block.name,
        instances,
        shown: instances.find((path) => path === chosen[block.name]) ?? instances[0],
      };
    },
  );
  const values = mentions.flatMap(({ line, column, place, owner }) => {
    const found = new PlaceReader(running, temporaries, blocks.find(({ name }) => name === owner?.name)?.shown).read(
      place,
    );
    if (!found) return [];
    const { located, value } = found;
    const identity = identify(sim, plc, located, value as IecValue);
    return [{ ...identity, line, column, type: located.type.name, shown: literalOf(value as IecValue, located.type) }];
  });
  const latest = new Set(running.tasks.flatMap(({ lastScan }) => lastScan || []));
  const ran = new Set(statements.flatMap(({ index, lines }) => (latest.has(running.probe()[index]) ? lines : [])));
  const idle = new Set(statements.flatMap(({ lines }) => lines).filter((line) => !ran.has(line)));
  return { file, values, ran: [...ran], idle: [...idle], blocks };
}

/** Gives a number that changes whenever a statement of the line runs. Throws if the line has none. */
export function runsOfLine({ st }: Simulation, file: string, line: number): () => number {
  const statements = st ? outlineOf(st.program, file).statements.filter(({ lines }) => lines.includes(line)) : [];
  if (statements.length === 0) throw new RangeError('there is no statement in this line that a task can reach');
  const ran = st!.running.probe();
  return () => statements.reduce((sum, { index }) => sum + ran[index], 0);
}
