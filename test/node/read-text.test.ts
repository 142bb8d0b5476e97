import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/messages/message.js';
import { readText } from '../../src/node/read-text.js';
import { folderWith } from './folder.js';

const TEXT = '(Fräser 6 – 12 €)\r\nN10 G01 X5 F100\r\n';
const read = (content: string | Buffer) => readText(folderWith({ 'a.nc': content })('a.nc'));

describe('readText', () => {
  it.each<[string, string | Buffer]>([
    ['UTF-8', TEXT],
    ['UTF-8 with a mark', `\ufeff${TEXT}`],
    ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96').replace('€', '\x80'), 'latin1')],
    ['a file with a DOS end mark', `${TEXT}\x1a`],
    ['a file padded with zeros', TEXT + '\0'.repeat(200)],
  ])('reads %s', (_, content) => {
    expect(read(content)).toBe(TEXT);
  });

  it.each([
    ['windows-1251', 'ф'],
    ['utf-8', 'ô'],
    ['unheard-of', 'ô'],
  ])('reads the byte 0xF4 of XML that declares %s as %s', (encoding, letter) => {
    expect(read(Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><a>\xf4</a>`, 'latin1'))).toContain(letter);
  });

  it('keeps the other characters of UTF-8 that has a stray byte', () => {
    expect(read(Buffer.concat([Buffer.from('(Tür) (gro'), Buffer.of(0xdf), Buffer.from(')')]))).toBe(
      '(Tür) (gro\ufffd)',
    );
  });

  it('reads an empty file', () => {
    expect(read('')).toBe('');
  });

  it.each([
    ['an archive', gzipSync(TEXT)],
    ['zeros', Buffer.alloc(100)],
    ['control characters', Buffer.from([1, 2, 3, 4, 5, 6, 65])],
  ])('refuses %s as binary', (_, content) => {
    expect(() => read(content)).toThrow(/a\.nc: error 900303: This is not a text file/);
  });

  it('names a missing file, a folder and a file that is too large', () => {
    const path = folderWith({ 'huge.nc': '' });
    truncateSync(path('huge.nc'), 257 * 2 ** 20);
    expect(() => readText(path('lost.nc'))).toThrow(InputError);
    expect(() => readText(path('lost.nc'))).toThrow(/lost\.nc: .*no such file/);
    expect(() => readText(path())).toThrow(/is a folder/);
    expect(() => readText(path('huge.nc'))).toThrow(/larger than 256 MB/);
  });
});
