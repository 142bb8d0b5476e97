import { refuse } from '../arguments.js';
import { isOperand, type Operand, type Target } from '../operand.js';
import { coil, contact, move, rung } from './elements.js';
import { ladder, type Ladder } from './ladder.js';

/** A ladder that copies each signal to another in every scan, such as an ST output to the pin of a device. Give it to `sim.task`. */
export function wiring(...wires: readonly (readonly [from: Operand, to: Operand])[]): Ladder {
  const rungs = wires.map((wire) => {
    if (!Array.isArray(wire) || wire.length !== 2 || !wire.every(isOperand))
      refuse('An argument of wiring', 'a pair of signals, [from, to]', wire);
    // coil and move refuse a target that is of another type, or cannot be written.
    const [from, to] = [wire[0] as Operand<boolean>, wire[1] as Target<boolean>];
    const elements = typeof from.value === 'boolean' ? [contact(from), coil(to)] : [move(from, to)];
    return rung(`${from.name} to ${to.name}`, ...elements);
  });
  return Object.assign(ladder(...rungs), { isWiring: true });
}
