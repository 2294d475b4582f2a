import { describe, expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { randomStream } from "../../src/random.ts";
import { chooseItems, readPatterns } from "../../src/space/items.ts";
import { laneSweep } from "../../src/space/lanes.ts";
import { itemStarts } from "../../src/space/patterns.ts";
import { ExactSweep } from "../../src/space/sweep.ts";
import { ordinal } from "./simulated.ts";

const table = toTable(ordinal());
const { patterns } = readPatterns(table, chooseItems(table, {}).items, {});
const SMOOTHING = 0.3;
const H = 1e-5;

const expectClose = (got, want, by, what?) => {
  expect(got.length).toBe(want.length);
  expect(
    Math.max(...Array.from(got, (x: number, k) => Math.abs(x - want[k]) / (1 + Math.abs(want[k])))),
    what,
  ).toBeLessThan(by);
};
const nudged = (values, k, by) => values.map((x, j) => (j === k ? x + by : x));

describe.each([0, 1, 2, 3, 5])("in %i dimensions", (dimensions) => {
  const q = dimensions + 1;
  const { normal } = randomStream(dimensions);
  const items = Float64Array.from({ length: itemStarts(patterns.tops, dimensions).at(-1) }, normal);
  const [person, step] = [0, 1].map(() => Float64Array.from({ length: q }, normal));
  const exact = new ExactSweep(patterns, dimensions);

  function at(sweep, own, ofItems, { taken = new Float64Array(q), people = [0] } = {}) {
    const [itemGradient, bends] = [ofItems.slice(), new Float64Array(patterns.tops.length)];
    const information = patterns.tops.map((top) => new Float64Array((dimensions + top) ** 2));
    sweep.begin(ofItems);
    sweep.person.set(own);
    sweep.step.set(taken);
    let value = 0;
    for (const p of people) {
      value += sweep.expand(p, SMOOTHING);
      sweep.bend(p, bends);
      sweep.add(p, 2, true);
    }
    sweep.end(itemGradient, information);
    const [gradient, hessian] = [sweep.gradient.slice(), sweep.hessian.slice()];
    const scalars = [value, sweep.closeness(people.at(-1))];
    return { scalars, gradient, hessian, itemGradient, bends, information: information.flatMap((block) => [...block]) };
  }

  test("the generated derivatives agree with differences", () => {
    const base = at(exact, person, items);
    const byPerson = (k, of) =>
      (of(at(exact, nudged(person, k, H), items)) - of(at(exact, nudged(person, k, -H), items))) / (2 * H);
    expectClose(
      base.gradient,
      person.map((_, k) => byPerson(k, ({ scalars }) => scalars[0])),
      1e-7,
    );
    const lower = base.hessian.map((_, k) =>
      k % q <= k / q ? byPerson(k % q, ({ gradient }) => gradient[Math.floor(k / q)]) : 0,
    );
    expectClose(base.hessian, lower, 1e-7);
    const byItem = (k) =>
      (at(exact, person, nudged(items, k, H)).scalars[0] - at(exact, person, nudged(items, k, -H)).scalars[0]) / H;
    expectClose(
      base.itemGradient,
      items.map((_, k) => byItem(k)),
      1e-7,
    );
  });

  test("the items' gradient follows the person's step to first order", () => {
    const taken = step.map((x) => 1e-4 * x);
    const there = at(
      exact,
      person.map((x, r) => x + taken[r]),
      items,
    );
    expectClose(at(exact, person, items, { taken }).itemGradient, there.itemGradient, 1e-6);
  });

  test.each([1, 30])("the SIMD loops agree with the exact ones, on items of scale %i", (scale) => {
    // Enough people to carry the single-precision sums over, the empty pattern among them.
    const given = { taken: step, people: Array.from({ length: 1101 }, (_, k) => k % 50) };
    const scaled = items.map((x) => scale * x);
    const [want, got] = [exact, laneSweep(patterns, dimensions)].map((sweep) => at(sweep, person, scaled, given));
    for (const key of Object.keys(want)) expectClose(got[key], want[key], 5e-4, key);
  });
});
