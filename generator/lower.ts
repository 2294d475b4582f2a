// Stage 4: skeletons become graph nodes, with common factors taken out and atoms spelt as calls.
import { ATOMS, KINKED } from "../specs/atoms.ts";
import { type Graph, type Node, OPERATIONS } from "./graph.ts";
import {
  type Atom,
  type Atoms,
  depends,
  negate,
  type Polynomial,
  PREDICTOR,
  soleAtom,
  type Term,
  termOf,
  varies,
} from "./polynomial.ts";

export interface Lowering {
  node(p: Polynomial): Node;
  /** p as rest + log(factor), with every factor at least 1. */
  withLogarithm(p: Polynomial): { rest: Node; factor: Node };
}

export function lowering(atoms: Atoms, graph: Graph): Lowering {
  const known = new Map<Atom, Node>();
  const node = (p: Polynomial): Node => horner(depends(p) & PREDICTOR ? atoms.collect(p) : p);
  const overCategories = (op: string, x: Node): Node => graph.node(op, "", [x]);

  function ofTerm({ coefficient, powers }: Term): Node {
    // Constants are multiplied first, so that their product can be tabulated.
    const ordered = powers.toSorted(([a], [b]) => Number(varies(a)) - Number(varies(b)));
    const factors = ordered.map(([atom, k]) => power(k > 0 ? ofAtom(atom) : reciprocal(ofAtom(atom)), Math.abs(k)));
    if (ordered.every(([atom]) => varies(atom))) return graph.times(coefficient, graph.product(factors));
    return graph.product([graph.number(coefficient), ...factors]);
  }

  const reciprocal = (x: Node): Node => graph.divide(graph.one, x);

  function power(x: Node, k: number): Node {
    if (k === 1) return x;
    const half = power(x, k >> 1);
    return graph.product([half, half, k % 2 ? x : graph.one]);
  }

  /** Takes out the factor that the most terms share, again and again. */
  function horner(terms: Term[]): Node {
    atoms.spend(terms.length);
    const counts = new Map<number, { atom: Atom; sign: number; count: number }>();
    for (const [atom, k] of terms.flatMap((term) => term.powers)) {
      const key = 2 * atom.id + Number(k < 0);
      counts.set(key, { atom, sign: Math.sign(k), count: (counts.get(key)?.count ?? 0) + 1 });
    }
    const best = [...counts.values()].sort((a, b) => b.count - a.count || a.atom.id - b.atom.id)[0];
    if (!best || best.count < 2) return graph.sum(terms.map(ofTerm));
    const exponent = (term: Term, atom: Atom): number => term.powers.find(([other]) => other === atom)?.[1] ?? 0;
    const sharing = terms.filter((term) => exponent(term, best.atom) * best.sign > 0);
    const common = sharing[0].powers.map(([atom, k]): [Atom, number] => {
      const sign = Math.sign(k);
      return [atom, sign * Math.max(0, Math.min(...sharing.map((term) => sign * exponent(term, atom))))];
    });
    const inverse = common.map(([atom, k]): [Atom, number] => [atom, -k]);
    const inner = horner(sharing.map((term) => termOf(term.coefficient, [...term.powers, ...inverse])));
    const others = horner(terms.filter((term) => !sharing.includes(term)));
    return graph.add(graph.multiply(ofTerm(termOf(1, common)), inner), others);
  }

  /** x and −x get one node and one exponential between them. */
  function signed(p: Polynomial): { x: Node; decay: Node } {
    const flip = p.length > 0 && p[0].coefficient < 0;
    const x = node(flip ? negate(p) : p);
    return { x: flip ? graph.negate(x) : x, decay: graph.call("decay", x) };
  }

  function logarithmic({ name, args }: Atom): { rest: Node; factor: Node } {
    if (name === "softplus") {
      const { x, decay } = signed(args[0]);
      return { rest: graph.times(0.5, graph.add(x, graph.call("Math.abs", x))), factor: graph.add(graph.one, decay) };
    }
    return { rest: overCategories("largest", node(args[0])), factor: overCategories("sum", relative(args[0])) };
  }

  /** exp(x − max x), which cannot overflow. */
  const relative = (x: Polynomial): Node =>
    graph.call("decay", graph.subtract(node(x), overCategories("largest", node(x))));
  const softmax = (x: Polynomial): Node => graph.multiply(relative(x), reciprocal(overCategories("sum", relative(x))));
  const mean = (x: Polynomial, u: Polynomial): Node => overCategories("sum", graph.multiply(softmax(x), node(u)));

  function spell(atom: Atom): Node {
    const { name, args } = atom;
    const [x, ...slopes] = args;
    switch (name) {
      case "bracket":
        return horner(x);
      case "logistic": {
        const { x: at, decay } = signed(x);
        return graph.call("logisticFrom", at, decay, reciprocal(graph.add(graph.one, decay)));
      }
      case "softplus":
        return graph.add(logarithmic(atom).rest, graph.call("log1pOfDecay", signed(x).decay));
      case "logsumexp":
        return graph.add(logarithmic(atom).rest, graph.call("Math.log", logarithmic(atom).factor));
      case "softmax":
        return softmax(x);
      case "mean":
        return mean(x, slopes[0]);
      case "moment":
        return overCategories(
          "sum",
          graph.product([softmax(x), ...slopes.map((u) => graph.subtract(node(u), mean(x, u)))]),
        );
      case "observed":
      case "parameter":
        return graph.node(name, "", [node(x)]);
    }
    if (name === "log" && x.length > 1 && x[0].coefficient === 1 && x[0].powers.length === 0)
      return graph.call("Math.log1p", node(x.slice(1)));
    if (name in OPERATIONS) return graph.node(name, "", args.map(node));
    if (name in KINKED) return graph.call(KINKED[name].call, ...args.map(node));
    const call = ATOMS[name]?.call;
    if (!call) return graph.input(name);
    const [target, ...leading] = call;
    return graph.call(target, ...leading.map((value) => graph.number(value)), ...args.map(node));
  }

  function ofAtom(atom: Atom): Node {
    const result = known.get(atom) ?? spell(atom);
    known.set(atom, result);
    return result;
  }

  function withLogarithm(p: Polynomial): { rest: Node; factor: Node } {
    const logs = p.filter((term) => ["softplus", "logsumexp"].includes(soleAtom([term])?.name ?? ""));
    const parts = logs.map((term) => logarithmic(term.powers[0][0]));
    return {
      rest: graph.sum([node(p.filter((term) => !logs.includes(term))), ...parts.map(({ rest }) => rest)]),
      factor: graph.product(parts.map(({ factor }) => factor)),
    };
  }

  return { node, withLogarithm };
}
