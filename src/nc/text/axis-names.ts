import { DECODER } from '../../messages/decoder.js';
import type { AxisConfig, ChannelConfig } from '../../lists/model/config.js';
import { fail } from '../fault.js';

/** The name of an axis starts with one of these. */
export const AXIS_LETTERS = 'ABCUVWXYZQ';

/**
 * For each letter from A to Z, the axis that it names in a plain word such as `X-5`, or -1. There is none where a longer
 * name starts with the letter, where the sign is a direction, or where G90 and G91 may be mixed in a block.
 */
export function plainAxesOf({ axes, mixedDimensions }: ChannelConfig): number[] {
  return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => {
    const named = axes.filter(({ name }) => name[0] === letter);
    const isPlain = named.length === 1 && named[0].name === letter && !named[0].modulo && !mixedDimensions;
    return isPlain && AXIS_LETTERS.includes(letter) ? axes.indexOf(named[0]) : -1;
  });
}

/** Rejects the line because the channel has no such axis. */
export function failUnknownAxis({ axes }: { readonly axes: readonly AxisConfig[] }, name: string): never {
  fail(DECODER.unknownAxis, { name, axes: axes.map((axis) => axis.name).join(', ') });
}
