// How a file was saved: its encoding, its separator, and the line of its header.
import { parse } from "csv-parse/sync";
import { DataError } from "../errors.ts";
import { checkBytes } from "./sizes.ts";

export interface Dialect {
  delimiter: string;
  headerLine: number;
}

const LINES_TO_SNIFF = 40;

/** UTF-16 of either order, or else "utf-8" for any encoding that has a byte for each ASCII character. */
export function encodingOf(start: Uint8Array, file?: string): string {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const head = start.subarray(0, 400);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) > 0.4 * head.length && Math.min(...zeros) === 0) return zeros[1] > 0 ? "utf-16le" : "utf-16be";
  if (head.includes(0)) throw new DataError("this is not a text file. Save it as CSV.", { file });
  return "utf-8";
}

export function decodeText(input: string | Uint8Array, file?: string): string {
  if (typeof input === "string") return input.replace(/^\uFEFF/, "");
  checkBytes(input.length, file);
  const encoding = encodingOf(input, file);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(input);
  } catch {
    return new TextDecoder("windows-1252").decode(input);
  }
}

const isNumber = (cell: string): boolean => /^\s*-?[\d.,]+\s*$/.test(cell);

export function dialectOf(text: string): Dialect {
  const lines = text.slice(0, 1 << 20).split(/\r\n|\n|\r/, LINES_TO_SNIFF);
  const filled = lines.flatMap((line, i) => (line.trim() ? [{ line, number: i + 1 }] : []));
  let best = { delimiter: ",", headerLine: filled[0]?.number ?? 1, agreeing: 0 };
  // A tie goes to the earlier: a file with semicolons may also have a comma in every number.
  for (const delimiter of ["\t", ";", ","]) {
    if (!filled.some(({ line }) => line.includes(delimiter))) continue;
    const rows = filled.slice(0, 12).map(({ line }) => cellsOf(line, delimiter));
    const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1];
    const agreeing = rows.filter((row) => row.length === width).length;
    // A title has few cells, and a line after it that is a header. R's header lacks a name for the row names.
    const full = (row: string[]): boolean => row.filter((cell) => cell.trim()).length > width / 2;
    const isWords = (k: number): boolean => k > 0 && !rows[k].some(isNumber);
    // A title or a comment may hold separators too. Then only numbers under the next line show that it is the header.
    const wide = rows.findIndex((row) => full(row) && row.length === width && !/^#+ \S/.test(row[0]));
    const first = rows.findIndex(full);
    const header = isWords(wide) && rows[wide + 1]?.some(isNumber) ? wide : isWords(first) ? first : 0;
    if (width > 1 && agreeing > best.agreeing + (best.agreeing ? 1 : 0))
      best = { delimiter, headerLine: filled[header].number, agreeing };
  }
  return { delimiter: best.delimiter, headerLine: best.headerLine };
}

function cellsOf(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  try {
    return parse(line, { delimiter, relax_quotes: true })[0];
  } catch {
    // A quoted cell that runs on to the next line.
    return line.split(delimiter);
  }
}
