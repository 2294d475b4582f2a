// Text and numbers for an SVG, which must be laid out with no font at hand.
import { escapeMarkup } from "../../report/markup.ts";

export const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
export const INK = "#1c2128";
export const FAINT_INK = "#57606a";

/** The printable ASCII characters of Helvetica and Arial, by their width in ems. */
const WIDTHS: [number, string][] = [
  [0.21, "ijl'"],
  [0.278, " !,./:;I[\\]ft|"],
  [0.333, '()-`r{}"'],
  [0.39, "*"],
  [0.5, "Jcksvxyz^"],
  [0.556, "0123456789#$?_Labdeghnopqu"],
  [0.6, "+<=>~FTZ"],
  [0.667, "&ABEKPSVXY"],
  [0.722, "CDHNRUw"],
  [0.778, "GOQ"],
  [0.84, "Mm%"],
  [0.97, "W@…"],
];

function widthOf(character: string): number {
  const [unaccented] = character.normalize("NFD");
  const known = WIDTHS.find(([, characters]) => characters.includes(unaccented));
  if (known) return known[0];
  if (/[\p{Mn}\p{Cf}]/u.test(character)) return 0;
  if (/\p{Emoji_Presentation}/u.test(character)) return 1.25;
  if (character >= "\u2e80") return 1;
  return /\p{Lu}/u.test(character) ? 0.7 : 0.55;
}

export const textWidth = (text: string, size: number): number =>
  [...text].reduce((sum, character) => sum + widthOf(character), 0) * size;

/** One line of at most `most` characters. The middle goes, since the names of items often differ only at the end. */
export function shorten(text: string, most: number): string {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  if (characters.length <= most) return characters.join("");
  const tail = Math.floor(most / 3);
  return `${characters
    .slice(0, most - tail - 1)
    .join("")
    .trimEnd()}…${characters.slice(-tail).join("").trimStart()}`;
}

/** Breaks text into lines that fit a width. */
export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  // A longer word is cut, so that any piece fits.
  const pieces = new RegExp(` ?\\S{1,${Math.floor(width / size / 1.25)}}`, "gu");
  for (const piece of text.replace(/\s+/g, " ").match(pieces) ?? []) {
    if (lines.length > 0 && textWidth(lines.at(-1) + piece, size) <= width) lines[lines.length - 1] += piece;
    else lines.push(piece.trimStart());
  }
  return lines;
}

export const minus = (number: string): string => number.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
export const decimals = (values: number[]): string => values.map((value) => minus(value.toFixed(2))).join(", ");
export const count = (value: number): string => value.toLocaleString("en");
/** A length in an SVG. */
export const px = (value: number): number => Math.round(value * 100) / 100;

/** An element whose `content` is markup already. */
export function element(name: string, attributes: Record<string, string | number>, content = ""): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? px(value) : escapeMarkup(value)}"`)
    .join("");
  return content ? `<${name}${written}>${content}</${name}>` : `<${name}${written}/>`;
}

export const textAt = (x: number, y: number, text: string, attributes: Record<string, string | number> = {}): string =>
  element("text", { x, y, ...attributes }, escapeMarkup(text));

/** Path data for separate straight lines, each as x and y of one end and then of the other. */
export const strokes = (lines: number[][]): string =>
  lines.map(([x1, y1, x2, y2]) => `M${px(x1)} ${px(y1)}L${px(x2)} ${px(y2)}`).join("");
