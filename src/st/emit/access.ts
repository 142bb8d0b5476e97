// Where a place is, and the code that reads and writes it. A variable is reached directly. Only what lies behind a
// pointer is checked, with one test that also sends an address in the HLI to its window.
import type { Type } from '../analysis/model.js';
import type { Expression, ExpressionOf } from '../analysis/typed.js';
import { FIRST_ADDRESS } from '../limits.js';
import { FAR_NULL } from '../runtime/memory.js';
import { scalarOf } from '../runtime/scalars.js';
import { low32 } from './arithmetic.js';
import type { Frame } from './frame.js';
import { rangeOf, within } from './ranges.js';

/** An address: `base`, which is code, and a constant. `site` is set if it has to be checked. */
export interface Address {
  readonly base?: string;
  readonly offset: number;
  readonly bit?: number;
  readonly site?: () => string;
}

/** The name of a JavaScript variable, or an address. */
export type Location = string | Address;

export function codeOf({ base, offset }: Address): string {
  return base === undefined ? `(${offset})` : offset === 0 ? base : `(${base}${offset < 0 ? '' : '+'}${offset})`;
}

/** `forAccess` is false for ADR, which may ask for the address of a member behind a null pointer. */
export function addressOf(place: Expression, frame: Frame, forAccess = true): Address {
  return locate(place, frame, forAccess) as Address;
}

export function locate(place: Expression, frame: Frame, forAccess = true): Location {
  switch (place.kind) {
    case 'variable': {
      const { storage, offset, bit } = place.variable;
      if (storage !== 'local') return { base: storage === 'result' ? 'o' : undefined, offset, bit };
      const local = frame.local(place.variable);
      return typeof local === 'string' ? local : { base: 'f', offset: local };
    }
    case 'this':
      return { base: 's', offset: 0 };
    case 'field':
    case 'part': {
      const base = addressOf(place.base, frame, forAccess);
      const { offset, bit } = place.kind === 'field' ? place.variable : place;
      return { base: base.base, offset: base.offset + offset, bit, site: base.site };
    }
    case 'element':
      return element(place, frame, forAccess);
    case 'target': {
      const pointer = frame.value(place.pointer);
      if (place.trusted) return { base: pointer, offset: 0 };
      const reachesFar = forAccess && (place.type.size > FIRST_ADDRESS || place.type.kind === 'openArray');
      return {
        base: reachesFar ? `(${pointer}||${FAR_NULL})` : pointer,
        offset: 0,
        site: () => frame.site(place.span),
      };
    }
    case 'sequence': {
      const steps = place.steps.slice(0, -1).map((step) => frame.value(step));
      const last = addressOf(place.steps.at(-1)!, frame, forAccess);
      return { ...last, base: `(${steps.join()},${last.base ?? 0})` };
    }
    default:
      return { base: frame.value(place), offset: 0, site: () => frame.site(place.span) };
  }
}

function element(place: ExpressionOf<'element'>, frame: Frame, forAccess: boolean): Address {
  const { index, low, high, stride } = place;
  const array = addressOf(place.base, frame, forAccess);
  const isPointerIndex = !high && forAccess && place.base.kind === 'target' && !place.base.trusted;
  const base = isPointerIndex ? `(${array.base}||${FAR_NULL})` : array.base;
  const [from, to, step] = [low, high ?? low, stride].map((e) => (e.kind === 'constant' ? Number(e.value) : undefined));
  const moved = (by: string, offset = 0): Address => ({
    ...array,
    base: `(${base ? `${base}+` : ''}${by})`,
    offset: array.offset + offset,
  });
  const isFixed = from !== undefined && to !== undefined && step !== undefined;
  if (isFixed && index.kind === 'constant')
    return { ...array, base, offset: array.offset + (Number(index.value) - from) * step };
  const given = low32(index, frame);
  if (isFixed && high && within(rangeOf(index, frame), [from, to])) return moved(`${given}*${step}`, -from * step);
  if (!high)
    return { ...moved(`(${given}|0)*${step}`), site: array.site ?? (place.span && (() => frame.site(place.span))) };
  const [first, last] = [low32(low, frame), low32(high, frame)];
  const count = isFixed ? to - from + 1 : `${last}-${first}+1`;
  const outside = `R.outOfBounds(t,${first},${last},${frame.site(place.span)})`;
  return moved(`((t=${given}-${first}|0)>>>0<${count}?t:${outside})*${low32(stride, frame)}`);
}

export function load(location: Location, type: Type, frame: Frame, span?: Expression['span']): string {
  if (typeof location === 'string') return location;
  const { bit, site } = location;
  const address = codeOf(location);
  if (type.kind === 'string') return `M.text(${address},${type.wide},${site?.() ?? frame.site(span)})`;
  const scalar = scalarOf(type);
  const read = `m.get${scalar === 'Address' ? 'Uint32' : scalar}(${site ? `rd(${address},${type.size},${site()})` : address}${type.size > 1 ? ',true' : ''})`;
  return type.kind !== 'bool' ? read : bit === undefined ? `(${read}!==0)` : `((${read}&${1 << bit})!==0)`;
}

/** `value` is as `Frame.value` gives it; but up to 32 bits in memory, only its low bits have to be right. */
export function store(location: Location, type: Type, value: string, frame: Frame, span?: Expression['span']): string {
  if (typeof location === 'string') return `(${location}=${value})`;
  const { bit, site } = location;
  const address = codeOf(location);
  const where = (): string => site?.() ?? frame.site(span);
  if (type.kind === 'string') return `M.setText(${address},${value},${type.wide},${where()})`;
  if (bit !== undefined) return `M.setBit(${address},${bit},${value},${where()})`;
  const scalar = scalarOf(type);
  const stored = type.kind === 'bool' ? `${value}?1:0` : value;
  if (site) return `wr${scalar}(${address},${stored},${site()})`;
  return scalar === 'Address'
    ? `setAddress(${address},${stored})`
    : `m.set${scalar}(${address},${stored}${type.size > 1 ? ',true' : ''})`;
}
