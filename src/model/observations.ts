// The data as a model sees them: numbered categories, dummies, groups and weights.
import type { ResponseKind } from "../../specs/family.ts";
import { type MissingCodes, missingHint, readColumn, readNumbers, withTruth } from "../data/cells.ts";
import { type Column, canonical, type Table } from "../data/table.ts";
import { DataError, listOf, plural, quote, suggest, type Warning } from "../errors.ts";
import type { Item, Model } from "./model.ts";
import { labelsOf, sameLabel, spelledAs } from "./schema.ts";

/** Row r has the response `y[codes[r]]`, which is NaN if there is none. */
export interface Responses {
  codes: Column["codes"];
  y: number[];
  trials?: number[];
}

export interface Observations {
  rowCount: number;
  usable: Uint8Array;
  responses: Responses[];
  /** A column for each of the model's covariates. */
  covariates: Float64Array[];
  /** By item. */
  offsets: (Float64Array | undefined)[];
  group: Uint16Array;
  /** How many people each row stands for. */
  frequency?: Float64Array;
  weight?: Float64Array;
  cluster?: Uint32Array;
}

export interface Design {
  missing?: MissingCodes;
  frequency?: string;
  weights?: string;
  cluster?: string;
}

const SUPPORT: Partial<Record<ResponseKind, [test: (y: number) => boolean, what: string]>> = {
  count: [(y) => Number.isInteger(y) && y >= 0, "a count"],
  successes: [(y) => Number.isInteger(y) && y >= 0, "a count"],
  positive: [(y) => y > 0, "positive"],
  unit: [(y) => y > 0 && y < 1, "strictly between 0 and 1"],
};

function byRow({ codes }: Column, values: number[]): Float64Array {
  const cells = new Float64Array(codes.length);
  for (let r = 0; r < codes.length; r++) cells[r] = values[codes[r]];
  return cells;
}

function sizesOf(table: Table, name: string, what: "frequency" | "weight"): Float64Array {
  const column = table.column(name);
  const values = readNumbers(table, column);
  const bad = values.findIndex((value) => value < 0 || (what === "frequency" && value % 1 > 0));
  if (bad >= 0)
    throw new DataError(
      `${values[bad]} is not a ${what}, which is ${what === "weight" ? "zero or more" : "a whole number of people. For sampling weights, use --weights"}.`,
      table.locateValue(column, bad),
    );
  return byRow(column, values);
}

/** Marks the rows with a response and with all that their model needs, and counts the others. */
export function usableRows(
  table: Table,
  items: string[],
  needed: string[],
  design: Design,
): { usable: Uint8Array; warnings: Warning[] } {
  const usable = new Uint8Array(table.rowCount);
  const present = (column: Column, missing?: MissingCodes): Uint8Array =>
    Uint8Array.from(readColumn(table, column, missing), (reading) => Number(reading !== null));
  for (const column of items.map((name) => table.column(name))) {
    const answered = present(column, design.missing);
    for (let r = 0; r < usable.length; r++) usable[r] |= answered[column.codes[r]];
  }
  for (const [name, what] of [
    [design.frequency, "frequency"],
    [design.weights, "weight"],
  ] as const)
    if (name !== undefined)
      for (const [r, size] of sizesOf(table, name, what).entries()) {
        if (usable[r] && Number.isNaN(size))
          throw new DataError(`this row has no ${what}. Fill it in, or remove the row.`, table.locate(r, name));
        if (!(size > 0)) usable[r] = 0;
      }
  const lacking = new Set<string>();
  let dropped = 0;
  let first = table.rowCount;
  for (const column of needed.map((name) => table.column(name))) {
    const known = present(
      column,
      design.cluster !== undefined && column === table.column(design.cluster) ? [] : design.missing,
    );
    for (let r = 0; r < usable.length; r++)
      if (usable[r] && !known[column.codes[r]]) {
        usable[r] = 0;
        lacking.add(quote(column.name));
        dropped += 1;
        first = Math.min(first, r);
      }
  }
  if (!usable.includes(1))
    throw new DataError(
      `no row has a response${lacking.size ? ` and a value of ${listOf([...lacking])}` : ""}, so there is nothing to fit.`,
      { file: table.source.file },
    );
  const { line, row } = table.locate(first);
  const message = `${plural(dropped, "row was", "rows were")} left out for a missing value of ${listOf([...lacking])}. The first is ${line ? `line ${line}` : `row ${row}`}.`;
  return { usable, warnings: dropped ? [{ code: "rows-left-out", message }] : [] };
}

/** Numbers each distinct value by `levels`, and refuses one in a usable row that is not among them. */
function numbered(
  table: Table,
  column: Column,
  found: number[],
  usable: Uint8Array,
  what: string,
  levels: (string | number)[],
): number[] {
  const row = found.includes(-1) ? column.codes.findIndex((code, r) => usable[r] > 0 && found[code] < 0) : -1;
  if (row < 0) return found.map((level) => (level < 0 ? Number.NaN : level));
  const value = String(column.values[column.codes[row]]).trim();
  const known =
    typeof levels[0] === "number" ? `It saw ${listOf(levels.map(String), 12)}.` : suggest(value, levels.map(String));
  throw new DataError(
    `the fit never saw the ${what} ${quote(value)}. ${known} ${missingHint(value)}`,
    table.locate(row, column.name),
  );
}

function levelsByRow(
  table: Table,
  name: string,
  levels: string[],
  usable: Uint8Array,
  what: string,
  missing?: MissingCodes,
): Float64Array {
  const column = table.column(name);
  const known = levels.map(canonical);
  const readings = readColumn(table, column, missing);
  // A fit to a file of codes can score one that has their labels too.
  const found = labelsOf(table, column, missing).map((label, code) =>
    label === null ? Number.NaN : known.indexOf(known.includes(label) ? label : String(readings[code])),
  );
  return byRow(column, numbered(table, column, found, usable, what, levels));
}

function withTrials(
  item: Item,
  { codes, y }: Responses,
  table: Table,
  usable: Uint8Array,
  missing?: MissingCodes,
): Responses {
  const column = typeof item.trials === "string" ? table.column(item.trials) : undefined;
  const counts = column ? readNumbers(table, column, missing) : [item.trials as number];
  const pairs = new Map<number, number>();
  const joined = { codes: new Uint32Array(codes.length), y: [Number.NaN], trials: [0] };
  for (let r = 0; r < codes.length; r++) {
    const at = column?.codes[r] ?? 0;
    const [successes, trials] = [y[codes[r]], counts[at]];
    if (!usable[r] || Number.isNaN(successes)) continue;
    if (!Number.isInteger(trials))
      throw new DataError(
        `${quote(item.name)} needs a whole number of trials here. Fill it in, or clear the response.`,
        table.locate(r, column?.name),
      );
    if (successes > trials)
      throw new DataError(
        `${successes} successes are more than the ${trials} trials. ${missingHint(successes)}`,
        table.locate(r, item.name),
      );
    const key = codes[r] * counts.length + at;
    if (!pairs.has(key)) {
      pairs.set(key, joined.y.push(successes) - 1);
      joined.trials.push(trials);
    }
    joined.codes[r] = pairs.get(key) as number;
  }
  return joined;
}

function responsesOf(item: Item, table: Table, usable: Uint8Array, missing?: MissingCodes): Responses {
  if (!table.has(item.name)) return { codes: new Uint8Array(table.rowCount), y: [Number.NaN] };
  const column = table.column(item.name);
  const { categories } = item;
  if (categories) {
    const found = spelledAs(categories, column, readColumn(table, column, missing)).map((reading) =>
      reading === null
        ? Number.NaN
        : categories.findIndex((category) =>
            typeof category === "number" ? category === withTruth(reading) : sameLabel(category, reading),
          ),
    );
    return { codes: column.codes, y: numbered(table, column, found, usable, "category", categories) };
  }
  const y = readNumbers(table, column, missing);
  const [allowed, what] = SUPPORT[item.code.spec.response] ?? [];
  const bad = allowed ? y.findIndex((value) => !Number.isNaN(value) && !allowed(value)) : -1;
  if (bad >= 0)
    throw new DataError(
      `${y[bad]} is not ${what}, as ${item.family} needs. ${missingHint(y[bad])}`,
      table.locateValue(column, bad),
    );
  const responses = { codes: column.codes, y };
  return item.trials === undefined ? responses : withTrials(item, responses, table, usable, missing);
}

export function observe(
  model: Pick<Model, "items" | "schema">,
  table: Table,
  usable: Uint8Array,
  design: Design,
): Observations {
  const { missing } = design;
  const { group } = model.schema;
  const numbers = (name: string): Float64Array =>
    byRow(table.column(name), readNumbers(table, table.column(name), missing));
  const covariates = model.schema.covariates.flatMap(({ column, levels }) => {
    if (!levels) return [numbers(column)];
    const level = levelsByRow(table, column, levels, usable, "level", missing);
    return levels.slice(1).map((_, i) => level.map((value) => (Number.isNaN(value) ? value : Number(value === i + 1))));
  });
  const responses = model.items.map((item) => responsesOf(item, table, usable, missing));
  const offsetColumns = new Map<string, Float64Array>();
  const offsets = model.items.map(({ name, offset }, j) => {
    if (offset === undefined || !table.has(name)) return undefined;
    const values = offsetColumns.get(offset) ?? numbers(offset);
    offsetColumns.set(offset, values);
    const { codes, y } = responses[j];
    const row = values.findIndex((value, r) => usable[r] > 0 && Number.isNaN(value) && !Number.isNaN(y[codes[r]]));
    if (row >= 0)
      throw new DataError(
        `${quote(name)} has a response here, but no offset. Fill it in, or clear the response.`,
        table.locate(row, offset),
      );
    return values;
  });

  const frequency = design.frequency === undefined ? undefined : sizesOf(table, design.frequency, "frequency");
  const weight = design.weights === undefined ? undefined : sizesOf(table, design.weights, "weight");
  if (weight) {
    const total = (size: (r: number) => number): number =>
      usable.reduce((sum, used, r) => (used ? sum + (frequency?.[r] ?? 1) * size(r) : sum), 0);
    const factor = total(() => 1) / total((r) => weight[r]);
    for (let r = 0; r < weight.length; r++) weight[r] *= factor;
  }
  let cluster: Uint32Array | undefined;
  if (design.cluster !== undefined) {
    const column = table.column(design.cluster);
    const labels = labelsOf(table, column);
    const firsts = new Map(labels.map((label, code) => [label, code]));
    cluster = Uint32Array.from(column.codes, (code) => firsts.get(labels[code]) as number);
  }
  const groups = group
    ? Uint16Array.from(levelsByRow(table, group.column, group.levels, usable, "group", missing))
    : new Uint16Array(table.rowCount);
  return {
    rowCount: table.rowCount,
    usable,
    responses,
    covariates,
    offsets,
    group: groups,
    frequency,
    weight,
    cluster,
  };
}

/** The pairs of an item and a group in which nobody answered it. */
export function unseenItems({ responses, group, usable }: Observations, groupCount: number): [number, number][] {
  return responses.flatMap(({ codes, y }, j) => {
    const seen = new Set<number>();
    for (let r = 0; r < codes.length && seen.size < groupCount; r++)
      if (usable[r] && !Number.isNaN(y[codes[r]])) seen.add(group[r]);
    return Array.from({ length: groupCount }, (_, g): [number, number] => [j, g]).filter(([, g]) => !seen.has(g));
  });
}
