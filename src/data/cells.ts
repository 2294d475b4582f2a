// What the text of a cell means.
import { DataError, quote } from "../errors.ts";
import { type Column, canonical, type Table, type TableSource } from "./table.ts";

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

const GROUPED = { ".": /^[-+]?[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?$/, ",": /^[-+]?[1-9]\d{0,2}([.' ]\d{3})+(,\d*)?$/ };

/** The text with a point for decimals, and no mark for thousands. */
function respelt(text: string, { decimal, decimalComma }: TableSource): string {
  if (!decimal) return decimalComma ? text.replace(",", ".") : text;
  const bare = GROUPED[decimal].test(text) ? text.replace(decimal === "." ? /[,' ]/g : /[.' ]/g, "") : text;
  return decimal === "." ? bare : bare.includes(".") ? "" : bare.replace(",", ".");
}

function readCell(cell: string | number, source: TableSource = {}): Reading {
  if (typeof cell === "number") return Number.isNaN(cell) ? null : Number.isFinite(cell) ? cell + 0 : String(cell);
  let text = cell.trim();
  let spelt = respelt(text, source);
  if (!NUMBER.test(spelt)) {
    // After a padded separator, the parser leaves the quotation marks on.
    text = canonical(cell === text ? text : text.replace(/^"([^"]*)"$/, "$1")).trim();
    spelt = respelt(
      text.replace(/^\u2212/, "-").replace(/[\uFF0B-\uFF19]/g, (wide) => wide.normalize("NFKC")),
      source,
    );
    if (!NUMBER.test(spelt)) return isMissing(text) ? null : text;
  }
  const value = Number(spelt);
  return Number.isFinite(value) ? value + 0 : text;
}

const mayBeThousands = (cell: string): boolean => /^\s*[-+]?[1-9]\d{0,2}[.,]\d{3}\s*$/.test(cell);

/** Where either mark may be the decimal one, 1.234 and 1,234 may each be a thousand times too small. */
function checkMarks(table: Table, column: Column, readings: Reading[]): void {
  const marked = (mark: string): number[] => {
    const codes: number[] = [];
    for (const [code, cell] of column.values.entries())
      if (typeof readings[code] === "number" && String(cell).includes(mark)) codes.push(code);
    return codes;
  };
  const [points, commas] = [marked("."), marked(",")];
  const advice = 'name the decimal mark with --decimal "." or --decimal ",".';
  if (points.length > 0 && commas.length > 0)
    throw new DataError(
      `${quote(column.values[points[0]])} has a point, but other cells have a decimal comma. Use one decimal mark. If the other marks thousands, ${advice}`,
      table.locateValue(column, points[0]),
    );
  const [mark, other, codes] = points.length > 0 ? [".", ",", points] : [",", ".", commas];
  if (codes.length === 0 || !codes.every((code) => mayBeThousands(String(column.values[code])))) return;
  const isDecimal = (candidate: string): boolean =>
    table.columns.some(({ values }) =>
      values.some(
        (cell) =>
          typeof cell === "string" &&
          cell.includes(candidate) &&
          !mayBeThousands(cell) &&
          typeof readCell(cell, table.source) === "number",
      ),
    );
  if (isDecimal(mark)) return;
  const besideHundreds = readings.some(
    (value, code) => Math.abs(Number(value)) >= 100 && !String(column.values[code]).includes(mark),
  );
  if (besideHundreds || mark === table.source.doubtfulMark || isDecimal(other))
    throw new DataError(
      `the "${mark}" in ${quote(column.values[codes[0]])} may mark decimals or thousands, so ${advice}`,
      table.locateValue(column, codes[0]),
    );
}

/** Several stages read each column, and a continuous one has as many values as rows. */
const lastRead = new WeakMap<Column, { codes: string; readings: Reading[] }>();

/** The meaning of each of a column's distinct values. */
export function readColumn(table: Table, column: Column, missing: MissingCodes = []): Reading[] {
  const codes = JSON.stringify(missing);
  const known = lastRead.get(column);
  if (known?.codes === codes) return known.readings;
  const { source } = table;
  const folded = (reading: Reading = null): Reading => (typeof reading === "string" ? reading.toLowerCase() : reading);
  const absent = new Set(missing.map((code) => folded(readCell(code))));
  const readings = column.values.map((cell) => {
    const value = readCell(cell, source);
    if (absent.size === 0) return value;
    const label = column.labels?.get(cell);
    return absent.has(folded(value)) || (label !== undefined && absent.has(folded(label))) ? null : value;
  });
  if (source.decimalComma && !source.decimal) checkMarks(table, column, readings);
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

/** Survey tools put the questions' wording under the names, and spreadsheets a title above them. */
function isRowOfWords(table: Table, row: number): boolean {
  const holdsNumbers = ({ values }: Column): boolean =>
    values.slice(0, 20).some((cell) => typeof readCell(cell, table.source) === "number");
  const numeric = table.columns.filter(holdsNumbers);
  const cells = numeric.map(({ values, codes }) => withTruth(readCell(values[codes[row]], table.source)));
  const words = new Set(cells.filter((cell) => typeof cell === "string"));
  const telling = row === 0 && cells.length > 1 && !cells.includes(null);
  return (telling || words.size > Math.max(1, cells.length / 2)) && cells.every((cell) => typeof cell !== "number");
}

/** A number with thousands marks, a currency, a percent sign, or an accountant's minus. */
export const isDressedNumber = (text: string): boolean =>
  text.length < 40 && /^[-+(]?\p{Sc}? ?-?\d([\d.,' ]*\d)? ?[-%)\p{Sc}]?$/u.test(text);

function remedyFor(table: Table, row: number, text: string): string {
  if (isDressedNumber(text))
    return /^[-+]?\d[\d.,' ]*\d$/.test(text)
      ? 'If it is one, name its decimal mark with --decimal "." or --decimal ",".'
      : "Save the column as plain numbers, with any minus sign in front, and no unit.";
  if (/^(#[A-Z/0]+[!?]|=.*)$/.test(text))
    return `It is a spreadsheet's error, or a formula with no result. Mend the cell, recalculate and save. ${missingHint(text)}`;
  if (/^\d{4}-\d\d-\d\d/.test(text))
    return "It is a date. If a spreadsheet made one of a number, type the number again.";
  if (table.source.headerLine && isRowOfWords(table, row))
    return `The whole line is text, like a second header. Remove it, or if it is the true header, pass --header ${table.locate(row).line}. ${missingHint(text)}`;
  return missingHint(text);
}

/** The refusal of text where a number must be, with the remedy that suits the text. */
export function notANumber(table: Table, column: Column, code: number, text: string): DataError {
  const row = column.codes.indexOf(code);
  return new DataError(
    `${quote(text)} is not a number. ${remedyFor(table, row, text)}`,
    table.locate(row, column.name),
  );
}

/** Each distinct value as a number, with NaN for no response. Refuses text. */
export function readNumbers(table: Table, column: Column, missing?: MissingCodes): number[] {
  return readColumn(table, column, missing).map((reading, code) => {
    const value = withTruth(reading);
    if (typeof value !== "string") return value ?? Number.NaN;
    throw notANumber(table, column, code, value);
  });
}
