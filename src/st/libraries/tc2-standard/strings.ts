// Positions count from 1. The manual is silent about those outside the text: a length is clamped, MID then gives an
// empty text, and INSERT leaves the text as it is. DELETE counts from position 0 as if a character stood there, which
// public code relies on.
import { MAX_STRING_LENGTH, native, type Part } from '../define.js';

function splice(text: string, start: number, length: number, piece: string): string {
  const end = Math.max(start + length, start, 0);
  return text.slice(0, Math.max(start, 0)) + piece + text.slice(end);
}

function stringFunctions(prefix: '' | 'W'): Part[] {
  const type = `${prefix}STRING(${MAX_STRING_LENGTH})`;
  const two = `STR1 : ${type}; STR2 : ${type}`;
  const sized = `STR : ${type}; SIZE : INT`;
  const stretch = `STR : ${type}; LEN : INT; POS : INT`;
  return [
    native(`${prefix}LEN : INT`, `STR : ${type}`, (_, text: string) => text.length),
    native(`${prefix}CONCAT : ${type}`, two, (_, head: string, tail: string) => head + tail),
    native(`${prefix}FIND : INT`, two, (_, text: string, part: string) => (part ? text.indexOf(part) + 1 : 0)),
    native(`${prefix}LEFT : ${type}`, sized, (_, text: string, size: number) => (size > 0 ? text.slice(0, size) : '')),
    native(`${prefix}RIGHT : ${type}`, sized, (_, text: string, size: number) => (size > 0 ? text.slice(-size) : '')),
    native(`${prefix}MID : ${type}`, stretch, (_, text: string, length: number, at: number) =>
      at > 0 && length > 0 ? text.slice(at - 1, at - 1 + length) : '',
    ),
    native(`${prefix}DELETE : ${type}`, stretch, (_, text: string, length: number, at: number) =>
      splice(text, at - 1, length, ''),
    ),
    native(`${prefix}INSERT : ${type}`, `${two}; POS : INT`, (_, text: string, piece: string, after: number) =>
      after >= 0 && after <= text.length ? splice(text, after, 0, piece) : text,
    ),
    native(
      `${prefix}REPLACE : ${type}`,
      `${two}; L : INT; P : INT`,
      (_, text: string, piece: string, length: number, at: number) => splice(text, at - 1, length, piece),
    ),
  ];
}

export const STRINGS: readonly Part[] = [...stringFunctions(''), ...stringFunctions('W')];
