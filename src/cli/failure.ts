import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, type Place } from '../messages/message.js';

const OWN_CODE = fileURLToPath(new URL('../../', import.meta.url));
const FRAME = /^\s+at (?:.*? \()?(?:file:\/\/)?((?:\/|[A-Za-z]:).*?):(\d+):\d+\)?$/gm;

/** The innermost line of the user's code in an exception's stack. */
export function placeOf(error: unknown): Place | undefined {
  const frames = [...((error instanceof Error && error.stack) || '').matchAll(FRAME)];
  const own = frames.find(([, file]) => !file.includes('node_modules') && !file.startsWith(OWN_CODE));
  return own && { file: relative('.', own[1]), line: Number(own[2]) };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function located(error: unknown, label: string): string {
  if (error instanceof InputError) return error.message;
  const place = placeOf(error);
  return `${place ? `${place.file}:${place.line}: ` : ''}${label}${messageOf(error)}`;
}

/** An exception in words: its message, led by the line of the user's code that raised it. Never a stack trace. */
export function describeFailure(error: unknown): string {
  return located(error, 'error: ');
}

/** The same, as a part of another message. */
export function causeOf(error: unknown): string {
  return located(error, '');
}
