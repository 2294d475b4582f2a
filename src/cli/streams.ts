// Reading and writing in parts, so that memory does not grow with the file.
import { isAscii, isUtf8 } from "node:buffer";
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

/** The first chunk is long enough to sniff, and none ends inside a character of UTF-8. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  let least = BYTES_TO_SNIFF;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    held = Buffer.concat([held, chunk]);
    const end = held.findLastIndex((byte) => byte < 0x80) + 1;
    if (end < least) continue;
    yield held.subarray(0, end);
    held = held.subarray(end);
    least = 1;
  }
  yield held;
}

/** ASCII reads the same in UTF-8 and Windows-1252, so the choice between them waits for a byte that is not ASCII. */
async function* textOf(path: string): AsyncGenerator<string> {
  const file = nameOf(path);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let sniffed: string | undefined;
  let line = 1;
  for await (const bytes of chunksOf(path)) {
    sniffed ??= encodingOf(bytes, file);
    if (sniffed.startsWith("utf-16")) decoder ??= new TextDecoder(sniffed);
    else if (!isAscii(bytes)) decoder ??= new TextDecoder(isUtf8(bytes) ? "utf-8" : "windows-1252");
    const text = decoder?.decode(bytes, { stream: true }) ?? bytes.toString("latin1");
    if (decoder?.encoding === "utf-8" && !isUtf8(bytes))
      throw new DataError("the lines above are UTF-8, but this one is not. Save the whole file as UTF-8.", {
        file,
        line: line + linesIn(text.split("\uFFFD")[0]),
      });
    line += linesIn(text);
    yield text;
  }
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
