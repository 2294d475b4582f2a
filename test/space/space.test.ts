import { describe, expect, test, vi } from "vitest";
import { InputError, mapSvg, mapView, readCsv, space, widen } from "../../src/index.ts";
import { randomStream } from "../../src/random.ts";
import { measuresOf } from "../../src/space/cross-validation.ts";
import { doubtsOf } from "../../src/space/doubts.ts";
import { procrustes, rootMeanSquare, turned } from "../../src/space/rotation.ts";
import { textOf } from "../support/fits.ts";
import { binary, farthest, objectiveOf, ordinal, personObjective } from "./simulated.ts";

const columns = ordinal();
const fit = await space(columns, { starts: 4 });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const norm = (...parts) => Math.hypot(...parts.flat());

describe.each([
  { dims: 0 },
  { dims: 1 },
  { dims: 2, lambda: 0.5 },
  { dims: 4 },
  { dims: 2, method: "constrained" },
  { dims: 1, personBound: 1.5, itemBound: 3 },
])("a fit with %o", async (options) => {
  const map = await space(columns, { ...options, starts: 2 });
  const { normal } = randomStream(1);
  const inside = (size, bound = Number.POSITIVE_INFINITY) => size <= bound * (1 + 1e-12);

  test("reports the objective of its estimates, which keep to their bounds", () => {
    expect(map.converged).toBe(true);
    expect(map.objective).toBeCloseTo(objectiveOf(map, columns), 7);
    expect(map.logLik).toBeCloseTo(objectiveOf({ ...map, lambda: 0 }, columns), 7);
    expect(map.people.every(({ theta, position }) => inside(norm(theta, position), map.bounds?.person))).toBe(true);
    expect(map.items.every((item, i) => inside(norm(item.intercepts, item.position), map.bounds?.items[i]))).toBe(true);
  });

  test("no small move of a person gains", () => {
    const gains = map.people.flatMap((person, p) =>
      Array.from({ length: 10 }, () => {
        const moved = {
          theta: person.theta + 0.003 * normal(),
          position: person.position.map((x) => x + 0.003 * normal()),
        };
        if (!inside(norm(moved.theta, moved.position), map.bounds?.person)) return 0;
        return personObjective(map, columns, p, moved) - personObjective(map, columns, p, person);
      }),
    );
    expect(Math.max(...gains)).toBeLessThan(1e-6);
  });

  test("nor does a move of an item with the people who sit on it", () => {
    for (const [i, item] of map.items.entries())
      for (let trial = 0; trial < 6; trial++) {
        const [intercepts, position] = [item.intercepts, item.position].map((xs) => xs.map((x) => x + 0.02 * normal()));
        const people = map.people.map((person) =>
          farthest([person], [item]) < 1e-9 ? { ...person, position } : person,
        );
        if (
          map.bounds &&
          (!inside(norm(intercepts, position), map.bounds.items[i]) ||
            people.some((person) => !inside(norm(person.theta, person.position), map.bounds.person)))
        )
          continue;
        const items = map.items.with(i, { ...item, intercepts, position });
        expect(objectiveOf({ ...map, items, people }, columns) - map.objective).toBeLessThan(0.005);
      }
  });
});

test.each([0.001, 0.3, 0.5, 1])("a fit converges with the items held to a norm of %d", async (itemBound) => {
  const { converged, items } = await space(columns, { itemBound, starts: 1 });
  expect(converged).toBe(true);
  expect(Math.max(...items.map((item) => norm(item.intercepts, item.position)))).toBeCloseTo(itemBound, 10);
});

test("every row is kept, and some people sit exactly on an item", () => {
  expect([fit.people.length, fit.nPeople]).toEqual([200, 199]);
  expect(norm(fit.people[2].theta, fit.people[2].position)).toBe(0);
  expect(fit.warnings.find(({ code }) => code === "no-response").message).toContain("1 row has no response (row 3)");
  expect(fit.items.map(({ intercepts }) => intercepts.length)).toEqual([1, 1, 3, 3, 3, 3, 3, 3]);
  expect(fit.people.some((person) => fit.items.some((item) => farthest([person], [item]) < 1e-12))).toBe(true);
});

test("the true map is recovered, and the starts agree on it", async () => {
  const { columns: data, itemPositions } = binary(1000);
  const { items, starts, warnings } = await space(data, { lambda: 0.3 });
  const positions = items.map(({ position }) => position);
  expect(rootMeanSquare(turned(positions, procrustes(positions, itemPositions)), itemPositions)).toBeLessThan(0.8);
  expect(starts.reachedBest).toBeGreaterThan(starts.tried / 2);
  expect(warnings).toEqual([]);
});

test("in one dimension, each start is counted by the optimum that it ends at", async () => {
  const { objective, starts } = await space(readCsv(textOf("examples/pastimes.csv")), { dims: 1, seed: 2, starts: 7 });
  expect(new Set(starts.objectives).size).toBe(7);
  expect(starts.reachedBest).toBeLessThan(7);
  // The first stage's best start ends at −14534.
  expect(objective).toBeGreaterThan(-14530);
});

test("the fit is the same without WebAssembly", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  const plain = await space(columns, { starts: 4 }).finally(vi.unstubAllGlobals);
  expect(plain.objective).not.toBe(fit.objective);
  expect(plain.objective).toBeCloseTo(fit.objective, 1);
  expect(farthest(plain.items, fit.items)).toBeLessThan(0.05);
});

test("a frequency stands for copies of a row", async () => {
  const count = columns.a.map((_, p) => p % 3);
  const copies = Object.entries(columns).map(([name, cells]) => [
    name,
    cells.flatMap((y, p) => Array(count[p]).fill(y)),
  ]);
  const weighted = await space({ ...columns, count }, { frequency: "count", starts: 1 });
  const spelt = await space(Object.fromEntries(copies), { starts: 1 });
  expect(weighted.nPeople).toBe(spelt.nPeople);
  expect(weighted.people.map(({ frequency }) => frequency)).toEqual(count);
  expect(weighted.objective).toBeCloseTo(spelt.objective, 1);
});

test("people are named by the column that tells them apart", async () => {
  const each = (name) => columns.a.map((_, p) => name(p));
  const idOf = async (data) => (await space(data, { dims: 0, items: ["a..h"] })).people[5].id;
  const [school_id, who] = [each((p) => p % 4), each((p) => `name ${p}`)];
  expect(await idOf({ school_id, pupil_id: each((p) => 1000 + p), ...columns })).toBe("1005");
  expect(await idOf({ who, ...columns })).toBe("name 5");
  expect(await idOf({ ...columns, "": each(() => "") })).toBeUndefined();
  const long = widen(readCsv("p,i,y\n7,a,0\n7,b,1\n9,a,1\n9,b,0\n"), { person: "p", item: "i", response: "y" });
  expect((await space(long, { dims: 0 })).people.map(({ id }) => id)).toEqual(["7", "9"]);
});

test("text categories, missing codes and a subset give the fit of the plain numbers", async () => {
  const words = ["no", "low", "mid", "high", "top"];
  const spelt = { ...columns, c: columns.c.map((y) => (y === null ? -9 : words[y])), extra: columns.a };
  const model = 'levels: c = "low" < "mid" < "high" < "top"';
  const read = await space(spelt, { model, missing: [-9], items: ["a..g", "h"], starts: 4 });
  expect(read.objective).toBe(fit.objective);
  expect(read.items[2].categories).toEqual(words.slice(1));
});

test("the caption says where few dots stand for many people", async () => {
  const few = await space(binary().columns, { items: ["item1..item3"], starts: 1 });
  expect(mapSvg(mapView(few))).toContain("share a dot");
  expect(mapSvg(mapView(fit))).not.toContain("share a dot");
});

describe("axes", () => {
  test("are in echelon form on the anchors", async () => {
    const { items, rotation } = await space(binary().columns, { dims: 3, anchors: ["item24", "item12"], starts: 1 });
    expect(rotation).toEqual({ kind: "echelon", anchors: ["item24", "item12", "item1"] });
    expect(items[23].position.map(Math.sign)).toEqual([0, 0, 1]);
    expect(items[11].position.slice(0, 2).map(Math.sign)).toEqual([1, 0]);
    expect(items[0].position[1]).toBeGreaterThan(0);
  });

  test("match a turned and mirrored map that has only some of the items", async () => {
    const turn = (one) => ({
      ...one,
      position: turned(
        [one.position],
        [
          [0.6, 0.8],
          [0.8, -0.6],
        ],
      )[0],
    });
    const matched = await space(columns, { starts: 4, match: { items: fit.items.slice(3).map(turn).reverse() } });
    expect(matched.rotation).toMatchObject({ kind: "procrustes", items: 5 });
    expect(farthest(matched.people, fit.people.map(turn))).toBeLessThan(1e-9);
  });
});

describe("cross-validation", () => {
  test("has the three measures", () => {
    // Of the six pairs of a 0 and a 1, one is in the wrong order and one is tied.
    const { uce, ure, rss } = measuresOf([0.1, 0.4, 0.7], [0.4, 0.9]);
    expect([uce, ure]).toEqual([2, (5 * 1.5) / 6]);
    expect(rss).toBeCloseTo(0.01 + 0.16 + 0.49 + 0.36 + 0.01, 12);
  });

  test.each([0, 1, 2])("finds %i dimensions", async (dimensions) => {
    const chosen = await space(binary(500, dimensions).columns, { dims: [0, 1, 2, 3], folds: 5, starts: 1 });
    expect(chosen.dimensions).toBe(dimensions);
    expect(chosen.crossValidation.models.map((model) => model.dimensions)).toEqual([0, 1, 2, 3]);
  });

  test("predicts coin tosses no better than chance, so nothing held out leaks in", async () => {
    const { uniform } = randomStream(5);
    const tosses = Array.from({ length: 200 }, () =>
      Object.fromEntries([..."abcdefghij"].map((name) => [name, +(uniform() < 0.5)])),
    );
    const [{ rss, uce, ure }] = (await space(tosses, { folds: 5, starts: 1 })).crossValidation.models;
    expect(rss / 2000).toBeGreaterThan(0.25);
    for (const errors of [uce, ure]) expect(Math.abs(errors / 2000 - 0.5)).toBeLessThan(0.05);
  });
});

test("the bootstrap's errors are near the spread of estimates over fresh samples", async () => {
  const options = { starts: 1, dims: 2 };
  const first = await space(binary(500).columns, { ...options, bootstrap: 20 });
  const others = [];
  for (let seed = 2; seed < 14; seed++)
    others.push(await space(binary(500, 2, seed).columns, { ...options, match: first }));
  const positions = others.map(({ items }) => items.map(({ position }) => position));
  const pairs = positions.slice(1).map((own, k) => rootMeanSquare(own, positions[k]) ** 2 / 2);
  const spread = pairs.reduce((a, b) => a + b) / pairs.length;
  const estimated = first.items.reduce((sum, { covariance }) => sum + covariance[0][0] + covariance[1][1], 0) / 24;
  expect(Math.abs(Math.log(estimated / spread) / 2)).toBeLessThan(Math.log(1.3));
});

test("resamples in echelon form leave the first anchor a line", async () => {
  const { items } = await space(columns, { starts: 1, bootstrap: 10, align: "echelon" });
  expect(items[0].covariance[0][0]).toBeLessThan(1e-20);
  expect(items[0].covariance[1][1]).toBeGreaterThan(1e-4);
});

test("progress reaches each stage's total, and an abort stops the work", async () => {
  const last = {};
  const onProgress = ({ stage, done, total }) => Object.assign(last, { [stage]: [done, total] });
  await space(columns, { dims: [1, 2], folds: 2, starts: 3, bootstrap: 10, onProgress });
  expect(last).toMatchObject({ folds: [4, 4], starts: [3, 3], resamples: [10, 10] });
  const controller = new AbortController();
  const stopped = space(columns, {
    bootstrap: 10_000,
    signal: controller.signal,
    onProgress: () => controller.abort("enough"),
  });
  await expect(stopped).rejects.toBe("enough");
});

test("a doubtful fit says so", async () => {
  const hasty = await space(columns, { maxIterations: 1, starts: 1, folds: 2 });
  expect(hasty.converged).toBe(false);
  expect(codesOf(hasty)).toEqual(expect.arrayContaining(["not-converged", "refits-not-converged"]));
  const booklets = Object.entries(columns).map(([name, cells], i) => [
    name,
    cells.map((y, p) => (p % 2 === i % 2 ? y : null)),
  ]);
  const split = await space(Object.fromEntries(booklets), { starts: 1 });
  expect(split.identified).toBe(false);
  expect(split.warnings.find(({ code }) => code === "not-identified").message).toContain('("b", "d", "f" and 1 more)');
  expect(codesOf(await space(columns, { lambda: 100, starts: 1 }))).toContain("unused-dimension");
  expect(codesOf(await space(binary().columns, { dims: [0, 1], folds: 2, starts: 1 }))).toContain(
    "most-dimensions-chosen",
  );
});

test("more dimensions are advised only as far as the items allow", async () => {
  const { crossValidation } = await space(columns, { dims: [0, 1], folds: 2, starts: 1 });
  const adviceFor = (count) =>
    doubtsOf({ ...fit, dimensions: 1, crossValidation, items: fit.items.slice(0, count) }, [], {}).find(
      ({ code }) => code === "most-dimensions-chosen",
    )?.message;
  expect(adviceFor(3)).toContain("--dims 1..2.");
  expect(adviceFor(2)).toBeUndefined();
});

test.each([
  [{ dims: 21 }, /--dims must be a whole number from 0 to 20/],
  [{ dims: 8 }, /8 items span at most 7/],
  [{ dimensions: 2 }, /no option "dimensions"/],
  [{ lambda: 0 }, /--lambda must be a number/],
  [{ lambda: 1, itemBound: 3 }, /Give one kind/],
  [{ bootstrap: 1e6 }, /from 10 to 10000/],
  [{ items: [] }, /items is empty/],
  [{ model: 3 }, /text of a model/],
  [{ items: ["a"] }, /2 items or more/],
  [{ items: ["d..a"] }, /"a" comes before "d"/],
  [{ items: ["a", "zz"] }, /no column "zz"/],
  [{ anchors: ["zz"] }, /anchor "zz" is not an item/],
  [{ anchors: ["a", "a"] }, /different items/],
  [{ match: fit, dims: 3 }, /Give --dims 2/],
  [{ match: { items: [] } }, /has 0 of these items/],
  [{ model: "F =~ a + b" }, /only levels: and graded: lines/],
])("bad options %# are refused", async (options, message) => {
  const refusal = await space(columns, options).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(message);
});

test("frequencies past the limit are refused before any resample is drawn", async () => {
  const many = { ...columns, count: columns.a.map(() => 1e9) };
  await expect(space(many, { frequency: "count", bootstrap: 10 })).rejects.toThrow(/limit of 100,000,000 cells/);
});

test("a fractional frequency is refused without naming a flag that a map lacks", async () => {
  const data = { ...columns, count: columns.a.map(() => 1.5) };
  await expect(space(data, { frequency: "count" })).rejects.toThrow(/not a frequency.*takes no sampling weights/);
});
