// Sums over a rule's nodes for the selected person: of the integrand, and of its derivatives.
import { range } from "../../generator/index.ts";
import { decay } from "../../specs/special.ts";
import { dot, symmetricTimes } from "./dense.ts";
import type { ItemVersion } from "./layout.ts";
import type { Level, NodeTree } from "./node-tree.ts";
import { type Placement, Roots } from "./placement.ts";
import type { Posterior } from "./posterior.ts";

/** A node with less of the posterior than this adds nothing to the gradient that doubles could hold. */
const NO_SHARE = 1e-18;
/** The most numbers kept of one person's scores. Items past these are evaluated again for the gradient. */
const MOST_KEPT = 1 << 22;
const NOTHING = Float64Array.of(0);

/** The numbers that an item's `score` writes: its value, a slope for each predictor, and a slot and slope for each cross. */
const strideOf = ({ form }: ItemVersion): number => 1 + form.predictors + 2 * form.crosses;

/** Sets each parent's number to the sum of its children's. Returns the sum of the numbers times the last coordinate. */
function gather({ own, parent, count }: Level, numbers: Float64Array, above: Float64Array): number {
  let moment = 0;
  for (let node = 0, p = 0; node < count; p++) {
    let sum = 0;
    for (; node < count && parent[node] === p; node++) {
      sum += numbers[node];
      moment += numbers[node] * own[node];
    }
    above[p] = sum;
  }
  return moment;
}

export class NodeSums {
  readonly tree: NodeTree;
  /** Σ share x and Σ share x x′ (whole), from the last call of `moments`. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly #posterior: Posterior;
  readonly #roots: Roots;
  /** A number for each node of each level. */
  readonly #values: Float64Array[];
  readonly #parts: Float64Array[];
  readonly #vectors: Float64Array[];
  readonly #matrices: Float64Array[];
  /** Each predictor of an item is its `base` plus its row of `slopes` times x. */
  readonly #base: Float64Array;
  readonly #slopes: Float64Array;
  readonly #pulls: Float64Array;
  readonly #out: Float64Array;
  /** By placement, the scores at every node of the person's responses before `to`: the gradient needs no second visit. */
  readonly #kept = new Map<Placement, { scores: Float64Array; to: number }>();
  readonly #keptSize: number;

  constructor(posterior: Posterior, tree: NodeTree) {
    const q = tree.levels.length;
    const most = Math.max(...posterior.layout.versions.map(({ form }) => form.predictors + 2 * form.crosses));
    this.tree = tree;
    this.#posterior = posterior;
    this.#roots = new Roots(q);
    [this.#values, this.#parts] = range(2).map(() => tree.levels.map(({ count }) => new Float64Array(count)));
    this.#vectors = range(3).map(() => new Float64Array(q));
    this.#matrices = range(3).map(() => new Float64Array(q * q));
    this.first = new Float64Array(q);
    this.second = new Float64Array(q * q);
    [this.#base, this.#out] = range(2).map(() => new Float64Array(1 + most));
    [this.#slopes, this.#pulls] = range(2).map(() => new Float64Array(most * (q + 1)));
    const all = posterior.layout.versions.reduce((sum, version) => sum + this.#sizeOf(version), 0);
    this.#keptSize = Math.min(all, MOST_KEPT);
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

  /** `#base[0]` plus the first `#slopes` times x at every node of a level, each from its parent's. */
  #descend(level: number): Float64Array {
    let above = this.#base;
    for (let l = 0; l <= level; l++) {
      const { own, parent } = this.tree.levels[l];
      const etas = this.#parts[l];
      const slope = this.#slopes[l];
      for (let node = 0; node < etas.length; node++) etas[node] = above[parent[node]] + slope * own[node];
      above = etas;
    }
    return above;
  }

  #addItem(cell: number, version: ItemVersion, at: Placement): void {
    const { items, cells } = this.#posterior.tables;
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

  /** As `#addItem`, and keeps the scores from `offset` on. */
  #keepItem(cell: number, version: ItemVersion, at: Placement, kept: Float64Array, offset: number): void {
    const { items, cells } = this.#posterior.tables;
    const { point } = this.#posterior;
    const level = this.#aim(version, at);
    const { x, count } = this.tree.levels[level];
    const { score, predictors } = version.form;
    const values = this.#values[level];
    const stride = strideOf(version);
    const item = version.at;
    const etas = predictors === 1 ? this.#descend(level) : undefined;
    for (let node = 0, to = offset; node < count; node++, to += stride) {
      if (etas) point[0] = etas[node];
      else this.#visit(predictors, x, node, level + 1);
      score(items, item, cells, cell, point, kept, to);
      values[node] += kept[to];
    }
  }

  #sizeOf(version: ItemVersion): number {
    return strideOf(version) * this.tree.levels[version.factors[version.factors.length - 1]].count;
  }

  #addItems(at: Placement, keep: boolean): void {
    const { from, to, versionAt, tables } = this.#posterior;
    if (keep && !this.#kept.has(at)) this.#kept.set(at, { scores: new Float64Array(this.#keptSize), to: 0 });
    const kept = this.#kept.get(at);
    if (kept) kept.to = from;
    for (let k = from, offset = 0; k < to; k++) {
      const cell = tables.responses[k];
      const version = versionAt[tables.itemOf[cell]];
      const end = offset + this.#sizeOf(version);
      if (keep && kept && end <= this.#keptSize) {
        this.#keepItem(cell, version, at, kept.scores, offset);
        kept.to = k + 1;
      } else this.#addItem(cell, version, at);
      offset = end;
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

  /** The log of the integral, less ½ log|precision|. Sets each leaf's share of it. `keep` says that `pull` will follow. */
  integrate(at: Placement, shares: Float64Array, keep: boolean): number {
    const { levels, weights } = this.tree;
    const q = levels.length;
    const { d, slope, spread } = this.#prior(at);
    const curvature = this.#roots.times(at.root, true, spread, false, this.#matrices[2]);
    for (const values of this.#values) values.fill(0);
    this.#addItems(at, keep);

    let total = -dot(d, slope) / 2;
    for (let l = 0; l < q; l++) {
      const { own, parent, count } = levels[l];
      const values = this.#values[l];
      const half = 0.5 * curvature[l * q + l];
      const above = l > 0 ? this.#values[l - 1] : NOTHING;
      // The prior's slope in this coordinate is linear in those before it.
      this.#base[0] = 0;
      for (let i = l; i < q; i++) this.#base[0] += at.root[i * q + l] * slope[i];
      for (let k = 0; k < l; k++) this.#slopes[k] = curvature[l * q + k];
      const rates = this.#descend(l - 1);
      for (let node = 0; node < count; node++)
        values[node] += own[node] * (rates[parent[node]] + half * own[node]) + above[parent[node]];
      total += Math.log(at.root[l * q + l]);
    }
    const energies = this.#values[q - 1];
    let least = Number.POSITIVE_INFINITY;
    for (let leaf = 0; leaf < weights.length; leaf++) if (energies[leaf] < least) least = energies[leaf];
    let sum = 0;
    for (let leaf = 0; leaf < weights.length; leaf++) {
      shares[leaf] = weights[leaf] * decay(energies[leaf] - least);
      sum += shares[leaf];
    }
    const scale = 1 / sum;
    for (let leaf = 0; leaf < weights.length; leaf++) shares[leaf] *= scale;
    return total - least + Math.log(sum);
  }

  /** Adds the shares up the tree, and sets `first` and `second`. Returns their total. */
  moments(shares: Float64Array): number {
    const { levels } = this.tree;
    const { first, second } = this;
    const q = levels.length;
    this.#values[q - 1].set(shares);
    for (let l = q - 1; l >= 0; l--) {
      const { own } = levels[l];
      const values = this.#values[l];
      const parts = this.#parts[l];
      for (let node = 0; node < parts.length; node++) parts[node] = values[node] * own[node];
      for (let k = l; k >= 0; k--)
        second[l * q + k] = second[k * q + l] = gather(
          levels[k],
          this.#parts[k],
          k > 0 ? this.#parts[k - 1] : this.#out,
        );
      first[l] = gather(levels[l], values, l > 0 ? this.#values[l - 1] : this.#out);
    }
    return this.#out[0];
  }

  /** For each predictor, sets `#pulls` to the weighted sums of the slope of log p times each coordinate, then times 1. */
  #sumAfresh(cell: number, version: ItemVersion, at: Placement, weight: number): void {
    const { items, cells, gradient } = this.#posterior.tables;
    const { point } = this.#posterior;
    const { score, predictors } = version.form;
    const width = this.#aim(version, at) + 1;
    const { x, count } = this.tree.levels[width - 1];
    const shares = this.#values[width - 1];
    const stride = strideOf(version);
    const out = this.#out;
    const pulls = this.#pulls.fill(0, 0, predictors * (width + 1));
    for (let node = 0; node < count; node++) {
      if (Math.abs(shares[node]) < NO_SHARE) continue;
      const share = -weight * shares[node];
      this.#visit(predictors, x, node, width);
      score(items, version.at, cells, cell, point, out, 0);
      for (let c = 0; c < predictors; c++) {
        const part = share * out[1 + c];
        for (let k = 0; k < width; k++) pulls[c * (width + 1) + k] += part * x[node * width + k];
        pulls[c * (width + 1) + width] += part;
      }
      for (let j = 1 + predictors; j < stride; j += 2) gradient[version.at + (out[j] | 0)] += share * out[j + 1];
    }
  }

  /** The same from the kept scores. A coordinate is shared by a node's descendants, so it multiplies their sum. */
  #sumKept(version: ItemVersion, kept: Float64Array, offset: number, weight: number): void {
    const { gradient } = this.#posterior.tables;
    const { predictors } = version.form;
    const level = version.factors[version.factors.length - 1];
    const shares = this.#values[level];
    const stride = strideOf(version);
    for (let c = 0; c < predictors; c++) {
      const parts = this.#parts[level];
      for (let node = 0, from = offset + 1 + c; node < parts.length; node++, from += stride)
        parts[node] = shares[node] === 0 ? 0 : shares[node] * kept[from];
      for (let l = level; l >= 0; l--)
        this.#pulls[c * (level + 2) + l] =
          -weight * gather(this.tree.levels[l], this.#parts[l], l > 0 ? this.#parts[l - 1] : this.#out);
      this.#pulls[c * (level + 2) + level + 1] = -weight * this.#out[0];
    }
    for (let j = offset + 1 + predictors; j < offset + stride; j += 2) {
      let sum = 0;
      // Where a share is zero, the score may have overflowed.
      for (let node = 0, from = j + 1; node < shares.length; node++, from += stride)
        if (shares[node] !== 0) sum += shares[node] * kept[from];
      // The slot depends on the response, and not on the node.
      gradient[version.at + (kept[j] | 0)] -= weight * sum;
    }
  }

  /** Carries `#pulls` to an item's parameters and to the placement. */
  #pullItem({ factors, at: item, form }: ItemVersion, at: Placement, bar: Placement): void {
    const { items, gradient } = this.#posterior.tables;
    const { predictors, shifts } = form;
    const q = at.centre.length;
    const width = factors[factors.length - 1] + 1;
    const pulls = this.#pulls;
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
    const { responses, itemOf, precisionGradient } = this.#posterior.tables;
    const { first, second } = this;
    const q = first.length;
    const total = this.moments(shares);
    const kept = this.#kept.get(at);
    for (let k = this.#posterior.from, offset = 0; k < this.#posterior.to; k++) {
      const version = this.#posterior.versionAt[itemOf[responses[k]]];
      if (kept && k < kept.to) this.#sumKept(version, kept.scores, offset, weight);
      else this.#sumAfresh(responses[k], version, at, weight);
      this.#pullItem(version, at, bar);
      offset += this.#sizeOf(version);
    }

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
