// What went wrong in a fit, in the model's own names, and what to do about it.
import { listOf, plural, quote, type Warning } from "../errors.ts";
import { valuesAt } from "../estimation/parameterisation.ts";
import type { Solution } from "../estimation/solve.ts";
import type { Slopes } from "../estimation/tape.ts";
import {
  estimateOf,
  freeNames,
  groupName,
  hasCategories,
  isZero,
  type Model,
  membersOf,
  type Parameter,
} from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { printName } from "../model/tokens.ts";
import type { Curvature } from "./curvature.ts";

/** On a logit or log scale, a loading this large makes the response all but a step function. */
const LARGE_LOADING = 10;
/** A loading within this many standard errors of zero has been driven there, and is not merely small. */
const VANISHED_LOADING = 0.01;

/** The free loadings that exceed `limit` on a standardised latent variable, where the predictor has no units. */
export function largeLoadings(model: Model, estimates: Float64Array, limit: number): Parameter[] {
  const variances: Parameter[] = [];
  for (const parameter of model.parameters)
    if (parameter.kind === "variance") variances[parameter.of * model.groupCount + parameter.group] = parameter;
  return model.parameters.filter((parameter) => {
    if (
      parameter.kind !== "loading" ||
      model.items[parameter.of].code.spec.response === "real" ||
      model.items[parameter.of].code.spec.response === "positive"
    )
      return false;
    const variance = variances[parameter.on * model.groupCount + parameter.group];
    return (
      (parameter.free >= 0 || variance.free >= 0) &&
      Math.abs(estimateOf(parameter, estimates)) * Math.sqrt(estimateOf(variance, estimates)) >
        limit * (parameter.predictor + 1)
    );
  });
}

export function duplicatedItems({ items }: Model, correlations: Float64Array[]): Warning[] {
  const pairs = items.flatMap((item, i) =>
    items
      .slice(0, i)
      .flatMap((other, j) =>
        item.categories && other.categories && Math.abs(correlations[i][j]) >= 0.98
          ? [`${other.name} with ${item.name}`]
          : [],
      ),
  );
  const message = `These items have all but the same responses, so their loadings may have no finite estimate: ${listOf(pairs)}. Keep one of each pair.`;
  return pairs.length ? [{ code: "duplicated-items", message }] : [];
}

/** The categories of an item that nobody in one group chose. */
function emptyCategories(
  model: Model,
  { responses, group, usable }: Observations,
  item: number,
  of: number,
): (string | number)[] {
  const { codes, y } = responses[item];
  const seen = new Set<number>();
  for (let r = 0; r < codes.length; r++) if (usable[r] && group[r] === of) seen.add(y[codes[r]]);
  return (model.items[item].categories ?? []).filter((_, c) => !seen.has(c));
}

function boundWarning(model: Model, parameter: Parameter, name: string, working: number, value: number): Warning {
  const { kind, of, on, range } = parameter;
  const [latent, other] = [of, on].map((f) => model.latents[f]);
  const rest = "It has no standard error, and the other errors treat it as fixed.";
  if (kind === "covariance") {
    const cause =
      on === 0
        ? `${other} and ${latent} correlate at ${working > 0 ? "one" : "minus one"}`
        : `${latent} is a linear combination of ${listOf(model.latents.slice(0, on + 1))}, with a correlation at one`;
    return {
      code: "correlation-at-one",
      message: `${name} is at its bound: ${cause}. ${rest} The data do not separate these latent variables, so consider merging them.`,
    };
  }
  if (kind === "variance")
    return {
      code: "variance-at-zero",
      message: `The variance ${name} is at zero. ${rest} Fix it with ${printName(latent)} ~~ 0*${printName(latent)}, or remove ${latent}.`,
    };
  if (kind === "own" && range === "positive" && value < 1 && model.items[of].own[on] === "scale") {
    const advice =
      model.items[of].code.spec.response === "count"
        ? "The counts are not overdispersed, so poisson would do."
        : "The latent variables explain this item wholly (a Heywood case): look for too few items a factor, or a near copy of it.";
    return { code: "variance-at-zero", message: `${name} is at zero. ${rest} ${advice}` };
  }
  const bound = working > 0 ? (range === "unit" ? "one" : "infinity") : range === "real" ? "its lower bound" : "zero";
  return {
    code: "at-bound",
    message: `${name} has run to ${bound}. ${rest} Fix it, give it a prior, or choose a simpler family.`,
  };
}

/** Latent variables whose loadings are all zero. The likelihood curves there, so nothing else shows the fault. */
function emptyFactors(model: Model, estimates: Float64Array, { inverse }: Curvature): Warning[] {
  const effects = model.latents.map((): Parameter[] => []);
  for (const parameter of model.parameters)
    if ((parameter.kind === "loading" || parameter.kind === "path") && !isZero(parameter))
      effects[parameter.on].push(parameter);
  const vanished = ({ free }: Parameter): boolean =>
    free >= 0 && Math.abs(estimates[free]) < VANISHED_LOADING * Math.sqrt(inverse.get(free, free));
  return model.latents
    .filter((_, f) => effects[f].length > 0 && effects[f].every(vanished))
    .map((latent) => ({
      code: "empty-factor",
      message: `Every loading on ${latent} is at zero, so the fit is that of a model without it, and the errors of those loadings mean nothing. Remove it, or ask for fewer factors. With few items the approximation can be the cause, which --check measures.`,
    }));
}

function identificationAdvice(model: Model, involved: Parameter[], observations: Observations): string {
  const advice: string[] = [];
  const has = (kind: Parameter["kind"], f: number): Parameter | undefined =>
    involved.find((parameter) => parameter.kind === kind && parameter.of === f);
  for (const [f, latent] of model.latents.entries()) {
    const name = printName(latent);
    const indicators = model.parameters.filter(
      (parameter) =>
        (parameter.kind === "loading" || parameter.kind === "path") &&
        parameter.on === f &&
        parameter.group === 0 &&
        !isZero(parameter),
    );
    const loose = indicators.filter((indicator) => involved.includes(indicator));
    if (has("variance", f) && loose.length === indicators.length)
      advice.push(`${latent} has no scale: fix its variance (${name} ~~ 1*${name}) or one of its loadings.`);
    else if (indicators.length < 3 && (loose.length > 0 || has("variance", f)))
      advice.push(
        `${latent} has only ${plural(indicators.length, "indicator")}: add another, ${indicators.length === 2 ? "or tie the two loadings with one label" : "or fix its loading and its error"}.`,
      );
    if (has("mean", f))
      advice.push(
        `${latent} has no origin: fix its mean (${name} ~ 0*1), or keep an intercept of its items fixed or equal across groups.`,
      );
  }
  const slopes = involved.filter(({ kind }) => kind === "regression" || kind === "effect");
  if (slopes.length > 0)
    advice.push("Remove a covariate that the others determine, or a direct effect where every item has one.");
  for (const x of new Set(slopes.map(({ on }) => on))) {
    const values = observations.covariates[x].filter((_, r) => observations.usable[r]);
    const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    if (Math.abs(low) > 10 * (high - low)) advice.push(`Centre ${model.covariates[x]}, which lies far from zero.`);
  }
  return advice.length
    ? advice.slice(0, 4).join(" ")
    : "Look for factors that can be rotated into each other, or more parameters than the items' margins and correlations can carry.";
}

export interface Diagnosis {
  warnings: Warning[];
  converged: boolean;
  identified: boolean;
  /** The free parameters whose standard error would mean nothing. */
  withoutError: Set<number>;
}

export function diagnose(model: Model, observations: Observations, solution: Solution, slopes: Slopes[]): Diagnosis {
  const { at, held, bounded, curvature, converged, ended, iterations } = solution;
  const estimates = valuesAt(at.point.tape, at.point.natural);
  const names = freeNames(model);
  const members = membersOf(model);
  const warnings: Warning[] = [];
  const loose = names.flatMap((_, free) =>
    held.includes(free) || curvature?.determines(slopes[at.point.natural[free]]) === false ? [free] : [],
  );
  const withoutError = new Set(loose);

  const unexplained = loose.filter((free) => {
    const [{ kind, of, group }] = members[free];
    const alone = members[free].every((member) => member.group === group);
    const empty =
      kind === "intercept" && alone && hasCategories(model.items[of].code.spec)
        ? emptyCategories(model, observations, of, group)
        : [];
    if (empty.length > 0)
      warnings.push({
        code: "empty-category",
        message: `Nobody in group ${quote(groupName(model, group) ?? "")} chose ${listOf(empty.map(quote))} on ${model.items[of].name}, so ${names[free]} has no finite estimate or standard error. Tie it across groups, or merge the category with its neighbour.`,
      });
    else if (bounded.includes(free))
      warnings.push(boundWarning(model, members[free][0], names[free], at.point.working[free], estimates[free]));
    // Beside a variance at zero or a correlation at one, further correlations lose their meaning.
    return empty.length === 0 && !bounded.includes(free) && !(kind === "covariance" && bounded.length > 0);
  });

  const large = largeLoadings(model, estimates, LARGE_LOADING);
  const runaway = large.length > 0 && (!converged || large.some(({ free }) => loose.includes(free)));
  if (large.length > 0) {
    const listed = listOf([
      ...new Set(large.map((loading) => `${loading.name} (${estimateOf(loading, estimates).toPrecision(3)})`)),
    ]);
    const remedy = "Look for an item that copies another, or give the loading a prior, as in prior(normal(1, 2))*item.";
    warnings.push(
      runaway
        ? {
            code: "runaway-loading",
            message: `These loadings run away, and have no finite estimate: ${listed}. ${remedy} With few items a factor the approximation can be the cause, which --method auto mends.`,
          }
        : {
            code: "large-loading",
            message: `These loadings exceed ${LARGE_LOADING} when multiplied by their latent variable's standard deviation, where the approximation is poor: ${listed}. ${remedy} --check measures the approximation.`,
          },
    );
  }
  if (unexplained.length > 0 && !runaway) {
    const lacking = (curvature?.flatCount ?? 0) + unexplained.filter((free) => held.includes(free)).length;
    const advice = identificationAdvice(
      model,
      unexplained.flatMap((free) => members[free]),
      observations,
    );
    warnings.push({
      code: "not-identified",
      message: `The model is not identified: the data cannot determine ${listOf(
        unexplained.map((free) => names[free]),
        20,
      )}. It needs ${plural(lacking, "more constraint")}. ${advice}`,
    });
  }
  if (converged && curvature) warnings.push(...emptyFactors(model, estimates, curvature));
  if (!converged && !runaway) {
    const steepest = names
      .map((name, free) => ({ name, slope: Math.abs(at.gradient[free]) * solution.units[free] }))
      .sort((a, b) => b.slope - a.slope);
    const concerned = curvature?.rising.length
      ? curvature.rising.map((free) => names[free])
      : steepest.slice(0, 3).map(({ name }) => name);
    const cause =
      ended === "limit"
        ? "it reached the limit, which --max-iterations raises"
        : curvature?.ascent
          ? "it stopped at a point that is not a maximum"
          : "no step improves the approximate likelihood";
    warnings.push({
      code: "not-converged",
      message: `The fit did not converge in ${plural(iterations, "iteration")}: ${cause}. The parameters most concerned are ${listOf(concerned)}. These are not estimates to report. Where the approximation is the cause, --method auto mends it; otherwise simplify the model.`,
    });
  }
  return {
    warnings,
    converged: converged && !runaway,
    identified: unexplained.length === 0 || runaway,
    withoutError: converged && !runaway ? withoutError : new Set(names.keys()),
  };
}
