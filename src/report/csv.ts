import type { Cell } from "../data/table.ts";

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^[\t\r]|^\s*[-+=@]/.test(cell) && Number.isNaN(Number(cell)) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A line with no text at all would be skipped as blank. */
export const csvLine = (cells: Cell[]): string => `${cells.map(csvCell).join(",") || '""'}\n`;
