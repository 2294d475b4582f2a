// How often compare, wald, dif and assess reject at 5%, over seeded data sets.
// Usage: npx tsx bench/calibration.ts [replications] [study…]
import { range } from "../generator/index.ts";
import type { Random } from "../specs/family.ts";
import { assess } from "../src/assessment/assess.ts";
import { compare } from "../src/comparison/compare.ts";
import { dif } from "../src/comparison/dif.ts";
import { wald } from "../src/comparison/wald.ts";
import { fit } from "../src/fit.ts";
import { randomStream } from "../src/random.ts";

interface Design {
  loadings: number[];
  thresholds: number[][];
  people: number;
  /** Added to the first item's thresholds in a second group, whose latent mean is −0.5. Without it, one group. */
  shift?: number;
  missing?: number;
}

function draw(
  random: Random,
  { loadings, thresholds, people, shift, missing = 0 }: Design,
): Record<string, number | null>[] {
  return range(shift === undefined ? people : 2 * people).map((i) => {
    const group = Number(i >= people);
    const z = random.normal() - 0.5 * group;
    const responses = loadings.map((loading, j) => {
      const u = random.uniform();
      const latent = loading * z + (j === 0 ? group * (shift ?? 0) : 0) + Math.log(u / (1 - u));
      return [`y${j + 1}`, random.uniform() < missing ? null : thresholds[j].filter((b) => latent + b > 0).length];
    });
    return { ...Object.fromEntries(responses), group };
  });
}

const GRADED: Design = {
  loadings: [1.2, 1.2, 1.2, 1, 1.4, 0.8, 1.1, 1.3],
  thresholds: range(8).map((j) => [1.2, 0, -1.2].map((b) => b + 0.1 * j - 0.35)),
  people: 1000,
};
const BINARY: Design = {
  loadings: range(12).map((j) => [1.2, 0.8, 1.6, 1][j % 4]),
  thresholds: range(12).map((j) => [[0, -1, 1][j % 3]]),
  people: 1000,
};
const ONE_FACTOR = "F =~ y1..y8";

const rejects = (p: number | null | undefined): number => (typeof p === "number" ? Number(p < 0.05) : Number.NaN);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each gives, for one data set, the share of its tests that rejected. */
const STUDIES: Record<string, (random: Random) => Promise<Record<string, number>>> = {
  async compare(random) {
    const data = draw(random, GRADED);
    const free = await fit(data, { model: ONE_FACTOR });
    const against = async (model: string): Promise<number> =>
      rejects((await compare([free, await fit(data, { model, se: "none" })])).tests[0].p);
    return {
      "three equal loadings": await against("F =~ a*y1 + a*y2 + a*y3 + y4..y8"),
      "the same by Wald": rejects(wald(free, "F=~y1 == F=~y2 == F=~y3").p),
      "a variance at zero": await against(`${ONE_FACTOR}\nU =~ 1*y1 + 1*y2 + 1*y3\northogonal: U`),
      "tied residual loadings": await against(`${ONE_FACTOR}\nU =~ r*y4 + r*y5\northogonal: U`),
    };
  },
  async difNull(random) {
    const { items } = await dif(draw(random, { ...BINARY, shift: 0 }), { model: "F =~ y1..y12", group: "group" });
    return {
      "an item, unadjusted": mean(items.map(({ p }) => rejects(p))),
      "any item, after Holm": Number(items.some(({ flagged }) => flagged)),
    };
  },
  async difShift(random) {
    const { items } = await dif(draw(random, { ...BINARY, shift: 0.8 }), { model: "F =~ y1..y12", group: "group" });
    return {
      "the shifted item": Number(items[0].flagged),
      "any other item": Number(items.slice(1).some(({ flagged }) => flagged)),
    };
  },
  async assess(random) {
    const rates: Record<string, number> = {};
    for (const [name, design, options] of [
      ["binary", BINARY, { model: "F =~ y1..y12" }],
      ["graded, two groups, 10% missing", { ...GRADED, shift: 0, missing: 0.1 }, { model: ONE_FACTOR, group: "group" }],
    ] as const) {
      const data = draw(random, design);
      const { m2, items } = await assess(await fit(data, { ...options, se: "none" }), data);
      rates[`${m2?.name}, ${name}`] = rejects(m2?.p);
      rates[`S-X2, ${name}`] = mean(items.map(({ sumScoreTest }) => rejects(sumScoreTest?.p)));
    }
    return rates;
  },
};

const [replications = "200", ...chosen] = process.argv.slice(2);
for (const [s, [name, study]] of Object.entries(STUDIES).entries()) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const results: Record<string, number>[] = [];
  for (const r of range(Number(replications))) results.push(await study(randomStream(2024, s, r)));
  for (const test of Object.keys(results[0])) {
    const shares = results.map((result) => result[test]).filter((share) => !Number.isNaN(share));
    const rate = mean(shares);
    const error = Math.sqrt(mean(shares.map((share) => (share - rate) ** 2)) / (shares.length - 1));
    console.log(
      `${name}, ${test}: ${(100 * rate).toFixed(1)}% (SE ${(100 * error).toFixed(1)}) in ${shares.length} data sets`,
    );
  }
}
