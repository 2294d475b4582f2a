// A table as the page shows it, with a model to start from.
import { type MissingCodes, readColumn } from "../data/cells.ts";
import type { Column, Table } from "../data/table.ts";
import { InputError, plural } from "../errors.ts";
import type { FitOptions } from "../fit.ts";
import { defaultModel } from "../model/default.ts";
import { printName } from "../model/tokens.ts";
import type { ColumnSummary, Description } from "./messages.ts";

const MOST_LISTED = 10;

function summariseColumn(table: Table, column: Column, codes?: MissingCodes): ColumnSummary {
  const names = { name: column.name, written: printName(column.name) };
  try {
    const readings = readColumn(table, column, codes);
    let missing = 0;
    for (const code of column.codes) if (readings[code] === null) missing++;
    const distinct = [...new Set(readings)];
    const numbers = distinct.filter((value) => typeof value === "number").sort((a, b) => a - b);
    const texts = distinct.filter((value) => typeof value === "string").slice(0, MOST_LISTED);
    const count = distinct.length - Number(distinct.includes(null));
    const rounded = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(4)));
    const shown =
      numbers.length > MOST_LISTED ? [`${rounded(numbers[0])} to ${rounded(numbers[numbers.length - 1])}`] : numbers;
    const values = `${count > MOST_LISTED ? `${plural(count, "value")}: ` : ""}${[...shown, ...texts].join(", ")}`;
    return { ...names, values: values.slice(0, 300) || "empty", missing };
  } catch (error) {
    // The model may not use this column.
    if (error instanceof InputError) return { ...names, values: error.message, missing: 0 };
    throw error;
  }
}

const comment = (text: string): string => `# ${text.replace(/[\r\n]+/g, " ")}\n`;

function startingModel(table: Table, { factors, group, frequency, weights, cluster, missing }: FitOptions): string {
  if (factors !== undefined)
    return `${comment("Exploratory factors load on every usable column.")}${comment("To choose the items, give their family, as in")}${comment("  graded: a b c..f")}`;
  const reserved = [group, frequency, weights, cluster].filter((name) => name !== undefined);
  try {
    const { text, warnings } = defaultModel(table, 1, [], reserved, missing);
    const notes = warnings.map(({ message }) => comment(message.replace(/ To choose the items.*$/, "")));
    return `${comment("One factor over the usable columns. Edit it as you like.")}${notes.join("")}${text}\n`;
  } catch (error) {
    if (error instanceof InputError) return comment(error.message);
    throw error;
  }
}

export const describe = (table: Table, options: FitOptions): Description => ({
  rowCount: table.rowCount,
  columns: table.columns.map((column) => summariseColumn(table, column, options.missing)),
  model: startingModel(table, options),
});
