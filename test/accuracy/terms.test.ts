import { expect, test } from "vitest";
import { fit } from "../../src/index.ts";
import { codes, expectClean, expectSameFit } from "../support/fits.ts";
import { gradedItems, normalItems, type Row, type Sampler, simulate } from "../support/simulate.ts";

const model = "F =~ a1..a3\nG =~ b1..b3\nH =~ c1..c3";
const AUTO = { model, method: "dimwise", terms: "auto" } as const;

const data = (people: number, items: (draw: Sampler, stem: string, count: number, z: number) => Row): Row[] =>
  simulate(21, people, (draw) => {
    const shared = draw.normal();
    return Object.assign({}, ...[..."abc"].map((stem) => items(draw, stem, 3, 0.7 * shared + 0.7 * draw.normal())));
  });

test("the order rises until the estimates settle, and the result is that order's own fit", async () => {
  const rows = data(250, gradedItems);
  const result = await fit(rows, AUTO);
  expectClean(result);
  expect(result.terms).toBeGreaterThan(1);
  expect(result.tried?.map(({ terms }) => terms)).toEqual([0, 1, 2].slice(0, result.terms));
  expect(result.iterations).toBeGreaterThan(0);
  expectSameFit(result, await fit(rows, { ...AUTO, terms: result.terms }));
});

test("it stops at order 1 where Laplace is exact", async () => {
  expect(await fit(data(100, normalItems), AUTO)).toMatchObject({ terms: 1, tried: [{ terms: 0 }], warnings: [] });
});

test("it warns where the next order has too many nodes", async () => {
  // With no iterations no order can settle, and order 3 would have 81³ nodes.
  const result = await fit(data(15, gradedItems), { ...AUTO, nodes: 81, maxIterations: 0, se: "none" });
  expect(result.terms).toBe(2);
  expect(codes(result)).toContain("not-settled");
});
