// Reading and writing in parts, so that memory does not grow with the file.
import { isAscii, isUtf8 } from "node:buffer";
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { CsvCollector } from "../data/csv.ts";
import { dialectOf } from "../data/dialect.ts";
import { encodingOf } from "../data/encoding.ts";
import { damaged, formatOf } from "../data/formats.ts";
import { checkLayout, type ReadOptions } from "../data/layout.ts";
import { checkOptionsFor, readData } from "../data/read.ts";
import { checkBytes } from "../data/sizes.ts";
import type { Table } from "../data/table.ts";
import { DataError, type Warning } from "../errors.ts";
import { warningLines } from "../report/summary.ts";
import type { DataFlags } from "./data-flags.ts";
import { fileError, nameOf, writeAtomically } from "./files.ts";

/** The encoding and the separator are told from this much of a file's start. */
const BYTES_TO_SNIFF = 1 << 18;
const ROWS_A_PART = 2000;

type Chunks = AsyncIterable<Buffer>;

/** The start of a stream, and the whole of it. */
async function peek(chunks: Chunks): Promise<{ start: Buffer; all: Chunks }> {
  const rest = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < BYTES_TO_SNIFF) {
    const next = await rest.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { start, all: all() };
}

async function* gunzipped(chunks: Chunks, file: string): AsyncGenerator<Buffer> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  try {
    yield* pipeline(chunks, createGunzip(), () => {});
  } catch (error) {
    throw damaged(error, "gzip", file);
  }
}

async function joined(chunks: Chunks, file: string, verb: "has" | "unpacks to"): Promise<Buffer> {
  const held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkBytes(size, file, verb);
    held.push(chunk);
  }
  return Buffer.concat(held);
}

/** The same bytes, in chunks that do not end inside a character of UTF-8. */
async function* wholeCharacters(chunks: Chunks): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    const end = held.findLastIndex((byte) => byte < 0x80) + 1 || (held.length > BYTES_TO_SNIFF ? held.length : 0);
    if (end === 0) continue;
    yield held.subarray(0, end);
    held = held.subarray(end);
  }
  yield held;
}

/** ASCII reads the same in UTF-8 and Windows-1252, so the choice between them waits for a byte that is not ASCII. */
async function* textOf(chunks: Chunks, file: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let sniffed: string | undefined;
  let line = 1;
  for await (const bytes of wholeCharacters(chunks)) {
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

async function* textTables(chunks: Chunks, options: ReadOptions & { file: string }): AsyncGenerator<Table> {
  checkLayout(options);
  checkOptionsFor("text", options);
  const { Parser } = await import("csv-parse");
  let reading: { collector: CsvCollector; parser: InstanceType<typeof Parser> } | undefined;
  const feed = (text?: string): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(error) : resolve());
      if (text === undefined) reading?.parser.once("error", reject).once("finish", resolve).end();
      else reading?.parser.write(text, done);
    });
  try {
    for await (const text of textOf(chunks, options.file)) {
      if (!reading) {
        const collector = new CsvCollector(dialectOf(text, options), options);
        // An error also reaches the callback of the write that met it.
        reading = { collector, parser: new Parser(collector.options).on("error", () => {}) };
      }
      await feed(text);
      if (reading.collector.rowCount >= ROWS_A_PART) yield reading.collector.take();
    }
    await feed();
    if (reading) yield reading.collector.take();
  } catch (error) {
    throw reading ? reading.collector.explain(error) : error;
  }
}

/** The rows of a file, as one table after another. Only text with a row for each person can come in several. */
export async function* tablesOf(path: string, layout: DataFlags = {}): AsyncGenerator<Table> {
  const file = nameOf(path);
  try {
    let { start, all } = await peek(path === "-" ? process.stdin : createReadStream(path));
    const packed = formatOf(start, file) === "gzip";
    if (packed) ({ start, all } = await peek(gunzipped(all, file)));
    if (formatOf(start, file) === "text" && !layout.long) yield* textTables(all, { ...layout, file });
    else yield await readData(await joined(all, file, packed ? "unpacks to" : "has"), { ...layout, file });
  } catch (error) {
    throw fileError(error, path);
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
