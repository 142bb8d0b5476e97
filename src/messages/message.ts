/** A warning lets the program go on; an error ends it. */
export type Severity = 'warning' | 'error';

/** A line in an NC program or a parameter list. Lines count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** What is wrong, where, and how to fix it. */
export interface Diagnostic extends Partial<Place> {
  /** The controller's own ID where its manuals give one; ours start at 900000. */
  readonly id: number;
  readonly severity: Severity;
  readonly text: string;
  readonly hint: string;
}

/** One entry of the catalogue. `{name}` in `text` and `hint` stands for a value given when it is raised. */
export interface Entry<Text extends string = string, Hint extends string = string> {
  readonly id: number;
  readonly severity: Severity;
  readonly text: Text;
  readonly hint: Hint;
}

type Placeholders<T extends string> = T extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

/** The values that an entry's text and hint ask for. */
export type Values<E extends Entry> = Record<Placeholders<E['text']> | Placeholders<E['hint']>, string | number>;

/** Receives diagnostics as they are raised. */
export type Report = (diagnostic: Diagnostic) => void;

export function error<T extends string, H extends string>(id: number, text: T, hint: H): Entry<T, H> {
  return { id, severity: 'error', text, hint };
}

export function warning<T extends string, H extends string>(id: number, text: T, hint: H): Entry<T, H> {
  return { id, severity: 'warning', text, hint };
}

/** A length as a message shows it: to the controller's resolution of 0.1 µm. */
export function shown(mm: number): number {
  return Number(mm.toFixed(4));
}

/** A diagnostic shows only the file and the line. The place of an NC block has more, which a PLC is told. */
const places = new WeakMap<Diagnostic, Place>();

/** Notes where a diagnostic was raised. */
export function raisedAt(place: Place | undefined, diagnostic: Diagnostic): Diagnostic {
  if (place) places.set(diagnostic, place);
  return diagnostic;
}

/** The place that `diagnose` or `raisedAt` was given. */
export function placeOf(diagnostic: Diagnostic): Place | undefined {
  return places.get(diagnostic);
}

/** Fills in a catalogue entry. */
export function diagnose<E extends Entry>(entry: E, values: Values<E>, place?: Place): Diagnostic {
  const fill = (template: string): string =>
    template.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name as keyof Values<E>]));
  const { id, severity } = entry;
  return raisedAt(place, {
    id,
    severity,
    text: fill(entry.text),
    hint: fill(entry.hint),
    ...(place && { file: place.file, line: place.line }),
  });
}

/** `part.nc:12: error 20157: M77 is not defined`, with the hint on a second line. */
export function formatDiagnostic({ file, line, severity, id, text, hint }: Diagnostic): string {
  const place = file === undefined ? '' : `${file}${line ? `:${line}` : ''}: `;
  return `${place}${severity} ${id}: ${text}${hint && `\n  ${hint}`}`;
}

/** For a list that people read: only the first message with a hint keeps it. */
export function withHintsOnce<D extends Diagnostic>(diagnostics: readonly D[]): D[] {
  const hints = new Set<string>();
  return diagnostics.map((diagnostic) => {
    if (hints.has(diagnostic.hint)) return { ...diagnostic, hint: '' };
    hints.add(diagnostic.hint);
    return diagnostic;
  });
}

/** Thrown for input that cannot be used. Its message is complete: it needs no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly diagnostic: Diagnostic) {
    super(formatDiagnostic(diagnostic));
  }
}
