// From an outline and a schema to the list of parameters, with the defaults of docs/models.md.
import { type Families, range } from "../../generator/index.ts";
import type { ParameterRange } from "../../specs/family.ts";
import type { Family } from "../../specs/kernel.ts";
import { listOf, ModelError, quote, suggest } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { checkModel } from "./check.ts";
import { applyConstraints, type Default, type Draft } from "./constraints.ts";
import type { Invariance, Item, ItemSchema, Model, ParameterKind, Schema } from "./model.ts";
import type { Mention, Outline } from "./outline.ts";
import type { Reference } from "./syntax.ts";
import { modelError, printName } from "./tokens.ts";

export interface BuildOptions {
  families: Families;
  invariance?: Invariance;
  /** Pairs of an item and a group that never saw it. */
  unseen?: [item: number, group: number][];
}

function itemOf(schema: ItemSchema, families: Families): Item {
  const code = families.get(schema.family) as Family;
  const { response, intercept = "b", parameters = {} } = code.spec;
  const top = (schema.categories?.length ?? 0) - 1;
  const intercepts =
    response === "ordinal" || response === "nominal" ? range(top).map((c) => `b${c + 1}`) : [intercept];
  return {
    ...schema,
    code,
    predictors: response === "nominal" ? top : 1,
    own: [...intercepts, ...Object.keys(parameters)],
    intercepts: intercepts.length,
  };
}

export function buildModel(
  outline: Outline,
  schema: Schema,
  { families, invariance = "strict", unseen = [] }: BuildOptions,
): Model {
  const { latents, mentions } = outline;
  const items = schema.items.map((item) => itemOf(item, families));
  const itemAt = new Map(items.map(({ name }, j) => [name, j]));
  const dummies = schema.covariates.flatMap(({ column, levels }): { column: string; level?: string; name: string }[] =>
    levels
      ? levels.slice(1).map((level) => ({ column, level, name: `${column}[${level}]` }))
      : [{ column, name: column }],
  );
  const groupCount = schema.group?.levels.length ?? 1;
  const level = ["configural", "metric", "scalar", "strict"].indexOf(invariance);
  const equalFrom = (least: number): Default => (level >= least ? "shared" : "separate");
  const drafts = new Map<string, Draft>();

  function draft(
    kind: ParameterKind,
    of: number,
    on: number,
    predictor: number,
    name: string,
    freed: Default,
    limits: ParameterRange = "real",
  ): Draft {
    const key = `${kind} ${of} ${on} ${predictor}`;
    const found = drafts.get(key) ?? { name, kind, of, on, predictor, range: limits, freed, mentions: [] };
    if (drafts.set(key, found).size * groupCount > LIMITS.entries)
      throw new ModelError(`the model has more than ${LIMITS.entries} parameters over all groups, which is the limit.`);
    return found;
  }
  const own = (j: number, position: number): Draft => {
    const { name, own: names, intercepts, code } = items[j];
    const kind = position < intercepts ? "intercept" : "own";
    return draft(
      kind,
      j,
      position,
      0,
      `${name}|${names[position]}`,
      equalFrom(kind === "own" ? 3 : 2),
      kind === "own" ? code.spec.parameters?.[names[position]] : "real",
    );
  };
  const moment = (f: number, g: number): Draft =>
    draft(
      f === g ? "variance" : "covariance",
      Math.max(f, g),
      Math.min(f, g),
      0,
      `${latents[Math.min(f, g)]}~~${latents[Math.max(f, g)]}`,
      "separate",
      f === g ? "positive" : "real",
    );
  const mean = (f: number): Draft => draft("mean", f, 0, 0, `${latents[f]}~1`, "separate");

  function predictorsOf({ name, index, span }: Reference): { c: number; name: string }[] {
    const { predictors, code } = items[itemAt.get(name) as number];
    const nominal = code.spec.response === "nominal";
    if (index === undefined) return range(predictors).map((c) => ({ c, name: nominal ? `${name}[${c + 1}]` : name }));
    if (!nominal)
      throw modelError(
        span,
        `only a nominal item has a predictor for each category. Add the line "nominal: ${printName(name)}", or leave out the brackets.`,
      );
    if (typeof index !== "number" || !range(predictors).includes(index - 1))
      throw modelError(
        span,
        `${quote(name)} has predictors for its categories 1 to ${predictors}, counted from 0 in order. Category 0 is the baseline.`,
      );
    return [{ c: index - 1, name: `${name}[${index}]` }];
  }

  function covariatesOf({ name, index, span }: Reference): number[] {
    const all = range(dummies.length).filter((x) => dummies[x].column === name);
    const picked = all.filter((x) => index === undefined || dummies[x].level === String(index));
    if (picked.length > 0) return picked;
    throw modelError(
      span,
      `${quote(name)} has no dummy for ${quote(index ?? "")}. ${suggest(
        String(index),
        all.flatMap((x) => dummies[x].level ?? []),
      )}`.trim(),
    );
  }

  function ownNamed({ operator, left, right, span }: Mention): Draft {
    const j = itemAt.get(left.name) as number;
    const item = items[j];
    const wanted = operator === "~~" ? "scale" : (right?.name ?? "b");
    const position = wanted === "b" && item.intercepts === 1 ? 0 : item.own.indexOf(wanted);
    if (position >= 0 && left.index === undefined && right?.index === undefined) return own(j, position);
    const why = item.categories ? ` with ${item.categories.length} categories in the data` : "";
    throw modelError(
      right?.span ?? span,
      `${quote(item.name)} is ${item.family}${why}, so its parameters are ${listOf(item.own)}. ${suggest(wanted.replace(/^t(?=\d)/, "b"), item.own)}`,
    );
  }

  function targetsOf(mention: Mention): Draft[] {
    const { operator, left, right } = mention;
    const [f, g] = [latents.indexOf(left.name), right ? latents.indexOf(right.name) : -1];
    for (const side of [f >= 0 && left, g >= 0 && operator !== "|" && right])
      if (side && side.index !== undefined)
        throw modelError(side.span, "a latent variable has no categories. Leave out the brackets.");
    if (f < 0) {
      if (operator !== "~" || !right) return [ownNamed(mention)];
      const j = itemAt.get(left.name) as number;
      return predictorsOf(left).flatMap(({ c, name }) =>
        covariatesOf(right).map((x) => draft("effect", j, x, c, `${name}~${dummies[x].name}`, equalFrom(2))),
      );
    }
    if (!right) return [mean(f)];
    if (operator === "~~") return [moment(f, g)];
    if (operator === "~")
      return g >= 0
        ? [draft("path", f, g, 0, `${left.name}~${right.name}`, "separate")]
        : covariatesOf(right).map((x) => draft("regression", f, x, 0, `${left.name}~${dummies[x].name}`, "separate"));
    if (g >= 0) return [draft("path", g, f, 0, `${left.name}=~${right.name}`, equalFrom(1))];
    return predictorsOf(right).map(({ c, name }) =>
      draft("loading", itemAt.get(right.name) as number, f, c, `${left.name}=~${name}`, equalFrom(1)),
    );
  }

  for (const mention of mentions) {
    const targets = targetsOf(mention);
    for (const [part, target] of targets.entries())
      target.mentions.push({ ...mention, part: targets.length > 1 ? part : undefined });
  }
  for (const [j, item] of items.entries()) for (const position of item.own.keys()) own(j, position);

  const stated = [...drafts.values()];
  const fixedIn = ({ mentions: said }: Draft, group: number): number | undefined =>
    said
      .flatMap(({ modifiers }) =>
        modifiers.map((modifier) => (modifier.kind === "byGroup" ? modifier.settings[group] : modifier)),
      )
      .find((modifier) => modifier?.kind === "fixed")?.value;
  const indicators = latents.map((_, f) =>
    stated.filter(
      ({ kind, on, name }) =>
        on === f && (kind === "loading" || (kind === "path" && name.startsWith(`${latents[f]}=~`))),
    ),
  );
  const regressed = latents.map((_, f) => stated.some(({ kind, of }) => kind === "path" && of === f));
  const vanishes = (f: number, group: number): boolean => fixedIn(moment(f, f), group) === 0;
  for (const f of latents.keys()) {
    const measured = indicators[f].some(({ kind }) => kind === "loading");
    moment(f, f).unstated = (group) =>
      (group > 0 && level >= 1) || indicators[f].some((loading) => fixedIn(loading, group)) ? undefined : 1;
    // Beside the means of its own indicators, a second-order factor's mean could not be told apart.
    mean(f).unstated = (group) => (group > 0 && level >= 2 && measured && !vanishes(f, group) ? undefined : 0);
    for (const g of range(f)) {
      const alone = [f, g].find((k) => outline.orthogonal.has(latents[k]));
      const covariance = moment(f, g);
      covariance.unstated = (group) =>
        alone !== undefined || [f, g].some((k) => regressed[k] || vanishes(k, group)) ? 0 : undefined;
      if (alone !== undefined && covariance.mentions.length > 0 && fixedIn(covariance, 0) !== 0)
        throw modelError(
          covariance.mentions[0].span,
          `${quote(latents[alone])} is declared orthogonal, so it cannot covary. Remove this term, or take it off the orthogonal line.`,
        );
    }
  }

  const order: ParameterKind[] = [
    "loading",
    "intercept",
    "effect",
    "path",
    "regression",
    "mean",
    "variance",
    "covariance",
  ];
  const rank = ({ kind }: Draft): number => order.indexOf(kind === "own" ? "intercept" : kind);
  const inOrder = [...drafts.values()].sort(
    (a, b) => rank(a) - rank(b) || (["loading", "path"].includes(a.kind) ? 0 : a.of - b.of || a.on - b.on),
  );
  const model = {
    latents,
    items,
    covariates: dummies.map(({ name }) => name),
    groupCount,
    schema,
    ...applyConstraints(inOrder, groupCount, unseen),
  };
  checkModel(model);
  return model;
}
