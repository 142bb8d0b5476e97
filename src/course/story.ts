import type { IecValue } from '../../hli/iec.js';
import type { Signal } from '../../hli/signal.js';
import type { Cause } from '../sim/causes/cause.js';
import { writerOf } from '../sim/causes/writer.js';
import type { Simulation } from '../sim/simulation.js';
import { describeEvent } from '../trace/text/describe.js';
import { aligned, oneLine } from '../trace/text/text.js';

const LINES = 12;

interface Line {
  readonly time: number;
  readonly block: number;
  readonly text: string;
  /** The counter or the like that it is about. Of its changes in a row, only the last is kept. */
  readonly numeric?: string;
}

/**
 * The last things that happened, for a trainee: beside the CNC's events, every change that the PLC and the plant have
 * made, by the signal's name. The usual timeline leaves those out.
 */
export class Story {
  readonly #lines: Line[] = [];
  readonly #tagValues = new Map<Signal, IecValue>();
  #lastWrite: { readonly time: number; readonly writer: Cause } | undefined;

  constructor(private readonly sim: Simulation) {
    const { areas, tags } = sim.machine.image;
    sim.events$.subscribe((event) => {
      const text = describeEvent(event);
      if (text && event.kind !== 'waiting') this.#add(event.kind === 'output' ? `the CNC outputs ${text}` : text);
    });
    for (const store of areas) {
      store.listeners.push((address, value) => {
        this.#noteTags(tags.values());
        // The lesson registers the PLC, so that is no part of the trainee's story.
        if (value === store.read(address) || store.leaves[address].path === 'head.plc_present_w') return;
        const [writer] = writerOf(sim);
        if (store.leaves[address].member.writer === 'PLC') this.#lastWrite = writer && { time: sim.time, writer };
        this.#change(
          store.nameOf(address).replace('gpCh[0].', ''),
          value,
          writer?.place ? `  (line ${writer.place.line})` : '',
        );
      });
    }
    sim.observers.push(() => this.#noteTags(tags.values()));
  }

  /** The rung or the line whose answer or command the CNC has just taken, if there is one. */
  get lastWriter(): Cause[] {
    const write = this.#lastWrite;
    return write && this.sim.time - write.time <= this.sim.cycleTime ? [write.writer] : [];
  }

  /** A table for a fixed-width font; empty if nothing has happened. */
  format(): string {
    this.#noteTags(this.sim.machine.image.tags.values());
    if (this.#lines.length === 0) return '';
    const rows = this.#lines.map(({ time, block, text }) => [String(time), block > 0 ? `N${block}` : '', text]);
    return aligned([['ms', 'block', 'what happened'], ...rows], ['right', 'left', 'left']).join('\n');
  }

  #noteTags(tags: Iterable<Signal>): void {
    for (const tag of tags) {
      const [known, value] = [this.#tagValues.get(tag), tag.value];
      if (value === known) continue;
      this.#tagValues.set(tag, value);
      if (known !== undefined) this.#change(oneLine(tag.name), value);
    }
  }

  #change(name: string, value: IecValue, note = ''): void {
    if (typeof value === 'boolean') return this.#add(`${name} := ${value ? 'TRUE' : 'FALSE'}${note}`);
    if (this.#lines.at(-1)?.numeric === name) this.#lines.pop();
    this.#add(`${name} := ${oneLine(String(value))}${note}`, name);
  }

  #add(text: string, numeric?: string): void {
    const { time, hli } = this.sim;
    if (this.#lines.push({ time, block: hli.gpCh[0].bahn_state.block_nr_r, text, numeric }) > LINES)
      this.#lines.shift();
  }
}
