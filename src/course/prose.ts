// The part of Markdown that lessons are written in, as data, so that a terminal and a page can both show it as text.

/** A run of text within a line. */
export interface Span {
  readonly style: 'plain' | 'code' | 'strong';
  readonly text: string;
}

/** A piece of a lesson's text. A `code` block keeps its line breaks, and needs a fixed-width font. */
export type Prose =
  | { readonly kind: 'paragraph'; readonly spans: readonly Span[] }
  | { readonly kind: 'list'; readonly items: readonly (readonly Span[])[] }
  | { readonly kind: 'code'; readonly text: string };

const PIECE = /^```.*\n([^]*?)\n```$|^\S.*(?:\n.+)*/gm;
const BULLET = /^(?:-|\d+\.) /m;

function spansOf(text: string): Span[] {
  const parts = text
    .trim()
    .replace(/\s+/g, ' ')
    .split(/(`[^`]+`|\*\*[^*]+\*\*)/);
  return parts.filter(Boolean).map((part) => {
    if (part.startsWith('`')) return { style: 'code', text: part.slice(1, -1) };
    return part.startsWith('**') ? { style: 'strong', text: part.slice(2, -2) } : { style: 'plain', text: part };
  });
}

/** Reads paragraphs, flat lists and fenced code, with `code` and **strong** spans. */
export function parseProse(markdown: string): Prose[] {
  return [...markdown.matchAll(PIECE)].map(([piece, code]) => {
    if (code !== undefined) return { kind: 'code', text: code };
    if (piece.search(BULLET) !== 0) return { kind: 'paragraph', spans: spansOf(piece) };
    return { kind: 'list', items: piece.split(BULLET).slice(1).map(spansOf) };
  });
}
