// The loss as a function of the items alone, with every person at their best. A person who sits on an item then moves
// with it, whereas steps that take turns between people and items would stall there.
import { factorise, solve } from "../likelihood/dense.ts";
import { itemStarts, type Patterns } from "./patterns.ts";
import { PersonSolver, type Regularisation } from "./person.ts";
import type { Information, Sweep } from "./sweep.ts";

/** The flat parameters: each item's position and intercepts, and each pattern's position and θ. */
export interface Configuration {
  items: Float64Array;
  people: Float64Array;
}

/** A person within this many smoothings of an item, and within this distance, sits on it. */
const SEATED = 4;
const WIDEST_SEAT = 0.41;
/** An item this near its wall is scaled as if it touched, or its steps would overshoot. */
const NEAR_WALL = 0.2;
/** A tighter bound needs a stiffer wall, or the wall would have to start beyond the origin to hold the items. */
const TIGHT_BOUND = 3;

export class Profile {
  readonly solver: PersonSolver;
  readonly patterns: Patterns;
  readonly dimensions: number;
  /** The number of people. */
  readonly size: number;
  readonly starts: Int32Array;
  /** Of the last trial. */
  readonly gradient: Float64Array;
  /** The point from which each trial starts. */
  readonly items: Float64Array;
  people: Float64Array;
  #evaluated = false;
  readonly #trialItems: Float64Array;
  #trial: Float64Array;
  /** By pattern: where the item that it sits on starts, or −1. */
  #seats: Int32Array;
  #trialSeats: Int32Array;
  readonly regularisation: Regularisation;
  /** An item's bound is an augmented Lagrangian: a wall of this stiffness, which starts `#shifts` inside the bound. */
  readonly #stiffness: number = Number.NaN;
  readonly #shifts: Float64Array;
  /** By item: its information, and the factors of that with the penalty or the wall. */
  readonly #information: Information;
  readonly #factors: Float64Array[];

  constructor(patterns: Patterns, sweep: Sweep, regularisation: Regularisation, items: Float64Array) {
    const dimensions = sweep.person.length - 1;
    this.dimensions = dimensions;
    this.starts = itemStarts(patterns.tops, dimensions);
    this.gradient = items.slice();
    this.#trialItems = items.slice();
    this.solver = new PersonSolver(sweep, regularisation);
    this.patterns = patterns;
    this.items = items.slice();
    this.people = new Float64Array(patterns.weights.length * (dimensions + 1));
    this.#trial = this.people.slice();
    this.#seats = new Int32Array(patterns.weights.length).fill(-1);
    this.#trialSeats = this.#seats.slice();
    this.regularisation = regularisation;
    this.size = patterns.weights.reduce((sum, weight) => sum + weight, 0);
    this.#stiffness = (this.size / 4) * Math.max(1, TIGHT_BOUND / Math.min(...regularisation.itemBounds)) ** 2;
    this.#shifts = new Float64Array(patterns.tops.length);
    this.#information = patterns.tops.map((top) => new Float64Array((dimensions + top) ** 2));
    this.#factors = this.#information.map((block) => block.slice());
  }

  /** The loss at these items, with its derivatives in `gradient`. `inform` renews the items' information. */
  evaluate(items: Float64Array, inform: boolean): number {
    this.#evaluated = true;
    this.#trialItems.set(items);
    this.solver.sweep.begin(items);
    const total = this.#addPeople(inform);
    this.solver.sweep.end(this.gradient, inform ? this.#information : undefined);
    return total + this.#regularise();
  }

  #addPeople(inform: boolean): number {
    const { weights } = this.patterns;
    let total = 0;
    for (let p = 0; p < weights.length; p++) if (weights[p] > 0) total += weights[p] * this.#addPerson(p, inform);
    return total;
  }

  #addPerson(p: number, inform: boolean): number {
    const { solver, people, dimensions } = this;
    const { sweep } = solver;
    const { person, step } = sweep;
    const items = this.#trialItems;
    const q = dimensions + 1;
    const seat = this.#seats[p];
    for (let r = 0; r < q; r++) person[r] = people[p * q + r];
    if (seat >= 0) for (let r = 0; r < dimensions; r++) person[r] += items[seat + r] - this.items[seat + r];
    const value = solver.descend(p) - solver.gain;
    sweep.add(p, this.patterns.weights[p], inform);
    for (let r = 0; r < q; r++) this.#trial[p * q + r] = person[r] + step[r];
    const seated = sweep.closeness(p) * Math.min(SEATED * solver.smoothing, WIDEST_SEAT) > 1;
    this.#trialSeats[p] = seated ? this.nearestItem(p, person, items) : -1;
    return value;
  }

  /** Where the nearest item starts, of those that pattern `p` answers. */
  nearestItem(p: number, person: Float64Array, items: Float64Array): number {
    const { bounds, itemOf } = this.patterns;
    let nearest = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let k = bounds[p]; k < bounds[p + 1]; k++) {
      const start = this.starts[itemOf[k]];
      let square = 0;
      for (let r = 0; r < this.dimensions; r++)
        square += (person[r] - items[start + r]) * (person[r] - items[start + r]);
      if (square >= least) continue;
      least = square;
      nearest = start;
    }
    return nearest;
  }

  #norm(items: Float64Array, i: number): number {
    let square = 0;
    for (let k = this.starts[i]; k < this.starts[i + 1]; k++) square += items[k] * items[k];
    return Math.sqrt(square);
  }

  #beyondWall(norm: number, i: number): number {
    return Math.max(0, norm - this.regularisation.itemBounds[i] + this.#shifts[i]);
  }

  #regularise(): number {
    const { starts, gradient } = this;
    const items = this.#trialItems;
    const { lambda } = this.regularisation;
    let total = 0;
    for (let i = 0; i < this.#shifts.length; i++) {
      const norm = this.#norm(items, i);
      const beyond = this.#beyondWall(norm, i);
      total += 0.5 * (lambda * norm * norm + this.#stiffness * beyond * beyond);
      const pull = lambda + (beyond && (this.#stiffness * beyond) / norm);
      for (let k = starts[i]; k < starts[i + 1]; k++) gradient[k] += pull * items[k];
    }
    return total;
  }

  /** Keeps the last trial. */
  accept(): void {
    this.items.set(this.#trialItems);
    [this.people, this.#trial] = [this.#trial, this.people];
    [this.#seats, this.#trialSeats] = [this.#trialSeats, this.#seats];
  }

  move(p: number, person: Float64Array): void {
    for (let r = 0; r < person.length; r++) this.people[p * person.length + r] = person[r];
    this.#seats[p] = -1;
  }

  /** Divides a gradient by each item's own curvature. */
  precondition(vector: Float64Array): void {
    const { starts, items } = this;
    const row = new Float64Array(vector.length);
    for (const [i, factor] of this.#factors.entries()) {
      const [from, size] = [starts[i], starts[i + 1] - starts[i]];
      const norm = this.#norm(items, i);
      const wall = this.#beyondWall(norm + NEAR_WALL, i) > 0 ? this.#stiffness / (norm * norm) : 0;
      const diagonal = this.regularisation.lambda + this.#stiffness * (1e-3 + this.#beyondWall(norm, i) / (norm || 1));
      for (let r = 0; r < size; r++) {
        for (let s = 0; s <= r; s++)
          factor[r * size + s] = this.#information[i][r * size + s] + wall * items[from + r] * items[from + s];
        factor[r * size + r] += diagonal;
      }
      factorise(factor, size, row);
      solve(factor, size, vector.subarray(from, from + size));
    }
  }

  /** Begins the next stage. A seated person's offset from the item is in proportion to the smoothing. */
  sharpen(smoothing: number): void {
    const { dimensions } = this;
    const ratio = smoothing / this.solver.smoothing;
    for (let p = 0; p < this.#seats.length; p++)
      for (let r = 0, seat = this.#seats[p]; seat >= 0 && r < dimensions; r++) {
        const at = p * (dimensions + 1) + r;
        this.people[at] = this.items[seat + r] + ratio * (this.people[at] - this.items[seat + r]);
      }
    this.solver.smoothing = smoothing;
    if (!this.#evaluated) return;
    for (let i = 0; i < this.#shifts.length; i++) this.#shifts[i] = this.#beyondWall(this.#norm(this.items, i), i);
  }

  /** How far the items lie from where their bounds would hold them. */
  get slack(): number {
    return this.#shifts.reduce(
      (most, shift, i) => Math.max(most, Math.abs(this.#beyondWall(this.#norm(this.items, i), i) - shift)),
      0,
    );
  }

  /** The items, with any that the wall let past its bound drawn back to it. */
  confinedItems(): Float64Array {
    const { starts } = this;
    const items = this.items.slice();
    for (const [i, bound] of this.regularisation.itemBounds.entries()) {
      const scale = Math.min(1, bound / this.#norm(items, i));
      for (let k = starts[i]; k < starts[i + 1]; k++) items[k] *= scale;
    }
    return items;
  }
}
