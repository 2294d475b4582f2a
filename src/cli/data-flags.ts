// Flags that say how a data file is laid out. Every command that reads data takes them.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { LongColumns, ReadOptions } from "../data/layout.ts";

export type DataFlags = Omit<ReadOptions, "file">;

const SEPARATORS = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
]);

function longColumns(text: string): LongColumns {
  const [person, item, response, ...more] = text.split(",").map((name) => name.trim());
  if (!response || more.length > 0)
    throw new InvalidArgumentError("Name three columns: the person's, the item's and the response's.");
  return { person, item, response };
}

export function withDataFlags(command: Command): Command {
  const options = [
    new Option("--long <columns>", "a row for each response; name its columns, as in person,item,response").argParser(
      longColumns,
    ),
    new Option("--sheet <name>", "the sheet of an Excel workbook, by name or number"),
    new Option("--header <line>", "the line of the header (default: detected)").argParser(Number),
    new Option("--separator <mark>", "one character, tab or space (default: detected)").argParser(
      (text) => SEPARATORS.get(text) ?? text,
    ),
    new Option("--decimal <mark>", '"." or ","; the other may then mark thousands (default: detected)'),
  ];
  for (const option of options)
    command.addOption(option.helpGroup("Data (text, Excel, SPSS or Parquet, gzipped or not):"));
  return command;
}

/** The flags of the file's layout, and the others. */
export function splitDataFlags<Flags extends DataFlags>(flags: Flags): [DataFlags, Omit<Flags, keyof DataFlags>] {
  const { long, sheet, header, separator, decimal, ...others } = flags;
  return [{ long, sheet, header, separator, decimal }, others];
}
