import { afterEach, expect, test, vi } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { valuesAt } from "../../src/estimation/parameterisation.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { itemHessianTask } from "../../src/likelihood/item-hessian.ts";
import { ALWAYS_SIMD } from "../../src/likelihood/simd.ts";
import { define } from "../../src/model/define.ts";
import { membersOf } from "../../src/model/model.ts";
import { trialOf } from "../../src/verify/kernel.ts";
import { numbered, range, sampler, simulate } from "../support/simulate.ts";

afterEach(() => vi.unstubAllGlobals());

const on = (family: string, factors: number[], categories?: number) => ({ family, factors, categories });

const trial = (dimensions: number, classes: ReturnType<typeof on>[]) => {
  const { data, options } = trialOf({ dimensions, classes }, BUILT_IN, ["a0 ~ x"], { group: "group" });
  return define(toTable(data), options, BUILT_IN);
};

/** Each person misses a different share of the items, so that runs are empty, odd and even. */
const long = (family: string, items: number, steps: number[][], people = 30) => {
  const rows = simulate(7, people, (draw, i) => {
    const z = draw.normal();
    const missing = i < 20 ? 0 : (i % 10) / 10;
    return numbered("y", items, (j) =>
      draw.uniform() < missing ? null : draw[family](z / 2, steps[j % steps.length]),
    );
  });
  const names = Object.keys(rows[0]);
  return define(toTable(rows), { model: `F =~ ${names.join(" + ")}\n${family}: ${names.join(" ")}` }, BUILT_IN);
};

const CASES = {
  "binary graded, with products that need a logarithm": ["prebuilt", () => long("graded", 801, [[0]])],
  "graded with both branches": ["prebuilt", () => long("graded", 15, [[0], [1, -1], [1, 0, -1]])],
  gpcm: ["prebuilt", () => long("gpcm", 15, [[0], [0.5, -0.5], [0.5, 0, -0.5]])],
  "several loadings, beside TypeScript loops": [
    "compiled",
    () => trial(3, [on("graded", [0, 1]), on("normal", [1]), on("gpcm", [0, 1, 2], 3), on("graded", [2])]),
  ],
  "the other families": [
    "compiled",
    () =>
      trial(2, [
        on("nominal", [0, 1], 3),
        ...["binomial", "negbin", "guessing", "zip", "beta", "probit"].map((family, i) => on(family, [i % 2])),
      ]),
  ],
  "generic algebra": [
    "generic",
    () =>
      trial(
        13,
        range(13).map((f) => on("graded", [f])),
      ),
  ],
} as const;

/** The value and gradient by each method, and the items' information. Dimension-wise quadrature uses `follow`. */
function results(problem, tail: number): Float64Array[] {
  const { model, parameterisation, posterior } = problem;
  const draw = sampler(3);
  const working = Float64Array.from(membersOf(model), ([{ kind, of, on }]) => {
    const far = kind === "intercept" && on === 0 && ["graded", "gpcm"].includes(model.items[of].family) && of % 3 === 0;
    return (far ? tail * (of % 2 ? -1 : 1) : 0) + (kind === "loading" ? 0.5 : 0) + 0.4 * (draw.uniform() - 0.5);
  });
  const point = parameterisation.at(working);
  const slots = valuesAt(point.tape, point.slots);
  const steps = new Float64Array(slots.length);
  for (const version of posterior.layout.versions.slice(0, 15))
    for (const { slot, parameter } of version.slots) if (parameter.kind !== "effect") steps[slot] = 1e-5;
  return [{ method: "lap1" }, { method: "lap2" }, { method: "dimwise", nodes: 2, terms: 1 }].flatMap((method) => {
    const { likelihood } = objectiveOf(problem, method);
    const found = [
      Float64Array.of(likelihood.evaluate(slots, { tolerance: 1e-19 })),
      posterior.tables.gradient.slice(),
    ];
    if (method.nodes) return found;
    const information = new Float64Array(1 + slots.length + steps.filter(Boolean).length ** 2);
    const job = { slots, steps, tolerance: 1e-19, second: method.method === "lap2" };
    itemHessianTask(likelihood, job)(0, posterior.sample.count, information);
    return [...found, information];
  });
}

test.each(Object.keys(CASES))("SIMD and TypeScript loops agree: %s", async (name) => {
  const [origin, make] = CASES[name];
  const { model, observations } = make();
  const simd = await poseProblem(model, observations, "auto", {}, ALWAYS_SIMD);
  const plain = await poseProblem(model, observations);
  expect([simd.simd, simd.kernel, plain.simd, plain.kernel]).toEqual([true, origin, false, origin]);
  for (const tail of [0, 30, 900]) {
    const found = results(simd, tail);
    for (const [i, expected] of results(plain, tail).entries()) {
      const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
      const gap = largest(expected.map((value, k) => value - found[i][k])) / largest(expected);
      // The information is taken by differences, which magnify rounding.
      expect(gap, `result ${i}, tail ${tail}`).toBeLessThan(i % 3 === 2 ? 1e-7 : 1e-11);
    }
  }
});

test("large data use SIMD, unless a reference kernel is asked for or the platform has none", async () => {
  const { model, observations } = long("graded", 100, [[0]], 2000);
  const usesSimd = async (kernel): Promise<boolean> => (await poseProblem(model, observations, kernel)).simd;
  expect(await Promise.all(["auto", "compiled", "generic"].map(usesSimd))).toEqual([true, false, false]);
  vi.stubGlobal("WebAssembly", undefined);
  expect(await usesSimd("auto")).toBe(false);
});
