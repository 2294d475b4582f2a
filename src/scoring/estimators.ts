// The ways to estimate one person's latent variables.
import { range } from "../../generator/index.ts";
import type { Random } from "../../specs/family.ts";
import { dot, factorise, invert, solve } from "../likelihood/dense.ts";
import { fullyExponentialMean } from "../likelihood/expectation.ts";
import type { NodeTree } from "../likelihood/node-tree.ts";
import { placement, Roots } from "../likelihood/placement.ts";
import type { Posterior } from "../likelihood/posterior.ts";
import { Quadrature } from "../likelihood/quadrature.ts";
import type { ExpectedInformation } from "./expected-information.ts";

export const SCORING_METHODS = ["mean", "mode", "fla", "ml", "wle"] as const;

export type ScoringMethod = (typeof SCORING_METHODS)[number];

/** The share of the prior's precision that likelihood estimates keep, so that one at infinity still has a place to stop. */
export const VAGUE = 1e-9;
const TOLERANCE = 1e-14;

/** With the person selected and at the posterior mode, writes an estimate and its covariance. False if there is none. */
export type Estimator = (person: number, estimate: Float64Array, covariance: Float64Array) => boolean;

/** Runs with the prior all but removed. */
function withoutPrior({ tables: { precision } }: Posterior, run: () => boolean): boolean {
  const kept = precision.slice();
  for (let at = 0; at < precision.length; at++) precision[at] *= VAGUE;
  const found = run();
  precision.set(kept);
  return found;
}

/** Maximises the log-likelihood plus ½ log|information| (Warm, 1989), by scoring steps. */
function maximiseWeighted(posterior: Posterior, information: ExpectedInformation): boolean {
  const { mode } = posterior.tables;
  const q = mode.length;
  const value = (): number =>
    information.update(posterior)
      ? -posterior.energy(mode) - range(q).reduce((sum, i) => sum + Math.log(information.factor[i * q + i]), 0) / 2
      : Number.NaN;
  let here = value();
  let size = 1;
  for (let steps = 0; steps < 200; steps++) {
    const gradient = posterior.energySlope(mode).map((slope, i) => information.slope[i] - slope);
    const step = gradient.slice();
    solve(information.factor, q, step);
    const length = dot(gradient, step);
    if (!(length > 1e-11)) return length >= 0;
    const from = mode.slice();
    for (size = Math.min(1, 1.5 * size, 1 / Math.sqrt(length)); size > 1e-8; size /= 2) {
      for (let i = 0; i < q; i++) mode[i] = from[i] + size * step[i];
      const there = value();
      if (!(there >= here + 0.3 * size * length - 1e-13)) continue;
      here = there;
      break;
    }
  }
  return false;
}

const STEP = 1e-4;

/**
 * At the weighted likelihood's maximum: the inverse of its curvature, as for the other maxima and as in mirt.
 * The penalty's curvature would need fourth derivatives, so the exact slope is differenced.
 */
function weightedCovariance(posterior: Posterior, information: ExpectedInformation, covariance: Float64Array): boolean {
  const { mode } = posterior.tables;
  const q = mode.length;
  invert(information.factor, q, covariance);
  const expected = range(q).map((i) => covariance[i * q + i]);
  const curvature = new Float64Array(q * q);
  for (let i = 0; i < q; i++) {
    const centre = mode[i];
    const size = STEP * Math.min(1, Math.sqrt(expected[i]));
    for (const step of [size, -size]) {
      mode[i] = centre + step;
      if (!information.update(posterior)) return false;
      for (const [j, slope] of posterior.energySlope(mode).entries()) {
        const half = (slope - information.slope[j]) / (4 * step);
        curvature[i * q + j] += half;
        curvature[j * q + i] += half;
      }
    }
    mode[i] = centre;
  }
  if (!factorise(curvature, q, new Float64Array(q))) return false;
  invert(curvature, q, covariance);
  // Along a direction that no item measures, rounding could pass for curvature.
  return expected.every((variance, i) => variance < 100 * covariance[i * q + i]);
}

export function estimatorOf(
  method: ScoringMethod,
  posterior: Posterior,
  tree: NodeTree | undefined,
  information: ExpectedInformation,
): Estimator {
  const { mode, cholesky } = posterior.tables;
  const q = mode.length;
  const atMode = (factor: Float64Array, estimate: Float64Array, covariance: Float64Array): true => {
    estimate.set(mode);
    invert(factor, q, covariance);
    return true;
  };
  if (method === "mean" && tree) {
    const [quadrature, roots, found] = [new Quadrature(posterior, tree, "mode"), new Roots(q), placement(q)];
    return (_person, estimate, covariance) => {
      if (!(Number.isFinite(quadrature.value()) && quadrature.summarise(quadrature.last, found))) return false;
      estimate.set(found.centre);
      roots.times(found.root, false, found.root, true, covariance);
      return true;
    };
  }
  if (method === "ml")
    return (_person, ...out) =>
      withoutPrior(posterior, () => posterior.findMode(TOLERANCE) && atMode(cholesky, ...out));
  if (method === "wle")
    return (_person, estimate, covariance) =>
      withoutPrior(posterior, () => {
        if (!maximiseWeighted(posterior, information)) return false;
        estimate.set(mode);
        return weightedCovariance(posterior, information, covariance);
      });
  return (person, estimate, covariance) => {
    atMode(cholesky, estimate, covariance);
    if (method !== "mode") fullyExponentialMean(posterior, person, estimate);
    return true;
  };
}

export function findPosteriorMode(posterior: Posterior): boolean {
  posterior.tables.mode.set(posterior.tables.mean);
  return posterior.findMode(TOLERANCE);
}

const PROPOSAL_DF = 8;
const STEPS_A_DRAW = 25;

/** With the person at the mode: draws from the posterior, by Metropolis steps with a t proposal fitted to it. */
export function plausibleValues(
  posterior: Posterior,
  count: number,
  random: Random,
  steps = STEPS_A_DRAW,
): Float64Array[] {
  const { mode, cholesky } = posterior.tables;
  const q = mode.length;
  const root = new Float64Array(q * q);
  new Roots(q).ofInverse(cholesky, root);
  function propose(): { z: Float64Array; logRatio: number } {
    let product = 1;
    for (let k = 0; k < PROPOSAL_DF / 2; k++) product *= random.uniform();
    const stretch = Math.sqrt(PROPOSAL_DF / (-2 * Math.log(product)));
    const x = mode.map(() => stretch * random.normal());
    const z = mode.map((centre, i) => centre + dot(root.subarray(i * q, i * q + q), x));
    return { z, logRatio: ((PROPOSAL_DF + q) / 2) * Math.log1p(dot(x, x) / PROPOSAL_DF) - posterior.energy(z) };
  }
  let state: ReturnType<typeof propose> = { z: mode, logRatio: Number.NEGATIVE_INFINITY };
  return range(count).map(() => {
    for (let step = 0; step < steps; step++) {
      const next = propose();
      if (Math.log(random.uniform()) < next.logRatio - state.logRatio) state = next;
    }
    return state.z.slice();
  });
}
