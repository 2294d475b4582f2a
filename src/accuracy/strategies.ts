// One fit by a given method, or a series of fits that ends at one that is accurate enough.
import type { Warning } from "../errors.ts";
import { climbByEm } from "../estimation/em.ts";
import type { Objective } from "../estimation/objective.ts";
import { valuesAt } from "../estimation/parameterisation.ts";
import { objectiveOf, type Problem } from "../estimation/problem.ts";
import { type Solution, type SolveOptions, solve, UnusableStart } from "../estimation/solve.ts";
import { type Approximation, describeMethod, isFeasible } from "../likelihood/methods.ts";
import { type Check, checkAccuracy } from "./check.ts";
import { betterRules } from "./ladder.ts";

/** The mean relative change in the estimates at which Bianconcini et al. (2017) stop is of the order of 0.001. */
const SETTLED = 0.003;
/** The change in a smaller estimate is relative to this, or one near zero would keep the order rising. */
const SMALL_ESTIMATE = 0.1;
const MOST_REFITS = 3;

export interface Outcome {
  approximation: Approximation;
  objective: Objective;
  solution: Solution;
  check?: Check;
  /** The methods fitted before this one. */
  tried: Approximation[];
  warnings: Warning[];
}

const estimatesOf = ({ solution: { at } }: Outcome): Float64Array => valuesAt(at.point.tape, at.point.natural);

export async function fitBy(
  problem: Problem,
  approximation: Approximation,
  start: Float64Array,
  options: SolveOptions,
  after?: Outcome,
): Promise<Outcome> {
  const objective = objectiveOf(problem, approximation);
  const warm = after ? (after.solution.converged ? estimatesOf(after) : undefined) : options.warm;
  const solution = await solve(objective, start, {
    ...options,
    warm,
    ...(approximation.method === "fla-em" && { climber: climbByEm }),
  });
  return {
    approximation,
    objective,
    solution,
    tried: after ? [...after.tried, after.approximation] : [],
    warnings: [],
  };
}

/** Lap2, and then whatever its check calls for. */
export async function fitAccurately(problem: Problem, start: Float64Array, options: SolveOptions): Promise<Outcome> {
  /** A middling rule is the first resort where a method fails outright. */
  const rescue = (failed: Approximation): Approximation | undefined => {
    const rules = betterRules(failed, problem.posterior);
    return rules[rules.length >> 1];
  };
  let outcome: Outcome;
  try {
    outcome = await fitBy(problem, { method: "lap2" }, start, options);
  } catch (error) {
    const rule = error instanceof UnusableStart && rescue({ method: "lap2" });
    if (!rule) throw error;
    outcome = { ...(await fitBy(problem, rule, start, options)), tried: [{ method: "lap2" }] };
  }
  for (let refits = 0; ; refits++) {
    const check = await checkAccuracy(problem, outcome.approximation, outcome.solution);
    const next = outcome.solution.converged ? check.recommended : refits === 0 && rescue(outcome.approximation);
    if (!next || refits === MOST_REFITS) return { ...outcome, check };
    outcome = await fitBy(problem, next, start, options, outcome);
  }
}

/** Dimension-wise quadrature of rising order, until the estimates settle. */
export async function fitUntilSettled(
  problem: Problem,
  nodes: number | undefined,
  start: Float64Array,
  options: SolveOptions,
): Promise<Outcome> {
  const q = problem.model.latents.length;
  const ofOrder = (terms: number): Approximation => ({ method: "dimwise", nodes, terms });
  // Only the last fit needs the observed information.
  const quick = { ...options, information: "outer" } as const;
  let outcome = await fitBy(problem, ofOrder(0), start, quick);
  let change = Number.NaN;
  for (let terms = 1; terms <= q && !(change < SETTLED) && isFeasible(ofOrder(terms), q); terms++) {
    const before = outcome;
    outcome = await fitBy(problem, ofOrder(terms), start, quick, before);
    const [old, now] = [before, outcome].map(estimatesOf);
    const both = before.solution.converged && outcome.solution.converged;
    change = both
      ? now.reduce(
          (sum, value, free) => sum + Math.abs(value - old[free]) / Math.max(SMALL_ESTIMATE, Math.abs(old[free])),
          0,
        ) / Math.max(1, now.length)
      : Number.NaN;
  }
  let last = outcome;
  if (options.information !== "outer") {
    const again = await fitBy(problem, outcome.approximation, start, options, outcome);
    const before = outcome.solution.converged ? outcome.solution.iterations : 0;
    last = {
      ...again,
      solution: { ...again.solution, iterations: before + again.solution.iterations },
      tried: outcome.tried,
    };
  }
  if (change < SETTLED || outcome.approximation.terms === q) return last;
  const message = `The estimates had not settled at ${describeMethod(outcome.approximation)}, and the next order has too many nodes. Try fewer --nodes.`;
  return { ...last, warnings: [{ code: "not-settled", message }] };
}
