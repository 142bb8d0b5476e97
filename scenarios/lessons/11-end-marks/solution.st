PROGRAM MAIN
VAR CONSTANT
  NEXT_PART : DINT := 16#01;
  PARKING : DINT := 16#04;
END_VAR
VAR
  flameOut AT %I* : BOOL;
  sheetLifted AT %I* : BOOL;
  hli : MCV_HliInterface;
  state : REFERENCE TO STATE_BAHN;
  units : REFERENCE TO MC_CONTROL_BAHN;
  cut : REFERENCE TO MC_CONTROL_BOOL_UNIT;
  marks : REFERENCE TO MC_CONTROL_SGN32_UNIT;
END_VAR

hli();
state REF= gpCh[0]^.bahn_state;
units REF= gpCh[0]^.bahn_mc_control;
cut REF= units.delete_distance_to_go;
marks REF= units.delete_distance_to_go_activation;

cut.enable_w := TRUE;
marks.enable_w := TRUE;
IF flameOut OR sheetLifted THEN
  marks.command_w := SEL(sheetLifted, NEXT_PART, PARKING);
  cut.command_w := TRUE;
END_IF
cut.command_w R= state.delete_distance_to_go_active_r;
END_PROGRAM
