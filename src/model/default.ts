// The models that need no text: one factor over the usable columns, or several in echelon form.
import { range } from "../../generator/index.ts";
import { type MissingCodes, readColumn, withTruth } from "../data/cells.ts";
import { isIdentifierName } from "../data/header.ts";
import type { Column, Table } from "../data/table.ts";
import { DataError, InputError, listOf, quote, type Warning } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { checkArrangement } from "./arrangement.ts";
import type { Invariance } from "./model.ts";
import type { Statement } from "./syntax.ts";
import { printName } from "./tokens.ts";

function isIdentifier(table: Table, column: Column): boolean {
  if (isIdentifierName(column.name)) return true;
  // A long list of identifiers may have a few gaps or repeats.
  if (table.rowCount < 12 || column.values.length < table.rowCount - Math.floor(table.rowCount / 20)) return false;
  // The rows differ. Measurements do too, but they are not whole numbers that rise or that fill their range.
  const values = readColumn(table, column).filter((value) => value !== null);
  if (values.every((value) => typeof value === "string")) return true;
  if (!values.every((value) => Number.isInteger(value))) return false;
  const numbers = values as number[];
  const spread = numbers.reduce((a, b) => Math.max(a, b)) - numbers.reduce((a, b) => Math.min(a, b));
  return spread < 2 * numbers.length || numbers.every((value, i) => i === 0 || value > numbers[i - 1]);
}

function reasonToLeaveOut(table: Table, column: Column, missing?: MissingCodes): string | undefined {
  if (column.aside) return column.aside;
  if (!column.name) return column.values.length < table.rowCount ? "not named" : "row names";
  if (isIdentifier(table, column)) return "an identifier";
  const values = new Set(
    readColumn(table, column, missing)
      .map(withTruth)
      .filter((value) => value !== null),
  );
  if ([...values].every((value) => typeof value === "string")) return values.size ? "text" : "empty";
  return values.size < 2 ? "constant" : undefined;
}

/**
 * The text of an exploratory model. `declarations` are the user's lines, which give families and levels. Item k has
 * no loading on the factors after the k-th.
 */
export function defaultModel(
  table: Table,
  factors: number,
  declarations: Statement[],
  reserved: string[],
  missing?: MissingCodes,
): { text: string; warnings: Warning[] } {
  if (!Number.isInteger(factors) || factors < 1 || factors > LIMITS.loadings)
    throw new InputError(`--factors must be a whole number from 1 to ${LIMITS.loadings}.`);
  checkArrangement(table, declarations, reserved);
  const { names } = table;
  const listed = declarations.flatMap((line) => (line.kind === "declaration" ? line.names : []));
  const named = (name: string): boolean =>
    listed.some(
      (entry) =>
        names.indexOf(name) >= names.indexOf(entry.name) &&
        names.indexOf(name) <= names.indexOf(entry.last?.name ?? entry.name),
    );
  const left: string[] = [];
  const items = table.columns.flatMap((column) => {
    if (reserved.includes(column.name) || (listed.length > 0 && !named(column.name))) return [];
    const reason = listed.length > 0 ? undefined : reasonToLeaveOut(table, column, missing);
    const padding = !column.name && column.values.every((value) => !String(value).trim());
    if (reason && !padding)
      left.push(
        `${column.name ? quote(column.name) : "a column with no name"}${column.name || reason === "row names" ? ` (${reason})` : ""}`,
      );
    return reason ? [] : [printName(column.name)];
  });
  if (items.length < Math.max(2, factors + 1))
    throw new DataError(
      `only ${items.length} of the ${names.length} columns can be items, which is too few for ${factors} factor${factors > 1 ? "s" : ""}.${left.length ? ` Left out: ${listOf(left)}.` : ""} Check the file's header and separator, or name the items with --model.`,
      { file: table.source.file },
    );
  let stem = "F";
  while (range(factors).some((k) => names.includes(`${stem}${k + 1}`))) stem = stem === "F" ? "Factor" : `${stem}_`;
  const latents = range(factors).map((k) => `${stem}${k + 1}`);
  const lines = latents.map(
    (latent, k) => `${latent} =~ ${items.map((item, j) => (j < k ? `0*${item}` : item)).join(" + ")}`,
  );
  const message = `Left out of the model: ${listOf(left)}. To choose the items yourself, use --model.`;
  return { text: lines.join("\n"), warnings: left.length ? [{ code: "columns-left-out", message }] : [] };
}

/** Exploratory factors are uncorrelated, except in groups that share their loadings with the reference group. */
export function echelonCovariances(latents: string[], groupCount: number, invariance: Invariance): string {
  const modifier = groupCount === 1 || invariance === "configural" ? "0" : `c(0${", NA".repeat(groupCount - 1)})`;
  return latents
    .slice(1)
    .map(
      (latent, k) =>
        `\n${latent} ~~ ${latents
          .slice(0, k + 1)
          .map((other) => `${modifier}*${other}`)
          .join(" + ")}`,
    )
    .join("");
}
