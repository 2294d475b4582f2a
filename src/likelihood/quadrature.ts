// Quadrature at the mode, at the posterior mean or at the prior, with the exact gradient of each.
import { range } from "../../generator/index.ts";
import { factorise } from "./dense.ts";
import type { Integrator } from "./likelihood.ts";
import { NodeSums } from "./node-sums.ts";
import type { NodeTree } from "./node-tree.ts";
import { type Placement, placement, Roots } from "./placement.ts";
import type { Posterior } from "./posterior.ts";

export type Centre = "mode" | "mean" | "prior";

/** A rule at the mean is moved this many times, from the mode, to the mean and covariance that it finds. */
const RECENTRINGS = 2;

/** One placement of the rule, with the mean of x that it finds and the root of the covariance of x. */
interface Sweep {
  at: Placement;
  shares: Float64Array;
  found: Placement;
}

export class Quadrature implements Integrator {
  readonly atMode: boolean;
  /** Cheap beside the nodes, and it leaves no trace of the last mode in the gradient. */
  readonly tolerance = 1e-18;
  readonly sums: NodeSums;
  readonly #posterior: Posterior;
  readonly #roots: Roots;
  readonly #sweeps: Sweep[];
  readonly #bar: Placement;
  readonly #meanBar: Float64Array;
  readonly #matrices: Float64Array[];

  constructor(posterior: Posterior, tree: NodeTree, centre: Centre) {
    const q = tree.levels.length;
    this.atMode = centre !== "prior";
    this.sums = new NodeSums(posterior, tree);
    this.#posterior = posterior;
    this.#roots = new Roots(q);
    this.#sweeps = range(centre === "mean" ? 1 + RECENTRINGS : 1).map(() => ({
      at: placement(q),
      shares: new Float64Array(tree.weights.length),
      found: placement(q),
    }));
    this.#bar = placement(q);
    this.#meanBar = new Float64Array(q);
    this.#matrices = range(3).map(() => new Float64Array(q * q));
  }

  /** The last placement of the rule, and each leaf's share of the posterior there. */
  get last(): Sweep {
    return this.#sweeps[this.#sweeps.length - 1];
  }

  /** Writes the posterior mean and the root of the posterior covariance that a sweep gives. */
  summarise(sweep: Sweep, out: Placement): boolean {
    const { at, shares, found } = sweep;
    const { first, second } = this.sums;
    const q = first.length;
    this.sums.moments(shares);
    found.centre.set(first);
    for (let i = 0; i < q; i++) {
      out.centre[i] = at.centre[i];
      for (let k = 0; k < q; k++) {
        found.root[i * q + k] = second[i * q + k] - first[i] * first[k];
        out.centre[i] += at.root[i * q + k] * first[k];
      }
    }
    const definite = this.#roots.cholesky(found.root);
    this.#roots.times(at.root, false, found.root, false, out.root);
    return definite;
  }

  /** The selected person's log-likelihood less ½ log|precision|, with no gradient. `keep` prepares for one. */
  value(keep = false): number {
    const { mode, mean, cholesky, precision } = this.#posterior.tables;
    const [{ at }] = this.#sweeps;
    const [factor, row] = this.#matrices;
    at.centre.set(this.atMode ? mode : mean);
    factor.set(this.atMode ? cholesky : precision);
    if (!((this.atMode || factorise(factor, mode.length, row)) && this.#roots.ofInverse(factor, at.root)))
      return Number.NaN;
    for (let s = 0; ; s++) {
      const value = this.sums.integrate(this.#sweeps[s].at, this.#sweeps[s].shares, keep);
      if (s === this.#sweeps.length - 1) return value;
      if (!this.summarise(this.#sweeps[s], this.#sweeps[s + 1].at)) return Number.NaN;
    }
  }

  /** Carries the derivatives in one placement back to the placement before it, and to the parameters on the way. */
  #backThrough({ at, shares, found }: Sweep, weight: number): void {
    const { centre: centreBar, root: rootBar } = this.#bar;
    const [foundBar, squareBar, next] = this.#matrices;
    const q = centreBar.length;
    const { x } = this.sums.tree.levels[q - 1];
    this.#roots.towardsSquare(found.root, this.#roots.times(at.root, true, rootBar, false, foundBar), squareBar);
    const firstBar = foundBar.fill(0);
    this.#roots.times(rootBar, false, found.root, true, next);
    for (let i = 0; i < q; i++)
      for (let k = 0; k < q; k++) {
        firstBar[k] += at.root[i * q + k] * centreBar[i];
        rootBar[i * q + k] = k <= i ? next[i * q + k] + centreBar[i] * found.centre[k] : 0;
      }
    // The found moments are means of a quadratic f(x). A node's share moves them by its own f less the mean of f.
    const effects = this.last.shares;
    let mean = 0;
    for (let leaf = 0; leaf < shares.length; leaf++) {
      let f = 0;
      for (let i = 0; i < q; i++) {
        let rate = firstBar[i];
        for (let k = 0; k < q; k++) rate += squareBar[i * q + k] * (x[leaf * q + k] - found.centre[k]);
        f += rate * (x[leaf * q + i] - found.centre[i]);
      }
      effects[leaf] = f;
      mean += shares[leaf] * f;
    }
    for (let leaf = 0; leaf < shares.length; leaf++) effects[leaf] = (shares[leaf] * (effects[leaf] - mean)) / weight;
    this.sums.pull(at, effects, weight, this.#bar, this.#meanBar);
  }

  integrate(person: number, weight: number): number {
    const value = this.value(true);
    if (!Number.isFinite(value)) return Number.NaN;
    const { modeGradient, hessianGradient, meanGradient, precisionGradient } = this.#posterior.tables;
    const bar = this.#bar;
    const q = bar.centre.length;
    const { at, shares } = this.last;
    bar.centre.fill(0);
    bar.root.fill(0);
    this.#meanBar.fill(0);
    for (let i = 0; i < q; i++) bar.root[i * q + i] = weight / at.root[i * q + i];
    this.sums.pull(at, shares, weight, bar, this.#meanBar);
    for (let s = this.#sweeps.length - 2; s >= 0; s--) this.#backThrough(this.#sweeps[s], weight);

    this.#roots.towardsInverse(this.#sweeps[0].at.root, bar.root, hessianGradient);
    if (this.atMode) {
      modeGradient.set(bar.centre);
      this.#posterior.kernel.follow(person);
    } else {
      meanGradient.set(bar.centre);
      for (let entry = 0; entry < q * q; entry++) precisionGradient[entry] += hessianGradient[entry];
    }
    for (let i = 0; i < q; i++) meanGradient[i] += this.#meanBar[i];
    return value;
  }
}
