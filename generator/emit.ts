// Stage 10: plans become TypeScript files, through ts-morph.
import {
  type FunctionDeclarationStructure,
  IndentationText,
  Project,
  type SourceFile,
  StructureKind,
  VariableDeclarationKind,
} from "ts-morph";
import * as special from "../specs/special.ts";
import type { LoopsPlan } from "./loops.ts";
import type { KernelPlan } from "./plan.ts";
import { operationsOf } from "./plan.ts";
import { mentioned, type Procedure } from "./print.ts";
import type { TermCount } from "./terms.ts";

export interface Import {
  from: string;
  names?: string[];
  types?: string[];
  defaultName?: string;
}

export interface Constant {
  name: string;
  type?: string;
  value: string;
  doc?: string;
  exported?: boolean;
}

export interface Module {
  header: string[];
  imports: Import[];
  procedures: (Procedure & { exported?: boolean; doc?: string })[];
  constants: Constant[];
}

/** Lines that open a block end with a brace, and those that close one start with it. */
function indented(lines: string[]): string {
  let depth = 0;
  return lines
    .map((line) => {
      if (line.startsWith("}")) depth -= 1;
      const text = "  ".repeat(depth) + line;
      if (line.endsWith("{")) depth += 1;
      return text;
    })
    .join("\n");
}

function declarationOf({ name, parameters, returns, body }: Procedure): FunctionDeclarationStructure {
  const runs: (string[] | Procedure)[] = [];
  for (const part of body) {
    const last = runs.at(-1);
    if (typeof part === "string" && Array.isArray(last)) last.push(part);
    else runs.push(typeof part === "string" ? [part] : part);
  }
  return {
    kind: StructureKind.Function,
    name,
    parameters: Object.entries(parameters).map(([key, type]) => ({ name: key, type })),
    returnType: returns,
    statements: runs.map((run) => (Array.isArray(run) ? indented(run) : declarationOf(run))),
  };
}

function addImports(file: SourceFile, imports: Import[]): void {
  for (const { from, names = [], types = [], defaultName } of imports) {
    if (names.length + types.length === 0 && !defaultName) continue;
    const isTypeOnly = names.length === 0 && !defaultName;
    const namedImports = [...types.map((name) => ({ name, isTypeOnly: !isTypeOnly })), ...names];
    file.addImportDeclaration({ moduleSpecifier: from, isTypeOnly, defaultImport: defaultName, namedImports });
  }
}

export function emitModule({ header, imports, procedures, constants }: Module): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  const file = project.createSourceFile("module.ts");
  addImports(file, imports);
  file.addFunctions(
    procedures.map((procedure) => ({
      ...declarationOf(procedure),
      isExported: procedure.exported,
      docs: procedure.doc ? [procedure.doc] : [],
    })),
  );
  file.addVariableStatements(
    constants.map(({ name, type, value, doc, exported }) => ({
      declarationKind: VariableDeclarationKind.Const,
      isExported: exported,
      docs: doc ? [doc] : [],
      declarations: [{ name, type, initializer: value }],
    })),
  );
  return `${header.map((line) => `// ${line}`.trimEnd()).join("\n")}\n${file.getFullText()}`;
}

export const specialsIn = (procedures: Procedure[]): string[] => mentioned(Object.keys(special).sort(), procedures);

export function loopsHeader({ passes }: LoopsPlan): string {
  const counts = Object.entries(passes).map(([name, branches]) => `${name} ${branches.map(operationsOf).join("/")}`);
  return `Operations a response, by branch: ${counts.join(", ")}.`;
}

export function kernelHeader({ operations }: KernelPlan, terms: TermCount[]): string[] {
  return [
    `Terms kept: ${terms.map(({ name, kept, possible }) => `${name} ${kept} of ${possible}`).join(", ")}.`,
    `Operations a person, besides the item loops: Newton step ${operations.newton}, Lap1 ${operations.lap1}, Lap2 ${operations.lap2}.`,
  ];
}

/** One element a line, which keeps a table's diff readable. */
export const listLiteral = (elements: string[]): string => `[\n${elements.map((text) => `  ${text},\n`).join("")}]`;

export function kernelConstant({ structure, workSize }: KernelPlan): Constant {
  const classes = listLiteral(structure.classes.map((itemClass) => JSON.stringify(itemClass)));
  const value = `{ workSize: ${workSize}, bind, structure: { dimensions: ${structure.dimensions}, classes: ${classes} } }`;
  return { name: "kernel", type: "KernelSource", value, exported: true };
}
