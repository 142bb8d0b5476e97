import { error, warning } from './message.js';

/** Parameter lists and files. Our own IDs are 900100 to 900499. Start-up goes on after each warning. */
export const LISTS = {
  indexRange: warning(2009, '{key} is ignored: index {index} is too large', 'The highest index there is {max}.'),
  referenceLoop: warning(
    2051,
    '{key} is ignored: its reference {reference} leads back to itself',
    'Give one of the entries a value.',
  ),
  referenceMissing: warning(
    2065,
    '{key} is ignored: it refers to {reference}, which is not set or not modelled',
    'Write the value itself, or set that parameter in the same list.',
  ),
  duplicateSpindleName: warning(
    20419,
    'The name {name} is already used; this spindle is called {used}',
    'Give each spindle of a channel its own name.',
  ),
  duplicateAxisName: warning(
    20424,
    'The name {name} is already used; this axis is called {used}',
    'Give each axis of a channel its own name.',
  ),
  duplicateSpindleNumber: warning(
    20420,
    'Logical axis {number} is already {owner}; spindle {name} gets number {used}',
    'Give each spindle a log_achs_nr of its own.',
  ),
  duplicateAxisNumber: warning(
    20423,
    'Logical axis {number} is already {owner}; axis {name} gets number {used}',
    'Give each axis a log_achs_nr of its own. An axis belongs to one channel.',
  ),
  macroWithoutCode: warning(20624, 'Macro {name} has no NC code and is ignored', 'Add makro_def[{index}].nc_code.'),
  processTimeUnsynchronised: warning(
    20760,
    '{name} is MOS, so its process time is set to 0',
    'Remove the process time, or choose a type that makes the path wait, such as MVS_SVS.',
  ),
  combinedSync: warning(
    20764,
    '{name}: {value} is not one synchronisation type; MVS_SVS is used',
    'Choose one type. Only {flags} can be added to it.',
  ),
  startFunction: warning(20819, 'G{number} cannot be the start value of G group {group}', 'Allowed there: {allowed}.'),
  forbiddenSync: warning(20965, '{name} cannot be {type}; MVS_SVS is used', 'Allowed here: {allowed}.'),
  gearSync: warning(
    20965,
    '{name} selects a gear stage and must be MVS_SVS; MVS_SVS is used',
    'Write m_synch[{number}] MVS_SVS, or set main_spindle_gear_change 0 to make M40 to M45 ordinary M functions.',
  ),
  mainSpindle: warning(
    21037,
    'No spindle of this channel has logical number {number}; the first one is the main spindle',
    'Set main_spindle_ax_nr to the log_achs_nr of a spindle.',
  ),
  internalFunctionAxis: warning(
    21192,
    '{name} controls the program flow and cannot go to axis {axis}; it goes to the channel',
    'Remove the entry.',
  ),
  leadBelowCycle: warning(
    21203,
    '{name} is MET_SVS with a lead time below one cycle; {cycle} µs is used',
    'Set {key} to the lead time in µs.',
  ),

  notAnEntry: warning(900100, '"{text}" is not an entry and is ignored', 'Write a key, a blank and a value.'),
  badValue: warning(900101, '{key} is ignored: "{value}" is not a valid value', 'It takes {expected}.'),
  noValue: warning(900102, '{key} has no value and is ignored', 'It takes {expected}.'),
  decimalComma: warning(
    900103,
    '{key} is ignored: "{value}" has a comma',
    'Write a decimal point, and no separator between thousands.',
  ),
  misspelt: warning(900104, '{key} is not a key and is ignored; did you mean {meant}?', 'Correct the spelling.'),
  otherList: warning(900105, '{key} is ignored in the {list}', 'Move it to the {home}.'),
  notModelled: warning(
    900106,
    '{count} not modelled: {examples}',
    'docs/reference/list-keys.md has the keys that take effect.',
  ),
  afterEnd: warning(900107, 'Entries after "Ende" are ignored', 'Move them above that line.'),
  manyFaults: warning(
    900108,
    '{count} more faults in this list are not shown',
    'Check that this file is a parameter list.',
  ),
  slopeProfile: warning(
    900109,
    'Slope profile {profile} is not modelled; speeds change on a linear ramp',
    'No change is needed. Moves take a little less time than on the machine.',
  ),
  gearAxis: warning(
    900110,
    '{name} selects a gear stage and cannot have the default axis {axis}; it goes to the main spindle',
    'Remove the entry, or set main_spindle_gear_change 0 to make M40 to M45 ordinary M functions.',
  ),
  unknownAxis: warning(
    900111,
    '{name} cannot go to {axis}, which is not an axis or spindle of this channel; it goes to the channel',
    'The channel has {names}.',
  ),
  undefinedFunction: warning(
    900112,
    'This entry has no effect, because {name} is not defined',
    'Add a line such as {key} MVS_SVS.',
  ),
  gearWithoutSpindle: warning(
    900113,
    'Gear change stays off: it needs a main spindle with an axis',
    'Check spdl_anzahl and spindel[i].plc_control.',
  ),
  gearOnPlcSpindle: warning(
    900120,
    'The controller changes gear only on a position-controlled spindle; here it also runs on one that the PLC turns',
    'Clear bit 0x40000 of kenngr.achs_mode, or change gear in the PLC with ordinary M functions.',
  ),
  emptyRange: warning(900114, '{low} is not below {high}; both are ignored', 'Check the two values and their unit.'),
  unusedAxisList: warning(
    900115,
    'The list of axis {axis} is ignored: no channel has that axis',
    'The machine has {axes}. A channel adds one with gruppe[0].achse[i].bezeichnung and .log_achs_nr.',
  ),
  axisType: warning(
    900116,
    'The channel uses {name} as a {role}, but kenngr.achs_typ says otherwise and is ignored',
    'A path axis has type 1 or 2, a spindle type 4.',
  ),
  unusedChannelList: warning(
    900117,
    'The {list} for channel index {index} is ignored: the machine has no such channel',
    'Raise kanal_anzahl in the start-up list.',
  ),
  badVariable: warning(900118, 'V.E.{name} is not declared: {reason}', 'Check its entries in the variable list.'),
  unnamedVariable: warning(900119, '{key} has no name and is ignored', 'Add {key}.name.'),

  badLists: error(900200, 'lists{path} {problem}', 'See docs/reference/lists.md for the form of the lists option.'),
  badEntry: error(900201, '"{entry}" is not a list entry', "Write a key and a value, such as 'm_synch[25] MOS'."),
  badChannelPrefix: error(
    900202,
    '"{prefix}:" cannot stand before {key}',
    'Before an axis key, write the name or number of the axis. Before a channel key, write the channel index, 0 to 11.',
  ),
  notAList: error(
    900203,
    'This is not a parameter list',
    'A list has lines such as "m_synch[25] MVS_SVS". You can also give a .tsproj file with a CNC, or an XML export of a channel or an axis.',
  ),
  listSkipped: warning(
    900204,
    'This list is skipped: it is empty, or none of its keys is modelled',
    'docs/reference/list-keys.md has the keys that take effect.',
  ),
  namedListMissing: warning(
    900205,
    '{name} was not found; the defaults are used instead',
    'Put it beside the start-up list, or correct the path.',
  ),
  axisListWithoutNumber: warning(
    900206,
    'This axis list names no axis, so it is used for every path axis',
    'Add kopf.achs_nr with the logical number: on the default machine 1 to 3 are X, Y and Z, and 4 is the spindle.',
  ),
  kindNotModelled: warning(
    900208,
    '{list} is skipped: this kind of list is not modelled',
    'docs/reference/list-keys.md has the keys that take effect.',
  ),
  nodeDisabled: warning(900209, '{name} is left out, because it is disabled in TwinCAT', 'Enable it there to use it.'),
  noCnc: error(
    900210,
    'This TwinCAT project has no CNC, so it describes no machine',
    'Name the project that has a CNC under MOTION. To run only the PLC of this one, give it with --plc.',
  ),

  fileMissing: error(900300, 'There is no such file', 'Check the path. A relative one starts from {folder}.'),
  fileIsFolder: error(900301, 'This is a folder, not a file', 'Name a file in it.'),
  fileUnreadable: error(900302, 'The file cannot be read: {reason}', 'Check its permissions and its path.'),
  fileBinary: error(
    900303,
    'This is not a text file',
    'Save it as plain text: UTF-8, UTF-16 or Windows-1252. Unpack an archive first.',
  ),
  fileTooLarge: error(900304, 'The file is larger than {limit} MB', 'Split it into subprograms.'),
  fileAmbiguous: error(
    900305,
    '{name} could be any of {matches}',
    'Write the name in the same upper and lower case as the file.',
  ),
} as const;
