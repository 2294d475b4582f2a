// Starting values for a family whose spec gives none: the fit of one item's own parameters, with no latent variable.
import { Matrix, solve } from "ml-matrix";
import { range } from "../../generator/index.ts";
import type { ItemSummary, StartingValues } from "../../specs/family.ts";
import { cumulativeStart, LOGISTIC_SCALE } from "../../specs/starts.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import type { Item } from "../model/model.ts";
import type { Observations, Responses } from "../model/observations.ts";
import { tally } from "./moments.ts";

const MOST_VALUES = 200;

export function marginalStart(
  item: Item,
  responses: Responses,
  observations: Observations,
  summary: ItemSummary,
): StartingValues {
  const { response, parameters = {} } = item.code.spec;
  if (response === "ordinal" || response === "nominal") return cumulativeStart(summary, LOGISTIC_SCALE);
  const counts = tally(responses, observations);
  const seen = range(counts.length).filter((code) => counts[code] > 0);
  const codes = seen.filter((_, i) => i % Math.ceil(seen.length / MOST_VALUES) === 0);
  const total = codes.reduce((sum, code) => sum + counts[code], 0);
  const ranges = ["real", ...Object.values(parameters)];
  const density = new SingleItem(item.code, item.categories?.length);
  const natural = (x: number[]): number[] =>
    x.map((value, k) =>
      ranges[k] === "positive" ? Math.exp(value) : ranges[k] === "unit" ? 1 / (1 + Math.exp(-value)) : value,
    );

  /** The mean log density, with a weak pull that keeps a parameter that one item cannot show off its bounds. */
  function evaluate(x: number[]): { x: number[]; value: number; gradient: number[]; information: Matrix } {
    const values = natural(x);
    const pull = x.map((_, k) => (ranges[k] === "unit" ? 0.01 : ranges[k] === "positive" ? 0.001 : 0));
    const found = {
      x,
      value: -x.reduce((sum, value, k) => sum + (pull[k] * value ** 2) / 2, 0),
      gradient: x.map((value, k) => -pull[k] * value),
      information: Matrix.diag(pull),
    };
    density.setParameters(values);
    for (const code of codes) {
      const out = density.setResponse(responses.y[code], responses.trials?.[code]).run("score");
      const score = x.map(() => 0);
      for (let at = 2; at < 2 + 2 * density.form.crosses; at += 2)
        score[out[at] - density.form.parameters] -= out[at + 1];
      for (const k of x.keys())
        score[k] *= ranges[k] === "positive" ? values[k] : ranges[k] === "unit" ? values[k] * (1 - values[k]) : 1;
      const share = counts[code] / total;
      found.value -= share * out[0];
      for (const i of x.keys()) {
        found.gradient[i] += share * score[i];
        for (const j of x.keys())
          found.information.set(i, j, found.information.get(i, j) + share * score[i] * score[j]);
      }
    }
    return Number.isFinite(found.value + found.information.sum())
      ? found
      : { ...found, value: Number.NEGATIVE_INFINITY };
  }

  // The link is unknown, so the usual ones each offer an intercept, and the data's spread offers the scales.
  const { mean, variance, communality } = summary;
  const intercepts = [
    0,
    mean,
    Math.log(mean),
    -Math.log(mean),
    1 / mean,
    Math.sqrt(mean),
    Math.log(mean / (1 - mean)),
  ].filter(Number.isFinite);
  const candidates = intercepts.flatMap((b) =>
    [0, 1, 0.5, -1].map((power) =>
      ranges.map((limits, k) =>
        k === 0 ? b : limits === "positive" ? power * Math.log(variance) : limits === "unit" ? -1.5 : 0.1,
      ),
    ),
  );
  let best = candidates.map(evaluate).reduce((a, b) => (b.value > a.value ? b : a));
  for (let round = 0, damping = 0.01; round < 60 && damping < 1e6 && Number.isFinite(best.value); round++) {
    const damped = best.information
      .clone()
      .add(Matrix.diag(best.information.diag().map((entry) => damping * entry + 1e-300)));
    const step = solve(damped, Matrix.columnVector(best.gradient), true).getColumn(0);
    const next = evaluate(best.x.map((value, k) => value + step[k]));
    const gain = next.value - best.value;
    damping *= gain > 0 ? 0.3 : 5;
    if (gain > 0) best = next;
    if (Math.abs(gain) < 1e-6) break;
  }
  const [intercept, ...others] = natural(best.x);
  const spread = Math.sqrt(communality / best.information.get(0, 0));
  return {
    spread: response === "real" || response === "positive" ? spread || 1 : Math.min(spread || 1, 1.5),
    intercepts: [intercept],
    parameters: Object.fromEntries(Object.keys(parameters).map((name, k) => [name, others[k]])),
  };
}
