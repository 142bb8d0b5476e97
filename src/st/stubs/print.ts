// Stubs to the text of a plain .st file.
import { namesUsedBy, type Stub, type StubComposite, type StubRoutine, type StubVariable } from './stub.js';

const HEADER = `// Stand-ins for what the project uses and hlisim does not have, written by hlisim stubs.
// They do nothing: outputs and results stay 0. You can edit this file. If the project waits for a block, give
// that block a body. Check the types and values: without a .tmc file, they were guessed from their use.`;

const SECTIONS = { inOut: 'VAR_IN_OUT', input: 'VAR_INPUT', output: 'VAR_OUTPUT', plain: 'VAR' } as const;
/** What people edit most comes first. */
const ORDER: readonly Stub['kind'][] = ['block', 'function', 'interface', 'struct', 'union', 'enumeration', 'alias'];

/** @param namespaces Those that the code names, even if nothing is put into them. */
export function printStubs(stubs: readonly Stub[], namespaces: Iterable<string>): string {
  const homes = homesOf(stubs);
  const inside = (key: string | undefined): string[] =>
    paragraphs(stubs.filter((stub) => homes.get(stub)?.toUpperCase() === key));
  const named = new Map([...namespaces, ...homes.values()].map((name) => [name.toUpperCase(), name]));
  const libraries = [...named].flatMap(([key, name]) => [`NAMESPACE ${name}`, ...inside(key), 'END_NAMESPACE']);
  return `${[HEADER, ...inside(undefined), ...libraries].join('\n\n')}\n`;
}

/** A library cannot see the application, so what a stub in a namespace uses goes into a namespace too. */
function homesOf(stubs: readonly Stub[]): Map<Stub, string> {
  const byName = new Map(stubs.map((stub) => [stub.name.toUpperCase(), stub]));
  const homes = new Map(stubs.flatMap((stub) => (stub.namespace ? [[stub, stub.namespace] as const] : [])));
  // A Map's iterator also visits what is added on the way.
  for (const [stub, namespace] of homes) {
    for (const used of namesUsedBy(stub).flatMap((name) => byName.get(name) ?? [])) {
      if (!homes.has(used)) homes.set(used, namespace);
    }
  }
  return homes;
}

function paragraphs(stubs: readonly Stub[]): string[] {
  const ofKind = (kind: Stub['kind']): Stub[] =>
    stubs.filter((stub) => stub.kind === kind).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const globals = (['variable', 'constant'] as const).map((kind) =>
    enclosed(kind === 'constant' ? 'VAR_GLOBAL CONSTANT' : 'VAR_GLOBAL', ofKind(kind).flatMap(linesOf), 'END_VAR'),
  );
  const declarations = ORDER.flatMap(ofKind).map((stub) => [
    ...(stub.origin ? [comment(stub.origin)] : []),
    ...linesOf(stub),
  ]);
  return [...declarations, ...globals].filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
}

function linesOf(stub: Stub): string[] {
  switch (stub.kind) {
    case 'variable':
    case 'constant':
      return [`${declared(stub)}${stub.origin ? ` ${comment(stub.origin)}` : ''}`];
    case 'alias':
      return [`TYPE ${declared(stub)} END_TYPE`];
    case 'enumeration': {
      const members = stub.members.map(
        ({ name, value }, i, all) => `${name} := ${value}${i < all.length - 1 ? ',' : ''}`,
      );
      return [`TYPE ${stub.name} : (`, ...members.map(indented), `)${stub.base ? ` ${stub.base}` : ''};`, 'END_TYPE'];
    }
    case 'struct':
    case 'union': {
      const word = stub.kind.toUpperCase();
      return [
        `TYPE ${heading(stub)} :`,
        word,
        ...stub.variables.map(declared).map(indented),
        `END_${word}`,
        'END_TYPE',
      ];
    }
    case 'block':
    case 'interface': {
      const members = stub.routines.flatMap((routine) => ['', ...routineLines(routine)]);
      const body =
        stub.kind === 'block' ? [...(members.length > 0 ? [''] : []), '// Code here runs in each call.'] : [];
      const word = stub.kind === 'block' ? 'FUNCTION_BLOCK' : 'INTERFACE';
      return [`${word} ${heading(stub)}`, ...sections(stub.variables), ...members, ...body, `END_${word}`];
    }
    default:
      return routineLines(stub);
  }
}

function heading({ name, base, interfaces }: StubComposite): string {
  const implemented = interfaces.length > 0 ? ` IMPLEMENTS ${interfaces.join(', ')}` : '';
  return `${name}${base ? ` EXTENDS ${base}` : ''}${implemented}`;
}

function routineLines({ kind, name, type, variables, accessors }: StubRoutine): string[] {
  const word = kind.toUpperCase();
  const inner = [...(accessors?.get ? ['GET', 'END_GET'] : []), ...(accessors?.set ? ['SET', 'END_SET'] : [])];
  return [`${word} ${name}${type ? ` : ${type}` : ''}`, ...sections(variables), ...inner, `END_${word}`];
}

/** In the given order, as a call without names depends on it. */
function sections(variables: readonly StubVariable[]): string[] {
  return variables.flatMap((variable, i) => [
    ...(variable.section === variables[i - 1]?.section ? [] : [SECTIONS[variable.section]]),
    indented(declared(variable)),
    ...(variable.section === variables[i + 1]?.section ? [] : ['END_VAR']),
  ]);
}

function declared({ name, type, initial }: Omit<StubVariable, 'section'>): string {
  return `${name} : ${type}${initial === undefined ? '' : ` := ${initial}`};`;
}

function enclosed(opening: string, lines: readonly string[], closing: string): string[] {
  return lines.length > 0 ? [opening, ...lines.map(indented), closing] : [];
}

function indented(line: string): string {
  return `    ${line}`;
}

/** A file name cannot end the comment. */
function comment(text: string): string {
  return `// ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
}
