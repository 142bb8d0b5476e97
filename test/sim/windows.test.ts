import { describe, expect, it } from 'vitest';
import { structType } from '../../hli/memory/types.js';
import { OF_AXIS, OF_CHANNEL, OF_PLATFORM } from '../../src/sim/memory/derived.js';
import { valueOf } from '../../src/sim/memory/window.js';
import { Simulation } from '../../src/sim/simulation.js';
import { windowOf } from '../../src/sim/windows.js';

const STRUCTS = {
  gpCh: 'HIGH_LEVEL_INTERFACE_CH',
  gpAx: 'HIGH_LEVEL_INTERFACE_AX',
  gpPform: 'HIGH_LEVEL_INTERFACE_PF',
};

/** Reaches the bytes as compiled PLC code does: by offset, with a refresh before a read and a commit after a write. */
function bench(program = 'M30', lists = {}) {
  const sim = new Simulation({ programs: { 'part.nc': program.replaceAll(' | ', '\n') }, lists });
  const bytes = (area: string, at: number, length: number) => {
    const window = windowOf(sim.machine, area)!;
    window.refresh(at, length);
    return Buffer.from(window.bytes.slice(at, at + length));
  };
  const put = (area: string, at: number, data: ArrayLike<number>) => {
    const window = windowOf(sim.machine, area)!;
    window.bytes.set(data, at);
    window.commit(at, data.length);
  };
  const find = (name: string) => {
    const [area, ...steps] = name.split('.');
    let [type, at] = [structType(STRUCTS[area.split('[')[0]]), 0];
    for (const step of steps) {
      const [member, index] = step.split(/[[\]]/);
      const field = type.fields.find(({ name }) => name === member);
      type = index ? field.type.element : field.type;
      at += field.at + Number(index ?? 0) * type.size;
    }
    return { area, at, size: type.size, type: type.elementary };
  };
  const raw = (name: string) => bytes(find(name).area, find(name).at, find(name).size);
  const read = (name: string) => valueOf(new DataView(new Uint8Array(raw(name)).buffer), { ...find(name), at: 0 });
  const write = (name: string, value: number | ArrayLike<number>, skip = 0) => {
    const { area, at, size } = find(name);
    put(area, at + skip, typeof value === 'number' ? new Uint8Array(Int32Array.of(value).buffer, 0, size) : value);
  };
  const texts = () => sim.messages.map(({ text }) => text);
  return { sim, ch: sim.hli.gpCh[0], bytes, put, raw, read, write, texts };
}

const FEEDHOLD = 'gpCh[0].bahn_mc_control.feedhold';
const PARAMETER = 'gpCh[0].channel_mc_control.mode_and_state.command_w.parameter';

describe('the windows of a machine', () => {
  it('exist for what it has, once each', () => {
    const { machine } = bench().sim;
    const sizes = ['gpCh[0]', 'gpAx[3]', 'gpPform', 'gpVECh[0]', 'gpVEGlobal'].map(
      (name) => windowOf(machine, name)?.view.byteLength,
    );
    expect(sizes).toEqual([33664, 7608, 1784, 4800, 4800]);
    const absent = ['gpCh[1]', 'gpAx[4]', 'gpVECh[1]', 'gpCh', 'gpCTMan[0]', 'gpCh[00]', ''];
    expect(absent.filter((name) => windowOf(machine, name))).toEqual([]);
    expect(windowOf(machine, 'gpCh[0]')).toBe(windowOf(machine, 'gpCh[0]'));
  });

  it('show every signal with the value that TypeScript sees', () => {
    const { sim } = bench('N7 G01 X-50 F6000 | M30');
    sim.hmi().start('part.nc');
    sim.step(200);
    for (const store of sim.machine.image.areas) {
      const window = windowOf(sim.machine, store.prefix.slice(0, -1))!;
      window.refresh(0, window.bytes.length);
      const shown = new Map(window.slotsIn(0, Infinity).map((slot) => [slot.path, valueOf(window.view, slot)]));
      const wrong = store.leaves.filter(
        ({ path }, i) => !path.includes('attribut_r') && shown.get(path) !== store.read(i),
      );
      expect(wrong.map(({ path }) => path)).toEqual([]);
    }
  });

  it.each([
    ['gpCh[0]', OF_CHANNEL],
    ['gpAx[0]', OF_AXIS],
    ['gpPform', OF_PLATFORM],
  ])('have a member of %s for everything that is derived', (name, derived) => {
    const slots = windowOf(bench().sim.machine, name)!.slotsIn(0, Infinity);
    const paths = new Set(slots.filter(({ get }) => get).map(({ path }) => path.replace(/\[\d+\]/, '[]')));
    expect(Object.keys(derived).filter((path) => !paths.has(path) && !path.includes('attribut_r'))).toEqual([]);
  });

  it('say who each channel and axis is, and that its drive is healthy', () => {
    const axes = { Y: 'kopf.log_achs_name Gantry\nkenngr.swe_pos 1230000' };
    const { sim, read } = bench('M30', { channel: 'channel_name Mill', axes });
    sim.step(9);
    const expected = {
      'gpCh[0].head.channel_nr': 1,
      'gpCh[0].head.channel_name_r.zeichen': 'Mill',
      'gpCh[0].head.version_r.zeichen': 'V300.HLI.16.49',
      'gpAx[0].lr_state.log_name_r.zeichen': 'X',
      'gpAx[1].lr_state.log_name_r.zeichen': 'Gantry',
      'gpAx[1].lr_state.conf_pos_software_limit_r': 1230000,
      'gpAx[1].lr_state.drive_type_r': 4,
      'gpAx[1].lr_state.power_state_r': 4,
      'gpAx[1].lr_state.error_r': false,
      'gpAx[1].lr_state.cnc_channel_r': 1,
      'gpAx[2].ipo_state.spindle_axis_r': false,
      'gpAx[3].ipo_state.spindle_axis_r': true,
      'gpAx[3].head.axis_type_r': 4,
      'gpPform.nc_config.number_of_axes_r': 4,
      'gpPform.nc_config.number_of_spindles_r': 1,
      'gpPform.nc_cycle_counter_r': 9,
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, read(name)]))).toEqual(expected);
  });

  it('split the distance since the start into two halves', () => {
    const { ch, read } = bench();
    ch.bahn_state.dist_prog_start$.force(3 * 2 ** 32 + 0x80000005);
    expect(['high', 'low'].map((half) => read(`gpCh[0].bahn_state.dist_prog_start_${half}`))).toEqual([3, 0x80000005]);
  });
});

describe("a job's data", () => {
  it('holds the structure of its kind, and nothing of the job before', () => {
    const { sim, raw, write } = bench('N70 M8=-9 | T5 | M30', { channel: 'm_prozess_zeit[8] 350000' });
    const unit = 'gpCh[0].techno_unit_std_sync[0]';
    const words = () => [...new Int32Array(new Uint8Array(raw(`${unit}.attribut_r.data`)).buffer)];
    sim.hmi().start('part.nc');
    sim.step(5);
    expect(words()).toEqual([8, 350000, 70, 1, -9, 0, 2, 0, 0, 0]);
    write(unit, [0, 1]);
    sim.step(5);
    expect(words()).toEqual([5, 0, 0, 0, 0, 0, 0, 1, 0, 0]);
  });

  it('can be read one member at a time', () => {
    const { sim, bytes } = bench('M4 S100 | M30', { channel: 'spindel[0].m4_synch MVS_SVS | PLC_INFO' });
    sim.hmi().start('part.nc');
    sim.step(5);
    const member = (at: number, size: number) => bytes('gpAx[3]', 3424 + 8 + at, size).readUIntLE(0, size);
    expect([member(12, 2), member(4, 4), member(16, 2), member(20, 4)]).toEqual([4, 600_000, 4, 0x20002]);
  });
});

describe('a write', () => {
  it('reaches the CNC, and its listeners hear only of the member that was written', () => {
    const { sim, write, read } = bench();
    const [store] = sim.machine.image.channels;
    const heard: string[] = [];
    store.listeners.push((address) => heard.push(store.nameOf(address)));
    write(`${FEEDHOLD}.enable_w`, 1);
    write(`${FEEDHOLD}.command_w`, 1);
    sim.step();
    expect([read(`${FEEDHOLD}.state_r`), heard]).toEqual([true, [`${FEEDHOLD}.enable_w`, `${FEEDHOLD}.command_w`]]);
  });

  it('is hidden by a force until that is released', () => {
    const { ch, write, read } = bench();
    const { parameter$ } = ch.channel_mc_control.mode_and_state.command_w;
    parameter$.force('forced.nc');
    write(PARAMETER, Buffer.from('a.nc\0'));
    expect(read(PARAMETER)).toBe('forced.nc');
    parameter$.release();
    expect(read(PARAMETER)).toBe('a.nc');
  });

  it('of a whole unit sets what the PLC owns, and leaves the rest', () => {
    const { ch, raw, write, texts } = bench();
    write(FEEDHOLD, [1, 1, 1, 1, 0, 0, 0, 0]);
    expect([[...raw(FEEDHOLD).subarray(0, 4)], ch.bahn_mc_control.feedhold.command_w, texts()]).toEqual([
      [0, 1, 1, 0],
      true,
      [],
    ]);
  });

  it('of a whole area, whatever its bytes, does not throw', () => {
    const { sim, put, read } = bench();
    put('gpCh[0]', 0, new Uint8Array(33664).fill(0xff));
    put('gpAx[0]', 0, new Uint8Array(7608).fill(0xff));
    expect([read('gpCh[0].head.channel_nr'), read('gpAx[0].lr_state.error_r')]).toEqual([1, false]);
    expect(sim.hli.gpCh[0].channel_mc_control.mode_and_state.command_w.parameter).toBe('ÿ'.repeat(299));
  });

  it('of part of a member keeps the rest, even if TypeScript wrote that', () => {
    const { ch, write } = bench();
    const { command_w } = ch.channel_mc_control.mode_and_state;
    ch.bahn_mc_control.ext_command_speed.command_w = 0x11223344;
    command_w.parameter = 'part.nc';
    write('gpCh[0].bahn_mc_control.ext_command_speed.command_w', [0xaa], 1);
    write(PARAMETER, [0x80], 1);
    expect([ch.bahn_mc_control.ext_command_speed.command_w, command_w.parameter]).toEqual([0x1122aa44, 'p€rt.nc']);
  });

  it('may build a text from its end', () => {
    const { write, read } = bench();
    for (const i of [2, 1, 0]) write(PARAMETER, [65 + i], i);
    expect(read(PARAMETER)).toBe('ABC');
  });

  it('is signed for the PLC where TypeScript has a mask', () => {
    const { ch, write } = bench();
    write('gpCh[0].bahn_mc_control.delete_distance_to_go_activation.command_w', -1);
    expect(ch.bahn_mc_control.delete_distance_to_go_activation.command_w).toBe(0xffffffff);
  });

  it('to a member of the CNC has no effect, and is named once', () => {
    const { write, read, texts } = bench();
    for (const member of ['homing_done_r', 'homing_done_r', 'error_r']) write(`gpAx[1].lr_state.${member}`, 0);
    write('gpAx[1].lr_state.is_sai_r', 1);
    expect([read('gpAx[1].lr_state.homing_done_r'), read('gpAx[1].lr_state.is_sai_r')]).toEqual([true, false]);
    expect(texts()).toEqual(
      ['homing_done_r', 'is_sai_r'].map((name) => expect.stringContaining(`gpAx[1]^.lr_state.${name},`)),
    );
  });
});

describe('a member that is not modelled', () => {
  it('is silent when it is enabled or set to 0, and warns once when it is commanded', () => {
    const { sim, write, read, texts } = bench();
    const unit = 'gpCh[0].bahn_mc_control.otc_radius_offset';
    const { revision } = sim.machine.image.channels[0];
    for (const name of [`${unit}.enable_w`, 'gpPform.plc_present_w', 'gpCh[0].head.plc_init_ok']) write(name, 1);
    write(`${unit}.command_w`, 0);
    expect(texts()).toEqual([]);
    for (const value of [50, 0, 60]) write(`${unit}.command_w`, value);
    expect(texts()).toEqual([expect.stringContaining('gpCh[0]^.bahn_mc_control.otc_radius_offset, which is not')]);
    expect([read(`${unit}.command_w`), read(`${unit}.state_r`)]).toEqual([60, 0]);
    expect(sim.machine.image.channels[0].revision).toBe(revision);
  });

  it('is commanded by its semaphore if it has one, and frees that', () => {
    const { write, read, texts } = bench();
    const unit = 'gpCh[0].hb_mc_control.key[3]';
    write(`${unit}.command_w.direction`, 1);
    expect(texts()).toEqual([]);
    write(`${unit}.command_semaphor_rw`, 1);
    expect([texts(), read(`${unit}.command_semaphor_rw`)]).toEqual([[expect.stringContaining('key[3], ')], false]);
  });
});

describe('the memory of the V.E variables', () => {
  const list = (...variables: Record<string, string | number>[]) =>
    variables.flatMap((keys, i) => Object.entries(keys).map(([key, value]) => `var[${i}].${key} ${value}\n`)).join('');
  const placesOf = (variables: string) =>
    bench('M30', { variables })
      .sim.channel(0)
      .config.variables.map(({ name, place }) => `${name}@${place.offset}`)
      .join(' ');

  it('follows the list with natural alignment, in each scope on its own', () => {
    const point =
      'struct[0].name P\nstruct[0].element[0].name x\nstruct[0].element[0].type REAL64\nstruct[0].element[1].name ok\nstruct[0].element[1].type BOOLEAN\n';
    const variables = list(
      { name: 'a', type: 'BOOLEAN' },
      { name: 'g', scope: 'GLOBAL' },
      { name: 'b', type: 'SGN16', array_elements: 4 },
      { name: 'p', type: 'P', array_elements: 2 },
      { name: 's', type: 'STRING' },
      { name: 'v', type: 'VSTRING', size: 5 },
      { name: 'z', type: 'UNS08' },
    );
    expect(placesOf(point + variables)).toBe('a@0 g@0 b@2 p[0].x@16 p[0].ok@24 p[1].x@32 p[1].ok@40 s@48 v@69 z@74');
    expect(placesOf(`${point}${variables}use_extended_string_var 1`)).toContain('s@48 v@176');
  });

  it.each([
    ['START_VE_MEMORY', 'a@0 b@16 c@4 d@48'],
    ['LAST_USED_ADDRESS', 'a@0 b@16 c@24 d@48'],
  ])('mixes given and automatic places as %s says', (mode, places) => {
    const variables = list(
      { name: 'a' },
      { name: 'b', type: 'REAL64', byte_offset: 16 },
      { name: 'c' },
      { name: 'd', index: 2 },
    );
    expect(placesOf(`${variables}auto_memory_mode ${mode}`)).toBe(places);
  });

  it('is shared with the NC program, both ways', () => {
    const variables = list(
      { name: 'go', type: 'SGN16', array_elements: 2 },
      { name: 'text', type: 'STRING', scope: 'GLOBAL' },
      { name: 'x', type: 'REAL64' },
    );
    const { sim, put, bytes } = bench(
      '$WHILE V.E.go[1] == 0 | $ENDWHILE | V.E.x = V.E.go[1] / 4 | V.E.text = "done" | M30',
      { variables },
    );
    sim.hmi().start('part.nc');
    sim.step(20);
    put('gpVECh[0]', 2, [0xfe, 0xff]);
    expect(sim.run().status).toBe('finished');
    expect([bytes('gpVECh[0]', 8, 8).readDoubleLE(), bytes('gpVEGlobal', 0, 5).toString()]).toEqual([-0.5, 'done\0']);
  });

  it('keeps a REAL64 that the PLC sets to NaN, and says so', () => {
    const { sim, put, texts } = bench('M30', { variables: list({ name: 'x', type: 'REAL64' }) });
    put('gpVECh[0]', 0, new Uint8Array(8).fill(0xff));
    expect([sim.variables().get('x'), texts()]).toEqual([0, [expect.stringContaining('NaN to V.E.x')]]);
  });
});
