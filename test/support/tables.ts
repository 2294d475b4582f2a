import { readFileSync } from "node:fs";
import { readColumn } from "../../src/data/cells.ts";
import type { Table } from "../../src/index.ts";
import { pathOf } from "./fits.ts";

/** Written by R and DuckDB, as test/fixtures/files/write.R shows. */
export const fixture = (name: string): Buffer => readFileSync(pathOf(`test/fixtures/files/${name}`));

/** What each cell of a column means. */
export function cellsOf(table: Table, name: string) {
  const column = table.column(name);
  const readings = readColumn(table, column);
  return Array.from(column.codes, (code) => readings[code]);
}

export const columnsOf = (table: Table) =>
  Object.fromEntries(table.names.filter(Boolean).map((name) => [name, cellsOf(table, name)]));
