// From a model's text and the data to a model, and back from what a fit stores of them.

import type { Families } from "../../generator/index.ts";
import type { FamilySpec } from "../../specs/family.ts";
import { canonical, columnName, type Table } from "../data/table.ts";
import { DataError, InputError, quote, type Warning } from "../errors.ts";
import { asData } from "../families/shape.ts";
import { checkArrangement } from "./arrangement.ts";
import { assumeSchema } from "./assumed.ts";
import { buildModel } from "./build.ts";
import { defaultModel, echelonCovariances } from "./default.ts";
import type { Invariance, Model, Schema } from "./model.ts";
import { type Design, type Observations, observe, unseenItems, usableRows } from "./observations.ts";
import { outlineModel } from "./outline.ts";
import { describeData } from "./schema.ts";
import { summaryRows } from "./stray.ts";
import { parseModel } from "./syntax.ts";
import { printName } from "./tokens.ts";

export interface ModelOptions extends Design {
  /** The model's text. Without it: one factor over the usable columns. */
  model?: string;
  /** Names the model in messages. */
  modelFile?: string;
  /** Families of your own, which the model can then name. */
  families?: FamilySpec[];
  /** An exploratory model with this many factors. `model` may then give families and levels. */
  factors?: number;
  group?: string;
  /** The reference group, if it is not the first in the data. */
  reference?: string;
  /** What the groups share. The default, `strict`, is every parameter of the items. */
  invariance?: Invariance;
}

/** All that is needed to build a model again without its data. */
export interface Definition {
  model: string;
  /** The data's columns, which give a range its meaning. */
  columns?: string[];
  schema: Schema;
  invariance: Invariance;
  /** Pairs of an item and a group that never saw it. */
  unseen: [item: number, group: number][];
  /** The user's own families that the items use, as data. */
  families?: FamilySpec[];
}

function usedFamilies({ items }: Schema, specs: FamilySpec[] = []): Pick<Definition, "families"> {
  const families = specs.filter(({ name }) => items.some(({ family }) => family === name)).map(asData);
  return families.length ? { families } : {};
}

export function modelOf(definition: Definition, families: Families, file?: string): Model {
  const outline = outlineModel(parseModel(definition.model, file), [...families.keys()], definition.columns);
  return buildModel(outline, definition.schema, { ...definition, families });
}

/** A model that needs no data: its text states the families and categories. */
export function defineAlone(
  { model = "", modelFile, invariance = "strict", families: specs }: ModelOptions,
  families: Families,
  group?: Schema["group"],
): Definition {
  const schema = assumeSchema(outlineModel(parseModel(model, modelFile), [...families.keys()]), families);
  return { model, schema: { ...schema, group }, invariance, unseen: [], ...usedFamilies(schema, specs) };
}

export function define(
  table: Table,
  options: ModelOptions,
  families: Families,
): { model: Model; definition: Definition; observations: Observations; warnings: Warning[] } {
  const { factors, group, frequency, weights, cluster, invariance = "strict" } = options;
  if (table.rowCount === 0)
    throw new DataError("there is a header but no rows. Add a row for each person.", { file: table.source.file });
  if (group === undefined && (options.reference !== undefined || options.invariance !== undefined))
    throw new InputError("--reference and --invariance need groups. Name their column with --group.");
  const reserved = [group, frequency, weights, cluster].filter((name) => name !== undefined).map(columnName);

  let text = canonical(options.model ?? "");
  let statements = parseModel(text, options.modelFile);
  const warnings: Warning[] = [];
  const { weight } = table.source;
  if (weight && !reserved.includes(weight))
    warnings.push({
      code: "weight-not-used",
      message: `SPSS weights this file's cases by ${quote(weight)}, but the fit does not. To use it, name it with --weights or --frequency.`,
    });
  const exploratory = statements.every(({ kind }) => kind === "declaration");
  if (factors !== undefined && !exploratory)
    throw new InputError(
      "--factors writes the loadings itself, so with it the model may hold only lines that give families and levels.",
    );
  if (exploratory) {
    if (options.model !== undefined && statements.length === 0)
      throw new InputError("the model is empty. Define a latent variable with a line such as F =~ a + b + c.", {
        file: options.modelFile,
      });
    const written = defaultModel(table, factors ?? 1, statements, reserved, options.missing);
    warnings.push(...written.warnings);
    text = `${text}\n${written.text}`.trimStart();
    statements = parseModel(text, options.modelFile);
  } else checkArrangement(table, statements, reserved);
  for (const name of reserved) table.column(name);
  let outline = outlineModel(statements, [...families.keys()], table.names);
  const twice = reserved.find((name) => outline.items.has(name));
  if (twice)
    throw new InputError(
      `${quote(twice)} is an item of the model, so it cannot also hold groups, weights or clusters. Take it out of the model.`,
    );

  const needed = [...outline.covariates, group, cluster].filter((name) => name !== undefined);
  const { usable, warnings: dropped } = usableRows(table, [...outline.items.keys()], needed, options);
  const { schema, warnings: doubts } = describeData(outline, table, { ...options, families, usable });
  const idle = options.families?.filter(({ name }) => schema.items.every(({ family }) => family !== name)) ?? [];
  for (const { name } of idle)
    warnings.push({
      code: "family-not-used",
      message: `No item has the family ${name}. To use it, add a line such as "${name}: ${printName(schema.items[0].name)}" to the model.`,
    });
  if (exploratory) {
    text += echelonCovariances(outline.latents, schema.group?.levels.length ?? 1, invariance);
    outline = outlineModel(parseModel(text, options.modelFile), [...families.keys()], table.names);
  }
  let model = buildModel(outline, schema, { families, invariance });
  const observations = observe(model, table, usable, options);
  const unseen = unseenItems(observations, model.groupCount);
  if (unseen.length > 0) model = buildModel(outline, schema, { families, invariance, unseen });
  return {
    model,
    observations,
    definition: {
      model: text,
      columns: table.names,
      schema,
      invariance,
      unseen,
      ...usedFamilies(schema, options.families),
    },
    warnings: [...summaryRows(table, usable), ...doubts, ...warnings, ...dropped],
  };
}
