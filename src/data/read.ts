import { InputError } from "../errors.ts";
import { readDelimited } from "./csv.ts";
import { damaged, type Format, formatOf } from "./formats.ts";
import { checkLayout, type ReadOptions } from "./layout.ts";
import { checkBytes } from "./sizes.ts";
import type { Table } from "./table.ts";

interface Reader {
  name: string;
  /** Which of the options that only some formats have a use for. */
  takes: (keyof ReadOptions)[];
  load(): Promise<(bytes: Uint8Array, options: ReadOptions) => Table | Promise<Table>>;
}

/** Each library loads only when a file needs it. */
const READERS: Record<Exclude<Format, "gzip">, Reader> = {
  text: { name: "text", takes: ["header", "separator", "decimal"], load: async () => readDelimited },
  excel: {
    name: "Excel",
    takes: ["sheet", "header", "decimal"],
    load: async () => (await import("./excel.ts")).readExcel,
  },
  spss: { name: "SPSS", takes: [], load: async () => (await import("./spss.ts")).readSpss },
  parquet: { name: "Parquet", takes: [], load: async () => (await import("./parquet.ts")).readParquet },
};

/** An option that did nothing would let its user believe that it had. */
export function checkOptionsFor(format: Exclude<Format, "gzip">, options: ReadOptions): void {
  const { name, takes } = READERS[format];
  for (const key of ["sheet", "header", "separator", "decimal"] as const)
    if (options[key] !== undefined && !takes.includes(key))
      throw new InputError(`--${key} has no use for ${name} files, which this is. Leave it out.`, {
        file: options.file,
      });
}

async function gunzip(bytes: Uint8Array, file?: string): Promise<Uint8Array> {
  const { inflate } = await import("./inflate.ts");
  return inflate([bytes], "gzip", file).catch((error) => Promise.reject(damaged(error, "gzip", file)));
}

/** Reads delimited text, Excel, SPSS or Parquet, gzipped or not. The content tells which. */
export async function readData(input: Uint8Array, options: ReadOptions = {}): Promise<Table> {
  if (!ArrayBuffer.isView(input))
    throw new InputError("readData takes the bytes of a file, as a Uint8Array. For text, use readCsv.");
  checkLayout(options);
  const { file, long } = options;
  checkBytes(input.length, file);
  const bytes = formatOf(input, file) === "gzip" ? await gunzip(input, file) : input;
  const format = formatOf(bytes, file);
  if (format === "gzip") throw new InputError("this file was gzipped twice. Unpack it once.", { file });
  checkOptionsFor(format, options);
  const table = await (await READERS[format].load())(bytes, options);
  return long === undefined ? table : (await import("./long.ts")).widen(table, long);
}
