// Reading and writing in parts, so that memory does not grow with the file.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { CsvCollector } from "../data/csv.ts";
import { dialectOf, encodingOf } from "../data/dialect.ts";
import type { Table } from "../data/table.ts";
import type { Warning } from "../errors.ts";
import { warningLines } from "../report/summary.ts";
import { fileError, nameOf, writeAtomically } from "./files.ts";

/** The encoding and the separator are told from this much of a file's start. */
const BYTES_TO_SNIFF = 1 << 18;
const ROWS_A_PART = 2000;

async function* textOf(path: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start = Buffer.alloc(0);
  const begin = (): string => {
    decoder = new TextDecoder(encodingOf(start, nameOf(path)));
    return decoder.decode(start, { stream: true });
  };
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    if (decoder) yield decoder.decode(chunk, { stream: true });
    else start = Buffer.concat([start, chunk]);
    if (!decoder && start.length >= BYTES_TO_SNIFF) yield begin();
  }
  yield decoder?.decode() ?? begin();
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
