/** Thrown for a wrong argument or option. Its message is complete: it needs no stack trace. */
export class UsageError extends RangeError {
  override readonly name = 'UsageError';
}

/** Throws "`what` must be `expected`, not `given`" unless `ok`. */
export function demand(ok: boolean, what: string, expected: string, given: unknown): asserts ok {
  if (ok) return;
  const shown = typeof given === 'string' ? `'${given.length > 40 ? `${given.slice(0, 40)}…` : given}'` : String(given);
  throw new UsageError(`${what} must be ${expected}, not ${shown}`);
}

/** Refuses a misspelt option, which would otherwise be ignored. */
export function demandKeys(options: object, known: readonly string[], what: string): void {
  demand(typeof options === 'object' && options !== null, `The options of ${what}`, 'an object', options);
  for (const key of Object.keys(options))
    demand(known.includes(key), `An option of ${what}`, `one of ${known.join(', ')}`, key);
}
