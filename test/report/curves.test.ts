import { describe, expect, test } from "vitest";
import { itemCurve } from "../../src/assessment/item-curves.ts";
import { responseAt } from "../../src/assessment/strata.ts";
import { subsample } from "../../src/assessment/subsample.ts";
import { toTable } from "../../src/data/table.ts";
import { observeAgain, restore } from "../../src/fitted.ts";
import { fit, score, simulate } from "../../src/index.ts";
import { randomStream } from "../../src/random.ts";
import { gather } from "../../src/report/page/evidence.ts";
import { lsat7 } from "../support/fits.ts";

const logistic = (x) => 1 / (1 + Math.exp(-x));
const N = 10_000;

async function curvesOf(data, options) {
  const result = await fit(data, options);
  const evidence = gather(result, await restore(result), toTable(data));
  const draws = await evidence.scored();
  const [{ items }] = evidence.populations();
  const curves = evidence.model.items.map((item, j) => {
    const rows = [...draws.values.keys()].filter((r) => !Number.isNaN(responseAt(draws.observations, j, r)));
    return [item.name, itemCurve(item, j, items[j], rows, draws)];
  });
  return { result, evidence, curves: Object.fromEntries(curves) };
}

/** The largest gap between the points and a curve that the test works out itself, in standard errors of a bin. */
const worst = ({ observed }, truth, variance = (p) => p * (1 - p), people = N) =>
  Math.max(
    ...observed.map(([x, y]) => Math.abs(y - truth(x)) / Math.sqrt(variance(truth(x)) / (people / observed.length))),
  );

const rowsOf = (count, person) => {
  const random = randomStream(5);
  return Array.from({ length: count }, () => person(random));
};

describe("with a true model, the points lie on the curves", () => {
  const model = `F =~ 1.5*a + 1*b + 2*c + 0.8*d + 0.7*e
    F ~~ 1*F
    a | 0.5*b1
    b | 1*b1 + -1*b2
    c | -1*b1
    d | 0*b
    e | 2*b + 1*scale
    poisson: d
    normal: e`;

  test("in a short test, where binned scores miss them", async () => {
    const data = await simulate({ model, n: N, seed: 3 });
    const { result, curves } = await curvesOf(data, { model });
    const ofA = (z) => logistic(1.5 * z + 0.5);
    expect(curves.a.series).toHaveLength(1);
    expect(curves.a.series[0].observed).toHaveLength(10);
    for (const [z, p] of curves.a.series[0].curve) expect(p).toBeCloseTo(ofA(z), 10);
    expect(worst(curves.a.series[0], ofA)).toBeLessThan(3.5);
    expect(worst(curves.b.series[1], (z) => logistic(z + 1) - logistic(z - 1))).toBeLessThan(3.5);
    expect(worst(curves.c.series[0], (z) => logistic(2 * z - 1))).toBeLessThan(3.5);
    expect(
      worst(
        curves.d.series[0],
        (z) => Math.exp(0.8 * z),
        (mean) => mean,
      ),
    ).toBeLessThan(3.5);
    expect(
      worst(
        curves.e.series[0],
        (z) => 2 + 0.7 * z,
        () => 1,
      ),
    ).toBeLessThan(3.5);

    const scored = (await score(result, data, { method: "mode" })).people
      .map(({ estimate }, r) => [estimate[0], data.a[r]])
      .sort(([x], [other]) => x - other);
    const observed = Array.from({ length: 10 }, (_, k) => scored.slice((k * N) / 10, ((k + 1) * N) / 10)).map((bin) =>
      [0, 1].map((part) => bin.reduce((sum, each) => sum + each[part], 0) / bin.length),
    );
    expect(worst({ observed }, ofA)).toBeGreaterThan(7);
  });

  test("with cross-loadings, covariates, offsets and varying trials", async () => {
    const data = rowsOf(N, ({ normal, uniform }) => {
      const [x, exposure, tries] = [normal(), 0.5 * normal(), 1 + Math.floor(6 * uniform())];
      const [f, g] = [0.5 * x + normal(), normal()];
      const draw = (eta) => Number(uniform() < logistic(eta));
      const hits = Array.from({ length: tries }, () => draw(g - 0.5)).reduce((sum, hit) => sum + hit);
      return { x, exposure, tries, hits, a: draw(f + 1.2 * g), b: draw(1.5 * f - x), c: 0.6 * f + exposure + normal() };
    });
    const { curves } = await curvesOf(data, {
      model: `F =~ 1*a + 1.5*b + 0.6*c
        G =~ 1.2*a + 1*hits
        F ~ 0.5*x
        b ~ -1*x
        F ~~ 1*F + 0*G
        G ~~ 1*G
        a + b | 0*b1
        c | 0*b + 1*scale
        hits | -0.5*b
        normal: c
        offset: c = exposure
        trials: hits = tries`,
    });
    for (const name of ["a", "b", "c"]) expect(curves[name].latent).toBeUndefined();
    expect(worst(curves.a.series[0], logistic)).toBeLessThan(3.5);
    expect(worst(curves.b.series[0], logistic)).toBeLessThan(3.5);
    expect(
      worst(
        curves.c.series[0],
        (eta) => eta,
        () => 1,
      ),
    ).toBeLessThan(3.5);
    expect(curves.hits).toMatchObject({ measure: "share", latent: 1 });
    // The mean of 1/trials is 0.41.
    expect(
      worst(
        curves.hits.series[0],
        (g) => logistic(g - 0.5),
        (p) => 0.41 * p * (1 - p),
      ),
    ).toBeLessThan(3.5);
  });

  test("with weights that undo a selection on the response", async () => {
    const data = rowsOf(2 * N, ({ normal, uniform }) => {
      const z = normal();
      const [a, b, c] = [0, 0, 0].map(() => Number(uniform() < logistic(1.5 * z)));
      return a || uniform() < 0.25 ? { a, b, c, w: a ? 1 : 4 } : null;
    }).filter(Boolean);
    const model = "F =~ 1.5*a + 1.5*b + 1.5*c\nF ~~ 1*F\na + b + c | 0*b1";
    const gap = async (options) =>
      worst(
        (await curvesOf(data, { model, ...options })).curves.a.series[0],
        (z) => logistic(1.5 * z),
        undefined,
        N / 2,
      );
    expect(await gap({ weights: "w" })).toBeLessThan(3.5);
    expect(await gap({})).toBeGreaterThan(7);
  });
});

test("an item that the model gets wrong leaves its curve", async () => {
  const names = [..."abcdefgh"];
  const data = rowsOf(4000, ({ normal, uniform }) => {
    const z = normal();
    const good = names.map((name) => [name, Number(uniform() < logistic(2 * z))]);
    return { ...Object.fromEntries(good), peaked: Number(uniform() < logistic(1.5 - 2 * z * z)) };
  });
  const { result, curves } = await curvesOf(data, {});
  const gap = (name) => {
    const [slope, level] = [`F1=~${name}`, `${name}|b1`].map(
      (key) => result.parameters.find((each) => each.name === key).estimate,
    );
    return worst(curves[name].series[0], (z) => logistic(slope * z + level), undefined, 4000);
  };
  expect(gap("a")).toBeLessThan(3.5);
  expect(gap("peaked")).toBeGreaterThan(7);
});

test("a rotated fit's curves and information use its rotated loadings and correlations", async () => {
  const data = rowsOf(600, ({ normal }) => {
    const f = normal();
    const g = 0.6 * f + 0.8 * normal();
    return Object.fromEntries([f, f, f, g, g, g].map((z, j) => [`y${j}`, z + 0.6 * normal()]));
  });
  const { result, evidence, curves } = await curvesOf(data, { factors: 2 });
  const [{ items, covariance }] = evidence.populations();
  expect(covariance[0][1]).toBeCloseTo(result.rotation.correlations[0].estimate, 8);
  for (const [k, { estimate }] of result.rotation.loadings.entries())
    expect(items[k % 6].loadings[0][Math.floor(k / 6)]).toBeCloseTo(estimate, 8);
  const [level, scale] = ["y4|b", "y4|scale"].map((key) => result.parameters.find(({ name }) => name === key).estimate);
  expect(
    worst(
      curves.y4.series[0],
      (eta) => level + eta,
      () => scale,
      600,
    ),
  ).toBeLessThan(3.5);
});

test("a subsample counts each row by its frequency", async () => {
  const result = await fit(lsat7(), { frequency: "count" });
  const { observations } = observeAgain(result, await restore(result), lsat7());
  const right = (sample) => [...sample.usable.keys()].reduce((sum, r) => sum + responseAt(sample, 0, r), 0);
  expect(subsample(observations, 5000).rowCount).toBe(1000);
  expect(right(subsample(observations, 5000))).toBe(828);
  expect(subsample(observations, 250).rowCount).toBe(250);
  expect(Math.abs(right(subsample(observations, 250)) - 828 / 4)).toBeLessThanOrEqual(1);
});
