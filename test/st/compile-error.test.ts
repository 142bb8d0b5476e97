import { describe, expect, it } from 'vitest';
import { CompileError, formatStDiagnostic, locate } from '../../src/st/compile-error.js';

const FAULT = { id: 1, severity: 'error', text: 'cuont is unknown', hint: 'Did you mean count?' } as const;
const plain = (text: string) => ({ file: 'a.st', text, line: 1, column: 1 });

describe('a place in Structured Text', () => {
  it.each(['\n', '\r\n', '\r'])('is counted in lines that end with %j', (end) => {
    const text = ['a;', '', '  cuont;', 'b;'].join(end);
    expect(locate(plain(text), text.indexOf('cuont'))).toEqual({
      file: 'a.st',
      line: 3,
      column: 3,
      sourceLine: '  cuont;',
    });
  });

  it('is counted in an XML file, and also as TwinCAT shows it', () => {
    const source = { file: 'M.TcPOU', text: 'a := 1;\n\tn := cuont;', line: 7, column: 20, object: 'M (Impl)' };
    expect(locate(source, 5)).toMatchObject({ line: 7, column: 25, objectLine: 1 });
    expect(formatStDiagnostic({ ...FAULT, ...locate(source, 14) }).split('\n')).toEqual([
      'M.TcPOU:8:7: error 1: cuont is unknown',
      '  in M (Impl), line 2',
      '    n := cuont;',
      '         ^',
      '  Did you mean count?',
    ]);
  });

  it('shows only the part of a long line around the fault', () => {
    const text = `${'a + '.repeat(5000)}cuont${' + b'.repeat(5000)}`;
    const [, shown, caret] = formatStDiagnostic({ ...FAULT, ...locate(plain(text), 20_000) }).split('\n');
    expect(shown).toMatch(/^ {4}\.\.\..{120}\.\.\.$/);
    expect(shown.slice(caret.indexOf('^'))).toMatch(/^cuont/);
  });

  it('lets no character of the source steer the terminal', () => {
    expect(formatStDiagnostic({ ...FAULT, ...locate(plain('x \x1b[2J y'), 0) })).not.toContain('\x1b');
  });
});

describe('a CompileError', () => {
  it('keeps all faults, and shows the first 50, with each hint once', () => {
    const error = new CompileError(Array.from({ length: 60 }, (_, i) => ({ ...FAULT, file: 'a.st', line: i + 1 })));
    expect(error.diagnostics).toHaveLength(60);
    expect(error.message).toMatch(/^a\.st:1: error[^]*a\.st:50: [^\n]*\n10 more/);
    expect(error.message.match(/Did you mean/g)).toHaveLength(1);
  });
});
