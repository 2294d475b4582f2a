// Differential item functioning: each item is tested across groups, on a scale that the anchor items fix.
import { range } from "../../generator/index.ts";
import { type Data, toTable } from "../data/table.ts";
import { InputError, listOf, quote, suggest, type Warning } from "../errors.ts";
import { type FitOptions, fit } from "../fit.ts";
import { observeAgain, restore } from "../fitted.ts";
import type { Model, Parameter } from "../model/model.ts";
import { checkChoice } from "../options.ts";
import type { Fit } from "../result.ts";
import { adjusted, CORRECTIONS, type Correction, chiSquareTail } from "./chi-square.ts";
import { ROUNDING } from "./compare.ts";
import { type DifEffect, difEffects } from "./dif-effect.ts";
import { refitter, scalesOf, sharedParameters } from "./dif-models.ts";
import { combined, formOf } from "./linear-constraints.ts";
import { testConstraints } from "./wald.ts";

const TESTED = {
  both: ["loading", "intercept"],
  intercepts: ["intercept"],
  all: ["loading", "intercept", "own"],
} satisfies Record<string, Parameter["kind"][]>;

export interface DifOptions extends FitOptions {
  group: string;
  /** Items known to work alike in all groups. Without them, they are found by purification. */
  anchors?: string[];
  /** What may differ: `both` loadings and intercepts (the default), `intercepts` alone, or `all` with scales too. */
  parameters?: keyof typeof TESTED;
  /** The default is `holm`. */
  correction?: Correction;
  /** The level for the adjusted p-values. The default is 0.05. */
  alpha?: number;
}

export interface DifItem {
  name: string;
  anchor: boolean;
  /** Null for an item that was not tested. */
  statistic: number | null;
  df: number | null;
  p: number | null;
  adjustedP: number | null;
  flagged: boolean;
  effects: DifEffect[];
}

export interface Dif {
  /** Wald tests with sandwich errors serve for weights and clusters. */
  test: "likelihood-ratio" | "wald";
  parameters: keyof typeof TESTED;
  correction: Correction;
  alpha: number;
  groups: Fit["groups"];
  anchors: string[];
  /** Of purification. It is 0 when the anchors are given. */
  rounds: number;
  /** Whether every fit behind the final tests converged and was identified. */
  converged: boolean;
  items: DifItem[];
  warnings: Warning[];
}

interface ItemTest {
  statistic: number;
  df: number;
  p: number;
  /** The fit with the item free. */
  free: Fit;
}

const MOST_ROUNDS = 10;

const isSound = ({ converged, identified }: Fit): boolean => converged && identified;

function likelihoodRatio(free: Fit, tied: Fit): ItemTest | undefined {
  const [gain, df] = [2 * (free.logLik - tied.logLik), free.nFree - tied.nFree];
  if (!isSound(free) || !isSound(tied) || df < 1 || gain < -ROUNDING) return undefined;
  return { statistic: Math.max(0, gain), df, p: chiSquareTail(gain, df), free };
}

function waldOfEquality(free: Fit, shared: Parameter[]): ItemTest | undefined {
  const constraints = shared.flatMap(({ name }) => {
    const [first, ...others] = free.parameters.filter((parameter) => parameter.name === name).map(formOf);
    return others.map((other) => ({ ...combined(other, -1, first), text: name }));
  });
  try {
    const { statistic, df, p } = testConstraints(free, constraints);
    return isSound(free) ? { statistic, df, p, free } : undefined;
  } catch (error) {
    // An item without errors goes untested, and the result says so.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function checkOptions({ group, anchors, parameters, correction, alpha, invariance }: DifOptions): void {
  if (group === undefined) throw new InputError("dif needs groups. Name their column with --group.");
  checkChoice("--parameters", parameters, Object.keys(TESTED));
  checkChoice("--correction", correction, CORRECTIONS);
  if (alpha !== undefined && !(alpha > 0 && alpha < 1)) throw new InputError("--alpha must lie between 0 and 1.");
  if (anchors !== undefined && !(Array.isArray(anchors) && anchors.length > 0))
    throw new InputError("--anchors must list at least one item. Leave it out to have the anchors found.");
  if (invariance === "configural" || invariance === "metric")
    throw new InputError(
      `dif starts from items whose loadings and intercepts the groups share, so it cannot go with --invariance ${invariance}. Use scalar or strict.`,
    );
}

function anchorsNamed(model: Model, names: string[]): number[] {
  const known = model.items.map(({ name }) => name);
  const stranger = names.find((name) => !known.includes(name));
  if (stranger !== undefined)
    throw new InputError(
      `the anchor ${quote(stranger)} is not an item of the model. ${suggest(String(stranger), known)}`,
    );
  const anchors = names.map((name) => known.indexOf(name));
  const adrift = scalesOf(model).find(({ items }) => !items.some((j) => anchors.includes(j)));
  if (adrift)
    throw new InputError(
      `no anchor loads on ${quote(adrift.latent)}, so the groups have no common scale for it. Add one of ${listOf(adrift.items.map((j) => known[j]))}.`,
    );
  return anchors;
}

/** The flagged items, strongest first, as far as they leave each scale half of its items and at least two. */
function itemsToFree(model: Model, tests: (ItemTest | undefined)[], flagged: number[]): number[] {
  const scales = scalesOf(model);
  const byEvidence = (a: ItemTest, b: ItemTest): number => a.p - b.p || b.statistic - a.statistic;
  const freed: number[] = [];
  for (const j of flagged.toSorted((a, b) => byEvidence(tests[a] as ItemTest, tests[b] as ItemTest))) {
    const leavesEnough = ({ items }: { items: number[] }): boolean =>
      !items.includes(j) || items.filter((k) => k !== j && !freed.includes(k)).length >= Math.max(2, items.length / 2);
    if (scales.every(leavesEnough)) freed.push(j);
  }
  return freed.sort((a, b) => a - b);
}

/** Tests each item for differences between groups. Other options go to `fit`. Throws an `InputError` on bad input. */
export async function dif(data: Data, options: DifOptions): Promise<Dif> {
  checkOptions(options ?? {});
  const { anchors, parameters = "both", correction = "holm", alpha = 0.05, ...rest } = options;
  const robust = rest.weights !== undefined || rest.cluster !== undefined || rest.se === "sandwich";
  if (robust && (rest.se ?? "sandwich") !== "sandwich")
    throw new InputError("with weights or clusters, dif needs sandwich errors. Leave out --se.");
  const table = toTable(data);
  const settings: FitOptions = { ...rest, se: robust ? "sandwich" : (rest.se ?? "none") };
  const whole = await fit(table, settings);
  const fitted = await restore(whole);
  const { model } = fitted;
  if (model.groupCount < 2)
    throw new InputError(`dif needs two groups or more, but everyone has the same ${rest.group}.`);
  const shared = sharedParameters(model, TESTED[parameters], whole.definition.unseen);
  const given = anchors && anchorsNamed(model, anchors);
  const all = range(model.items.length);
  const candidates = all.filter((j) => shared[j].length > 0 && !given?.includes(j));
  if (candidates.length === 0)
    throw new InputError("no item is left to test: each is an anchor, or has no free parameter that the groups share.");

  const refit = refitter(table, settings, whole, model, shared);
  const tests: (ItemTest | undefined)[] = all.map(() => undefined);
  const tried = new Set<string>();
  let [freed, next] = [[] as number[], given ? candidates : []];
  let [base, adjustedPs, flagged] = [whole, [] as (number | null)[], [] as number[]];
  while (!tried.has(String(next)) && tried.size < MOST_ROUNDS) {
    freed = next;
    tried.add(String(freed));
    base = await refit(freed, base);
    for (const j of candidates) {
      const others = freed.filter((k) => k !== j);
      const free = await refit([...others, j], base);
      tests[j] = robust ? waldOfEquality(free, shared[j]) : likelihoodRatio(free, await refit(others, base));
    }
    adjustedPs = adjusted(
      tests.map((test) => test?.p ?? null),
      correction,
    );
    flagged = all.filter((j) => (adjustedPs[j] ?? 1) < alpha);
    if (!given) next = itemsToFree(model, tests, flagged);
  }

  const { observations } = observeAgain(whole, fitted, table);
  const isAnchor = (j: number): boolean => (given ? given.includes(j) : shared[j].length > 0 && !freed.includes(j));
  const items: DifItem[] = [];
  for (const [j, { name }] of model.items.entries()) {
    const { statistic = null, df = null, p = null, free } = tests[j] ?? {};
    const effects = free ? difEffects(await restore(free), observations, j) : [];
    items.push({
      name,
      anchor: isAnchor(j),
      statistic,
      df,
      p,
      adjustedP: adjustedPs[j],
      flagged: flagged.includes(j),
      effects,
    });
  }

  const failed = candidates.filter((j) => !tests[j]);
  const sparse = candidates.filter((j) =>
    tests[j]?.free.warnings.some(
      ({ code, message }) => code === "empty-category" && message.includes(` on ${items[j].name}, so`),
    ),
  );
  const notes: [code: string, items: number[], message: string][] = [
    [
      "dif-not-testable",
      all.filter((j) => !shared[j].length && !isAnchor(j)),
      "not tested, since the model fixes, labels or already frees the parameters, or only one group answered.",
    ],
    [
      "dif-not-converged",
      failed,
      "not tested, since a fit with the item free did not converge, was not identified or had no errors. Try --parameters intercepts, or another --method.",
    ],
    [
      "dif-empty-category",
      sparse,
      "a group never chose some category, so the test is approximate. Consider merging categories.",
    ],
    [
      "dif-impure-anchors",
      flagged.filter(isAnchor),
      "flagged, but kept among the anchors so that the groups have a common scale. All the tests are then in doubt; choose --anchors on other grounds.",
    ],
    [
      "dif-not-settled",
      all.filter((j) => freed.includes(j) !== next.includes(j)),
      "still moving in and out of the anchors when purification stopped. Consider giving --anchors.",
    ],
  ];
  const warnings = notes.flatMap(([code, which, message]) =>
    which.length ? [{ code, message: `${listOf(which.map((j) => items[j].name))}: ${message}` }] : [],
  );
  if (whole.parameters.some(({ prior, free }) => prior && free))
    warnings.push({ code: "priors", message: "The model has priors, so the tests are approximate." });
  return {
    test: robust ? "wald" : "likelihood-ratio",
    parameters,
    correction,
    alpha,
    groups: whole.groups,
    anchors: all.filter(isAnchor).map((j) => items[j].name),
    rounds: given ? 0 : tried.size,
    converged: failed.length === 0,
    items,
    warnings: [...warnings, ...whole.warnings],
  };
}
