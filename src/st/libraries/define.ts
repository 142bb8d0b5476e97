// How our libraries are put together: a native's declaration stands beside its body.
import type { Native } from '../runtime/host.js';
import type { Library } from './library.js';

/** A FUNCTION whose body is written in TypeScript. */
export interface NativeFunction {
  readonly name: string;
  readonly text: string;
  readonly body: Native;
}

/** A piece of a library's file. A function makes long text only when a project uses the library. */
export type Part = string | NativeFunction | (() => readonly string[]);

/** The length of a T_MaxString. */
export const MAX_STRING_LENGTH = 255;

/** `native('LEN : INT', 'STR : STRING(255)', body)`. `inOuts` follow the inputs. */
export function native(header: string, inputs: string, body: Native, inOuts = ''): NativeFunction {
  return {
    name: nameOf(header),
    text: `{attribute 'native'}
FUNCTION ${header}
${section('VAR_INPUT', inputs)}${section('VAR_IN_OUT', inOuts)}END_FUNCTION`,
    body,
  };
}

/** Marks a native that allocates memory. Only a project that needs a heap gets one. */
export function withHeap(part: NativeFunction): NativeFunction {
  return { ...part, text: part.text.replace(`'native'`, `'native' := 'heap'`) };
}

/** A FUNCTION that is one expression: `formula('DOUBLE : INT', 'in : INT', '2 * in')`. */
export function formula(header: string, inputs: string, expression: string): string {
  return `FUNCTION ${header}\n${section('VAR_INPUT', inputs)}${nameOf(header)} := ${expression};\nEND_FUNCTION`;
}

/** A FUNCTION whose result is a structure or an array. `write` gets the address of the result before the inputs. */
export function nativeByAddress(header: string, inputs: string, write: Native): Part[] {
  const name = nameOf(header);
  const values = inputs.split(';').map(nameOf).join(', ');
  return [
    native(`HLISIM_${name}`, `result : PVOID; ${inputs}`, write),
    `FUNCTION ${header}\n${section('VAR_INPUT', inputs)}HLISIM_${name}(ADR(${name}), ${values});\nEND_FUNCTION`,
  ];
}

/** A FUNCTION that gives the eight bytes of its input as another type. */
export function reinterpreting(name: string, from: string, to: string): string {
  return `FUNCTION ${name} : ${to}\nVAR_INPUT in : ${from}; END_VAR\nMEMCPY(ADR(${name}), ADR(in), 8);\nEND_FUNCTION`;
}

function nameOf(declaration: string): string {
  return declaration.trim().split(' ')[0]!;
}

/** A list of variables, or nothing if there are none. */
export function section(keyword: string, variables: string): string {
  return variables && `${keyword} ${variables}; END_VAR\n`;
}

/** Names that blanks separate, each with `=value` or else counting on from the one before it; or names with their values. */
type Names = string | Readonly<Record<string, number>>;

/** Each name with its value as a literal. Counting starts at 0. */
export function numbered(...lists: Names[]): [name: string, value: string][] {
  const items = lists.flatMap((list) =>
    typeof list === 'string' ? list.trim().split(/\s+/) : Object.entries(list).map((entry) => entry.join('=')),
  );
  let next = 0;
  return items.map((item) => {
    const [name, given = String(next)] = item.split('=');
    next = Number(given) + 1;
    return [name, given.replace(/^0x/, '16#')];
  });
}

/** Declares constants of one type: `constants('UINT', 'HLI_*_PROBE', 'ACTIVATE=1 DEACTIVATE')`. */
export function constants(type: string, pattern: string, ...lists: Names[]): string {
  const lines = numbered(...lists).map(([name, value]) => `  ${pattern.replace('*', name)} : ${type} := ${value};\n`);
  return `VAR_GLOBAL CONSTANT\n${lines.join('')}END_VAR`;
}

interface Definition extends Omit<Library, 'files' | 'natives'> {
  /** The version whose manual we follow, as `3.4.5.0`. It becomes the constant `stLibVersion_<title>`. */
  readonly version?: string;
  /** The name of the older function that gives the parts of that version. */
  readonly versionFunction?: string;
  readonly files: Readonly<Record<string, readonly Part[]>>;
}

export function defineLibrary({ version, versionFunction, files, ...library }: Definition): Library {
  const parts = {
    ...files,
    ...(version && { 'Global_Version.st': versionParts(library.title, version, versionFunction) }),
  };
  const textOf = (part: Part): string =>
    typeof part === 'function' ? part().join('\n') : typeof part === 'string' ? part.trim() : part.text;
  const natives = Object.values(files).flatMap((file) => file.filter((part) => typeof part === 'object'));
  return {
    ...library,
    files: () => Object.fromEntries(Object.entries(parts).map(([name, file]) => [name, file.map(textOf).join('\n\n')])),
    natives: Object.fromEntries(natives.map(({ name, body }) => [name, body])),
  };
}

function versionParts(title: string, version: string, getter: string | undefined): string[] {
  const [major, minor, build, revision] = version.split('.');
  const constant = `VAR_GLOBAL CONSTANT
  stLibVersion_${title} : ST_LibVersion :=
    (iMajor := ${major}, iMinor := ${minor}, iBuild := ${build}, iRevision := ${revision}, nFlags := 1, sVersion := '${version}');
END_VAR`;
  const element = `MUX(nVersionElement, 0, ${major}, ${minor}, ${build}, 0)`;
  return [constant, ...(getter ? [formula(`${getter} : UINT`, 'nVersionElement : INT', element)] : [])];
}
