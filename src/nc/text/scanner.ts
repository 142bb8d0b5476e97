import { DECODER } from '../../messages/decoder.js';
import { fail } from '../fault.js';
import { Char, isBlank, isDigit, isLetter, isNamePart, upper } from './characters.js';

/** Up to this many digits, dividing two exact integers gives the correctly rounded value. */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));
const QUOTED_LENGTH = 30;

/** A cursor on one line, which it reads in place within the program text. Keywords match in either case. */
export class Scanner {
  text = '';
  start = 0;
  end = 0;
  pos = 0;
  /** False for CAM output, where `x3e2` is two words. */
  readsExponents = true;
  /** What `peek` found last, and where. A word is peeked at many times before it is taken. */
  private peeked: number = Char.END;
  private peekedAt = -1;

  /** Puts the cursor on the start of a line. */
  load(text: string, start: number, end: number): void {
    this.text = text;
    this.pos = this.start = start;
    this.end = end;
    this.peekedAt = -1;
  }

  /** The character `ahead` of the cursor, as it stands. */
  at(ahead = 0): number {
    const index = this.pos + ahead;
    return index < this.end ? this.text.charCodeAt(index) : Char.END;
  }

  /** Moves past blanks and comments, and gives the character there. */
  peek(): number {
    if (this.pos !== this.peekedAt) {
      this.peeked = this.skipBlanks();
      this.peekedAt = this.pos;
    }
    return this.peeked;
  }

  /** Whether only blanks and comments are left. */
  atEnd(): boolean {
    return this.peek() === Char.END;
  }

  /** Leaves the rest of the line unread. */
  skipRest(): void {
    this.pos = this.end;
  }

  /** Takes the character if it comes next. */
  accept(code: number): boolean {
    if (this.peek() !== code) return false;
    this.pos++;
    return true;
  }

  /** Takes the character, which must come next. */
  expect(code: number): void {
    if (!this.accept(code)) this.failExpecting(code === Char.COMMA ? 'a comma' : String.fromCharCode(code));
  }

  /** Whether `capitals` comes next, whatever follows it. */
  sees(capitals: string): boolean {
    this.peek();
    for (let i = 0; i < capitals.length; i++) if (upper(this.at(i)) !== capitals.charCodeAt(i)) return false;
    return true;
  }

  /** Takes `capitals` if it comes next, whatever follows it. */
  acceptText(capitals: string): boolean {
    if (!this.sees(capitals)) return false;
    this.pos += capitals.length;
    return true;
  }

  /** Takes `capitals` if it comes next as a whole word. */
  acceptWord(capitals: string): boolean {
    return this.sees(capitals) && !isNamePart(this.at(capitals.length)) && this.acceptText(capitals);
  }

  /** Takes the characters at the cursor that pass the test. */
  takeWhile(test: (code: number) => boolean): string {
    const from = this.pos;
    while (this.pos < this.end && test(this.at())) this.pos++;
    return this.text.slice(from, this.pos);
  }

  /** The next run of letters, digits and underscores, in its own case. */
  name(): string {
    this.peek();
    return this.takeWhile(isNamePart);
  }

  /** The letters at the cursor, as capitals. */
  letters(): string {
    return this.takeWhile(isLetter).toUpperCase();
  }

  /** The digits at the cursor. */
  integer(): number {
    let value = 0;
    for (let code = this.at(); isDigit(code); code = this.at()) {
      value = value * 10 + (code - Char.ZERO);
      this.pos++;
    }
    return value;
  }

  /** Whether a decimal number starts at the cursor. */
  atNumber(): boolean {
    return isDigit(this.at()) || (this.at() === Char.DOT && isDigit(this.at(1)));
  }

  /** The unsigned decimal number at the cursor. Only a lower-case `e` starts an exponent: `E` is a word. */
  number(): number {
    const { text, end, pos: from } = this;
    let digits = 0;
    let point = -1;
    let pos = from;
    let code: number = Char.END;
    for (; pos < end; pos++) {
      code = text.charCodeAt(pos);
      if (isDigit(code)) digits = digits * 10 + (code - Char.ZERO);
      else if (code === Char.DOT && point < 0) point = pos;
      else break;
    }
    this.pos = pos;
    if ((code === Char.LOWER_E && this.acceptExponent()) || pos - from > EXACT_DIGITS) return this.longNumber(from);
    return point < 0 ? digits : digits / POWERS_OF_TEN[pos - point - 1];
  }

  /** The string that starts at the cursor; `\"` is a quotation mark within it. */
  string(): string {
    const from = this.pos + 1;
    if (!this.skipString()) fail(DECODER.openString);
    return this.text.slice(from, this.pos - 1).replaceAll('\\"', '"');
  }

  /** Moves to the next `code` outside comments and strings. False, at the end of the line, if there is none. */
  find(code: number): boolean {
    for (let next = this.peek(); next !== Char.END; next = this.peek()) {
      if (next === code) return true;
      if (next === Char.QUOTE) this.skipString();
      else this.pos++;
    }
    return false;
  }

  /** What comes next, for a message. */
  upcoming(): string {
    if (this.atEnd()) return 'the end of the line';
    const [word] = this.text.slice(this.pos, Math.min(this.end, this.pos + QUOTED_LENGTH)).split(/[ \t]/);
    return `'${word.replace(/\p{C}/gu, (unseen) => `\\x${unseen.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
  }

  /** Rejects the line because `what` should come next. */
  failExpecting(what: string): never {
    this.refuseDecimalComma();
    fail(DECODER.expected, { what, text: this.upcoming() });
  }

  /** Before any other complaint about the next character: names it if it is a comma within a word's number. */
  refuseDecimalComma(): void {
    if (this.peek() !== Char.COMMA || !isNamePart(this.at(-1)) || !isDigit(this.at(1))) return;
    while (this.pos > this.start && isDigit(this.at(-1))) this.pos--;
    fail(DECODER.decimalComma, { text: this.takeWhile((code) => isDigit(code) || code === Char.COMMA) });
  }

  private skipBlanks(): number {
    for (; this.pos < this.end; this.pos++) {
      const code = this.text.charCodeAt(this.pos);
      if (code === Char.SEMICOLON) break;
      if (code === Char.OPEN_COMMENT) this.skipToCommentEnd();
      else if (!isBlank(code)) return code;
    }
    this.pos = this.end;
    return Char.END;
  }

  /** Finite whatever is written, so that the checks on ranges apply. */
  private longNumber(from: number): number {
    return Math.min(Number(this.text.slice(from, this.pos)), Number.MAX_VALUE);
  }

  private acceptExponent(): boolean {
    if (!this.readsExponents) return false;
    const prefix = this.at(1) === Char.MINUS || this.at(1) === Char.PLUS ? 2 : 1;
    if (!isDigit(this.at(prefix))) return false;
    this.pos += prefix;
    this.integer();
    return true;
  }

  private skipString(): boolean {
    for (this.pos++; this.pos < this.end; this.pos++) {
      if (this.at() === Char.BACKSLASH && this.at(1) === Char.QUOTE) this.pos++;
      else if (this.at() === Char.QUOTE) {
        this.pos++;
        return true;
      }
    }
    return false;
  }

  private skipToCommentEnd(): void {
    for (let depth = 0; this.pos < this.end; this.pos++) {
      const code = this.text.charCodeAt(this.pos);
      if (code === Char.OPEN_COMMENT) depth++;
      else if (code === Char.CLOSE_COMMENT && --depth === 0) return;
    }
  }
}
