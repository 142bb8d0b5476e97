import { createSim } from 'hlisim';
import { Cylinder, Gearbox, Probe, Pump, ToolChanger } from 'hlisim/blocks';
import { describe, expect, it } from 'vitest';
import { bench, log } from './bench.js';

/** Makes a device, writes its pins just before the scans at the given ms, and gives the changes of its outputs. */
function play(make, writes, sim = createSim()) {
  sim.task(() => Object.entries(writes[sim.time] ?? {}).forEach(([pin, value]) => device[pin].set(value)));
  const device = make(sim);
  return (...pins) => {
    const logs = pins.map((pin) => log(sim, device[pin]));
    sim.step(1000);
    return logs.map((seen) =>
      seen
        .slice(1)
        .map(([time, value]) => `${time}:${Number(value)}`)
        .join(' '),
    );
  };
}

describe('Cylinder', () => {
  const clamp = (sim) => new Cylinder(sim, 'clamp', { time: 100, returnTime: 'T#50ms' });

  it('leaves one switch at once and reaches the other after its time', () =>
    expect(play(clamp, { 10: { extend: true }, 200: { extend: false } })('extended', 'retracted')).toEqual([
      '110:1 200:0',
      '10:0 250:1',
    ]));

  it('turns round in mid-stroke', () =>
    expect(play(clamp, { 10: { extend: true }, 50: { extend: false } })('extended', 'retracted')).toEqual([
      '',
      '10:0 70:1',
    ]));

  it('stays put while jammed', () => {
    const writes = { 10: { extend: true }, 41: { jammed: true }, 241: { jammed: false } };
    expect(play(clamp, writes)('extended')).toEqual(['310:1']);
  });

  it('never reports the outer end with a broken switch', () =>
    expect(play(clamp, { 10: { extend: true, switchBroken: true } })('extended', 'retracted')).toEqual(['', '10:0']));

  it('takes the delay that a check gives it, by name', () => {
    const sim = Object.assign(createSim(), { deviceDelay: (name, ms) => (name === 'clamp.extend' ? 3 * ms : ms) });
    expect(play(clamp, { 10: { extend: true } }, sim)('extended')).toEqual(['310:1']);
  });
});

describe('Pump', () => {
  const pump = (sim) => new Pump(sim, 'pump');

  it('builds its pressure up in 300 ms and loses it in 100', () =>
    expect(play(pump, { 10: { motor: true }, 500: { motor: false } })('pressure')).toEqual(['310:1 600:0']));

  it('loses its pressure when it runs dry', () =>
    expect(play(pump, { 10: { motor: true }, 400: { dry: true } })('pressure')).toEqual(['310:1 500:0']));
});

describe('Gearbox', () => {
  const box = (sim) => new Gearbox(sim, 'box', { time: 100, stage: 2 });

  it('shifts through neutral, and begins again for a new stage', () =>
    expect(play(box, { 10: { select: 1 }, 60: { select: 3 } })('stage')).toEqual(['10:0 160:3']));

  it('stays in neutral while jammed', () =>
    expect(play(box, { 10: { select: 1, jammed: true } })('stage')).toEqual(['10:0']));
});

describe('ToolChanger', () => {
  const changer = (sim) => new ToolChanger(sim, 'changer', { tools: 9, pocketTime: 20, time: 100 });

  it('turns the shorter way, and swaps once the tool is there', () => {
    const writes = { 10: { select: 8, change: true }, 300: { change: false } };
    expect(play(changer, writes)('pocket', 'swapping', 'tool', 'changed')).toEqual([
      '30:9 50:8',
      '50:1 150:0',
      '150:8',
      '150:1 300:0',
    ]);
  });

  it('finishes a swap that has begun before it turns again', () => {
    const writes = { 10: { select: 1, change: true }, 50: { change: false, select: 2 } };
    expect(play(changer, writes)('pocket', 'tool', 'changed')).toEqual(['30:1 150:2', '130:1', '']);
  });

  it('does nothing while jammed', () =>
    expect(play(changer, { 10: { select: 1, change: true, jammed: true } })('pocket', 'changed')).toEqual(['', '']));

  it('names a tool that it does not have', () =>
    expect(() => play(changer, { 10: { select: 10 } })()).toThrow('changer.select must be a tool from 0 to 9, not 10'));
});

describe('Probe', () => {
  function passing(options, writes = {}) {
    const b = bench('G01 X60 F6000 / M30');
    b.start();
    return play((sim) => new Probe(sim, 'probe', { axis: b.x, ...options }), writes, b.sim)('signal')[0];
  }

  // After its 5 mm ramp of 100 ms the axis makes 0.1 mm per ms.
  it('responds within its range', () => expect(passing({ from: 19.95, to: 30.05 })).toBe('250:1 351:0'));

  it('responds after its time', () => expect(passing({ from: 19.95, time: 7 })).toBe('257:1'));

  it('can be broken or stuck', () =>
    expect(passing({ from: 20 }, { 10: { stuck: true }, 50: { broken: true } })).toBe('10:1 50:0'));

  it('needs an axis and a range', () => {
    expect(() => passing({})).toThrow('The range of probe');
    expect(() => passing({ axis: 0, from: 1 })).toThrow('The axis of probe');
  });
});
