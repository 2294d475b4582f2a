// A map's positions as a table, written and read.
import { range } from "../../generator/index.ts";
import { readNumbers } from "../data/cells.ts";
import { type Cell, columnName, type Table } from "../data/table.ts";
import { DataError, quote } from "../errors.ts";
import { csvLine } from "../report/csv.ts";
import type { SpaceOptions } from "./options.ts";
import type { Placement, SpaceMap } from "./result.ts";

const numbered = (stem: string, count: number): string[] => range(count).map((k) => `${stem}${k + 1}`);

const padded = (cells: Cell[], count: number): Cell[] => range(count).map((k) => cells[k]);

/** A line for each item, unless `withItems` is false, and then one for each person. */
export function* positionLines(
  { dimensions, items, people = [], colourBy }: SpaceMap & Partial<Placement>,
  withItems = true,
): Generator<string> {
  const shown = withItems ? items : [];
  const intercepts = Math.max(0, ...shown.map((item) => item.intercepts.length));
  const errors = shown[0]?.covariance ? dimensions : 0;
  const header = [
    "kind",
    "name",
    ...numbered("dim", dimensions),
    "theta",
    ...numbered("b", intercepts),
    ...numbered("se", errors),
  ];
  const colour = colourBy === undefined ? [] : [header.includes(colourBy) ? "colour" : colourBy];
  yield csvLine([...header, ...colour]);
  for (const { name, position, intercepts: own, covariance = [] } of shown) {
    const spreads = covariance.map((row, r) => Math.sqrt(row[r]));
    yield csvLine([
      "item",
      name,
      ...position,
      null,
      ...padded(own, intercepts),
      ...padded(spreads, errors + colour.length),
    ]);
  }
  const blanks = padded([], intercepts + errors);
  for (const [row, person] of people.entries())
    yield csvLine([
      "person",
      person.id ?? row + 1,
      ...person.position,
      person.theta,
      ...blanks,
      ...colour.map(() => person.colour),
    ]);
}

/** Every item and person as CSV. */
export const positionsCsv = (map: SpaceMap & Partial<Placement>): string => [...positionLines(map)].join("");

/** The items of a table with the columns name, dim1, dim2 and so on. Rows whose `kind` is person are passed over. */
export function readPositions(table: Table): NonNullable<SpaceOptions["match"]> {
  if (!table.has("name") || !table.has("dim1"))
    throw new DataError("a map to match is a saved map, or a table with the columns name, dim1, dim2 and so on.", {
      file: table.source.file,
    });
  const textOf = (name: string, row: number): string => {
    const { values, codes } = table.column(name);
    return columnName(String(values[codes[row]]).trim());
  };
  const axes = [];
  for (let r = 1; table.has(`dim${r}`); r++) axes.push(table.column(`dim${r}`));
  const coordinates = axes.map((column) => ({ column, numbers: readNumbers(table, column) }));
  const rows = range(table.rowCount).filter((row) => !table.has("kind") || textOf("kind", row) !== "person");
  const items = rows.map((row) => {
    // The apostrophe that keeps a spreadsheet from running a name is no part of it.
    const name = textOf("name", row).replace(/^'(?=[-+=@])/, "");
    const position = coordinates.map(({ column, numbers }) => {
      if (!Number.isNaN(numbers[column.codes[row]])) return numbers[column.codes[row]];
      throw new DataError(
        `${quote(name)} has no coordinate here. Fill it in, or remove the row.`,
        table.locate(row, column.name),
      );
    });
    return { name, position };
  });
  return { items };
}
