import { error, warning } from './message.js';

/** Messages of the interpolator and the channel. Our own IDs are 903000 to 903499. */
export const KERNEL = {
  streamRefused: warning(
    11012,
    'The data stream refused a write',
    'If the buffer (4094 bytes) is full, write the packet again later. If the packet has over 992 bytes, split it.',
  ),
  syntaxCheckWithoutLock: warning(
    21309,
    'A syntax check needs MACHINE_LOCK, which has been added',
    'Set execution_mode to 0x48.',
  ),
  probePressed: error(
    50052,
    'The probe of axis {name} is actuated before the measuring move',
    'Move clear of the part first, or check the level of probing_signal.',
  ),
  noProbeSignal: error(
    50057,
    'The measuring move reached its target without a probe signal',
    'Check probing_signal and its enable_w, or program a longer move.',
  ),
  edgeBandingDeleted: error(
    50057,
    'Delete distance to go ended the edge banding measurement before its function was output',
    'Do not use delete_distance_to_go in the last measuring block.',
  ),
  residualPathTooShort: warning(
    50065,
    'The path could not stop within the residual path of {residual} mm, so the function comes {beyond} mm late',
    'Lower the feed, or raise kasto_residual_path or V.G.RW.',
  ),
  emergencyStop: error(50116, 'Emergency stop', 'Clear emergency_stop, then reset the channel.'),
  lateSlotsFull: warning(
    50384,
    'All {max} late slots ({range}) are in use, so the path waits',
    'Acknowledge late functions sooner, or wait for them with a feed move or #EXPL SYN.',
  ),
  lateInBlock: error(
    50388,
    'The block has more than {max} late functions for the {range}',
    'Spread them over several blocks.',
  ),
  lateInAxisBlock: error(
    50389,
    'The block has more than {max} late functions for axis {range}',
    'Spread them over several blocks.',
  ),
  edgeProbePressed: error(
    50403,
    'The probe of axis {name} is actuated before edge banding starts',
    'Check the level of probing_signal, and the edge that the list or #MEAS selects.',
  ),
  resetTimeout: error(
    50411,
    'The PLC did not answer plc_reset of the channel within {seconds} s',
    'Set plc_reset.state_w while command_r is TRUE, or leave plc_reset.enable_w FALSE.',
  ),
  axisResetTimeout: error(
    50412,
    'The PLC did not answer plc_reset of axis {name} within {seconds} s',
    'Set plc_reset.state_w while command_r is TRUE, or leave plc_reset.enable_w FALSE.',
  ),
  noEdgeSignal: error(
    50438,
    'The edge banding measurement ended without a probe signal',
    'Check probing_signal. With kasto_multi_block 1 the signal may come in any block up to G107.',
  ),
  storageStart: warning(
    50449,
    'The path is at the oldest block of the backward storage',
    'Clear backward_motion. A larger fb_storage_size keeps more blocks.',
  ),
  storageTooSmall: warning(
    50450,
    'Backward storage of {bytes} bytes is too small, and is raised to {min}',
    'Raise fb_storage_size in the start-up list, or set it to 0.',
  ),
  skippedSectionMoves: error(
    50452,
    'The skipped #OPTIONAL EXECUTION section does not end where it began',
    'Bring every axis back before #OPTIONAL EXECUTION OFF.',
  ),
  backwardWithoutStorage: warning(
    50453,
    'The path cannot reverse, as backward storage is off',
    'Set fb_storage_size in the start-up list, and leave backward_storage_off FALSE.',
  ),
  tooFarFromContour: error(
    50474,
    'After the block search the axes are {deviation} mm from the contour, more than {max} mm',
    'Switch the automatic return on, or allow a larger deviation.',
  ),
  residualPathTooLong: error(
    50498,
    'Only {left} mm of the edge banding move are left after the probe, but the residual path is {residual} mm',
    'Program a longer move, or lower kasto_residual_path or V.G.RW.',
  ),
  residualPathLeft: error(
    50655,
    'Edge banding has ended {missing} mm before the end of its residual path',
    'Program more path before G107, or lower kasto_residual_path or V.G.RW.',
  ),
  homingInSearch: error(
    50717,
    'G74 cannot run in a block search',
    'Choose a continuation point before this block, or leave the block out with block skip (/).',
  ),
  measuringInSearch: error(
    50718,
    'A measurement cannot run in a block search',
    'Choose a continuation point before this block, or leave the block out with block skip (/).',
  ),
  reversingOnShortCut: warning(
    50729,
    'The direction cannot be reversed on a short cut, so the path stops',
    'Give backward_motion its old value again. Change it after the short cut has ended.',
  ),
  cutWithoutStorage: error(
    50771,
    'Delete distance to go needs backward storage',
    'Set fb_storage_size in the start-up list, and leave backward_storage_off FALSE.',
  ),
  noEndMark: warning(
    50810,
    'Delete distance to go found no target before the program end, so the motion ends here',
    'Program a further move, or a #DEL DIST2GO mark that matches delete_distance_to_go_activation.',
  ),
  notSkippable: error(51016, 'Delete distance to go may not skip {name}', 'Put a valid #DEL DIST2GO mark before it.'),
  searchEnded: warning(51036, '{name} ends the short cut early', 'Put a valid #DEL DIST2GO mark before it.'),
  signalCheckOverruled: warning(
    51058,
    'Delete distance to go ended the measuring move, so ERR_NO_SIGNAL does not apply',
    'Check V.A.MERF before using the result.',
  ),
  axisEmergencyStop: error(
    60006,
    'Emergency stop of axis {name}',
    "Clear the axis's emergency_stop, then reset the channel.",
  ),
  spindleResetTimeout: error(
    60139,
    'The PLC did not answer plc_reset of spindle {name} within {seconds} s',
    'Set plc_reset.state_w while command_r is TRUE, or leave plc_reset.enable_w FALSE.',
  ),
  spindleNotLocked: error(
    60269,
    'Spindle {name} is turning, so a program under machine lock cannot command it',
    'Stop the spindle before starting a dry run or a simulation.',
  ),
  independentAboveLimit: error(
    120002,
    'Axis {name} would move to {to}, beyond its positive software limit {limit}',
    'Change the target, or kenngr.swe_pos.',
  ),
  independentBelowLimit: error(
    120003,
    'Axis {name} would move to {to}, beyond its negative software limit {limit}',
    'Change the target, or kenngr.swe_neg.',
  ),

  commandRefused: warning(
    903001,
    'The command to go to mode {mode}, state {state} was not carried out: {because}',
    'docs/reference/signals.md lists the modes and states of mode_and_state.',
  ),
  commandAssumption: warning(
    903002,
    'The command assumes mode {fromMode}, state {fromState}, but the channel is in mode {mode}, state {state}',
    'Set from_mode and from_state to 0, which matches any mode and state.',
  ),
  modeBitIgnored: warning(903003, 'Bit {name} of execution_mode has no effect: {because}', 'Clear the bit.'),
  spindleTooFast: warning(
    903004,
    'Spindle {name} is limited to {max} rpm, not the programmed {rpm}',
    'Program a lower speed, change the gear, or raise getriebe[i].dynamik.vb_max.',
  ),
  endlessSearch: error(
    903005,
    'Delete distance to go has passed {steps} steps without a valid end mark',
    'Put a #DEL DIST2GO mark into the loop. Its mask must match delete_distance_to_go_activation.',
  ),
  contourOverflow: warning(
    903006,
    'The contour FIFO is full, and its oldest points are lost',
    'Read it before it holds {length} points, or choose a coarser grid.',
  ),
  endlessCheck: error(
    903007,
    'The syntax check gave up after {lines} lines',
    'The program seems to loop for ever. Limit the number of passes of that loop.',
  ),
  storageSwitchDeferred: warning(
    903008,
    'backward_storage_off acts from the next program start',
    'Change it while no program runs.',
  ),
  errorQueueFull: warning(
    903009,
    'The PLC has not read {length} messages, so it gets no further messages',
    'Clear mc_error.semaphor_rw after each message, or leave mc_error.enable_w FALSE.',
  ),
  cutInSearch: warning(
    903010,
    'Delete distance to go has no effect during a block search',
    'Give delete_distance_to_go a new rising edge after the block search has ended.',
  ),
  leadCut: warning(
    903011,
    'The lead of {name} is shortened, because it reaches back over more than {blocks} motion blocks',
    'Raise m_h_pre_outp_nbr_block (at most 200), or use fewer and longer blocks.',
  ),
};
