// Follows a need from signal to signal, through blocks, devices, rungs and ST, as far as they tell what they wait for.
import type { Need } from '../../../blocks/monitor.js';
import { labelOf, type Operand } from '../../../blocks/operand.js';
import { Signal, USE } from '../../../hli/signal.js';
import { closest } from '../../messages/spelling.js';
import type { Inspected } from './inspected.js';
import { showValue, stateOf, type Cause, type Step } from './cause.js';
import { explainRungs } from './rungs.js';
import { StCauses } from './structured-text.js';

/** A longer chain, as through the steps of a sequence, is shown by its start and its end. */
const [FIRST_CAUSES, LAST_CAUSES] = [2, 3];
const MAX_NEEDS = 200;

/** Why the needs are not met, from each of them to its root. */
export function follow(sim: Inspected, needs: readonly Need[]): Cause[] {
  const st = sim.st && new StCauses(sim, sim.st);
  const seen = new Set<string>();
  const visit = (need: Need): Cause[] => {
    const key = `${need.operand.name} ${need.value}`;
    if (need.operand.value === need.value || seen.has(key) || seen.size === MAX_NEEDS) return [];
    seen.add(key);
    return stepsFor(sim, st, need).flatMap(({ needs, ...cause }) => [cause, ...needs.flatMap(visit)]);
  };
  const causes = needs.flatMap(visit).filter(({ text }, i, all) => text && all.findIndex((c) => c.text === text) === i);
  causes.splice(FIRST_CAUSES, Math.max(0, causes.length - FIRST_CAUSES - LAST_CAUSES));
  return causes;
}

/** Whether this is a tag that has never changed, and that no logic, rung or block is there to write. */
function isUnwritten(sim: Inspected, operand: Operand): boolean {
  const tag = sim.machine.image.tags.get(operand.name);
  return tag === operand && (tag.use & (USE.written | USE.coil | USE.output)) === 0 && tag.store.revision === 0;
}

/** The name among the others that differs only in its case, or by a typing error. */
export function likelyMeant(name: string, others: Iterable<string>): string | undefined {
  // Numbered names, such as valve1 and valve2, differ on purpose.
  const alike = [...others].filter((other) => other.replace(/\d/g, '') !== name.replace(/\d/g, ''));
  return alike.find((other) => other.toLowerCase() === name.toLowerCase()) ?? closest(name, alike);
}

function stepsFor(sim: Inspected, st: StCauses | undefined, need: Need): Step[] {
  const { operand, value } = need;
  const signals = [operand.name];
  if (operand instanceof Signal && operand.forced) {
    const text = `${labelOf(operand)} is forced to ${showValue(operand.value)}`;
    return [{ text, hint: 'End the force with release().', signals, needs: [] }];
  }
  const link = sim.monitor.links.get(operand.name);
  if (link) return [throughBlock(sim, operand, link(value))];
  if (operand instanceof Signal && operand.use & USE.output) return [throughBlock(sim, operand, [])];
  const rungs = explainRungs(sim, need);
  if (rungs.length > 0) return rungs;
  return st?.stepsFor(need) ?? (isUnwritten(sim, operand) ? [unwritten(sim, operand)] : []);
}

/** Shows the inputs that the output needs, and all others of its block that are TRUE: one of those may be a fault. */
function throughBlock(sim: Inspected, output: Operand, needs: readonly Need[]): Step {
  const block = output.name.slice(0, output.name.lastIndexOf('.') + 1);
  const isSetInput = (tag: Signal): boolean =>
    tag.name.startsWith(block) && (tag.use & (USE.pin | USE.output)) === USE.pin && tag.value === true;
  const inputs = needs.map(({ operand }) => operand);
  const shown = [...new Set([...inputs, ...[...sim.machine.image.tags.values()].filter(isSetInput)])];
  const text = shown.map(stateOf).join(' and ');
  return { text, signals: shown.map(({ name }) => name), needs };
}

function unwritten(sim: Inspected, { name }: Operand): Step {
  const { tags } = sim.machine.image;
  if (tags.get(name)!.use & USE.pin) {
    const hint = `Write ${name} with a coil or with .set(). If the logic has such a write, look at its condition.`;
    return { text: `nothing has written ${name}`, hint, signals: [name], needs: [] };
  }
  const meant = likelyMeant(name, tags.keys());
  const text = `nothing has written ${name}${meant ? ` (is ${meant} meant?)` : ''}`;
  return {
    text,
    hint: 'A misspelt name makes a new tag. Correct the name, or write the tag.',
    signals: [name],
    needs: [],
  };
}
