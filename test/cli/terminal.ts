import { main } from '../../src/cli/main.js';

/** Starts the command line in this process. `out` and `err` grow while it runs. */
export function launch(args: string[], interactive = false) {
  const printed = { out: '', err: '' };
  const exit = main(args, { out: (text) => (printed.out += text), err: (text) => (printed.err += text), interactive });
  return { printed, exit };
}

export async function hlisim(...args: string[]) {
  const { printed, exit } = launch(args);
  return { exit: await exit, ...printed };
}
