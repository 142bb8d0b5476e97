import type { Scenario } from 'hlisim';
import { CONTROLS } from './controls.js';
import { RESETS } from './resets.js';
import { SLOTS } from './slots.js';

export const GALLERY = [...SLOTS, ...RESETS, ...CONTROLS].map(({ name, breaks, build }) => ({
  name,
  breaks,
  faulty: { title: name, ...build(true) } satisfies Scenario,
  twin: { title: name, ...build(false) } satisfies Scenario,
}));

export function exhibit(name: string) {
  return GALLERY.find((other) => other.name.includes(name))!;
}
