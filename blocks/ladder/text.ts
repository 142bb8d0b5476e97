// Prints rungs with box-drawing characters. Each element takes two lines: its label, and its wire.
import type { BlockView, ElementView, RungView } from './view.js';

/** Lines of equal width. Power enters and leaves on the second. */
type Picture = readonly string[];

const SYMBOLS = {
  contact: '┤ ├',
  notContact: '┤/├',
  rising: '┤P├',
  falling: '┤N├',
  coil: '( )',
  notCoil: '(/)',
  set: '(S)',
  reset: '(R)',
};

function centred(text: string, width: number, fill: string): string {
  return text.padStart(Math.floor((width + text.length) / 2), fill).padEnd(width, fill);
}

function symbol(label: string, sign: string): Picture {
  const width = Math.max(label.length, sign.length) + 2;
  return [centred(label, width, ' '), centred(sign, width, '─')];
}

function blockSign({ type, inputs }: BlockView): string {
  const fed = inputs.filter(({ source }) => source).map(({ name, source }) => ` ${name}:=${source}`);
  return `[${type}${fed.join('')}]`;
}

/** Branches one below the other, joined at both ends. */
function stacked(branches: readonly Picture[]): Picture {
  const width = Math.max(...branches.map(([line]) => line.length));
  const lastWire = branches.flat().length - branches.at(-1)!.length + 1;
  const lines = branches.flatMap((branch) => branch.map((text, row) => ({ text, isWire: row === 1 })));
  return lines.map(({ text, isWire }, row) => {
    let ends = row === 0 || row > lastWire ? '  ' : '││';
    if (isWire) ends = row === lastWire ? '└┘' : '├┤';
    if (row === 1) ends = row === lastWire ? '──' : '┬┬';
    return ends[0] + text.padEnd(width, isWire ? '─' : ' ') + ends[1];
  });
}

function pictureOf(element: ElementView): Picture {
  if (element.kind === 'parallel') return stacked(element.branches.map(inSeries));
  if (element.kind === 'block') return symbol(element.label, blockSign(element));
  if (element.kind === 'compare') return symbol('', `┤${element.label}├`);
  if (element.kind === 'move') return symbol('', `[${element.label}]`);
  return symbol(element.label, SYMBOLS[element.kind]);
}

function inSeries(elements: readonly ElementView[]): Picture {
  const pictures = elements.map(pictureOf);
  const length = Math.max(...pictures.map((picture) => picture.length));
  return Array.from({ length }, (_, row) =>
    pictures.map((lines) => lines[row] ?? ' '.repeat(lines[0].length)).join(''),
  );
}

export function ladderText(rungs: readonly RungView[]): string {
  const print = ({ title, elements }: RungView): string => {
    const lines = inSeries(elements).map((line, row) => (row === 1 ? `├${line}┤` : `│${line}`.trimEnd()));
    return [`│ (* ${title} *)`, ...lines].join('\n');
  };
  return rungs.map(print).join('\n│\n');
}
