/** How `hlisim check` varies a scenario. */
export type CheckOptions = Readonly<Record<string, unknown>>;
