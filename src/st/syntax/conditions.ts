// The condition of `{IF ...}`.
import { MAX_NESTING } from '../limits.js';
import { Scanner, type Token } from './scanner.js';
import type { Answer, Span } from './tree.js';

/** The value of each name that is defined, by the name in capitals. */
export type Defines = ReadonlyMap<string, string>;

/** What `defined` is TRUE for on an x64 target, and what `hasvalue` finds there. */
export const TARGET_DEFINES: Defines = new Map([
  ['ISLITTLEENDIAN', ''],
  ['ISFPUSUPPORTED', ''],
  ['REGISTERSIZE', '64'],
  ['PACKMODE', '8'],
]);

const QUESTIONS = new Set(['DEFINED', 'HASATTRIBUTE', 'HASTYPE']);

/** Whether the condition in `span` holds; undefined if it has a form that is not understood. */
export function holds(span: Span, defines: Defines, answer: Answer): boolean | undefined {
  let understood = true;
  const scanner = new Scanner(span, () => (understood = false));
  let token = scanner.next();
  const accept = (key: string): boolean => token.key === key && take() !== undefined;
  const expect = (key: string): void => void (understood &&= accept(key));

  function take(): Token {
    const taken = token;
    token = scanner.next();
    return taken;
  }

  // either = both { OR both };  both = operand { AND operand }
  function either(depth: number): boolean {
    let value = both(depth);
    while (accept('OR')) value = both(depth) || value;
    return value;
  }

  function both(depth: number): boolean {
    let value = operand(depth);
    while (accept('AND')) value = operand(depth) && value;
    return value;
  }

  // operand = NOT operand | '(' either ')' | literal | operator '(' question ')'
  function operand(depth: number): boolean {
    if (depth > MAX_NESTING) return (understood = false);
    if (accept('NOT')) return !operand(depth + 1);
    const { key, literal } = take();
    if (key === 'TRUE' || key === 'FALSE') return key === 'TRUE';
    if (literal?.sort === 'integer') return literal.value !== 0n;
    if (key !== '(') expect('(');
    const value = key === '(' ? either(depth + 1) : question(key);
    expect(')');
    return value;
  }

  // question = [ sort ':' ] name { '.' name } [ ',' ( string | name ) ]
  function question(operator: string): boolean {
    const first = take().key;
    const sort = accept(':') ? first : undefined;
    const path = [sort ? take().key : first];
    while (accept('.')) path.push(take().key);
    const last = accept(',') ? take() : undefined;
    const detail = last?.literal?.sort === 'string' ? last.literal.value : last?.key;
    if (sort && QUESTIONS.has(operator)) return answer({ operator, sort, path, detail });
    understood &&= !sort && (operator === 'DEFINED' || operator === 'HASVALUE');
    return operator === 'DEFINED' ? defines.has(first) : defines.get(first) === detail;
  }

  const value = either(0);
  return understood && token.kind === 'end' ? value : undefined;
}
