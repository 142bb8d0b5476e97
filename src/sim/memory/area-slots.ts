// Gives each member of an area's structure its behaviour. A member is one of three things:
//
//   a signal      schema.ts has it, under the same path. It lives in the area's store.
//   derived       derived.ts has it. It is computed from the machine when it is read.
//   not modelled  It reads as 0, or as what the PLC has written. Commanding it gives a warning.
import { HLI_INTF } from '../../../hli/constants.js';
import { getOrCreate } from '../../../hli/get-or-create.js';
import type { IecValue } from '../../../hli/iec.js';
import { leavesOf, type Leaf, type Struct, type Writer } from '../../../hli/layout.js';
import { isSpare, structType, type DataType, type StructName, type StructType } from '../../../hli/memory/types.js';
import type { Store } from '../../../hli/store.js';
import { SlotTable, uniform, type Slot } from './window.js';

/** What the slots of an area work on. */
export interface Area {
  /** The platform has none. */
  readonly store?: Store;
  /** The PLC has commanded this unit, which is not modelled. */
  commanded(unit: string): void;
}

/** By path, with `[]` for the index of an array. The function gets that index. */
export type Derived<A> = Readonly<Record<string, (area: A, index: number) => IecValue>>;

/** The structures that a job's 40 bytes can hold: by their name in the schema, and with their values of `fkt_ctrl_r`. */
export const JOB_DATA: readonly { name: string; type: StructName; kinds: readonly number[] }[] = [
  { name: 'mh', type: 'HLI_M_H_PROZESS', kinds: [HLI_INTF.M_FKT, HLI_INTF.H_FKT] },
  { name: 's', type: 'HLI_S_PROZESS', kinds: [HLI_INTF.SPINDEL] },
  { name: 't', type: 'HLI_T_PROZESS', kinds: [HLI_INTF.TOOL] },
];

/** The real structure has this signal as two halves. ADS clients also get it whole, in eight spare bytes. */
export const WHOLE_DISTANCE = { path: 'bahn_state.dist_prog_start', host: 'bahn_state.block_dynamic_r.sgn32_free_2' };

/** Bytes that a PLC reads through a pointer to HLI_RUMPF_NC_PROG, the only kind of body that a message has here. */
export const ERROR_BODY = 'mc_error.satz_r.rumpf.maske.err_mask';

const SEMAPHORE = /^(command_)?semaphor_rw$/;
/** Members that a PLC writes to announce itself, or to answer. They command nothing. */
const ANNOUNCEMENT = /enable_w$|(request|state)_semaphor_rw$|^plc_present_w$|^nc_config\.|^head\.(?!error_filter)/;

/** What a member inherits from the structures around it. */
interface Context {
  readonly writer: Writer;
  /** The control unit that it belongs to, or else its part of the area. */
  readonly unit: string | undefined;
  /** The unit acts on its semaphore, so its other members command nothing by themselves. */
  readonly hasSemaphore: boolean;
}

/** The name says who writes a member. Without a suffix, that is whoever writes its structure. */
function writerOf(path: string, inherited: Writer): Writer {
  if (path === 'lc_error.satz_r' || path.endsWith('_w')) return 'PLC';
  if (path.endsWith('_rw')) return 'both';
  return /_r$|_state$|^tool_data$/.test(path) ? 'CNC' : inherited;
}

class SlotMaker<A extends Area> {
  readonly #signals: ReadonlyMap<string, readonly [Leaf, number]>;

  constructor(
    schema: Struct | undefined,
    private readonly derived: Derived<A>,
  ) {
    this.#signals = new Map((schema ? leavesOf(schema) : []).map((leaf, address) => [leaf.path, [leaf, address]]));
  }

  members({ fields }: StructType, path: string, at: number, outer: Context): Slot<A>[] {
    const hasSemaphore = fields.some(({ name }) => SEMAPHORE.test(name));
    const isUnit = hasSemaphore || fields.some(({ name }) => name === 'enable_w');
    const context = isUnit ? { ...outer, unit: path, hasSemaphore } : outer;
    return fields.flatMap(({ name, type, at: offset }) => {
      const own = path ? `${path}.${name}` : name;
      if (own === WHOLE_DISTANCE.host) return this.#signal(WHOLE_DISTANCE.path, at + offset, 8) ?? [];
      if (isSpare(name) && type.kind !== 'struct') return [];
      if (name === 'attribut_r') return this.#job(own, at + offset, type.size);
      if (own === ERROR_BODY) return this.members(structType('HLI_RUMPF_NC_PROG'), own, at + offset, context);
      const writer = writerOf(own, context.writer);
      return this.#slots(type, own, at + offset, { ...context, writer, unit: context.unit ?? own });
    });
  }

  #slots(type: DataType, path: string, at: number, context: Context): Slot<A>[] {
    if (type.kind === 'struct') return this.members(type, path, at, context);
    if (type.kind === 'array' && type.element.kind === 'struct') {
      const { element, length } = type;
      return Array.from({ length }, (_, i) =>
        this.#slots(element, `${path}[${i}]`, at + i * element.size, context),
      ).flat();
    }
    const { size } = type;
    const place = { path, at, size, type: type.kind === 'scalar' ? type.elementary : ('BYTES' as const) };
    return [this.#signal(path, at, size) ?? this.#derived(place) ?? notModelled(place, context)];
  }

  #signal(path: string, at: number, size: number): Slot<A> | undefined {
    // A job's `zeit` is `time` in the schema.
    const signal = this.#signals.get(path.replace(/\.zeit$/, '.time'));
    if (!signal) return undefined;
    const [{ member }, address] = signal;
    const { type, writer } = member;
    const get: Slot<A>['get'] =
      type === 'STRING' ? ({ store }) => store!.read(address) : ({ store }) => store!.cells[address];
    return { path, at, size, type, writer, get, set: ({ store }, value) => store!.write(address, value) };
  }

  #derived(place: Place): Slot<A> | undefined {
    const [index = '[0]'] = /\[\d+\]/.exec(place.path) ?? [];
    const derive = this.derived[place.path.replace(index, '[]')];
    const i = Number(index.slice(1, -1));
    return derive && { ...place, writer: 'CNC', get: (area) => derive(area, i), set: undefined };
  }

  #job(path: string, at: number, size: number): Slot<A> {
    const [, kind] = this.#signals.get(path.replace('attribut_r', 'fkt_ctrl_r'))!;
    const byKind: Slot<A>[][] = [];
    for (const { name, type, kinds } of JOB_DATA) {
      const slots = this.members(structType(type), `${path}.${name}`, at, { ...OUTERMOST, writer: 'CNC' });
      for (const each of kinds) byKind[each] = slots.filter(({ get }) => get).map(uniform);
    }
    const none: Slot<A>[] = [];
    const contents = ({ store }: A): Slot<A>[] => byKind[store!.cells[kind]] ?? none;
    return { path, at, size, type: 'BYTES', writer: 'CNC', get: undefined, set: undefined, contents };
  }
}

type Place = Pick<Slot, 'path' | 'at' | 'size' | 'type'>;

const OUTERMOST: Context = { writer: 'both', unit: undefined, hasSemaphore: false };

function notModelled(place: Place, { writer, unit, hasSemaphore }: Context): Slot<Area> {
  const isSemaphore = SEMAPHORE.test(place.path.split('.').at(-1)!);
  const commands = writer !== 'CNC' && !ANNOUNCEMENT.test(place.path) && (isSemaphore || !hasSemaphore);
  return {
    ...place,
    writer,
    // The command is taken at once, so that a PLC which waits for its semaphore goes on.
    get: isSemaphore ? () => false : undefined,
    set: commands ? (area, value) => void (value && area.commanded(unit!)) : undefined,
  };
}

const tables = new Map<StructName, SlotTable<never>>();

/** The slots of a channel, an axis or the platform. They are made once for each structure. */
export function areaSlots<A extends Area>(
  name: StructName,
  schema: Struct | undefined,
  derived: Derived<A>,
): SlotTable<A> {
  const type = structType(name);
  const create = (): SlotTable<A> =>
    new SlotTable(type.size, new SlotMaker(schema, derived).members(type, '', 0, OUTERMOST));
  return getOrCreate(tables, name, create) as SlotTable<A>;
}
