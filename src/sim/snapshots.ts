import { freeze, produce } from 'immer';
import type { Image } from '../../hli/image.js';
import { AXIS, CHANNEL } from '../../hli/schema.js';
import type { Snapshot } from '../../hli/types.js';
import { plainCopy } from '../../hli/views.js';

type Tree = Record<string | number, unknown>;

/** Frozen copies of the image. Each is made from the last by the cells that differ, so the rest is shared. */
export class Snapshots {
  #last: Snapshot;
  readonly #cells: Float64Array[];

  constructor(private readonly image: Image) {
    this.#cells = image.areas.map(({ cells }) => cells.slice());
    const gpCh = image.channels.map((store) => plainCopy(CHANNEL, store));
    this.#last = freeze({ gpCh, gpAx: image.axes.map((store) => plainCopy(AXIS, store)) }, true);
  }

  take(): Snapshot {
    const { areas, channels } = this.image;
    return (this.#last = produce(this.#last, (draft) => {
      areas.forEach((store, area) => {
        const known = this.#cells[area];
        for (let address = 0; address < known.length; address++) {
          if (known[address] === store.cells[address]) continue;
          known[address] = store.cells[address];
          const { keys } = store.leaves[address];
          const root: Tree = area < channels.length ? draft.gpCh[area] : draft.gpAx[area - channels.length];
          keys.slice(0, -1).reduce((tree, key) => tree[key] as Tree, root)[keys.at(-1)!] = store.read(address);
        }
      });
    }));
  }
}
