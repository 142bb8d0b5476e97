import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const { exports: entries } = JSON.parse(readFileSync('package.json', 'utf8'));
// Absolute paths: TypeScript remembers the first working directory that it sees, and other tests change it.
const declarations = Object.entries(entries).flatMap(([path, { types }]) =>
  types ? [[`hlisim${path.slice(1)}`, resolve(types)]] : [],
);
const program = ts.createProgram(
  declarations.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function declarationsOf(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  return symbol.declarations.map((node) => {
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    const prefix = ts.isVariableDeclaration(node) ? 'const ' : '';
    return prefix + text.replace(/^(export |declare )+/, '').replace(/^\s+(#private|private .*);\n/gm, '');
  });
}

it('exports what the checked-in listing says (npm run docs rewrites it)', async () => {
  const listing = declarations.map(([name, file]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return [`# ${name}`, ...exported.toSorted((a, b) => (a.name < b.name ? -1 : 1)).flatMap(declarationsOf)].join('\n');
  });
  await expect(`${listing.join('\n\n')}\n`).toMatchFileSnapshot('public-api.txt');
});
