// A file's format, told from its first bytes and never from its name.
import { DataError } from "../errors.ts";

export type Format = "text" | "gzip" | "excel" | "spss" | "parquet";

const READ: [RegExp, Format][] = [
  [/^1f8b/, "gzip"],
  [/^504b0304/, "excel"],
  [/^24464c3[23]/, "spss"],
  // A header may start with PAR1 too, but the first page or the footer follows it with a control character.
  [/^5041523115/, "parquet"],
];

const UNPACK = "Unpack it first. Only gzip is read as it is.";

/** Each is matched against the start of the file, as hexadecimal or as text. */
const NOT_READ: [hexadecimal: boolean, RegExp, what: string, remedy: string][] = [
  [
    true,
    /^d0cf11e0/,
    "an old Excel file (.xls), or one with a password",
    "Save it as .xlsx with no password, or as CSV.",
  ],
  [
    true,
    /^(425a683.314159|fd377a585a|28b52ffd|377abcaf|526172211a)/,
    "an archive (bzip2, xz, zstd, 7z or rar)",
    UNPACK,
  ],
  [true, /^(580a0000000|524458..0a)/, "an R data file", "Save the data frame with write.csv."],
  [true, /^(3c73746174615f647461|7[1-3]0[12]0100)/, "a Stata file", "Save it with export delimited."],
  [true, /^0{24}c2ea8160/, "a SAS file", "Save it as CSV with PROC EXPORT."],
  [true, /^(fffe0000|0000feff)/, "text in UTF-32", "Save it as UTF-8."],
  [false, /^HEADER RECORD\*{7}/, "a SAS transport file", "Save it as CSV with PROC EXPORT."],
  [false, /^ARROW1\0/, "an Arrow or Feather file", "Save it as Parquet or CSV."],
  [false, /^.{8}ENCRYPTEDSAV/s, "an SPSS file with a password", "Save it without one."],
  [false, /^.{40}ASCII SPSS PORT FILE/s, "a portable SPSS file (.por)", "Save it as .sav."],
  [false, /^%PDF-/, "a PDF", "Export the data as CSV from the program that made it."],
  [
    false,
    /^\s*<(!doctype html|\?xml |html[ >]\s*<)/i,
    "a web page or XML",
    "Open it in a spreadsheet, and save it as CSV.",
  ],
  [false, /^\s*(\[\s*)?\{\s*"[^"]*"\s*:/, "JSON", "Save it as CSV, or parse it and give the rows to the library."],
];

export function formatOf(bytes: Uint8Array, file?: string): Format {
  const start = bytes.subarray(0, 100);
  const hex = Array.from(start, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const text = String.fromCharCode(...start);
  const foreign = NOT_READ.find(([hexadecimal, pattern]) => pattern.test(hexadecimal ? hex : text));
  if (foreign) throw new DataError(`this is ${foreign[2]}, which latentfit does not read. ${foreign[3]}`, { file });
  return READ.find(([pattern]) => pattern.test(hex))?.[1] ?? "text";
}

/** What to throw when a reader fails. A library's own message would mean nothing to the user. */
export const damaged = (error: unknown, what: string, file?: string): Error =>
  error instanceof DataError
    ? error
    : Object.assign(
        new DataError(`this ${what} file is damaged or cut short. Copy or save it again, or save it as CSV.`, { file }),
        { cause: error },
      );
