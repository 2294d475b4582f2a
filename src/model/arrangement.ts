// Signs that a table is not laid out as a model takes it, with a header and a row for each person.
import { lacksHeader } from "../data/header.ts";
import type { Table } from "../data/table.ts";
import { DataError, listOf, quote } from "../errors.ts";
import type { Statement } from "./syntax.ts";

const ITEM = /^(item|question|variable|name|species)([-_. ]?(id|name|no|number))?$/i;
const RESPONSE = /^(resp|response|value|answer|score|correct)$/i;

function longAdvice(table: Table, item: string): string {
  const others = table.names.filter((name) => name && name !== item);
  const response = others.find((name) => RESPONSE.test(name)) ?? others.at(-1);
  return `If each row is one response, name the columns of the person, the item and the response, as in --long ${quote([others[0], item, response].join(","))}.`;
}

/** `reserved` are the columns that flags name. Names that the table has need no second look. */
export function checkArrangement(table: Table, statements: Statement[], reserved: string[]): void {
  const wanted = statements.flatMap((statement) =>
    statement.kind === "declaration"
      ? statement.names.map(({ name }) => name)
      : statement.right.flatMap(({ target }) => (target && statement.operator === "=~" ? target.name : [])),
  );
  if (wanted.some((name) => table.has(name))) return;
  const { file, headerLine: line } = table.source;
  const named = table.names.filter(Boolean);
  if (line && named.length === 1 && named[0].split(/[,;\t]/).length > 2)
    throw new DataError(
      "all the names are in one cell, as when a spreadsheet opens a CSV file with the wrong separator. Use the original file, or split the cells with Text to Columns and save again.",
      { file, line },
    );
  if (!reserved.some((name) => table.has(name)) && lacksHeader(table))
    throw new DataError(
      `this line looks like data (${listOf(table.names.map(quote), 4)}): add a header that names the columns. If one of the lines is the header, say which, as in --header ${line}.`,
      { file, line },
    );
  const holder = table.columns.find(({ values }) => wanted.length > 0 && values.includes(wanted[0]));
  if (holder) {
    const place = table.locateValue(holder, holder.values.indexOf(wanted[0]));
    const row = holder.codes.indexOf(holder.values.indexOf(wanted[0]));
    const isHeader =
      table.columns.filter(({ values, codes }) => wanted.includes(String(values[codes[row]]))).length > 1;
    throw new DataError(
      `${quote(wanted[0])} is a cell here, but the model takes it for a column. ${isHeader ? `If this line is the header, pass --header ${place.line ?? row + 1}.` : longAdvice(table, holder.name)}`,
      place,
    );
  }
  const item = table.columns.find(({ name, values }) => ITEM.test(name) && 2 * values.length <= table.rowCount);
  if (wanted.length === 0 && item && table.names.some((name) => RESPONSE.test(name)))
    throw new DataError(
      `these data look like long format. ${longAdvice(table, item.name)} If not, name the items with --model.`,
      {
        file,
      },
    );
}
