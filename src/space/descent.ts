// Limited-memory BFGS on the profile, scaled by each item's information.
import { dot } from "../likelihood/dense.ts";
import type { Pacer } from "../threads/workers.ts";
import type { Profile } from "./profile.ts";

const MEMORY = 20;
const LONGEST_STEP = 1;
const MOST_HALVINGS = 8;
const STEPS_BETWEEN_INFORMATION = 8;
/** Convergence is judged on the gain of this many steps, since one may gain little by chance. */
const WINDOW = 3;
/** Where items touch, a step promises far more than it can gain. One that fails and promised this many tolerances has stalled. */
const STALLED = 1e4;

/** While the items gain much, a person's last Newton step may gain up to this, and is not checked. */
const LOOSEST_PERSON = 0.1;

export interface Pair {
  moved: Float64Array;
  turned: Float64Array;
  product: number;
}

function addMultiple(to: Float64Array, factor: number, from: Float64Array): void {
  for (let k = 0; k < to.length; k++) to[k] += factor * from[k];
}

function directionOf(profile: Profile, gradient: Float64Array, pairs: Pair[]): Float64Array {
  const direction = gradient.map((entry) => -entry);
  const shares = new Float64Array(pairs.length);
  for (let m = pairs.length - 1; m >= 0; m--) {
    shares[m] = dot(pairs[m].moved, direction) / pairs[m].product;
    addMultiple(direction, -shares[m], pairs[m].turned);
  }
  profile.precondition(direction);
  for (const [m, { moved, turned, product }] of pairs.entries())
    addMultiple(direction, shares[m] - dot(turned, direction) / product, moved);
  return direction;
}

export interface Descent {
  loss: number;
  steps: number;
  converged: boolean;
}

/** Stops when the last steps together gained less than `tolerance`. `pairs` carries the curvature between stages. */
export async function descend(
  profile: Profile,
  pairs: Pair[],
  tolerance: number,
  mostSteps: number,
  pacer: Pacer,
): Promise<Descent> {
  const { solver, items } = profile;
  const loosen = (gain: number): void => {
    solver.tolerance = Math.min(LOOSEST_PERSON, (4 * Math.max(gain, tolerance)) / profile.size);
  };
  loosen(tolerance * 10);
  const losses = [profile.evaluate(items, true)];
  profile.accept();
  let gradient = profile.gradient.slice();
  for (let steps = 0; steps < mostSteps; steps++) {
    await pacer.pauseIfDue();
    const loss = losses[losses.length - 1];
    if (losses.length > WINDOW && losses[losses.length - 1 - WINDOW] - loss < tolerance)
      return { loss, steps, converged: true };
    const direction = directionOf(profile, gradient, pairs);
    const slope = dot(direction, gradient);
    loosen(-slope);
    let length = Math.min(1, LONGEST_STEP / direction.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0));
    let found: number | undefined;
    for (let halvings = 0; halvings < MOST_HALVINGS && found === undefined; halvings++) {
      const trial = items.slice();
      addMultiple(trial, length, direction);
      const value = profile.evaluate(trial, steps % STEPS_BETWEEN_INFORMATION === 3);
      if (value <= loss + 1e-4 * length * slope) found = value;
      else if (-length * slope < 0.01 * tolerance) break;
      else length *= Math.max(0.1, (-0.5 * length * slope) / (value - loss - length * slope));
    }
    if (found === undefined) {
      // The loss that the step was held to may itself have been too low, from people not quite at their best.
      loosen(0);
      const fresh = profile.evaluate(items, true);
      profile.accept();
      gradient = profile.gradient.slice();
      if (pairs.length === 0 && fresh <= loss + 0.1 * tolerance)
        return { loss: fresh, steps, converged: -slope < STALLED * tolerance };
      pairs.length = 0;
      losses.splice(0, losses.length, fresh);
      continue;
    }
    profile.accept();
    const next = profile.gradient.slice();
    const moved = direction.map((entry) => length * entry);
    const turned = next.map((entry, k) => entry - gradient[k]);
    const product = dot(moved, turned);
    if (product > -0.02 * length * slope && pairs.push({ moved, turned, product }) > MEMORY) pairs.shift();
    gradient = next;
    losses.push(found);
  }
  return { loss: losses[losses.length - 1], steps: mostSteps, converged: false };
}
