// Each person's score, which is the gradient of that person's log-likelihood, and sums of their outer products.
import { range } from "../../generator/index.ts";
import type { Task } from "../threads/jobs.ts";
import type { Likelihood, Pass } from "./likelihood.ts";

/** The slots' derivatives in `size` parameters. Those of slot s run from `starts[s]` up to `starts[s + 1]`. */
export interface SlotLinks {
  size: number;
  starts: Int32Array;
  parameters: Int32Array;
  slopes: Float64Array;
}

/** One person's score at a time. It is zero but for the first `count` parameters of `touched`. */
export class PersonScore {
  readonly touched: Int32Array;
  readonly values: Float64Array;
  count = 0;
  readonly #likelihood: Likelihood;
  readonly #links: SlotLinks;
  /** By parameter: its place in `touched`, if that still holds it. */
  readonly #places: Int32Array;
  readonly #itemSlots: Int32Array[] = [];
  readonly #groupSlots: Int32Array[];

  constructor(likelihood: Likelihood, links: SlotLinks) {
    const { versions, groups } = likelihood.posterior.layout;
    this.#likelihood = likelihood;
    this.#links = links;
    this.touched = new Int32Array(links.size);
    this.values = new Float64Array(links.size);
    this.#places = new Int32Array(links.size);
    for (const { at, slots } of versions) this.#itemSlots[at] = Int32Array.from(slots, ({ slot }) => slot);
    this.#groupSlots = groups.map(({ mean, logDeterminant }) =>
      Int32Array.from(range(logDeterminant + 1 - mean), (i) => mean + i),
    );
  }

  #take(slots: Int32Array, weight: number, total: Float64Array): void {
    const { starts, parameters, slopes } = this.#links;
    const { gradient } = this.#likelihood.posterior.tables;
    const { touched, values } = this;
    for (let s = 0; s < slots.length; s++) {
      const slot = slots[s];
      const slope = gradient[slot];
      if (slope === 0) continue;
      gradient[slot] = 0;
      total[slot] += weight * slope;
      for (let link = starts[slot]; link < starts[slot + 1]; link++) {
        let place = this.#places[parameters[link]];
        if (place >= this.count || touched[place] !== parameters[link]) {
          place = this.count++;
          this.#places[parameters[link]] = place;
          touched[place] = parameters[link];
          values[place] = 0;
        }
        values[place] += slopes[link] * slope;
      }
    }
  }

  /** Evaluates a run of people, and calls `visit` with each one's score set. Adds the weighted gradient to `total`. */
  each(
    slots: Float64Array,
    pass: Pass,
    from: number,
    to: number,
    total: Float64Array,
    visit: (person: number) => void,
  ): number {
    const { posterior } = this.#likelihood;
    const { responses, itemOf, weight, group } = posterior.sample;
    const each = (person: number): void => {
      this.count = 0;
      for (let k = posterior.from, last = posterior.to; k < last; k++)
        this.#take(this.#itemSlots[itemOf[responses[k]]], weight[person], total);
      this.#take(this.#groupSlots[group[person]], weight[person], total);
      visit(person);
    };
    return this.#likelihood.evaluate(slots, { ...pass, each }, from, to);
  }
}

/** Adds each product of two entries to one or other half of a square matrix, which `symmetrised` then joins. */
export function addOuterProduct(
  sums: Float64Array,
  size: number,
  weight: number,
  touched: Int32Array,
  values: Float64Array,
  count: number,
): void {
  for (let a = 0; a < count; a++) {
    const row = touched[a] * size;
    const scaled = weight * values[a];
    for (let b = 0; b <= a; b++) sums[row + touched[b]] += scaled * values[b];
  }
}

/** Writes the log-likelihood, its gradient in the slots, and the sum of outer products. */
export function outerProductTask(
  likelihood: Likelihood,
  work: { slots: Float64Array; pass: Pass; links: SlotLinks; squared: boolean },
): Task {
  const { slots, pass, links, squared } = work;
  const score = new PersonScore(likelihood, links);
  const weights = likelihood.posterior.sample[squared ? "squaredWeight" : "weight"];
  return (from, to, out) => {
    const sums = out.subarray(1 + slots.length);
    out[0] = score.each(slots, pass, from, to, out.subarray(1), (person) =>
      addOuterProduct(sums, links.size, weights[person], score.touched, score.values, score.count),
    );
  };
}
