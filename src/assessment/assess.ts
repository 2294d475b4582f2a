// How well a fit reproduces the data.
import { range } from "../../generator/index.ts";
import { adjusted } from "../comparison/chi-square.ts";
import { type Data, toTable } from "../data/table.ts";
import { InputError, listOf, type Warning } from "../errors.ts";
import { type Fitted, observeAgain, populationOf, restore } from "../fitted.ts";
import { fingerprint } from "../model/fingerprint.ts";
import type { Item, Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { checkChoice, checkKeys } from "../options.ts";
import type { Fit } from "../result.ts";
import { type ResidualCorrelation, residualCorrelations } from "./correlations.ts";
import { ITEM_FIT_LIMITS, itemFit, type SumScoreTest } from "./item-fit.ts";
import { type LimitedInformation, limitedInformation, M2_LIMITS, type M2Limits } from "./m2.ts";
import { STATISTICS, type Statistic } from "./margins.ts";
import { peopleAt, type Stratum, strataOf } from "./strata.ts";

export interface AssessOptions {
  /** The default is M2 for binary and nominal items, and C2 for ordered ones with more categories. */
  statistic?: Statistic | "none";
}

export interface ItemAssessment {
  name: string;
  /** The root mean square of the item's residual correlations. */
  srmsr: number | null;
  /** S-X², with Holm's adjusted p-value, for a categorical item that has one. */
  sumScoreTest: (SumScoreTest & { adjustedP: number }) | null;
}

export interface Assessment {
  nPeople: number;
  /** The root mean square of the residual correlations, each weighted by its number of people. */
  srmsr: number | null;
  /** Empty without groups. */
  groups: { name: string; nPeople: number; srmsr: number | null }[];
  /** Over the categorical items. If there are some and it is null, a warning says why. */
  m2: LimitedInformation | null;
  items: ItemAssessment[];
  residuals: ResidualCorrelation[];
  warnings: Warning[];
}

function srmsrOf(pairs: ResidualCorrelation[]): number | null {
  const people = pairs.reduce((sum, { n }) => sum + n, 0);
  return people ? Math.sqrt(pairs.reduce((sum, { n, residual }) => sum + n * residual ** 2, 0) / people) : null;
}

/** The statistics to try, each when the one before has no degrees of freedom. */
function statisticsFor(items: Item[], wanted: AssessOptions["statistic"]): Statistic[] {
  if (wanted === "none" || items.length === 0) return [];
  if (wanted) return [wanted];
  const many = items.filter(({ categories = [] }) => categories.length > 2);
  return many.length === 0 || many.some(({ code }) => code.spec.response === "nominal") ? ["M2"] : ["C2", "M2"];
}

const categoricalItems = ({ items }: Model): number[] => range(items.length).filter((j) => items[j].categories);

/** A limited-information test, or why there is none. Undefined if none is wanted, or no item is categorical. */
export function overallTest(
  fitted: Fitted,
  observations: Observations,
  strata: Stratum[][],
  wanted: AssessOptions["statistic"],
  limits: M2Limits,
): LimitedInformation | Warning | undefined {
  const categorical = categoricalItems(fitted.model);
  const items = categorical.map((j) => fitted.model.items[j]);
  let outcome: LimitedInformation | Warning | undefined;
  for (const name of statisticsFor(items, wanted))
    if (!outcome || ("code" in outcome && outcome.code === "m2-no-df"))
      outcome = limitedInformation(fitted, observations, strata, categorical, name, limits);
  return outcome;
}

export interface ResidualFit extends Pick<Assessment, "nPeople" | "srmsr" | "groups" | "residuals"> {
  /** Of each group that has people. */
  strata: Stratum[][];
  /** The items for which the model implies no correlation. */
  leftOut: string[];
}

export function residualFit(fitted: Fitted, observations: Observations): ResidualFit {
  const { model } = fitted;
  const all = strataOf(observations);
  const strata = range(model.groupCount)
    .map((g) => all.filter(({ group }) => group === g))
    .filter(({ length }) => length > 0);
  const sizes = strata.map((each) =>
    each.flatMap(({ rows }) => rows).reduce((sum, r) => sum + peopleAt(observations, r), 0),
  );
  const correlations = strata.map((each) =>
    residualCorrelations(model, populationOf(fitted, each[0].group), observations, each),
  );
  const residuals = correlations.flatMap(({ pairs }) => pairs);
  return {
    nPeople: sizes.reduce((sum, size) => sum + size),
    srmsr: srmsrOf(residuals),
    groups: strata.flatMap(([{ group }], g) =>
      model.schema.group
        ? [{ name: model.schema.group.levels[group], nPeople: sizes[g], srmsr: srmsrOf(correlations[g].pairs) }]
        : [],
    ),
    residuals,
    strata,
    leftOut: [...new Set(correlations.flatMap((each) => each.leftOut))],
  };
}

/** Residual correlations, limited-information fit and item fit. Throws an `InputError` on bad input. */
export async function assess(fit: Fit, data: Data, options: AssessOptions = {}): Promise<Assessment> {
  checkKeys(options, ["statistic"]);
  checkChoice("--statistic", options.statistic, [...STATISTICS, "none"]);
  const fitted = await restore(fit);
  const { model } = fitted;
  const { observations, warnings } = observeAgain(fit, fitted, toTable(data));
  const warn = (code: string, message: string): void => void warnings.push({ code, message });
  if (fingerprint(model, observations) !== fit.data.fingerprint)
    warn(
      "other-data",
      "These are not the data that the model was fitted to. The residuals then include the estimates' own error, and item fit rejects too often.",
    );
  if (!fit.converged)
    warn("not-converged", "The fit did not converge, so misfit may be the estimates' and not the model's.");

  const { strata: groups, leftOut, residuals, ...overall } = residualFit(fitted, observations);
  if (leftOut.length > 0)
    warn(
      "no-correlation",
      `The SRMSR leaves out ${listOf(leftOut)}. No correlation is given for a nominal item on several latent variables, a response without a finite variance, or an item in a group that the fit never saw answer it.`,
    );

  const categorical = categoricalItems(model);
  if (categorical.length === 0 && (options.statistic ?? "none") !== "none")
    throw new InputError(
      `${options.statistic} needs categorical items, and this model has none. Leave out --statistic.`,
    );
  const outcome = overallTest(fitted, observations, groups, options.statistic, M2_LIMITS);
  if (outcome && "code" in outcome) warnings.push(outcome);
  const m2 = outcome && !("code" in outcome) ? outcome : null;

  const tests = itemFit(fitted, observations, groups, categorical);
  const testOf = (j: number): SumScoreTest | undefined => (tests === "too large" ? undefined : tests.get(j));
  const untested = categorical.filter((j) => !testOf(j)).map((j) => model.items[j].name);
  if (tests === "too large")
    warn(
      "item-fit-too-large",
      "S-X2 is not given: with so many items or distinct covariate values it would take too long. Go by each item's SRMSR.",
    );
  else if (untested.length > 0)
    warn(
      "no-item-fit",
      `S-X2 is not given for ${listOf(untested)}. It needs an item on at most ${ITEM_FIT_LIMITS.dimensions} latent variables, enough other categorical items on those alone to leave degrees of freedom, and ${ITEM_FIT_LIMITS.fewestPeople} people who answered them all.`,
    );
  if (m2 || untested.length < categorical.length) {
    if (fit.data.cluster !== undefined)
      warn("clustered", "The tests take people to be independent. With clusters, their p-values are too small.");
    if (fit.data.weights !== undefined)
      warn(
        "weighted",
        "The tests allow for unequal weights, but take them to be unrelated to the responses. Their p-values are approximate.",
      );
  }
  const adjustedPs = adjusted(
    model.items.map((_, j) => testOf(j)?.p ?? null),
    "holm",
  );
  const byItem = new Map(model.items.map(({ name }): [string, ResidualCorrelation[]] => [name, []]));
  for (const pair of residuals) for (const name of pair.items) byItem.get(name)?.push(pair);
  return {
    ...overall,
    m2,
    items: [...byItem].map(([name, pairs], j) => {
      const test = testOf(j);
      return {
        name,
        srmsr: srmsrOf(pairs),
        sumScoreTest: test ? { ...test, adjustedP: adjustedPs[j] as number } : null,
      };
    }),
    residuals,
    warnings,
  };
}
