// From a row for each response to a row for each person.
import { DataError, describeLocation, InputError, type Location, quote } from "../errors.ts";
import { isMissing } from "./cells.ts";
import type { LongColumns } from "./layout.ts";
import { checkCells, checkColumns } from "./sizes.ts";
import { type Column, ColumnBuilder, columnName, type Data, Table, toTable } from "./table.ts";

/** The people or the items, in order of first appearance. */
interface Keys {
  names: string[];
  /** The key of a row of the long table, or -1 for none. */
  of(row: number): number;
}

/** Keys are compared as text, since 007 and 7 may be two people. */
function keysOf({ values, codes, labels }: Column, isBlank: (text: string) => boolean): Keys {
  const known = new Map<string, number>();
  // Two codes with one label stay two keys.
  const uses = new Map<string | undefined, number>();
  if (labels) for (const value of values) uses.set(labels.get(value), (uses.get(labels.get(value)) ?? 0) + 1);
  const keys = Int32Array.from(values, (value) => {
    const label = labels?.get(value);
    const name = columnName(
      label === undefined ? String(value) : uses.get(label) === 1 ? label : `${label} (${value})`,
    ).trim();
    if (isBlank(name)) return -1;
    if (!known.has(name)) known.set(name, known.size);
    return known.get(name) as number;
  });
  return { names: [...known.keys()], of: (row) => keys[codes[row]] };
}

const lineOf = (table: Table, row: number): string => describeLocation({ ...table.locate(row), file: undefined });

/** As a program writes a whole number from a column of fractions. */
const withoutZeros = (name: string): string => name.replace(/^(\d+)\.0+$/, "$1");

/**
 * Files that are joined may spell one key in two ways, which would split its responses. Two spellings are surely two
 * keys only if they share a partner: a person who answers both items, or an item that both people answer.
 */
function checkSpellings(
  table: Table,
  column: Column,
  keys: Keys,
  partners: Keys,
  fold: (name: string) => string,
): void {
  const folded = keys.names.map(fold);
  if (folded.every((name, key) => name === keys.names[key])) return;
  const firsts = new Map<string, number>();
  const twins = new Map<number, number>();
  for (const [key, name] of folded.entries()) {
    const first = firsts.get(name);
    if (first === undefined) firsts.set(name, key);
    else twins.set(key, first);
  }
  if (twins.size === 0) return;
  const met = new Map([...twins].flat().map((key) => [key, new Set<number>()]));
  for (let r = 0; r < table.rowCount; r++) met.get(keys.of(r))?.add(partners.of(r));
  const placeOf = (key: number): number => column.codes.findIndex((_, r) => keys.of(r) === key);
  for (const [key, first] of twins)
    if (![...(met.get(key) ?? [])].some((partner) => met.get(first)?.has(partner)))
      throw new DataError(
        `${quote(keys.names[key])} may be another spelling of ${quote(keys.names[first])}, on ${lineOf(table, placeOf(first))}. If they are one, spell them alike. If not, rename one.`,
        table.locate(placeOf(key), column.name),
      );
}

/** A column that has one value a person, on all their rows or on some. Any other is refused if it is used. */
function carried(table: Table, column: Column, people: Keys): Column {
  const texts = column.values.map((value) => String(value).trim());
  const blank = texts.map(isMissing);
  const source = new Int32Array(people.names.length).fill(-1);
  let fault = column.fault;
  for (let r = 0; r < table.rowCount && !fault; r++) {
    const person = people.of(r);
    if (person < 0 || blank[column.codes[r]]) continue;
    if (source[person] < 0) source[person] = r;
    const [first, here] = [texts[column.codes[source[person]]], texts[column.codes[r]]];
    if (first !== here && Number(first) !== Number(here))
      fault = new DataError(
        `${quote(people.names[person])} has ${quote(here)} here, but ${quote(first)} on ${lineOf(table, source[person])}. In long format, a column that the model uses needs one value for each person. If one of these is a missing code, leave its cell empty.`,
        table.locate(r, column.name),
      );
  }
  const built = new ColumnBuilder();
  built.reserve(source.length);
  for (const [person, r] of source.entries()) built.set(person, r < 0 ? "" : column.values[column.codes[r]]);
  return { ...column, values: built.values, codes: built.codes, aside: "not among the long file's items", fault };
}

/** Ranges follow this order. It is the file's, unless people differ in it, or it puts q10 before q2. */
function itemOrder(rowCount: number, people: Keys, items: Keys): number[] {
  const order = items.names.map((_, j) => j);
  const lastItem = new Int32Array(people.names.length);
  let kept = true;
  for (let r = 0; r < rowCount && kept; r++) {
    const [person, item] = [people.of(r), items.of(r)];
    if (person < 0 || item < 0) continue;
    kept = item >= lastItem[person];
    lastItem[person] = item;
  }
  const lastNumber = new Map<string, number>();
  for (const name of items.names) {
    const number = /(?<!\d)\d+$/.exec(name);
    if (!number) continue;
    const stem = name.slice(0, number.index);
    if (Number(number[0]) < (lastNumber.get(stem) ?? 0)) kept = false;
    lastNumber.set(stem, Number(number[0]));
  }
  if (kept) return order;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return order.sort((a, b) => compare(items.names[a], items.names[b]));
}

/** The rows of each item, as runs of one array. */
function rowsByItem(rowCount: number, items: Keys): Uint32Array[] {
  const starts = new Uint32Array(items.names.length + 2);
  for (let r = 0; r < rowCount; r++) starts[items.of(r) + 2] += 1;
  for (let j = 1; j < starts.length; j++) starts[j] += starts[j - 1];
  const rows = new Uint32Array(rowCount);
  for (let r = 0; r < rowCount; r++) rows[starts[items.of(r) + 1]++] = r;
  return items.names.map((_, j) => rows.subarray(starts[j], starts[j + 1]));
}

/** Its messages name the lines of the long file. */
class WidenedTable extends Table {
  readonly #long: Table;
  readonly #people: Keys;
  readonly #items: Keys;

  constructor(columns: Column[], long: Table, people: Keys, items: Keys) {
    super(columns, people.names.length, { ...long.source, headerLine: undefined });
    this.#long = long;
    this.#people = people;
    this.#items = items;
  }

  override locate(person: number, name?: string): Location {
    const item = this.#items.names.indexOf(name ?? "");
    const other = this.#long.columns.find((column) => column.name === name);
    let first: number | undefined;
    for (let r = 0; r < this.#long.rowCount; r++) {
      if (this.#people.of(r) !== person) continue;
      first ??= r;
      if (item >= 0 ? this.#items.of(r) === item : !other || !isMissing(String(other.values[other.codes[r]]).trim()))
        return this.#long.locate(r, name);
    }
    return this.#long.locate(first ?? 0, name);
  }
}

/** Turns data with a person, an item and a response on each row into a table with a row for each person. */
export function widen(data: Data, long: LongColumns): Table {
  const names = [long?.person, long?.item, long?.response];
  if (names.some((name) => typeof name !== "string") || new Set(names).size < 3)
    throw new InputError("--long needs three different columns: the person's, the item's and the response's.");
  const table = toTable(data);
  const { rowCount } = table;
  const { file } = table.source;
  const [person, item, response] = names.map((name) => table.column(name));
  const people = keysOf(person, isMissing);
  // An item may well be named NA, for negative affect.
  const items = keysOf(item, (text) => !text);
  const others = table.columns.filter((column) => ![person, item, response].includes(column));
  const width = 1 + others.length + items.names.length;
  const remedy = "Check that --long names the person's, the item's and the response's columns, in that order.";
  checkColumns(width, file, remedy);
  checkCells(people.names.length, width, file, remedy);
  for (let r = 0; r < rowCount; r++)
    if ((people.of(r) < 0 || items.of(r) < 0) && !isMissing(String(response.values[response.codes[r]]).trim()))
      throw new DataError(
        `this response has no ${people.of(r) < 0 ? "person" : "item"}. Fill it in, or remove the row.`,
        table.locate(r, (people.of(r) < 0 ? person : item).name),
      );
  // Generated identifiers of people may differ only in letter case.
  checkSpellings(table, person, people, items, withoutZeros);
  checkSpellings(table, item, items, people, (name) => withoutZeros(name).toLowerCase());

  const runs = rowsByItem(rowCount, items);
  const source = new Int32Array(people.names.length);
  const responses = itemOrder(rowCount, people, items).map((j): Column => {
    source.fill(-1);
    for (const r of runs[j]) {
      const p = people.of(r);
      if (p < 0) continue;
      if (source[p] >= 0)
        throw new DataError(
          `${quote(people.names[p])} already has a response to ${quote(items.names[j])}, on ${lineOf(table, source[p])}. Remove one of the two rows, or give each occasion its own item name.`,
          table.locate(r),
        );
      source[p] = r;
    }
    const built = new ColumnBuilder();
    built.reserve(source.length);
    for (let p = 0; p < source.length; p++)
      built.set(p, source[p] < 0 ? "" : response.values[response.codes[source[p]]]);
    return { name: items.names[j], values: built.values, codes: built.codes, labels: response.labels };
  });
  const identifiers: Column = {
    name: person.name,
    values: people.names,
    codes: Uint32Array.from(people.names.keys()),
    aside: "an identifier",
  };
  const columns = [identifiers, ...others.map((column) => carried(table, column, people)), ...responses];
  return new WidenedTable(columns, table, people, items);
}
