// Plain text for a terminal.

/** Users' names may hold characters that would move a terminal's cursor. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, "?");

export function fixed(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  const size = Math.abs(value);
  if (size >= 1e9) return value.toExponential(2);
  return value.toFixed(size >= 1e4 && digits === 3 ? 0 : digits).replace(/^-(?=[0.]+$)/, "");
}

/** An estimate, or its error, with more digits when the error is too small for three. */
export function precise(value: number | null | undefined, error: number | null | undefined): string {
  return error && error < 0.002 && typeof value === "number"
    ? error < 1e-7
      ? value.toExponential(2)
      : fixed(value, 1 - Math.floor(Math.log10(error)))
    : fixed(value);
}

export const probability = (p: number | null): string => (p === null ? "" : p < 0.001 ? "<0.001" : fixed(p));

/** The first `textColumns` are set to the left and the rest to the right. A column with no cell is left out. */
export function textTable(header: string[], rows: string[][], textColumns = 1): string {
  const shown = header.map((_, c) => c).filter((c) => rows.some((row) => row[c]));
  const lines = [header, ...rows].map((row) => shown.map((c) => printable(row[c] ?? "")));
  const widths = shown.map((_, k) => lines.reduce((most, line) => Math.max(most, line[k].length), 0));
  return lines
    .map((line) =>
      `  ${line.map((cell, k) => (shown[k] < textColumns ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join("  ")}`.trimEnd(),
    )
    .join("\n");
}

export function wrap(text: string, indent = "", width = 100): string {
  const lines = [""];
  for (const word of printable(text).split(" ")) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + word.length >= width - indent.length) lines.push(word);
    else lines[last] += lines[last] ? ` ${word}` : word;
  }
  return lines.join(`\n${indent}`);
}
