/** Character codes. `END` stands for the end of the line. */
export const Char = {
  END: -1,
  TAB: 9,
  LF: 10,
  CR: 13,
  SPACE: 32,
  BANG: 33,
  QUOTE: 34,
  HASH: 35,
  DOLLAR: 36,
  PERCENT: 37,
  AMPERSAND: 38,
  APOSTROPHE: 39,
  OPEN_COMMENT: 40,
  CLOSE_COMMENT: 41,
  STAR: 42,
  PLUS: 43,
  COMMA: 44,
  MINUS: 45,
  DOT: 46,
  SLASH: 47,
  ZERO: 48,
  COLON: 58,
  SEMICOLON: 59,
  EQUALS: 61,
  AT: 64,
  A: 65,
  D: 68,
  E: 69,
  F: 70,
  G: 71,
  H: 72,
  I: 73,
  J: 74,
  K: 75,
  L: 76,
  M: 77,
  N: 78,
  O: 79,
  P: 80,
  Q: 81,
  R: 82,
  S: 83,
  T: 84,
  V: 86,
  X: 88,
  Z: 90,
  OPEN: 91,
  BACKSLASH: 92,
  CLOSE: 93,
  UNDERSCORE: 95,
  LOWER_E: 101,
} as const;

const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;
const FORM_FEED = 0x0c;
const DOS_END_OF_FILE = 0x1a;

/** Also what editors leave behind unseen. */
export function isBlank(code: number): boolean {
  if (code > Char.SPACE) return code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
  return code === Char.SPACE || code === Char.TAB || code === FORM_FEED || code === DOS_END_OF_FILE;
}

/** 0 to 9. */
export function isDigit(code: number): boolean {
  return code >= Char.ZERO && code <= Char.ZERO + 9;
}

/** The code of the capital, for an ASCII letter. */
export function upper(code: number): number {
  return code >= 97 && code <= 122 ? code - 32 : code;
}

/** A to Z. */
export function isCapital(code: number): boolean {
  return code >= Char.A && code <= Char.Z;
}

/** ASCII letters only. */
export function isLetter(code: number): boolean {
  return isCapital(upper(code));
}

/** Letters, digits and the underscore. */
export function isNamePart(code: number): boolean {
  return isLetter(code) || isDigit(code) || code === Char.UNDERSCORE;
}
