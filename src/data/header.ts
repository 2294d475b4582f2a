// Which row of a text file or a sheet is its header, and whether it has one.
import { DataError } from "../errors.ts";
import { isMissing, readColumn } from "./cells.ts";
import { type Column, columnName, type Table } from "./table.ts";

export const ROWS_TO_SNIFF = 24;

export const isNumeral = (cell: string): boolean => /^\s*-?[\d.,]+\s*$/.test(cell);

const IDENTIFIER =
  /^(|#|nr\.?|no\.|\.{3}1|unnamed: 0|__index_level_\d+__|(.*[-_. ])?id|(person|subject|student|respondent|participant|case|row)[-_. ]?(id|no|number|names?)?)$/i;

export const isIdentifierName = (name: string): boolean => IDENTIFIER.test(name) || /[a-z]I[dD]$/.test(name);

/** Skips a title above the header. `width` is the usual number of cells in a row. */
export function headerIndex(rows: string[][], width: number): number {
  const counts = rows.map((row) => row.filter((cell) => cell.trim()).length);
  // A spreadsheet pads every row with empty cells, and may keep empty columns.
  const used = Math.max(...counts.filter((_, k) => rows[k].length <= width));
  const full = rows.map((row, k) => counts[k] > used / 2 && !/^#+ \S/.test(row[0]));
  const hasNumbers = (k: number): boolean => rows[k].some(isNumeral);
  // A title may hold separators too. Then the numbers under a later line show that it is the header: it has a name
  // over each of them, but perhaps the first.
  const data = rows.findIndex((row, k) => full[k] && row.length === width && hasNumbers(k));
  const naming = rows.findIndex(
    (row, k) =>
      k < data &&
      full[k] &&
      !hasNumbers(k) &&
      !row.slice(width).some((cell) => cell.trim()) &&
      (row.length === width - 1 || rows[data].every((cell, j) => j === 0 || !isNumeral(cell) || row[j]?.trim())),
  );
  if (naming >= 0) {
    // One cell short is R's header, unless a row of words follows that is not.
    const next = naming + 1;
    return rows[naming].length === width - 1 && next < data && full[next] && !hasNumbers(next) ? next : naming;
  }
  const first = full.indexOf(true);
  return first >= 0 && !hasNumbers(first) ? first : Math.max(0, counts.findIndex(Boolean));
}

/** Joining files leaves their headers among the rows. */
export function checkRepeatedHeader(table: Table): Table {
  const named = table.columns.filter(({ name }) => name);
  const isName = ({ name }: Column, cell: string | number): boolean =>
    typeof cell === "string" &&
    (cell.includes(name) || /[^ -~]/.test(cell)) &&
    columnName(cell)
      .trim()
      .replace(/^"(.*)"$/, "$1") === name;
  // The column with the fewest values settles most files at once.
  const [probe] = named.filter(({ name }) => !isNumeral(name)).sort((a, b) => a.values.length - b.values.length);
  const code = probe?.values.findIndex((cell) => isName(probe, cell)) ?? -1;
  if (code < 0) return table;
  const rows = Array.from(probe.codes.keys()).filter((r) => probe.codes[r] === code);
  // Responses can be letters, and so can names. Then they would not always come together.
  if (rows.every((r) => named.every((column) => isName(column, column.values[column.codes[r]]))))
    throw new DataError(
      `this line repeats the header${rows.length > 1 ? `, as ${rows.length === 2 ? "does one more" : `do ${rows.length - 1} more`}` : ""}. That happens when files are joined. Keep only the first header.`,
      table.locate(rows[0]),
    );
  return table;
}

/** Whether the names would pass for one more row of the data under them. */
export function lacksHeader(table: Table): boolean {
  const { headerLine, headerStated } = table.source;
  if (!headerLine || headerStated) return false;
  const numberOf = (name: string): number => (name ? Number(name.replace(",", ".")) : Number.NaN);
  const filled = table.columns.filter(({ name }) => !isMissing(name));
  const numbered = filled.filter(({ name }) => Number.isFinite(numberOf(name)));
  const worded = filled.filter((column) => !numbered.includes(column));
  const recurs = ({ name, values }: Column): boolean =>
    values.some((cell) => String(cell).trim().toLowerCase() === name.toLowerCase());
  const isText = (column: Column): boolean => readColumn(table, column).every((value) => typeof value !== "number");
  if (!worded.every((column) => isText(column) || recurs(column))) return false;
  if (numbered.length === 0) return 2 * worded.filter(recurs).length > worded.length;
  // Items may be named 1, 2, 3 or by years. Such names rise, and soon leave the range of the responses.
  const names = numbered.map(({ name }) => numberOf(name));
  const rising = names.every((name, j) => Number.isInteger(name) && (j === 0 || name > names[j - 1]));
  const outside = numbered.filter((column, j) => {
    const values = readColumn(table, column).filter((value) => typeof value === "number");
    return values.every((value) => value < names[j]) || values.every((value) => value > names[j]);
  });
  const counting = names.length >= 6 && names.at(-1) === names[0] + names.length - 1;
  return !(rising && (counting || 2 * outside.length > names.length));
}
