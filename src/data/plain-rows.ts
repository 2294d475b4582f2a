// Most large files have no quotation marks, and cells of one digit or none. Splitting those needs no parser, and takes
// a tenth of its time.
import type { TableBuilder } from "./table.ts";

const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;

/**
 * Adds the lines of `text` from `start` for as long as each has exactly the table's columns, and no quotation mark.
 * Returns where it stopped, and the number of that line.
 */
export function addPlainRows(
  builder: TableBuilder,
  text: string,
  start: number,
  firstLine: number,
  delimiter: string,
): { offset: number; line: number } {
  const separator = delimiter.charCodeAt(0);
  const ends = new Int32Array(builder.width + 1);
  let rows = builder.rowCount + 1;
  for (let at = text.indexOf("\n", start); at >= 0; at = text.indexOf("\n", at + 1)) rows += 1;
  // A row has at least a character for each cell, whatever number of blank lines the file has.
  builder.reserve(Math.min(rows, Math.ceil(text.length / builder.width) + 1));
  let offset = start;
  let line = firstLine;
  while (offset < text.length) {
    let at = offset;
    let cells = 0;
    let code = 0;
    for (; at < text.length && cells < builder.width; at++) {
      code = text.charCodeAt(at);
      if (code === separator) ends[cells++] = at;
      else if (code === LINE_FEED || code === RETURN || code === QUOTE) break;
    }
    if (cells !== builder.width - 1 || code === QUOTE || at === offset) break;
    ends[cells] = at;
    builder.addSlices(text, offset, ends, line++);
    offset = at + (code === RETURN && text.charCodeAt(at + 1) === LINE_FEED ? 2 : 1);
  }
  return { offset, line };
}
