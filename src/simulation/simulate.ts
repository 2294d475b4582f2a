// Data drawn from a fully fixed model, or from a fit.
import { range } from "../../generator/index.ts";
import type { FamilySpec, Random } from "../../specs/family.ts";
import { type MissingCodes, readNumbers } from "../data/cells.ts";
import { type Cell, type Data, type Table, toTable } from "../data/table.ts";
import { DataError, InputError, listOf, quote, suggest, type Warning } from "../errors.ts";
import { withFamilies } from "../families/custom.ts";
import { type Fitted, restore } from "../fitted.ts";
import { LIMITS } from "../limits.ts";
import { defineAlone, modelOf } from "../model/define.ts";
import { freeNames, type Model } from "../model/model.ts";
import { observe } from "../model/observations.ts";
import { labelsOf } from "../model/schema.ts";
import { checkKeys, checkWhole } from "../options.ts";
import { randomStream } from "../random.ts";
import type { Fit } from "../result.ts";
import { rotated } from "../scoring/rotated.ts";
import { responder, type Setting } from "./responder.ts";

export interface SimulateOptions {
  /** The text of a model with every parameter fixed. Give this or `fit`. */
  model?: string;
  modelFile?: string;
  fit?: Fit;
  families?: FamilySpec[];
  /** The number of people. The default is the fit's, or 1,000. */
  n?: number;
  /** The size of each group, with the reference group first. */
  groups?: Record<string, number> | [name: string, size: number][];
  /** For a model: the name of the column of groups. */
  group?: string;
  /** A row for each person to draw, with the group, covariates, offsets and trials. */
  data?: Data;
  /** The chance that each response is missing, completely at random. */
  missingRate?: number;
  /** Whether to add a column for each latent variable. */
  latents?: boolean;
  seed?: number;
}

export interface Simulation {
  columns: string[];
  rowCount: number;
  /** Each row has a random stream of its own, so any row can be drawn alone. */
  row(index: number): Cell[];
  warnings: Warning[];
}

/** The people to draw responses for: the columns that describe them, and each one's cells and setting. */
interface Frame {
  columns: string[];
  rowCount: number;
  person(index: number, random: Random): { cells: Cell[]; setting: Setting };
}

const extrasOf = ({ items }: Model): string[] => [
  ...new Set(items.flatMap(({ offset, trials }) => [offset, trials].filter((name) => typeof name === "string"))),
];

function givenFrame(model: Model, table: Table, missing?: MissingCodes): Frame {
  const { group, covariates } = model.schema;
  const extras = extrasOf(model);
  const columns = [
    ...new Set([...(group ? [group.column] : []), ...covariates.map(({ column }) => column), ...extras]),
  ].map((name) => table.column(name));
  for (const column of columns) {
    const code = labelsOf(table, column, missing).indexOf(null);
    if (code >= 0)
      throw new DataError(
        "this value is missing, but every person to draw needs a value here. Fill it in, or remove the row.",
        table.locateValue(column, code),
      );
  }
  const observations = observe({ items: [], schema: model.schema }, table, new Uint8Array(table.rowCount).fill(1), {});
  const numeric = new Set([...extras, ...covariates.filter(({ levels }) => !levels).map(({ column }) => column)]);
  // Numbers are written as numbers, since the file may have had decimal commas.
  const shown = columns.map((column) => (numeric.has(column.name) ? readNumbers(table, column) : column.values));
  const numbers = extras
    .map((name) => table.column(name))
    .map((column) => ({ column, values: readNumbers(table, column) }));
  for (const { column, values } of numbers) {
    const bad = model.items.some(({ trials }) => trials === column.name)
      ? values.findIndex((value) => !Number.isInteger(value) || value < 0)
      : -1;
    if (bad >= 0)
      throw new DataError(
        `${values[bad]} is not a number of trials. Give a whole number.`,
        table.locateValue(column, bad),
      );
  }
  return {
    columns: columns.map(({ name }) => name),
    rowCount: table.rowCount,
    person: (r) => ({
      cells: columns.map(({ codes }, j) => shown[j][codes[r]]),
      setting: {
        group: observations.group[r],
        covariates: observations.covariates.map((values) => values[r]),
        extras: new Map(numbers.map(({ column, values }) => [column.name, values[column.codes[r]]])),
      },
    }),
  };
}

/** A numeric covariate is standard normal, and a text one has each level equally often. */
function drawnFrame(model: Model, sizes: number[]): Frame {
  const { group, covariates } = model.schema;
  const extras = extrasOf(model);
  if (extras.length > 0)
    throw new InputError(
      `the model needs ${listOf(extras.map(quote))} for each person. Give a file with a row for each, by --data.`,
    );
  const ends = sizes.map((_, g) => sizes.slice(0, g + 1).reduce((sum, size) => sum + size));
  return {
    columns: [...(group ? [group.column] : []), ...covariates.map(({ column }) => column)],
    rowCount: ends[ends.length - 1],
    person(index, random) {
      const g = ends.findIndex((end) => index < end);
      const drawn = covariates.map(({ levels }) =>
        levels ? levels[Math.floor(random.uniform() * levels.length)] : random.normal(),
      );
      const values = covariates.flatMap(
        ({ levels }, x) => levels?.slice(1).map((level) => Number(level === drawn[x])) ?? Number(drawn[x]),
      );
      return {
        cells: [...(group ? [group.levels[g]] : []), ...drawn],
        setting: { group: g, covariates: values, extras: new Map() },
      };
    },
  };
}

export async function fixedModel(options: SimulateOptions, groups: string[] | undefined): Promise<Fitted> {
  const families = await withFamilies(options.families);
  if (groups && groups.length > LIMITS.groups)
    throw new InputError(`there are ${groups.length} groups, and the limit is ${LIMITS.groups}.`);
  const model = modelOf(
    defineAlone(options, families, groups && { column: options.group ?? "group", levels: groups }),
    families,
    options.modelFile,
  );
  if (model.freeCount === 0) return { model, estimates: new Float64Array(0) };
  throw new InputError(
    `to simulate, every parameter needs a value, but ${listOf(freeNames(model))} ${model.freeCount > 1 ? "have" : "has"} none. Fix each with a number, as in 0.8*x, or c(0, 0.5)*1 for two groups.`,
    { file: options.modelFile },
  );
}

function sizesFor({ schema }: Model, { fit, n }: SimulateOptions, given?: [string, number][]): number[] {
  const levels = schema.group?.levels ?? [];
  if (given) {
    const stranger = given.find(([name]) => !levels.includes(name));
    if (levels.length === 0) throw new InputError("the fit has no groups. Give the number of people with --n.");
    if (stranger) throw new InputError(`the fit has no group ${quote(stranger[0])}. ${suggest(stranger[0], levels)}`);
    return levels.map((level) => given.find(([name]) => name === level)?.[1] ?? 0);
  }
  const total = n ?? fit?.nPeople ?? 1000;
  if (!fit?.groups.length) return [total];
  const upTo = (g: number): number =>
    Math.round((total * fit.groups.slice(0, g).reduce((sum, { nPeople }) => sum + nPeople, 0)) / fit.nPeople);
  return levels.map((_, g) => upTo(g + 1) - upTo(g));
}

export async function simulation(options: SimulateOptions): Promise<Simulation> {
  checkKeys(options, [
    "model",
    "modelFile",
    "fit",
    "families",
    "n",
    "groups",
    "group",
    "data",
    "missingRate",
    "latents",
    "seed",
  ]);
  const { fit, missingRate = 0, seed = 1 } = options;
  const groups = options.groups && (Array.isArray(options.groups) ? options.groups : Object.entries(options.groups));
  const table = options.data && toTable(options.data);
  if ((fit === undefined) === (options.model === undefined))
    throw new InputError("simulate needs either --model or a saved fit, and not both.");
  if ([options.n, groups, table].filter((each) => each !== undefined).length > 1)
    throw new InputError("--n, --groups and --data each say how many people to draw. Give only one.");
  if (options.group !== undefined && (fit || !(groups || table)))
    throw new InputError("--group goes with --model, and with --groups or --data, which say what the groups are.");
  if (!(missingRate >= 0 && missingRate < 1))
    throw new InputError("--missing-rate must be at least 0, and less than 1.");
  checkWhole("--seed", seed, 0);
  checkWhole("--n", options.n, 1, LIMITS.simulated);
  for (const [, size] of groups ?? []) checkWhole("each size in --groups", size, 1, LIMITS.simulated);
  if (groups && new Set(groups.map(([name]) => name)).size < Math.max(1, groups.length))
    throw new InputError("--groups must name each group once, as in A=500,B=500.");

  const inData =
    table && options.group !== undefined
      ? [...new Set(labelsOf(table, table.column(options.group)).filter((label) => label !== null))]
      : undefined;
  const fitted = fit
    ? await restore(fit, options.families)
    : await fixedModel(options, groups?.map(([name]) => name) ?? inData);
  const { model } = fitted;
  const frame = table
    ? givenFrame(model, table, fit?.data.missing)
    : drawnFrame(model, sizesFor(model, options, groups));
  const columns = [
    ...model.items.map(({ name }) => name),
    ...frame.columns,
    ...(options.latents ? model.latents.map((name) => `${name}_true`) : []),
  ];
  if (new Set(columns).size < columns.length) {
    const twice = columns.find((name, j) => columns.indexOf(name) < j) ?? "";
    throw new InputError(
      `two columns would be named ${quote(twice)}. Rename one in the model, or name the column of groups with --group.`,
    );
  }
  const responders = range(model.groupCount).map((g) => responder(fitted, g));
  const warnings: Warning[] = [];
  if (fit && !table && model.covariates.length > 0)
    warnings.push({
      code: "covariates-drawn",
      message:
        "A fit does not hold its covariates' distribution, so numbers were drawn as standard normal and levels as equally likely. To use real ones, give --data.",
    });
  if (fit && !(fit.converged && fit.identified))
    warnings.push({
      code: "doubtful-fit",
      message: "The fit did not converge or is not identified, so its estimates are doubtful true values.",
    });
  return {
    columns,
    rowCount: frame.rowCount,
    warnings,
    row(index) {
      const random = randomStream(seed, index);
      const { cells, setting } = frame.person(index, random);
      const { responses, latents } = responders[setting.group](setting, random);
      return [
        ...responses.map((response) => (random.uniform() < missingRate ? null : response)),
        ...cells,
        ...(options.latents ? rotated(latents, fit?.rotation) : []),
      ];
    },
  };
}

/** Columns of simulated data, which `fit` takes as they are. The same seed gives the same data. */
export async function simulate(options: SimulateOptions): Promise<Record<string, Cell[]>> {
  const { columns, rowCount, row } = await simulation(options);
  const cells = columns.map((): Cell[] => []);
  for (let index = 0; index < rowCount; index++) for (const [j, cell] of row(index).entries()) cells[j].push(cell);
  return Object.fromEntries(columns.map((name, j) => [name, cells[j]]));
}
