// Is the approximation good enough for these data? A more accurate one says how far it would move the estimates.
import { quadraticForm, times } from "../estimation/matrices.ts";
import type { Evaluation } from "../estimation/objective.ts";
import { climb } from "../estimation/optimiser.ts";
import { valuesAt } from "../estimation/parameterisation.ts";
import { objectiveOf, type Problem } from "../estimation/problem.ts";
import type { Solution } from "../estimation/solve.ts";
import { naturalCovariance } from "../inference/estimates.ts";
import { type Approximation, describeMethod, flagsOf, quadratureOf } from "../likelihood/methods.ts";
import { freeNames } from "../model/model.ts";
import { betterRules } from "./ladder.ts";
import { type PosteriorShape, posteriorShape } from "./shape.ts";

/** A shift of this many standard errors takes the coverage of a 95% interval down to 94.3%. */
const TOLERABLE_SHIFT = 0.25;
/** Newton's step uses the fit's own information. Where it is longer than this, secant steps correct it. */
const SHORT_STEP = 0.1;
const MOST_STEPS = 6;

export interface Check extends Partial<PosteriorShape> {
  /** Null where no check could be made, and the verdict then says why. */
  adequate: boolean | null;
  verdict: string;
  reference?: Approximation;
  /** The reference's log-likelihood at the estimates, less the fit's. */
  logLikChange?: number;
  /** How far the reference would move each parameter, on its own scale and in standard errors. */
  shifts: { name: string; change: number; shift: number }[];
  /** The cheapest method that would do, and its flags. */
  recommended?: Approximation;
  flags?: string;
}

export async function checkAccuracy(
  problem: Problem,
  approximation: Approximation,
  solution: Solution,
): Promise<Check> {
  const { model, posterior } = problem;
  const { at, curvature, units, held } = solution;
  const declined = (verdict: string): Check => ({ adequate: null, verdict, shifts: [] });
  if (!solution.converged) return declined("The approximation cannot be checked, since the fit did not converge.");
  const rules = betterRules(approximation, posterior);
  const reference = rules.at(-1);
  if (!reference)
    return declined(
      "The approximation cannot be checked, since no more accurate method is affordable for this model and these data.",
    );
  const accurate = objectiveOf(problem, reference);
  const there = await accurate.at(at.point.working);
  if (!there)
    return declined(
      `The approximation cannot be checked, since ${describeMethod(reference)} fails at these estimates.`,
    );
  const found = {
    reference,
    logLikChange: there.logLik - at.logLik,
    ...posteriorShape(posterior, quadratureOf(reference, posterior)),
  };
  if (!curvature)
    return {
      ...found,
      adequate: null,
      shifts: [],
      verdict: `With no free parameter, only the log-likelihood can be checked: ${describeMethod(reference)} changes it by ${found.logLikChange.toFixed(3)}.`,
    };

  const { inverse } = curvature;
  const newton = ({ gradient }: Evaluation): Float64Array => times(inverse, gradient);
  const slopes = at.point.tape.jacobian();
  const covariance = naturalCovariance(at.point, {
    covariance: inverse,
    slopes,
    withoutError: new Set(held),
    determines: curvature.determines,
  }) as number[][];
  const errors = covariance.map((row, free) =>
    curvature.determines(slopes[at.point.natural[free]]) ? Math.sqrt(row[free]) : Number.NaN,
  );
  /** The first-order change in each free parameter after a step in the working ones. */
  const changes = (step: Float64Array): number[] =>
    Array.from(at.point.natural, (place) =>
      [...slopes[place]].reduce((sum, [free, slope]) => sum + slope * step[free], 0),
    );
  const largest = (moves: number[]): number =>
    moves.reduce((most, move, free) => Math.max(most, Math.abs(move / errors[free]) || 0), 0);
  const first = changes(newton(there));
  let moves = first;
  if (largest(first) > SHORT_STEP) {
    const enough = Math.max(1e-3, 1e-3 * quadraticForm(inverse, there.gradient));
    const further = (
      await climb(accurate, at.point, {
        maxIterations: MOST_STEPS,
        enough,
        curvature: { inverse, units, at: there },
      })
    )?.at.point;
    const estimates = valuesAt(at.point.tape, at.point.natural);
    if (further && further !== there.point)
      moves = Array.from(valuesAt(further.tape, further.natural), (value, free) => value - estimates[free]);
  }
  const shifts = freeNames(model).flatMap((name, free) =>
    errors[free] > 0 ? [{ name, change: moves[free], shift: moves[free] / errors[free] }] : [],
  );
  const worst = shifts.reduce((a, b) => (Math.abs(b.shift) > Math.abs(a.shift) ? b : a), {
    name: "no parameter",
    shift: 0,
    change: 0,
  });
  const size = `${Math.abs(worst.shift).toFixed(2)} standard errors`;
  if (Math.abs(worst.shift) <= TOLERABLE_SHIFT)
    return {
      ...found,
      shifts,
      adequate: true,
      verdict: `Yes, ${describeMethod(approximation)} is good enough here: ${describeMethod(reference)} moves no estimate by more than ${size}.`,
    };

  const candidates: Approximation[] = [
    ...(approximation.method === "lap1" || approximation.method === "fla-em" ? [{ method: "lap2" } as const] : []),
    ...rules.slice(0, -1),
  ];
  const agrees = async (candidate: Approximation): Promise<boolean> => {
    const evaluation = await objectiveOf(problem, candidate).at(at.point.working);
    return (
      evaluation !== undefined &&
      largest(changes(newton(evaluation)).map((move, free) => move - first[free])) < TOLERABLE_SHIFT / 2
    );
  };
  let recommended = reference;
  for (const candidate of candidates)
    if (recommended === reference && (await agrees(candidate))) recommended = candidate;
  const flags = flagsOf(recommended);
  return {
    ...found,
    shifts,
    adequate: false,
    recommended,
    flags,
    verdict: `No, ${describeMethod(approximation)} is not good enough here: ${describeMethod(reference)} moves ${worst.name} by ${size}, so refit with ${flags}.`,
  };
}
