// Completion and hover text for Structured Text.
import { isComposite } from '../analysis/type-rules.js';
import type { SourceProject } from '../project/sources.js';
import { DECLARATION_WORDS, RESERVED } from '../syntax/reader.js';
import { codeBefore, meaningAtEnd, namesAtEnd, openBracket } from './context.js';
import { entriesOf, globalEntries, localEntries, pinsOf, typeOfMeaning, type Entry } from './entries.js';
import { siteAt, type Position, type Site } from './site.js';

/** Names that can stand at a place. */
export interface Offer {
  /** `members` follow a dot, and `pins` start an argument. The others are in the order in which they are looked up. */
  readonly role: 'members' | 'pins' | 'local' | 'global';
  readonly entries: readonly Entry[];
  /** For members: the names in front of the dot, and whether their type is from one of our libraries. */
  readonly holder?: { readonly names: readonly string[]; readonly ours: boolean };
}

export const KEYWORDS = [
  ...new Set([...RESERVED, ...DECLARATION_WORDS, 'ARRAY', 'POINTER', 'REFERENCE', 'CONSTANT', 'THIS', 'SUPER']),
];

/** After these, a declaration goes on with a type. */
const BEFORE_TYPE = /(?::|\b(?:OF|TO|EXTENDS|IMPLEMENTS))$/i;

function membersOffer(code: string, site: Site): Offer[] {
  const base = meaningAtEnd(code, site);
  if (!base) return [];
  const type = typeOfMeaning(base);
  const ours = type !== undefined && isComposite(type) && type.library.ours;
  return [{ role: 'members', entries: entriesOf(base), holder: { names: namesAtEnd(code), ours } }];
}

function pinsOffer(code: string, site: Site): Offer[] {
  const bracket = /[(,]$/.test(code) ? openBracket(code) : -1;
  const callee = code[bracket] === '(' ? meaningAtEnd(code.slice(0, bracket), site, true) : undefined;
  const given = new Set(
    code
      .slice(bracket)
      .toUpperCase()
      .match(/\w+(?=\s*(?::=|=>))/g),
  );
  return callee ? [{ role: 'pins', entries: pinsOf(callee).filter(({ name }) => !given.has(name.toUpperCase())) }] : [];
}

/** `start` is where the word begins that is being written or looked at. */
function offersAt(site: Site, start: number): Offer[] {
  const code = codeBefore(site, start)?.trimEnd();
  if (code === undefined) return [];
  if (/(?<!\.)\.$/.test(code)) return membersOffer(code.slice(0, -1), site);
  const globals = globalEntries(site.scope);
  if (!site.inBody && BEFORE_TYPE.test(code))
    return [{ role: 'global', entries: globals.filter(({ kind }) => kind === 'type' || kind === 'namespace') }];
  return [
    ...pinsOffer(code, site),
    { role: 'local', entries: localEntries(site.scope) },
    { role: 'global', entries: globals },
  ];
}

function wordStart({ source: { text }, offset }: Site): number {
  let start = offset;
  while (/\w/.test(text[start - 1] ?? '')) start--;
  return start;
}

/** What can complete the word at a position. Nothing inside a comment or a string, or where a new name is declared. */
export function complete(project: SourceProject, position: Position): Offer[] {
  const site = siteAt(project, position);
  if (!site) return [];
  const start = wordStart(site);
  const isNewName =
    !site.inBody && /(?:^|[;,]|\b(?:VAR\w*|CONSTANT|STRUCT))\s*$/i.test(codeBefore(site, start)?.slice(-200) ?? '');
  return isNewName ? [{ role: 'local', entries: [] }] : offersAt(site, start);
}

/** The entry of the word at a position, and the offer that it is from. */
export function lookUp(project: SourceProject, position: Position): { entry: Entry; offer: Offer } | undefined {
  const site = siteAt(project, position);
  if (!site) return undefined;
  const start = wordStart(site);
  const [, word, assigned] = /^(\w*)\s*(:=|=>)?/.exec(site.source.text.slice(start, start + 500))!;
  for (const offer of offersAt(site, start)) {
    const entry = offer.entries.find(({ name }) => name.toUpperCase() === word.toUpperCase());
    if (entry && (offer.role !== 'pins' || assigned)) return { entry, offer };
  }
  return undefined;
}
