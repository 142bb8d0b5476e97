PROGRAM MAIN
VAR
    sProgram : STRING(255) := 'main.nc';
    axes : ARRAY[1..4] OF FB_CNCAxis;
    channel : HLI3_CNCChannel;
    errors : FB_ChannelError;
    spindle : HLI3_HandleSpindleTechnoGearChange;
    coolant : FB_Coolant;
    toolChange : FB_ToolChange;
    gearChange : FB_GearChange;
    cnc : REFERENCE TO ST_CncChannel;
    bAutomatic : BOOL := TRUE;
    bRunning, bUnused : BOOL;
    M3, M4, M5, M19, M40, M41, M42, M43, M44, M45 : BOOL;
    i : INT;
END_VAR

HLI3_Init();
IF NOT CNCSystem.bHLIInit THEN RETURN; END_IF
cnc REF= CNCSystem.Channel[0];

FOR i := 1 TO 4 DO
    axes[i](nLogAxisNo := i, bEnable := TRUE);
END_FOR

// A tool change or a shift can outlast a reset. No program starts before they are over.
bRunning := cnc.State.Active OR cnc.State.Hold;
IO.bReadyLamp := cnc.Mode.Auto AND NOT toolChange.bBusy AND NOT gearChange.bBusy;

errors(nChanIdx := 0);
channel(
    nChanIdx := 0,
    sProgramName := sProgram,
    bCmdStart := IO.bStartKey AND (IO.bReadyLamp OR bRunning),
    bCmdStop := IO.bStopKey,
    bCmdReset := IO.bResetKey,
    bSingleBlock := IO.bSingleBlock,
    bEmergencyStop := IO.bEmergencyStop,
    nFeedOverride := IO.nOverride * 10,
    nRapidFeedOverride := IO.nOverride * 10,
    bM30Acknowledgement := TRUE,
    bModeAutomatic := bAutomatic,
    bModeStandby := bUnused, bModeMDI := bUnused, bModeManual := bUnused, bModeReference := bUnused,
    bStateSelect := bUnused, bStateReady := bUnused, bStateStart := bUnused, bStateStop := bUnused,
    bStateReset := bUnused, bDoSingleBlock := bUnused,
    stManualModeControlElementState := stManualModeControlElementState);

spindle(
    nHliAxisIdx := CNCSystem.LogAxisNo[4].nHliAxisIdx,
    bHandleGearChange := TRUE,
    bChannelReset := cnc.bStateResetting,
    M03 := M3, M04 := M4, M05 := M5, M19 := M19,
    M40 := M40, M41 := M41, M42 := M42, M43 := M43, M44 := M44, M45 := M45);
M3 := FALSE; M4 := FALSE; M5 := FALSE; M19 := FALSE; // the CNC turns the spindle itself

coolant(
    M8 := cnc.M[8].bState_rw,
    M9 := cnc.M[9].bState_rw,
    bAllowed := bRunning,
    bPressure := IO.bPressure,
    bPump => IO.bPump);

toolChange(M6 := cnc.M[6], bChanged := IO.bChanged, nTool => IO.nToolWanted, bChange => IO.bChange);

gearChange(M40 := M40, M41 := M41, nStage := IO.nStage, nWanted => IO.nStageWanted);
END_PROGRAM
