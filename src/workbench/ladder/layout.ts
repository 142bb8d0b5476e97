// Places the elements of a rung. All lengths are px, and an element's `y` is that of the wire that enters it.
//
//   │  label        label                 label │   Contacts keep to the left rail and coils to the right one.
//   ├───┤ ├────┬─────┤ ├─────┬─────────────( )──┤   Branches hang below the first, and a wire shows the power
//   │          └─────┤/├─────┘                  │   of the element on its left.
import type { BlockView, ElementView, PinView, SymbolView } from '../../../blocks/index.js';
import { oneLine, rounded } from '../../trace/text/text.js';

/** A straight piece of wire. */
export interface Wire {
  readonly from: readonly [x: number, y: number];
  readonly to: readonly [x: number, y: number];
  readonly live: boolean;
}

export interface Placed {
  readonly element: SymbolView | BlockView;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface RungLayout {
  readonly width: number;
  readonly height: number;
  readonly wires: readonly Wire[];
  readonly placed: readonly Placed[];
}

/** `below` counts from the wire down. */
interface Size {
  readonly width: number;
  readonly below: number;
}

const CHARACTER = 6.7;
const ABOVE = 26;
const BELOW = 12;
const BRANCH_LEAD = 10;
const LONGEST_LABEL = 40;
/** The wire that a box leaves on each side, and the distance between its pins. */
export const [BOX_LEAD, PIN_PITCH] = [10, 14];
const OUTPUTS: readonly ElementView['kind'][] = ['coil', 'notCoil', 'set', 'reset', 'move'];

export function labelOf({ label }: SymbolView | BlockView): string {
  return oneLine(label, LONGEST_LABEL);
}

/** A pin with what it is fed from, and its value unless that is a constant. A BOOL's value shows in its colour. */
export function pinText({ name, source, value }: PinView): string {
  const shown = typeof value === 'number' && !isConstant(source) ? String(rounded(value)) : '';
  return `${name} ${[oneLine(source, LONGEST_LABEL), shown].filter(Boolean).join('=')}`.trim();
}

function isConstant(source: string): boolean {
  return /^(?:T#|[-\d])/.test(source);
}

function blockSize(block: BlockView): Size {
  const { inputs, outputs, type } = block;
  // Room for five digits, so that the box does not grow while a timer runs.
  const longest = (pins: readonly PinView[]): number =>
    Math.max(
      ...pins
        .flatMap((pin) => [pin, { ...pin, value: typeof pin.value === 'number' && 99_999 }])
        .map((pin) => pinText(pin).length),
    );
  const characters = Math.max(longest(inputs) + longest(outputs) + 1, `${labelOf(block)}: ${type}`.length);
  return {
    width: characters * CHARACTER + 2 * BOX_LEAD + 10,
    below: (Math.max(inputs.length, outputs.length) - 1) * PIN_PITCH + BELOW,
  };
}

function sizeOf(element: ElementView): Size {
  if (element.kind === 'block') return blockSize(element);
  if (element.kind !== 'parallel') {
    const frame = element.kind === 'compare' || element.kind === 'move' ? 2 * BOX_LEAD + 10 : 14;
    return { width: Math.max(labelOf(element).length * CHARACTER + frame, 46), below: BELOW };
  }
  const branches = element.branches.map(seriesSize);
  return {
    width: Math.max(...branches.map(({ width }) => width)) + 2 * BRANCH_LEAD,
    below: branches.reduce((sum, { below }) => sum + ABOVE + below, -ABOVE),
  };
}

function seriesSize(elements: readonly ElementView[]): Size {
  const sizes = elements.map(sizeOf);
  return {
    width: sizes.reduce((sum, { width }) => sum + width, 0),
    below: Math.max(...sizes.map(({ below }) => below)),
  };
}

function isOutput(element: ElementView): boolean {
  return element.kind === 'parallel'
    ? element.branches.every((branch) => isOutput(branch.at(-1)!))
    : OUTPUTS.includes(element.kind);
}

class Drawing {
  readonly wires: Wire[] = [];
  readonly placed: Placed[] = [];

  /** Fills the room from `left` to `right`: what is spare becomes wire in front of the closing coils. */
  series(elements: readonly ElementView[], left: number, right: number, y: number): void {
    const spare = right - left - seriesSize(elements).width;
    const gapAt = elements.findLastIndex((element) => !isOutput(element)) + 1;
    let x = left;
    elements.forEach((element, i) => {
      if (i === gapAt) this.#wire([x, y], [(x += spare), y], element.powerIn);
      const { width } = sizeOf(element);
      if (element.kind === 'parallel') this.#parallel(element.branches, x, x + width, y);
      else this.placed.push({ element, x, y, width });
      x += width;
    });
    if (gapAt === elements.length) this.#wire([x, y], [right, y], elements.at(-1)!.powerOut);
  }

  #parallel(branches: readonly (readonly ElementView[])[], left: number, right: number, top: number): void {
    const [inner, outer] = [left + BRANCH_LEAD, right - BRANCH_LEAD];
    const passes = branches.map((branch) => branch.at(-1)!.powerOut);
    const { powerIn } = branches[0][0];
    this.#wire([left, top], [inner, top], powerIn);
    this.#wire([outer, top], [right, top], passes.includes(true));
    let y = top;
    branches.forEach((branch, i) => {
      this.series(branch, inner, outer, y);
      if (i === branches.length - 1) return;
      const next = y + seriesSize(branch).below + ABOVE;
      this.#wire([inner, y], [inner, next], powerIn);
      this.#wire([outer, y], [outer, next], passes.includes(true, i + 1));
      y = next;
    });
  }

  #wire(from: Wire['from'], to: Wire['to'], live: boolean): void {
    this.wires.push({ from, to, live });
  }
}

/** The width that a rung needs between the rails. */
export function leastWidth(elements: readonly ElementView[]): number {
  return seriesSize(elements).width;
}

/** A rung between rails that are `width` apart, which is at least its `leastWidth`. */
export function layOut(elements: readonly ElementView[], width: number): RungLayout {
  const drawing = new Drawing();
  drawing.series(elements, 0, width, ABOVE);
  return { width, height: ABOVE + seriesSize(elements).below + 4, wires: drawing.wires, placed: drawing.placed };
}
