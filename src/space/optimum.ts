// From a start to a local optimum. The kink at each item is rounded off at first, and sharpened stage by stage.
import { dot } from "../likelihood/dense.ts";
import type { Pacer } from "../threads/workers.ts";
import { type Descent, descend, type Pair } from "./descent.ts";
import { laneSweep } from "./lanes.ts";
import { type Patterns, remembered } from "./patterns.ts";
import type { Regularisation } from "./person.ts";
import { type Configuration, Profile } from "./profile.ts";
import { hop, settle } from "./settle.ts";
import { ExactSweep, type Sweep } from "./sweep.ts";

export interface SpaceProblem {
  patterns: Patterns;
  dimensions: number;
  regularisation: Regularisation;
  /** Of each stage. */
  maxIterations: number;
}

export interface Optimum extends Configuration, Descent {}

/** A stage ends when its last steps gain less than `tolerance` for each dummy. People hop before the last. */
const STAGES = [
  { smoothing: 0.4, tolerance: 4e-5 },
  { smoothing: 0.1, tolerance: 8e-6 },
  { smoothing: 0.02, tolerance: 4e-6 },
  { smoothing: 0.002, tolerance: 1e-7 },
];
/** The last stage is repeated, at most this often, while the items' bounds do not yet hold. */
const MOST_REPEATS = 10;
const MOST_SLACK = 0.005;

/** Fewer responses than this do not repay the printing of the lanes. */
const WORTH_LANES = 1000;

export const dummyCount = remembered(({ tops, bounds, itemOf, weights }: Patterns): number => {
  let count = 0;
  for (let p = 0; p < weights.length; p++)
    for (let k = bounds[p]; k < bounds[p + 1]; k++) count += weights[p] * tops[itemOf[k]];
  return count;
});

/** By the responses, which resamples share, and then by the dimensions. A thread runs one task at a time. */
const sweeps = remembered((_levels: Uint8Array): Sweep[] => []);

function sweepFor({ patterns, dimensions }: SpaceProblem): Sweep {
  const known = sweeps(patterns.levels);
  known[dimensions] ??=
    (patterns.levels.length >= WORTH_LANES && laneSweep(patterns, dimensions)) || new ExactSweep(patterns, dimensions);
  return known[dimensions];
}

class Path {
  readonly profile: Profile;
  readonly #pairs: Pair[] = [];
  readonly #problem: SpaceProblem;
  readonly #pacer: Pacer;
  readonly #dummies: number;
  #steps = 0;

  /** The people start at the origin. */
  constructor(problem: SpaceProblem, items: Float64Array, pacer: Pacer) {
    this.profile = new Profile(problem.patterns, sweepFor(problem), problem.regularisation, items);
    this.#problem = problem;
    this.#pacer = pacer;
    this.#dummies = dummyCount(problem.patterns);
  }

  async moveAll(stage: number): Promise<Descent> {
    const { smoothing, tolerance } = STAGES[stage];
    this.profile.sharpen(smoothing);
    const { maxIterations } = this.#problem;
    const descent = await descend(this.profile, this.#pairs, tolerance * this.#dummies, maxIterations, this.#pacer);
    this.#steps += descent.steps;
    return { ...descent, steps: this.#steps };
  }

  async movePeople(stage: number): Promise<void> {
    await this.#pacer.pauseIfDue();
    const { profile } = this;
    profile.sharpen(STAGES[stage].smoothing);
    profile.solver.tolerance = 0.01;
    profile.evaluate(profile.items, false);
    profile.accept();
  }

  async finish(): Promise<Optimum> {
    const { profile } = this;
    const last = STAGES.length - 1;
    for (let stage = 1; stage < last; stage++) await this.moveAll(stage);
    hop(profile);
    let descent = await this.moveAll(last);
    for (let repeat = 0; repeat < MOST_REPEATS && profile.slack > MOST_SLACK; repeat++)
      descent = await this.moveAll(last);
    const items = profile.confinedItems();
    const loss = settle(profile, items) + 0.5 * this.#problem.regularisation.lambda * dot(items, items);
    const converged = descent.converged && profile.slack <= MOST_SLACK && Number.isFinite(loss);
    return { items, people: profile.people, loss, steps: descent.steps, converged };
  }
}

/** The first stage alone, which settles the optimum that a start leads to. */
export async function explore(
  problem: SpaceProblem,
  start: Float64Array,
  pacer: Pacer,
): Promise<Omit<Optimum, "people">> {
  const path = new Path(problem, start, pacer);
  return { ...(await path.moveAll(0)), items: path.profile.items };
}

/** The later stages, from the items that `explore` found. */
export async function refine(problem: SpaceProblem, items: Float64Array, pacer: Pacer): Promise<Optimum> {
  const path = new Path(problem, items, pacer);
  await path.movePeople(0);
  return path.finish();
}

export async function optimise(problem: SpaceProblem, start: Float64Array, pacer: Pacer): Promise<Optimum> {
  const path = new Path(problem, start, pacer);
  await path.moveAll(0);
  return path.finish();
}

/** Each pattern's position and θ, with the items held. */
export async function placePatterns(problem: SpaceProblem, items: Float64Array, pacer: Pacer): Promise<Float64Array> {
  const path = new Path(problem, items, pacer);
  for (const stage of STAGES.keys()) {
    if (stage === STAGES.length - 1) hop(path.profile);
    await path.movePeople(stage);
  }
  settle(path.profile, items);
  return path.profile.people;
}
