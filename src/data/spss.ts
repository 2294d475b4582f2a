// SPSS files (.sav and .zsav). The cases are unpacked here, since sav-reader's own reader of them breaks characters at
// every eighth byte, takes an uncompressed missing value for -1.8e308, and refuses .zsav.
import { damaged } from "./formats.ts";
import { inflate } from "./inflate.ts";
import type { ReadOptions } from "./layout.ts";
import { checkCells } from "./sizes.ts";
import { type Dictionary, readDictionary, type Variable } from "./spss-dictionary.ts";
import { cellOf, type Table, TableBuilder } from "./table.ts";

const SYSTEM_MISSING = -Number.MAX_VALUE;
/** The compression's codes. Those from 1 to 251 are small whole numbers. */
const CODE = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };
const SEGMENT_BYTES = 255;
/** SPSS counts seconds from the start of the Gregorian calendar. */
const EPOCH = Date.UTC(1582, 9, 14);

/** The cases, as a run of 8-byte slots. With compression, eight codes come first, and then the slots that they lack. */
class Slots {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #bias?: number;
  #at = 0;
  #code = 0;
  #codesLeft = 0;

  /** Only compressed cases have a bias. */
  constructor(bytes: Uint8Array, bias?: number) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#bias = bias;
  }

  peek(): number {
    if (this.#bias === undefined) return this.#at < this.#bytes.length ? CODE.literal : CODE.end;
    for (; ; this.#code++, this.#codesLeft--) {
      if (this.#codesLeft === 0) {
        if (this.#at + 8 > this.#bytes.length) return CODE.end;
        this.#code = this.#at;
        this.#codesLeft = 8;
        this.#at += 8;
      }
      if (this.#bytes[this.#code] !== CODE.padding) return this.#bytes[this.#code];
    }
  }

  #next(): number {
    const code = this.peek();
    if (code === CODE.literal) this.#at += 8;
    if (code === CODE.end || this.#at > this.#bytes.length) throw new RangeError("a case is cut short");
    this.#code += 1;
    this.#codesLeft -= 1;
    return code;
  }

  number(): number {
    const code = this.#next();
    if (code === CODE.literal) return this.#view.getFloat64(this.#at - 8, true);
    return code < CODE.end ? code - (this.#bias as number) : SYSTEM_MISSING;
  }

  /** The bytes of a text, without the spaces that pad it. */
  text(segments: number[], buffer: Uint8Array): Uint8Array {
    let end = 0;
    for (const [s, slots] of segments.entries()) {
      end = s * SEGMENT_BYTES;
      for (let k = 0; k < slots; k++, end += 8)
        if (this.#next() === CODE.literal) buffer.set(this.#bytes.subarray(this.#at - 8, this.#at), end);
        else buffer.fill(32, end, end + 8);
    }
    while (end > 0 && (buffer[end - 1] === 32 || buffer[end - 1] === 0)) end -= 1;
    return buffer.subarray(0, end);
  }
}

/** A .zsav file ends with a list of its zlib blocks. */
function zlibBlocks(bytes: Uint8Array, start: number): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const trailer = Number(view.getBigInt64(start + 8, true));
  return Array.from({ length: view.getInt32(trailer + 20, true) }, (_, block) => {
    const entry = trailer + 24 * (block + 1);
    const from = Number(view.getBigInt64(entry + 8, true));
    return bytes.subarray(from, from + view.getInt32(entry + 20, true));
  });
}

function cellReader(slots: Slots, { segments, isDate, isMissing }: Variable, { decode }: Dictionary) {
  const buffer = new Uint8Array(256 * segments.length);
  return (): string | number => {
    const value = segments.length ? decode(slots.text(segments, buffer)).trim() : slots.number();
    if (value === SYSTEM_MISSING || isMissing(value)) return "";
    return isDate ? cellOf(new Date(EPOCH + 1000 * Number(value))) : value;
  };
}

async function tableOf(bytes: Uint8Array, file?: string): Promise<Table> {
  const dictionary = await readDictionary(bytes, file);
  const { variables, caseCount, compression, bias, weight, end } = dictionary;
  if (variables.length === 0 || !compression) throw new RangeError("the header is not valid");
  checkCells(caseCount, variables.length, file);
  const cases = compression === "zlib" ? await inflate(zlibBlocks(bytes, end), "deflate", file) : bytes.subarray(end);
  const slots = new Slots(cases, compression === "none" ? undefined : bias);
  const readers = variables.map((variable) => cellReader(slots, variable, dictionary));
  const builder = new TableBuilder(
    variables.map(({ name }) => name),
    { file, weight },
  );
  builder.reserve(Math.min(caseCount, cases.length));
  while (caseCount < 0 ? slots.peek() !== CODE.end : builder.rowCount < caseCount) {
    builder.add(readers.map((read) => read()));
    checkCells(builder.rowCount, variables.length, file);
  }
  const table = builder.finish();
  for (const [j, { labels, categorical }] of variables.entries())
    if (labels) Object.assign(table.columns[j], { labels, categorical });
  return table;
}

export const readSpss = (bytes: Uint8Array, { file }: ReadOptions): Promise<Table> =>
  tableOf(bytes, file).catch((error) => {
    throw damaged(error, "SPSS", file);
  });
