import { expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { MODE_TOLERANCE } from "../../src/estimation/objective.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { fit } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { define } from "../../src/model/define.ts";
import { trialOf } from "../../src/verify/kernel.ts";
import { expectSameFit } from "../support/fits.ts";
import { gradedItems, normalItems, range, sampler, simulate } from "../support/simulate.ts";

test.each(range(12))("the generic and the compiled kernel agree on random structure %d", async (seed) => {
  const draw = sampler(100 + seed);
  const names = [...BUILT_IN.keys()];
  const dimensions = 1 + (seed % 5);
  const classes = range(dimensions + 2).map((c) => ({
    family: names[draw.whole(names.length)],
    factors: [...new Set([c % dimensions, ...range(draw.whole(3)).map(() => draw.whole(dimensions))])].sort(),
  }));
  const { data, options } = trialOf({ dimensions, classes }, BUILT_IN, ["F0 ~ x"], { group: "group" });
  const { model, observations } = define(toTable(data), options, BUILT_IN);
  const working = Float64Array.from(range(model.freeCount), () => 0.4 * draw.uniform());
  const problems = [
    await poseProblem(model, observations, "compiled"),
    await poseProblem(model, observations, "generic"),
  ];
  expect(problems.map(({ kernel }) => kernel)).toEqual(["compiled", "generic"]);
  for (const method of ["lap1", "lap2"] as const) {
    const [a, b] = await Promise.all(
      problems.map((problem) => objectiveOf(problem, { method }).at(working, { tolerance: MODE_TOLERANCE.fine })),
    );
    expect(a.value).toBeCloseTo(b.value, 8);
    for (const [k, slope] of a.gradient.entries()) expect(slope).toBeCloseTo(b.gradient[k], 7);
  }
});

const rows = simulate(5, 300, (draw) => {
  const z = draw.normal();
  return {
    ...gradedItems(draw, "größe ", 4, z),
    ...gradedItems(draw, "constructor.", 4, 0.5 * z + draw.normal()),
    ...normalItems(draw, "t", 2, z),
  };
});
const model = "`my factor` =~ `größe 1`..`größe 4`\nwork =~ constructor.1..constructor.4";

test("a prebuilt kernel serves columns of any name, and agrees with the other two", async () => {
  const prebuilt = await fit(rows, { model });
  expect(prebuilt.kernel).toBe("prebuilt");
  for (const kernel of ["compiled", "generic"] as const) {
    const other = await fit(rows, { model, kernel });
    expect(other.kernel).toBe(kernel);
    expectSameFit(prebuilt, other);
  }
});

test("a structure that was not prebuilt is compiled", async () => {
  const result = await fit(rows, { model: `${model} + t1 + t2\n\`my factor\` =~ t1 + t2` });
  expect(result.kernel).toBe("compiled");
});
