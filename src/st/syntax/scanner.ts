// Text to tokens. Comments are dropped here; pragmas are tokens, which pragmas.ts then takes out.
import { ST_SYNTAX } from '../../messages/st-syntax.js';
import { NUMBER, numberLiteral, stringLiteral, TIME_FORMS } from './literals.js';
import { textOf, type Complain, type Literal, type Name, type Span } from './tree.js';

/** `key` is the text in capitals for a word, an address or a sign, and empty for the other kinds. */
export interface Token extends Name {
  readonly kind: 'word' | 'sign' | 'literal' | 'address' | 'pragma' | 'stray' | 'end';
  readonly literal?: Literal;
}

/** The longer ones first, so that `:=` is not taken for `:`. */
const SIGNS = ':= => <= >= <> ** .. + - * / = < > ( ) [ ] , ; : . ^ & #'.split(' ');
/** By the code of their first character. */
const SIGNS_BY_CODE = Array.from({ length: 128 }, (_, code) => SIGNS.filter((sign) => sign.charCodeAt(0) === code));
const ADDRESS = /%[IQM]?[XBWDL]?(?:\*|\d+(?:\.\d+)*)/iy;
const DIGITS = /\d+/y;
const COMMENT_MARK = /\(\*|\*\)/g;
const C_COMMENT = /\/\*[^]*?(?:\*\/|$)/y;
const LINE_END = /[\r\n]|$/g;
const STRINGS = { "'": /'(?:[^'$\r\n]|\$[^\r\n])*'/y, '"': /"(?:[^"$\r\n]|\$[^\r\n])*"/y };
/** A brace within quotes does not end an attribute. Any other pragma ends at the first brace. */
const PRAGMA = /\{\s*attribute(?:[^'}]|'[^']*')*\}|\{[^}]*\}/iy;
/** `500ms` and `0xFF`, as other languages write them. */
const FOREIGN_NUMBER = /(?:\d+(?:\.\d+)?(?:ms|[dhms]))+\b|0x([\da-f]+)\b/iy;
/** No number or time needs more characters, and long ones would take long to work out. */
const LONGEST_NUMBER = 400;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isBlank = (code: number): boolean => code <= 32 || code === 0xa0 || code === 0xfeff;

/** For `Scanner.skipTo`: finds these words, and the start of all that could hide one, such as a comment. */
export function wordFinder(words: Iterable<string>): RegExp {
  return new RegExp(`\\b(?:${[...words].join('|')})\\b|\\bUCHAR#|\\(\\*|//|['"{]`, 'gi');
}

/** Reads the tokens of a span, one at a time. After the last it gives `end` for ever. */
export class Scanner {
  readonly #text: string;
  #at: number;
  #afterDot = false;

  constructor(
    private readonly span: Span,
    private readonly complain: Complain,
  ) {
    this.#text = span.source.text.slice(0, span.end);
    this.#at = span.at;
  }

  next(): Token {
    for (;;) {
      const text = this.#text;
      let at = this.#at;
      while (isBlank(text.charCodeAt(at))) at++;
      this.#at = at;
      const token = at < text.length ? this.#read(text.charCodeAt(at)) : this.#token('end', at);
      if (!token) continue;
      this.#afterDot = token.key === '.';
      return token;
    }
  }

  /** Leaves out the text before the next match of a `wordFinder`. That is much quicker than reading its tokens. */
  skipTo(finder: RegExp): void {
    this.#at = this.#find(finder, this.#at)?.index ?? this.#text.length;
  }

  /** Undefined for a comment, and for text that has been complained of. */
  #read(code: number): Token | undefined {
    const at = this.#at;
    if (isLetter(code)) return this.#word();
    if (isDigit(code)) return this.#plainNumber();
    const text = this.#text;
    const one = text[at];
    if (one === '/' && text[at + 1] === '/') return void (this.#at = this.#find(LINE_END, at)!.index);
    if (one === '(' && text[at + 1] === '*') return this.#skipComment();
    if (one === '/' && text[at + 1] === '*') return this.#skipCComment();
    for (const sign of SIGNS_BY_CODE[code] ?? [])
      if (sign.length === 1 || sign[1] === text[at + 1]) return this.#token('sign', at + sign.length, sign);
    if (one === "'" || one === '"') return this.#string(at, one === '"' ? 'wide' : 'narrow');
    if (one === '{') return this.#pragma();
    const address = this.#match(ADDRESS, at);
    if (address) return this.#token('address', at + address.length, address.toUpperCase());
    const stray = this.#match(/[^\s\w;()]+|[^]/y, at)!;
    const token = this.#token('stray', at + stray.length);
    this.complain(ST_SYNTAX.strayCharacter, { text: JSON.stringify(stray.slice(0, 20)) }, token);
    return token;
  }

  #word(): Token {
    const text = this.#text;
    let end = this.#at + 1;
    while (isLetter(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
    const key = text.slice(this.#at, end).toUpperCase();
    return (text[end] === '#' && this.#typedLiteral(key, end + 1)) || this.#token('word', end, key);
  }

  /** `T#2s`, `DINT#-5`, `BOOL#TRUE`, `UTF8#'ä'`. Undefined for `E_Gear#Low`, which is two names. */
  #typedLiteral(type: string, from: number): Token | undefined {
    const first = this.#text[from];
    const form = TIME_FORMS.get(type);
    if (form) {
      const text = this.#match(form.pattern, from);
      const nanoseconds = text && text.length <= LONGEST_NUMBER ? form.read(text) : undefined;
      const end = from + (text ?? this.#match(/[\w.:-]*/y, from)!).length;
      if (nanoseconds === undefined) this.#refuse(ST_SYNTAX.badTime, end);
      return this.#literal(end, { sort: 'time', nanoseconds: nanoseconds ?? 0n, type: form.type });
    }
    const character = type === 'UCHAR' && this.#match(/'[^']'/uy, from);
    if (character)
      return this.#literal(from + character.length, {
        sort: 'integer',
        value: BigInt(character.codePointAt(1)!),
        type: 'UDINT',
      });
    if (first === "'" || first === '"')
      return this.#string(from, type === 'UTF8' ? 'utf8' : first === '"' ? 'wide' : 'narrow');
    const truth = type === 'BOOL' && this.#match(/TRUE|FALSE|[01]/iy, from);
    if (truth) return this.#literal(from + truth.length, { sort: 'bool', value: /^[T1]/i.test(truth) });
    const digits = first === '-' || first === '+' ? from + 1 : from;
    return isDigit(this.#text.charCodeAt(digits)) ? this.#number(digits, first === '-', type) : undefined;
  }

  #plainNumber(): Token {
    const foreign = this.#afterDot ? null : this.#find(FOREIGN_NUMBER, this.#at);
    if (!foreign) return this.#number(this.#at, false, undefined);
    const [text, hex] = foreign;
    const token = this.#token('stray', this.#at + text.length);
    this.complain(ST_SYNTAX.slip, { found: textOf(token), meant: hex ? `16#${hex}` : `T#${text}` }, token);
    return token;
  }

  /** After a dot only digits count, as `word.1.2` holds no 1.2. */
  #number(from: number, negative: boolean, type: string | undefined): Token {
    const text = this.#match(this.#afterDot ? DIGITS : NUMBER, from)!;
    const literal = text.length <= LONGEST_NUMBER ? numberLiteral(text, negative, type) : undefined;
    if (!literal) this.#refuse(ST_SYNTAX.badNumber, from + text.length);
    return this.#literal(from + text.length, literal ?? { sort: 'integer', value: 0n });
  }

  #string(from: number, form: 'narrow' | 'wide' | 'utf8'): Token {
    const quoted = this.#match(STRINGS[this.#text[from] as keyof typeof STRINGS], from);
    const end = quoted ? from + quoted.length : this.#find(LINE_END, from)!.index;
    if (!quoted) this.complain(ST_SYNTAX.unclosed, { what: 'string', close: this.#text[from] }, this.#span(end));
    return this.#literal(end, stringLiteral(quoted?.slice(1, -1) ?? '', form));
  }

  #pragma(): Token | undefined {
    const pragma = this.#match(PRAGMA, this.#at);
    if (pragma) return this.#token('pragma', this.#at + pragma.length);
    this.complain(ST_SYNTAX.unclosed, { what: 'pragma', close: '}' }, this.#take(this.#text.length));
    return undefined;
  }

  #skipComment(): undefined {
    let end = this.#at + 2;
    for (let depth = 1; depth > 0;) {
      const mark = this.#find(COMMENT_MARK, end);
      if (!mark) return void this.complain(ST_SYNTAX.unclosed, { what: 'comment', close: '*)' }, this.#take(Infinity));
      depth += mark[0] === '(*' ? 1 : -1;
      end = mark.index + 2;
    }
    this.#at = end;
  }

  #skipCComment(): undefined {
    const comment = this.#take(this.#at + this.#match(C_COMMENT, this.#at)!.length);
    this.complain(ST_SYNTAX.slip, { found: '/*', meant: 'a comment between (* and *)' }, comment);
  }

  #refuse(entry: typeof ST_SYNTAX.badNumber | typeof ST_SYNTAX.badTime, end: number): void {
    const span = this.#span(end);
    this.complain(entry, { text: textOf(span) }, span);
  }

  #find(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.#text);
  }

  /** What a sticky pattern matches at this place. */
  #match(pattern: RegExp, from: number): string | undefined {
    pattern.lastIndex = from;
    return pattern.test(this.#text) ? this.#text.slice(from, pattern.lastIndex) : undefined;
  }

  #span(end: number): Span {
    return { source: this.span.source, at: this.#at, end: Math.min(end, this.#text.length) };
  }

  #take(end: number): Span {
    const span = this.#span(end);
    this.#at = span.end;
    return span;
  }

  #literal(end: number, literal: Literal): Token {
    return this.#token('literal', end, '', literal);
  }

  #token(kind: Token['kind'], end: number, key = '', literal?: Literal): Token {
    const at = this.#at;
    this.#at = end;
    const text = kind === 'sign' ? key : this.#text.slice(at, end);
    return { source: this.span.source, at, end, kind, text, key, literal };
  }
}
