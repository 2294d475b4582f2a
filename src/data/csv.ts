import { type CsvError, type Options, parse } from "csv-parse/sync";
import { DataError, InputError, plural } from "../errors.ts";
import { type Dialect, dialectOf } from "./dialect.ts";
import { decodeText } from "./encoding.ts";
import { checkRepeatedHeader, isNumeral } from "./header.ts";
import type { ReadOptions } from "./layout.ts";
import { addPlainRows } from "./plain-rows.ts";
import { type Table, TableBuilder, type TableSource } from "./table.ts";

/** Gathers the records of a CSV file into a table, or into one table after another. */
export class CsvCollector {
  readonly options: Options;
  readonly #dialect: Dialect;
  readonly #file?: string;
  readonly #source: TableSource;
  #names?: string[];
  #builder?: TableBuilder;
  /** The lines before the text that the parser is now reading. */
  #linesBefore = 0;
  /** The line on which the last whole record ended. */
  #lastLine = 0;

  constructor(dialect: Dialect, { file, decimal, header }: ReadOptions = {}) {
    const { delimiter, headerLine } = dialect;
    this.#dialect = dialect;
    this.#file = file;
    this.#source = {
      file,
      decimal,
      decimalComma: delimiter !== ",",
      doubtfulMark: delimiter === ";" ? "." : ",",
      headerLine,
      headerStated: header !== undefined,
    };
    this.options = {
      delimiter,
      record_delimiter: ["\n", "\r\n", "\r"],
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record, { lines }) => {
        if (lines + this.#linesBefore > this.#lastLine + 1) this.#checkSpan(record, lines);
        this.#add(record, lines + this.#linesBefore);
      },
    };
  }

  get rowCount(): number {
    return this.#builder?.rowCount ?? 0;
  }

  /** A record of several lines holds a long text, or the rows between two stray quotation marks. */
  #checkSpan(record: string[], parsedLines: number): void {
    const { delimiter } = this.#dialect;
    const text = record.join(delimiter);
    // Inside quotes, the parser counts CRLF as two lines.
    this.#linesBefore -= text.split("\r\n").length - 1;
    const width = this.#names?.length ?? 0;
    const lines = text.split(/\r\n|\n|\r/);
    const isRow = (cells: string[]): boolean =>
      cells.length === width && (cells.some(isNumeral) || (width > 3 && delimiter !== " "));
    const rows = lines.filter((line) => isRow(line.split(delimiter))).length;
    if (width < 2 || rows < 2 || 2 * rows <= lines.filter(Boolean).length) return;
    const last = parsedLines + this.#linesBefore;
    const at = record.findIndex((cell) => /[\r\n]/.test(cell));
    throw new DataError(
      `a quotation mark here is closed only on line ${last}, so ${rows} rows would be read as one. Remove it, or write it as "" inside quotes. If the lines are one text, remove their breaks.`,
      { file: this.#file, line: last - lines.length + 1, column: this.#names?.[at] || at + 1 },
    );
  }

  #add(cells: string[], line: number): void {
    const { delimiter, headerLine, aligned, rowNames } = this.#dialect;
    this.#lastLine = line;
    if (line < headerLine) return;
    const record =
      delimiter === " " && (aligned || cells.length !== this.#names?.length) ? cells.filter(Boolean) : cells;
    if (!this.#names) {
      const names = record.map((name) => name.trim().replace(/^"(.*)"$/s, "$1"));
      this.#names = rowNames ? ["", ...names] : names;
      return;
    }
    const width = this.#names.length;
    if (record.length !== width) {
      const filled = record.findLastIndex((cell) => cell.trim()) + 1;
      // DOS ended a file with this character.
      if (filled === 0 || (record.length === 1 && record[0] === "\x1a")) return;
      if (filled > width || this.#names.slice(record.length).some(Boolean))
        throw new DataError(
          `this row has ${plural(record.length, "cell")}, but the header has ${width}. ${this.#remedy(record)}`,
          { file: this.#file, line, column: Math.min(record.length, width) + 1 },
        );
      while (record.length < width) record.push("");
    }
    this.#current().add(record, line);
  }

  #remedy(record: string[]): string {
    const { delimiter, headerLine } = this.#dialect;
    if (record.some((cell) => /\\("|$)/.test(cell)))
      return 'A quotation mark inside quotes must be "", and not \\". In R, pass qmethod = "double".';
    const usual =
      record.length === 1
        ? "If it is a note, remove it. Otherwise, use one separator throughout the file."
        : delimiter === " "
          ? "Write NA for an empty cell, and put quotes round text that holds a space."
          : "Give every row a cell for each column, and put quotes round text that holds a separator.";
    const first = this.rowCount === 0;
    const rowName =
      first && record.length - 1 === this.#names?.length
        ? " If the first cell names the row, give that column a name too."
        : "";
    // A long preamble may have passed for the header and its rows.
    const early = first || (this.#lastLine < 100 && !record.some(isNumeral));
    return `${usual}${rowName}${early ? ` If line ${headerLine} is not the header, name its line with --header.` : ""}`;
  }

  #current(): TableBuilder {
    if (!this.#names)
      throw new DataError("the file is empty. It needs a header, and a row for each person.", { file: this.#file });
    this.#builder ??= new TableBuilder(this.#names, this.#source);
    return this.#builder;
  }

  /** Reads a whole file. The parser has the header and the first row, and all from the first line that is not plain. */
  readAll(text: string): void {
    const { headerLine, delimiter, aligned } = this.#dialect;
    const lineEnd = /\r\n|\n|\r/g;
    let lines = 0;
    while (lines <= headerLine && lineEnd.test(text)) lines += 1;
    const head = text.slice(0, lineEnd.lastIndex);
    let rest = text;
    // A quoted cell that holds a line break would be cut in two.
    if (lines > headerLine && head.split(/\r\n|\n|\r/).every((line) => line.split('"').length % 2 === 1)) {
      parse(head, this.options);
      const plain =
        this.#builder && !aligned
          ? addPlainRows(this.#current(), text, head.length, lines + 1, delimiter)
          : { offset: head.length, line: lines + 1 };
      this.#linesBefore = plain.line - 1;
      rest = text.slice(plain.offset);
    }
    if (rest) parse(rest, this.options);
  }

  /** The rows since the last call. */
  take(): Table {
    const table = this.#current().finish();
    this.#builder = undefined;
    return checkRepeatedHeader(table);
  }

  explain(error: unknown): unknown {
    if (!(error instanceof Error && "code" in error && String(error.code).startsWith("CSV_"))) return error;
    const { code, lines } = error as CsvError;
    // The parser notices an open quote only at the end of the file.
    if (code === "CSV_QUOTE_NOT_CLOSED")
      return new DataError('a quotation mark is never closed. Close it, or write it as "" inside quotes.', {
        file: this.#file,
        line: Math.max(this.#lastLine, this.#linesBefore) + 1,
      });
    return new DataError(error.message, { file: this.#file, line: Number(lines) + this.#linesBefore });
  }
}

export function readDelimited(input: string | Uint8Array, options: ReadOptions): Table {
  const text = decodeText(input, options.file);
  const collector = new CsvCollector(dialectOf(text, options), options);
  try {
    collector.readAll(text);
  } catch (error) {
    throw collector.explain(error);
  }
  return collector.take();
}

/** Reads the text or bytes of a CSV file. `file` names it in messages. */
export function readCsv(input: string | Uint8Array, file?: string): Table {
  // Options passed here would be ignored, and the file misread.
  if (file !== null && typeof file === "object")
    throw new InputError("readCsv's second argument is the file's name. To give options, use readData.");
  return readDelimited(input, { file });
}
