import { describe, expect, it } from 'vitest';
import { STRUCT_NAMES, structType } from '../../../hli/memory/types.js';
import { createSim } from '../../../src/index.js';
import { compile } from '../../../src/st/index.js';
import { TC2_CNC_HLI } from '../../../src/st/libraries/tc2-cnc-hli/index.js';

/** The body starts in line 3. */
function simOf(variables: string, body: string, { program = 'M30', lists = {} } = {}) {
  const main = `PROGRAM MAIN VAR hli : MCV_HliInterface; ${variables} END_VAR\nhli(); gpCh[0]^.head.plc_present_w := TRUE;\n${body}\nEND_PROGRAM`;
  const sim = createSim({ plc: compile({ 'main.st': main }), lists, programs: { 'part.nc': program } });
  sim.step();
  return sim;
}

describe('Tc2_CncHli', () => {
  it('gives every structure the size that its window has', () => {
    const body = STRUCT_NAMES.map((name, i) => `sizes[${i}] := SIZEOF(${name});`).join('\n');
    const sim = simOf(`sizes : ARRAY[0..${STRUCT_NAMES.length - 1}] OF UDINT;`, body);
    expect(sim.plc.get('MAIN.sizes')).toEqual(STRUCT_NAMES.map((name) => structType(name).size));
  });

  it('has constants that compile, with the values of the real library', () => {
    const all = [
      ...Object.values(TC2_CNC_HLI.files())
        .join()
        .matchAll(/^ {2}((?:HLI|ERR|CNC|CTM|ABORT)_\w+) : (\S+) :=/gm),
    ];
    const variables = all.map(([, name, type]) => `my_${name} : ${type} := ${name};`).join('\n');
    const sim = simOf(variables, '');
    const expected = {
      HLI_SYS_AX_MAXIDX: 63,
      HLI_TU_CH_LATE_SYNC_MAXIDX: 9,
      HLI_PLCO_AXIS_HIGH_PRIOR_MAXIDX: 3,
      HLI_IMCM_PROCESS_RESETTING: 15,
      HLI_IMCM_PROCESS_RESUMING: 14,
      HLI_IMCM_TRANSITION_RESET: 10,
      HLI_SC_WAIT_TECHNO_ACK: 0x20000,
      HLI_DRIVE_CANOPEN: 8,
      HLI_KEY_DIR_NEG: -1,
      HLI_NC_SPINDEL_STOP: 29,
      HLI_INTF_ISG_VERSION: 'V300.HLI.16.49',
      ERR_PLC_WRONG_PFIFC_SIZE: 40022,
    };
    for (const [name, value] of Object.entries(expected)) expect(sim.plc.get(`MAIN.my_${name}`), name).toBe(value);
  });

  it('fills the pointers of what the machine has, in the first call', () => {
    const sim = simOf(
      'there : ARRAY[0..4] OF BOOL := [5(FALSE)]; i : INT;',
      'FOR i := 0 TO 4 DO there[i] := gpAx[i] <> 0; END_FOR',
    );
    const names = [
      'MAIN.hli.Initialized',
      'MAIN.hli.CncHli.axMax',
      'gNrCh',
      'gNrAx',
      'gVEChMemSize',
      'gpCh[1]',
      'MAIN.there',
    ];
    expect(names.map((name) => sim.plc.get(name))).toEqual([true, 64, 1, 4, 4800, 0n, [true, true, true, true, false]]);
  });

  it('lets a copy of a whole unit be changed and assigned back', () => {
    const unit = 'gpCh[0]^.channel_mc_control.mode_and_state';
    const body = `IF NOT sent THEN
  copy := ${unit}; copy.enable_w := TRUE; copy.command_semaphor_rw := TRUE;
  copy.command_w.to_mode := HLI_IMCM_MDI_MODE; copy.command_w.to_state := HLI_IMCM_PROCESS_ACTIVE;
  copy.command_w.parameter := 'G00 X5';
  ${unit} := copy; sent := TRUE;
END_IF`;
    const sim = simOf('copy : MC_CONTROL_MCM_MODE_STATE_UNIT; sent : BOOL;', body);
    sim.step(500);
    expect([sim.status().position.X, sim.messages]).toEqual([5, []]);
  });

  it('lets MEMCPY take a job, and a structure lie over the V.E variables', () => {
    const body = `shared := gpVECh[0];
IF gpCh[0]^.techno_unit_std_sync[0].please_rw THEN
  MEMCPY(ADR(job), ADR(gpCh[0]^.techno_unit_std_sync[0].attribut_r), SIZEOF(job));
  shared^[1] := shared^[0] + job.add_nr_r;
  gpCh[0]^.techno_unit_std_sync[0].please_rw := FALSE; gpCh[0]^.techno_unit_std_sync[0].done_w := TRUE;
END_IF`;
    const lists = { variables: 'var[0].name a\nvar[0].type SGN32\nvar[1].name b\nvar[1].type SGN32' };
    const program = 'V.E.a = 5\nM8=-7\nG00 X[V.E.b]\nM30';
    const sim = simOf('job : HLI_M_H_PROZESS; shared : POINTER TO ARRAY[0..1] OF DINT;', body, { program, lists });
    sim.hmi().start('part.nc');
    expect([sim.run().status, sim.status().position.X]).toEqual(['finished', -2]);
  });

  it('names the line that commands what is not modelled, or writes a member of the CNC', () => {
    const sim = simOf('', 'gpAx[1]^.ipo_mc_control.no_efg.command_w := TRUE;\ngpCh[0]^.bahn_state.block_nr_r := 7;');
    sim.step(5);
    expect(sim.messages).toMatchObject([
      { id: 905800, file: 'main.st', line: 3 },
      { id: 905801, file: 'main.st', line: 4 },
    ]);
  });
});
