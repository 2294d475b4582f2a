// Reading and writing in parts, so that memory does not grow with the file.
import { isAscii } from "node:buffer";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { CsvCollector } from "../data/csv.ts";
import { dialectOf, encodingOf } from "../data/dialect.ts";
import type { Table } from "../data/table.ts";
import { DataError, type Warning } from "../errors.ts";
import { warningLines } from "../report/summary.ts";
import { fileError, nameOf, writeAtomically } from "./files.ts";

/** The encoding and the separator are told from this much of a file's start. */
const BYTES_TO_SNIFF = 1 << 18;
const ROWS_A_PART = 2000;

/** The first chunk is long enough to sniff. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    if (start) start = Buffer.concat([start, chunk]);
    if (start && start.length < BYTES_TO_SNIFF) continue;
    yield start ?? chunk;
    start = undefined;
  }
  if (start) yield start;
}

/** ASCII reads the same in UTF-8 and Windows-1252, so the choice between them waits for a byte that is not ASCII. */
async function* textOf(path: string): AsyncGenerator<string> {
  const file = nameOf(path);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let undecided = Buffer.alloc(0);
  let first = true;
  let line = 1;
  const decode = (bytes: Buffer, last: boolean): string => {
    if (!decoder) {
      const encoding = encodingOf(bytes, file);
      decoder = new TextDecoder(encoding, { fatal: encoding === "utf-8" });
    }
    try {
      return decoder.decode(bytes, { stream: !last });
    } catch {
      // A chunk may begin with the last bytes of a character.
      const before = bytes
        .toString()
        .replace(/^\uFFFD{1,3}/, "")
        .split("\uFFFD")[0];
      throw new DataError("the lines above are UTF-8, but this one is not. Save the whole file as UTF-8.", {
        file,
        line: line + linesIn(before),
      });
    }
  };
  for await (const chunk of chunksOf(path)) {
    const bytes = undecided.length ? Buffer.concat([undecided, chunk]) : chunk;
    const plain = !decoder && isAscii(bytes) && !(first && bytes.includes(0));
    // A last byte that is not ASCII could begin a character of either encoding.
    const waiting = !decoder && !first && bytes[bytes.length - 1] > 0x7f && bytes.length < BYTES_TO_SNIFF;
    undecided = waiting ? Buffer.from(bytes) : Buffer.alloc(0);
    if (waiting) continue;
    const text = plain ? bytes.toString("latin1") : decode(bytes, false);
    line += linesIn(text);
    first = false;
    yield text;
  }
  if (decoder || undecided.length)
    yield decode(decoder ? undecided : Buffer.concat([undecided, Buffer.from("\n")]), true);
}

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count += 1;
  return count;
}

/** The rows of a CSV file, as one table after another. */
export async function* tablesOf(path: string): AsyncGenerator<Table> {
  const { Parser } = await import("csv-parse");
  let reading: { collector: CsvCollector; parser: InstanceType<typeof Parser> } | undefined;
  const feed = (text?: string): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(error) : resolve());
      if (text === undefined) reading?.parser.once("error", reject).once("finish", resolve).end();
      else reading?.parser.write(text, done);
    });
  try {
    for await (const text of textOf(path)) {
      if (!reading) {
        const collector = new CsvCollector(dialectOf(text), nameOf(path));
        // An error also reaches the callback of the write that met it.
        reading = { collector, parser: new Parser(collector.options).on("error", () => {}) };
      }
      await feed(text);
      if (reading.collector.rowCount >= ROWS_A_PART) yield reading.collector.take();
    }
    await feed();
    if (reading) yield reading.collector.take();
  } catch (error) {
    throw fileError(reading ? reading.collector.explain(error) : error, path);
  }
}

/** To a file, or without one to standard output. */
export async function writeParts(
  path: string | undefined,
  parts: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  if (path !== undefined) return writeAtomically(path, parts);
  for await (const part of parts) if (!process.stdout.write(part)) await once(process.stdout, "drain");
}

export function printWarnings(warnings: Warning[]): void {
  for (const lines of warningLines(warnings)) console.error(lines);
}
