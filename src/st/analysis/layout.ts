// Where members lie, as TwinCAT lays them out on x64.
import { ST } from '../../messages/st.js';
import { MAX_MEMORY } from '../limits.js';
import type { Span } from '../syntax/tree.js';
import { POINTER_SIZE } from './elementary.js';
import type { Composite, Variable } from './model.js';
import type { Analysis } from './scope.js';
import { isBit } from './type-rules.js';

export interface Layout {
  readonly size: number;
  readonly alignment: number;
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** Gives variables their offsets, one after the other from `start`. BITs in a row share bytes. */
export function layOut(
  variables: Iterable<Variable>,
  start: Layout,
  mostAlignment = POINTER_SIZE,
  overlap = false,
): Layout {
  let { size, alignment } = start;
  let lastBit: Variable | undefined;
  for (const variable of variables) {
    const { type } = variable;
    if (isBit(type) && lastBit && lastBit.bit! < 7 && !overlap) {
      lastBit = Object.assign(variable, { offset: lastBit.offset, bit: lastBit.bit! + 1 });
      continue;
    }
    const own = Math.min(type.alignment, mostAlignment);
    variable.offset = overlap ? 0 : alignUp(size, own);
    lastBit = isBit(type) ? Object.assign(variable, { bit: 0 }) : undefined;
    size = Math.max(size, variable.offset + type.size);
    alignment = Math.max(alignment, own);
  }
  return { size: alignUp(size, alignment), alignment };
}

/** An instance of a block begins with a pointer to its methods, and has one more for each interface. */
export function layOutComposite({ kind, base, fields, declaration }: Composite): Layout {
  if (kind === 'interface') return { size: POINTER_SIZE, alignment: POINTER_SIZE };
  const pointers = kind === 'block' ? declaration.interfaces.length + (base ? 0 : 1) : 0;
  const start = {
    size: (base?.size ?? 0) + pointers * POINTER_SIZE,
    alignment: kind === 'block' ? POINTER_SIZE : (base?.alignment ?? 1),
  };
  const packMode = Number(declaration.attributes.get('pack_mode') ?? POINTER_SIZE);
  return layOut(fields, start, [2, 4, 8].includes(packMode) ? packMode : 1, kind === 'union');
}

/** Whether so many bytes are within the limit. If not, complains. */
export function checkSize(analysis: Analysis, size: number, name: string, span: Span): boolean {
  if (size > MAX_MEMORY) analysis.complain(ST.tooLarge, { name, limit: MAX_MEMORY / 2 ** 20 }, span);
  return size <= MAX_MEMORY;
}
