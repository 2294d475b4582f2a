// Arithmetic on skeletons that rewrites textbook forms, such as log(1 + exp(x)), into atoms that hold in the tails.
import {
  type Atom,
  type Atoms,
  constant,
  constantValue,
  depends,
  expand,
  isPositive,
  isPositiveTerm,
  keyOf,
  negate,
  ONE,
  ofAtom,
  type Polynomial,
  PREDICTOR,
  raise,
  scale,
  soleAtom,
  subtract,
  sum,
  type Term,
  termOf,
  varies,
} from "./polynomial.ts";

/** Each varying factor of a product multiplies the number of terms in its fifth derivative. */
const MAX_VARYING_FACTORS = 3;
const MAX_EXPANDED_TERMS = 8;

const isExp = ([atom]: [Atom, number]): boolean => atom.name === "exp";
const isVarying = (p: Polynomial): boolean => (depends(p) & PREDICTOR) !== 0;
const varyingFactors = (p: Polynomial): number =>
  Math.max(0, ...p.map((term) => term.powers.filter(([atom]) => varies(atom)).length));
const unbounded = (term: Term): boolean => term.powers.some((power) => isExp(power) && varies(power[0]));

export class StableAlgebra {
  readonly atoms: Atoms;
  constructor(atoms: Atoms) {
    this.atoms = atoms;
  }

  /** A sum in which m − m·F(x) becomes m·F(−x), for the logistic and the normal distribution functions. */
  add(p: Polynomial, q: Polynomial): Polynomial {
    const total = sum(p, q);
    for (const term of total)
      for (const [atom, k] of term.powers) {
        if (k !== 1 || (atom.name !== "logistic" && atom.name !== "pnorm")) continue;
        const whole = [termOf(-term.coefficient, [...term.powers, [atom, -1]])];
        if (!total.some((other) => keyOf([other]) === keyOf(whole))) continue;
        const complement = this.atoms.get(atom.name, [negate(atom.args[0])]);
        return this.add(subtract(total, sum([term], whole)), expand(whole, complement));
      }
    return total;
  }

  multiply(p: Polynomial, q: Polynomial): Polynomial {
    const small = p.length * q.length <= MAX_EXPANDED_TERMS;
    const factors = [p, q].map((factor, side) => {
      const other = side === 0 ? q : p;
      const spread = isVarying(factor) ? !isVarying(other) : small && other.length === 1 && isVarying(other);
      return spread || constantValue(other) !== undefined ? factor : this.atoms.asTerm(factor);
    });
    const product = sum(...expand(factors[0], factors[1]).map((term) => this.#simplify(term)));
    if (varyingFactors(product) <= MAX_VARYING_FACTORS) return product;
    const [a, b] = factors.map((factor) => (varyingFactors(factor) > 1 ? this.atoms.bracket(factor) : factor));
    return expand(a, b);
  }

  /** Joins exponentials, which may overflow apart and not together, and turns exp(x)·logistic(−x) into logistic(x). */
  #simplify(term: Term): Polynomial {
    const exps = term.powers.filter(isExp);
    if (exps.length === 0) return [term];
    const rest = term.powers.filter((power) => !isExp(power));
    let exponent = sum(...exps.map(([atom, k]) => scale(atom.args[0], k)));
    const flipped = rest.map(([atom, k]): [Atom, number] => {
      if (atom.name !== "logistic" || !isVarying(exponent)) return [atom, k];
      const left = sum(exponent, scale(atom.args[0], k));
      if (isVarying(left)) return [atom, k];
      exponent = left;
      return [soleAtom(this.atoms.get("logistic", [negate(atom.args[0])])) as Atom, k];
    });
    return expand([termOf(term.coefficient, flipped)], this.exp(exponent));
  }

  power(base: Polynomial, exponent: Polynomial): Polynomial {
    const k = constantValue(exponent);
    const value = constantValue(base);
    if (k !== undefined && value !== undefined) return constant(value ** k);
    if (k === undefined || !Number.isInteger(2 * k) || Math.abs(k) > 16)
      return this.exp(this.multiply(exponent, this.log(base)));
    if (!Number.isInteger(k)) return this.power(this.sqrt(base), constant(2 * k));
    const parts = k < 0 ? this.#splitGrowing(this.atoms.collect(base)) : undefined;
    if (!parts) return k === 1 ? base : this.#simplify(raise(this.atoms.asTerm(base)[0], k));
    // 1 / (a + b) = logistic(log a − log b) / a
    const share = this.atoms.get("logistic", [subtract(this.log(parts[0]), this.log(parts[1]))]);
    return this.multiply(this.power(parts[0], exponent), this.power(share, constant(-k)));
  }

  sqrt(p: Polynomial): Polynomial {
    const exponential = p.length === 1 && isPositiveTerm(p[0]) && unbounded(p[0]);
    return exponential ? this.exp(scale(this.log(p), 0.5)) : this.atoms.get("sqrt", [p]);
  }

  exp(p: Polynomial): Polynomial {
    const value = constantValue(p);
    if (value !== undefined) return constant(Math.exp(value));
    const logOf = (term: Term): Atom | undefined => {
      const atom = soleAtom([{ ...term, coefficient: 1 }]);
      return atom?.name === "log" && Number.isInteger(term.coefficient) ? atom : undefined;
    };
    if (isVarying(p) || !p.every(logOf)) return this.atoms.get("exp", [p]);
    return p.reduce(
      (product, term) =>
        expand(product, [raise(this.atoms.asTerm((logOf(term) as Atom).args[0])[0], term.coefficient)]),
      ONE,
    );
  }

  log(p: Polynomial): Polynomial {
    const value = constantValue(p);
    if (value !== undefined) return constant(Math.log(value));
    const terms = isVarying(p) ? this.atoms.collect(p) : p;
    if (terms.length === 1) return this.#logOfTerm(terms[0]);
    const shared = terms[0].powers.filter(
      ([atom, k]) =>
        isPositive(ofAtom(atom)) && terms.every((term) => term.powers.some(([other, j]) => other === atom && j === k)),
    );
    if (shared.length > 0) {
      const factor = termOf(1, shared);
      return sum(this.#logOfTerm(factor), this.log(expand(terms, [raise(factor, -1)])));
    }
    const parts = this.#splitGrowing(terms);
    if (parts) {
      const first = this.log(parts[0]);
      return sum(first, this.atoms.get("softplus", [subtract(this.log(parts[1]), first)]));
    }
    return (terms.length === 2 ? this.#logOfDifference(terms) : undefined) ?? this.atoms.get("log", [p]);
  }

  /** A sum of positive terms, as a part that grows exponentially and the rest. */
  #splitGrowing(terms: Polynomial): [Polynomial, Polynomial] | undefined {
    const growing = terms.findLast(unbounded);
    if (terms.length < 2 || !growing || !terms.every(isPositiveTerm)) return undefined;
    return [terms.filter((term) => term !== growing), [growing]];
  }

  #logOfDifference(terms: Polynomial): Polynomial | undefined {
    const larger = terms.filter(isPositiveTerm);
    const smaller = negate(terms).filter(isPositiveTerm);
    if (larger.length !== 1 || smaller.length !== 1) return undefined;
    const [upper, lower] = [soleAtom(larger), soleAtom(smaller)];
    if (upper?.name === "pnorm" && lower?.name === "pnorm")
      return this.atoms.get("logNormalMass", [upper.args[0], lower.args[0]]);
    if (upper?.name === "logistic" && lower?.name === "logistic") {
      // logistic(u) − logistic(l) = logistic(u) · logistic(−l) · (1 − exp(l − u))
      const below = this.atoms.get("logistic", [negate(lower.args[0])]);
      const gap = this.atoms.get("log1mexp", [subtract(lower.args[0], upper.args[0])]);
      return sum(this.log(larger), this.log(below), gap);
    }
    if (!unbounded(larger[0]) && !unbounded(smaller[0])) return undefined;
    const first = this.log(larger);
    return sum(first, this.atoms.get("log1mexp", [subtract(this.log(smaller), first)]));
  }

  #logOfTerm(term: Term): Polynomial {
    const positive = term.powers.filter(([atom]) => isPositive(ofAtom(atom)));
    const unknown = [
      termOf(
        Math.sign(term.coefficient),
        term.powers.filter((power) => !positive.includes(power)),
      ),
    ];
    return sum(
      constant(Math.log(Math.abs(term.coefficient))),
      ...positive.map(([atom, k]) => scale(this.#logOfAtom(atom), k)),
      this.#logOfSigned(unknown),
    );
  }

  /** The log of a product whose factors may be negative apart. */
  #logOfSigned(p: Polynomial): Polynomial {
    if (constantValue(p) === 1) return [];
    const { coefficient, powers } = p[0];
    const [atom, k] = powers.length === 1 ? powers[0] : [];
    if (atom?.name === "bracket" && k && Math.abs(k) === 1) return scale(this.log(scale(atom.args[0], coefficient)), k);
    if (atom?.name === "expm1" && k === 1) {
      const [x] = atom.args;
      return coefficient < 0 ? this.atoms.get("log1mexp", [x]) : sum(x, this.atoms.get("log1mexp", [negate(x)]));
    }
    return this.atoms.get("log", [p]);
  }

  #logOfAtom(atom: Atom): Polynomial {
    const [x] = atom.args;
    if (atom.name === "exp") return x;
    if (atom.name === "bracket") return this.log(x);
    if (atom.name === "sqrt") return scale(this.log(x), 0.5);
    if (atom.name === "logistic") return negate(this.atoms.get("softplus", [negate(x)]));
    if (atom.name === "pnorm") return this.atoms.get("logPnorm", [x]);
    return this.atoms.get("log", [ofAtom(atom)]);
  }
}
