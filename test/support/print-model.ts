// The parser's inverse, for round trips.
import type { Modifier, Reference, Statement } from "../../src/model/syntax.ts";
import { printName, printString } from "../../src/model/tokens.ts";

function printReference({ name, last, index }: Reference): string {
  const picked = index === undefined ? "" : `[${typeof index === "number" ? index : printString(index)}]`;
  return `${printName(name)}${last ? `..${printName(last.name)}` : ""}${picked}`;
}

function printModifier(modifier: Modifier): string {
  switch (modifier.kind) {
    case "fixed":
      return String(modifier.value);
    case "free":
      return "NA";
    case "label":
      return printName(modifier.label);
    case "byGroup":
      return `c(${modifier.settings.map(printModifier).join(", ")})`;
    case "start":
      return `start(${modifier.value})`;
    case "prior":
      return `prior(${modifier.distribution}(${modifier.args.join(", ")}))`;
  }
}

export function printModel(statements: Statement[]): string {
  const lines = statements.map((statement) => {
    if (statement.kind === "relation") {
      const terms = statement.right.map(({ modifiers, target }) =>
        [...modifiers.map(printModifier), target ? printReference(target) : "1"].join("*"),
      );
      return `${statement.left.map(printReference).join(" + ")} ${statement.operator} ${terms.join(" + ")}`;
    }
    const values = statement.values.map(({ kind, text }) =>
      kind === "string" ? printString(text) : kind === "number" ? text : printName(text),
    );
    return `${printName(statement.keyword)}: ${statement.names.map(printReference).join(" ")}${values.length ? ` = ${values.join(" < ")}` : ""}`;
  });
  return `${lines.join("\n")}\n`;
}
