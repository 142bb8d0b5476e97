import { CATALOGUE } from '../../../src/messages/catalogue.js';
import type { Entry } from '../../../src/messages/message.js';
import type { Files } from '../draw.js';
import { literal, page, table } from '../markdown.js';

const INTRODUCTION = `# Messages

Every warning and error of hlisim. After a warning the program continues; an error ends it. IDs below 900000 are the
controller's own, and one of them can cover several cases. The texts are ours. A word in {braces} stands for a value.

Messages are listed in \`sim.messages\` and by [\`hlisim run\`](cli.md). Those of a channel also reach the PLC, through
[\`mc_error\`](signals.md#mc_error).`;

/** Escapes all but the code spans. */
function shown(template: string): string {
  return template
    .split(/(`[^`]+`)/)
    .map((part, i) => (i % 2 ? part : literal(part)))
    .join('');
}

function rowOf({ id, severity, text, hint }: Entry): string[] {
  return [String(id), severity, shown(text), shown(hint)];
}

function messagesPage(): Promise<string> {
  const areas = Object.entries(CATALOGUE).flatMap(([area, entries]) => [
    `## ${area}`,
    table(['ID', 'Kind', 'Text', 'Hint'], entries.toSorted((a, b) => a.id - b.id).map(rowOf)),
  ]);
  return page('src/messages', [INTRODUCTION, ...areas]);
}

export default { 'docs/reference/messages.md': messagesPage } satisfies Files;
