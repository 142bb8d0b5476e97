// Turns the description of a rung into parts that have state, conduct power and keep their view up to date.
import type { IecValue } from '../../hli/index.js';
import type { FunctionBlock } from '../iec/block.js';
import { F_TRIG, R_TRIG } from '../iec/edges.js';
import { pinsOf } from '../iec/pin.js';
import { TOF, TON, TP } from '../iec/timers.js';
import { labelOf, valueOf, type Operand, type Target } from '../operand.js';
import type { Clock } from '../plc.js';
import { toLiteral } from '../time.js';
import { COMPARISONS, type CoilKind, type ContactKind, type LadderElement } from './elements.js';
import type { ElementView, PinView, SymbolView } from './view.js';

export interface Part {
  readonly view: ElementView;
  /**
   * A contact or a coil has one. A comparison has its left and right side, and a move its source and target. A block has
   * the source of each input, then its outputs.
   */
  readonly operands: readonly (Operand | IecValue)[];
  /** Of a parallel. */
  readonly branches?: readonly (readonly Part[])[];
  conduct(power: boolean): boolean;
}

/** What the parts of a rung need from their ladder. */
export interface Board {
  readonly clock: Clock;
  /** Hears of each coil that writes in every scan. */
  claim(target: Target): void;
}

const TIMERS = { TON, TOF, TP };
const WRITING = ['coil', 'notCoil', 'set', 'reset', 'move'];
const DEAD = { powerIn: false, powerOut: false };

/** Sends power through parts in series. */
export function conduct(parts: readonly Part[], power: boolean): boolean {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    part.view.powerIn = power;
    part.view.powerOut = power = part.conduct(power);
  }
  return power;
}

/** The parts with all that stand in their branches. */
export function allParts(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) => [part, ...(part.branches ?? []).flatMap(allParts)]);
}

/** What a coil or a move writes. */
export function targetOf({ view: { kind }, operands }: Part): Operand | undefined {
  return WRITING.includes(kind) ? (operands.at(-1) as Operand) : undefined;
}

/** The parts of an element, in series. */
export function wire(element: LadderElement, board: Board): Part[] {
  switch (element.kind) {
    case 'series':
      return element.elements.flatMap((each) => wire(each, board));
    case 'parallel':
      return [parallelPart(element.branches.map((branch) => wire(branch, board)))];
    case 'compare': {
      const { left, comparison, right } = element;
      const holds = COMPARISONS[comparison];
      const label = `${labelOf(left)} ${comparison} ${labelOf(right)}`;
      return [switchPart('compare', label, [left, right], () => holds(valueOf(left), valueOf(right)))];
    }
    case 'move':
      return [movePart(element.source, element.target)];
    case 'timer':
      return [blockPart(new TIMERS[element.timer](board.clock), { PT: element.time })];
    case 'call':
      return [blockPart(element.block, element.inputs)];
    default:
      if ('operand' in element)
        return [
          switchPart(element.kind, labelOf(element.operand), [element.operand], closer(element.kind, element.operand)),
        ];
      if (element.kind === 'coil' || element.kind === 'notCoil') board.claim(element.target);
      return [coilPart(element.kind, element.target)];
  }
}

function closer(kind: ContactKind, operand: Operand<boolean>): () => boolean {
  if (kind === 'contact') return () => operand.value;
  if (kind === 'notContact') return () => !operand.value;
  const edge = kind === 'rising' ? new R_TRIG() : new F_TRIG();
  const inputs = { CLK: operand };
  return () => edge.call(inputs).Q;
}

/** It is evaluated without power too, or an edge contact would take an old change for a new one. */
function switchPart(
  kind: ContactKind | 'compare',
  label: string,
  operands: Part['operands'],
  closed: () => boolean,
): Part {
  const view: SymbolView = { kind, label, on: false, ...DEAD };
  return { view, operands, conduct: (power) => (view.on = closed()) && power };
}

function coilPart(kind: CoilKind, target: Target<boolean>): Part {
  const view: SymbolView = { kind, label: labelOf(target), on: target.value, ...DEAD };
  const latching = kind === 'set' || kind === 'reset';
  const inverted = kind === 'notCoil' || kind === 'reset';
  return {
    view,
    operands: [target],
    conduct(power) {
      if (power || !latching) target.set(power !== inverted);
      view.on = target.value;
      return power;
    },
  };
}

function movePart(source: IecValue | Operand, target: Target): Part {
  const view: SymbolView = { kind: 'move', label: `${labelOf(target)} := ${labelOf(source)}`, on: false, ...DEAD };
  return {
    view,
    operands: [source, target],
    conduct(power) {
      if (power) target.set(valueOf(source));
      return (view.on = power);
    },
  };
}

function blockPart(block: FunctionBlock, given: Record<string, IecValue | Operand>): Part {
  const { type } = block;
  const pins = pinsOf(block, 'A block');
  const pinView = (name: string): PinView => ({ name, source: sourceOf(name, given), value: pins.get(name)!.value });
  const [inputs, outputs] = [type.inputs.map(pinView), type.outputs.map(pinView)];
  const views = [...inputs, ...outputs];
  const handles = views.map(({ name }) => pins.get(name)!);
  const fed = { ...given };
  const label = block.name === type.name ? '' : block.name;
  return {
    view: { kind: 'block', type: type.name, label, inputs, outputs, ...DEAD },
    operands: views.map(({ name }, i) => (Object.hasOwn(given, name) ? given[name] : handles[i])),
    conduct(power) {
      fed[type.inputs[0]] = power;
      block.call(fed);
      for (let i = 0; i < views.length; i++) views[i].value = handles[i].value;
      return outputs[0].value === true;
    },
  };
}

function sourceOf(pin: string, given: Record<string, IecValue | Operand>): string {
  if (!Object.hasOwn(given, pin)) return '';
  const source = given[pin];
  return pin === 'PT' && typeof source === 'number' ? toLiteral(source) : labelOf(source);
}

function parallelPart(branches: readonly Part[][]): Part {
  return {
    view: { kind: 'parallel', branches: branches.map((parts) => parts.map(({ view }) => view)), ...DEAD },
    operands: [],
    branches,
    conduct(power) {
      let passed = false;
      for (let i = 0; i < branches.length; i++) passed = conduct(branches[i], power) || passed;
      return passed;
    },
  };
}
