import { refuse } from '../objects/ads-error.js';

/** The handles of one kind that one connection holds. A number is not given out twice. */
export class Handles<T> extends Map<number, T> {
  #last = 0;

  constructor(private readonly limit: number) {
    super();
  }

  add(item: T): number {
    if (this.size >= this.limit) refuse('noMoreHandles', `A connection holds up to ${this.limit} handles`);
    this.set(++this.#last, item);
    return this.#last;
  }
}
