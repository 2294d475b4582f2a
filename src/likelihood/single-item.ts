import { sumsOverCategories } from "../../generator/index.ts";
import { CELL, type Family, type Form } from "../../specs/kernel.ts";
import { formOf } from "./families.ts";

/** One item's density by itself, at any parameters, response and predictors. */
export class SingleItem {
  readonly form: Form;
  /** The predictors, and for a nominal item then its loadings. */
  readonly point: Float64Array;
  /** What the last routine wrote. */
  readonly out: Float64Array;
  readonly #items: Float64Array;
  readonly #cells: Float64Array;

  constructor(family: Family, categories = 0, arity = 1, form?: Form) {
    this.form =
      form ?? formOf({ family, categories: sumsOverCategories(family.derivatives) ? categories : undefined, arity });
    const { predictors, crosses, parameters, cellWidth } = this.form;
    this.point = new Float64Array(predictors * (1 + arity));
    this.out = new Float64Array((1 + predictors + crosses) * (arity + 5) ** Math.min(arity, 4));
    this.#items = new Float64Array(parameters + categories + 1 + Object.keys(family.spec.parameters ?? {}).length);
    this.#items[0] = categories - 1;
    this.#cells = new Float64Array(cellWidth);
  }

  /** The intercept or thresholds, and then the family's other parameters. Set the response again afterwards. */
  setParameters(values: ArrayLike<number>): this {
    this.#items.set(values, this.form.parameters);
    this.form.prepareItem(this.#items, 0, this.#cells, 0, this.point, this.out, 0);
    return this;
  }

  get intercept(): number {
    return this.#items[this.form.parameters];
  }

  setResponse(y: number, trials = 0): this {
    this.#cells[CELL.y] = y;
    this.#cells[CELL.trials] = trials;
    this.form.prepareCell(this.#items, 0, this.#cells, 0, this.point, this.out, 0);
    return this;
  }

  run(routine: "value" | "score" | "curvature" | "derivatives"): Float64Array {
    this.form[routine](this.#items, 0, this.#cells, 0, this.point, this.out, 0);
    return this.out;
  }

  /** log p of a response, at the predictors in `point`. */
  logDensity(y: number, trials?: number): number {
    return -this.setResponse(y, trials).run("value")[0];
  }
}
