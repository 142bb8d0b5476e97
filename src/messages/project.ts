import { error, warning } from './message.js';

/** TwinCAT's project files. Our own IDs are 905500 to 905699. */
export const PROJECT = {
  badXml: error(
    905500,
    'This is not valid XML: {reason}',
    'The file is damaged or cut short. Look for the marks of a merge conflict, or save it again from TwinCAT.',
  ),
  deepXml: error(905501, 'The XML is nested too deeply', 'TwinCAT writes no such file. Save it again from TwinCAT.'),
  wrongXml: error(
    905502,
    'This is not {expected}: its XML starts with <{found}>',
    'Name a file as TwinCAT saves it in the project. A PLCopen export cannot be read.',
  ),
  incomplete: error(905503, '<{element}> has no {missing}', 'The file is damaged. Save it again from TwinCAT.'),
  badNumber: error(905504, '{name} is "{value}", which is not {expected}', 'Correct the value in TwinCAT.'),
  sourceMissing: error(
    905505,
    'The project lists {path}, but there is no such file',
    'Copy the whole folder of the project, or remove the entry in TwinCAT.',
  ),
  severalProjects: error(
    905506,
    'There are several PLC projects, and only one can run: {projects}',
    'Name the .tsproj or .plcproj file of one. If it uses the others as libraries, give those with --library.',
  ),
  noSources: error(
    905507,
    'There is no Structured Text to compile',
    'Give .st files, or a .plcproj file together with the files that it lists.',
  ),
  itemMissing: error(
    905508,
    'The project keeps this node in {name}, but there is no such file',
    'Copy the folder {folder} together with the project.',
  ),
  plcMissing: error(
    905509,
    'The PLC project {path} is missing',
    'Copy the whole folder of the TwinCAT project. To use only its machine, give the .tsproj file with --list.',
  ),
  severalSystems: error(
    905510,
    'There are several TwinCAT projects, and only one can be used: {projects}',
    'Name the .tsproj file of one.',
  ),
  emptyFolder: error(
    905511,
    'This folder has no PLC project and no Structured Text',
    'Name a folder that has a .tsproj, .plcproj, .TcPOU or .st file in it or below it.',
  ),
  notAProject: error(905512, 'This is {kind}', 'Name {projects} instead.'),
  packedLibrary: error(
    905513,
    'This is a packed library, which only TwinCAT can open',
    "Give the library's .plcproj file with --library. If you do not have its source, hlisim stubs writes empty declarations for it.",
  ),
  archive: error(905514, 'This is an archive', 'Unpack it, and name the .tsproj or .plcproj file in it.'),
  notASource: error(
    905515,
    'This is not a PLC project or a source file',
    'Name a .tsproj, .plcproj or .TcPOU file, or a folder. Save plain Structured Text as .st. Projects of TwinCAT 2 and PLCopen exports must first be imported into TwinCAT 3.',
  ),
  noPlc: error(
    905516,
    'This TwinCAT project has no PLC project that is enabled and has its source',
    'Name your .plcproj or .st files too. To use only its machine, give it with --list.',
  ),
  badNamespace: error(
    905517,
    'NAMESPACE and END_NAMESPACE do not match here',
    'End each namespace before the next one starts. One cannot lie inside another.',
  ),
  needsPlc: error(905518, '{option} needs a PLC in Structured Text', 'Name the project with --plc.'),
  badForce: error(
    905519,
    '{force} cannot be forced. {reason}',
    "Write the variable's path and a value as in ST, such as GVL_IO.bDoorShut=TRUE or MAIN.tDelay=T#2s.",
  ),
  stubsExist: error(
    905520,
    'This file exists, and may have your changes in it',
    'To replace it, add --overwrite. To keep it, write a second file, as in hlisim stubs Mill.tsproj stubs.st -o more-stubs.st.',
  ),
  ioNotModelled: warning(
    905521,
    'The I/O devices of the project are not modelled: an input of the PLC stays 0 until something writes it',
    'Set inputs with --force, such as --force GVL_IO.bPower=TRUE, or wire device models to them in a scenario.',
  ),
} as const;
