// Text behind a pointer, in Windows-1252, UTF-16 and UTF-8.
import { fromCodePage, toCodePage } from '../../../../hli/code-page.js';
import type { Bytes } from '../../runtime/host.js';
import { native, type Part } from '../define.js';

/** A null pointer reads as an empty text. */
export function read(memory: Bytes, from: number, wide = false): string {
  return from ? memory.readText(from, wide) : '';
}

/** Writes as much as fits into `size` bytes, and says whether that was all. */
export function write(memory: Bytes, to: number, size: number, text: string, wide = false): boolean {
  const room = Math.floor(size / (wide ? 2 : 1)) - 1;
  if (!to || room < 0) return false;
  memory.writeText(to, text.slice(0, room), wide);
  return text.length <= room;
}

/** Text in the code page, without the characters that it lacks. */
export function narrowed(text: string): string {
  return text.replace(/[^?]/gs, (character) => toCodePage(character).replace('?', ''));
}

const BAD_SEQUENCE = '\ufffd';
const toUtf8 = (character: string): string => String.fromCharCode(...new TextEncoder().encode(character));
const fromUtf8 = (bytes: string): string =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
const same = (text: string): string => text;

const FORMS = {
  STRING: { wide: false, decode: fromCodePage, encode: narrowed },
  WSTRING: { wide: true, decode: same, encode: same },
  UTF8: { wide: false, decode: fromUtf8, encode: toUtf8 },
};

/** A conversion stops before a character that does not fit whole, and leaves out those that the target lacks. */
function conversion(name: string, from: keyof typeof FORMS, to: keyof typeof FORMS): Part {
  const [source, target] = [FORMS[from], FORMS[to]];
  const pins = `pDst${to} : PVOID; pSrc${from} : PVOID; nDstSize : UDINT`;
  return native(`${name} : BOOL`, pins, ({ memory }, destination: number, origin: number, size: number) => {
    const room = Math.floor(size / (target.wide ? 2 : 1)) - 1;
    let complete = origin !== 0;
    let text = '';
    for (const character of source.decode(read(memory, origin, source.wide))) {
      const encoded = character === BAD_SEQUENCE ? '' : target.encode(character);
      const fits = text.length + encoded.length <= room;
      complete &&= fits && encoded !== '';
      if (!fits) break;
      text += encoded;
    }
    return write(memory, destination, size, text, target.wide) && complete;
  });
}

function fromUtf8To(type: 'STRING' | 'WSTRING', length: string): Part[] {
  return [
    conversion(`HLISIM_UTF8_TO_${type}`, 'UTF8', type),
    `FUNCTION UTF8_TO_${type} : BOOL
VAR_INPUT pDst${type} : POINTER TO ${type}; pSrcUTF8 : PVOID; nDstSize : UDINT; END_VAR
VAR_OUTPUT nDstLen : UDINT; END_VAR
UTF8_TO_${type} := HLISIM_UTF8_TO_${type}(pDst${type}, pSrcUTF8, nDstSize);
nDstLen := ${length}(pDst${type});
END_FUNCTION`,
  ];
}

function literalToUtf8(prefix: string, type: string): string {
  return `FUNCTION ${prefix}Literal_TO_UTF8 : STRING(511)
VAR_IN_OUT CONSTANT ${prefix}Literal : ${type}; END_VAR
IF NOT ${type}_TO_UTF8(ADR(${prefix}Literal_TO_UTF8), ADR(${prefix}Literal), 512) THEN ${prefix}Literal_TO_UTF8 := ''; END_IF
END_FUNCTION`;
}

export const ENCODINGS: readonly Part[] = [
  conversion('STRING_TO_WSTRING2', 'STRING', 'WSTRING'),
  conversion('WSTRING_TO_STRING2', 'WSTRING', 'STRING'),
  conversion('STRING_TO_UTF8', 'STRING', 'UTF8'),
  conversion('WSTRING_TO_UTF8', 'WSTRING', 'UTF8'),
  ...fromUtf8To('STRING', 'LEN2'),
  ...fromUtf8To('WSTRING', 'WLEN2'),
  literalToUtf8('s', 'STRING'),
  literalToUtf8('ws', 'WSTRING'),
  native('HLISIM_Utf8Length : UDINT', 'text : PVOID', ({ memory }, from: number) => {
    const text = fromUtf8(read(memory, from));
    return text.includes(BAD_SEQUENCE) ? 0 : [...text].length;
  }),
  `
FUNCTION UTF8Len : UDINT
VAR_INPUT pUTF8 : PVOID; END_VAR
VAR_OUTPUT bASCII : BOOL; nSize : UDINT; END_VAR
UTF8Len := HLISIM_Utf8Length(pUTF8);
nSize := LEN2(pUTF8);
bASCII := UTF8Len = nSize;
END_FUNCTION

FUNCTION F_StringIsASCII : BOOL
VAR_INPUT pSTRING : POINTER TO STRING; END_VAR
VAR_OUTPUT nLen : UDINT; END_VAR
nLen := LEN2(pSTRING);
F_StringIsASCII := HLISIM_Utf8Length(pSTRING) = nLen;
END_FUNCTION`,
];
