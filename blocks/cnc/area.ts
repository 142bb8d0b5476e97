import type { HliAxis, HliChannel } from '../../hli/index.js';
import { checkPlc, refuse } from '../arguments.js';
import type { Plc } from '../plc.js';
import { Tags } from '../tags.js';

/** A channel or an axis: `sim.hli.gpCh[i]` or `sim.hli.gpAx[i]`. */
export type Area = HliChannel | HliAxis;

const AREAS = {
  area: { member: 'techno_unit_std_sync', words: 'a channel or an axis, such as sim.hli.gpCh[0]' },
  channel: { member: 'bahn_state', words: 'a channel, such as sim.hli.gpCh[0]' },
  axis: { member: 'lr_state', words: 'an axis, such as sim.hli.gpAx[3]' },
};

/** Checks the two arguments that every CNC block starts with, and tells the CNC that a PLC serves the area. */
export function serveArea(plc: Plc, area: Area, user: string, kind: keyof typeof AREAS = 'area'): void {
  checkPlc(plc, user);
  const { member, words } = AREAS[kind];
  if (!(member in Object(area))) refuse(`The second argument of ${user}`, words, area);
  area.head.plc_present_w = true;
}

/** Names what belongs to an area: `M8` on the first channel, else such as `ch1.M8` or `ax3.M8`. */
function nameIn(area: Area, name: string): string {
  const [, kind, index] = /^gp(..)\[(\d+)/.exec(area.head.plc_present_w$.name)!;
  return kind === 'Ch' && index === '0' ? name : `${kind.toLowerCase()}${index}.${name}`;
}

/** Every CNC block takes a name for its tags. */
export interface Named {
  /** What its tags start with. Default: what it serves, such as `M8`; outside the first channel `ch1.M8` or `ax3.M8`. */
  readonly name?: string;
}

export function tagsIn(plc: Plc, area: Area, { name }: Named, fallback: string): Tags {
  return new Tags(plc, name ?? nameIn(area, fallback));
}

/** Makes something once for each area, as the blocks on an area have to share its handshakes. */
export function perArea<T>(make: (plc: Plc, area: Area) => T): (plc: Plc, area: Area) => T {
  const made = new WeakMap<Area, T>();
  return (plc, area) => {
    if (!made.has(area)) made.set(area, make(plc, area));
    return made.get(area)!;
  };
}
