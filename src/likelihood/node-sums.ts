// Sums over a rule's nodes for the selected person: of the integrand, and of its derivatives.
import { range } from "../../generator/index.ts";
import { CELL } from "../../specs/kernel.ts";
import { dot, symmetricTimes } from "./dense.ts";
import type { ItemVersion } from "./layout.ts";
import type { NodeTree } from "./node-tree.ts";
import { type Placement, Roots } from "./placement.ts";
import type { Posterior } from "./posterior.ts";

/** A node with less of the posterior than this adds nothing to the gradient that doubles could hold. */
const NO_SHARE = 1e-18;

export class NodeSums {
  readonly tree: NodeTree;
  /** Σ share x and Σ share x x′ (whole), from the last call of `moments`. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly #posterior: Posterior;
  readonly #roots: Roots;
  /** A number for each node of each level. */
  readonly #values: Float64Array[];
  readonly #vectors: Float64Array[];
  readonly #matrices: Float64Array[];
  /** Each predictor of an item is its `base` plus its row of `slopes` times x. */
  readonly #base: Float64Array;
  readonly #slopes: Float64Array;
  readonly #pulls: Float64Array;
  readonly #out: Float64Array;

  constructor(posterior: Posterior, tree: NodeTree) {
    const q = tree.levels.length;
    const most = Math.max(...posterior.layout.versions.map(({ form }) => form.predictors + 2 * form.crosses));
    this.tree = tree;
    this.#posterior = posterior;
    this.#roots = new Roots(q);
    this.#values = tree.levels.map(({ count }) => new Float64Array(count));
    this.#vectors = range(3).map(() => new Float64Array(q));
    this.#matrices = range(3).map(() => new Float64Array(q * q));
    this.first = new Float64Array(q);
    this.second = new Float64Array(q * q);
    [this.#base, this.#out] = range(2).map(() => new Float64Array(1 + most));
    [this.#slopes, this.#pulls] = range(2).map(() => new Float64Array(most * (q + 1)));
  }

  /** Sets an item's predictors as functions of x, and returns the level on which they vary. */
  #aim(version: ItemVersion, { centre, root }: Placement): number {
    const { form, factors } = version;
    const { point } = this.#posterior;
    const q = centre.length;
    const width = factors[factors.length - 1] + 1;
    this.#posterior.place(version, centre);
    for (let c = 0; c < form.predictors; c++) {
      this.#base[c] = point[c];
      for (let k = 0; k < width; k++) {
        let slope = 0;
        for (let i = 0; i < factors.length; i++)
          slope += point[form.predictors + c * factors.length + i] * root[factors[i] * q + k];
        this.#slopes[c * width + k] = slope;
      }
    }
    return width - 1;
  }

  #visit(predictors: number, x: Float64Array, node: number, width: number): void {
    for (let c = 0; c < predictors; c++) {
      let eta = this.#base[c];
      for (let k = 0; k < width; k++) eta += this.#slopes[c * width + k] * x[node * width + k];
      this.#posterior.point[c] = eta;
    }
  }

  #addItem(cell: number, at: Placement): void {
    const { items, cells } = this.#posterior.tables;
    const version = this.#posterior.versionAt[cells[cell + CELL.item]];
    const level = this.#aim(version, at);
    const { x, count } = this.tree.levels[level];
    const { value, predictors } = version.form;
    const values = this.#values[level];
    for (let node = 0; node < count; node++) {
      this.#visit(predictors, x, node, level + 1);
      value(items, version.at, cells, cell, this.#posterior.point, this.#out, 0);
      values[node] += this.#out[0];
    }
  }

  /** P (centre − mean), and P root. */
  #prior({ centre, root }: Placement): { d: Float64Array; slope: Float64Array; spread: Float64Array } {
    const { mean, precision } = this.#posterior.tables;
    const q = centre.length;
    const [d, slope] = this.#vectors;
    const [whole, spread] = this.#matrices;
    for (let i = 0; i < q; i++) {
      d[i] = centre[i] - mean[i];
      for (let j = 0; j <= i; j++) whole[i * q + j] = whole[j * q + i] = precision[i * q + j];
    }
    symmetricTimes(precision, q, d, slope);
    return { d, slope, spread: this.#roots.times(whole, false, root, false, spread) };
  }

  /** The log of the integral, less ½ log|precision|. Sets each leaf's share of it. */
  integrate(at: Placement, shares: Float64Array): number {
    const { levels, weights } = this.tree;
    const { responses } = this.#posterior.tables;
    const q = levels.length;
    const { d, slope, spread } = this.#prior(at);
    const curvature = this.#roots.times(at.root, true, spread, false, this.#matrices[2]);
    for (const values of this.#values) values.fill(0);
    for (let k = this.#posterior.from; k < this.#posterior.to; k++) this.#addItem(responses[k], at);

    let total = -dot(d, slope) / 2;
    for (let l = 0; l < q; l++) {
      const { x, parent, count } = levels[l];
      const values = this.#values[l];
      let linear = 0;
      for (let i = l; i < q; i++) linear += at.root[i * q + l] * slope[i];
      for (let node = 0; node < count; node++) {
        const own = x[node * (l + 1) + l];
        let rate = linear + 0.5 * curvature[l * q + l] * own;
        if (own !== 0) for (let k = 0; k < l; k++) rate += curvature[l * q + k] * x[node * (l + 1) + k];
        values[node] += own * rate + (l > 0 ? this.#values[l - 1][parent[node]] : 0);
      }
      total += Math.log(at.root[l * q + l]);
    }
    const energies = this.#values[q - 1];
    let least = Number.POSITIVE_INFINITY;
    for (let leaf = 0; leaf < weights.length; leaf++) if (energies[leaf] < least) least = energies[leaf];
    let sum = 0;
    for (let leaf = 0; leaf < weights.length; leaf++) {
      shares[leaf] = weights[leaf] * Math.exp(least - energies[leaf]);
      sum += shares[leaf];
    }
    for (let leaf = 0; leaf < weights.length; leaf++) shares[leaf] /= sum;
    return total - least + Math.log(sum);
  }

  /** Adds the shares up the tree, and sets `first` and `second`. Returns their total. */
  moments(shares: Float64Array): number {
    const { levels } = this.tree;
    const { first, second } = this;
    const q = levels.length;
    first.fill(0);
    second.fill(0);
    this.#values[q - 1].set(shares);
    for (let l = q - 1; l >= 0; l--) {
      const { x, parent, count } = levels[l];
      const values = this.#values[l];
      if (l > 0) this.#values[l - 1].fill(0);
      for (let node = 0; node < count; node++) {
        if (l > 0) this.#values[l - 1][parent[node]] += values[node];
        const part = values[node] * x[node * (l + 1) + l];
        if (part === 0) continue;
        first[l] += part;
        for (let k = 0; k <= l; k++) second[l * q + k] += part * x[node * (l + 1) + k];
      }
      for (let k = 0; k < l; k++) second[k * q + l] = second[l * q + k];
    }
    return this.#values[0].reduce((sum, share) => sum + share, 0);
  }

  #pullItem(cell: number, at: Placement, weight: number, bar: Placement): void {
    const { items, cells, gradient } = this.#posterior.tables;
    const { point } = this.#posterior;
    const version = this.#posterior.versionAt[cells[cell + CELL.item]];
    const { factors, at: item } = version;
    const { score, predictors, crosses, shifts } = version.form;
    const q = at.centre.length;
    const level = this.#aim(version, at);
    const width = level + 1;
    const { x, count } = this.tree.levels[level];
    const shares = this.#values[level];
    const out = this.#out;
    // For each predictor: the weighted sums of the slope of log p times each coordinate, and then times 1.
    const pulls = this.#pulls.fill(0, 0, predictors * (width + 1));
    for (let node = 0; node < count; node++) {
      if (Math.abs(shares[node]) < NO_SHARE) continue;
      const share = -weight * shares[node];
      this.#visit(predictors, x, node, width);
      score(items, item, cells, cell, point, out, 0);
      for (let c = 0; c < predictors; c++) {
        const part = share * out[1 + c];
        for (let k = 0; k < width; k++) pulls[c * (width + 1) + k] += part * x[node * width + k];
        pulls[c * (width + 1) + width] += part;
      }
      for (let j = 1 + predictors; j < 1 + predictors + 2 * crosses; j += 2)
        gradient[item + (out[j] | 0)] += share * out[j + 1];
    }
    for (let c = 0; c < predictors; c++) {
      const whole = pulls[c * (width + 1) + width];
      gradient[item + shifts + c] += whole;
      for (let i = 0; i < factors.length; i++) {
        const f = factors[i];
        const slot = item + (c - predictors) * factors.length + i;
        gradient[slot] += at.centre[f] * whole;
        bar.centre[f] += items[slot] * whole;
        for (let k = 0; k <= f; k++) {
          gradient[slot] += at.root[f * q + k] * pulls[c * (width + 1) + k];
          bar.root[f * q + k] += items[slot] * pulls[c * (width + 1) + k];
        }
      }
    }
  }

  /**
   * Adds `weight` times the derivatives of −Σ share h(z), with the shares held fixed: those in the parameters to the
   * tables, those in the prior's mean to `meanBar`, and those in the placement to `bar`.
   */
  pull(at: Placement, shares: Float64Array, weight: number, bar: Placement, meanBar: Float64Array): void {
    const { responses, precisionGradient } = this.#posterior.tables;
    const { first, second } = this;
    const q = first.length;
    const total = this.moments(shares);
    for (let k = this.#posterior.from; k < this.#posterior.to; k++) this.#pullItem(responses[k], at, weight, bar);

    const { d, slope, spread } = this.#prior(at);
    const shift = this.#vectors[2];
    const scattered = this.#roots.times(at.root, false, second, false, this.#matrices[2]);
    for (let i = 0; i < q; i++) {
      let pushed = total * slope[i];
      shift[i] = 0;
      for (let k = 0; k < q; k++) {
        shift[i] += at.root[i * q + k] * first[k];
        pushed += spread[i * q + k] * first[k];
      }
      meanBar[i] += weight * pushed;
      bar.centre[i] -= weight * pushed;
      for (let j = 0; j <= i; j++) {
        let inRoot = slope[i] * first[j];
        let square = total * d[i] * d[j] + d[i] * shift[j] + shift[i] * d[j];
        for (let k = 0; k < q; k++) {
          inRoot += spread[i * q + k] * second[k * q + j];
          square += scattered[i * q + k] * at.root[j * q + k];
        }
        bar.root[i * q + j] -= weight * inRoot;
        precisionGradient[i * q + j] -= weight * (i === j ? 0.5 : 1) * square;
      }
    }
  }
}
