// What can be named at a place, each with its declaration in a line and its comment.
import { ELEMENTARY } from '../analysis/elementary.js';
import { INTRINSICS } from '../analysis/intrinsics.js';
import { contentsOf, enumeratorsOf } from '../analysis/libraries.js';
import type { Composite, Library, Type } from '../analysis/model.js';
import { isExpression, type Meaning } from '../analysis/names.js';
import type { Scope } from '../analysis/scope.js';
import { STANDARD_FUNCTIONS } from '../analysis/standard-functions.js';
import { isComposite } from '../analysis/type-rules.js';
import { textOf, type Declaration, type Span, type VariableSyntax } from '../syntax/tree.js';

export interface Entry {
  readonly name: string;
  readonly kind: 'variable' | 'input' | 'output' | 'constant' | 'routine' | 'type' | 'namespace';
  /** Its type, or what kind of object it is. */
  readonly detail: string;
  readonly signature: string;
  readonly comment: string;
}

const PIN_SECTIONS = { input: 'VAR_INPUT', inOut: 'VAR_IN_OUT', output: 'VAR_OUTPUT' };
const KEYWORDS: Partial<Record<Declaration['kind'], string>> = {
  block: 'FUNCTION_BLOCK',
  alias: 'TYPE',
  globals: 'VAR_GLOBAL',
};
/** What our libraries have for their own use, and the padding of the HLI. */
const HIDDEN = /^(?:HLISIM_|fill_up)/i;

/** The comment behind a declaration in its line, or else the comment lines right above it. */
function commentOf({ source: { text }, at }: Span): string {
  const start = text.lastIndexOf('\n', at) + 1;
  const [line] = /.*/.exec(text.slice(at, at + 1000))!;
  const behind = /^[^;]*;?\s*(?:\/\/(.*)|\(\*(.*?)\*\))/.exec(line);
  if (behind) return (behind[1] ?? behind[2]).trim();
  const lines = text
    .slice(Math.max(0, start - 1000), start)
    .split('\n')
    .slice(0, -1)
    .map((each) => each.trim());
  const above = lines.slice(lines.findLastIndex((each) => !/^(?:\/\/|\{.*\}$|\(\*.*\*\)$)/.test(each)) + 1);
  return above
    .flatMap((each) => (each.startsWith('{') ? [] : [each.replace(/^(?:\/\/+|\(\*+)|\*+\)$/g, '').trim()]))
    .join(' ');
}

function isPin({ section }: VariableSyntax): boolean {
  return section in PIN_SECTIONS;
}

function ofVariable({ name, type, section, constant, initial }: VariableSyntax): Entry {
  const detail = textOf(type);
  const pin = PIN_SECTIONS[section as keyof typeof PIN_SECTIONS];
  return {
    name: name.text,
    kind: pin ? (section === 'output' ? 'output' : 'input') : constant ? 'constant' : 'variable',
    detail,
    signature: `${pin ? `${pin} ` : ''}${name.text} : ${detail}${constant && initial ? ` := ${textOf(initial)}` : ''}`,
    get comment() {
      return commentOf(name);
    },
  };
}

function ofDeclaration({ kind, name, type, variables }: Declaration): Entry {
  const detail = KEYWORDS[kind] ?? kind.toUpperCase();
  const pins = variables
    .filter(isPin)
    .map((pin) => `${pin.name.text} ${pin.section === 'output' ? '=>' : ':'} ${textOf(pin.type)}`);
  const isCalled = ['function', 'method', 'action', 'program'].includes(kind);
  return {
    name: name.text,
    kind: isCalled ? 'routine' : kind === 'property' ? 'variable' : kind === 'globals' ? 'namespace' : 'type',
    detail,
    signature: `${detail} ${name.text}${pins.length > 0 ? `(${pins.join(', ')})` : ''}${type ? ` : ${textOf(type)}` : ''}`,
    get comment() {
      return commentOf(name);
    },
  };
}

function plain(name: string, kind: Entry['kind'], detail: string, signature = `${name} : ${detail}`): Entry {
  return { name, kind, detail, signature, comment: '' };
}

function enumerators(holder: Declaration | VariableSyntax): Entry[] {
  return enumeratorsOf(holder).map(({ name }) => ({
    ...plain(name.text, 'constant', holder.name.text),
    comment: commentOf(name),
  }));
}

/** Of two with one name, the earlier hides the later. */
function visible(entries: readonly Entry[]): Entry[] {
  const byName = new Map(entries.toReversed().map((entry) => [entry.name.toUpperCase(), entry]));
  return entries.filter((entry) => byName.get(entry.name.toUpperCase()) === entry && !HIDDEN.test(entry.name));
}

/** From outside, the blocks of our libraries show only their pins. */
function membersOf({ ancestors }: Composite): Entry[] {
  return ancestors.flatMap(({ declaration: { variables, members }, library, kind }) => [
    ...variables.filter((variable) => !library.ours || kind !== 'block' || isPin(variable)).map(ofVariable),
    ...members.map(ofDeclaration),
  ]);
}

function declaredIn(library: Library): Entry[] {
  return contentsOf(library).declarations.flatMap((declaration) => {
    const inner = declaration.attributes.has('qualified_only')
      ? []
      : declaration.kind === 'globals'
        ? declaration.variables.map(ofVariable)
        : enumerators(declaration);
    return [...inner, ofDeclaration(declaration)];
  });
}

export function typeOfMeaning(meaning: Meaning): Type | undefined {
  return isExpression(meaning) ? meaning.type : meaning.kind === 'typeName' ? meaning.named : undefined;
}

/** What may follow a dot. */
export function entriesOf(base: Meaning): Entry[] {
  const type = typeOfMeaning(base);
  if (base.kind === 'namespace') return visible(declaredIn(base.library));
  if (base.kind === 'lists')
    return visible(base.lists.flatMap(({ declaration }) => declaration.variables.map(ofVariable)));
  if (base.kind === 'typeName' && type?.kind === 'enum')
    return [...type.members.values()].map(({ name, value }) =>
      plain(name, 'constant', type.name, `${type.name}.${name} := ${value}`),
    );
  return type && isComposite(type) ? visible(membersOf(type)) : [];
}

/** The inputs and outputs of what is called. */
export function pinsOf(callee: Meaning): Entry[] {
  const own = callee.kind === 'routine' ? callee.routine.declaration?.variables.map(ofVariable) : undefined;
  return (own ?? entriesOf(callee)).filter(({ kind }) => kind === 'input' || kind === 'output');
}

export function localEntries({ routine, owner, list }: Scope): Entry[] {
  const declarations = [
    routine?.declaration,
    list?.declaration,
    ...(owner?.ancestors ?? []).map(({ declaration }) => declaration),
  ];
  return visible(
    declarations.flatMap((each) =>
      each
        ? [
            ...each.variables.flatMap((variable) => [ofVariable(variable), ...enumerators(variable)]),
            ...each.members.map(ofDeclaration),
          ]
        : [],
    ),
  );
}

export function globalEntries({ library }: Scope): Entry[] {
  return visible([
    ...[library, ...library.visible].flatMap(declaredIn),
    ...[...library.namespaces.values()].map(({ source }) => plain(source.namespace, 'namespace', 'library')),
    ...[...ELEMENTARY].map(([name, { size }]) =>
      plain(name, 'type', 'elementary', `${name}: ${size} byte${size === 1 ? '' : 's'}`),
    ),
    ...[...STANDARD_FUNCTIONS].map(([name, { pins }]) =>
      plain(name, 'routine', 'operator', `${name}(${pins.join(', ')})`),
    ),
    ...[...INTRINSICS.keys()].map((name) => plain(name, 'routine', 'operator', `${name}(…)`)),
    ...[...ELEMENTARY.keys()].map((name) => plain(`TO_${name}`, 'routine', 'conversion', `TO_${name}(IN) : ${name}`)),
  ]);
}
