import { Subject } from 'rxjs';
import type { LC_CONTROL_BOOL_UNIT } from '../../hli/index.js';
import type { Plc } from '../plc.js';
import { perArea, type Area } from './area.js';

/**
 * The `plc_reset` handshake of an area, shared by its blocks. A reset at standstill is over within one CNC cycle, so
 * only this handshake tells a slow PLC of it for certain.
 */
export class ResetWatch {
  /** Emits in every scan of a reset. */
  readonly resetting$ = new Subject<void>();
  /** Each must hold before the CNC is answered. */
  readonly conditions: (() => boolean)[] = [];
  readonly unit: LC_CONTROL_BOOL_UNIT;
  /** False if the user's code has enabled the unit, and so answers it. Decided in the first scan at the latest. */
  answers: boolean | undefined;

  constructor(plc: Plc, area: Area) {
    this.unit = 'bahn_lc_control' in area ? area.bahn_lc_control.plc_reset : area.ipo_lc_control.plc_reset;
    plc.task(() => this.#scan());
  }

  /** From the CNC's question until the reset is over. */
  get active(): boolean {
    return this.unit.command_r;
  }

  #scan(): void {
    const { unit } = this;
    if (this.answers === undefined) {
      this.answers = !unit.enable_w;
      unit.enable_w = true;
    }
    if (!unit.command_r) return;
    this.resetting$.next();
    if (this.answers && !unit.state_w && this.conditions.every((holds) => holds())) unit.state_w = true;
  }
}

export const resetWatchOf = perArea((plc, area) => new ResetWatch(plc, area));
