// The test information at a point, and the slope of the logarithm of its determinant, for weighted likelihood.
import { entriesOf, hasManyPredictors } from "../../generator/index.ts";
import { CELL } from "../../specs/kernel.ts";
import { factorise, invert } from "../likelihood/dense.ts";
import type { ItemVersion } from "../likelihood/layout.ts";
import type { Posterior } from "../likelihood/posterior.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { supportOf } from "../likelihood/support.ts";
import type { Model } from "../model/model.ts";

export class ExpectedInformation {
  /** Of the items that the selected person answered, with the prior's precision added, as L D L′. */
  readonly factor: Float64Array;
  /** Of ½ log|information|. */
  readonly slope: Float64Array;
  readonly #model: Model;
  readonly #densities: SingleItem[] = [];

  constructor(model: Model) {
    const q = model.latents.length;
    this.#model = model;
    this.factor = new Float64Array(q * q);
    this.slope = new Float64Array(q);
  }

  /** E h_ij, and its derivative E (h_ijk − h_ij h_k), for one item, by its own factors. */
  #ofItem(posterior: Posterior, version: ItemVersion, trials: number): { second: number[]; third: number[] } {
    const { code, categories, own } = this.#model.items[version.item];
    const { form, factors, at } = version;
    const many = hasManyPredictors(code);
    const r = factors.length;
    this.#densities[at] ??= new SingleItem(code, categories?.length, many ? r : 1).setParameters(
      posterior.tables.items.subarray(at + form.parameters, at + form.parameters + own.length),
    );
    const density = this.#densities[at];
    posterior.place(version, posterior.tables.mode);
    density.point.set(posterior.point.subarray(0, density.point.length));
    const entries = entriesOf(r);
    const [second, third] = [r * r, r ** 3].map((length) => Array<number>(length).fill(0));
    const { y, mass } = supportOf(density, code, categories?.length ?? trials);
    for (const [n, response] of y.entries()) {
      const out = density.setResponse(response, trials).run("derivatives");
      const h = (...indices: number[]): number =>
        many
          ? out[entries.position(indices)]
          : indices.reduce((product, i) => product * posterior.point[1 + i], out[indices.length]);
      for (let ij = 0; ij < r * r && mass[n] > 0; ij++) {
        const [i, j] = [Math.floor(ij / r), ij % r];
        second[ij] += mass[n] * h(i, j);
        for (let k = 0; k < r; k++) third[ij * r + k] += mass[n] * (h(i, j, k) - h(i, j) * h(k));
      }
    }
    return { second, third };
  }

  /** At the posterior's `mode`. False if the information is not positive definite. */
  update(posterior: Posterior): boolean {
    const { responses, cells, itemOf, precision } = posterior.tables;
    const q = this.slope.length;
    const parts = Array.from(responses.subarray(posterior.from, posterior.to), (cell) => {
      const version = posterior.versionAt[itemOf[cell]];
      return { factors: version.factors, ...this.#ofItem(posterior, version, cells[cell + CELL.trials]) };
    });
    const place = (factors: number[], ij: number): number =>
      factors[Math.floor(ij / factors.length)] * q + factors[ij % factors.length];
    this.factor.set(precision);
    for (const { factors, second } of parts)
      for (const [ij, value] of second.entries()) this.factor[place(factors, ij)] += value;
    if (!factorise(this.factor, q, this.slope)) return false;
    const inverse = new Float64Array(q * q);
    invert(this.factor, q, inverse);
    this.slope.fill(0);
    for (const { factors, third } of parts)
      for (const [ijk, value] of third.entries())
        this.slope[factors[ijk % factors.length]] +=
          (inverse[place(factors, Math.floor(ijk / factors.length))] * value) / 2;
    return true;
  }
}
