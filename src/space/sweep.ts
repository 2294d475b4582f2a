// The generated loops over one person's responses, behind the few operations that the optimiser needs.
import { GENERAL_LOOPS, UNROLLED_LOOPS } from "../../generated/space.ts";
import { SAVED_FOR_DISTANCE, type SpaceLoops, type SpaceTables } from "../../specs/space.ts";
import { itemStarts, type Patterns } from "./patterns.ts";

/** By item: the lower half of its expected information. */
export type Information = Float64Array[];

export interface Sweep extends Pick<SpaceTables, "person" | "gradient" | "hessian" | "step"> {
  /** Takes the items, and clears the sums over people. */
  begin(items: Float64Array): void;
  /** −log p of pattern `p` at `person`. Writes `gradient` and `hessian`. What follows serves the last expansion. */
  expand(p: number, smoothing: number): number;
  /** 1 / the smoothed distance to the nearest item. */
  closeness(p: number): number;
  /** Adds to `bends`, by item, the slope of the loss over the distance: how sharply the item repels the person. */
  bend(p: number, bends: Float64Array): void;
  /** Adds the pattern's share to the items' gradient, at `person` + `step`, and perhaps to their information. */
  add(p: number, weight: number, inform: boolean): void;
  /** Writes the sums since `begin`. */
  end(gradient: Float64Array, information?: Information): void;
}

/** In double precision, and anywhere. */
export class ExactSweep implements Sweep {
  readonly person: Float64Array;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  readonly step: Float64Array;
  readonly #tables: SpaceTables;
  readonly #loops: SpaceLoops;
  readonly #patterns: Patterns;
  readonly #information: Information;

  constructor(patterns: Patterns, dimensions: number) {
    const { tops, itemOf, levels } = patterns;
    const q = dimensions + 1;
    const starts = itemStarts(tops, dimensions);
    const [offsets, topOf] = [new Int32Array(itemOf.length), new Uint8Array(itemOf.length)];
    for (let k = 0; k < itemOf.length; k++) {
      offsets[k] = starts[itemOf[k]];
      topOf[k] = tops[itemOf[k]];
    }
    this.person = new Float64Array(q);
    this.gradient = new Float64Array(q);
    this.hessian = new Float64Array(q * q);
    this.step = new Float64Array(q);
    const { person, gradient, hessian, step } = this;
    this.#tables = {
      dimensions,
      offsets,
      tops: topOf,
      levels,
      person,
      gradient,
      hessian,
      step,
      items: new Float64Array(starts[tops.length]),
      itemGradient: new Float64Array(starts[tops.length]),
      saved: new Float64Array(tops.reduce((sum, top) => sum + SAVED_FOR_DISTANCE + 2 * top, 0)),
      u: new Float64Array(q),
    };
    this.#loops = UNROLLED_LOOPS[dimensions] ?? GENERAL_LOOPS;
    this.#patterns = patterns;
    this.#information = tops.map((top) => new Float64Array((dimensions + top) ** 2));
  }

  begin(items: Float64Array): void {
    this.#tables.items.set(items);
    this.#tables.itemGradient.fill(0);
    for (const block of this.#information) block.fill(0);
  }

  expand(p: number, smoothing: number): number {
    const { bounds } = this.#patterns;
    return this.#loops.expand(this.#tables, bounds[p], bounds[p + 1], smoothing);
  }

  closeness(p: number): number {
    const { saved, tops } = this.#tables;
    const { bounds } = this.#patterns;
    let most = 0;
    for (let k = bounds[p], at = 0; k < bounds[p + 1]; at += SAVED_FOR_DISTANCE + 2 * tops[k++])
      if (saved[at] > most) most = saved[at];
    return most;
  }

  bend(p: number, bends: Float64Array): void {
    const { saved, tops } = this.#tables;
    const { bounds, itemOf } = this.#patterns;
    for (let k = bounds[p], at = 0; k < bounds[p + 1]; k++) {
      const a = saved[at];
      at += SAVED_FOR_DISTANCE;
      for (let c = 0; c < tops[k]; c++, at += 2) bends[itemOf[k]] += a * saved[at];
    }
  }

  add(p: number, weight: number, inform: boolean): void {
    const { person, dimensions, items, saved, tops, offsets, u } = this.#tables;
    const { bounds, itemOf } = this.#patterns;
    this.#loops.scatter(this.#tables, bounds[p], bounds[p + 1], weight);
    for (let k = bounds[p], at = 0; inform && k < bounds[p + 1]; k++) {
      const block = this.#information[itemOf[k]];
      const size = dimensions + tops[k];
      for (let r = 0; r < dimensions; r++) u[r] = saved[at] * (person[r] - items[offsets[k] + r]);
      at += SAVED_FOR_DISTANCE;
      let total = 0;
      for (let c = dimensions; c < size; c++, at += 2) {
        const curvature = weight * saved[at + 1];
        total += curvature;
        block[c * size + c] += curvature;
        for (let r = 0; r < dimensions; r++) block[c * size + r] += curvature * u[r];
      }
      for (let r = 0; r < dimensions; r++) for (let s = 0; s <= r; s++) block[r * size + s] += total * u[r] * u[s];
    }
  }

  end(gradient: Float64Array, information: Information = []): void {
    gradient.set(this.#tables.itemGradient);
    for (const [i, block] of information.entries()) block.set(this.#information[i]);
  }
}
