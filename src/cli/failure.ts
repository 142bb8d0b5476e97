import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../messages/message.js';

const OWN_CODE = fileURLToPath(new URL('../../', import.meta.url));
const FRAME = /^\s+at (?:.*? \()?(?:file:\/\/)?((?:\/|[A-Za-z]:).*?):(\d+):\d+\)?$/gm;

/** An exception in words: its message, led by the line of the user's code that raised it. Never a stack trace. */
export function describeFailure(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (!(error instanceof Error)) return `error: ${String(error)}`;
  const frames = [...(error.stack ?? '').matchAll(FRAME)];
  const own = frames.find(([, file]) => !file.includes('node_modules') && !file.startsWith(OWN_CODE));
  return `${own ? `${relative('.', own[1])}:${own[2]}: ` : ''}error: ${error.message}`;
}
