// The parser's view of the tokens: one to look at, more to peek at, and a way to give up on a construct and go on.
import { ST_SYNTAX } from '../../messages/st-syntax.js';
import { MAX_NESTING } from '../limits.js';
import { ChosenTokens, type PragmaState } from './pragmas.js';
import type { Token } from './scanner.js';
import { textOf, type Answer, type Attributes, type Complain, type Name, type Span } from './tree.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The words that begin a declaration or a part of one. */
export const DECLARATION_WORDS = new Set(
  words(`PROGRAM FUNCTION FUNCTION_BLOCK FUNCTIONBLOCK INTERFACE METHOD PROPERTY ACTION TYPE VAR_GLOBAL VAR_CONFIG`),
);

/** Words that are never a name. Others, such as `SET` or `RIGHT`, are keywords only where one is expected. */
export const RESERVED = new Set(
  words(`
    IF THEN ELSIF ELSE END_IF CASE OF END_CASE FOR TO BY DO END_FOR WHILE END_WHILE REPEAT UNTIL END_REPEAT
    EXIT CONTINUE RETURN JMP __TRY __CATCH __FINALLY __ENDTRY AND AND_THEN OR OR_ELSE XOR NOT MOD TRUE FALSE
    VAR VAR_INPUT VAR_OUTPUT VAR_IN_OUT VAR_TEMP VAR_STAT VAR_INST VAR_GLOBAL VAR_EXTERNAL VAR_GENERIC VAR_CONFIG END_VAR
    END_PROGRAM END_FUNCTION FUNCTION_BLOCK END_FUNCTION_BLOCK END_INTERFACE END_METHOD END_PROPERTY END_GET END_SET
    END_ACTION END_TYPE END_STRUCT END_UNION`),
);

/** A word as it is, and a sign in quotes. */
const shown = (key: string): string => (/^\w/.test(key) ? key : `"${key}"`);

interface Lookahead {
  readonly token: Token;
  readonly attributes: Attributes;
  readonly state: PragmaState;
}

/** Thrown to leave a construct after a complaint. It is no Error, as that would record a stack each time. */
const GIVE_UP = Symbol('give up');

export class Reader {
  /** The token to be read next, and the attributes in front of it. */
  token!: Token;
  attributes!: Attributes;
  /** The end of the token before it, and the state of the pragmas there. */
  end: number;
  state: PragmaState;
  readonly #tokens: ChosenTokens;
  readonly #ahead: Lookahead[] = [];
  #stateAtToken!: PragmaState;
  #depth = 0;
  #complainedAt = -1;

  constructor(
    readonly whole: Span,
    state: PragmaState,
    readonly complain: Complain,
    answer: Answer = () => false,
  ) {
    this.#tokens = new ChosenTokens(whole, state, complain, answer);
    this.end = whole.at;
    this.state = state;
    this.#advance();
  }

  get atEnd(): boolean {
    return this.token.kind === 'end';
  }

  get atName(): boolean {
    return this.token.kind === 'word' && !RESERVED.has(this.token.key);
  }

  is(key: string): boolean {
    return this.token.key === key;
  }

  /** The token after `token`, or one further on. */
  peek(distance = 1): Token {
    const tokens = this.#tokens;
    while (this.#ahead.length < distance)
      this.#ahead.push({ token: tokens.next(), attributes: tokens.attributes, state: tokens.state });
    return this.#ahead[distance - 1].token;
  }

  take(): Token {
    const { token } = this;
    this.end = token.end;
    this.state = this.#stateAtToken;
    this.#advance();
    return token;
  }

  /** Takes a token, and may leave out the text from there to the next match of a `wordFinder`. */
  skipTo(finder: RegExp): void {
    if (this.#ahead.length === 0) this.#tokens.scanner.skipTo(finder);
    this.take();
  }

  accept(key: string): boolean {
    return this.token.key === key && this.take() !== undefined;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.fail(shown(key));
  }

  /** Like `expect`, but reading goes on as if the token had been there, unless stray text has made nonsense of it. */
  require(key: string): void {
    if (this.token.kind === 'stray') this.fail(key);
    if (!this.accept(key)) this.miss(shown(key));
  }

  /** Requires the word that closes the construct which `first` began. */
  close(key: string, first: Token): void {
    if (this.accept(key) || this.token.at === this.#complainedAt) return;
    this.#complainedAt = this.token.at;
    this.complain(ST_SYNTAX.unclosed, { what: first.key, close: key }, first);
  }

  name(what = 'a name'): Name {
    return this.atName ? this.take() : this.fail(what);
  }

  /** list = item { ',' item } */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** closed list = [ item { ',' item } [ ',' ] ] close */
  closedList<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.is(close)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    if (!this.accept(close)) this.fail(`"," or "${close}"`);
    return items;
  }

  /** Makes a node of these fields, which spans from the start of `first` to the last token that was taken. */
  node<const T extends object>({ source, at }: Span, fields: T): T & Span {
    // Far quicker than spreading a span into each node.
    const node = fields as T & { source: Span['source']; at: number; end: number };
    node.source = source;
    node.at = at;
    node.end = this.end;
    return node;
  }

  /** Complains that something else should stand here; but not twice at one token, where one fault causes the next. */
  miss(expected: string): void {
    const { token } = this;
    if (token.at === this.#complainedAt || token.kind === 'stray') return;
    this.#complainedAt = token.at;
    const found = this.atEnd ? 'the end of the text' : textOf(token);
    const afterLast = { source: token.source, at: this.end, end: this.end };
    if (expected === '";"') this.complain(ST_SYNTAX.noSemicolon, { found }, afterLast);
    else this.complain(ST_SYNTAX.expected, { expected, found }, this.atEnd ? afterLast : token);
  }

  /** Complains of a habit from another language that ends with this token, and gives up. */
  slip(found: string, meant: string): never {
    this.complain(ST_SYNTAX.slip, { found, meant }, this.token);
    throw GIVE_UP;
  }

  /** Complains of a misspelt keyword or sign here, and goes on as if it were right. */
  mend(meant: string): void {
    this.complain(ST_SYNTAX.slip, { found: this.token.text, meant }, this.token);
    this.token = { ...this.token, key: meant };
  }

  fail(expected: string): never {
    this.miss(expected);
    throw GIVE_UP;
  }

  /** What `read` gives. If it fails, skips the tokens up to one that `resumes`, and gives undefined. */
  attempt<T>(read: () => T, resumes: (token: Token) => boolean): T | undefined {
    const start = this.token;
    const depth = this.#depth;
    try {
      return read();
    } catch (thrown) {
      if (thrown !== GIVE_UP) throw thrown;
      this.#depth = depth;
      if (this.token === start) this.take();
      while (!this.atEnd && !resumes(this.token)) this.take();
      return undefined;
    }
  }

  /** Counts levels of nesting, which the later passes need stack for. Too many end the reading of this text. */
  deeper(levels = 1): void {
    this.#depth += levels;
    if (this.#depth <= MAX_NESTING) return;
    this.complain(ST_SYNTAX.tooDeep, { limit: MAX_NESTING }, this.token);
    while (!this.atEnd) this.take();
    this.#complainedAt = this.token.at;
    throw GIVE_UP;
  }

  shallower(levels = 1): void {
    this.#depth -= levels;
  }

  /** To be called at the end of the text. `start` is the state in which it began. */
  checkPragmasClosed(start: PragmaState): void {
    const { open } = this.#stateAtToken;
    if (open && !start.open) this.complain(ST_SYNTAX.unclosed, { what: '{IF}', close: '{END_IF}' }, open.span);
  }

  #advance(): void {
    const tokens = this.#tokens;
    const next = this.#ahead.shift();
    this.token = next?.token ?? tokens.next();
    this.attributes = (next ?? tokens).attributes;
    this.#stateAtToken = (next ?? tokens).state;
  }
}
