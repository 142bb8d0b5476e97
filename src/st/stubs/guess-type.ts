// The declared type that suits all uses of something unknown best.
import { widened } from '../analysis/conversions.js';
import { BIT_STRINGS, BOOL, DINT, INT, LREAL, PVOID, SIGNED, stringOf, TIME, ULINT } from '../analysis/elementary.js';
import type { Type } from '../analysis/model.js';
import { sharedType } from '../analysis/operators.js';
import { integerOf, isAggregate, isNumeric } from '../analysis/type-rules.js';
import type { Expression } from '../analysis/typed.js';
import { valueOf } from './terms.js';
import type { Facts } from './unknown.js';

/** As T_MaxString, so that no text is cut. */
const LONGEST_TEXT = 255;

/** What programmers' habits say about a name. It counts only if no use speaks against it. */
const HABITS: readonly (readonly [RegExp, Type])[] = [
  [/^[bx][A-Z_]|^(Execute|Enable|Busy|Done|Active|Valid|Error|Ready)$/, BOOL],
  [/^(f|lr|r)[A-Z]|^(?![a-z]{1,3}[A-Z]).*(Position|Velocity|[ce]celeration|Jerk|Distance|Override)$/, LREAL],
  [/^s[A-Z]/, stringOf(LONGEST_TEXT, false)],
  [/^t[A-Z]/, TIME],
  [/^p[A-Z]/, PVOID],
];

const ZERO_TIMES = { duration: '0ms', date: '1970-01-01', timeOfDay: '00:00:00', dateAndTime: '1970-01-01-00:00:00' };

export interface Guess {
  readonly type: Type;
  /** Whether it suits every use. */
  readonly suits: boolean;
}

/** Whether a use says anything about its values, apart from their being whole numbers. */
export function hasValues({ sources, targets, peers, bits, needs, exactly }: Facts): boolean {
  return sources.length + targets.length + peers.length + bits > 0 || exactly !== undefined || needs.has('number');
}

export function guessType(facts: Facts): Guess {
  if (facts.exactly) return { type: facts.exactly, suits: true };
  const values = [...facts.sources, ...facts.peers];
  const met = [...values.filter((value) => !isLiteral(value)).map(({ type }) => type), ...facts.targets];
  const candidates = new Set([
    ...HABITS.filter(([pattern]) => facts.names.some((name) => pattern.test(name))).map(([, type]) => type),
    ...met.map(general).sort((a, b) => b.size - a.size),
    ...(facts.bits > 0 ? BIT_STRINGS.slice(1) : []),
    ...(facts.names.some((name) => name.endsWith('64')) ? [ULINT] : []),
    DINT,
    INT,
    LREAL,
    ...SIGNED,
    ...met,
  ]);
  const ranked = [...candidates].map((type) => ({ type, conflicts: conflicts(type, facts) }));
  const best = ranked.reduce((one, other) => (other.conflicts < one.conflicts ? other : one));
  return { type: best.type, suits: best.conflicts === 0 };
}

/** The literal for 0 in the type that is guessed. Undefined for a type that has no literals. */
export function zeroLiteral(facts: Facts): string | undefined {
  const { type } = guessType(facts);
  if (isAggregate(type)) return undefined;
  if (type.kind === 'string') return type.wide ? '""' : "''";
  if (type.kind === 'time') return `${type.name}#${ZERO_TIMES[type.sort]}`;
  return type.kind === 'bool' ? 'FALSE' : '0';
}

export function conflicts(type: Type, { sources, targets, peers, needs, bits }: Facts): number {
  const own = valueOf(type);
  const integer = integerOf(type);
  return [
    ...sources.map((source) => widened(source, type) !== undefined),
    ...targets.map((target) => widened(own, target) !== undefined),
    ...peers.map((peer) => sharedType(own, peer) !== undefined),
    !needs.has('integer') || integer !== undefined,
    !needs.has('number') || isNumeric(type) || type.kind === 'time',
    bits <= (integer?.bits ?? 0),
  ].filter((holds) => !holds).length;
}

function isLiteral(value: Expression): boolean {
  return value.kind === 'constant' && value.untyped === true && isNumeric(value.type);
}

/** What a library would declare in order to take a value of this type. */
function general(type: Type): Type {
  if (type.kind === 'string') return stringOf(Math.max(type.length, LONGEST_TEXT), type.wide);
  if (type.kind === 'pointer') return PVOID;
  if (type.kind === 'bool') return BOOL;
  return type.kind === 'enum' ? type.base : type;
}
