// One person's posterior at a time: the kernel's tables, set for that person, and the search for the mode.
import { range } from "../../generator/index.ts";
import type { Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { dot, symmetricTimes } from "./dense.ts";
import type { ItemVersion, Layout } from "./layout.ts";
import type { Sample } from "./sample.ts";

/** A squared Newton step that rounding alone can leave, when counts or precisions are huge. */
const ROUNDING = 1e-10;

export class Posterior {
  readonly layout: Layout;
  readonly sample: Sample;
  readonly tables: Tables;
  readonly kernel: Kernel;
  /** By the position that a cell names. */
  readonly versionAt: ItemVersion[] = [];
  /** The predictors of the item last placed, and then its loadings. */
  readonly point: Float64Array;
  readonly #shifted: ItemVersion[][];
  readonly #scratch: Float64Array[];
  readonly #out: Float64Array;
  #group = -1;
  #person = 0;

  constructor(layout: Layout, sample: Sample, source: KernelSource) {
    const q = layout.structure.dimensions;
    const array = (length: number): Float64Array => new Float64Array(length);
    this.layout = layout;
    this.sample = sample;
    this.tables = {
      bounds: sample.bounds,
      responses: sample.responses,
      cells: sample.cells,
      itemOf: sample.itemOf,
      items: array(layout.size),
      gradient: array(layout.size),
      saved: array(layout.size),
      work: array(source.workSize),
      mean: array(q),
      precision: array(q * q),
      mode: array(q),
      step: array(q),
      cholesky: array(q * q),
      modeGradient: array(q),
      hessianGradient: array(q * q),
      meanGradient: array(q),
      precisionGradient: array(q * q),
    };
    this.kernel = source.bind(this.tables);
    for (const version of layout.versions) this.versionAt[version.at] = version;
    this.point = array(Math.max(...layout.versions.map(({ form, factors }) => form.predictors * (1 + factors.length))));
    this.#shifted = layout.versionOf.map((versions) =>
      versions
        .map((v) => layout.versions[v])
        .filter(({ effects, item }) => effects.length > 0 || sample.offsetColumns[item] >= 0),
    );
    this.#out = array(1 + Math.max(...layout.versions.map(({ form }) => form.predictors + 2 * form.crosses)));
    this.#scratch = range(3).map(() => array(q));
    this.tables.items.fill(Number.NaN);
  }

  /** Takes new parameters, and tabulates the constants of each item whose own have changed. */
  setSlots(slots: Float64Array): void {
    const { items, cells } = this.tables;
    const { versions, groups } = this.layout;
    for (const [v, { form, at, factors, slots: owned }] of versions.entries()) {
      if (!Number.isNaN(items[at]) && owned.every(({ slot }) => items[slot] === slots[slot])) continue;
      items.fill(0, at - form.predictors * factors.length, at + form.parameters);
      items[at] = slots[at];
      for (const { slot } of owned) items[slot] = slots[slot];
      form.prepareItem(items, at, cells, 0, this.point, this.#out, 0);
      for (let cell = this.sample.cellStarts[v]; cell < this.sample.cellStarts[v + 1]; cell += form.cellWidth)
        form.prepareCell(items, at, cells, cell, this.point, this.#out, 0);
    }
    items.set(slots.subarray(groups[0].mean), groups[0].mean);
    this.#group = -1;
  }

  /** Sets the person's prior, and the shifts that the person's covariates give the items. */
  select(person: number): void {
    const { items, mean, precision } = this.tables;
    const { covariates, covariateCount, offsetColumns } = this.sample;
    const { regressors, groups } = this.layout;
    const group = this.sample.group[person];
    const slots = groups[group];
    this.#person = person;
    if (group !== this.#group) {
      this.#group = group;
      for (let at = 0; at < precision.length; at++) precision[at] = items[slots.precision + at];
      for (let i = 0; i < mean.length; i++) mean[i] = items[slots.mean + i];
    }
    if (covariateCount === 0) return;
    const x = person * covariateCount;
    for (let i = 0; i < mean.length; i++) {
      mean[i] = items[slots.mean + i];
      for (let k = 0; k < regressors.length; k++)
        mean[i] += items[slots.slopes + i * regressors.length + k] * covariates[x + regressors[k]];
    }
    for (const { at, form, effects, item } of this.#shifted[group]) {
      for (let c = 0; c < form.predictors; c++)
        items[at + form.shifts + c] = offsetColumns[item] < 0 ? 0 : covariates[x + offsetColumns[item]];
      for (const { slot, shift, covariate } of effects) items[shift] += items[slot] * covariates[x + covariate];
    }
  }

  /** Passes the selected person's derivatives in the mean and the shifts on to the parameters behind them. */
  passOnGradient(weight: number): void {
    const { gradient, meanGradient } = this.tables;
    const { covariates, covariateCount } = this.sample;
    const { regressors, groups } = this.layout;
    const slots = groups[this.#group];
    gradient[slots.logDeterminant] += weight / 2;
    for (let i = 0; i < meanGradient.length; i++) gradient[slots.mean + i] += meanGradient[i];
    if (covariateCount === 0) return;
    const x = this.#person * covariateCount;
    for (let i = 0; i < meanGradient.length; i++)
      for (let k = 0; k < regressors.length; k++)
        gradient[slots.slopes + i * regressors.length + k] += meanGradient[i] * covariates[x + regressors[k]];
    for (const { effects } of this.#shifted[this.#group]) {
      for (const { slot, shift, covariate } of effects) gradient[slot] += gradient[shift] * covariates[x + covariate];
      for (const { shift } of effects) gradient[shift] = 0;
    }
  }

  /** Moves the kernel's running derivative in the precision to the selected group's slots. */
  flushGradient(): void {
    const { gradient, precisionGradient } = this.tables;
    const { precision } = this.layout.groups[this.#group];
    for (let at = 0; at < precisionGradient.length; at++) {
      gradient[precision + at] += precisionGradient[at];
      precisionGradient[at] = 0;
    }
  }

  /** ½ log|precision| of the selected person's prior. */
  get logPriorVolume(): number {
    return this.tables.items[this.layout.groups[this.#group].logDeterminant] / 2;
  }

  /** The selected person's responses run from `from` up to `to`. */
  get from(): number {
    return this.tables.bounds[this.#person * this.layout.structure.classes.length];
  }

  get to(): number {
    return this.tables.bounds[(this.#person + 1) * this.layout.structure.classes.length];
  }

  /** Sets `point` to an item's predictors at z. */
  place({ at, form, factors }: ItemVersion, z: Float64Array): void {
    const { items } = this.tables;
    const { predictors } = form;
    for (let c = 0; c < predictors; c++) {
      let eta = items[at + form.shifts + c];
      for (let i = 0; i < factors.length; i++) {
        const loading = items[at + (c - predictors) * factors.length + i];
        this.point[predictors + c * factors.length + i] = loading;
        eta += loading * z[factors[i]];
      }
      this.point[c] = eta;
    }
  }

  /** h(z) for the selected person, without the prior's constant. */
  energy(z: Float64Array): number {
    const { responses, cells, itemOf, items, mean, precision } = this.tables;
    const [d, prior] = this.#scratch;
    for (let i = 0; i < z.length; i++) d[i] = z[i] - mean[i];
    symmetricTimes(precision, z.length, d, prior);
    let total = dot(d, prior) / 2;
    for (let k = this.from; k < this.to; k++) {
      const version = this.versionAt[itemOf[responses[k]]];
      this.place(version, z);
      version.form.value(items, version.at, cells, responses[k], this.point, this.#out, 0);
      total += this.#out[0];
    }
    return total;
  }

  /** The gradient of h at z. */
  energySlope(z: Float64Array): Float64Array {
    const { responses, cells, itemOf, items, mean, precision } = this.tables;
    const slope = new Float64Array(z.length);
    symmetricTimes(
      precision,
      z.length,
      z.map((value, i) => value - mean[i]),
      slope,
    );
    for (let k = this.from; k < this.to; k++) {
      const version = this.versionAt[itemOf[responses[k]]];
      const { form, factors } = version;
      this.place(version, z);
      form.score(items, version.at, cells, responses[k], this.point, this.#out, 0);
      for (let c = 0; c < form.predictors; c++)
        for (let i = 0; i < factors.length; i++)
          slope[factors[i]] += this.#out[1 + c] * this.point[form.predictors + c * factors.length + i];
    }
    return slope;
  }

  /**
   * Moves `tables.mode` from where it stands to the selected person's posterior mode, until the squared Newton step
   * is under `tolerance`. Plain Newton steps need no logarithm, and are kept for as long as each is shorter.
   */
  findMode(tolerance: number): boolean {
    const { mode, step } = this.tables;
    let previous = Number.POSITIVE_INFINITY;
    for (let steps = 0; steps < 12; steps++) {
      const length = this.kernel.newton(this.#person);
      if (length < tolerance) return true;
      if (!(length < previous)) break;
      previous = length;
      const damping = length > 25 ? 5 / Math.sqrt(length) : 1;
      for (let i = 0; i < mode.length; i++) mode[i] += damping * step[i];
    }
    return this.#descend(tolerance);
  }

  /** Newton's method with a line search, for a poor start or a family that is not log-concave. */
  #descend(tolerance: number): boolean {
    const { mode, step, mean } = this.tables;
    const from = this.#scratch[2];
    let value = this.energy(mode);
    const atMean = this.energy(mean);
    if (!(value <= atMean)) {
      mode.set(mean);
      value = atMean;
    }
    let previous = Number.POSITIVE_INFINITY;
    for (let steps = 0; steps < 300; steps++) {
      let length = this.kernel.newton(this.#person);
      if (length < tolerance || (length < ROUNDING && length >= previous)) return true;
      const convex = !Number.isNaN(length);
      if (!convex) length = this.#stiffenedStep();
      if (!Number.isFinite(length + value)) return false;
      previous = length;
      from.set(mode);
      const noise = 1e-12 * (1 + Math.abs(value));
      const along = (size: number): number => {
        for (let i = 0; i < mode.length; i++) mode[i] = from[i] + size * step[i];
        return this.energy(mode);
      };
      let size = 1;
      let next = along(size);
      // So short a step is safe, and rounding may hide its gain.
      if (!(convex && length < 1e-6)) {
        while (!(next <= value - 1e-4 * size * length + noise)) {
          size /= 2;
          if (size < 1e-30) return false;
          next = along(size);
        }
        // Down the steep side of an exponential, and across a plateau, Newton's steps are far too short.
        if (size === 1 && (length > 4 || !convex)) {
          for (let further = along(2); further < next; further = along(2 * size)) {
            next = further;
            size *= 2;
          }
          along(size);
        }
      }
      value = next;
    }
    return false;
  }

  /** Adds a multiple of the precision to H until it is positive definite, and leaves the gradient as it is. */
  #stiffenedStep(): number {
    const { mode, mean, precision } = this.tables;
    const [trueMean, truePrecision] = [mean.slice(), precision.slice()];
    let length = Number.NaN;
    for (let stiffness = 2; Number.isNaN(length) && stiffness < 1e20; stiffness *= 4) {
      for (let at = 0; at < precision.length; at++) precision[at] = stiffness * truePrecision[at];
      for (let i = 0; i < mean.length; i++) mean[i] = mode[i] - (mode[i] - trueMean[i]) / stiffness;
      length = this.kernel.newton(this.#person);
    }
    mean.set(trueMean);
    precision.set(truePrecision);
    return length;
  }
}
