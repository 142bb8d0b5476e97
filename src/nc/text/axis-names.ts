import { DECODER } from '../../messages/decoder.js';
import type { AxisConfig, ChannelConfig } from '../../lists/model/config.js';
import { fail } from '../fault.js';
import { Char } from './characters.js';

/** The name of an axis starts with one of these. */
export const AXIS_LETTERS = 'ABCUVWXYZQ';

/**
 * For each letter from A to Z, the axis that it names in a plain word such as `X-5`, or -1. There is none where a longer
 * name starts with the letter, where the sign is a direction, or where G90 and G91 may be mixed in a block.
 */
export function plainAxesOf({ axes, mixedDimensions }: ChannelConfig): number[] {
  const byLetter = new Array<number>(Char.Z - Char.A + 1).fill(-1);
  axes.forEach(({ name, modulo }, index) => {
    if (mixedDimensions || modulo || name.length !== 1 || !AXIS_LETTERS.includes(name)) return;
    if (!axes.some((other, i) => i !== index && other.name[0] === name)) byLetter[name.charCodeAt(0) - Char.A] = index;
  });
  return byLetter;
}

/** Rejects the line because the channel has no such axis. */
export function failUnknownAxis({ axes }: { readonly axes: readonly AxisConfig[] }, name: string): never {
  fail(DECODER.unknownAxis, { name, axes: axes.map((axis) => axis.name).join(', ') });
}
