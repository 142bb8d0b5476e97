import { error, warning } from './message.js';

/** Broken handshake rules, and the messages of `hlisim check`. Our own IDs are 904400 to 904599. */
export const CHECK = {
  notFetched: warning(
    904401,
    '{job}',
    'Clear please_rw of every job, also of one that needs no answer. Look at every standard and late slot, also those of axes and spindles.',
  ),
  notAnswered: warning(
    904402,
    '{job}',
    'Set done_w in the slot that the job came in. Keep state for each slot: several jobs can be open at once.',
  ),
  doneAfterReset: warning(
    904403,
    '{signal} was set at {time} ms for {job}, which the reset at {reset} ms had dropped',
    'Enable plc_reset. While its command_r is set, forget open jobs, stop their timers and fetch nothing.',
  ),
  doneLate: warning(
    904404,
    '{signal} was set at {time} ms for {job} ({sync}), whose slot has been free since it was fetched',
    'For a function that is not synchronised, set done_w in the scan that fetches it or not at all.',
  ),
  doneAgain: warning(
    904405,
    '{signal} was set at {time} ms, when {job} had been answered already',
    'Answer each job once. If the first answer came too soon, look for a done flag left over from the job before.',
  ),
  doneWithoutJob: warning(
    904406,
    '{signal} was set at {time} ms, but that slot has had no job',
    'Set done_w only in the slot that the job came in.',
  ),
  doneBeforeFetch: warning(
    904407,
    '{signal} was set at {time} ms, while {job} was not fetched yet',
    'Clear please_rw first, or in the same scan. If this answer belongs to an earlier job, it came too late.',
  ),
  holdIgnored: warning(
    904408,
    'the operator asked for a hold at {asked} ms, and at {time} ms the path still moves without braking',
    'With feedhold.enable_w set, the PLC has to copy feedhold.request_r to command_w for as long as it is TRUE.',
  ),
  holdNotPassed: warning(
    904409,
    'the operator asked for HOLD at {asked} ms, and at {time} ms the channel is still ACTIVE and moves',
    'With mode_and_state.enable_w set, the PLC has to copy each request to command_w and set command_semaphor_rw.',
  ),
  resetUnanswered: warning(
    904410,
    '{why}',
    'If plc_reset.enable_w is set, the PLC must set state_w each time that command_r rises, in every step of its sequences.',
  ),
  cutWithdrawn: warning(
    904411,
    'delete_distance_to_go was commanded at {asked} ms and withdrawn at {time} ms, before the short cut had started',
    'Keep command_w set until delete_distance_to_go_active_r rises. state_r only says that the command was seen.',
  ),
  stalled: warning(
    904412,
    'the machine hangs: {why}',
    'Find the signal that should end this wait, and check why it does not come.',
  ),
  failed: warning(
    904413,
    'the program fails: {why}',
    "Correct the cause. If the scenario is meant to end with this error, set expect.status to 'error'.",
  ),
  endless: warning(
    904414,
    'the program is still running after {seconds} s: {why}',
    "Raise check.timeout for a long program. For an endless one, set expect.status to 'timeout'.",
  ),
  threw: warning(
    904415,
    'the logic threw at {time} ms: {cause}',
    'Correct the code that throws. On a real PLC, an exception stops the task.',
  ),
  ruleThrew: warning(
    904418,
    "the rule '{name}' threw at {time} ms: {cause}",
    "Correct the rule in the scenario's check.",
  ),
  notAlways: warning(
    904416,
    "'{name}' is false at {time} ms",
    'Look at the values that the rule read, and at their last changes. Correct the logic, or the rule in check.always.',
  ),
  notEventually: warning(
    904417,
    "'{name}' has not come true between {since} ms and {time} ms",
    'Find what should make the rule true. If the logic only needs more time, raise within or check.stallAfter.',
  ),
  resetDropped: warning(
    904550,
    'the operator asked for a reset at {asked} ms. The PLC took the request, but by {time} ms no reset has begun',
    'Pass every reset on to mode_and_state.command_w. If a sequence must end first, store the request and pass it on then.',
  ),
  holdKeyIgnored: warning(
    904551,
    "the operator pressed the machine's hold key at {asked} ms, and at {time} ms the path still moves without braking",
    'The key that operator.hold or operator.feedhold names has to stop the path, whatever else the PLC is doing.',
  ),

  badToken: error(
    904501,
    'the replay token cannot be read: {because}',
    'Copy the whole word that follows --replay in the finding.',
  ),
  leakingState: error(
    904502,
    'the scenario passes its first run and fails the same run when it is repeated: {cause}',
    'Keep all state inside logic(), not in variables of the module, and use no wall clock or Math.random.',
  ),
  notBoolean: error(
    904504,
    '{condition} gives {given}, which would always count as true',
    "A condition gives true or false. Read a signal with .value, as in sim.bool('door').value.",
  ),
  coverageNeedsSt: error(
    904505,
    '--coverage counts lines of Structured Text, and this scenario has none',
    'Name a PLC project with --plc. For a ladder, a pass lists the rungs that never had power.',
  ),
  coverageNeedsPass: warning(
    904506,
    'no coverage was written, because the check has failed',
    'Correct the logic, and check again.',
  ),
  traceNeedsCase: warning(
    904503,
    'no trace was written, as nothing was found',
    'To record a normal run, use hlisim run --trace.',
  ),
  injected: error(
    904552,
    'hlisim check has raised this NC error on purpose',
    'A reset clears it. To leave such errors out, set check.errors to false.',
  ),
  unknownInput: error(
    904553,
    "the input '{name}' cannot be changed: {because}",
    'Check the spelling in check.inputs. A tag has to be made when logic() runs, as in sim.bool(name).',
  ),
  inputNeedsValues: error(
    904554,
    "the input '{name}' is not a BOOL, so the check does not know which values to try",
    'Give check.inputs as an object that has a list of values for each name.',
  ),
  inputValueMisfit: error(
    904555,
    "the input '{name}' cannot be set to {value}: {because}",
    'Give values of its type in check.inputs.',
  ),
  nothingToTry: error(
    904556,
    'an exhaustive check of this scenario cannot try {what}',
    'Leave this kind out, or give the scenario what it needs.',
  ),
  noLogic: error(
    904557,
    '{path} is not a scenario, so there is no PLC logic to check',
    'Give a .ts or .js file that exports a scenario, or name the PLC project for an NC program with --plc.',
  ),
};
