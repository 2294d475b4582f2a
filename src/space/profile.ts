// The loss as a function of the items alone, with every person at their best. A person who sits on an item then moves
// with it, whereas steps that take turns between people and items would stall there.
import { SAVED_FOR_DISTANCE } from "../../specs/space.ts";
import { factorise, solve } from "../likelihood/dense.ts";
import type { Patterns } from "./patterns.ts";
import { PersonSolver, type Regularisation } from "./person.ts";

/** The flat parameters: each item's position and intercepts, and each pattern's position and θ. */
export interface Configuration {
  items: Float64Array;
  people: Float64Array;
}

/** A person within this many smoothings of an item sits on it. */
const SEATED = 4;
/** An item this near its wall is scaled as if it touched, or its steps would overshoot. */
const NEAR_WALL = 0.2;

export class Profile {
  readonly solver: PersonSolver;
  readonly patterns: Patterns;
  /** The point from which each trial starts. */
  readonly items: Float64Array;
  people: Float64Array;
  #evaluated = false;
  #trial: Float64Array;
  /** By pattern: where the item that it sits on starts, or −1. */
  #seats: Int32Array;
  #trialSeats: Int32Array;
  readonly #regularisation: Regularisation;
  /** An item's bound is an augmented Lagrangian: a wall of this stiffness, which starts `#shifts` inside the bound. */
  readonly #stiffness: number;
  readonly #shifts: Float64Array;
  /** By item: its information, and the factors of that with the penalty or the wall. */
  readonly #information: Float64Array[];
  readonly #factors: Float64Array[];

  constructor(patterns: Patterns, dimensions: number, regularisation: Regularisation, items: Float64Array) {
    this.solver = new PersonSolver(patterns, dimensions, regularisation);
    this.patterns = patterns;
    this.items = items.slice();
    this.people = new Float64Array(patterns.weights.length * (dimensions + 1));
    this.#trial = this.people.slice();
    this.#seats = new Int32Array(patterns.weights.length).fill(-1);
    this.#trialSeats = this.#seats.slice();
    this.#regularisation = regularisation;
    this.#stiffness = patterns.weights.reduce((sum, weight) => sum + weight, 0) / 4;
    this.#shifts = new Float64Array(patterns.tops.length);
    this.#information = patterns.tops.map((top) => new Float64Array((dimensions + top) ** 2));
    this.#factors = this.#information.map((block) => block.slice());
  }

  /** The loss at these items, with its gradient in `solver.tables.itemGradient`. */
  evaluate(items: Float64Array, inform: boolean): number {
    const { tables } = this.solver;
    this.#evaluated = true;
    tables.items.set(items);
    tables.itemGradient.fill(0);
    if (inform) for (const block of this.#information) block.fill(0);
    let total = 0;
    const { weights } = this.patterns;
    for (let p = 0; p < weights.length; p++) if (weights[p] > 0) total += this.#addPerson(p, inform);
    return total + this.#regularise();
  }

  #addPerson(p: number, inform: boolean): number {
    const { solver, people } = this;
    const { tables } = solver;
    const { person, step, dimensions, items, saved, tops, offsets } = tables;
    const { bounds, weights } = this.patterns;
    const q = dimensions + 1;
    const seat = this.#seats[p];
    for (let r = 0; r < q; r++) person[r] = people[p * q + r];
    if (seat >= 0) for (let r = 0; r < dimensions; r++) person[r] += items[seat + r] - this.items[seat + r];
    const value = solver.descend(p) - solver.gain;
    solver.loops.scatter(tables, bounds[p], bounds[p + 1], weights[p]);
    if (inform) this.#inform(p);
    for (let r = 0; r < q; r++) this.#trial[p * q + r] = person[r] + step[r];
    // Only a seated person's curvature grows as the smoothing shrinks.
    let found = -1;
    if (solver.smoothing < 0.2 && dimensions > 0) {
      let nearest = 1 / (SEATED * solver.smoothing);
      for (let k = bounds[p], at = 0; k < bounds[p + 1]; at += SAVED_FOR_DISTANCE + 2 * tops[k++])
        if (saved[at] > nearest) {
          nearest = saved[at];
          found = offsets[k];
        }
    }
    this.#trialSeats[p] = found;
    return weights[p] * value;
  }

  /** Adds one pattern's share to each item's expected information. */
  #inform(p: number): void {
    const { person, dimensions, items, saved, tops, offsets, u } = this.solver.tables;
    const { bounds, weights, itemOf } = this.patterns;
    for (let k = bounds[p], at = 0; k < bounds[p + 1]; k++) {
      const block = this.#information[itemOf[k]];
      const size = dimensions + tops[k];
      for (let r = 0; r < dimensions; r++) u[r] = saved[at] * (person[r] - items[offsets[k] + r]);
      at += SAVED_FOR_DISTANCE;
      let total = 0;
      for (let c = dimensions; c < size; c++, at += 2) {
        const curvature = weights[p] * saved[at + 1];
        total += curvature;
        block[c * size + c] += curvature;
        for (let r = 0; r < dimensions; r++) block[c * size + r] += curvature * u[r];
      }
      for (let r = 0; r < dimensions; r++) for (let s = 0; s <= r; s++) block[r * size + s] += total * u[r] * u[s];
    }
  }

  #norm(items: Float64Array, i: number): number {
    let square = 0;
    for (let k = this.solver.starts[i]; k < this.solver.starts[i + 1]; k++) square += items[k] * items[k];
    return Math.sqrt(square);
  }

  #beyondWall(norm: number, i: number): number {
    return Math.max(0, norm - this.#regularisation.itemBounds[i] + this.#shifts[i]);
  }

  #regularise(): number {
    const { starts, tables } = this.solver;
    const { lambda } = this.#regularisation;
    let total = 0;
    for (let i = 0; i < this.#shifts.length; i++) {
      const norm = this.#norm(tables.items, i);
      const beyond = this.#beyondWall(norm, i);
      total += 0.5 * (lambda * norm * norm + this.#stiffness * beyond * beyond);
      const pull = lambda + (beyond && (this.#stiffness * beyond) / norm);
      for (let k = starts[i]; k < starts[i + 1]; k++) tables.itemGradient[k] += pull * tables.items[k];
    }
    return total;
  }

  /** Keeps the last trial. */
  accept(): void {
    this.items.set(this.solver.tables.items);
    [this.people, this.#trial] = [this.#trial, this.people];
    [this.#seats, this.#trialSeats] = [this.#trialSeats, this.#seats];
  }

  /** Puts pattern `p` where the solver's person is. */
  move(p: number): void {
    const { person } = this.solver.tables;
    for (let r = 0; r < person.length; r++) this.people[p * person.length + r] = person[r];
    this.#seats[p] = -1;
  }

  /** Divides a gradient by each item's own curvature. */
  precondition(vector: Float64Array): void {
    const { starts } = this.solver;
    const { items } = this;
    const row = new Float64Array(vector.length);
    for (const [i, factor] of this.#factors.entries()) {
      const [from, size] = [starts[i], starts[i + 1] - starts[i]];
      const norm = this.#norm(items, i);
      const wall = this.#beyondWall(norm + NEAR_WALL, i) > 0 ? this.#stiffness / (norm * norm) : 0;
      const diagonal = this.#regularisation.lambda + this.#stiffness * (1e-3 + this.#beyondWall(norm, i) / (norm || 1));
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
    const { dimensions } = this.solver.tables;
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
    const { starts } = this.solver;
    const items = this.items.slice();
    for (const [i, bound] of this.#regularisation.itemBounds.entries()) {
      const scale = Math.min(1, bound / this.#norm(items, i));
      for (let k = starts[i]; k < starts[i + 1]; k++) items[k] *= scale;
    }
    return items;
  }
}
