// Starting values for the free parameters, from the data's margins and correlations.
import { Matrix, solve } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { isZero, loadingPatterns, type Model, membersOf, type Parameter } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import { factorStart, makeDefinite } from "./factor-start.ts";
import { placeMeans } from "./location-start.ts";
import { marginalStart } from "./marginal-start.ts";
import { itemMoments } from "./moments.ts";

const SECOND_ORDER_LOADING = 0.7;

export interface Start {
  values: Float64Array;
  /** Each item's correlations with the others. */
  correlations: Float64Array[];
}

export function startingValues(model: Model, observations: Observations): Start {
  const q = model.latents.length;
  const reference = model.parameters.filter(({ group }) => group === 0);
  const paths = reference.filter((parameter) => parameter.kind === "path" && !isZero(parameter));
  const moments = reference.filter(({ kind }) => kind === "variance" || kind === "covariance");
  const moment = (f: number, g: number): Parameter => moments.find(({ of, on }) => of === f && on === g) as Parameter;
  const onPath = range(q).map((f) => paths.some(({ of, on }) => of === f || on === f));
  const { margins, correlations: observed } = itemMoments(model, observations);
  const patterns = loadingPatterns(model);
  const { loadings, correlations, communalities } = factorStart(
    observed,
    patterns,
    q,
    (f, g) => !isZero(moment(f, g)) || (onPath[f] && onPath[g]),
  );

  for (const g of range(q).filter((f) => !patterns.some((pattern) => pattern.includes(f)))) {
    const children = paths.filter(({ on }) => on === g).map(({ of }) => of);
    for (const f of children)
      correlations[f][g] = correlations[g][f] = SECOND_ORDER_LOADING * (correlations[f][children[0]] < 0 ? -1 : 1);
  }
  makeDefinite(correlations);
  const regressions = range(q).map((f) => {
    const parents = paths.filter(({ of }) => of === f).map(({ on }) => on);
    if (parents.length === 0) return { slopes: new Map<number, number>(), unexplained: 1 };
    const slopes = solve(
      new Matrix(correlations).selection(parents, parents),
      Matrix.columnVector(parents.map((g) => correlations[f][g])),
    ).getColumn(0);
    return {
      slopes: new Map(parents.map((g, k) => [g, slopes[k]])),
      unexplained: 1 - slopes.reduce((sum, slope, k) => sum + slope * correlations[f][parents[k]], 0),
    };
  });

  const items = model.items.map((item, j) => {
    const summary = { ...margins[j], communality: communalities[j] };
    return item.code.spec.start?.(summary) ?? marginalStart(item, observations.responses[j], observations, summary);
  });
  /** A loading on a standardised latent variable. */
  const slope = ({ of, on, predictor }: Parameter): number =>
    (loadings[of][on] / Math.sqrt(communalities[of])) * items[of].spread * (predictor + 1);

  // A fixed loading gives a latent variable its scale and its sign. Failing that, its fixed variance gives the scale.
  const markers = reference.filter(
    (parameter) => (parameter.kind === "loading" || parameter.kind === "path") && parameter.free < 0 && parameter.value,
  );
  const scales = range(q).map((f) => {
    const { free, value } = moment(f, f);
    const ratios = markers
      .filter(({ kind, on }) => kind === "loading" && on === f)
      .map((marker) => slope(marker) / marker.value);
    const sign = ratios.reduce((sum, ratio) => sum + ratio, 0) < 0 ? -1 : 1;
    if (free < 0 && value > 0) return sign * Math.sqrt(value / regressions[f].unexplained);
    return (sign * ratios.reduce((sum, ratio) => sum + Math.abs(ratio), 0)) / ratios.length;
  });
  for (const { kind, of, on, value } of markers)
    if (kind === "path" && !scales[on]) scales[on] = (correlations[of][on] * (scales[of] || 1)) / value;
  const scale = (f: number): number => scales[f] || 1;
  const meanOffsets = observations.offsets.map((column) => column && meanOfKnown(column));

  function guess(parameter: Parameter): number {
    const { kind, of, on } = parameter;
    switch (kind) {
      case "loading":
        return slope(parameter) / scale(on);
      case "intercept":
        return items[of].intercepts[on] - (meanOffsets[of] ?? 0);
      case "own":
        return items[of].parameters?.[model.items[of].own[on]] ?? (parameter.range === "unit" ? 0.2 : 1);
      case "path":
        return ((regressions[of].slopes.get(on) ?? 0) * scale(of)) / scale(on);
      case "variance":
        return scale(of) ** 2 * regressions[of].unexplained;
      case "covariance":
        return regressions[of].slopes.size + regressions[on].slopes.size > 0
          ? 0
          : correlations[of][on] * scale(of) * scale(on);
      default:
        return 0;
    }
  }

  const values = Float64Array.from(membersOf(model), (members) => {
    const stated = members.find(({ start }) => start !== undefined)?.start;
    const guesses = members.map(guess);
    const mean = guesses.reduce((sum, value) => sum + value) / members.length;
    if (stated !== undefined || members[0].kind !== "loading") return stated ?? mean;
    // Tied loadings of items in different units: the smallest is safe for all.
    const smallest = Math.min(...guesses.map(Math.abs));
    const size = Math.min(Math.abs(mean), 3 * smallest + 0.1 * Math.abs(mean));
    return (mean < 0 && !members.some(({ prior }) => prior?.distribution === "lognormal") ? -1 : 1) * (size || 0.1);
  });
  placeMeans(model, values, guess, (j) =>
    model.items[j].code.spec.response === "real" ? Math.sqrt(margins[j].variance) : 1,
  );
  for (const { free, start } of model.parameters) if (free >= 0 && start !== undefined) values[free] = start;
  return { values, correlations: observed };
}

function meanOfKnown(values: Float64Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}
