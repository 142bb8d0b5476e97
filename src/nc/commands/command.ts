import type { Context } from '../context.js';
import { failUnknownAxis } from '../text/axis-names.js';

/** Reads the rest of a `#` command and executes it. `name` is the command with its `#`. */
export type Command = (ctx: Context, name: string) => void;

/** By name, without the `#`. The words of a name are separated by one blank. */
export type Commands = Record<string, Command>;

/** Reads the bare name of a channel axis, and gives its index. */
export function readAxisName(ctx: Context): number {
  const name = ctx.scanner.name() || ctx.scanner.failExpecting('the name of an axis');
  const axis = ctx.axes.findIndex((candidate) => candidate.name === name || candidate.name === name.toUpperCase());
  return axis < 0 ? failUnknownAxis(ctx, name) : axis;
}
