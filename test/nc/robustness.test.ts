import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DECODER } from '../../src/messages/decoder.js';
import { accepted, lines, refusal, Rig, type Setup } from './rig.js';

describe('limits', () => {
  it.each([
    ['a long line', `G0 ${'X1 '.repeat(2000)}`, DECODER.lineTooLong],
    ['a block continued without end', 'G0 \\ | '.repeat(2000), DECODER.lineTooLong],
    ['deep brackets', `G0 X${'['.repeat(1900)}1${']'.repeat(1900)}`, DECODER.nestedTooDeep],
    ['a row of signs', `G0 X${'-'.repeat(3000)}1`, DECODER.nestedTooDeep],
    ['a row of indirect parameters', `G0 X${'P'.repeat(3000)}1`, DECODER.nestedTooDeep],
    ['deep structures', '$IF 1 | '.repeat(200), DECODER.structureDepth],
    ['a program that calls itself', 'L main.nc', DECODER.globalDepth],
    ['a local subprogram that calls itself', '%L a | LL a | %main | LL a', DECODER.localDepth],
    ['a macro that uses itself', '"A" = "\\"A\\" \\"A\\"" | "A"', DECODER.macroDepth],
    [
      'macros that multiply',
      `"A"="${'\\"B\\"'.repeat(99)}" | "B"="${'\\"C\\"'.repeat(99)}" | "C"="" | "A"`,
      DECODER.macroSize,
    ],
    ['a huge array', '#VAR | V.P.a[1e5][1e5]', DECODER.badDimension],
    ['ever more parameters', '$FOR P1=2,1e9,1 | PP1=0 | $ENDFOR', DECODER.tooManyVariables],
    ['a string that doubles', 'V.P.s="a" | $WHILE 1 | V.P.s+=V.P.s | $ENDWHILE', DECODER.stringTooLong],
    ['signals that nobody takes', '$WHILE 1 | #SIGNAL [ID1 CH2] | $ENDWHILE', DECODER.tooManySignals],
    ['a helix without end', 'G2 I1 Z100 K1e-9 F1', DECODER.pitch],
    ['a speed beyond any spindle', 'S1e308', DECODER.outOfRange],
    ['a time too short to divide by', 'G93 X1 F1e-320', DECODER.outOfRange],
    ['a jump to itself', 'N1: $GOTO N1', DECODER.idle],
    ['a loop that moves nowhere', '$WHILE 1 | G0 X0 | $ENDWHILE', DECODER.idle],
  ])('refuses %s', (_, text, { id }) => expect(refusal(text).id).toBe(id));

  it('allows 50 levels of calls', () => {
    const nested = (depth: number) => `%L a | P1+=1 | $IF P1<${depth} | LL a | $ENDIF | %main | P1=0 | LL a`;
    expect(accepted(nested(50)).outline).toBe('end');
    expect(refusal(nested(51)).id).toBe(20361);
  });

  it('does not take names for members of Object', () => {
    for (const text of [
      '#constructor',
      '"toString"',
      'L __proto__',
      'P1=V.G.constructor',
      'P1=valueOf[1]',
      '$GOTO [__proto__]',
    ]) {
      expect(refusal(text).severity).toBe('error');
    }
  });
});

const SAMPLE = lines(
  '%L sub | G91 G1 X@P1 F100 | M17 | %main | "UP"="Z5" | #VAR | V.P.a[2]=[1,2] | #ENDVAR | N10 G0 X1.5 "UP" M8=2 T1 D1 | ' +
    '$FOR P1=1,3,1 | G2 X[P1*2] Y-P1 R9 F500 S[M3 REV100] | $IF P1==2 $GOTO [on] | LL CYCLE [NAME=sub @P1=V.P.a[1]] | $ENDFOR | ' +
    '[on] #CS ON [1,2,3,0,0,45] | G41 G1 X9 | G301 I1 | G40 Y9 | #MSG ["%d", SIN[30]] | Z[INDP_SYN G90 G0 POS=1] | G100 X3 | M30',
);
const PIECES = [
  ...SAMPLE.split(/(?<=[ \n[\]=,])/),
  '1e308',
  '-',
  '0',
  '\\',
  '"',
  '(',
  'G303 ',
  'G93 ',
  'G194 ',
  'G95 ',
  'G70 ',
  'G68 ',
  'K1 ',
  '#SCALE ON X',
  'G4 ',
  'G18 ',
];

function decodesSoundly(text: string, setup: Setup) {
  const rig = new Rig(setup);
  rig.programs.set('main.nc', text);
  rig.decoder.start({ kind: 'program', name: 'main.nc' }, setup);
  const most = 500;
  rig.drain(most);
  const last = rig.commands.at(-1)?.kind;
  if (rig.blocks.length < most && !rig.decoder.waitingFor) {
    expect(last).toBe(rig.messages.some(({ severity }) => severity === 'error') ? 'abort' : 'end');
  }
  for (const { to, feed, arc } of rig.moves) {
    const numbers = [...to, feed, ...(arc ? [...arc.centre, ...arc.u, ...arc.v, arc.radius, arc.sweep] : [])];
    expect(numbers.every(Number.isFinite)).toBe(true);
  }
  for (const message of rig.messages) expect(message.text).not.toMatch(/undefined|NaN/);
}

describe('any text', () => {
  const setup = fc.record({ dialect: fc.constantFrom('isg' as const, 'iso' as const), syntaxCheck: fc.boolean() });
  const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(6), fc.oneof(fc.constant(''), fc.constantFrom(...PIECES)));
  const mutated = fc
    .array(edit, { maxLength: 4 })
    .map((edits) => edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), SAMPLE));

  it('starts from a sample that is sound', () => expect(accepted(SAMPLE).moves.length).toBeGreaterThan(5));

  it.each([
    ['arbitrary characters', fc.string({ unit: 'binary', maxLength: 80 })],
    [
      'shuffled pieces of a program',
      fc.array(fc.constantFrom(...PIECES), { maxLength: 40 }).map((pieces) => pieces.join('')),
    ],
    ['a program with a few edits', mutated],
  ])('either ends or is refused with a message: %s', (_, texts) => {
    fc.assert(fc.property(texts, setup, decodesSoundly), { seed: 5200, numRuns: 400 });
  });
});
