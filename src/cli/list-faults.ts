// Many messages at once, as the commands print them.
import { withHintsOnce } from '../messages/message.js';
import { formatStDiagnostic, type StDiagnostic } from '../st/compile-error.js';
import { counted } from '../trace/text/text.js';

const MOST_WARNINGS = 40;

/** The compiler's messages: all of them, each with a blank line after it. */
export function listFaults(diagnostics: readonly StDiagnostic[]): string {
  return withHintsOnce(diagnostics)
    .map((diagnostic) => `${formatStDiagnostic(diagnostic)}\n\n`)
    .join('');
}

/** The messages of a run: every error, but only the first warnings. */
export function listMessages(diagnostics: readonly StDiagnostic[]): string {
  let warnings = 0;
  const shown = diagnostics.filter(({ severity }) => severity === 'error' || ++warnings <= MOST_WARNINGS);
  const lines = withHintsOnce(shown).map(formatStDiagnostic);
  if (warnings > MOST_WARNINGS)
    lines.push(`… ${counted(warnings - MOST_WARNINGS, 'warning')} left out; --json has all`);
  return lines.join('\n');
}

/** `2 errors, 1 warning`. */
export function summaryOf(diagnostics: readonly StDiagnostic[]): string {
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  return ['error', 'warning'].map((severity) => counted(count(severity), severity)).join(', ');
}
