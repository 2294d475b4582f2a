// Laplace's second derivatives in the items' parameters, in a few passes whatever their number.
//
// An item reaches a person's likelihood only through its class's sums T. So each parameter has a few features: its
// derivatives D of those sums, and the derivative E in z of its own score. Every entry of the Hessian is a bilinear
// form in two parameters' features, plus a block within each item. docs/mathematics.md derives it.
import { range, regionStarts } from "../../generator/index.ts";
import { WORK } from "../../specs/kernel.ts";
import type { Task } from "../threads/jobs.ts";
import { type ClassView, viewsOf } from "./class-views.ts";
import { invert } from "./dense.ts";
import type { Likelihood } from "./likelihood.ts";

/** Of the differences in z and in the sums, in posterior standard deviations. */
const STEP = 1e-6;

class ItemHessian {
  readonly #likelihood: Likelihood;
  readonly #second: boolean;
  readonly #views: ClassView[];
  readonly #q: number;
  readonly #features: number;
  readonly #stride: number;
  readonly #size: number;
  /** By slot: its row of the Hessian. By an item's position: its slots that have one. */
  readonly #rowOf: Int32Array;
  readonly #slotsAt: Int32Array[] = [];
  /** For each parameter that the person touches: its slot, its row, its score and its features. */
  readonly #slots: Int32Array;
  readonly #rows: Int32Array;
  readonly #scores: Float64Array;
  readonly #phi: Float64Array;
  readonly #base: Float64Array;
  readonly #covariance: Float64Array;
  /** The second derivatives of the algebra in the sums, their product G with the sums' slopes in z, and those in z. */
  readonly #inSums: Float64Array;
  readonly #mixed: Float64Array;
  readonly #inMode: Float64Array;
  readonly #psi: Float64Array;
  readonly #move: Float64Array;
  readonly #push: Float64Array;

  constructor(likelihood: Likelihood, steps: Float64Array, second: boolean) {
    const { layout, tables } = likelihood.posterior;
    const q = tables.mode.length;
    this.#likelihood = likelihood;
    this.#second = second;
    this.#views = viewsOf(likelihood, second);
    this.#q = q;
    this.#features = this.#views.reduce((sum, { width }) => sum + width, 0);
    this.#stride = Math.max(...this.#views.map(({ width }) => width));
    let size = 0;
    this.#rowOf = Int32Array.from(steps, (step) => (step ? size++ : -1));
    this.#size = size;
    for (const { at, slots } of layout.versions)
      this.#slotsAt[at] = Int32Array.from(slots.map(({ slot }) => slot).filter((slot) => steps[slot]));
    this.#slots = new Int32Array(size);
    this.#rows = new Int32Array(size);
    this.#scores = new Float64Array(size);
    this.#phi = new Float64Array(size * this.#stride);
    this.#base = new Float64Array(regionStarts(layout.structure).at(-1) as number);
    this.#covariance = new Float64Array(q * q);
    this.#inSums = new Float64Array(this.#features ** 2);
    this.#mixed = new Float64Array(this.#features * q);
    this.#inMode = new Float64Array(q * q);
    this.#psi = new Float64Array(this.#features);
    this.#move = new Float64Array(q);
    this.#push = new Float64Array(q);
  }

  #aim(person: number): void {
    const { bounds } = this.#likelihood.posterior.tables;
    for (let c = 0; c < this.#views.length; c++) {
      this.#views[c].from = bounds[person * this.#views.length + c];
      this.#views[c].to = bounds[person * this.#views.length + c + 1];
    }
  }

  /** Lists the parameters with a score, and moves that from the gradient to `total`. */
  #listParameters(weight: number, total: Float64Array): void {
    const { responses, itemOf, gradient } = this.#likelihood.posterior.tables;
    let count = 0;
    for (const view of this.#views) {
      view.begin = count;
      for (let k = view.from; k < view.to; k++) {
        const slots = this.#slotsAt[itemOf[responses[k]]];
        for (let s = 0; s < slots.length; s++) {
          // A threshold away from the response has no score, and no features.
          if (gradient[slots[s]] === 0 && slots.length > 3) continue;
          this.#slots[count] = slots[s];
          this.#rows[count] = this.#rowOf[slots[s]];
          this.#scores[count++] = gradient[slots[s]];
          total[slots[s]] += weight * gradient[slots[s]];
          gradient[slots[s]] = 0;
        }
      }
      view.end = count;
    }
  }

  #readFeature(view: ClassView, feature: number, less: number, times: number): void {
    const { gradient } = this.#likelihood.posterior.tables;
    const slots = this.#slots;
    const phi = this.#phi;
    const stride = this.#stride;
    view.score(view.from, view.to, view.at);
    for (let i = view.begin; i < view.end; i++) {
      phi[i * stride + feature] = (gradient[slots[i]] - less * this.#scores[i]) * times;
      gradient[slots[i]] = 0;
    }
  }

  /** D from the score loop with one adjoint set, and E from a difference in z, which also gives the sums' curvature. */
  #findFeatures(view: ClassView): void {
    const { work } = this.#likelihood.posterior.tables;
    const { factors, at, sums, adjoints, count, raised } = view;
    const base = this.#base;
    const q = this.#q;
    const r = factors.length;
    work[WORK.weight] = 0;
    for (let e = 1; e < count; e++) {
      for (let other = 1; other < count; other++) work[adjoints + other] = other === e ? 1 : 0;
      this.#readFeature(view, e - 1, 0, 1);
    }
    work[WORK.weight] = 1;
    for (let e = 1; e < count; e++) work[adjoints + e] = base[adjoints + e];
    for (let i = 0; i < r; i++) {
      work[at + i] += STEP * Math.sqrt(this.#covariance[factors[i] * (q + 1)]);
      const step = work[at + i] - base[at + i];
      view.expand(view.from, view.to, at);
      view.deepen(view.from, view.to, at);
      this.#readFeature(view, count - 1 + i, 1, 1 / step);
      work[at + i] = base[at + i];
      for (let e = 1; e < count; e++)
        for (let k = 0; k < r; k++) {
          const sum = sums + raised[e * r + k];
          this.#inMode[factors[i] * q + factors[k]] += (base[adjoints + e] * (work[sum] - base[sum])) / step;
        }
    }
  }

  /** Differences the algebra's adjoints in each sum of order 2 or more. */
  #curveAlgebra(): void {
    const { kernel, tables } = this.#likelihood.posterior;
    const { work } = tables;
    const base = this.#base;
    const q = this.#q;
    const n = this.#features;
    work.set(base);
    this.#mixed.fill(0);
    for (const { factors, sums, count, list, raised, first, from, to } of this.#views) {
      const r = factors.length;
      for (let e = 1 + r; e < count && from < to; e++) {
        let step = STEP;
        for (const i of list[e]) step /= Math.sqrt(this.#covariance[factors[i] * (q + 1)]);
        work[sums + e] += step;
        step = work[sums + e] - base[sums + e];
        kernel.algebra(this.#second);
        work[sums + e] = base[sums + e];
        for (const other of this.#views)
          for (let f = 1 + other.factors.length; f < other.count; f++) {
            const curvature = (work[other.adjoints + f] - base[other.adjoints + f]) / step;
            this.#inSums[(first + e - 1) * n + other.first + f - 1] = curvature;
            for (let k = 0; k < r; k++)
              this.#mixed[(other.first + f - 1) * q + factors[k]] += curvature * base[sums + raised[e * r + k]];
          }
      }
    }
    for (const { factors, sums, count, raised, first } of this.#views)
      for (let e = 1 + factors.length; e < count; e++)
        for (let k = 0; k < factors.length; k++)
          for (let l = 0; l < q; l++)
            this.#inMode[factors[k] * q + l] +=
              base[sums + raised[e * factors.length + k]] * this.#mixed[(first + e - 1) * q + l];
  }

  /** Sets ψ, whose product with any parameter's features is that parameter's entry with parameter i. */
  #respond(view: ClassView, i: number, weight: number): void {
    const { factors, count, first } = view;
    const q = this.#q;
    const n = this.#features;
    const r = factors.length;
    const at = i * this.#stride;
    const phi = this.#phi;
    const psi = this.#psi;
    const move = this.#move;
    const push = this.#push;
    const mixed = this.#mixed;
    const covariance = this.#covariance;
    for (let l = 0; l < q; l++) {
      move[l] = 0;
      for (let k = 0; k < r; k++) move[l] -= weight * covariance[l * q + factors[k]] * phi[at + k];
    }
    for (let l = 0; l < q; l++) {
      let total = 0;
      for (let e = r; e < count - 1; e++) total += weight * mixed[(first + e) * q + l] * phi[at + e];
      for (let k = 0; k < q; k++) total += this.#inMode[l * q + k] * move[k];
      push[l] = total;
    }
    // −H times the move is D of order 1.
    for (let k = 0; k < r; k++) push[factors[k]] += weight * (phi[at + count - 1 + k] + phi[at + k]);
    for (let c = 0; c < this.#views.length && this.#views[c].begin <= i; c++) {
      const other = this.#views[c];
      if (other.begin === other.end) continue;
      for (let k = 0; k < other.factors.length; k++) {
        let total = 0;
        for (let l = 0; l < q; l++) total -= covariance[other.factors[k] * q + l] * push[l];
        psi[other.first + k] = total;
        psi[other.first + other.count - 1 + k] = move[other.factors[k]];
      }
      for (let f = other.first + other.factors.length; f < other.first + other.count - 1; f++) {
        let total = 0;
        for (let e = r; e < count - 1; e++) total += this.#inSums[(first + e) * n + f] * phi[at + e];
        total *= weight;
        for (let l = 0; l < q; l++) total += mixed[f * q + l] * move[l];
        psi[f] = total;
      }
    }
  }

  #addRow(i: number, sums: Float64Array): void {
    const phi = this.#phi;
    const psi = this.#psi;
    const rows = this.#rows;
    const stride = this.#stride;
    const row = rows[i] * this.#size;
    for (let c = 0; c < this.#views.length; c++) {
      const { begin, end, first, width } = this.#views[c];
      const last = Math.min(end, i + 1);
      if (width === 5) {
        // One loading under Lap2, which is where most of the time goes.
        const p0 = psi[first];
        const p1 = psi[first + 1];
        const p2 = psi[first + 2];
        const p3 = psi[first + 3];
        const p4 = psi[first + 4];
        for (let j = begin, at = begin * stride; j < last; j++, at += stride)
          sums[row + rows[j]] +=
            p0 * phi[at] + p1 * phi[at + 1] + p2 * phi[at + 2] + (p3 * phi[at + 3] + p4 * phi[at + 4]);
      } else
        for (let j = begin; j < last; j++) {
          let total = 0;
          for (let f = 0; f < width; f++) total += psi[first + f] * phi[j * stride + f];
          sums[row + rows[j]] += total;
        }
    }
  }

  /** Adds what passes through the sums and the mode. Keeps each class's z and adjoints in `kept`. */
  addPerson(
    person: number,
    tolerance: number,
    gradient: Float64Array,
    sums: Float64Array,
    kept: Float64Array,
  ): boolean {
    const { posterior } = this.#likelihood;
    const { kernel, tables, sample } = posterior;
    posterior.select(person);
    if (
      !this.#likelihood.findMode(person, tolerance) ||
      !Number.isFinite(kernel[this.#second ? "lap2" : "lap1"](person, 1))
    )
      return false;
    for (let k = 0; k < this.#base.length; k++) this.#base[k] = tables.work[k];
    kept.set(this.#base);
    invert(tables.cholesky, this.#q, this.#covariance);
    this.#aim(person);
    this.#listParameters(sample.weight[person], gradient);
    this.#inMode.fill(0);
    for (const view of this.#views) if (view.from < view.to) this.#findFeatures(view);
    this.#curveAlgebra();
    for (const view of this.#views)
      for (let i = view.begin; i < view.end; i++) {
        this.#respond(view, i, sample.weight[person]);
        this.#addRow(i, sums);
      }
    return true;
  }

  /** Adds a person's scores at the current slots, with z and the adjoints as they were kept. */
  addFrozen(person: number, kept: Float64Array, classes: boolean[]): void {
    const { posterior } = this.#likelihood;
    const { work } = posterior.tables;
    const weight = posterior.sample.weight[person];
    posterior.select(person);
    this.#aim(person);
    work.set(kept);
    work[WORK.weight] = weight;
    for (let c = 0; c < classes.length; c++) {
      const { from, to, at, adjoints, count, expand, deepen, score } = this.#views[c];
      if (!classes[c] || from === to) continue;
      for (let e = 1; e < count; e++) work[adjoints + e] *= weight;
      expand(from, to, at);
      deepen(from, to, at);
      score(from, to, at);
    }
  }

  run(slots: Float64Array, steps: Float64Array, tolerance: number, from: number, to: number, out: Float64Array): void {
    const { posterior } = this.#likelihood;
    const { gradient } = posterior.tables;
    const { versions } = posterior.layout;
    const [total, sums] = [out.subarray(1), out.subarray(1 + slots.length)];
    const length = this.#base.length;
    const kept = new Float64Array((to - from) * length);
    const keptOf = (person: number): Float64Array =>
      kept.subarray((person - from) * length, (person - from + 1) * length);
    posterior.setSlots(slots);
    gradient.fill(0);
    for (let person = from; person < to && out[0] === 0; person++)
      if (!this.addPerson(person, tolerance, total, sums, keptOf(person))) out[0] = Number.NaN;

    // With z and the adjoints held, the items do not meet, so the k-th parameter of every item can move at once.
    for (const k of range(Math.max(...versions.map(({ at }) => this.#slotsAt[at].length)))) {
      const moving = versions.filter(({ at }) => k < this.#slotsAt[at].length);
      const moved = slots.slice();
      for (const { at } of moving) moved[this.#slotsAt[at][k]] += steps[this.#slotsAt[at][k]];
      posterior.setSlots(moved);
      gradient.fill(0);
      const classes = this.#views.map((_, c) => moving.some(({ itemClass }) => itemClass === c));
      for (let person = from; person < to; person++) this.addFrozen(person, keptOf(person), classes);
      for (const { at } of moving) {
        const slot = this.#slotsAt[at][k];
        for (const other of this.#slotsAt[at])
          sums[this.#rowOf[slot] * this.#size + this.#rowOf[other]] +=
            ((other === slot ? 1 : 0.5) * (gradient[other] - total[other])) / (moved[slot] - slots[slot]);
      }
    }
  }
}

/** Writes the gradient in the slots that have a step, and the halves of the Hessian in them. */
export function itemHessianTask(
  likelihood: Likelihood,
  { slots, steps, tolerance, second }: { slots: Float64Array; steps: Float64Array; tolerance: number; second: boolean },
): Task {
  const hessian = new ItemHessian(likelihood, steps, second);
  return (from, to, out) => hessian.run(slots, steps, tolerance, from, to, out);
}
