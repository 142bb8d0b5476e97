import { ADS } from '../../messages/ads.js';
import { diagnose, InputError, type Report } from '../../messages/message.js';
import { STREAM_PACKET_SIZE } from '../../objects/channel-objects.js';
import { encodeText } from '../../objects/wire.js';

const COMMENT = /;.*|\([^)]*\)?|"[^"]*"/g;
const PROGRAM_END = /(?<![a-z_.])m\s*0*(?:2|30)(?!\d)/i;
const SUBPROGRAM_END = /(?<![a-z_.])m\s*0*(?:17|29)(?!\d)/i;

/**
 * The lines up to the program's end. Those behind it would stay in the buffer and open the next stream, and without
 * an end the channel would wait for ever.
 */
function linesOf(text: string, file: string, warn: Report): string[] {
  const lines = text.trimEnd().split(/\r\n|\r|\n/);
  const holds = (word: RegExp, line: string): boolean => word.test(line.replace(COMMENT, ''));
  const end = lines.findLastIndex((line) => holds(PROGRAM_END, line));
  if (end >= 0) return lines.slice(0, end + 1);
  if (holds(SUBPROGRAM_END, lines.at(-1)!)) return lines;
  warn(diagnose(ADS.endAdded, {}, { file, line: lines.length }));
  return [...lines, 'M30'];
}

/** A program as stream packets: whole lines that end in CR LF. Throws, before anything is sent, if a line fits none. */
export function packetsOf(text: string, file: string, warn: Report): Uint8Array[] {
  const packets: Uint8Array[] = [];
  let packet = '';
  linesOf(text, file, warn).forEach((content, index) => {
    const line = `${content}\r\n`;
    if (line.length > STREAM_PACKET_SIZE) {
      const values = { length: line.length, max: STREAM_PACKET_SIZE };
      throw new InputError(diagnose(ADS.lineTooLong, values, { file, line: index + 1 }));
    }
    if (packet.length + line.length > STREAM_PACKET_SIZE) {
      packets.push(encodeText(packet));
      packet = '';
    }
    packet += line;
  });
  return [...packets, encodeText(packet)];
}
