// What the text of a cell means.
import { DataError, quote } from "../errors.ts";
import type { Column, Table } from "./table.ts";

/** A number, text, or null for no response. */
export type Reading = number | string | null;

export type MissingCodes = readonly (string | number)[];

const MISSING = new Set(["", ".", "na", "n/a", "#n/a", "nan", "null"]);
const TRUTH = new Map([
  ["yes", 1],
  ["true", 1],
  ["no", 0],
  ["false", 0],
]);
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;

/** Whether trimmed text is one of the usual spellings of no response. */
export const isMissing = (text: string): boolean => MISSING.has(text.toLowerCase());

function readCell(cell: string | number, decimalComma = false): Reading {
  if (typeof cell === "number") return Number.isNaN(cell) ? null : Number.isFinite(cell) ? cell : String(cell);
  const text = cell.trim();
  const spelt = decimalComma ? text.replace(",", ".") : text;
  if (NUMBER.test(spelt) && Number.isFinite(Number(spelt))) return Number(spelt) + 0;
  return isMissing(text) ? null : text;
}

/** Several stages read each column, and a continuous one has as many values as rows. */
const lastRead = new WeakMap<Column, { codes: string; readings: Reading[] }>();

/** The meaning of each of a column's distinct values. */
export function readColumn(table: Table, column: Column, missing: MissingCodes = []): Reading[] {
  const codes = JSON.stringify(missing);
  const known = lastRead.get(column);
  if (known?.codes === codes) return known.readings;
  const { decimalComma } = table.source;
  const absent = new Set(missing.map((code) => readCell(code)));
  const readings = column.values
    .map((cell) => readCell(cell, decimalComma))
    .map((value) => (absent.has(value) ? null : value));
  if (decimalComma) {
    const marked = (mark: string): number =>
      column.values.findIndex((cell, code) => typeof readings[code] === "number" && String(cell).includes(mark));
    const point = marked(".");
    if (point >= 0 && marked(",") >= 0)
      throw new DataError(
        `${quote(column.values[point])} has a point, but other cells have a decimal comma. Use one decimal mark, and no mark for thousands.`,
        table.locateValue(column, point),
      );
  }
  lastRead.set(column, { codes, readings });
  return readings;
}

/** Reads yes and true as 1, and no and false as 0. */
export const withTruth = (reading: Reading): Reading =>
  typeof reading === "string" ? (TRUTH.get(reading.toLowerCase()) ?? reading) : reading;

/** The advice that ends a message about a value that may be a code for no response. */
export function missingHint(value: string | number): string {
  return `If it means "no answer", pass --missing=${/^[-\w.]+$/.test(String(value)) ? value : quote(value)}.`;
}

/** Each distinct value as a number, with NaN for no response. Refuses text. */
export function readNumbers(table: Table, column: Column, missing?: MissingCodes): number[] {
  return readColumn(table, column, missing).map((reading, code) => {
    const value = withTruth(reading);
    if (typeof value !== "string") return value ?? Number.NaN;
    throw new DataError(`${quote(value)} is not a number. ${missingHint(value)}`, table.locateValue(column, code));
  });
}
