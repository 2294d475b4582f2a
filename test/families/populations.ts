// A one-factor population for any family, and the fit of a sample from it.
import { type Estimate, type FamilySpec, type Fit, fit, simulate } from "../../src/index.ts";

export interface Population {
  family: string;
  items: number;
  people: number;
  /** The typical loading. */
  loading: number;
  /** An item's own parameters, given a shift between −1 and 1 that differs from item to item. */
  own(shift: number): Record<string, number>;
  /** Further lines of the model, in which ITEMS stands for the items. */
  lines?: string;
  /** Lines for the fitted model alone. */
  priors?: string;
  spec?: FamilySpec;
}

const ordinal = (shift: number): Record<string, number> => ({ b1: 0.8 + shift / 2, b2: -0.7 + shift / 2 });
const size = { items: 6, people: 1000 };

export const POPULATIONS: Population[] = [
  { family: "graded", ...size, loading: 1.2, own: ordinal },
  { family: "probit", ...size, loading: 0.8, own: ordinal },
  { family: "gpcm", ...size, loading: 0.8, own: ordinal },
  { family: "nominal", ...size, loading: 0.7, own: ordinal },
  // Without a prior, most samples of this size put some item's guess at zero, where it has no error.
  {
    family: "guessing",
    items: 24,
    people: 1500,
    loading: 1.4,
    own: (s) => ({ b1: s / 3 - 0.3, guess: 0.2 + s / 20 }),
    priors: "ITEMS | prior(beta(5, 17))*guess",
  },
  { family: "binomial", ...size, loading: 0.7, own: (b) => ({ b }), lines: "trials: ITEMS = 8" },
  { family: "poisson", ...size, loading: 0.5, own: (s) => ({ b: 1 + s / 2 }) },
  { family: "negbin", ...size, loading: 0.5, own: (s) => ({ b: 1 + s / 2, scale: 0.4 }) },
  { family: "zip", ...size, loading: 0.4, own: (s) => ({ b: 1.2 + s / 3, zero: 0.25 }) },
  { family: "normal", ...size, loading: 0.8, own: (b) => ({ b, scale: 0.5 }) },
  { family: "lognormal", ...size, loading: 0.5, own: (b) => ({ b, scale: 0.3 }) },
  { family: "gamma", ...size, loading: 0.5, own: (b) => ({ b, scale: 0.3 }) },
  { family: "beta", ...size, loading: 0.6, own: (b) => ({ b, precision: 8 }) },
  { family: "student", ...size, loading: 0.7, own: (b) => ({ b, scale: 0.6, df: 5 }) },
];

export const populationOf = (family: string): Population =>
  POPULATIONS.find((each) => each.family === family) as Population;

export function modelsOf({ family, items, loading, own, lines = "", priors = "" }: Population): {
  truth: Record<string, number>;
  fixed: string;
  free: string;
} {
  const names = Array.from({ length: items }, (_, j) => `y${j + 1}`);
  const truth: Record<string, number> = {};
  for (const [j, name] of names.entries()) {
    const slope = loading * (1 + 0.2 * Math.cos(2 * j));
    if (family === "nominal") for (const c of [1, 2]) truth[`F=~${name}[${c}]`] = c * slope;
    else truth[`F=~${name}`] = slope;
    for (const [key, value] of Object.entries(own(Math.sin(1 + 3 * j)))) truth[`${name}|${key}`] = value;
  }
  const shared = `${family}: ITEMS\n${lines}\n`.replaceAll("ITEMS", names.join(" "));
  const values = Object.entries(truth).map(([name, value]) => name.replace(/=~|\|/, ` $& ${value}*`));
  return {
    truth,
    fixed: `${shared}F ~~ 1*F\n${values.join("\n")}`,
    free: `${shared}F =~ ${names.join(" + ")}\n${priors.replace("ITEMS", `y1..y${items}`)}`,
  };
}

export const sampleOf = (population: Population, seed: number): ReturnType<typeof simulate> =>
  simulate({
    model: modelsOf(population).fixed,
    families: population.spec && [population.spec],
    n: population.people,
    seed,
  });

/** `distances` are from the truth, in standard errors. One with no error is infinite. */
export async function recover(population: Population, seed: number): Promise<{ result: Fit; distances: number[] }> {
  const { truth, free } = modelsOf(population);
  const result = await fit(await sampleOf(population, seed), {
    model: free,
    families: population.spec && [population.spec],
  });
  const distances = Object.entries(truth).map(([name, value]) => {
    const { estimate, se } = result.parameters.find((each) => each.name === name) as Estimate;
    return Math.abs(estimate - value) / (se ?? 0);
  });
  return { result, distances };
}
