// What the data add to a model: each item's family and categories, the dummies, and the groups.
import type { Families } from "../../generator/index.ts";
import type { Family } from "../../specs/kernel.ts";
import {
  isDressedNumber,
  type MissingCodes,
  missingHint,
  notANumber,
  type Reading,
  readColumn,
  withTruth,
} from "../data/cells.ts";
import { type Column, canonical, columnName, type Table } from "../data/table.ts";
import { DataError, InputError, listOf, quote, suggest, type Warning } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { type CovariateSchema, hasCategories, type ItemSchema, type Schema } from "./model.ts";
import type { ItemOutline, Outline } from "./outline.ts";
import { similarLevels, strayCodes, strayFractions } from "./stray.ts";
import { modelError, printName, printString } from "./tokens.ts";

const MOST_FOR_GRADED = 10;

export interface SchemaOptions {
  families: Families;
  missing?: MissingCodes;
  group?: string;
  reference?: string;
  /** The rows that the fit uses. A level seen only in other rows would have a parameter and no data. */
  usable: Uint8Array;
}

const distinct = <T>(values: T[]): T[] => [...new Set(values)];

/** How a column of groups or clusters, or a text covariate, names its levels. */
export function labelsOf(table: Table, column: Column, missing?: MissingCodes): (string | null)[] {
  const { values, labels } = column;
  // Two codes with one label stay two levels.
  const counts = new Map<string, number>();
  for (const label of labels?.values() ?? []) counts.set(label, (counts.get(label) ?? 0) + 1);
  return readColumn(table, column, missing).map((reading, code) => {
    if (reading === null) return null;
    const label = labels?.get(values[code]);
    if (label !== undefined) return counts.get(label) === 1 ? label : `${label} (${reading})`;
    // A double cannot tell long identifiers apart.
    return Math.abs(Number(reading)) > Number.MAX_SAFE_INTEGER ? String(values[code]).trim() : String(reading);
  });
}

/** Each value as `levels` spell it, which for a labelled one may be by its label or by its code. */
export function spelledAs(levels: (string | number)[], { values, labels }: Column, readings: Reading[]): Reading[] {
  const isLevel = (label?: string): boolean =>
    label !== undefined && levels.some((level) => typeof level === "string" && sameLabel(level, label));
  if (!labels || ![...labels.values()].some(isLevel)) return readings;
  return readings.map((reading, code) => (reading === null ? null : (labels.get(values[code]) ?? reading)));
}

function usedOnly<T>(values: (T | null)[], { codes }: Column, usable: Uint8Array): (T | null)[] {
  const used = new Uint8Array(values.length);
  for (let r = 0; r < codes.length; r++) used[codes[r]] |= usable[r];
  return values.map((value, code) => (used[code] ? value : null));
}

const usedLabels = (table: Table, column: Column, usable: Uint8Array, missing?: MissingCodes): string[] =>
  distinct(usedOnly(labelsOf(table, column, missing), column, usable).filter((label) => label !== null));

export function checkExtras({ name, span, trials, offset, levels }: ItemOutline, { spec }: Family): void {
  const fault = (cause: string): never => {
    throw modelError(span, `${quote(name)} is ${spec.name}, ${cause}`);
  };
  if (spec.response === "successes" && trials === undefined)
    fault(`so it needs a number of trials. Add a line such as "trials: ${printName(name)} = 10".`);
  if (spec.response !== "successes" && trials !== undefined)
    fault(`so it has no trials. Add the line "binomial: ${printName(name)}", or remove them.`);
  if (levels && !hasCategories(spec))
    fault("so it has no categories for levels to order. Choose graded, or remove its levels.");
  if (offset && spec.response === "nominal")
    fault("so it has no single predictor for an offset to shift. Remove the offset.");
}

function textFault(table: Table, column: Column, readings: Reading[]): DataError {
  const code = readings.findIndex((reading) => typeof reading === "string");
  const words = distinct(readings.filter((reading) => typeof reading === "string"));
  if (
    readings.some((reading) => typeof reading === "number") ||
    words.every((word) => isDressedNumber(word) || word.startsWith("="))
  )
    return notANumber(table, column, code, words[0]);
  const cause = `text categories such as ${quote(words[0])} have no order. State it, lowest first, with a line such as: levels: ${printName(column.name)} = ${words
    .slice(0, 6)
    .map((word) => printString(word.slice(0, 40)))
    .join(" < ")}`;
  return new DataError(cause, table.locateValue(column, code));
}

export const sameLabel = (a: string | number, b: string | number): boolean =>
  canonical(String(a)).toLowerCase() === canonical(String(b)).toLowerCase();

function describeItem(item: ItemOutline, table: Table, options: SchemaOptions, warnings: Warning[]): ItemSchema {
  const { name, levels, trials, offset } = item;
  const column = table.column(name);
  const place = { file: table.source.file, column: name };
  const raw = usedOnly(readColumn(table, column, options.missing), column, options.usable);
  const readings = levels ? spelledAs(levels, column, raw) : raw.map(withTruth);
  const seen = distinct(readings.filter((reading) => reading !== null));
  const numbers = seen.filter((value) => typeof value === "number").sort((a, b) => a - b);
  const whole = numbers.every(Number.isInteger);
  const family =
    item.family ??
    (trials !== undefined ? "binomial" : levels || (whole && numbers.length <= MOST_FOR_GRADED) ? "graded" : "normal");
  const code = options.families.get(family) as Family;
  checkExtras(item, code);

  let values: (string | number)[] = numbers;
  if (levels) {
    const stranger = readings.findIndex(
      (reading) => reading !== null && !levels.some((level) => sameLabel(level, reading)),
    );
    if (stranger >= 0) {
      const value = readings[stranger] as string | number;
      throw new DataError(
        `${quote(value)} is not among this item's levels. ${suggest(String(value), levels)} ${missingHint(value)}`,
        table.locateValue(column, stranger),
      );
    }
    values = levels.filter((level) => seen.some((value) => sameLabel(level, value)));
  } else if (numbers.length < seen.length) {
    // Nominal categories need no order.
    if (code.spec.response !== "nominal" || numbers.length > 0) throw textFault(table, column, readings);
    values =
      seen.length > LIMITS.categories
        ? seen
        : seen.filter((value, i) => seen.findIndex((other) => sameLabel(value, other)) === i);
    warnings.push(
      ...similarLevels(
        table,
        column,
        readings.map((value) => (values.includes(value ?? "") ? value : null)),
      ),
    );
  } else {
    const reads = hasCategories(code.spec)
      ? "a category"
      : code.spec.response === "count"
        ? "a count"
        : "a measurement";
    warnings.push(...strayCodes(table, column, readings, reads, numbers));
    if (reads === "a category" || !item.family) warnings.push(...strayFractions(table, column, readings, family));
  }

  if (values.length < 2)
    throw new DataError(
      `${values.length ? `every response is ${quote(values[0])}` : "there is no response"}, so this item measures nothing. Take it out of the model.`,
      place,
    );
  if (!hasCategories(code.spec)) return { name, family, chosen: !item.family, trials, offset };
  const most = code.spec.response === "binary" ? 2 : LIMITS.categories;
  if (values.length > most)
    throw new DataError(
      `there are ${values.length} distinct responses (${listOf(values.map(quote), 4)}), and a ${family} item has at most ${most}. Choose another family, or declare codes for no answer with --missing.`,
      place,
    );
  return { name, family, chosen: !item.family, categories: values, offset };
}

function describeCovariate(
  name: string,
  table: Table,
  { missing, usable }: SchemaOptions,
  warnings: Warning[],
): CovariateSchema {
  const column = table.column(name);
  const place = { file: table.source.file, column: name };
  const raw = usedOnly(readColumn(table, column, missing), column, usable);
  const seen = distinct(raw.filter((reading) => reading !== null));
  if (seen.length < 2)
    throw new DataError(
      "this covariate does not vary among the people in the fit, so it has no effect to estimate. Take it out of the model.",
      place,
    );
  const numbers = seen.map(withTruth).filter((value) => typeof value === "number");
  const labelled =
    column.categorical && raw.every((value, code) => value === null || column.labels?.has(column.values[code]));
  if (numbers.length === seen.length && !labelled) {
    warnings.push(...strayCodes(table, column, raw.map(withTruth), "a measurement"));
    return { column: name };
  }
  if (!labelled && seen.filter((value) => typeof value === "number").length >= seen.length / 2)
    throw textFault(table, column, raw);
  if (
    !labelled &&
    seen.length > MOST_FOR_GRADED &&
    seen.every((value) => typeof value === "number" || isDressedNumber(value))
  )
    throw textFault(table, column, raw);
  warnings.push(...strayCodes(table, column, raw, "a level"), ...similarLevels(table, column, raw));
  if (seen.length > LIMITS.dummies)
    throw new DataError(
      `this text column has ${seen.length} levels, and the limit for dummies is ${LIMITS.dummies}. Merge some of them.`,
      place,
    );
  return { column: name, levels: usedLabels(table, column, usable, missing) };
}

function describeGroups(
  name: string,
  table: Table,
  { missing, usable, reference }: SchemaOptions,
  warnings: Warning[],
): Schema["group"] {
  const column = table.column(name);
  const levels = usedLabels(table, column, usable, missing);
  if (levels.length < 2 || levels.length > LIMITS.groups)
    throw new DataError(
      `this column has ${levels.length} distinct values, but there must be from 2 to ${LIMITS.groups} groups. Choose another column.`,
      { file: table.source.file, column: name },
    );
  const readings = usedOnly(readColumn(table, column, missing), column, usable);
  warnings.push(...strayCodes(table, column, readings, "a level"), ...similarLevels(table, column, readings));
  if (reference === undefined) return { column: name, levels };
  const byCode = labelsOf(table, column, missing)[column.values.findIndex((value) => String(value) === reference)];
  const first = [canonical(String(reference)), byCode].find((label) => levels.includes(label as string));
  if (!first)
    throw new InputError(`there is no group ${quote(reference)} to be the reference. ${suggest(reference, levels)}`);
  return { column: name, levels: distinct([first, ...levels]) };
}

function countHints(items: ItemSchema[], table: Table, missing?: MissingCodes): Warning[] {
  const names = items.flatMap(({ name, chosen, family, categories }) => {
    if (!chosen || family === "binomial") return [];
    const values = categories ?? readColumn(table, table.column(name), missing).filter((value) => value !== null);
    const counts = values.every((value) => typeof value === "number" && Number.isInteger(value) && value >= 0);
    // A rating scale has every step from its lowest to its highest, whereas counts thin out.
    const thinning = values[0] === 0 && Number(values.at(-1)) > values.length && values.length > 4;
    return counts && (family === "normal" || thinning) ? [printName(name)] : [];
  });
  if (names.length === 0) return [];
  return [
    {
      code: "looks-like-counts",
      message: `${listOf(names)} may hold counts. If so, add a line such as "negbin: ${names[0]}" or "poisson: ${names[0]}".`,
    },
  ];
}

export function describeData(
  outline: Outline,
  table: Table,
  options: SchemaOptions,
): { schema: Schema; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const items = [...outline.items.values()].map((item) => describeItem(item, table, options, warnings));
  const covariates = outline.covariates.map((name) => describeCovariate(name, table, options, warnings));
  const group =
    options.group === undefined ? undefined : describeGroups(columnName(options.group), table, options, warnings);
  for (const name of distinct(items.flatMap(({ offset }) => offset ?? []))) {
    const column = table.column(name);
    const readings = usedOnly(readColumn(table, column, options.missing), column, options.usable);
    warnings.push(...strayCodes(table, column, readings, "a measurement"));
  }
  return {
    schema: { items, covariates, group },
    warnings: [...warnings, ...countHints(items, table, options.missing)],
  };
}
