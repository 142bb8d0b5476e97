// The methods of FB_TestSuite. They compare in ST, and call a native only to record a failure.

type Shown = (value: string) => string;

const hex =
  (digits: number): Shown =>
  (value) =>
    `CONCAT('16#', LWORD_TO_HEXSTR(${value}, ${digits}, FALSE))`;

const SHOWN: Readonly<Record<string, Shown>> = {
  BYTE: hex(2),
  WORD: hex(4),
  DWORD: hex(8),
  LWORD: hex(16),
};

const DECLARED: Readonly<Record<string, string>> = { STRING: 'T_MaxString', WSTRING: 'WSTRING(255)' };
const FLOATS = ['REAL', 'LREAL'];
const ARRAY_TYPES = [
  'BOOL',
  ...'BYTE WORD DWORD LWORD SINT INT DINT LINT USINT UINT UDINT ULINT'.split(' '),
  ...FLOATS,
];
export const TYPES = [...ARRAY_TYPES, 'STRING', 'WSTRING', 'TIME', 'LTIME', 'DATE', 'DATE_AND_TIME', 'TIME_OF_DAY'];

const declared = (type: string): string => DECLARED[type] ?? type;
const delta = (type: string): string => (FLOATS.includes(type) ? `Delta : ${type}; ` : '');

/** The statement that records a failure if two values differ. `where` is ST text that says which element it is. */
function comparison(type: string, expected: string, actual: string, where = "''", then = ''): string {
  const show = SHOWN[type] ?? ((value: string): string => `TO_STRING(${value})`);
  if (!FLOATS.includes(type)) {
    const failure =
      type in DECLARED
        ? `HLISIM_Other${type}(${expected}, ${actual}, Message)`
        : `HLISIM_OtherValue(${where}, ${show(expected)}, ${show(actual)}, Message)`;
    return `IF ${expected} <> ${actual} THEN ${failure}; ${then} END_IF`;
  }
  return `IF ABS(${expected} - ${actual}) > Delta THEN HLISIM_Other${type}(${where}, ${expected}, ${actual}, Delta, Message); ${then}
ELSIF HLISIM_IsNaN(${expected}) OR HLISIM_IsNaN(${actual}) THEN HLISIM_ComparedNaN();
END_IF`;
}

function valueAssertion(type: string): string {
  return `METHOD PUBLIC AssertEquals_${type}
VAR_INPUT Expected : ${declared(type)}; Actual : ${declared(type)}; ${delta(type)}Message : T_MaxString; END_VAR
${comparison(type, 'Expected', 'Actual')}
END_METHOD`;
}

function joined(texts: readonly string[], separator: string): string {
  return texts.reduce((all, text) => `CONCAT(CONCAT(${all}, '${separator}'), ${text})`);
}

/** The two arrays must have the same size. Their bounds may differ. */
function arrayAssertion(type: string, dimensions: number): string {
  const each = (text: (dimension: number) => string): string[] =>
    Array.from({ length: dimensions }, (_, i) => text(i + 1));
  const array = `ARRAY[${each(() => '*').join(', ')}] OF ${type}`;
  const size = (name: string, d: number): string => `UPPER_BOUND(${name}, ${d}) - LOWER_BOUND(${name}, ${d}) + 1`;
  const sizes = (name: string): string =>
    joined(
      each((d) => `TO_STRING(${size(name, d)})`),
      ' x ',
    );
  const expected = `Expecteds[${each((d) => `i${d} - LOWER_BOUND(Actuals, ${d}) + LOWER_BOUND(Expecteds, ${d})`).join(', ')}]`;
  const where = `CONCAT('element ', INSERT('[]', ${joined(
    each((d) => `TO_STRING(i${d})`),
    ', ',
  )}, 1))`;
  return `METHOD PUBLIC AssertArray${dimensions > 1 ? `${dimensions}d` : ''}Equals_${type}
VAR_IN_OUT Expecteds : ${array}; Actuals : ${array}; END_VAR
VAR_INPUT ${delta(type)}Message : T_MaxString; END_VAR
VAR ${each((d) => `i${d}`).join(', ')} : DINT; wanted, found : ${type}; END_VAR
IF ${each((d) => `${size('Expecteds', d)} <> ${size('Actuals', d)}`).join(' OR ')} THEN
  HLISIM_OtherValue('the size of the array', ${sizes('Expecteds')}, ${sizes('Actuals')}, Message);
  RETURN;
END_IF
${each((d) => `FOR i${d} := LOWER_BOUND(Actuals, ${d}) TO UPPER_BOUND(Actuals, ${d}) DO`).join('\n')}
wanted := ${expected};
found := Actuals[${each((d) => `i${d}`).join(', ')}];
${comparison(type, 'wanted', 'found', where, 'RETURN;')}
${each(() => 'END_FOR').join('\n')}
END_METHOD`;
}

const typeClass = (type: string): string => `__SYSTEM.TYPE_CLASS.TYPE_${type.replaceAll('_', '')}`;

/** Elementary values are compared as their type, floats exactly. All else is compared byte by byte. */
const ANY_ASSERTION = `METHOD PUBLIC AssertEquals
VAR_INPUT Expected : ANY; Actual : ANY; Message : T_MaxString; END_VAR
VAR ${TYPES.map((type) => `e${type}, a${type} : POINTER TO ${declared(type)};`).join('\n')} END_VAR
IF Expected.TypeClass <> Actual.TypeClass THEN
  HLISIM_OtherValue('the type', HLISIM_TypeName(TO_INT(Expected.TypeClass)), HLISIM_TypeName(TO_INT(Actual.TypeClass)), Message);
  RETURN;
END_IF
CASE Expected.TypeClass OF
${TYPES.map(
  (type) => `  ${typeClass(type)}:
    e${type} := Expected.pValue;
    a${type} := Actual.pValue;
    AssertEquals_${type}(e${type}^, a${type}^, ${FLOATS.includes(type) ? '0, ' : ''}Message);`,
).join('\n')}
ELSE
  IF Expected.diSize <> Actual.diSize THEN
    HLISIM_OtherValue('the size in bytes', TO_STRING(Expected.diSize), TO_STRING(Actual.diSize), Message);
  ELSE
    HLISIM_CompareBytes(Expected.pValue, Actual.pValue, Expected.diSize, Message);
  END_IF
END_CASE
END_METHOD`;

const condition = (name: string, value: string): string => `METHOD PUBLIC Assert${name}
VAR_INPUT Condition : BOOL; Message : T_MaxString; END_VAR
${comparison('BOOL', value, 'Condition')}
END_METHOD`;

export const ASSERTIONS = [
  condition('True', 'TRUE'),
  condition('False', 'FALSE'),
  ANY_ASSERTION,
  ...TYPES.map(valueAssertion),
  ...ARRAY_TYPES.map((type) => arrayAssertion(type, 1)),
  ...FLOATS.flatMap((type) => [arrayAssertion(type, 2), arrayAssertion(type, 3)]),
].join('\n\n');
