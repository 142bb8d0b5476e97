import type { Signal, WritableSignal } from '../../hli/index.js';
import { refuse } from '../arguments.js';
import type { Plc } from '../plc.js';
import type { Time } from '../time.js';
import { deviceTags, Motion } from './motion.js';

interface ToolChangerOptions {
  /** The highest T number. Tool n is in pocket n, and pocket 0 is empty. Default 24. */
  readonly tools?: number;
  /** The magazine's turn by one pocket. Default 100 ms. */
  readonly pocketTime?: Time;
  /** The arm's swap. Default 800 ms. */
  readonly time?: Time;
}

/** A magazine that turns the shorter way to the selected tool, and an arm that swaps that tool into the spindle. */
export class ToolChanger {
  /** The tool to bring to the arm. */
  readonly select: WritableSignal<number>;
  /** Hold it TRUE for one swap, which begins once the selected tool is at the arm. A swap that has begun is finished. */
  readonly change: WritableSignal<boolean>;
  /** Fault: magazine and arm stay where they are. */
  readonly jammed: WritableSignal<boolean>;
  readonly #pocket: WritableSignal<number>;
  readonly #tool: WritableSignal<number>;
  readonly #swapping: WritableSignal<boolean>;
  readonly #changed: WritableSignal<boolean>;
  readonly #pockets: number;
  readonly #turn: Motion;
  readonly #swap: Motion;
  /** 1 or -1 while the magazine turns. */
  #direction = 0;

  constructor(sim: Plc, name: string, options: ToolChangerOptions = {}) {
    const tags = deviceTags('ToolChanger', sim, name, options, ['tools', 'pocketTime', 'time']);
    const { tools = 24, pocketTime = 100, time = 800 } = options;
    if (!Number.isInteger(tools) || tools < 1) refuse(`The tools of ${name}`, 'a whole number above 0', tools);
    this.#pockets = tools + 1;
    this.#turn = new Motion(sim, `${name}.turn`, pocketTime);
    this.#swap = new Motion(sim, `${name}.swap`, time);
    this.select = tags.int('select');
    this.#pocket = tags.int('pocket');
    this.change = tags.bool('change');
    this.#swapping = tags.bool('swapping');
    this.#changed = tags.bool('changed');
    this.#tool = tags.int('tool');
    this.jammed = tags.fault('jammed');
    tags.outputs(this.#pocket, this.#swapping, this.#changed, this.#tool);
    tags.follows(this.#pocket, this.select);
    tags.follows(this.#changed, this.change);
    sim.task(() => this.#scan());
  }

  /** The pocket that is at the arm, or was last. */
  get pocket(): Signal<number> {
    return this.#pocket;
  }

  /** The arm is in the working area. */
  get swapping(): Signal<boolean> {
    return this.#swapping;
  }

  /** The swap is over. It falls with `change`. */
  get changed(): Signal<boolean> {
    return this.#changed;
  }

  /** The tool in the spindle; 0 at first. */
  get tool(): Signal<number> {
    return this.#tool;
  }

  #scan(): void {
    const jammed = this.jammed.value;
    if (this.#swapping.value && this.#swap.advance(jammed)) {
      this.#swapping.put(false);
      this.#tool.put(this.#pocket.value);
    }
    if (this.#direction !== 0 && this.#turn.advance(jammed)) {
      this.#pocket.put((this.#pocket.value + this.#direction + this.#pockets) % this.#pockets);
      this.#direction = 0;
    }
    if (!this.change.value) this.#changed.put(false);
    if (!this.#swapping.value && this.#direction === 0) this.#beginNext();
  }

  #beginNext(): void {
    const selected = this.select.value;
    const pockets = this.#pockets;
    if (selected < 0 || selected >= pockets) refuse(this.select.name, `a tool from 0 to ${pockets - 1}`, selected);
    const ahead = (selected - this.#pocket.value + pockets) % pockets;
    if (ahead > 0) {
      this.#direction = ahead <= pockets / 2 ? 1 : -1;
      return this.#turn.start();
    }
    if (!this.change.value || this.#changed.value) return;
    if (this.#tool.value === selected) return this.#changed.put(true);
    this.#swapping.put(true);
    this.#swap.start();
  }
}
