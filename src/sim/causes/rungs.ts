// Reads the power flow of the last scan backward, from a coil to the contact that keeps it from doing what is needed.
import { targetOf, type Part } from '../../../blocks/ladder/circuit.js';
import type { BlockView } from '../../../blocks/ladder/view.js';
import type { LadderRecord, Need } from '../../../blocks/monitor.js';
import { isOperand, labelOf, valueOf, type Operand } from '../../../blocks/operand.js';
import { LOGIC } from '../../messages/logic.js';
import type { Inspected } from './inspected.js';
import { showValue, stateOf, type RungPlace, type Step } from './cause.js';

const CONTACTS: Partial<Record<Part['view']['kind'], string>> = {
  rising: 'rising edge of',
  falling: 'falling edge of',
  notContact: 'negated contact',
};

/** A part of a rung, with the way to it. */
interface Placed {
  readonly part: Part;
  readonly element: readonly number[];
}

/** A part that writes an operand. */
interface Writer extends Placed {
  readonly record: LadderRecord;
  readonly rung: RungPlace;
  /** What power passes on its way here, from the left rail. */
  readonly before: readonly Placed[];
}

export function rungPlace(sim: Inspected, { ladder }: LadderRecord, index: number): RungPlace {
  return { ladder: sim.programs.indexOf(ladder), index, title: ladder.rungs[index].title };
}

/** The coils and moves on an operand, in the order of the scan. A block in a rung writes its first output. */
export function writersOf(sim: Inspected, operand: Operand): Writer[] {
  const isOperandItself = (other: unknown): boolean =>
    other === operand || ('store' in operand && isOperand(other) && other.name === operand.name);
  const writes = (part: Part): boolean =>
    isOperandItself(part.view.kind === 'block' ? part.operands[part.view.inputs.length] : targetOf(part));
  const search = (series: Placed[], before: readonly Placed[]): Omit<Writer, 'record' | 'rung'>[] =>
    series.flatMap((placed, i) => {
      const way = [...before, ...series.slice(0, i)];
      return writes(placed.part) ? [{ ...placed, before: way }] : branchesOf(placed).flatMap((it) => search(it, way));
    });
  return sim.monitor.ladders.flatMap((record) =>
    record.ladder.circuits.flatMap((parts, index) =>
      search(inSeries(parts, []), []).map((found) => ({ ...found, record, rung: rungPlace(sim, record, index) })),
    ),
  );
}

/** Why the rungs do not give an operand the value that is needed. Empty if no rung writes it. */
export function explainRungs(sim: Inspected, need: Need): Step[] {
  const all = writersOf(sim, need.operand);
  const writers = all.filter(({ record }) => record.scanned);
  if (writers.length === 0) return all.slice(0, 1).map((writer) => notRun(writer, need));
  if (writers.length === 1 && writers[0].record.ladder.isWiring) return [wired(writers[0], need)];
  const able = writers.filter((writer) => powerFor(writer.part, need) !== undefined);
  const idle = able.filter(({ part }) => part.view.powerIn !== powerFor(part, need) || part.view.kind === 'block');
  const copying = writers.find(
    ({ part }) => part.view.kind === 'move' && part.view.powerIn && isOperand(part.operands[0]),
  );
  if (able.length === 0) return [copying ? copies(copying, need) : onlyOtherwise(writers[0], need)];
  if (idle.length < able.length) return overwritten(writers, need);
  // Of several rungs, those that power has got into are nearer to doing it.
  const begun = idle.filter(({ before }) => before[0]?.part.view.powerOut);
  return (begun.length > 0 ? begun : idle).map((writer) =>
    powerFor(writer.part, need) ? blocked(writer) : powered(writer, 'has power'),
  );
}

function inSeries(parts: readonly Part[], way: readonly number[]): Placed[] {
  return parts.map((part, i) => ({ part, element: [...way, i] }));
}

function branchesOf({ part, element }: Placed): Placed[][] {
  return (part.branches ?? []).map((parts, i) => inSeries(parts, [...element, i]));
}

/** The power with which a part writes what is needed; undefined if it cannot. */
function powerFor({ view, operands }: Part, { operand, value }: Need): boolean | undefined {
  if (view.kind === 'move') {
    const moved = valueOf(operands[0]);
    return (value === undefined ? moved !== operand.value : moved === value) || undefined;
  }
  if (view.kind === 'set' || view.kind === 'reset') return value === (view.kind === 'set') ? true : undefined;
  return view.kind === 'notCoil' ? !value : Boolean(value);
}

function notRun({ rung }: Writer, { operand }: Need): Step {
  const text = `the rung '${rung.title}' writes ${labelOf(operand)}, but no task runs its ladder`;
  return { text, hint: LOGIC.ladderNotRun.hint, signals: [operand.name], rung, needs: [] };
}

/** A wire is a contact and a coil, or a move. */
function wired({ before, part, rung }: Writer, { operand, value }: Need): Step {
  const source = (before[0]?.part ?? part).operands[0] as Operand;
  const text = `${labelOf(operand)} is wired to ${labelOf(source)} (${showValue(source.value)})`;
  return { text, signals: [source.name], rung, needs: [{ operand: source, value }] };
}

function copies({ part, rung }: Writer, { value }: Need): Step {
  const source = part.operands[0] as Operand;
  const text = `the rung '${rung.title}' copies ${labelOf(source)} (${showValue(source.value)})`;
  return { text, signals: [source.name], rung, needs: [{ operand: source, value }] };
}

function onlyOtherwise({ rung }: Writer, { operand, value }: Need): Step {
  const wanted = value === undefined ? `anything but ${showValue(operand.value)}` : showValue(value);
  const text = `the rung '${rung.title}' writes ${labelOf(operand)}, but no rung makes it ${wanted}`;
  return { text, signals: [operand.name], rung, needs: [] };
}

/** One rung writes what is needed, and it does not last. */
function overwritten(writers: readonly Writer[], { operand }: Need): Step[] {
  const undoing = writers.findLast(
    ({ part }) => part.view.powerIn === powerFor(part, { operand, value: operand.value }),
  );
  if (!undoing) return [];
  const undoes = `overwrites ${labelOf(operand)} with ${showValue(operand.value)}`;
  const step = undoing.part.view.powerIn ? powered(undoing, undoes) : blocked(undoing, ` ${undoes}`);
  return [{ ...step, hint: 'Of two coils on one operand, the later in the scan wins. Keep their conditions apart.' }];
}

function blocked(writer: Writer, also = ''): Step {
  const stops = stopsIn([...writer.before, writer]);
  const rung = { ...writer.rung, element: stops[0]?.element };
  const text = `the rung '${rung.title}'${also && `${also}, as it`} is blocked at ${stops.map(describe).join(' and ')}`;
  const missed = stops.some(({ part }) => isEdge(part) && needsOf(part, true).length === 0);
  const hint = missed
    ? 'An edge contact passes power for one scan only. To wait for a state, use contact().'
    : undefined;
  return { text, ...(hint && { hint }), rung, ...about(stops, true) };
}

function powered(writer: Writer, what: string): Step {
  const closed = closedIn(writer.before);
  const rung = { ...writer.rung, element: (closed[0] ?? writer).element };
  const through = closed.length > 0 ? `through ${closed.map(describe).join(' and ')}` : 'in every scan';
  return { text: `the rung '${rung.title}' ${what} ${through}`, rung, ...about(closed, false) };
}

function about(parts: readonly Placed[], passing: boolean): Pick<Step, 'signals' | 'needs'> {
  return {
    signals: parts.flatMap(({ part }) => part.operands.filter(isOperand).map(({ name }) => name)),
    needs: parts.flatMap(({ part }) => needsOf(part, passing)),
  };
}

/** Where power ends in a series: at one part, or in each branch of a parallel. */
function stopsIn(series: readonly Placed[]): Placed[] {
  const stop = series.find(({ part }) => !part.view.powerOut);
  return stop?.part.branches ? branchesOf(stop).flatMap(stopsIn) : stop ? [stop] : [];
}

/** The conditions that power passes in a series. */
function closedIn(series: readonly Placed[]): Placed[] {
  return series.flatMap((placed) => {
    if (!placed.part.branches) return targetOf(placed.part) ? [] : [placed];
    return branchesOf(placed).flatMap((branch) => (branch.at(-1)!.part.view.powerOut ? closedIn(branch) : []));
  });
}

function isEdge({ view }: Part): boolean {
  return view.kind === 'rising' || view.kind === 'falling';
}

/** What would make a condition pass power, or stop it. */
function needsOf({ view, operands }: Part, passing: boolean): Need[] {
  if (view.kind === 'block') return [];
  if (view.kind === 'compare') {
    const constant = passing && view.label.includes(' = ') ? operands.find((side) => !isOperand(side)) : undefined;
    return operands.filter(isOperand).map((operand) => ({ operand, value: constant as number | undefined }));
  }
  const operand = operands[0] as Operand;
  const value = passing === (view.kind === 'contact' || view.kind === 'rising');
  return operand.value === value ? [] : [{ operand, value }];
}

function describe({ part: { view, operands } }: Placed): string {
  if (view.kind === 'block') return describeBlock(view);
  if (view.kind === 'compare')
    return `the comparison ${view.label} (${operands.filter(isOperand).map(stateOf).join(', ')})`;
  return `the ${CONTACTS[view.kind] ?? 'contact'} ${labelOf(operands[0])} (${showValue(valueOf(operands[0]))})`;
}

function describeBlock({ type, label, inputs, outputs }: BlockView): string {
  const pins = [...inputs, ...outputs].map(({ name, value }) => `${name} ${showValue(value)}`);
  return `the ${type}${label && ` ${label}`} (${pins.join(', ')})`;
}
