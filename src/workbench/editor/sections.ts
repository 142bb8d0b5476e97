// The stretches of Structured Text in a TwinCAT file. The editor holds the whole file, so that its lines and columns
// are those of every message, and a download is a file that TwinCAT opens.

/** A declaration or a body. */
export interface Section {
  /** Such as `Open`, or `Speed.Get`; the name of the object for its own text. */
  readonly owner: string;
  readonly isDeclaration: boolean;
  readonly from: number;
  readonly to: number;
}

const OWNERS = 'POU|GVL|DUT|Itf|EnumerationTextList|Method|Action|Property|Get|Set';
const PIECE = new RegExp(
  `<(Declaration|ST)><!\\[CDATA\\[([^]*?)\\]\\]></\\1>|<(?:${OWNERS}) [^>]*?\\bName="([^"]*)"[^>]*(?<!/)>|</(?:${OWNERS})>`,
  'g',
);

export function isTwinCatFile(name: string): boolean {
  return /\.Tc(?:POU|GVL|DUT|IO|TLEO)$/i.test(name);
}

/** The line of an offset, from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

export function sectionsOf(xml: string): Section[] {
  const owners: string[] = [];
  const sections: Section[] = [];
  for (const { 0: piece, 1: tag, 2: text, 3: name, index } of xml.matchAll(PIECE)) {
    if (piece.startsWith('</')) owners.pop();
    else if (tag === undefined) owners.push(name);
    else {
      const from = index + piece.indexOf('[CDATA[') + '[CDATA['.length;
      sections.push({
        owner: owners.slice(1).join('.') || owners[0],
        isDeclaration: tag !== 'ST',
        from,
        to: from + text.length,
      });
    }
  }
  return sections;
}
