import { createSim } from 'hlisim';
import { compile } from 'hlisim/st';
import { describe, expect, it } from 'vitest';

/** What `why()` says after its first clause, for a project on Tc3_CNC. The body's first line is line 8. */
function causes(program, vars, body, channel = '') {
  const main = `PROGRAM MAIN
VAR functions : HLI3_QuitChannelMHTFunction; spindle : HLI3_HandleSpindleTechno; cw, ccw, halt, orient : BOOL; ${vars} END_VAR
HLI3_Init();
IF NOT CNCSystem.bHLIInit THEN RETURN; END_IF
gpCh[0]^.head.plc_present_w := TRUE; gpAx[3]^.head.plc_present_w := TRUE;
spindle(nHliAxisIdx := 3, M03 := cw, M04 := ccw, M05 := halt, M19 := orient);
gpCh[0]^.channel_mc_control.mode_and_state.enable_w := FALSE;
${body}
END_PROGRAM`;
  const sim = createSim({
    plc: compile({ 'main.st': main }),
    lists: { channel },
    programs: { 'a.nc': `${program}\nM30` },
  });
  sim.step(10);
  sim.hmi().start('a.nc');
  return sim.run({ stallAfter: 100 }).why.split('; ').slice(1);
}
const SERVE = 'functions(nChanIdx := 0);';

describe('why() through Tc3_CNC', () => {
  it('names the variable that holds a function which no statement answers', () => {
    expect(causes('M8', '', `${SERVE} CNCSystem.Channel[0].M[9].bState_rw := FALSE;`)).toEqual([
      'the library waits for the PLC program to clear CNCSystem.Channel[0].M[8].bState_rw, and no statement does',
    ]);
  });

  it("goes on to the user's condition, for the job that is open", () => {
    const body = `${SERVE}\nFOR i := 8 TO 9 DO CNCSystem.Channel[0].M[i].bState_rw R= done[i]; END_FOR done[8] := TRUE;`;
    expect(causes('M8 M9', 'i : INT; done : ARRAY[8..9] OF BOOL;', body)).toEqual([
      'the library waits for the PLC program to clear CNCSystem.Channel[0].M[9].bState_rw',
      "main.st:9 would clear CNCSystem.Channel[0].M[9].bState_rw, but the condition 'done[i]' at main.st:9 is FALSE (MAIN.done[9] is FALSE)",
      'nothing has written MAIN.done[9]',
    ]);
  });

  it("names the user's own flag for a spindle word", () => {
    expect(causes('M3 S10', '', SERVE, 'spindel[0].m3_synch PLC_INFO | MVS_SVS')[0]).toContain('to clear MAIN.cw');
  });

  it('names the input that keeps the library from a gear change', () => {
    const gears = 'main_spindle_gear_change 1\nm_synch[41] MVS_SVS\nspindel[0].range_table[1].max_speed 800';
    const body = `${SERVE} gear(nHliAxisIdx := 3, bHandleGearChange := FALSE, ${['03', '04', '05', 19, 40, 41, 42, 43, 44, 45].map((number) => `M${number} := flag`)});`;
    expect(causes('M41', 'gear : HLI3_HandleSpindleTechnoGearChange; flag : BOOL;', body, gears)).toEqual([
      'main.st:8 sets MAIN.gear.bHandleGearChange to FALSE, and no statement makes it TRUE',
    ]);
  });

  it('names the condition that keeps the block from being called', () => {
    expect(causes('M8', 'power : BOOL;', `IF power THEN ${SERVE} END_IF`)[0]).toContain(
      "the condition 'power' at main.st:8 is FALSE",
    );
  });
});
