// From a table to the model's items and responses, by the rules that `fit` has.
import type { Family } from "../../specs/kernel.ts";
import { type MissingCodes, readColumn, readNumbers, withTruth } from "../data/cells.ts";
import { isIdentifierName } from "../data/header.ts";
import { type Column, canonical, columnName, type Table } from "../data/table.ts";
import { DataError, InputError, listOf, plural, quote, type Warning } from "../errors.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import { checkArrangement } from "../model/arrangement.ts";
import { defaultModel } from "../model/default.ts";
import { type Design, observe, usableRows } from "../model/observations.ts";
import { type Outline, outlineModel } from "../model/outline.ts";
import { describeData, labelsOf } from "../model/schema.ts";
import { summaryRows } from "../model/stray.ts";
import { parseModel } from "../model/syntax.ts";
import { modelError, printName } from "../model/tokens.ts";
import { type PlaceOptions, SPACE_LIMITS, type SpaceOptions } from "./options.ts";
import { type Patterns, patternsOf } from "./patterns.ts";
import type { SpaceItem, SpacePerson } from "./result.ts";

export type ItemLevels = Pick<SpaceItem, "name" | "categories">;

/** As in `fit`, a column with more values is taken for a measurement, unless it is named. */
const MOST_UNNAMED_CATEGORIES = 10;
/** As in `fit`, this many texts that all differ are taken for names. */
const FEWEST_NAMES = 12;

export function checkCells(rows: number, items: number, file?: string): void {
  if (items > SPACE_LIMITS.items)
    throw new DataError(`there are ${items} items, and the limit is ${SPACE_LIMITS.items}. Choose some with --items.`, {
      file,
    });
  if (rows * items > SPACE_LIMITS.cells)
    throw new DataError(
      `${plural(rows, "person", "people")} and ${plural(items, "item")} are past the limit of ${plural(SPACE_LIMITS.cells, "cell")}. Fit a sample of the people, and place the rest with --on.`,
      { file },
    );
}

/** A column's own name comes before a range that is spelt the same. */
function namedColumns(table: Table, entries: string[]): string[] {
  const { names } = table;
  return entries.flatMap((entry) => {
    const ends = entry.split("..");
    if (table.has(entry) || ends.length !== 2) return table.column(entry).name;
    const [first, last] = ends.map((end) => names.indexOf(table.column(end.trim()).name));
    if (last < first)
      throw new InputError(`${quote(names[last])} comes before ${quote(names[first])}. Turn the range round.`);
    return names.slice(first, last + 1);
  });
}

function isMeasurement(table: Table, name: string, missing?: MissingCodes): boolean {
  const readings = readColumn(table, table.column(name), missing).map(withTruth);
  const numbers = [...new Set(readings)].filter((reading) => typeof reading === "number");
  return numbers.length > MOST_UNNAMED_CATEGORIES || !numbers.every(Number.isInteger);
}

function outlineItems(table: Table, options: SpaceOptions): { outline: Outline; warnings: Warning[] } {
  const { items, missing, frequency, id, colour } = options;
  const declarations = parseModel(canonical(options.model ?? ""), options.modelFile);
  for (const line of declarations)
    if (line.kind === "relation" || !["levels", "graded"].includes(line.keyword))
      throw modelError(
        line.kind === "relation" ? line.left[0].span : line.span,
        "a map has no factors or families, so its model may hold only levels: and graded: lines.",
      );
  const reserved = [frequency, id, colour].flatMap((name) => (name === undefined ? [] : columnName(name)));
  if (!items) checkArrangement(table, declarations, reserved);
  for (const name of reserved) table.column(name);
  const outlineOf = (text: string): Outline =>
    outlineModel([...declarations, ...parseModel(text)], ["graded"], table.names);

  if (items) {
    const names = [...new Set(namedColumns(table, items))];
    if (frequency !== undefined && names.includes(reserved[0]))
      throw new InputError(`${quote(frequency)} holds the frequencies, so it cannot be an item too.`);
    // The levels may be of columns that are not chosen, so every column is outlined first.
    let latent = "Space";
    while (table.has(latent)) latent += "_";
    const all = new Set([...names, ...(declarations.length ? table.names : [])]);
    const outline = outlineOf(`${latent} =~ ${[...all].map(printName).join(" + ")}`);
    for (const name of all) if (!names.includes(name)) outline.items.delete(name);
    return { outline, warnings: [] };
  }

  const withItemsFlag = (message: string): string => message.replace(/--model\.$/, "--items.");
  let written: ReturnType<typeof defaultModel>;
  try {
    written = defaultModel(table, 1, declarations, reserved, missing);
  } catch (error) {
    if (error instanceof DataError) error.message = withItemsFlag(error.message.replace("for 1 factor", "for a map"));
    throw error;
  }
  const outline = outlineOf(written.text);
  const warnings = written.warnings.map((warning) => ({ ...warning, message: withItemsFlag(warning.message) }));
  const measured = [...outline.items.keys()].filter(
    (name) => !declarations.length && isMeasurement(table, name, missing),
  );
  for (const name of measured) outline.items.delete(name);
  if (measured.length)
    warnings.push({
      code: "columns-left-out",
      message: `Left out of the map, for fractions or more than ${MOST_UNNAMED_CATEGORIES} values: ${listOf(measured.map(quote))}. To read a column as ordered categories, name it with --items.`,
    });
  return { outline, warnings };
}

/** The reader's remedies are worded for `fit`, and a map has no --weights. */
function rowsOf(table: Table, names: string[], design: Design): ReturnType<typeof usableRows> {
  try {
    return usableRows(table, names, [], design);
  } catch (error) {
    if (error instanceof DataError)
      error.message = error.message
        .replace("For sampling weights, use --weights", "A map takes no sampling weights")
        .replace("nothing to fit", "nobody to place");
    throw error;
  }
}

export function chooseItems(table: Table, options: SpaceOptions): { items: ItemLevels[]; warnings: Warning[] } {
  const { file } = table.source;
  if (table.rowCount === 0) throw new DataError("there is a header but no rows. Add a row for each person.", { file });
  const { outline, warnings } = outlineItems(table, options);
  const names = [...outline.items.keys()];
  if (names.length < 2)
    throw new DataError(
      [
        `a map needs 2 items or more, and there ${names.length ? "is 1" : "are none"}.`,
        ...warnings.map(({ message }) => message),
      ].join(" "),
      { file },
    );
  checkCells(table.rowCount, names.length, file);
  for (const item of outline.items.values()) item.family = "graded";
  const { usable } = rowsOf(table, names, options);
  const { weight } = table.source;
  if (weight && weight !== options.frequency)
    warnings.push({
      code: "weight-not-used",
      message: `SPSS weights this file's cases by ${quote(weight)}, but the map does not. To use it, name it with --frequency.`,
    });
  const described = describeData(outline, table, { families: BUILT_IN, missing: options.missing, usable });
  return {
    items: described.schema.items.map(({ name, categories = [] }) => ({ name, categories })),
    warnings: [...summaryRows(table, usable), ...described.warnings, ...warnings],
  };
}

/** An item that the table lacks is unanswered. */
export function readPatterns(table: Table, items: ItemLevels[], design: Design): ReturnType<typeof patternsOf> {
  const present = items.map(({ name }) => name).filter((name) => table.has(name));
  const { usable } = rowsOf(table, present, design);
  const code = BUILT_IN.get("graded") as Family;
  const graded = items.map((item) => ({
    ...item,
    family: "graded",
    chosen: false,
    code,
    predictors: 1,
    own: [],
    intercepts: 0,
  }));
  const observations = observe({ items: graded, schema: { items: graded, covariates: [] } }, table, usable, design);
  return patternsOf(
    observations,
    items.map(({ categories }) => categories.length - 1),
  );
}

/** A school's or a class's identifier may come first, so one that differs in every row is preferred. */
function identifierOf(table: Table): Column | undefined {
  const { columns, rowCount } = table;
  const distinct = columns.filter(({ values }) => values.length >= rowCount && values.some((text) => `${text}`.trim()));
  const isText = (column: Column): boolean =>
    rowCount >= FEWEST_NAMES && readColumn(table, column).every((reading) => typeof reading === "string");
  return (
    distinct.find(({ name, aside }) => aside === "an identifier" || isIdentifierName(name)) ??
    distinct.find(isText) ??
    columns.find(({ name }) => name && isIdentifierName(name))
  );
}

/** Gives each row its `id`, `colour` and `frequency`. */
export function rowDetails(
  table: Table,
  options: PlaceOptions,
): (row: number) => Omit<SpacePerson, "theta" | "position"> {
  const [id = identifierOf(table), colour, frequency] = [options.id, options.colour, options.frequency].map((name) =>
    name === undefined ? undefined : table.column(name),
  );
  let colours: SpacePerson["colour"][] = [];
  if (colour) {
    const readings = readColumn(table, colour, options.missing);
    colours = readings.some((reading) => typeof reading === "string")
      ? labelsOf(table, colour, options.missing)
      : readings.map((reading) => (reading === null ? null : (colour.labels?.get(reading) ?? reading)));
  }
  const counts = frequency ? readNumbers(table, frequency) : [];
  return (row) => ({
    ...(id && { id: String(id.values[id.codes[row]]).trim() }),
    ...(colour && { colour: colours[colour.codes[row]] }),
    ...(frequency && { frequency: counts[frequency.codes[row]] || 0 }),
  });
}

/** Sets of items that no person links. Each could be turned without the others. */
export function unlinkedSets({ tops, bounds, itemOf, weights }: Patterns): number[][] {
  const parents = tops.map((_, i) => i);
  const rootOf = (item: number): number => {
    let i = item;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  let count = tops.length;
  for (let p = 0; p < weights.length && count > 1; p++)
    for (let k = bounds[p] + 1; weights[p] > 0 && k < bounds[p + 1]; k++) {
      const [a, b] = [rootOf(itemOf[k - 1]), rootOf(itemOf[k])];
      parents[b] = a;
      count -= +(a !== b);
    }
  const roots = parents.map((_, i) => rootOf(i));
  return [...new Set(roots)].map((root) => roots.flatMap((own, i) => (own === root ? i : [])));
}
