// Likelihood-ratio tests and information criteria for fits to the same data.
import { InputError, listOf, plural, quote, type Warning } from "../errors.ts";
import { restore } from "../fitted.ts";
import type { Item, Model } from "../model/model.ts";
import { checkKeys } from "../options.ts";
import type { Fit } from "../result.ts";
import { chiBar, type MixturePart, mixtureTail } from "./chi-square.ts";
import { nestingOf } from "./nesting.ts";

export interface CompareOptions {
  /** One for each fit. The default is "fit 1", "fit 2" and so on. */
  names?: string[];
}

export interface LikelihoodRatioTest {
  smaller: string;
  larger: string;
  statistic: number;
  df: number;
  /** Null where the models are plainly not nested. */
  p: number | null;
  /** The tested parameters that lie on a boundary under the smaller model. */
  boundary: string[];
  /** The chi-square laws that `p` mixes. A regular test has one. */
  mixture: MixturePart[];
}

export interface Comparison {
  nPeople: number;
  /** From the fewest free parameters to the most. */
  fits: ({ name: string } & Pick<Fit, "logLik" | "nFree" | "aic" | "bic" | "converged" | "identified">)[];
  /** Of each fit against the next. */
  tests: LikelihoodRatioTest[];
  warnings: Warning[];
}

interface Entry {
  name: string;
  fit: Fit;
  model: Model;
}

/** The settings of the quadrature methods. */
interface Integration {
  method: string;
  nodes?: number;
  terms?: number;
  centre?: string;
}

/** How far a likelihood-ratio statistic may fall below zero through the optimiser's tolerance alone. */
export const ROUNDING = 0.02;

function describeMethod({ method, nodes, terms, centre }: Integration): string {
  const settings = Object.entries({ nodes, terms, centre }).filter(([, value]) => (value ?? null) !== null);
  return settings.length ? `${method} (${settings.map((setting) => setting.join(" ")).join(", ")})` : method;
}

const isContinuous = ({ code }: Item): boolean => ["real", "positive", "unit"].includes(code.spec.response);

function checkComparable(a: Entry, b: Entry): void {
  const both = `${a.name} and ${b.name}`;
  const itemOf = ({ model }: Entry, name: string): Item | undefined => model.items.find((item) => item.name === name);
  const odd = [...a.model.items, ...b.model.items].find(({ name }) => !itemOf(a, name) || !itemOf(b, name));
  if (odd)
    throw new InputError(
      `${both} are fits to different data: only one has the item ${quote(odd.name)}. Keep it in both models, with a loading of 0 if need be.`,
    );
  if (a.fit.nPeople !== b.fit.nPeople)
    throw new InputError(
      `${both} are fits to different data, of ${a.fit.nPeople} and ${b.fit.nPeople} people. Fit both to the same rows; a missing covariate or group leaves a row out.`,
    );
  if (a.fit.data.fingerprint !== b.fit.data.fingerprint)
    throw new InputError(
      `${both} are fits to different data: the responses or weights differ. Fit both to one file, with the same --missing, --frequency and --weights.`,
    );
  const [first, second] = [describeMethod(a.fit), describeMethod(b.fit)];
  if (first !== second)
    throw new InputError(
      `${both} were fitted by different methods, ${first} and ${second}, whose log-likelihoods differ by their errors of approximation. Fit both by the same.`,
    );
  for (const item of a.model.items) {
    const other = itemOf(b, item.name) as Item;
    if (isContinuous(item) !== isContinuous(other))
      throw new InputError(
        `${quote(item.name)} is ${item.family} in ${a.name} and ${other.family} in ${b.name}. A probability and a density cannot be compared, even by AIC. Make it discrete in both or continuous in both, or compare the fits' SRMSR with assess.`,
      );
  }
}

function doubtsAbout(entries: Entry[]): Warning[] {
  const doubts: [code: string, applies: (fit: Fit) => boolean, message: string][] = [
    [
      "not-converged",
      (fit) => !fit.converged,
      "no convergence, so the log-likelihood is not at its maximum. Refit before relying on any comparison.",
    ],
    [
      "not-identified",
      (fit) => !fit.identified,
      "not identified, so the count of parameters is too high, and with it the degrees of freedom, AIC and BIC are wrong.",
    ],
    [
      "weighted",
      (fit) => fit.data.weights !== undefined,
      "sampling weights, under which likelihood-ratio tests, AIC and BIC do not hold. Use a Wald test (--wald), which has sandwich errors.",
    ],
    [
      "clustered",
      (fit) => fit.data.cluster !== undefined,
      "clusters, which likelihood-ratio tests, AIC and BIC ignore. Use a Wald test (--wald), which has cluster-robust errors.",
    ],
    [
      "priors",
      (fit) => fit.parameters.some(({ prior, free }) => prior && free),
      "priors, so the log-likelihood is at the posterior mode and not at its maximum. The tests and criteria are approximate.",
    ],
  ];
  return doubts.flatMap(([code, applies, message]) => {
    const names = entries.filter(({ fit }) => applies(fit)).map(({ name }) => name);
    return names.length ? [{ code, message: `${listOf(names)}: ${message}` }] : [];
  });
}

function testOf(smaller: Entry, larger: Entry, warnings: Warning[]): LikelihoodRatioTest {
  const df = larger.fit.nFree - smaller.fit.nFree;
  const gain = 2 * (larger.fit.logLik - smaller.fit.logLik);
  const statistic = gain > -ROUNDING ? Math.max(0, gain) : gain;
  const { boundary, irregular, ...nesting } = nestingOf(smaller.model, larger.model);
  const test = { smaller: smaller.name, larger: larger.name, statistic, df };
  const obstacle =
    nesting.obstacle ??
    (df === 0 ? "they have the same number of free parameters" : undefined) ??
    (statistic < 0 ? "the larger fits worse, unless it stopped at a local maximum" : undefined);
  if (obstacle) {
    const message = `${smaller.name} is not nested in ${larger.name}: ${obstacle}. There is no p-value; compare them by AIC or BIC.`;
    warnings.push({ code: "not-nested", message });
    return { ...test, p: null, boundary: [], mixture: [] };
  }
  const mixture = chiBar(df, Math.min(df, boundary.length));
  if (irregular.length > 0)
    warnings.push({
      code: "irregular-test",
      message: `${larger.name} adds ${listOf(irregular)} to ${smaller.name}. The statistic for an added factor with free loadings has no chi-square law, so the p-value is a rough guide. Prefer BIC.`,
    });
  if (boundary.length > 1)
    warnings.push({
      code: "several-boundaries",
      message: `${larger.name} tests ${listOf(boundary)} on their boundaries at once. The mixture takes their estimates to be uncorrelated; whatever their correlation, p is at most ${mixtureTail(statistic, chiBar(df, 1)).toPrecision(2)}.`,
    });
  return { ...test, p: mixtureTail(statistic, mixture), boundary, mixture };
}

/** Orders fits by size, and tests each against the next. Throws an `InputError` if their likelihoods cannot be compared. */
export async function compare(fits: readonly Fit[], options: CompareOptions = {}): Promise<Comparison> {
  checkKeys(options, ["names"]);
  if (!Array.isArray(fits) || fits.length < 2)
    throw new InputError("compare needs two fits or more. To test constraints within one fit, use --wald.");
  const { names = fits.map((_, i) => `fit ${i + 1}`) } = options;
  if (names.length !== fits.length)
    throw new InputError(`there are ${fits.length} fits but ${plural(names.length, "name")}. Give one for each.`);
  const entries: Entry[] = [];
  for (const [i, fit] of fits.entries()) entries.push({ name: names[i], fit, model: (await restore(fit)).model });
  for (const entry of entries.slice(1)) checkComparable(entries[0], entry);
  entries.sort((a, b) => a.fit.nFree - b.fit.nFree);
  const warnings = doubtsAbout(entries);
  return {
    nPeople: fits[0].nPeople,
    fits: entries.map(({ name, fit: { logLik, nFree, aic, bic, converged, identified } }) => ({
      name,
      logLik,
      nFree,
      aic,
      bic,
      converged,
      identified,
    })),
    tests: entries.slice(1).map((larger, i) => testOf(entries[i], larger, warnings)),
    warnings,
  };
}
