// From a text file's bytes to its text.
import { DataError } from "../errors.ts";
import { checkBytes } from "./sizes.ts";

/** UTF-16 of either order, or else "utf-8" for any encoding that has a byte for each ASCII character. */
export function encodingOf(start: Uint8Array, file?: string): string {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const head = start.subarray(0, 400);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) > 0.4 * head.length && Math.min(...zeros) === 0) return zeros[1] > 0 ? "utf-16le" : "utf-16be";
  // A fixed-width export may leave a few zero bytes in text.
  if (head.includes(0) && (zeros[0] + zeros[1] > head.length / 10 || head.some((byte) => byte > 0 && byte < 8)))
    throw new DataError("this is not a text file. Save it as plain text, or data as CSV.", { file });
  return "utf-8";
}

/** Unless it is told that it streams, Node 20 reads Windows-1252 as Latin-1, and loses € and curly quotes. */
export const decodeAs = (encoding: string, bytes: Uint8Array): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

export function utf8OrWindows(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const windows = decodeAs("windows-1252", marked ? bytes.subarray(3) : bytes);
    const lenient = new TextDecoder().decode(bytes);
    if (!/[\u00a0-\u017f\u2010-\u2030]/.test(lenient)) return windows;
    // Joined files may have lines in each encoding. Read in one, a name with an accent would have two spellings.
    const others = windows.split("\n");
    return lenient
      .split("\n")
      .map((line, k) => (line.includes("\uFFFD") ? others[k] : line))
      .join("\n");
  }
}

export function decodeText(input: string | Uint8Array, file?: string): string {
  if (typeof input === "string") return input.replace(/^\uFEFF/, "");
  checkBytes(input.length, file);
  const encoding = encodingOf(input, file);
  return encoding === "utf-8" ? utf8OrWindows(input) : new TextDecoder(encoding).decode(input);
}
