// What a user may say about a file, where its content does not.
import { InputError } from "../errors.ts";
import { checkChoice, checkKeys, checkWhole } from "../options.ts";

/** The columns of a file that has a row for each response. */
export interface LongColumns {
  person: string;
  item: string;
  response: string;
}

export interface ReadOptions {
  /** Names the file in messages. */
  file?: string;
  /** The name of an Excel sheet, or its number from 1. */
  sheet?: string | number;
  long?: LongColumns;
  /** The line of the header, in a text file or a sheet. */
  header?: number;
  /** One character. A space stands for any run of spaces. */
  separator?: string;
  /** The decimal mark. The other of the two may then mark thousands. */
  decimal?: "." | ",";
}

export function checkLayout(options: ReadOptions): void {
  checkKeys(options, ["file", "sheet", "long", "header", "separator", "decimal"]);
  checkWhole("--header", options.header, 1);
  checkChoice("--decimal", options.decimal, [".", ","]);
  if (options.separator !== undefined && !/^[^"\r\n]$/.test(options.separator))
    throw new InputError("--separator must be one character, or the word tab or space.");
}
