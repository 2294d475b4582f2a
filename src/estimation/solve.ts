// From a start to a solution that has been checked against its own curvature.

import type { Matrix } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { ModelError } from "../errors.ts";
import { analyseCurvature, type Curvature } from "../inference/curvature.ts";
import { largeLoadings } from "../inference/diagnosis.ts";
import { observedInformation } from "../inference/information.ts";
import { dot } from "../likelihood/dense.ts";
import { membersOf } from "../model/model.ts";
import { quadraticForm, times } from "./matrices.ts";
import { MODE_TOLERANCE, type Objective } from "./objective.ts";
import { type Climb, climb } from "./optimiser.ts";
import { type Point, valuesAt } from "./parameterisation.ts";
import { outerProduct } from "./scores.ts";
import { acrossMarkers, reflected } from "./signs.ts";

/** g′I⁻¹g under which a solution is accepted: it is then within a three-hundredth of a standard error. */
const ACCEPTED = 1e-5;
/** The information about a transformed parameter under which the likelihood has stopped caring about it. */
const NO_INFORMATION = 1e-3;
/** Far out along a transform, rounding in the differences can pass for this much information. */
const FAR_OUT = { partial: 4, other: 10, information: 0.1 };
/**
 * Where the other latent variables leave under this share of one's variance, the gradient is far less exact. So its
 * differences take longer steps, and a solution is accepted within a thirtieth of a standard error.
 */
const NEARLY_SINGULAR = { unexplained: 1e-4, longer: 100, accepted: 1e-3 };
/** The log of its start over a variance that has all but vanished. Further down, the gradient is mostly rounding. */
const VANISHED = 13;
/** A loading, times its latent variable's standard deviation, at which a climb is given up. */
const HOPELESS_LOADING = 30;

export interface Solution extends Climb {
  converged: boolean;
  curvature?: Curvature;
  /** Parameters without information, which the errors of the others treat as fixed. */
  held: number[];
  /** Those of them that ran to a bound. */
  bounded: number[];
}

export interface SolveOptions {
  maxIterations: number;
  /** The outer product is much cheaper, and serves where no observed information is asked for. */
  information: "observed" | "outer";
  /** Values to try before the data's own start. */
  warm?: Float64Array;
  /** In place of BFGS. */
  climber?: typeof climb;
}

/** The approximation fails at every start. */
export class UnusableStart extends ModelError {}

/** The start, then ever more timid ones: thresholds put in order, smaller loadings, and no covariances. */
function* startsFrom(objective: Objective, start: Float64Array): Generator<Point> {
  const { model, parameterisation } = objective;
  const members = membersOf(model);
  const ordered = start.slice();
  for (const { kind, of, on, group, free, value } of model.parameters)
    if (kind === "intercept" && free < 0 && model.items[of].code.spec.decreasing)
      for (const other of model.parameters)
        if (other.kind === kind && other.of === of && other.group === group && other.on < on && other.free >= 0)
          ordered[other.free] =
            Math.max(ordered[other.free], value + 0.1 * (2 * on - other.on) ** 0.5) || ordered[other.free];
  for (const shrink of [1, 0.5, 0.2, 0.02]) {
    const factor = { loading: shrink, covariance: shrink ** 2, variance: 1 / Math.sqrt(shrink) };
    const point = parameterisation.near(
      ordered.map((value, free) => value * (factor[members[free][0].kind as keyof typeof factor] ?? 1)),
    );
    if (point) yield point;
  }
}

async function outerInformation(objective: Objective, point: Point): Promise<Matrix | undefined> {
  const matrix = (await outerProduct(objective, point))?.matrix;
  const none = new Float64Array(point.slots.length);
  for (const { free } of objective.priors) {
    const moved = objective.parameterisation.at(point.working.with(free, point.working[free] + 1e-6));
    const [here, there] = [point, moved].map((at) => (at && objective.finish(at, 0, none)?.gradient[free]) ?? 0);
    matrix?.set(free, free, matrix.get(free, free) + Math.max(0, (here - there) / 1e-6));
  }
  return matrix;
}

function isNearlySingular({ model, parameterisation }: Objective, { working }: Point): boolean {
  const unexplained = new Float64Array(model.latents.length * model.groupCount).fill(1);
  for (const { of, group, free } of model.parameters)
    if (parameterisation.transforms[free] === "partial")
      unexplained[of * model.groupCount + group] /= Math.cosh(working[free]) ** 2;
  return unexplained.some((share) => share < NEARLY_SINGULAR.unexplained);
}

function hopelessIn({ model }: Objective): (point: Point) => boolean {
  return ({ tape, natural }) => largeLoadings(model, valuesAt(tape, natural), HOPELESS_LOADING).length > 0;
}

/** The point with its vanished variances lifted to where they still all but vanish. Undefined if it has none. */
function lifted({ parameterisation }: Objective, { working }: Point, origin: Point): Float64Array | undefined {
  const raised = working.map((x, free) =>
    parameterisation.transforms[free] === "log" ? Math.max(x, origin.working[free] - VANISHED) : x,
  );
  return raised.some((x, free) => x > working[free]) ? raised : undefined;
}

async function inspect(
  objective: Objective,
  found: Climb,
  origin: Point,
  kind: SolveOptions["information"],
  inexact: boolean,
): Promise<Pick<Solution, "curvature" | "held" | "bounded">> {
  const { point } = found.at;
  const steps = inexact ? found.units.map((unit) => NEARLY_SINGULAR.longer * unit) : found.units;
  const information =
    kind === "observed" ? await observedInformation(objective, point, steps) : await outerInformation(objective, point);
  if (!information) return { held: [], bounded: [] };
  const { transforms } = objective.parameterisation;
  const people = objective.likelihood.posterior.sample.weight.reduce((sum, size) => sum + size);
  const members = membersOf(objective.model);
  const unitless = (free: number): boolean =>
    transforms[free] !== "none" ||
    members[free].every(
      ({ kind: role, of }) => role === "intercept" && objective.model.items[of].code.spec.response !== "real",
    );
  const ranOut = (free: number): boolean =>
    transforms[free] !== "none" &&
    Math.abs(point.working[free] - origin.working[free]) >
      FAR_OUT[transforms[free] === "partial" ? "partial" : "other"] &&
    Math.abs(found.at.gradient[free]) < NO_INFORMATION;
  const held = range(information.rows).filter(
    (free) =>
      Math.abs(information.get(free, free)) <
      (ranOut(free) ? FAR_OUT.information : unitless(free) ? NO_INFORMATION : (1e-8 * people) / found.units[free] ** 2),
  );
  const bounded = held.filter((free) => unitless(free) && Math.abs(point.working[free] - origin.working[free]) > 2);
  const scores = async (): Promise<Matrix | undefined> =>
    kind === "outer" ? information : outerInformation(objective, point);
  return {
    held,
    bounded,
    curvature: await analyseCurvature(information, new Set(held), scores, people >= 10 * information.rows),
  };
}

export async function solve(objective: Objective, start: Float64Array, options: SolveOptions): Promise<Solution> {
  const first = await solveFrom(objective, start, options);
  const { tape, natural } = first.at.point;
  const other = acrossMarkers(objective.model, start, valuesAt(tape, natural));
  if (!other || (first.converged && first.held.length === 0)) return first;
  objective.likelihood.modes.fill(Number.NaN);
  const second = await solveFrom(objective, other, { ...options, warm: undefined }).catch((error) => {
    if (!(error instanceof ModelError)) throw error;
  });
  if (second && second.at.value > first.at.value + 1e-3) return second;
  // What follows expects the modes of the solution.
  objective.likelihood.modes.fill(Number.NaN);
  await objective.at(first.at.point.working);
  return first;
}

async function solveFrom(objective: Objective, start: Float64Array, options: SolveOptions): Promise<Solution> {
  const { model, parameterisation } = objective;
  const hopeless = hopelessIn(objective);
  const { climber = climb } = options;
  const starts = startsFrom(objective, start);
  const origin: Point | undefined = starts.next().value;
  if (!origin)
    throw new ModelError(
      "the fixed or tied covariances and thresholds leave no valid model. A correlation must lie between -1 and 1, and thresholds must decrease. Check the fixed values.",
    );
  const warm = options.warm && parameterisation.near(options.warm);
  let found = warm && (await climber(objective, warm, { ...options, hopeless }));
  for (let point: Point | undefined = origin; point && !found; point = starts.next().value)
    found = await climber(objective, point, { ...options, hopeless });
  if (!found)
    throw new UnusableStart(
      `the likelihood is not finite at the ${model.freeCount ? "starting" : "fixed"} values. Check that the fixed values and the families suit the data, or try --method auto.`,
    );
  if (model.freeCount === 0) return { ...found, converged: true, held: [], bounded: [] };

  const solution = await settle(objective, found, origin, options);
  // A residual variance that runs to zero makes the people's modes so stiff that no maximum can be confirmed.
  const working = !solution.converged && lifted(objective, solution.at.point, origin);
  const at = working && (await objective.at(working, { tolerance: MODE_TOLERANCE.fine }));
  if (!at) return solution;
  const again = await settle(objective, { ...solution, at }, origin, { ...options, inexact: true });
  if (again.converged) return again;
  // What follows expects the modes of the solution.
  await objective.at(solution.at.point.working);
  return solution;
}

/** Checks the end of a climb against its curvature, and climbs on if it is no maximum. */
async function settle(
  objective: Objective,
  climbed: Climb,
  origin: Point,
  options: SolveOptions & { inexact?: boolean },
): Promise<Solution> {
  const { model, parameterisation } = objective;
  let found = climbed;
  let iterations = found.iterations;
  for (let round = 0; ; round++) {
    const mirror = reflected(model, valuesAt(found.at.point.tape, found.at.point.natural));
    const turned = mirror && parameterisation.near(mirror);
    if (turned) objective.likelihood.modes.fill(Number.NaN);
    found = { ...found, iterations, at: (turned && (await objective.at(turned.working))) || found.at };
    if (found.ended === "abandoned" || found.ended === "limit")
      return { ...found, converged: false, held: [], bounded: [] };

    const inexact = options.inexact ?? isNearlySingular(objective, found.at.point);
    const checked = await inspect(objective, found, origin, options.information, inexact);
    const { curvature } = checked;
    const accepted = inexact ? NEARLY_SINGULAR.accepted : ACCEPTED;
    const converged =
      curvature !== undefined && !curvature.ascent && quadraticForm(curvature.inverse, found.at.gradient) < accepted;
    if (converged && options.information === "observed" && checked.held.length + curvature.flatCount === 0) {
      // One Newton step more leaves no trace of the start in the digits that anyone reads.
      const step = times(curvature.inverse, found.at.gradient);
      const last = await objective.at(
        found.at.point.working.map((x, free) => x + step[free]),
        { tolerance: MODE_TOLERANCE.fine },
      );
      if (last && quadraticForm(curvature.inverse, last.gradient) < dot(step, found.at.gradient))
        found = { ...found, at: last };
      objective.crew.report({ stage: "estimating", done: iterations, logLik: found.at.logLik });
    }
    if (converged || !curvature || round === 2) return { ...found, ...checked, converged };
    // From a saddle, step off along the way up. Otherwise Newton's steps finish what BFGS left.
    const { ascent, inverse } = curvature;
    const { point } = found.at;
    const from = (ascent && parameterisation.at(point.working.map((x, free) => x + ascent[free]))) || point;
    const next = await climb(objective, from, {
      maxIterations: options.maxIterations - iterations,
      hopeless: hopelessIn(objective),
      curvature: ascent ? undefined : { inverse, units: found.units },
    });
    if (!next || next.iterations === 0) return { ...found, ...checked, converged: false };
    iterations += next.iterations;
    found = next;
  }
}
