// One harness for every built-in family, so that a new one needs no test of its own.
import { describe, expect, test } from "vitest";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { SingleItem } from "../../src/likelihood/single-item.ts";
import { hasThresholds, parametersFor, TRIALS } from "../../src/verify/responses.ts";
import { logistic, range } from "../support/simulate.ts";

/** Responses with their weights: every value of a discrete one, or the trapezium rule after a change of variable. */
function support(response: string, categories: number): [y: number, weight: number][] {
  const count = { ordinal: categories, nominal: categories, binary: 2, successes: TRIALS + 1, count: 2000 }[response];
  if (count) return range(count).map((y) => [y, 1]);
  const step = 0.02;
  return range(6001).flatMap((k): [number, number][] => {
    const t = (k - 3000) * step;
    if (response === "real") return [[Math.sinh(t), step * Math.cosh(t)]];
    if (response === "positive") return [[Math.exp(t), step * Math.exp(t)]];
    return logistic(t) < 1 ? [[logistic(t), step * logistic(t) * logistic(-t)]] : [];
  });
}

describe.each([...BUILT_IN])("%s", (_, family) => {
  const { spec } = family;
  const cases = (hasThresholds(spec) ? [2, 3, 5] : [2]).flatMap((k) => [-1.5, -0.3].map((eta) => [k, eta]));

  test.each(cases)("probabilities sum to 1 and scores average 0 (case %d, eta %d)", (categories, eta) => {
    const item = new SingleItem(family, categories).setParameters(parametersFor(spec, categories, 0));
    const { predictors, crosses } = item.form;
    for (const c of range(predictors)) item.point[c] = eta * Math.cos(c);
    const means = new Map<string, number>();
    const add = (key: string, value: number) => means.set(key, (means.get(key) ?? 0) + value);
    let total = 0;
    for (const [y, weight] of support(spec.response, categories)) {
      const out = item.setResponse(y, TRIALS).run("score");
      const mass = weight * Math.exp(-out[0]);
      if (mass === 0) continue;
      total += mass;
      for (const c of range(predictors)) add(`predictor ${c}`, mass * out[1 + c]);
      for (const j of range(crosses)) add(`slot ${out[1 + predictors + 2 * j]}`, mass * out[2 + predictors + 2 * j]);
    }
    expect(total).toBeCloseTo(1, 6);
    expect(means.size).toBeGreaterThan(predictors);
    for (const [key, mean] of means) expect(mean, key).toBeCloseTo(0, 5);
  });
});
