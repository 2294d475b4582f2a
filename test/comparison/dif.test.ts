import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type Dif, type DifOptions, dif } from "../../src/comparison/dif.ts";
import { fit } from "../../src/fit.ts";
import { codes, columns, graded, sample } from "./samples.ts";

/** The second group is lower on the factor, and finds y1 easier. */
const data = sample(3, 1600, (random, i) => {
  const z = random.normal() - 0.5 * (i % 2);
  return {
    ...columns(6, (j) => graded(random, 1.3 * z + (j === 1 ? 0.8 * (i % 2) : 0), [1, -1])),
    g: i % 2 ? "b" : "a",
  };
});
const flagged = ({ items }: Dif): string[] => items.filter((item) => item.flagged).map(({ name }) => name);

test("purification finds the item, and leaves it out of the anchors", async () => {
  const result = await dif(data, { group: "g" });
  expect(result).toMatchObject({ anchors: ["y2", "y3", "y4", "y5", "y6"], rounds: 2, converged: true });
  expect(flagged(result)).toEqual(["y1"]);
  const tied = await fit(data, { group: "g", model: "F =~ y1..y6" });
  const free = await fit(data, { group: "g", model: "F =~ c(NA,NA)*y1 + y2..y6\ny1 | c(NA,NA)*b1 + c(NA,NA)*b2" });
  expect(result.items[0].df).toBe(3);
  expect(result.items[0].statistic).toBeCloseTo(2 * (free.logLik - tied.logLik), 3);
});

test("given anchors are not tested, and fixed loadings stay fixed", async () => {
  const result = await dif(data, { group: "g", model: "F =~ 1*y1..y6", anchors: ["y4", "y5", "y6"], correction: "bh" });
  expect(result.items.map(({ df }) => df)).toEqual([2, 2, 2, null, null, null]);
  expect(flagged(result)).toEqual(["y1"]);
});

test("for a normal item the effect is the shift, in its own units and in standard deviations", async () => {
  const rows = sample(4, 3000, (random, i) => {
    const z = random.normal();
    return { ...columns(4, (j) => 10 * (z + random.normal() + (j === 1 && i % 3 === 2 ? 0.5 : 0))), g: "abc"[i % 3] };
  });
  const { items } = await dif(rows, { group: "g", anchors: ["y2", "y3", "y4"], parameters: "intercepts" });
  const [same, shifted] = items[0].effects;
  expect([items[0].df, same.group, shifted.group]).toEqual([2, "b", "c"]);
  expect(Math.abs(same.difference)).toBeLessThan(1.5);
  expect(Math.abs(shifted.difference - 5)).toBeLessThan(1.5);
  expect(shifted.size / (shifted.difference / Math.sqrt(200))).toBeCloseTo(1, 1);
});

test("with clusters, people who are copies of each other count once", async () => {
  const options: DifOptions = { group: "g", model: "F =~ y1..y6", anchors: ["y3", "y4", "y5", "y6"] };
  const rows = data.map((row, id) => ({ ...row, id }));
  const once = await dif(rows, { ...options, se: "sandwich" });
  const twice = await dif([...rows, ...rows], { ...options, cluster: "id" });
  expect([twice.test, flagged(twice)]).toEqual(["wald", ["y1"]]);
  expect((twice.items[0].statistic as number) / (once.items[0].statistic as number)).toBeCloseTo(1, 2);
});

test("an item that one group never saw is not tested", async () => {
  const rows = data.map((row) => (row.g === "b" ? { ...row, y6: null } : row));
  const result = await dif(rows, { group: "g" });
  expect([result.items[5].p, flagged(result)]).toEqual([null, ["y1"]]);
  expect(codes(result)).toContain("dif-not-testable");
});

test.each([
  [{ group: undefined }, "needs groups"],
  [{ anchors: ["y22"] }, 'Did you mean "y2"'],
  [{ anchors: ["y1"], model: "A =~ y1..y3\nB =~ y4..y6" }, 'no anchor loads on "B"'],
  [{ anchors: ["y1", "y2", "y3"], model: "A =~ y1..y3" }, "no item is left"],
  [{ correction: "hlm" }, 'Did you mean "holm"'],
  [{ alpha: 5 }, "between 0 and 1"],
  [{ invariance: "metric" }, "scalar or strict"],
  [{ anchor: ["y1"] }, "no option"],
])("it refuses %j", async (options, message) => {
  await expect(dif(data, { group: "g", ...options } as DifOptions)).rejects.toThrow(message);
});

test("the command prints text or JSON, and says when a fit failed", () => {
  const input = [Object.keys(data[0]), ...data.map(Object.values)].join("\n");
  const cli = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
  const run = (...flags: string[]) =>
    spawnSync(process.execPath, [cli, "dif", "-", ...flags], { input, encoding: "utf8" });
  expect(run("--group", "g").stdout).toContain("1 item differs between the groups: y1");
  expect(flagged(JSON.parse(run("--group", "g", "--anchors", "y5,y6", "--json").stdout))).toEqual(["y1"]);
  expect(run("--group", "g", "--max-iterations", "1").status).toBe(3);
  expect(run().status).toBe(2);
});
