// Values that look like undeclared codes for "no answer", and rows that look like no person.
import { type MissingCodes, missingHint, type Reading, readColumn } from "../data/cells.ts";
import type { Column, Table } from "../data/table.ts";
import { describeLocation, quote, type Warning } from "../errors.ts";
import type { Schema } from "./model.ts";

export type Reads = "a category" | "a measurement" | "a count" | "a level";

const USUAL_CODE = /^(-?9*[789]|-?9+[56]|-?(66+|77+|88+)|-?9+\.9+|-1)$/;
const NINES = /^-?(99+(\.9+)?|9\.99+)$/;
const NO_ANSWER =
  /^((do(es)? not|do(es)?n.?t) (know|apply)|dk|na|nap|iap|inap|inapplicable|refus(ed|al)|(declined?|refused)( to (say|answer))?|no (answer|response|opinion)|can.?(no)?t (choose|say)|not (applicable|answered|asked|reached|administered|stated)|missing|omitted|skipped|prefer not to (say|answer))$/i;

/** Archives number their labels, join several reasons, and add notes: "8. Don't know/Refused (volunteered)". */
const meansNoAnswer = (label: string): boolean =>
  label
    .replace(/\bn\/a\b/gi, "NA")
    .split(/[/,;()[\]]| or | - /i)
    .map((part) => part.replace(/^[^\p{L}]+|[\s.]+$/gu, ""))
    .some((part) => NO_ANSWER.test(part));

const isUsual = (value: number): boolean => USUAL_CODE.test(String(value));
const isNines = (value: number): boolean => NINES.test(String(value));

/** The values at the start of `values` that lie further from the rest than the rest spread. */
function atEnd(values: number[], reads: Reads): number[] {
  const categorical = reads === "a category";
  // A scale may run from -2 to 2 with no middle.
  if (Math.abs(values[0]) <= 5 && values[0] === -values[values.length - 1]) return [];
  // Codes come in runs, such as 97, 98 and 99.
  for (let run = 1; run <= Math.min(5, values.length - 2); run++) {
    const value = values[run - 1];
    if (run > 1 && !isUsual(value)) break;
    const rest = values.slice(run).filter((other, i) => i < 2 || Math.abs(other) < 66 || !isUsual(other));
    const gap = Math.abs(rest[0] - value);
    const spread = Math.abs(rest[rest.length - 1] - rest[0]);
    const far = !isUsual(value)
      ? gap > (categorical ? 2 : rest.length < 8 || reads === "a count" ? Infinity : 10) * spread
      : (value < 0 && rest[0] >= 0 && (gap > 1 || value < -1)) ||
        gap > (categorical ? 1 : isNines(value) ? Math.max(1, spread / 10) : spread / 2);
    if (far) return values.slice(0, run);
    if (!isUsual(value) && !categorical) break;
  }
  return [];
}

/** Many surveys number their reasons for no answer from -1 to -9. A scale that runs below zero is roughly symmetric. */
function belowZero(sorted: number[], reads: Reads): number[] {
  const count = sorted.findIndex((value) => value >= 0);
  const negatives = sorted.slice(0, Math.max(0, count));
  if (count < 1 || count > 9 || sorted.length - count < 2 || !negatives.every(Number.isInteger)) return [];
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const broken = count < -lowest;
  const lopsided =
    reads === "a category"
      ? highest + lowest >= (lowest === -1 ? 2 : 3) || (broken && isUsual(lowest) && highest < -lowest)
      : sorted.length >= 6 * count &&
        (lowest === -1 || (broken && isUsual(lowest) && sorted[count] - negatives[count - 1] >= 1));
  return lopsided ? negatives : [];
}

function rowCounts({ codes }: Column, readings: Reading[]): Map<Reading, number> {
  const byCode = new Uint32Array(readings.length);
  for (let r = 0; r < codes.length; r++) byCode[codes[r]] += 1;
  const counts = new Map<Reading, number>();
  for (const [code, reading] of readings.entries()) counts.set(reading, (counts.get(reading) ?? 0) + byCode[code]);
  return counts;
}

/** A code may lie among the measurements, as 999 does among reaction times. Then its frequency gives it away. */
function spikes(column: Column, readings: Reading[], sorted: number[]): number[] {
  const suspects = sorted.filter((value) => Math.abs(value) >= 66 && Number.isInteger(100 * value) && isUsual(value));
  if (suspects.length === 0) return [];
  const counts = rowCounts(column, readings);
  return suspects.filter((value) => {
    const at = sorted.indexOf(value);
    const neighbours = sorted.slice(Math.max(0, at - 5), at + 6).filter((other) => !isUsual(other));
    const most = Math.max(1, ...neighbours.map((other) => counts.get(other) as number));
    return (counts.get(value) as number) >= (isNines(value) ? 3 : 6) * most;
  });
}

function strayNumbers(column: Column, readings: Reading[], sorted: number[], reads: Reads): number[] {
  // Groups and dummies have no scale for a code to lie off.
  if (reads === "a level") return sorted.filter((value) => isNines(value) || (value < -1 && isUsual(value)));
  if (sorted.length < 3) return sorted.filter((value) => isUsual(value) && Math.abs(value) >= 66);
  const strays = [
    ...atEnd(sorted, reads),
    ...atEnd(sorted.toReversed(), reads),
    ...belowZero(sorted, reads),
    ...(reads === "a category" ? sorted.filter(isNines) : spikes(column, readings, sorted)),
  ];
  // Among small counts, a lone 7, 8 or 9 is no surprise.
  return [...new Set(strays)].filter((value) => reads !== "a count" || value < 0 || value > 9);
}

/** `readings` are those of the column's distinct values, with null for any that the fit does not use. */
export function strayCodes(
  table: Table,
  column: Column,
  readings: Reading[],
  reads: Reads,
  sorted = [...new Set(readings.filter((value) => typeof value === "number"))].sort((a, b) => a - b),
): Warning[] {
  const strays = new Map<Reading, string>(
    strayNumbers(column, readings, sorted, reads).map((value) => [
      value,
      `${value} stands apart from the other values`,
    ]),
  );
  if (column.labels)
    for (const [code, reading] of readings.entries()) {
      const label = column.labels?.get(column.values[code]);
      if (reading !== null && label !== undefined && meansNoAnswer(label))
        strays.set(reading, `${reading} has the label ${quote(label)}`);
    }
  return Array.from(strays, ([value, cause]) => ({
    code: "stray-code",
    message: `${describeLocation(table.locateValue(column, readings.indexOf(value)))}: ${cause}, and was read as ${reads}. ${missingHint(value as string | number)}`,
  }));
}

/** For data that a fit never saw. A new category is refused, but a new measurement can be any number. */
export function strayMeasurements(table: Table, { items, covariates }: Schema, missing?: MissingCodes): Warning[] {
  const names = [
    ...items.flatMap(({ name, categories, offset }) => [categories ? [] : name, offset ?? []].flat()),
    ...covariates.flatMap(({ column, levels }) => (levels ? [] : column)),
  ];
  return [...new Set(names)]
    .filter((name) => table.has(name))
    .flatMap((name) => {
      const readings = readColumn(table, table.column(name), missing);
      const whole = readings.every((value) => value === null || (Number.isInteger(value) && Number(value) >= 0));
      return strayCodes(table, table.column(name), readings, whole ? "a count" : "a measurement");
    });
}

/** A mean among a rating scale's steps would add a category, or make the item continuous. */
export function strayFractions(table: Table, column: Column, readings: Reading[], family: string): Warning[] {
  const isFraction = (value: Reading): boolean => typeof value === "number" && !Number.isInteger(value);
  const code = readings.length > 15 ? -1 : readings.findIndex(isFraction);
  if (code < 0) return [];
  const rows = [...rowCounts(column, readings)].reduce(
    (sum, [value, count]) => sum + (isFraction(value) ? count : 0),
    0,
  );
  if (rows > table.rowCount / 20) return [];
  const message = `${describeLocation(table.locateValue(column, code))}: ${readings[code]} is not whole, unlike nearly all the other responses, and the item was fitted as ${family}. If it is a mean or a slip, clear it.`;
  return [{ code: "stray-fraction", message }];
}

/** "Male" and "male" would be two groups, or two dummies. */
export function similarLevels(table: Table, column: Column, readings: Reading[]): Warning[] {
  const firsts = new Map<string, string>();
  for (const [code, level] of readings.entries()) {
    if (typeof level !== "string") continue;
    const folded = level
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|\.$/g, "");
    const first = firsts.get(folded) ?? level;
    firsts.set(folded, first);
    if (first === level) continue;
    const message = `${describeLocation(table.locateValue(column, code))}: ${quote(level)} and ${quote(first)} were read as different levels. If they are one, spell them alike.`;
    return [{ code: "similar-levels", message }];
  }
  return [];
}

const SUMMARY = /^\s*((grand |sub)?totals?|sums?|means?|averages?|medians?|sd)\s*:?\s*$/i;

/** A spreadsheet often ends with a row of totals or means. */
export function summaryRows(table: Table, usable: Uint8Array): Warning[] {
  if (!table.source.headerLine) return [];
  for (let r = usable.lastIndexOf(1), seen = 0; r >= 0 && seen < 3; r--, seen++)
    for (const { name, values, codes } of table.columns.slice(0, 3))
      if (usable[r] && SUMMARY.test(String(values[codes[r]])) && codes.indexOf(codes[r]) === r)
        return [
          {
            code: "summary-row",
            message: `${describeLocation(table.locate(r, name))}: the row marked ${quote(values[codes[r]])} was read as a person. If it sums up the others, remove it.`,
          },
        ];
  return [];
}
