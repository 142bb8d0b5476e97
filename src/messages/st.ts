import { error, warning } from './message.js';

/** Structured Text that can be read, but does not make sense. Our own IDs are 905100 to 905399. */
export const ST = {
  // Names and declarations
  unknownName: error(905100, '{name} is not declared', '{advice}'),
  unknownType: error(905101, 'The type {name} is not declared', '{advice}'),
  unknownMember: error(905102, '{holder} has no member {name}', '{advice}'),
  unknownPin: error(905103, '{name} has no input or output {pin}', '{advice}'),
  declaredTwice: error(905104, '{name} is declared already, in {where}', 'Rename or remove one of the two.'),
  containsItself: error(
    905105,
    '{name} is declared in terms of itself',
    'Change one of the declarations. A type cannot contain itself, but it can contain a POINTER TO itself.',
  ),
  badBase: error(
    905106,
    '{name} cannot be based on {base}',
    'A function block can extend a function block, and a structure can extend a structure. An enumeration needs an integer type. IMPLEMENTS needs an interface.',
  ),
  notConstant: error(905107, '{text} is not a constant', 'Use a literal, or a variable from a CONSTANT section.'),
  badBounds: error(
    905108,
    '{what} cannot have the bounds {bounds}',
    'Write the low bound first, and keep both within the range of {type}.',
  ),
  badAddress: error(
    905109,
    '{text} is not a valid address',
    'An area has {size} bytes, and a byte has the bits 0 to 7.',
  ),
  tooManyValues: error(
    905110,
    '{type} has {given} values, and the array has room for {count}',
    'Remove some values, or widen the bounds.',
  ),
  noFbInit: error(
    905111,
    '{type} has no FB_init that could take these arguments',
    'To set inputs at the start, write := (name := value).',
  ),
  hiddenVariable: error(
    905112,
    '{name} of {type} cannot be reached from outside',
    'A VAR_IN_OUT or VAR_TEMP exists only during a call. Pass it in the call.',
  ),
  noAccess: error(905113, '{name} is {access}', 'Use it inside {owner}, or make it PUBLIC.'),
  noInstance: error(
    905114,
    '{name} has no meaning here',
    'THIS works only in a function block. SUPER works only in a function block that extends another.',
  ),
  ambiguous: error(
    905115,
    '{name} is declared in both {first} and {second}',
    'Write {first}.{name} or {second}.{name}.',
  ),
  misplacedType: error(905116, '{type} cannot stand here', '{rule}'),
  misplacedSection: error(905117, '{section} cannot stand here', 'It belongs in {place}.'),
  genericCount: error(
    905118,
    'The number of values in {name}<...> must be {count}',
    'Give one for each VAR_GENERIC constant.',
  ),
  notYetInitialised: warning(
    905119,
    '{name} is read here before it gets its own initial value',
    "Make it a constant, or declare it earlier. For a global list, the attribute 'global_init_slot' sets the order.",
  ),

  // Types of values
  needsConversion: error(
    905120,
    '{text} is {from}, and {to} is needed',
    'Convert it with {conversion}(...), or change a declaration.',
  ),
  wrongType: error(905121, '{text} is {from}, and {to} is needed', 'Use a value of that type.'),
  outOfRange: error(905122, '{value} does not fit into {type}', 'Use a smaller value, or a larger type.'),
  noValue: error(905123, '{text} has no value', 'Use a variable, a constant, or a call that has a result.'),
  badOperands: error(
    905124,
    '{operator} does not work on {left} and {right}',
    'Convert one side, for example with TO_INT(...). Write a time as T#5s. Join strings with CONCAT, and use LMOD for reals.',
  ),
  badOperand: error(905125, '{operator} does not work on {type}', 'Convert the value first.'),
  strictValue: error(
    905126,
    '{text} is not a value of {type}, which is strict',
    'Use a member of {type}, or remove its attribute strict.',
  ),
  strictArithmetic: error(
    905127,
    '{text} calculates with {type}, which is strict',
    'Use CASE, or remove the attribute strict from {type}.',
  ),
  badArgument: error(905128, '{text} cannot stand here', 'Give {what}.'),

  // Places
  notAVariable: error(905140, '{text} is not a variable', 'Only a variable or a property can be written.'),
  constantWritten: error(905141, '{text} is a constant, and cannot be written', 'Declare it without CONSTANT.'),
  notAnInput: error(
    905142,
    '{name} is not an input of {type}, and cannot be written from outside',
    'Make it a VAR_INPUT, or give {type} a method for it.',
  ),
  notAPointer: error(905143, '{text} is {type}, not a pointer', 'Remove the ^.'),
  needsDereference: error(905144, '{text} is a pointer, and has no members', 'Write {text}^.{name}.'),
  notAnArray: error(905145, '{text} is {type}, not an array', 'Remove the index.'),
  badIndex: error(905146, 'The index {text} is {type}', 'Use an integer.'),
  indexCount: error(
    905147,
    'The number of indexes for {text} must be {dimensions}, not {given}',
    'Give one index for each dimension.',
  ),
  constantIndex: error(
    905148,
    'The index {index} is outside the bounds {bounds} of {text}',
    'Correct the index or the declaration.',
  ),
  noSuchBit: error(905149, '{text} names a part that {type} does not have', 'The bits of an integer count from 0.'),
  addressOfBit: error(905150, '{text} is a single bit, to which no reference can point', 'Copy it into a BOOL first.'),
  writtenFromOutside: warning(
    905151,
    '{name} is not an input of {type}, so TwinCAT may refuse this write from outside',
    'Make it a VAR_INPUT or a global variable, or give {type} a method for it.',
  ),

  // Calls
  notCallable: error(
    905160,
    '{text} is {type}, and cannot be called',
    'Remove the round brackets. An index stands in square ones.',
  ),
  callOfType: error(
    905161,
    '{name} is a function block, and needs an instance',
    'Declare a variable of the type {name}, and call that.',
  ),
  needsBrackets: error(905162, '{text} has to be called', 'Write {text}().'),
  tooManyInputs: error(905163, '{name} has only {count} inputs', 'Remove this argument.'),
  missingInput: error(905164, 'The call of {name} lacks {pin}', 'Add {pin} := ... to the call.'),
  operatorInputs: error(905165, 'The inputs do not suit {name}', 'Its inputs: {wanted}.'),
  wrongArrow: error(905166, '{pin} takes {sign}', 'Use := for an input and => for an output.'),
  pinTwice: warning(905167, '{pin} is given twice, and only the second counts', 'Remove one of the two.'),
  needsVariable: error(
    905168,
    '{pin} needs a variable, and {text} is not one',
    'Put the value into a variable, and pass that.',
  ),
  noAccessor: error(905169, 'The property {text} has no {accessor}', 'Add the accessor {accessor} to the property.'),
  notImplemented: error(905170, '{type} does not implement {name}', 'Add it to {type}.'),
  otherPins: error(
    905171,
    '{name} differs from {other} in its inputs, outputs or result',
    'Give both the same declarations, in the same order.',
  ),
  abstractInstance: error(905172, '{type} is ABSTRACT, and cannot have an instance', 'Use a block that extends it.'),
  notDynamic: error(905173, '__NEW cannot make a {type}', "Give {type} the attribute 'enable_dynamic_creation'."),
  isFinal: error(905174, '{name} is FINAL, and cannot be extended or overridden', 'Remove FINAL, or use another name.'),
  oneBase: error(
    905175,
    '{name} extends more than one type',
    'Keep only one base type. A block can implement any number of interfaces.',
  ),
  forbidden: error(
    905176,
    '{name} has the attribute {attribute}, which forbids this',
    'Use its methods, or a reference to it.',
  ),
  stringTooShort: error(
    905177,
    '{text} is {from}, too short for the VAR_IN_OUT {pin} of {to}',
    'Make the string longer, or declare {pin} as VAR_IN_OUT CONSTANT.',
  ),

  // Statements
  outsideLoop: error(905180, '{word} is not inside a loop', 'To leave the POU, use RETURN.'),
  unknownLabel: error(
    905181,
    'JMP cannot reach the label {name}',
    'A JMP cannot go into an IF, a CASE or a loop. Move the label out of it.',
  ),
  labelTwice: error(905182, 'The value {value} has two labels in this CASE', 'Remove it from one of them.'),
  noEffect: warning(905183, '{text} has no effect', 'To assign, write :=. To call, add brackets.'),
  emptyLabel: error(
    905184,
    'The label {text} can never match {type}',
    'Write the low end first, and keep both within the type.',
  ),
  endlessFor: warning(
    905185,
    'This loop never ends, as {type} cannot count past {end}',
    'Give the counter a larger type.',
  ),

  // The project, and what hlisim does not have
  noMain: error(
    905200,
    'The project has no task and no PROGRAM {name}',
    'Name a program MAIN, or give the project with its .TcTTO file.',
  ),
  unknownProgram: error(
    905201,
    'The task calls {name}, and there is no such program',
    'Add the program, or correct the task.',
  ),
  otherLanguage: error(
    905202,
    '{name} is written in {language}, and hlisim runs only Structured Text',
    'Add --skip {name} to run it as empty. Then set its outputs with --force NAME=VALUE.',
  ),
  skipped: warning(
    905203,
    '{name} is skipped, and does nothing',
    'The variables that it writes keep their initial values.',
  ),
  unknownSkip: error(905204, '{name} is to be skipped, and the project has no such object', '{advice}'),
  notModelled: error(905205, '{what} is not modelled', 'docs/reference/structured-text.md lists what hlisim lacks.'),
  checkPointer: warning(
    905206,
    'CheckPointer is not called',
    'hlisim checks every pointer itself, and stops the PLC at a bad one.',
  ),
  tooLarge: error(905207, '{name} needs more than {limit} MB of memory', 'Make its arrays smaller.'),
  tooMuchSource: error(
    905208,
    'The project has more than {limit} MB of source text',
    'Leave out the files that are not code.',
  ),
  tooIntricate: error(
    905209,
    'The declarations depend on one another too deeply',
    'Shorten the longest chain of types or constants.',
  ),
  startSlotInBlock: warning(
    905210,
    '{name} is not called at the start: call_after_global_init_slot is not modelled in a function block',
    "Use the attribute 'call_after_init', or call the method in the first scan.",
  ),
};
