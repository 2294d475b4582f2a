// BFGS, started from the outer product of the scores. Every test in it is free of the parameters' units.
import type { Matrix } from "ml-matrix";
import { dot } from "../likelihood/dense.ts";
import { flatInverse, flatten } from "./matrices.ts";
import { type Evaluation, MODE_TOLERANCE, type Objective } from "./objective.ts";
import type { Point } from "./parameterisation.ts";
import { outerProduct } from "./scores.ts";

/** g′H⁻¹g at which a climb stops. Its root is the distance from the optimum, in standard errors. */
export const CONVERGED = 1e-8;
/** The most that one step may move a parameter, in units of the information that one person has about it. */
const LONGEST_STEP = 1;

/** The metric at the start is rough whatever the number of people behind it. */
const PEOPLE_A_PARAMETER = { start: 8, near: 100 };

export interface Climb {
  at: Evaluation;
  iterations: number;
  /** `stalled`: no step gains, though the gradient says that one should. */
  ended: "converged" | "stalled" | "limit" | "abandoned";
  /** Each parameter's change that one person's responses would just notice. */
  units: Float64Array;
}

export interface ClimbOptions {
  maxIterations: number;
  /** Whether the estimates have plainly left any finite optimum behind. */
  hopeless?: (point: Point) => boolean;
  /** A known inverse of the information, with its units, and any evaluation at the start. */
  curvature?: { inverse: Matrix; units: Float64Array; at?: Evaluation };
  /** g′H⁻¹g at which to stop, if not at convergence. */
  enough?: number;
}

interface Metric {
  at: Evaluation;
  inverse: Float64Array;
  units: Float64Array;
}

/** `each` is how many people a parameter the outer product may stop at, in a sample with many more. */
export async function metricAt(
  objective: Objective,
  point: Point,
  each = PEOPLE_A_PARAMETER.near,
): Promise<Metric | undefined> {
  const { weight, count } = objective.likelihood.posterior.sample;
  const wanted = Math.max(2000, each * point.working.length);
  const some = count > 2 * wanted ? Int32Array.from({ length: wanted }, (_, i) => (i * count) / wanted) : undefined;
  const found = await outerProduct(objective, point, { people: some });
  const at = some && found ? await objective.at(point.working) : found?.at;
  if (!found || !at) return undefined;
  const people = weight.reduce((sum, size) => sum + size);
  const matrix = some ? found.matrix.mul(people / some.reduce((sum, person) => sum + weight[person], 0)) : found.matrix;
  const { transforms } = objective.parameterisation;
  const n = matrix.rows;
  // A transformed parameter has no units, and near its bound the scores say nothing of a safe step.
  const diagonal = matrix
    .diag()
    .map((entry, i) => (transforms[i] === "none" ? entry || people : Math.max(entry, Math.abs(at.gradient[i]), 1e-12)));
  const units = Float64Array.from(diagonal, (entry, i) =>
    Math.min(Math.sqrt(people / entry), transforms[i] === "none" ? Number.POSITIVE_INFINITY : 1.5),
  );
  // With few people for each parameter the outer product is noisy or singular, so it is shrunk to its diagonal.
  for (let shrink = Math.min(0.5, (n / people) ** 2 + 1e-6); shrink <= 1; shrink *= 2) {
    const shrunk = flatten(matrix);
    for (let k = 0; k < n * n; k++) shrunk[k] *= 1 - shrink;
    for (let i = 0; i < n; i++) shrunk[i * n + i] = diagonal[i];
    const inverse = flatInverse(shrunk, n);
    if (inverse) return { at, inverse, units };
  }
  return undefined;
}

function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length;
  return vector.map((_, i) => dot(matrix.subarray(i * n, (i + 1) * n), vector));
}

export const decrementOf = (inverse: Float64Array, gradient: Float64Array): number =>
  dot(gradient, times(inverse, gradient));

function update(inverse: Float64Array, step: Float64Array, change: Float64Array): void {
  const n = step.length;
  const curvature = dot(step, change);
  if (!(curvature > 0)) return;
  const image = times(inverse, change);
  const half = step.map((s, i) => ((0.5 + (0.5 * dot(change, image)) / curvature) * s - image[i]) / curvature);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) inverse[i * n + j] += half[i] * step[j] + step[i] * half[j];
}

async function lineSearch(
  objective: Objective,
  from: Evaluation,
  direction: Float64Array,
  units: Float64Array,
): Promise<Evaluation | undefined> {
  const slope = dot(from.gradient, direction);
  const longest = LONGEST_STEP / direction.reduce((most, d, i) => Math.max(most, Math.abs(d) / units[i]), 0);
  // Far from the optimum the modes need not be exact: their errors, over all people, stay far below the step's gain.
  const { count } = objective.likelihood.posterior.sample;
  const tolerance = Math.min(1e-4, Math.max((1e-5 * slope) / count, MODE_TOLERANCE.rough * Math.min(1, 1e4 / count)));
  const along = (size: number): Promise<Evaluation | undefined> =>
    objective.at(
      from.point.working.map((x, i) => x + size * direction[i]),
      { tolerance },
    );
  const noise = 1e-14 * Math.abs(from.value) + 1e-11;
  let size = Math.min(1, longest);
  for (let tries = 0; tries < 25; tries++) {
    let next = await along(size);
    const gain = (next?.value ?? Number.NaN) - from.value;
    const slopeThere = next ? dot(next.gradient, direction) : Number.NaN;
    // Where rounding hides the gain, the slope still shows whether the step went too far.
    if (next && (gain >= 1e-4 * size * slope || (gain > -100 * noise && Math.abs(slopeThere) < 0.9 * slope))) {
      while (tries === 0 && size < longest && dot(next.gradient, direction) > 0.9 * slope) {
        size = Math.min(4 * size, longest);
        const further = await along(size);
        if (!further || further.value <= next.value) break;
        next = further;
      }
      return next;
    }
    if (size * slope < noise) break;
    size *= next ? Math.min(0.5, Math.max(0.1, (0.5 * size * slope) / (size * slope - gain))) : 0.3;
  }
  return undefined;
}

/** Undefined if the likelihood cannot be evaluated at the start. */
export async function climb(
  objective: Objective,
  start: Point,
  { maxIterations, hopeless, curvature, enough = CONVERGED }: ClimbOptions,
): Promise<Climb | undefined> {
  const given = curvature && (curvature.at ?? (await objective.at(start.working)));
  const first = given
    ? { at: given, units: curvature.units, inverse: flatten(curvature.inverse) }
    : await metricAt(objective, start, PEOPLE_A_PARAMETER.start);
  if (!first) return undefined;
  let { at, inverse, units } = first;
  let age = 0;
  let poorStart = !curvature && decrementOf(inverse, at.gradient) > 4 * units.length;
  for (let iterations = 0; ; iterations++) {
    objective.crew.report({ stage: "estimating", done: iterations, logLik: at.logLik });
    const direction = times(inverse, at.gradient);
    const decrement = dot(at.gradient, direction);
    if (decrement < enough) return { at, iterations, units, ended: "converged" };
    if (iterations >= maxIterations) return { at, iterations, units, ended: "limit" };
    if (hopeless?.(at.point)) return { at, iterations, units, ended: "abandoned" };
    const next = await lineSearch(objective, at, direction, units);
    if (next) {
      const { gradient, point } = at;
      update(
        inverse,
        next.point.working.map((x, i) => x - point.working[i]),
        next.gradient.map((g, i) => gradient[i] - g),
      );
      at = next;
      age += 1;
    }
    // The scores at a poor start say little of the curvature near the optimum, so they are taken again once it is near.
    const arrived = poorStart && iterations >= 1 && iterations < 8 && decrement < units.length;
    if (arrived) poorStart = false;
    if (!next && age === 0) return { at, iterations, units, ended: "stalled" };
    if (!next || arrived) {
      ({ at, inverse, units } = (await metricAt(objective, at.point)) ?? { at, inverse, units });
      age = 0;
    }
  }
}
