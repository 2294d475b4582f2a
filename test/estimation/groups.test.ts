import { expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { codes, estimate, expectClean, expectRecovered, named } from "../support/fits.ts";
import { gradedItems, normalItems, simulate } from "../support/simulate.ts";

const rows = simulate(11, 800, (draw, i) => {
  const z = i % 2 ? 0.5 + 1.2 * draw.normal() : draw.normal();
  return { ...gradedItems(draw, "y", 3, z), ...normalItems(draw, "t", 2, z), site: "AB"[i % 2] };
});
const model = "F =~ y1..t2";
const group = "site";

test("by default the items are shared, and the other group's mean and variance are free", async () => {
  const result = await fit(rows, { model, group });
  expectClean(result);
  expect(result.groups).toEqual([
    { name: "A", nPeople: 400 },
    { name: "B", nPeople: 400 },
  ]);
  expect(named(result.parameters, "F=~y1").group).toBeNull();
  expect(named(result.parameters, "F~1", "A")).toMatchObject({ estimate: 0, free: false, se: null });
  expectRecovered(result, { "F~1": 0.5, "F~~F": 1.44, "F=~y1": 1.4, "t1|scale": 0.49 }, "B");
});

test("another reference group rescales the factor, and keeps the likelihood", async () => {
  const [a, b] = [await fit(rows, { model, group }), await fit(rows, { model, group, reference: "B" })];
  expect(b.logLik).toBeCloseTo(a.logLik, 4);
  expect(estimate(b, "F~~F", "A")).toBeCloseTo(1 / estimate(a, "F~~F", "B"), 3);
  expect(estimate(b, "F~1", "A")).toBeCloseTo(-estimate(a, "F~1", "B") / Math.sqrt(estimate(a, "F~~F", "B")), 3);
});

test("the levels of invariance are nested, and configural is a fit to each group alone", async () => {
  const fits = [];
  for (const invariance of ["configural", "metric", "scalar", "strict"] as const)
    fits.push(await fit(rows, { model, group, invariance }));
  for (const result of fits) expectClean(result);
  // 5 loadings, 8 intercepts and 2 scales a group. Sharing the first two sets frees a variance and a mean.
  expect(fits.map(({ nFree }) => nFree)).toEqual([30, 26, 19, 17]);
  for (const k of [1, 2, 3]) expect(fits[k].logLik).toBeLessThan(fits[k - 1].logLik);
  const [a, b] = await Promise.all(
    [..."AB"].map((name) =>
      fit(
        rows.filter(({ site }) => site === name),
        { model },
      ),
    ),
  );
  expect(fits[0].logLik).toBeCloseTo(a.logLik + b.logLik, 4);
  expect(named(fits[0].parameters, "F=~y2", "B").se).toBeCloseTo(named(b.parameters, "F=~y2").se, 3);
});

test("c() fixes, frees and ties group by group", async () => {
  const result = await fit(rows, {
    model: `${model}\nF =~ c(1.4, NA)*y1 + c(a, b)*y2 + c(b, a)*y3\nF ~~ c(1, 1)*F`,
    group,
  });
  expectClean(result);
  expect(named(result.parameters, "F=~y1", "A")).toMatchObject({ estimate: 1.4, free: false });
  expect(named(result.parameters, "F=~y1", "B").free).toBe(true);
  expect(estimate(result, "F=~y2", "A")).toBe(estimate(result, "F=~y3", "B"));
  expect(estimate(result, "F=~y2", "A")).not.toBe(estimate(result, "F=~y2", "B"));
});

test.each([
  ["strict", 17],
  ["configural", 27],
] as const)("a group may lack an item (%s)", async (invariance, nFree) => {
  const lacking = rows.map((row) => (row.site === "B" ? { ...row, y2: null } : row));
  const result = await fit(lacking, { model, group, invariance });
  expectClean(result);
  expect(result.nFree).toBe(nFree);
  expect(result.parameters.filter(({ estimate: value }) => !Number.isFinite(value))).toEqual([]);
});

test.each([
  ["lowest", 0, 1],
  ["middle", 1, 2],
  ["highest", 2, 1],
])("a group may lack the %s category", async (_, from, to) => {
  const lacking = rows.map((row) => (row.site === "B" && row.y2 === from ? { ...row, y2: to } : row));
  expectClean(await fit(lacking, { model, group }));

  const apart = await fit(lacking, { model, group, invariance: "configural" });
  expect(apart).toMatchObject({ converged: true, identified: true });
  expect([...new Set(codes(apart))]).toEqual(["empty-category"]);
  expect(apart.warnings[0].message).toContain(`Nobody in group "B" chose "${from}" on y2`);
  expect(named(apart.parameters, from ? "y2|b2" : "y2|b1", "B").se).toBeNull();
  // Alone, that group has an item with two categories, and the same supremum.
  const [a, b] = await Promise.all(
    [..."AB"].map((name) =>
      fit(
        lacking.filter(({ site }) => site === name),
        { model },
      ),
    ),
  );
  expect(apart.logLik).toBeCloseTo(a.logLik + b.logLik, 2);
  expect(named(apart.parameters, "F=~y2", "B").se).toBeCloseTo(named(b.parameters, "F=~y2").se, 3);
});
