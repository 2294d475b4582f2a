// Refusals of data that are too large, made before the memory is taken.
import { DataError, plural } from "../errors.ts";
import { LIMITS } from "../limits.ts";

const REMEDY = "Keep only the columns that the model uses, or fit a sample of the rows.";

/** `size` need only be what has been seen so far. */
export function checkBytes(size: number, file?: string, verb: "has" | "unpacks to" = "has"): void {
  if (size > LIMITS.fileBytes)
    throw new DataError(
      `this file ${verb} more than ${plural(LIMITS.fileBytes, "byte")}, which is the limit. ${REMEDY}`,
      { file },
    );
}

export function checkColumns(count: number, file?: string, remedy = "Keep those that the model uses."): void {
  if (count > LIMITS.columns)
    throw new DataError(`there are ${count} columns, and the limit is ${LIMITS.columns}. ${remedy}`, {
      file,
    });
}

export function checkCells(
  rows: number,
  columns: number,
  file?: string,
  remedy = REMEDY,
  most: number = LIMITS.cells,
): void {
  if (rows * columns > most)
    throw new DataError(
      `the table would have ${plural(rows, "row")} and ${plural(columns, "column")}, and the limit is ${plural(most, "cell")}. ${remedy}`,
      { file },
    );
}

/** Counts a table's distinct cells as they are read. */
export class ValueTally {
  readonly #file?: string;
  #texts = 0;

  constructor(file?: string) {
    this.#file = file;
  }

  /** `count` is the number of values in the column, with this one. */
  add(value: string | number, count: number, column: string): void {
    if (count > LIMITS.values)
      throw new DataError(
        `this column has more than ${plural(LIMITS.values, "distinct value")}, which is the limit. ${REMEDY}`,
        { file: this.#file, column },
      );
    if (typeof value === "string" && ++this.#texts > LIMITS.texts)
      throw new DataError(
        `the columns have more than ${plural(LIMITS.texts, "distinct value")} written as text, which is the limit. ${REMEDY} Rounding the measurements helps too.`,
        { file: this.#file },
      );
  }
}
