// Bytes to text, for the encodings that editors and controllers write.
import { decodeByte } from '../objects/wire.js';

const SAMPLE = 4096;
/* eslint-disable no-control-regex */
const CONTROL = /[\x01-\x08\x0e-\x1f]/g;
const PADDING = /[\0\x1a]/;
/* eslint-enable no-control-regex */

/** The text without its byte order mark; undefined for binary data. */
export function decodeFile(bytes: Uint8Array): string | undefined {
  const text = withoutPadding(decode(bytes).replace(/^\ufeff+/, ''));
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(CONTROL)?.length ?? 0;
  return text.includes('\0') || controls > Math.max(2, sample.length / 50) ? undefined : text;
}

function decode(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const declared = declaredEncoding(bytes);
    if (declared) return new TextDecoder(declared).decode(bytes);
    const damaged = new TextDecoder().decode(bytes);
    if (isMostlyUtf8(damaged)) return damaged;
    // Some releases of Node decode 0x80 to 0x9f as Latin-1, whatever the label.
    return new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (char) => decodeByte(char.charCodeAt(0)));
  }
}

/** A stray byte must not change the other characters. Text in a code page is hardly ever valid UTF-8 by chance. */
function isMostlyUtf8(text: string): boolean {
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  return 2 * beyondAscii.replaceAll('\ufffd', '').length >= beyondAscii.length;
}

/** The code page that an XML file names, if it is known and is neither Windows-1252 nor Unicode. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLE));
  try {
    const { encoding } = new TextDecoder(/^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1]);
    return /^(utf-|windows-1252)/.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  return a === 0xef && b === 0xbb && c === 0xbf ? 'utf-8' : undefined;
}

/** Programs and lists are mostly ASCII, so in UTF-16 most pairs of bytes have one zero, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SAMPLE) >> 1;
  let lean = 0;
  for (let i = 0; i < pairs; i++) lean += Number(bytes[2 * i + 1] === 0) - Number(bytes[2 * i] === 0);
  if (Math.abs(lean) <= pairs / 3) return undefined;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

/** DOS editors end a file with 0x1a, and serial transfers fill the last block with zeros. Zeros alone are no text. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 1 && PADDING.test(text[end - 1])) end--;
  return text.slice(0, end);
}
