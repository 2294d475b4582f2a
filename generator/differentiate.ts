// Stage 3: nerdamer differentiates the skeleton, and the chain rule brings in each atom's own rule.
import nerdamer from "nerdamer/nerdamer.core.js";
import "nerdamer/Calculus.js";
import { ATOMS } from "../specs/atoms.ts";
import { SpecError } from "./formula.ts";
import {
  type Atom,
  type Atoms,
  depends,
  expand,
  keyOf,
  negate,
  ONE,
  ofAtom,
  type Polynomial,
  subtract,
  sum,
  type Term,
  termOf,
} from "./polynomial.ts";
import { substitute } from "./skeleton.ts";
import { StableAlgebra } from "./stable.ts";

interface Partial {
  coefficient: number;
  exponents: [position: number, exponent: number][];
}

/** nerdamer takes about a millisecond a term, so each pattern of exponents goes to it once. */
const partials = new Map<string, Partial>();

/** Longer products have too many patterns. A partial derivative holds the other factors fixed, so they go in parts. */
const LONGEST_PRODUCT = 3;

function productPartial(exponents: number[], position: number): Partial {
  const product = exponents.map((k, i) => `x${i}^(${k})`).join("*");
  const key = `${product} ${position}`;
  let partial = partials.get(key);
  if (!partial) {
    const text = nerdamer.diff(product, `x${position}`).text();
    partial = { coefficient: text.startsWith("-") ? -1 : 1, exponents: [] };
    for (const factor of text.replace(/^-/, "").split("*")) {
      const power = /^x(\d+)(?:\^\(?(-?\d+)\)?)?$/.exec(factor);
      if (power) partial.exponents.push([Number(power[1]), Number(power[2] ?? 1)]);
      else if (/^\d+$/.test(factor)) partial.coefficient *= Number(factor);
      else throw new Error(`nerdamer gave an unexpected derivative of ${product}: ${text}`);
    }
    partials.set(key, partial);
  }
  return partial;
}

export interface Direction {
  symbol: Atom;
  /** The symbol's own derivative, where it is not 1: a category's slope on one latent variable. */
  rate?: Polynomial;
  /** The symbol belongs to one category, so a sum over the categories keeps only that one's term. */
  oneCategory?: boolean;
}

export type Derivative = (p: Polynomial) => Polynomial;

export function derivativeAlong(atoms: Atoms, { symbol, rate = ONE, oneCategory = false }: Direction): Derivative {
  const algebra = new StableAlgebra(atoms);
  const known = new Map<Atom, Polynomial>([[symbol, rate]]);

  function ofTerm({ coefficient, powers }: Term): Polynomial {
    const moving = powers.filter(([atom]) => chain(atom).length > 0).sort((a, b) => a[1] - b[1]);
    return moving.flatMap(([atom], position) => {
      const first = position - (position % LONGEST_PRODUCT);
      const part = moving.slice(first, first + LONGEST_PRODUCT);
      const still = powers.filter((power) => !part.includes(power));
      const partial = productPartial(
        part.map(([, k]) => k),
        position - first,
      );
      const moved = partial.exponents.map(([i, k]): [Atom, number] => [part[i][0], k]);
      // A long product costs as much as several short ones.
      atoms.spend(chain(atom).length * Math.ceil(powers.length / LONGEST_PRODUCT));
      return expand([termOf(coefficient * partial.coefficient, [...still, ...moved])], chain(atom));
    });
  }

  function derivative(p: Polynomial): Polynomial {
    return sum(p.flatMap(ofTerm));
  }

  function chain(atom: Atom): Polynomial {
    let result = known.get(atom);
    if (!result) {
      result = atom.depends & symbol.depends ? (ofCategories(atom) ?? ofFunction(atom)) : [];
      known.set(atom, result);
    }
    return result;
  }

  function ofFunction({ name, args }: Atom): Polynomial {
    const parts = args.map((arg, i) => {
      const inner = atoms.asTerm(derivative(arg));
      if (inner.length === 0 || name === "bracket") return inner;
      const rule = ATOMS[name]?.partials[i];
      if (!rule) throw new SpecError(`${name} has no rule for its derivative.`);
      return expand(substitute(algebra, rule, args), inner);
    });
    return sum(...parts);
  }

  /**
   * The cumulant ladder. With p = softmax(x) and u the slope of x, the derivative of logsumexp(x) is the mean of u
   * under p. Further derivatives stay among the central moments of the slopes, whatever the number of categories.
   */
  function ofCategories(atom: Atom): Polynomial | undefined {
    const { name, args } = atom;
    if (!["observed", "logsumexp", "softmax", "mean", "moment"].includes(name)) return undefined;
    const [x, ...slopes] = args;
    const u = derivative(x);
    if (u.length === 0) return [];
    if (depends(u)) throw new SpecError("a category's score must be linear in the predictor and the thresholds.");
    const moment = (of: Polynomial[]): Polynomial => {
      const sorted = of.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
      return of.length === 1 ? [] : atoms.get("moment", [x, ...sorted]);
    };
    if (name === "observed") return oneCategory ? expand(atoms.get("isObserved", []), u) : atoms.get(name, [u]);
    if (name === "logsumexp") return oneCategory ? expand(atoms.get("softmax", [x]), u) : atoms.get("mean", [x, u]);
    if (name === "softmax") return expand(ofAtom(atom), atoms.asTerm(subtract(u, atoms.get("mean", [x, u]))));
    if (name === "mean") return moment([slopes[0], u]);
    const shifts = slopes.map((slope, k) => negate(expand(moment(slopes.toSpliced(k, 1)), moment([slope, u]))));
    return sum(moment([...slopes, u]), ...shifts);
  }

  return derivative;
}
