// The last word on each person, for given items: the best of their local optima, and their exact place at a kink.
import { PersonSolver } from "./person.ts";
import type { Profile } from "./profile.ts";
import { ExactSweep } from "./sweep.ts";

/** An item that bends a person's loss less than this has no second optimum behind it. */
const LEAST_BEND = 0.3;
const MOST_HOPS = 2;
const FINEST_SMOOTHING = 1e-5;
const SNAP = 1e-3;

/** Takes the item that repels the most out of `bends`. It is −1 if none repels enough. */
function takeSharpest(bends: Float64Array): number {
  let sharpest = 0;
  for (let i = 1; i < bends.length; i++) if (bends[i] > bends[sharpest]) sharpest = i;
  if (bends[sharpest] < LEAST_BEND) return -1;
  bends[sharpest] = 0;
  return sharpest;
}

function hopPerson(profile: Profile, p: number, bends: Float64Array): void {
  const { solver, people, items, starts, dimensions } = profile;
  const { person } = solver.sweep;
  const q = dimensions + 1;
  for (let r = 0; r < q; r++) person[r] = people[p * q + r];
  let least = solver.descend(p) - solver.gain;
  solver.sweep.bend(p, bends.fill(0));
  for (let hops = 0; hops < MOST_HOPS; hops++) {
    const i = takeSharpest(bends);
    if (i < 0) return;
    for (let r = 0; r < dimensions; r++) person[r] = 2 * items[starts[i] + r] - people[p * q + r];
    const value = solver.descend(p) - solver.gain;
    if (value > least - solver.tolerance) continue;
    least = value;
    profile.move(p, person);
  }
}

/** An item that a person rejects is a peak in their loss, so each person also tries the far side of the nearest. */
export function hop(profile: Profile): void {
  const { tops, weights } = profile.patterns;
  const bends = new Float64Array(tops.length);
  profile.solver.sweep.begin(profile.items);
  profile.solver.tolerance = 1e-3;
  for (let p = 0; p < weights.length && profile.dimensions > 0; p++) if (weights[p] > 0) hopPerson(profile, p, bends);
}

function settlePerson(profile: Profile, solver: PersonSolver, p: number, items: Float64Array): number {
  const { people, dimensions } = profile;
  const { sweep } = solver;
  const { person, step } = sweep;
  const q = dimensions + 1;
  for (let r = 0; r < q; r++) person[r] = people[p * q + r];
  solver.smoothing = FINEST_SMOOTHING;
  solver.descend(p);
  for (let r = 0; r < q; r++) person[r] += step[r];
  solver.confine();
  profile.move(p, person);
  solver.smoothing = 0;
  const value = solver.loss(p);
  if (sweep.closeness(p) * SNAP < 1) return value;
  const seat = profile.nearestItem(p, person, items);
  for (let r = 0; r < dimensions; r++) person[r] = items[seat + r];
  solver.confine();
  const seated = solver.loss(p);
  if (seated <= value) profile.move(p, person);
  return Math.min(value, seated);
}

/** Puts each person at the optimum of the exact loss, on an item where that is best, and returns the people's loss. */
export function settle(profile: Profile, items: Float64Array): number {
  const { patterns, dimensions, regularisation } = profile;
  const solver = new PersonSolver(new ExactSweep(patterns, dimensions), regularisation);
  profile.sharpen(FINEST_SMOOTHING);
  solver.sweep.begin(items);
  solver.tolerance = 1e-7;
  return patterns.weights.reduce((total, weight, p) => total + weight * settlePerson(profile, solver, p, items), 0);
}
