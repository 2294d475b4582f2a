// Stages 1 to 4 together: from a spec to its stored derivatives. This is the only way to nerdamer.
import { type FamilyDerivatives, MAX_ORDER, type StoredCross } from "../specs/derivatives.ts";
import type { FamilySpec } from "../specs/family.ts";
import { derivativeAlong } from "./differentiate.ts";
import { SpecError } from "./formula.ts";
import { Graph, storeNodes } from "./graph.ts";
import { lowering } from "./lower.ts";
import { type Atom, Atoms, depends, negate, type Polynomial, PREDICTOR, soleAtom } from "./polynomial.ts";
import { readSpec } from "./skeleton.ts";

/** The parameters that a skeleton depends on, in order of first appearance. */
function variablesOf(p: Polynomial, found = new Set<Atom>(), seen = new Set<Atom>()): Set<Atom> {
  for (const [atom] of p.flatMap((term) => term.powers)) {
    if (seen.has(atom)) continue;
    seen.add(atom);
    if (atom.name === "parameter" || atom.name.endsWith("[c]")) found.add(atom);
    else for (const arg of atom.args) variablesOf(arg, found, seen);
  }
  return found;
}

export function deriveFamily(spec: FamilySpec): FamilyDerivatives {
  const atoms = new Atoms();
  const graph = new Graph();
  const lower = lowering(atoms, graph);
  const branches = readSpec(spec, atoms);
  if (!branches.some(({ logDensity }) => depends(logDensity) & PREDICTOR))
    throw new SpecError("it does not depend on the predictor, eta.");

  // With a predictor for each category, the k-th derivative is along the k-th of five arbitrary directions.
  const nominal = spec.response === "nominal";
  const symbol = soleAtom(atoms.get(nominal ? "eta[c]" : "eta", [])) as Atom;
  const alongEta = derivativeAlong(atoms, { symbol });
  const steps = Array.from({ length: MAX_ORDER }, (_, k) =>
    nominal ? derivativeAlong(atoms, { symbol, rate: atoms.get(`slope${k}`, []) }) : alongEta,
  );
  const ladder = (p: Polynomial, orders: number): Polynomial[] => {
    const rungs = [p];
    for (const [k, step] of steps.slice(0, orders).entries()) rungs.push(step(rungs[k]));
    return rungs;
  };

  const lowered = branches.map(({ when, logDensity }) => {
    const g0 = negate(logDensity);
    const cross = [...variablesOf(g0)].map((variable) => {
      const oneCategory = variable.name !== "parameter";
      const first = derivativeAlong(atoms, { symbol: variable, oneCategory })(g0);
      return {
        of: variable.name as StoredCross["of"],
        index: oneCategory ? undefined : lower.node(variable.args[0]),
        orders: ladder(first, MAX_ORDER - 1).map(lower.node),
      };
    });
    return { when: lower.node(when), orders: ladder(g0, MAX_ORDER).map(lower.node), ...lower.withLogarithm(g0), cross };
  });

  const { nodes, position } = storeNodes(
    lowered.flatMap(({ when, orders, rest, factor, cross }) => [
      when,
      ...orders,
      rest,
      factor,
      ...cross.flatMap(({ index, orders: rungs }) => (index ? [index, ...rungs] : rungs)),
    ]),
  );
  return {
    nodes,
    branches: lowered.map(({ when, orders, rest, factor, cross }) => ({
      when: position(when),
      orders: orders.map(position),
      rest: position(rest),
      factor: position(factor),
      cross: cross.map(({ of, index, orders: rungs }) => ({
        of,
        ...(index && { index: position(index) }),
        orders: rungs.map(position),
      })),
    })),
  };
}
