// How a text file was saved: its separator, and the line of its header.
import { DataError } from "../errors.ts";
import { headerIndex, isIdentifierName, isNumeral, ROWS_TO_SNIFF } from "./header.ts";
import type { ReadOptions } from "./layout.ts";

export interface Dialect {
  delimiter: string;
  headerLine: number;
  /** Whether each row starts with a name that has no header cell, as R's write.table leaves it. */
  rowNames?: boolean;
  /** Whether spaces pad the cells into columns. */
  aligned?: boolean;
}

interface Attempt {
  dialect: Dialect;
  /** The number of rows that agree with the header, or below 1 if there is no header to agree with. */
  score: number;
}

interface Line {
  text: string;
  number: number;
}

/** A tie goes to the earlier: a file with semicolons may also have a comma in every number. */
const DELIMITERS = ["\t", ";", ",", "|", " "];

const isOpen = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** The first lines that are not blank. A quoted cell joins the lines that it spans. */
function firstLines(text: string, from: number): Line[] {
  const start = text.slice(0, 1 << 20);
  const comments = /^(#+ .*(\r\n|\n|\r)){1,1000}/.exec(start)?.[0].split(/\r\n|\n|\r/).length ?? 0;
  const all = start.split(/\r\n|\n|\r/, from + comments + 3 * ROWS_TO_SNIFF);
  const lines: Line[] = [];
  for (let i = from - 1; i < all.length && lines.length < comments + ROWS_TO_SNIFF; i++) {
    const opens = isOpen(all[i]) && /(^|[,;\t|])"/.test(all[i]);
    const last = opens
      ? Math.max(
          i,
          all.findIndex((line, k) => k > i && isOpen(line)),
        )
      : i;
    if (all[i].trim()) lines.push({ text: all.slice(i, last + 1).join(" "), number: i + 1 });
    i = last;
  }
  return lines;
}

/** A header may start with # too, as in "# of visits". Then numbers follow it. */
function withoutComments(lines: Line[]): Line[] {
  const first = lines.findIndex(({ text }) => !/^#+ \S/.test(text));
  return first > 0 && !lines[first].text.split(/[,;|\s]/).some(isNumeral) ? lines.slice(first) : lines;
}

/** Quoted cells keep their marks. */
function cellsOf(line: string, delimiter: string): string[] {
  const pieces = line.split(delimiter);
  if (!line.includes('"')) return pieces;
  const cells: string[] = [];
  let open = false;
  for (const piece of pieces) {
    if (open) cells[cells.length - 1] += delimiter + piece;
    else cells.push(piece);
    if (isOpen(piece)) open = !open && piece.trimStart().startsWith('"');
  }
  return cells;
}

const unquoted = (cell: string): string => (cell[0] === '"' ? cell.slice(1, -1) : cell);

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * A column too many may also be a name left out, a decimal comma or a separator that ends each row, so the first must
 * look like R's row names. Undefined where that does not settle it.
 */
function hasRowNames([header, ...rows]: string[][]): boolean | undefined {
  const longer = rows.filter((row) => row.length === header.length + 1);
  const names = longer.map(([name]) => name);
  if (2 * longer.length <= rows.length || new Set(names).size < names.length) return false;
  const quoted = names.every((name) => name[0] === '"');
  const serial = names
    .map(unquoted)
    .every((name, i, all) => /^\d+$/.test(name) && (i ? Number(name) > Number(all[i - 1]) : name === "1"));
  if (!quoted && !serial) return false;
  const padded = longer.every((row) => !row[header.length].trim());
  // R quotes the numbers of the rows, and no others.
  const likeR = names.every((name) => /^"\d+"$/.test(name)) && longer.some((row) => row.some(isNumeral));
  if (header[0].trim() && isIdentifierName(unquoted(header[0]))) {
    const seconds = new Set(longer.map((row) => row[1]).filter((cell) => !/^-?\d*[.,]\d+$/.test(cell)));
    // The identifiers are the first cells or the second. A few ratings may all differ by chance.
    return seconds.size === longer.length && longer.length > 10 ? !padded || likeR || undefined : likeR && !padded;
  }
  return !padded || likeR || (serial ? undefined : false);
}

function attempt(lines: Line[], delimiter: string, headerGiven: boolean): Attempt {
  let rows = lines.map(({ text }) => cellsOf(text, delimiter));
  let aligned = false;
  if (delimiter === " ") {
    // Two spaces are padding, unless they stand round an empty cell in a row of the usual length.
    const tight = rows.map((row) => row.filter(Boolean));
    const longest = median(tight.map((row) => row.length));
    const usual = median(rows.map((row) => row.length));
    aligned = usual > longest && !tight.some((row) => row.length === usual);
    rows = rows.map((row, k) => (aligned || row.length !== usual ? tight[k] : row));
  }
  const width = median(rows.map((row) => row.length));
  const at = headerGiven
    ? 0
    : headerIndex(
        rows.map((row) => row.map(unquoted)),
        width,
      );
  const rowNames = hasRowNames(rows.slice(at));
  const named = rows[at].findLastIndex((cell) => cell.trim()) + 1;
  const body = rows.slice(at + 1).filter((row) => row.length === width);
  const fits =
    rowNames || (named <= width && (rows[at].length >= width || body.every((row) => !row[width - 1].trim())));
  // Any text has spaces, so they count only where no other separator is left in the cells.
  const holdsSeparator = (row: string[]): boolean =>
    row.some((cell) => cell[0] !== '"' && /[;|\t]|,(\D|$|\d+,)/.test(cell));
  const doubtful =
    delimiter === " " &&
    (!fits ||
      (at > 0 && !body.flat().some(isNumeral)) ||
      holdsSeparator(rows[at]) ||
      (body.length > 0 && body.every(holdsSeparator)));
  const score = width < 2 || doubtful ? 0 : fits ? body.length + 1 : body.length / (ROWS_TO_SNIFF + 1);
  return { dialect: { delimiter, headerLine: lines[at].number, rowNames, aligned }, score };
}

export function dialectOf(text: string, { header, separator, file }: ReadOptions = {}): Dialect {
  // Excel's way to name the separator.
  const stated = /^"?sep=([^"\r\n])"?[,;\t ]*[\r\n]/i.exec(text.slice(0, 1000))?.[1];
  const given = separator ?? stated;
  const all = firstLines(text, header ?? (stated ? 2 : 1));
  const lines = header === undefined ? withoutComments(all) : all;
  if (header !== undefined && lines[0]?.number !== header)
    throw new DataError("--header names this line, but it is blank or past the end.", { file, line: header });
  let best: Attempt = {
    dialect: { delimiter: given ?? ",", headerLine: lines[0]?.number ?? 2, rowNames: false },
    score: 0,
  };
  for (const delimiter of given ? [given] : DELIMITERS) {
    const settled = delimiter === " " && best.score > 1 && best.dialect.headerLine === lines[0].number;
    if (settled || !lines.some((line) => line.text.replace(/"[^"]*"/g, "").includes(delimiter))) continue;
    const next = attempt(lines, delimiter, header !== undefined);
    if (given || next.score > best.score) best = next;
  }
  if (best.dialect.rowNames === undefined)
    throw new DataError(
      "each row has one cell more than this header, and the last is empty, so the first may be a row name. If it is, start the header with a separator. If not, end the header with one.",
      { file, line: best.dialect.headerLine },
    );
  return best.dialect;
}
