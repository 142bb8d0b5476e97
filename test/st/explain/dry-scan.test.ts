import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DryScan } from '../../../src/st/explain/dry-scan.js';
import { literal, namesOf, steps, textOf, TYPES, valueOf } from '../language/reference.js';
import { main, simOf } from '../language/rig.js';

const VARIABLES = TYPES.flatMap((type) => namesOf(type).map((name) => ({ name, type })));
const states = fc.record(Object.fromEntries(VARIABLES.map(({ name, type }) => [name, valueOf(type)])));

it('a dry scan gives the values of the next real scan', () => {
  const property = fc.property(states, steps(2), (start, program) => {
    const declared = VARIABLES.map(({ name, type }) => `${name} : ${type} := ${literal(start[name], type)};`);
    const text = main(`${declared.join('\n')} i1, i2 : INT;`, textOf(program));
    const sim = simOf(text);
    const { running } = sim.st;
    const peek = (address, length) => running.memory.read(address, length);
    const { memory } = new DryScan({ program: running.program, time: 0, peek, nativeOf: () => undefined });
    const foreseen = VARIABLES.map(({ name }) => `${name} ${memory.read(running.find(`MAIN.${name}`))}`);
    sim.step();
    expect(foreseen, text).toEqual(VARIABLES.map(({ name }) => `${name} ${sim.plc.get(`MAIN.${name}`)}`));
  });
  fc.assert(property, { seed: 16, numRuns: Number(process.env.HLISIM_MODEL_RUNS ?? 60), endOnFailure: true });
});
