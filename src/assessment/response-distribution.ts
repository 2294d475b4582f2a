// An item's moments and information given its predictors, from its log density alone: sums over a discrete support,
// and numerical integrals over a continuous one.

import { pointMasses, range } from "../../generator/index.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { peakOf, supportOf } from "../likelihood/support.ts";
import type { Item } from "../model/model.ts";

/** A response, and the probability that it stands for. */
interface Atom {
  y: number;
  mass: number;
}

export interface Moments {
  mean: number;
  variance: number;
}

/** A support as the image of the whole line: y, log dy/du, and the u between which y is not rounded to a bound. */
interface Line {
  response(u: number): number;
  logSlope(u: number): number;
  limits: [number, number];
}

const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

const LINES: Record<"real" | "positive" | "unit", Line> = {
  real: { response: (u) => u, logSlope: () => 0, limits: [-1e60, 1e60] },
  positive: { response: Math.exp, logSlope: (u) => u, limits: [-300, 300] },
  unit: { response: (u) => 1 / (1 + Math.exp(-u)), logSlope: (u) => -softplus(u) - softplus(-u), limits: [-300, 30] },
};

/** Counts up to this are summed one by one. */
const SUMMED = 150;
/** The log odds with which a count belongs to the integrated tail. So smooth a handover leaves no error at the seam. */
const tailOdds = (y: number): number => (y - SUMMED / 2) / 3;
/** How much probability a sum or an integral may miss. */
const LOST = 1e-5;

const totalOf = (atoms: Atom[]): number => atoms.reduce((sum, { mass }) => sum + mass, 0);

function momentsOf(atoms: Atom[]): Moments {
  const total = totalOf(atoms);
  const mean = atoms.reduce((sum, { y, mass }) => sum + mass * y, 0) / total;
  return { mean, variance: atoms.reduce((sum, { y, mass }) => sum + mass * (y - mean) ** 2, 0) / total };
}

/** The trapezoid rule in v, where u = centre + width·sinh(v). It is empty if the variance is needed and infinite. */
function integrated(
  logDensity: (y: number) => number,
  line: Line,
  guesses: number[],
  step: number,
  massOnly: boolean,
): Atom[] {
  const inside = (u: number): boolean => u > line.limits[0] && u < line.limits[1];
  const height = (u: number): number => {
    const value = inside(u) ? logDensity(line.response(u)) + line.logSlope(u) : Number.NaN;
    return Number.isNaN(value) ? Number.NEGATIVE_INFINITY : value;
  };
  const { at: centre, width } = peakOf(height, guesses);
  const middle = line.response(centre);
  const atoms: Atom[] = [];
  let [total, spread] = [0, 0];
  for (const side of [1, -1])
    for (let k = side > 0 ? 0 : 1; ; k++) {
      const u = centre + side * width * Math.sinh(k * step);
      if (!inside(u)) {
        // A tail that still adds to the variance out here is too heavy to have one.
        if (line === LINES.real || (line === LINES.positive && side > 0)) return [];
        break;
      }
      const [level, weight] = [height(u), width * Math.cosh(k * step) * step];
      const atom = { y: line.response(u), mass: Math.exp(level) * weight };
      // In logs, since a heavy tail's density underflows before its square does.
      const square = massOnly ? 0 : Math.exp(level + 2 * Math.log(Math.abs(atom.y - middle))) * weight;
      if (atom.mass > 0) atoms.push(atom);
      total += atom.mass;
      spread += square;
      if (k * step > 2 && !(atom.mass > 1e-14 * total) && !(square > 1e-11 * spread)) break;
    }
  return atoms;
}

/** One item's response distribution in one group. Where it cannot be summed or integrated, results are NaN. */
export class ResponseDistribution {
  readonly #item: Item;
  readonly #single: SingleItem;
  readonly #intercept: number;

  constructor(item: Item, own: number[]) {
    this.#item = item;
    this.#single = new SingleItem(item.code, item.categories?.length).setParameters(own);
    this.#intercept = own[0];
  }

  /** Of each category, for an item that has them. */
  probabilities(predictors: ArrayLike<number>): number[] {
    this.#single.point.set(predictors);
    return (this.#item.categories ?? []).map((_, c) => Math.exp(this.#single.logDensity(c)));
  }

  /** Categories count by their numbers, from 0. */
  moments(predictors: ArrayLike<number>, trials = 0): Moments {
    const atoms = this.#atoms(predictors, trials);
    const { response } = this.#item.code.spec;
    const lost = 1 - totalOf(atoms);
    if (Math.abs(lost) < LOST) return momentsOf(atoms);
    // Probability closer to a bound than a number can be lies, for the moments, at that bound.
    if (atoms.length > 0 && (response === "unit" || response === "positive")) {
      const nearest = (bound: number): Atom =>
        atoms.reduce((best, atom) => (Math.abs(atom.y - bound) < Math.abs(best.y - bound) ? atom : best));
      const piled = (response === "unit" ? [0, 1] : [0]).filter(
        (bound) => Math.abs(nearest(bound).y - bound) < 1e-9 && nearest(bound).mass > 1e-9,
      );
      if (piled.length > 0) return momentsOf([...atoms, { y: piled[piled.length - 1], mass: lost }]);
    }
    return { mean: Number.NaN, variance: Number.NaN };
  }

  /** Fisher's information about a variable that moves the predictors by `slopes`: the variance of its score. */
  information(predictors: ArrayLike<number>, slopes: number[], trials = 0): number {
    const atoms = this.#atoms(predictors, trials, true);
    if (!(Math.abs(1 - totalOf(atoms)) < LOST)) return Number.NaN;
    return atoms.reduce((total, { y, mass }) => {
      const out = this.#single.setResponse(y, trials).run("score");
      return mass > 0 ? total + mass * slopes.reduce((sum, slope, c) => sum + slope * out[1 + c], 0) ** 2 : total;
    }, 0);
  }

  #atoms(predictors: ArrayLike<number>, trials: number, massOnly = false): Atom[] {
    const { categories, code } = this.#item;
    const { response } = code.spec;
    if (categories) return this.probabilities(predictors).map((mass, y) => ({ y, mass }));
    this.#single.point.set(predictors);
    const logDensity = (y: number): number => this.#single.logDensity(y, trials);
    const summed = (top: number): Atom[] => range(top + 1).map((y) => ({ y, mass: Math.exp(logDensity(y)) }));
    if (response === "successes") return summed(trials);
    // A censored or inflated response is integrated piece by piece, between its point masses.
    if (response !== "count" && pointMasses(code).breaks.length > 0) {
      const { y, mass } = supportOf(this.#single, code, trials);
      return y.map((value, k) => ({ y: value, mass: mass[k] }));
    }
    const location = predictors[0] + this.#intercept;
    const refined = (rule: (step: number) => Atom[]): Atom[] => {
      // The seam of a count's tail may lie far from its peak, where the points are sparse.
      const finest = response === "count" ? 1 / 512 : 1 / 32;
      for (let step = 1 / 8; ; step /= 4) {
        const atoms = rule(step);
        if (step <= finest || Math.abs(1 - totalOf(atoms)) < 1e-8) return atoms;
      }
    };
    if (response !== "count")
      return refined((step) =>
        integrated(logDensity, LINES[response as keyof typeof LINES], [0, location], step, massOnly),
      );

    const head = summed(SUMMED);
    if (totalOf(head) > 1 - 1e-9 && head[SUMMED].mass < 1e-14) return head;
    // Large counts vary smoothly, so their sum is an integral, at a cost that does not grow with the mean.
    const near = head.map(({ y, mass }) => ({ y, mass: mass * Math.exp(-softplus(tailOdds(y))) }));
    const far = (y: number): number => (y < 1 ? Number.NEGATIVE_INFINITY : logDensity(y) - softplus(-tailOdds(y)));
    const atoms = refined((step) => [
      ...near,
      ...integrated(far, LINES.positive, [Math.log(SUMMED), location], step, massOnly),
    ]);
    // A density that is not smooth between whole numbers can only be summed.
    return Math.abs(1 - totalOf(atoms)) < LOST || location > 10 ? atoms : summed(100 * SUMMED);
  }
}
