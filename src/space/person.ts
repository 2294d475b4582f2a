// One person's θ and position, for given items, by Newton's method.
import { factorise, solve } from "../likelihood/dense.ts";
import type { Sweep } from "./sweep.ts";

/** A penalised fit has infinite bounds, and a constrained one has λ = 0. */
export interface Regularisation {
  lambda: number;
  personBound: number;
  /** By item. */
  itemBounds: number[];
}

const MOST_STEPS = 60;
const MOST_HALVINGS = 12;
const LONGEST_STEP = 2;
/** Keeps the step finite where a constrained fit's likelihood is flat. */
const LEAST_CURVATURE = 1e-6;

/** Its numbers start as fractions or NaN, or V8 would throw its code away when one first stopped being whole. */
export class PersonSolver {
  readonly sweep: Sweep;
  /** The distance is taken as √(d² + smoothing²), which rounds off the kink at an item. */
  smoothing = 0.5;
  /** The search ends when the next step would gain less than this. */
  tolerance = 1e-9;
  /** What that last step, which is left in `sweep.step`, would gain. */
  gain = Number.NaN;
  readonly #lambda: number = Number.NaN;
  readonly #bound: number = Number.NaN;
  readonly #factor: Float64Array;
  readonly #row: Float64Array;
  readonly #origin: Float64Array;
  readonly #direction: Float64Array;

  constructor(sweep: Sweep, { lambda, personBound }: Regularisation) {
    const q = sweep.person.length;
    this.sweep = sweep;
    this.#lambda = lambda;
    this.#bound = personBound;
    this.#factor = new Float64Array(q * q);
    this.#row = new Float64Array(q);
    this.#origin = new Float64Array(q);
    this.#direction = new Float64Array(q);
  }

  /** The penalised −log p of pattern `p` at `sweep.person`. Its derivatives are left in the sweep. */
  loss(p: number): number {
    const { person, gradient, hessian } = this.sweep;
    const lambda = this.#lambda;
    let value = this.sweep.expand(p, this.smoothing);
    for (let r = 0, q = person.length; r < q; r++) {
      value += 0.5 * lambda * person[r] * person[r];
      gradient[r] += lambda * person[r];
      hessian[r * q + r] += lambda;
    }
    return value;
  }

  /** The step for the Hessian plus ridge + multiplier, and the gradient plus multiplier × person. False if indefinite. */
  #dampedStep(ridge: number, multiplier: number): boolean {
    const { person, gradient, hessian, step } = this.sweep;
    const factor = this.#factor;
    const q = person.length;
    for (let r = 0; r < q; r++) {
      for (let s = 0; s < r; s++) factor[r * q + s] = hessian[r * q + s];
      factor[r * q + r] = hessian[r * q + r] + ridge + multiplier;
      step[r] = -gradient[r] - multiplier * person[r];
    }
    if (!factorise(factor, q, this.#row)) return false;
    solve(factor, q, step);
    return true;
  }

  /** Writes the step to the least of the quadratic model within the bound, and returns the slope along it. */
  #newtonStep(): number {
    const { person, gradient, step } = this.sweep;
    const q = person.length;
    const bound = this.#bound;
    let ridge = LEAST_CURVATURE;
    let multiplier = 0;
    if (bound < Number.POSITIVE_INFINITY) {
      let size = 0;
      let push = 0;
      for (let r = 0; r < q; r++) {
        size += person[r] * person[r];
        push -= person[r] * gradient[r];
      }
      if (size > 0.999 * bound * bound) multiplier = Math.max(0, push / size);
    }
    for (let round = 0; round < 40; round++) {
      if (!this.#dampedStep(ridge, multiplier)) {
        ridge = 0.1 + 3 * ridge;
        continue;
      }
      if (bound === Number.POSITIVE_INFINITY) break;
      // Newton's method on 1 / |end| = 1 / bound, as for a trust region (Moré and Sorensen, 1983).
      const end = this.#direction;
      let square = 0;
      for (let r = 0; r < q; r++) {
        end[r] = person[r] + step[r];
        square += end[r] * end[r];
      }
      const size = Math.sqrt(square);
      if (multiplier === 0 && size <= bound) break;
      if (Math.abs(size - bound) < 1e-6 * bound) {
        for (let r = 0; r < q; r++) step[r] = (end[r] * bound) / size - person[r];
        break;
      }
      solve(this.#factor, q, end);
      let rate = 0;
      for (let r = 0; r < q; r++) rate += end[r] * (person[r] + step[r]);
      multiplier = Math.max(0, multiplier + (square / rate) * (size / bound - 1));
    }
    let slope = 0;
    for (let r = 0; r < q; r++) slope += gradient[r] * step[r];
    return slope;
  }

  confine(): void {
    const { person } = this.sweep;
    let square = 0;
    for (let r = 0; r < person.length; r++) square += person[r] * person[r];
    if (square > this.#bound * this.#bound)
      for (let r = 0; r < person.length; r++) person[r] *= this.#bound / Math.sqrt(square);
  }

  /** Moves `sweep.person` to a local least of the loss of pattern `p`, and returns the loss there. */
  descend(p: number): number {
    const { person, step, gradient, hessian } = this.sweep;
    const origin = this.#origin;
    const q = person.length;
    this.confine();
    let value = this.loss(p);
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const slope = this.#newtonStep();
      if (!(slope < -1e-13)) break;
      let square = 0;
      let gain = -slope;
      for (let r = 0; r < q; r++) {
        origin[r] = person[r];
        square += step[r] * step[r];
        gain -= 0.5 * hessian[r * q + r] * step[r] * step[r];
        for (let s = 0; s < r; s++) gain -= hessian[r * q + s] * step[r] * step[s];
      }
      // Where the loss is flat, a step that gains little may still be too long to take on trust.
      if (gain < this.tolerance && square < 2 * this.tolerance) {
        this.gain = gain;
        return value;
      }
      let length = Math.min(1, LONGEST_STEP / Math.sqrt(square));
      let halvings = 0;
      for (; halvings < MOST_HALVINGS; halvings++) {
        for (let r = 0; r < q; r++) person[r] = origin[r] + length * step[r];
        const trial = this.loss(p);
        if (trial <= value + 0.1 * length * slope) {
          value = trial;
          break;
        }
        // The step has most likely crossed a kink, and that lies where the tangents at its two ends meet.
        let far = 0;
        for (let r = 0; r < q; r++) far += gradient[r] * step[r];
        const meeting = (value - trial + length * far) / (far - slope);
        length = meeting > 0 && meeting < 0.9 * length ? Math.max(meeting, 1e-3 * length) : 0.5 * length;
      }
      if (halvings === MOST_HALVINGS) {
        person.set(origin);
        value = this.loss(p);
        break;
      }
    }
    step.fill(0);
    this.gain = 0;
    return value;
  }
}
