// The ways to integrate over the latent variables.
import { InputError, plural } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { checkChoice, checkWhole } from "../options.ts";
import type { Integrator } from "./likelihood.ts";
import { levelSizes, nodeTree, type RuleSize } from "./node-tree.ts";
import type { Posterior } from "./posterior.ts";
import { Quadrature } from "./quadrature.ts";

export const METHODS = ["lap2", "lap1", "aghq", "ghq", "dimwise", "fla-em"] as const;

export type Method = (typeof METHODS)[number];

/** A method, with the settings that it has. */
export interface Approximation {
  method: Method;
  /** Nodes a dimension. */
  nodes?: number;
  /** The order of `dimwise`. */
  terms?: number;
  /** Where `aghq` puts its nodes. */
  centre?: "mode" | "mean";
}

const NAMES: Record<Method, string> = {
  lap2: "second-order Laplace",
  lap1: "first-order Laplace",
  aghq: "adaptive quadrature",
  ghq: "Gauss-Hermite quadrature",
  dimwise: "dimension-wise quadrature",
  "fla-em": "fully exponential Laplace EM",
};

/** By the number of latent variables. The last serves all higher numbers. */
const DEFAULT_NODES: Partial<Record<Method, number[]>> = {
  aghq: [21, 11, 7, 5],
  ghq: [61, 41, 21, 11, 7],
  dimwise: [5],
};

export function describeMethod({ method, nodes, terms, centre }: Approximation): string {
  const settings = [
    terms !== undefined && `order ${terms}`,
    nodes && plural(nodes, "node"),
    centre === "mean" && "at the mean",
  ].filter(Boolean);
  return settings.length ? `${NAMES[method]} (${settings.join(", ")})` : NAMES[method];
}

export function flagsOf({ method, nodes, terms, centre }: Approximation): string {
  return [
    `--method ${method}`,
    terms !== undefined && `--terms ${terms}`,
    nodes && `--nodes ${nodes}`,
    centre === "mean" && "--centre mean",
  ]
    .filter(Boolean)
    .join(" ");
}

export const ruleSize = ({ nodes = 1, terms }: Approximation, dimensions: number): RuleSize => ({
  dimensions,
  nodes,
  terms: terms ?? dimensions,
});

export const nodeCount = (approximation: Approximation, dimensions: number): number =>
  levelSizes(ruleSize(approximation, dimensions))[dimensions - 1];

/** The tree also stores each node's coordinates, which is what bounds a sparse rule in many dimensions. */
export function isFeasible(approximation: Approximation, dimensions: number): boolean {
  const sizes = levelSizes(ruleSize(approximation, dimensions));
  return (
    sizes[dimensions - 1] <= LIMITS.nodes &&
    sizes.reduce((sum, count, l) => sum + count * (l + 1), 0) <= 40 * LIMITS.nodes
  );
}

/** Fills in the defaults, and refuses settings that do not apply or a rule that is too large. */
export function approximationOf(given: Approximation, dimensions: number): Approximation {
  const { method } = given;
  const defaults = DEFAULT_NODES[method];
  checkWhole("--nodes", given.nodes, given.centre === "mean" ? 3 : 1, LIMITS.nodesADimension);
  checkWhole("--terms", given.terms, 0, dimensions);
  checkChoice("--centre", given.centre, ["mode", "mean"]);
  const misplaced = [
    given.nodes !== undefined && !defaults && "--nodes goes with --method aghq, ghq or dimwise",
    given.terms !== undefined && method !== "dimwise" && "--terms goes with --method dimwise",
    given.centre && method !== "aghq" && "--centre goes with --method aghq",
  ].find(Boolean);
  if (misplaced) throw new InputError(`${misplaced}, not with ${method}.`);
  if (!defaults) return { method };
  const nodes = given.nodes ?? defaults[Math.min(dimensions, defaults.length) - 1];
  const approximation: Approximation = {
    method,
    nodes,
    ...(method === "dimwise" && { terms: given.terms ?? Math.min(2, dimensions) }),
    ...(method === "aghq" && { centre: given.centre ?? "mode" }),
  };
  if (isFeasible(approximation, dimensions)) return approximation;
  const choices: Approximation[] = [
    ...[21, 11, 7, 5]
      .filter((fewer) => fewer < nodes)
      .map((fewer): Approximation => ({ method: "aghq", nodes: fewer })),
    ...[3, 2]
      .filter((terms) => terms < dimensions)
      .map((terms): Approximation => ({ method: "dimwise", nodes: 5, terms })),
  ];
  const cheaper = choices.find(
    (choice) => nodeCount(choice, dimensions) <= LIMITS.nodes / 10 && isFeasible(choice, dimensions),
  );
  const count = nodeCount(approximation, dimensions);
  throw new InputError(
    `${describeMethod(approximation)} in ${dimensions} dimensions needs ${count < 1e15 ? plural(count, "node") : `${count.toExponential(1)} nodes`} a person, which is too many (the limit is ${plural(LIMITS.nodes, "node")}, or fewer in very many dimensions). Use ${cheaper ? `${flagsOf(cheaper)}, which needs ${plural(nodeCount(cheaper, dimensions), "node")}, or ` : ""}--method lap2.`,
  );
}

export function quadratureOf(approximation: Approximation, posterior: Posterior): Quadrature {
  const tree = nodeTree(ruleSize(approximation, posterior.layout.structure.dimensions));
  return new Quadrature(posterior, tree, approximation.method === "ghq" ? "prior" : (approximation.centre ?? "mode"));
}

export function integratorOf(approximation: Approximation, posterior: Posterior): Integrator {
  if (approximation.nodes) return quadratureOf(approximation, posterior);
  // At a fixed point of the fully exponential EM the score of Lap1 is zero, so that is the likelihood it climbs.
  return { atMode: true, integrate: posterior.kernel[approximation.method === "lap2" ? "lap2" : "lap1"] };
}
