// Stage 9: programs become text. The same text serves generated/, through ts-morph, and code compiled at fit time.
import { CELL } from "../specs/kernel.ts";
import { type Node, reach } from "./graph.ts";
import type { Program, Store } from "./stage.ts";

export interface Procedure {
  name: string;
  /** Each parameter's type. */
  parameters: Record<string, string>;
  returns: string;
  body: (string | Procedure)[];
}

const LONGEST_INLINE = 60;
const COMPARISONS: Record<string, string> = { "==": "===", "!=": "!==", "<": "<", "<=": "<=", ">": ">", ">=": ">=" };
const TABLES =
  "bounds responses cells itemOf items gradient saved work mean precision mode step cholesky modeGradient hessianGradient meanGradient precisionGradient";

/** Text, and how tightly it binds: 1 for a sum, 2 for a product, 3 for a negation and 4 for what needs no brackets. */
type Text = [text: string, binding: number];

function spell(node: Node, textOf: (node: Node) => Text): Text {
  const arg = (i: number, binding: number): string => {
    const [text, own] = textOf(node.args[i]);
    return own < binding ? `(${text})` : text;
  };
  const holds = (i: number): string => `${arg(i, 1)} !== 0`;
  switch (node.op) {
    case "number":
      return [Number.isNaN(node.label) ? "Number.NaN" : String(node.label), Number(node.label) < 0 ? 3 : 4];
    case "input":
      return [String(node.label), 4];
    case "load":
      return [`${node.label}[${arg(0, 0)}]`, 4];
    case "call":
      return [`${node.label}(${node.args.map((_, i) => arg(i, 0)).join(", ")})`, 4];
    case "negate":
      return [`-${arg(0, 4)}`, 3];
    case "+":
    case "-":
      return [`${arg(0, 1)} ${node.op} ${arg(1, 2)}`, 1];
    case "*":
    case "/":
      return [`${arg(0, 2)} ${node.op} ${arg(1, 3)}`, 2];
    case "whole":
      return [`(${arg(0, 4)} | 0)`, 4];
    case "select":
      return [`${holds(0)} ? ${arg(1, 1)} : ${arg(2, 1)}`, 0];
    case "&&":
    case "||":
      return [`Number(${holds(0)} ${node.op} ${holds(1)})`, 4];
    case "!":
      return [`Number(${arg(0, 1)} === 0)`, 4];
  }
  if (node.op in COMPARISONS) return [`Number(${arg(0, 1)} ${COMPARISONS[node.op]} ${arg(1, 1)})`, 4];
  throw new Error(`cannot print ${node.op}`);
}

const inline = (node: Node): Text => spell(node, inline);

export const printExpression = (node: Node): string => inline(node)[0];

/** Names each value that is used twice or is long, and writes the rest in place. */
export function printStores(stores: Store[]): string[] {
  const values = stores.map(({ value }) => value);
  const uses = new Map<Node, number>();
  const isLoad = (node: Node): boolean => node.op === "load";
  for (const node of [...values, ...reach(values, isLoad).flatMap((user) => (isLoad(user) ? [] : user.args))])
    uses.set(node, (uses.get(node) ?? 0) + 1);
  const lines: string[] = [];
  const texts = new Map<Node, Text>();
  let names = 0;
  const textOf = (node: Node): Text => {
    let text = texts.get(node);
    if (text) return text;
    text = isLoad(node) ? inline(node) : spell(node, textOf);
    if (node.args.length > 0 && ((uses.get(node) ?? 0) > 1 || text[0].length > LONGEST_INLINE)) {
      lines.push(`const t${names} = ${text[0]};`);
      text = [`t${names++}`, 4];
    }
    texts.set(node, text);
    return text;
  };
  for (const { target, mode, value } of stores) {
    const [text] = textOf(value);
    if (mode !== "+=" || text !== "0") lines.push(`${printExpression(target)} ${mode} ${text};`);
  }
  return lines;
}

export function printProgram({ always, branches }: Program): string[] {
  const lines = printStores(always);
  if (branches.length < 2) return [...lines, ...printStores(branches[0] ?? [])];
  for (const [b, stores] of branches.entries()) {
    const test = `if (cells[cell + ${CELL.branch}] === ${b}) {`;
    lines.push(b === 0 ? test : b < branches.length - 1 ? `} else ${test}` : "} else {", ...printStores(stores));
  }
  return [...lines, "}"];
}

export function toJavaScript(part: string | Procedure): string {
  if (typeof part === "string") return part;
  const parameters = Object.keys(part.parameters).join(", ").replaceAll("?", "");
  return `function ${part.name}(${parameters}) {\n${part.body.map(toJavaScript).join("\n")}\n}`;
}

/** Those of `names` that the code uses. */
export function mentioned(names: string[], code: (string | Procedure)[]): string[] {
  const text = code.map(toJavaScript).join("\n");
  return names.filter((name) => new RegExp(`(?<![\\w.])${name}\\b`).test(text));
}

/** A function that closes over the tables, which V8 then treats as constants. */
export function usingTables(name: string, returns: string, body: Procedure["body"]): Procedure {
  const used = mentioned(TABLES.split(" "), body);
  return { name, parameters: { tables: "Tables" }, returns, body: [`const { ${used.join(", ")} } = tables;`, ...body] };
}

export function routineProcedure(name: string, program: Program): Procedure {
  const body = printProgram(program);
  const names = ["items", "item", "cells", "cell", "point", "out", "at"];
  const used = mentioned(names, body);
  const parameters = names
    .slice(0, names.indexOf(used.at(-1) ?? "") + 1)
    .map((key) => [
      used.includes(key) ? key : `_${key}`,
      ["item", "cell", "at"].includes(key) ? "number" : "Float64Array",
    ]);
  return { name, parameters: Object.fromEntries(parameters), returns: "void", body };
}
