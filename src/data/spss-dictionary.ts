// The variables of an SPSS file, through sav-reader's parser of the dictionary.
// The package's entry needs Node's streams, which a browser lacks, and its manifest exports nothing else.
import type { CommandReader } from "../../node_modules/sav-reader/dist/internal-readers/CommandReader.js";
import { SavMetaLoader } from "../../node_modules/sav-reader/dist/SavMetaLoader.js";
import type { SysVar } from "../../node_modules/sav-reader/dist/SysVar.js";
import { DataError } from "../errors.ts";
import { decodeAs, utf8OrWindows } from "./encoding.ts";
import { checkColumns } from "./sizes.ts";
import { canonical } from "./table.ts";

export interface Variable {
  name: string;
  /** A text's segments, as their numbers of 8-byte slots. A number has none. */
  segments: number[];
  isDate: boolean;
  categorical: boolean;
  labels?: Map<string | number, string>;
  isMissing(value: string | number): boolean;
}

export interface Dictionary {
  variables: Variable[];
  /** Negative if the writer did not know. */
  caseCount: number;
  compression: "none" | "bytecode" | "zlib";
  bias: number;
  weight?: string;
  /** Where the cases start. */
  end: number;
  decode(bytes: Uint8Array): string;
}

const EXTENSION = 7;
const MEASUREMENT_LEVELS = 11;
const LONG_STRING_MISSING = 22;
const SCALE = 3;
const DATE_FORMATS = /^(.?DATE|DATETIME|MOYR|QYR|WKYR)$/;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Gives the parser text as one character a byte, since the encoding is named only at the dictionary's end. */
class Cursor {
  /** The extension records by subtype. The parser drops those that it does not know. */
  readonly extensions = new Map<number, Uint8Array>();
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #at: number;

  constructor(bytes: Uint8Array, start = 0) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#at = start;
  }

  #take(length: number): number {
    if (length < 0 || this.#at + length > this.#bytes.length) throw new RangeError("the dictionary is cut short");
    this.#at += length;
    return this.#at - length;
  }

  getPosition = (): number => this.#at;
  peekByte = (): number => this.#view.getUint8(this.#at);
  peekInt = (): number => this.#view.getInt32(this.#at, true);
  readByte = (): number => this.#view.getUint8(this.#take(1));
  readInt32 = (): number => this.#view.getInt32(this.#take(4), true);
  readDouble = (): number => this.#view.getFloat64(this.#take(8), true);

  readBytes(length: number): Uint8Array {
    const from = this.#take(length);
    const bytes = this.#bytes.subarray(from, this.#at);
    const before = (fields: number): number => this.#view.getInt32(from - 4 * fields, true);
    if (from >= 16 && before(4) === EXTENSION && before(2) * before(1) === length)
      this.extensions.set(before(3), bytes);
    return bytes;
  }

  readString(length: number, trim = false): string {
    const text = Array.from(this.readBytes(length), (byte) => String.fromCharCode(byte)).join("");
    return trim ? text.replace(/ +$/, "") : text;
  }
}

function decoderFor(encoding: string | undefined, file?: string): Dictionary["decode"] {
  if (!encoding || /^(utf-?8|(us-)?ascii)$/i.test(encoding)) return utf8OrWindows;
  try {
    const known = new TextDecoder(encoding).encoding;
    return (bytes) => decodeAs(known, bytes);
  } catch {
    throw new DataError("the encoding of this SPSS file is unknown. Save it in Unicode mode, or as CSV.", { file });
  }
}

/** The missing codes of texts wider than 8 bytes, by the variable's name. */
function longMissingCodes(record: Uint8Array = new Uint8Array(0)): Map<string, Uint8Array[]> {
  const codes = new Map<string, Uint8Array[]>();
  const cursor = new Cursor(record);
  while (cursor.getPosition() < record.length) {
    const name = cursor.readString(cursor.readInt32());
    const count = cursor.readByte();
    const width = cursor.readInt32();
    codes.set(
      name,
      Array.from({ length: count }, () => cursor.readBytes(width)),
    );
  }
  return codes;
}

type MissingRule = null | number | number[] | { min: number; max: number; value?: number };

export async function readDictionary(bytes: Uint8Array, file?: string): Promise<Dictionary> {
  const header = viewOf(bytes);
  if ([2, 3].includes(header.getInt32(64)))
    throw new DataError(
      "this SPSS file has the byte order of an old computer. Open it in SPSS or PSPP, and save it again.",
      {
        file,
      },
    );
  const cursor = new Cursor(bytes, 4);
  const meta = await SavMetaLoader.readMeta(cursor as unknown as CommandReader);
  checkColumns(meta.sysvars.length, file);
  const decode = decoderFor(meta.header.encoding, file);
  const textOf = (raw: string | Uint8Array): string =>
    decode(typeof raw === "string" ? Uint8Array.from(raw, (byte) => byte.charCodeAt(0)) : raw).trim();
  const segmentsOf = (variable: SysVar): SysVar[] => [variable, ...variable.__child_string_sysvars];

  const labels = new Map<string, Map<string | number, string>>();
  for (const { appliesToNames = [], entries } of meta.valueLabels) {
    const pairs = entries.map(
      ({ val, label }) => [typeof val === "string" ? textOf(val) : val, canonical(textOf(label))] as const,
    );
    for (const name of appliesToNames) labels.set(name, new Map(pairs.filter(([, label]) => label)));
  }
  const longCodes = longMissingCodes(cursor.extensions.get(LONG_STRING_MISSING));
  const levels = cursor.extensions.get(MEASUREMENT_LEVELS);
  const segmentCount = meta.sysvars.flatMap(segmentsOf).length;
  let segment = 0;

  const variables = meta.sysvars.map((variable): Variable => {
    const isText = variable.type !== 0;
    const rule: MissingRule = variable.missing;
    const range = typeof rule === "object" && !Array.isArray(rule) ? rule : null;
    const numbers = (range ? [range.value ?? []].flat() : [rule ?? []].flat()) as number[];
    // The parser takes the 8 bytes of a text's code for a number.
    const texts = [
      ...numbers.map((code) => new Uint8Array(Float64Array.of(code).buffer)),
      ...(longCodes.get(variable.name) ?? []),
    ];
    const codes = new Set<string | number>(isText ? texts.map(textOf) : numbers);
    const level = levels && viewOf(levels).getInt32((levels.length / segmentCount) * segment, true);
    segment += segmentsOf(variable).length;
    return {
      name: textOf(variable.name),
      segments: isText ? segmentsOf(variable).map((part) => 1 + part.__nb_string_contin_recs) : [],
      isDate: DATE_FORMATS.test(variable.printFormat.typestr),
      categorical: level !== SCALE,
      labels: labels.get(variable.name),
      isMissing: (value) =>
        codes.has(value) || (range !== null && Number(value) >= range.min && Number(value) <= range.max),
    };
  });
  return {
    variables,
    caseCount: meta.header.n_cases,
    compression: (["none", "bytecode", "zlib"] as const)[header.getInt32(72, true)],
    bias: meta.header.bias,
    weight: meta.header.weight && canonical(textOf(meta.header.weight.name)),
    end: cursor.getPosition(),
    decode,
  };
}
