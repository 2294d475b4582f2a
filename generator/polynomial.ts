// The skeleton of a formula: a sum of products of whole powers of atoms.
import { ATOMS } from "../specs/atoms.ts";
import { SpecError } from "./formula.ts";

const MAX_TERMS = 50_000;

/** What an expression depends on. The first two can be differentiated; the rest is data. */
export const PREDICTOR = 1;
export const PARAMETER = 2;

/** A symbol, a function of polynomials, or a `bracket`: a polynomial that is kept whole. */
export interface Atom {
  id: number;
  name: string;
  args: Polynomial[];
  depends: number;
  range: "real" | "positive" | "unit" | "sign";
}

export interface Term {
  coefficient: number;
  powers: [atom: Atom, exponent: number][];
}

/** Like terms are collected and sorted, so equal polynomials have equal keys. */
export type Polynomial = Term[];

const powersKey = (term: Term): string => term.powers.map(([atom, k]) => `${atom.id}^${k}`).join("*");

export const keyOf = (p: Polynomial): string => p.map((term) => `${term.coefficient}:${powersKey(term)}`).join("+");

export const constant = (value: number): Polynomial => (value === 0 ? [] : [{ coefficient: value, powers: [] }]);

export const ONE = constant(1);

export const ofAtom = (atom: Atom): Polynomial => [{ coefficient: 1, powers: [[atom, 1]] }];

export function constantValue(p: Polynomial): number | undefined {
  if (p.length === 0) return 0;
  return p.length === 1 && p[0].powers.length === 0 ? p[0].coefficient : undefined;
}

/** The atom of a polynomial that is nothing but that atom. */
export function soleAtom(p: Polynomial): Atom | undefined {
  const simple = p.length === 1 && p[0].coefficient === 1 && p[0].powers.length === 1 && p[0].powers[0][1] === 1;
  return simple ? p[0].powers[0][0] : undefined;
}

export function depends(p: Polynomial): number {
  return p.reduce((all, term) => term.powers.reduce((bits, [atom]) => bits | atom.depends, all), 0);
}

export const varies = (atom: Atom): boolean => (atom.depends & PREDICTOR) !== 0;

export function sum(...parts: Polynomial[]): Polynomial {
  const terms = new Map<string, Term>();
  for (const term of parts.flat()) {
    const key = powersKey(term);
    terms.set(key, { coefficient: term.coefficient + (terms.get(key)?.coefficient ?? 0), powers: term.powers });
  }
  return [...terms.keys()]
    .sort()
    .map((key) => terms.get(key) as Term)
    .filter((term) => term.coefficient !== 0);
}

export const scale = (p: Polynomial, by: number): Polynomial =>
  by === 0 ? [] : p.map((term) => ({ coefficient: term.coefficient * by, powers: term.powers }));

export const negate = (p: Polynomial): Polynomial => scale(p, -1);

export const subtract = (p: Polynomial, q: Polynomial): Polynomial => sum(p, negate(q));

export function termOf(coefficient: number, powers: Term["powers"]): Term {
  const exponents = new Map<Atom, number>();
  for (const [atom, k] of powers) exponents.set(atom, (exponents.get(atom) ?? 0) + k);
  return {
    coefficient,
    powers: [...exponents]
      .map(([atom, k]): [Atom, number] => [atom, atom.range === "sign" ? Math.abs(k) % 2 : k])
      .filter(([, k]) => k !== 0)
      .sort(([a], [b]) => a.id - b.id),
  };
}

export function expand(p: Polynomial, q: Polynomial): Polynomial {
  return sum(p.flatMap((a) => q.map((b) => termOf(a.coefficient * b.coefficient, [...a.powers, ...b.powers]))));
}

export const raise = (term: Term, k: number): Term =>
  termOf(
    term.coefficient ** k,
    term.powers.map(([atom, exponent]) => [atom, exponent * k]),
  );

const isPositiveAtom = (atom: Atom): boolean => atom.range === "positive" || atom.range === "unit";

export const isPositiveTerm = (term: Term): boolean =>
  term.coefficient > 0 && term.powers.every(([atom]) => isPositiveAtom(atom));

const isNeverNegative = (term: Term): boolean =>
  term.coefficient > 0 && term.powers.every(([atom, k]) => isPositiveAtom(atom) || k % 2 === 0);

/** True only where it is plain from the form: positive terms and squares, or m − m·u with m positive and u in (0, 1). */
export function isPositive(p: Polynomial): boolean {
  if (p.some(isPositiveTerm) && p.every(isNeverNegative)) return true;
  const [whole, part] = [p.find(isPositiveTerm), negate(p).find(isPositiveTerm)];
  if (p.length !== 2 || !whole || !part || part.coefficient > whole.coefficient) return false;
  const { powers } = termOf(1, [...part.powers, ...raise(whole, -1).powers]);
  return powers.every(([atom, k]) => atom.range === "unit" && k > 0);
}

/** Makes each distinct atom once, so that atoms compare by identity. */
export class Atoms {
  readonly #known = new Map<string, Atom>();
  #terms = 0;

  /** Counts work done, to refuse a formula whose derivatives grow out of hand. */
  spend(terms: number): void {
    this.#terms += terms;
    if (this.#terms > MAX_TERMS)
      throw new SpecError(
        `working out its derivatives takes more than ${MAX_TERMS} terms, which is the limit. Simplify it.`,
      );
  }

  get(name: string, args: Polynomial[], traits: Partial<Pick<Atom, "depends" | "range">> = {}): Polynomial {
    const key = `${name}(${args.map(keyOf).join(",")})`;
    let atom = this.#known.get(key);
    if (!atom) {
      this.spend(1);
      const unit = name === "logistic" || name === "pnorm" || (name === "exp" && isPositive(negate(args[0])));
      atom = {
        id: this.#known.size,
        name,
        args,
        depends: args.reduce((bits, arg) => bits | depends(arg), traits.depends ?? 0),
        range: traits.range ?? (unit ? "unit" : ATOMS[name]?.positive ? "positive" : "real"),
      };
      this.#known.set(key, atom);
    }
    return ofAtom(atom);
  }

  /** One term with the same value. Expanding (y − η)² would subtract near-equal numbers, so sums stay whole. */
  asTerm(p: Polynomial): Polynomial {
    return p.length <= 1 ? p : this.bracket(p);
  }

  bracket(p: Polynomial): Polynomial {
    // Multiples of one sum share a bracket, where the factor can be taken out with no rounding.
    const lead = p[0].coefficient;
    const exact = p.every(({ coefficient }) => Number.isInteger(coefficient / lead));
    const sign = isPositive(p) ? 1 : isPositive(negate(p)) ? -1 : Math.sign(lead);
    const factor = exact ? sign * Math.abs(lead) : sign;
    const inner = p.map((term) => ({ coefficient: term.coefficient / factor, powers: term.powers }));
    return scale(this.get("bracket", [inner], { range: isPositive(inner) ? "positive" : "real" }), factor);
  }

  /** Collects terms that depend on the predictor in the same way, so that each has one constant coefficient. */
  collect(p: Polynomial): Polynomial {
    const groups = new Map<string, { varying: Term; coefficients: Term[] }>();
    for (const { coefficient, powers } of p) {
      const varying = { coefficient: 1, powers: powers.filter(([atom]) => varies(atom)) };
      const group = groups.get(powersKey(varying)) ?? { varying, coefficients: [] };
      group.coefficients.push({ coefficient, powers: powers.filter(([atom]) => !varies(atom)) });
      groups.set(powersKey(varying), group);
    }
    return sum(...[...groups.values()].map((group) => expand([group.varying], this.asTerm(sum(group.coefficients)))));
  }
}
