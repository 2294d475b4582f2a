// Cuts tsc's declarations down to those that index.d.ts reaches. The others name Node's types and libraries that are
// bundled, which a user's compiler would not find.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Node, Project, SyntaxKind } from "ts-morph";

const project = new Project({ compilerOptions: { noLib: true, types: [], allowImportingTsExtensions: true } });
const files = new Set(project.addSourceFilesAtPaths("dist/types/**/*.d.ts"));

/** The statement of a file that holds this node, or the one name of a list of imports or exports. */
const unitOf = (node: Node): Node =>
  Node.isImportSpecifier(node) || Node.isExportSpecifier(node) || !node.getParent()?.getParent()
    ? node
    : unitOf(node.getParentOrThrow());

const reached = new Set<Node>([project.getSourceFileOrThrow("dist/types/src/index.d.ts")]);
for (const unit of reached) {
  const targets: (Node | undefined)[] = [];
  if (Node.isSourceFile(unit)) targets.push(...unit.getStatements());
  else if (Node.isExportDeclaration(unit) && !unit.hasNamedExports()) targets.push(unit.getModuleSpecifierSourceFile());
  else
    for (const name of unit.getDescendantsOfKind(SyntaxKind.Identifier)) {
      const symbol = name.getSymbol();
      const aliased = symbol?.isAlias() ? symbol.getImmediatelyAliasedSymbol() : undefined;
      targets.push(...(symbol?.getDeclarations() ?? []), ...(aliased?.getDeclarations() ?? []));
    }
  for (const target of targets) if (target && files.has(target.getSourceFile())) reached.add(unitOf(target));
}

const needed = new Set([...reached].map((unit) => unit.getSourceFile()));
const kept = new Map<string, string>();
for (const file of needed) {
  const lines = file.getStatements().flatMap((statement) => {
    if (reached.has(statement)) return statement.getFullText();
    if (!Node.isImportDeclaration(statement) && !Node.isExportDeclaration(statement)) return [];
    const imports = Node.isImportDeclaration(statement);
    const names = (imports ? statement.getNamedImports() : statement.getNamedExports())
      .filter((name) => reached.has(name))
      .map((name) => name.getText());
    const from = statement.getModuleSpecifier()?.getText();
    const keyword = `${imports ? "import" : "export"}${statement.isTypeOnly() ? " type" : ""}`;
    return names.length ? `\n${keyword} { ${names.join(", ")} }${from ? ` from ${from}` : ""};` : [];
  });
  kept.set(file.getFilePath(), `${lines.join("").trimStart()}\nexport {};\n`);
}
rmSync("dist/types", { recursive: true });
for (const [path, text] of kept) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
