// Takes the pragmas out of the tokens: conditional ones choose the text, and attributes go to the token after them.
import { ST_SYNTAX } from '../../messages/st-syntax.js';
import { holds, TARGET_DEFINES, type Defines } from './conditions.js';
import { Scanner, type Token } from './scanner.js';
import { textOf, type Answer, type Attributes, type Complain, type Span } from './tree.js';

/** An `{IF}` whose `{END_IF}` is still to come. */
interface OpenIf {
  readonly outer: OpenIf | undefined;
  readonly span: Span;
  readonly reading: boolean;
  /** A branch has been chosen, or the whole lies in text that is left out. */
  readonly decided: boolean;
}

/** What the pragmas up to some point have set. */
export interface PragmaState {
  readonly defines: Defines;
  readonly open?: OpenIf;
}

export const NO_ATTRIBUTES: Attributes = new Map();

const ATTRIBUTE = /^\{\s*attribute\s*'([^']*)'(?:\s*:?=\s*'([^]*)')?/i;
const DEFINITION = /^\s*(\w+)(?:\s*(?::=)?\s*'([^']*)')?/;

/** The state at the start of a text. A project's defines have the form `NAME` or `NAME := 'value'`. */
export function startState(definitions: readonly string[] = []): PragmaState {
  return { defines: definitions.reduce(define, TARGET_DEFINES) };
}

function define(defines: Defines, definition: string): Defines {
  const [, name = '', value = ''] = DEFINITION.exec(definition) ?? [];
  return new Map(defines).set(name.toUpperCase(), value);
}

/** The tokens that are to be compiled. */
export class ChosenTokens {
  /** Those in front of the token that `next` gave last. */
  attributes = NO_ATTRIBUTES;
  readonly scanner: Scanner;

  constructor(
    span: Span,
    public state: PragmaState,
    private readonly complain: Complain,
    private readonly answer: Answer,
  ) {
    this.scanner = new Scanner(span, (...fault) => this.#reading && complain(...fault));
  }

  get #reading(): boolean {
    return this.state.open?.reading ?? true;
  }

  next(): Token {
    this.attributes = NO_ATTRIBUTES;
    for (;;) {
      const token = this.scanner.next();
      if (token.kind === 'pragma') this.#obey(token);
      else if (this.#reading || token.kind === 'end') return token;
    }
  }

  #obey(pragma: Token): void {
    const [head, word] = /^\{\s*(\w*)/.exec(pragma.text)!;
    const key = word.toUpperCase();
    const rest = pragma.text.slice(head.length, -1);
    const { defines } = this.state;
    if (key === 'IF' || key === 'ELSIF' || key === 'ELSE' || key === 'END_IF') {
      const condition = { source: pragma.source, at: pragma.at + head.length, end: pragma.end - 1 };
      this.state = { defines, open: this.#branch(key, pragma, condition) };
    } else if (!this.#reading) return;
    else if (key === 'DEFINE') this.state = { ...this.state, defines: define(defines, rest) };
    else if (key === 'UNDEFINE') {
      const others = [...defines].filter(([name]) => name !== rest.trim().toUpperCase());
      this.state = { ...this.state, defines: new Map(others) };
    } else if (key === 'ERROR') this.complain(ST_SYNTAX.errorPragma, { text: rest.trim() }, pragma);
    else if (key === 'ATTRIBUTE') {
      const [, name = '', value = ''] = ATTRIBUTE.exec(pragma.text) ?? [];
      this.attributes = new Map(this.attributes).set(name.trim().toLowerCase(), value);
    }
  }

  #branch(key: string, span: Span, condition: Span): OpenIf | undefined {
    const open = key === 'IF' ? { outer: this.state.open, span, decided: !this.#reading } : this.state.open;
    if (!open) return void this.complain(ST_SYNTAX.strayPragma, { text: textOf(span) }, span);
    if (key === 'END_IF') return open.outer;
    const reading = !open.decided && (key === 'ELSE' || holds(condition, this.state.defines, this.answer));
    if (reading === undefined) this.complain(ST_SYNTAX.badCondition, { text: textOf(span) }, span);
    return { ...open, reading: reading ?? false, decided: open.decided || reading !== false };
  }
}
