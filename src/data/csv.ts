import { type CsvError, type Options, parse } from "csv-parse/sync";
import { DataError, plural } from "../errors.ts";
import { type Dialect, decodeText, dialectOf } from "./dialect.ts";
import { addPlainRows } from "./plain-rows.ts";
import { type Table, TableBuilder } from "./table.ts";

/** Gathers the records of a CSV file into a table, or into one table after another. */
export class CsvCollector {
  readonly options: Options;
  readonly #dialect: Dialect;
  readonly #file?: string;
  #names?: string[];
  #builder?: TableBuilder;
  #started = false;
  /** The lines before the text that the parser is now reading. */
  #linesBefore = 0;
  /** The line on which the last whole record ended. */
  #lastLine = 0;

  constructor(dialect: Dialect, file?: string) {
    this.#dialect = dialect;
    this.#file = file;
    this.options = {
      delimiter: dialect.delimiter,
      record_delimiter: ["\n", "\r\n", "\r"],
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record: (record, { lines }) => void this.#add(record, lines + this.#linesBefore),
    };
  }

  get rowCount(): number {
    return this.#builder?.rowCount ?? 0;
  }

  #add(record: string[], line: number): void {
    this.#lastLine = line;
    if (line < this.#dialect.headerLine) return;
    if (!this.#names) {
      this.#names = record.map((name) => name.trim());
      return;
    }
    if (record.length === 1 && this.#names.length > 1 && !record[0].trim()) return;
    // R's write.table gives the row names no header.
    if (!this.#started && record.length === this.#names.length + 1 && record[0] === "1" && record.at(-1))
      this.#names.unshift("");
    this.#started = true;
    const width = this.#names.length;
    if (record.length < width || (record.length > width && record.slice(width).some((cell) => cell.trim())))
      throw new DataError(
        `this row has ${plural(record.length, "cell")}, but the header has ${width}. Give every row a cell for each column, and put quotes round text that holds a separator.`,
        { file: this.#file, line, column: Math.min(record.length, width) + 1 },
      );
    this.#current().add(record, line);
  }

  #current(): TableBuilder {
    if (!this.#names)
      throw new DataError("the file is empty. It needs a header, and a row for each person.", { file: this.#file });
    const { delimiter, headerLine } = this.#dialect;
    this.#builder ??= new TableBuilder(this.#names, { file: this.#file, decimalComma: delimiter !== ",", headerLine });
    return this.#builder;
  }

  /** Reads a whole file. The parser has the header and the first row, and all from the first line that is not plain. */
  readAll(text: string): void {
    const { headerLine, delimiter } = this.#dialect;
    const lineEnd = /\r\n|\n|\r/g;
    let lines = 0;
    while (lines <= headerLine && lineEnd.test(text)) lines += 1;
    const head = text.slice(0, lineEnd.lastIndex);
    let rest = text;
    // A quoted cell that holds a line break would be cut in two.
    if (lines > headerLine && head.split(/\r\n|\n|\r/).every((line) => line.split('"').length % 2 === 1)) {
      parse(head, this.options);
      const plain = this.#started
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
    return table;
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

/** Reads the text or bytes of a CSV file. `file` names it in messages. */
export function readCsv(input: string | Uint8Array, file?: string): Table {
  const text = decodeText(input, file);
  const collector = new CsvCollector(dialectOf(text), file);
  try {
    collector.readAll(text);
  } catch (error) {
    throw collector.explain(error);
  }
  return collector.take();
}
