// Seeded data, drawn from the definitions of the families and with none of the generated code.
import { randomStream } from "../../src/random.ts";

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

export const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function sampler(seed: number) {
  const { uniform, normal } = randomStream(seed);
  const nominal = (scores: number[]): number => {
    let left = uniform() * sum(scores.map(Math.exp));
    return scores.findIndex((score) => {
      left -= Math.exp(score);
      return left <= 0;
    });
  };
  const poisson = (mean: number): number => {
    let count = 0;
    for (let product = uniform(); product > Math.exp(-mean); product *= uniform()) count += 1;
    return count;
  };
  return {
    uniform,
    normal,
    nominal,
    poisson,
    whole: (below: number): number => Math.floor(uniform() * below),
    graded(eta: number, thresholds = [1, -1]): number {
      const u = uniform();
      return thresholds.filter((b) => u < logistic(eta + b)).length;
    },
    gpcm: (eta: number, steps = [0.5, -0.5]): number =>
      nominal(range(steps.length + 1).map((c) => c * eta + sum(steps.slice(0, c)))),
    /** With scale ½. */
    negbin: (mean: number): number => poisson((-mean * Math.log(uniform() * uniform())) / 2),
  };
}

export type Sampler = ReturnType<typeof sampler>;

export type Row = Record<string, number | string | null>;

export function simulate(seed: number, people: number, person: (draw: Sampler, i: number) => Row): Row[] {
  const draw = sampler(seed);
  return range(people).map((i) => person(draw, i));
}

/** The columns stem1, stem2 and so on. */
export const numbered = (stem: string, count: number, cell: (j: number) => Row[string]): Row =>
  Object.fromEntries(range(count).map((j) => [`${stem}${j + 1}`, cell(j)]));

export const LOADINGS = [1.4, 1, 1.2, 0.8, 1.1, 0.9];

export const gradedItems = (draw: Sampler, stem: string, count: number, z: number): Row =>
  numbered(stem, count, (j) => draw.graded(LOADINGS[j] * z));

/** With intercept 0 and scale 0.49. */
export const normalItems = (draw: Sampler, stem: string, count: number, z: number): Row =>
  numbered(stem, count, (j) => LOADINGS[j] * z + 0.7 * draw.normal());

/** The true values of examples/waves.txt in `wavesData`. */
export const WAVES = {
  "Wave1=~v1": 1.1,
  "Wave3=~w3": 0.9,
  "Wave2~Wave1": 0.6,
  "Wave4~Wave3": 0.6,
  "Wave1~~Wave1": 1,
  "Wave3~~Wave3": 0.81,
  "ItemU~~ItemU": 0.64,
  "ItemV~~ItemV": 0.64,
  "ItemW~~ItemW": 0.64,
  "u1|b1": 1,
  "w4|b2": -1,
};

export const wavesData = (): Row[] =>
  simulate(41, 600, (draw) => {
    const effects = range(3).map(() => 0.8 * draw.normal());
    const row: Row = {};
    let z = draw.normal();
    for (const wave of [1, 2, 3, 4]) {
      for (const [j, item] of [..."uvw"].entries()) row[item + wave] = draw.graded([1, 1.1, 0.9][j] * z + effects[j]);
      z = 0.6 * z + 0.9 * draw.normal();
    }
    return row;
  });
