import { DataError, type Location, quote, suggest } from "../errors.ts";
import { checkColumns, ValueTally } from "./sizes.ts";

export type Cell = number | string | boolean | null | undefined;

type Codes = Uint8Array | Uint16Array | Uint32Array;

/** Row r holds `values[codes[r]]`. Each distinct cell is then read, and checked, once. */
export interface Column {
  name: string;
  values: (string | number)[];
  codes: Codes;
  /** SPSS's value labels, by value. */
  labels?: Map<string | number, string>;
  /** Whether the file says that the values are categories, and not amounts. */
  categorical?: boolean;
  /** Why the column is no item, unless a model names it. */
  aside?: string;
  /** What to throw if the column is used at all. */
  fault?: DataError;
}

export interface TableSource {
  file?: string;
  /** Whether a number may be written 1,5. */
  decimalComma?: boolean;
  /** The decimal mark, if the user has named it. */
  decimal?: "." | ",";
  /** The mark that such a file is less likely to have for decimals than for thousands. */
  doubtfulMark?: "." | ",";
  headerLine?: number;
  /** Whether the user has named that line. */
  headerStated?: boolean;
  /** The column that SPSS weights its cases by. */
  weight?: string;
}

/** One spelling for texts that look the same: composed accents, plain spaces, and nothing invisible. */
export const canonical = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text
        .normalize()
        .replace(/[\0\u200B\uFEFF]/g, "")
        .replace(/[^\S\r\n]/g, " ");

/** A model cannot spell a line break, which a spreadsheet's header may hold. */
export const columnName = (text: string): string =>
  canonical(String(text))
    .split(/[\r\n]+/)
    .map((line, _, lines) => (lines.length > 1 ? line.trim() : line))
    .join(" ");

export class Table {
  readonly columns: Column[];
  readonly rowCount: number;
  readonly source: TableSource;
  readonly #lines?: Uint32Array;
  readonly #byName = new Map<string, Column[]>();

  constructor(columns: Column[], rowCount: number, source: TableSource = {}, lines?: Uint32Array) {
    this.columns = columns;
    this.rowCount = rowCount;
    this.source = source;
    this.#lines = lines;
    for (const column of columns) {
      const namesakes = this.#byName.get(column.name) ?? [];
      namesakes.push(column);
      this.#byName.set(column.name, namesakes);
    }
  }

  get names(): string[] {
    return this.columns.map(({ name }) => name);
  }

  has(name: string): boolean {
    return this.#byName.has(columnName(name));
  }

  column(name: string): Column {
    const found = this.#byName.get(columnName(name)) ?? [];
    const header = { file: this.source.file, line: this.source.headerLine };
    if (found.length === 0)
      throw new DataError(`there is no column ${quote(name)}. ${suggest(name, this.names)}`, header);
    if (found.length > 1)
      throw new DataError(
        `${found.length} columns are named ${quote(name)}. ${this.names.every((other) => /^[-\d.,]*$|^NA$/.test(other)) ? "This line looks like data: add a header that names the columns." : "Give each its own name."}`,
        header,
      );
    if (found[0].fault) throw found[0].fault;
    return found[0];
  }

  locate(row: number, column?: string): Location {
    return { file: this.source.file, ...(this.#lines ? { line: this.#lines[row] } : { row: row + 1 }), column };
  }

  /** The first place where a column holds one of its values. */
  locateValue(column: Column, code: number): Location {
    return this.locate(column.codes.indexOf(code), column.name);
  }
}

/** Rows as objects, columns as arrays, or a table from `readData` or `readCsv`. */
export type Data<Name extends string = string> = Table | readonly Record<Name, Cell>[] | Record<Name, ArrayLike<Cell>>;

function grown<T extends Codes>(from: Codes, to: T): T {
  to.set(from);
  return to;
}

export class ColumnBuilder {
  readonly values: (string | number)[] = [];
  readonly #known = new Map<string | number, number>();
  /** One more than the code of the empty cell, and of each cell of one ASCII character, once it has been seen. */
  readonly short = new Int32Array(128);
  codes: Codes = new Uint8Array(0);
  readonly #name: string;
  readonly #tally?: ValueTally;

  /** A column made from another's values needs no tally. */
  constructor(name = "", tally?: ValueTally) {
    this.#name = name;
    this.#tally = tally;
  }

  reserve(rows: number): void {
    const width = this.values.length > 0xffff ? Uint32Array : this.values.length > 0xff ? Uint16Array : Uint8Array;
    this.codes = grown(this.codes, new width(rows));
  }

  set(row: number, value: string | number): void {
    let code = this.#known.get(value);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.#tally?.add(value, code + 1, this.#name);
      this.#known.set(value, code);
      if (code === 0x100 || code === 0x10000) this.reserve(this.codes.length);
    }
    this.codes[row] = code;
  }
}

export class TableBuilder {
  readonly #names: string[];
  readonly #source: TableSource;
  readonly #columns: ColumnBuilder[];
  #lines = new Uint32Array(0);
  rowCount = 0;

  constructor(names: string[], source: TableSource = {}) {
    checkColumns(names.length, source.file);
    this.#names = names.map(columnName);
    this.#source = source;
    const tally = new ValueTally(source.file);
    this.#columns = this.#names.map((name) => new ColumnBuilder(name, tally));
  }

  get width(): number {
    return this.#columns.length;
  }

  /** Makes room for this many rows in all. */
  reserve(rows: number): void {
    if (rows <= this.#lines.length) return;
    this.#lines = grown(this.#lines, new Uint32Array(rows));
    for (const column of this.#columns) column.reserve(rows);
  }

  #nextRow(line: number): number {
    if (this.rowCount === this.#lines.length) this.reserve(Math.ceil(1.5 * this.rowCount) + 64);
    this.#lines[this.rowCount] = line;
    return this.rowCount++;
  }

  add(cells: (string | number)[], line = 0): void {
    const row = this.#nextRow(line);
    for (let j = 0; j < this.#columns.length; j++) this.#columns[j].set(row, cells[j]);
  }

  /** A row whose cells lie in `text` from `start`, each up to its end and with one character between them. */
  addSlices(text: string, start: number, ends: Int32Array, line: number): void {
    const row = this.#nextRow(line);
    for (let j = 0, from = start; j < this.#columns.length; from = ends[j++] + 1) {
      const column = this.#columns[j];
      const key = ends[j] === from ? 0 : ends[j] === from + 1 ? text.charCodeAt(from) || 128 : 128;
      if (key < 128 && column.short[key] > 0) column.codes[row] = column.short[key] - 1;
      else {
        column.set(row, text.slice(from, ends[j]));
        if (key < 128) column.short[key] = column.codes[row] + 1;
      }
    }
  }

  finish(): Table {
    const columns = this.#columns.map(({ values, codes }, j) => ({
      name: this.#names[j],
      values,
      codes: codes.subarray(0, this.rowCount),
    }));
    return new Table(columns, this.rowCount, this.#source, this.#source.headerLine ? this.#lines : undefined);
  }
}

/** A date becomes text, so that it never passes for a measurement. So does a whole number too long for a double. */
export function cellOf(cell: unknown): string | number {
  if (typeof cell === "number" || typeof cell === "string") return cell;
  if (typeof cell === "bigint" && Number.isSafeInteger(Number(cell))) return Number(cell);
  if (cell instanceof Date) return cell.toJSON()?.replace(/(T00:00:00)?\.000Z$|Z$/, "") ?? "";
  return String(cell ?? "");
}

export function toTable(data: Data): Table {
  if (data instanceof Table) return data;
  if (typeof data !== "object" || data === null)
    throw new DataError("the data must be an array of rows, an object of columns, or a table from readData.");
  if (Array.isArray(data)) {
    const rows: readonly Record<string, Cell>[] = data;
    const keys = new Set<string>();
    for (const [r, row] of rows.entries()) {
      if (typeof row !== "object" || row === null)
        throw new DataError("a row must be an object of cells by column name.", { row: r + 1 });
      for (const key of Object.keys(row)) keys.add(key);
    }
    const names = [...keys];
    const builder = new TableBuilder(names);
    for (const row of rows) builder.add(names.map((name) => cellOf(Object.hasOwn(row, name) ? row[name] : null)));
    return builder.finish();
  }
  const columns = Object.entries(data as Record<string, ArrayLike<Cell>>);
  const rowCount = columns[0]?.[1]?.length ?? 0;
  for (const [name, cells] of columns)
    if (typeof cells !== "object" || cells?.length !== rowCount)
      throw new DataError(`every column must be an array with as many cells as the first, which has ${rowCount}.`, {
        column: name,
      });
  const builder = new TableBuilder(columns.map(([name]) => name));
  for (let r = 0; r < rowCount; r++) builder.add(columns.map(([, cells]) => cellOf(cells[r])));
  return builder.finish();
}
