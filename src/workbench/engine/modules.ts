// Turns the user's TypeScript into modules. Sucrase keeps every line where it was, so a stack trace needs no source map.
import * as fastCheck from 'fast-check';
import * as rxjs from 'rxjs';
import * as operators from 'rxjs/operators';
import { transform } from 'sucrase';
import { getOrCreate } from '../../../hli/get-or-create.js';
import * as blocks from '../../../blocks/index.js';
import * as hli from '../../../hli/index.js';
import { Mishap } from '../../course/bench.js';
import * as hlisim from '../../index.js';
import { diagnose, InputError, type Diagnostic, type Place } from '../../messages/message.js';
import { STUDIO } from '../../messages/studio.js';
import { MODULES_URL, resolveImport } from '../../sim/project.js';
import { CompileError, type StDiagnostic } from '../../st/compile-error.js';
import * as testing from '../../testing/index.js';

export type Exports = Record<string, unknown>;
type Body = (require: (name: string) => unknown, exports: Exports, importMeta: object) => void;

const PROVIDED = new Map<string, object>([
  ['hlisim', hlisim],
  ['hlisim/hli', hli],
  ['hlisim/blocks', blocks],
  ['hlisim/testing', testing],
  ['rxjs', rxjs],
  ['rxjs/operators', operators],
  ['fast-check', fastCheck],
]);

const SCHEME = 'hlisim-source:///';
const FRAME = /hlisim-source:\/\/\/([^:\s]+):(\d+):\d+/;

/** The innermost line of the user's code in an exception's stack. */
function placeOf(error: Error): Place | undefined {
  const frame = FRAME.exec(error.stack ?? '');
  return frame ? { file: decodeURIComponent(frame[1]), line: Number(frame[2]) } : undefined;
}

/** An exception as a problem, at the line of the user's code that raised it. */
export function problemOf(error: unknown): Diagnostic {
  if (error instanceof InputError) return { ...placeOf(error), ...error.diagnostic };
  if (!(error instanceof Error)) return diagnose(STUDIO.thrown, { cause: String(error) });
  if (error instanceof Mishap) return diagnose(STUDIO.mishap, { cause: error.message });
  return diagnose(
    error instanceof ReferenceError ? STUDIO.unknownName : STUDIO.thrown,
    { cause: error.message },
    placeOf(error),
  );
}

/** The compiler has all its faults in one exception. */
export function problemsOf(error: unknown): readonly StDiagnostic[] {
  return error instanceof CompileError ? error.diagnostics : [problemOf(error)];
}

function compile(file: string, text: string): Body {
  try {
    const { code } = file.endsWith('.json')
      ? { code: `Object.assign(exports, { __esModule: true, default: ${text}\n});` }
      : transform(text, { transforms: ['typescript', 'imports'], disableESTransforms: true });
    const source = `(function (require, exports, importMeta) {${code.replace(/\bimport\.meta\b/g, 'importMeta')}\n})\n//# sourceURL=${SCHEME}${encodeURIComponent(file)}`;
    return (0, eval)(source) as Body;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    const problem = diagnose(STUDIO.syntax, { cause: message.replace(/ \(\d+:\d+\)$/, '') });
    throw new InputError({ ...problem, file, line: loc?.line });
  }
}

/** A module of ours. Nothing checks types here, so a misspelt import would otherwise be a silent `undefined`. */
function guarded(module: string, exports: object): object {
  const get = (exports: object, name: string | symbol): unknown => {
    if (typeof name === 'symbol' || name === '__esModule' || name in exports) return Reflect.get(exports, name);
    throw new InputError(diagnose(STUDIO.notExported, { module, name }));
  };
  return new Proxy(exports, { get });
}

/** The modules of a project. */
export class Modules {
  readonly #bodies = new Map<string, Body>();

  /** `later` makes the modules of ours that need the compiler. */
  constructor(
    private readonly texts: ReadonlyMap<string, string>,
    private readonly later: ReadonlyMap<string, () => object>,
  ) {}

  /** Runs a module and what it imports afresh, so that a replay starts with none of the last run's variables. */
  evaluate(file: string, loaded = new Map<string, Exports>()): Exports {
    const known = loaded.get(file);
    if (known) return known;
    const exports: Exports = {};
    loaded.set(file, exports);
    const body = getOrCreate(this.#bodies, file, () => compile(file, this.texts.get(file) ?? ''));
    const require = (name: string): unknown => {
      const ours = PROVIDED.get(name) ?? this.later.get(name)?.();
      return ours ? guarded(name, ours) : this.evaluate(this.#find(name, file), loaded);
    };
    body(require, exports, { url: new URL(encodeURI(file), MODULES_URL).href });
    return exports;
  }

  #find(name: string, importer: string): string {
    const found = resolveImport(name, importer).find((file) => this.texts.has(file));
    if (found !== undefined) return found;
    const problem = name.startsWith('.')
      ? diagnose(STUDIO.missingImport, { name })
      : diagnose(STUDIO.unknownImport, { name, provided: [...PROVIDED.keys(), 'hlisim/st'].join(', ') });
    throw new InputError(problem);
  }
}
