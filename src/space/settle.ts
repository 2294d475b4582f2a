// The last word on each person, for given items: the best of their local optima, and their exact place at a kink.
import { SAVED_FOR_DISTANCE } from "../../specs/space.ts";
import type { Profile } from "./profile.ts";

/** An item that bends a person's loss less than this has no second optimum behind it. */
const LEAST_BEND = 0.3;
const MOST_HOPS = 2;
const FINEST_SMOOTHING = 1e-5;
const SNAP = 1e-3;

/** Where the items start that bend the loss of the last expansion downwards, the strongest first. */
function repellers({ solver, patterns: { bounds } }: Profile, p: number): number[] {
  const { saved, tops, offsets } = solver.tables;
  const found: { bend: number; offset: number }[] = [];
  for (let k = bounds[p], at = 0; k < bounds[p + 1]; k++) {
    const a = saved[at];
    let slope = 0;
    at += SAVED_FOR_DISTANCE;
    for (let c = 0; c < tops[k]; c++, at += 2) slope += saved[at];
    if (slope * a > LEAST_BEND) found.push({ bend: slope * a, offset: offsets[k] });
  }
  return found
    .sort((a, b) => b.bend - a.bend)
    .slice(0, MOST_HOPS)
    .map(({ offset }) => offset);
}

/** An item that a person rejects is a peak in their loss, so each person also tries the far side of the nearest. */
export function hop(profile: Profile): void {
  const { solver, people, patterns } = profile;
  const { person, items, dimensions } = solver.tables;
  const q = dimensions + 1;
  items.set(profile.items);
  solver.tolerance = 1e-3;
  for (let p = 0; p < patterns.weights.length; p++) {
    if (patterns.weights[p] === 0) continue;
    for (let r = 0; r < q; r++) person[r] = people[p * q + r];
    let least = solver.descend(p) - solver.gain;
    for (const offset of repellers(profile, p)) {
      for (let r = 0; r < dimensions; r++) person[r] = 2 * items[offset + r] - people[p * q + r];
      const value = solver.descend(p) - solver.gain;
      if (value > least - solver.tolerance) continue;
      least = value;
      profile.move(p);
    }
  }
}

/** Puts each person at the optimum of the exact loss, on an item where that is best, and returns the people's loss. */
export function settle(profile: Profile, at: Float64Array): number {
  const { solver, people, patterns } = profile;
  const { person, step, items, dimensions, saved, tops, offsets } = solver.tables;
  const { bounds, weights } = patterns;
  const q = dimensions + 1;
  profile.sharpen(FINEST_SMOOTHING);
  items.set(at);
  solver.tolerance = 1e-7;
  let total = 0;
  for (let p = 0; p < weights.length; p++) {
    for (let r = 0; r < q; r++) person[r] = people[p * q + r];
    solver.smoothing = FINEST_SMOOTHING;
    solver.descend(p);
    for (let r = 0; r < q; r++) person[r] += step[r];
    solver.confine();
    profile.move(p);
    solver.smoothing = 0;
    let value = solver.loss(p);
    let [seat, nearest] = [-1, 1 / SNAP];
    for (let k = bounds[p], j = 0; dimensions > 0 && k < bounds[p + 1]; j += SAVED_FOR_DISTANCE + 2 * tops[k++])
      if (saved[j] > nearest) [seat, nearest] = [offsets[k], saved[j]];
    if (seat >= 0) {
      for (let r = 0; r < dimensions; r++) person[r] = items[seat + r];
      solver.confine();
      const seated = solver.loss(p);
      if (seated <= value) {
        value = seated;
        profile.move(p);
      }
    }
    total += weights[p] * value;
  }
  return total;
}
