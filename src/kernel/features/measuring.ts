import { KERNEL } from '../../messages/kernel.js';
import { diagnose } from '../../messages/message.js';
import type { Origin, Probe, ProbeSignal, Vector } from '../../nc/block.js';
import type { SyncResult } from '../../nc/host.js';
import type { Axis } from '../base/axis.js';
import type { IndependentAxes } from './independent.js';
import { fromHliPosition } from '../base/units.js';
import type { Parts } from '../parts/parts.js';

/** The level to which the probing signal of a channel axis changes when the probe is hit. */
function hitLevel({ axes }: Parts, { fallingEdges }: ProbeSignal, axis: number): boolean {
  return !(fallingEdges[axis] ?? axes[axis].config.probeOnFallingEdge);
}

/** An axis whose probe is actuated now. A signal that nobody writes is no probe, though it reads FALSE. */
export function actuatedAxis(parts: Parts, signal: ProbeSignal): Axis | undefined {
  const index = signal.axes.find((i) => {
    const { controls } = parts.axes[i];
    const level = controls.values.probing_signal;
    return level === hitLevel(parts, signal, i) && (level || controls.served('probing_signal'));
  });
  return index === undefined ? undefined : parts.axes[index];
}

/** The measured position, if one of the axes has seen its probe in this cycle. */
export function latch(parts: Parts, signal: ProbeSignal): Vector | undefined {
  const { axes, position, reporter } = parts;
  if (!signal.axes.some((i) => axes[i].probeEdge === hitLevel(parts, signal, i))) return undefined;
  reporter.tell({ kind: 'probed' });
  return axes.map(({ controls }, i) =>
    controls.served('probing_position') ? fromHliPosition(controls.values.probing_position) : position[i],
  );
}

/** A measuring move: G100, G106, G310. */
export class Measuring {
  #probe: Probe | undefined;
  #latched: Vector | undefined;
  #result: SyncResult | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly independent: IndependentAxes,
  ) {}

  get active(): boolean {
    return this.#probe !== undefined;
  }

  get awaitsProbe(): boolean {
    return this.#probe !== undefined && !this.#latched;
  }

  /** The probe was hit, and the rest of the move is to be dropped. */
  get stopping(): boolean {
    return this.#latched !== undefined && this.#probe?.runOn === false;
  }

  begin(probe: Probe, origin: Origin): void {
    if (this.#probe) return;
    this.#probe = probe;
    this.#latched = undefined;
    const pressed = actuatedAxis(this.parts, probe);
    if (pressed) this.parts.reporter.fail(diagnose(KERNEL.probePressed, { name: pressed.config.name }, origin));
  }

  /** Before the path advances, so that the position is that of the cycle in which the PLC saw the probe. Says whether it did. */
  watch(): boolean {
    if (!this.#probe || this.#latched) return false;
    this.#latched = latch(this.parts, this.#probe);
    return this.#latched !== undefined;
  }

  /** The move has ended: by itself, at the probe, or by delete distance to go. */
  end(origin: Origin, deleted: boolean): void {
    const { needsSignal, needsSignalByCommand } = this.#probe ?? {};
    const { reporter, technology } = this.parts;
    if (!this.#latched && needsSignal && !deleted && !technology.mode.locked)
      reporter.fail(diagnose(KERNEL.noProbeSignal, {}, origin));
    if (!this.#latched && needsSignalByCommand && deleted)
      reporter.report(diagnose(KERNEL.signalCheckOverruled, {}, origin));
    // The position is taken now: the path may go back, or be cut short, before the decoder hears of it.
    this.#result = { position: this.independent.destination(), measurement: { latched: this.#latched } };
    this.#probe = this.#latched = undefined;
  }

  /** The outcome of the last measurement, once. */
  takeResult(): SyncResult | undefined {
    const result = this.#result;
    this.#result = undefined;
    return result;
  }
}
