import { closest, distance } from "fastest-levenshtein";

/** Something about a result that its reader must know. */
export interface Warning {
  code: string;
  message: string;
}

/** Where a fault lies. `column` is a column's name in data, and a character's position in a model. */
export interface Location {
  file?: string;
  line?: number;
  /** Counted from 1, for data given in memory. */
  row?: number;
  column?: string | number;
}

/** Text from a user's file, made safe for a terminal and short enough for a message. */
export function quote(text: string | number): string {
  const plain = String(text);
  return JSON.stringify(plain.length > 60 ? `${plain.slice(0, 57)}...` : plain).replace(/\p{Cc}/gu, "?");
}

export function describeLocation({ file, line, row, column }: Location): string {
  const name = typeof column === "string" ? quote(column) : column;
  return [file, line && `line ${line}`, row && `row ${row}`, name && `column ${name}`].filter(Boolean).join(", ");
}

/** Input that latentfit refuses. Every error that the library throws on purpose is one of these. */
export class InputError extends Error {
  override name = "InputError";
  readonly location: Location;
  constructor(cause: string, location: Location = {}) {
    const where = describeLocation(location);
    super(where ? `${where}: ${cause}` : cause);
    this.location = location;
  }
}

export class DataError extends InputError {
  override name = "DataError";
}

export class ModelError extends InputError {
  override name = "ModelError";
}

/** A line of text, and under it a mark at `offset`. */
export function pointAt(line: string, offset: number, length = 1): string {
  const from = Math.max(0, offset - 70);
  const shown = line.slice(from, offset + 70).replace(/\p{Cc}/gu, " ");
  return `\n  ${shown}\n  ${" ".repeat(offset - from)}${"^".repeat(Math.max(1, Math.min(length, 70)))}`;
}

/** Names the first few of a list. */
export function listOf(names: string[], most = 8): string {
  if (names.length > most) return `${names.slice(0, most).join(", ")} and ${names.length - most} more`;
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** A sentence that offers the nearest valid name, or lists the choices when none is near. */
export function suggest(name: string, valid: string[]): string {
  if (valid.length === 0) return "";
  const wanted = name.slice(0, 200).toLowerCase();
  const lower = valid.map((candidate) => candidate.toLowerCase());
  const nearest = closest(wanted, lower);
  const found = quote(valid[lower.indexOf(nearest)]);
  if (distance(wanted, nearest) <= Math.max(2, wanted.length / 2)) return `Did you mean ${found}?`;
  return valid.length > 14 ? `The nearest is ${found}.` : `The choices are ${listOf(valid.map(quote), 14)}.`;
}

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
