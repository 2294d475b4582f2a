// From a solution to all that is reported of its parameters.
import type { Matrix } from "ml-matrix";
import type { Objective } from "../estimation/objective.ts";
import { valuesAt } from "../estimation/parameterisation.ts";
import type { Solution } from "../estimation/solve.ts";
import { freeNames } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import type { ErrorKind, Fit } from "../result.ts";
import { derivedQuantities, type Quantity } from "./derived.ts";
import { diagnose } from "./diagnosis.ts";
import { type Errors, type Estimate, naturalCovariance, parameterEstimates, quantityEstimates } from "./estimates.ts";
import { rotatedQuantities } from "./rotated.ts";
import type { ROTATIONS } from "./rotation.ts";
import { scoreVariance } from "./sandwich.ts";

type Inferred = Pick<
  Fit,
  | "converged"
  | "identified"
  | "warnings"
  | "parameters"
  | "correlations"
  | "standardised"
  | "irt"
  | "rotation"
  | "covariance"
>;

const FEW_CLUSTERS = 20;

async function workingCovariance(
  objective: Objective,
  { curvature, converged, at }: Solution,
  se: ErrorKind,
): Promise<Matrix | undefined> {
  if (!curvature || !converged || se === "none") return undefined;
  return se === "sandwich"
    ? curvature.inverse.mmul(await scoreVariance(objective, at.point)).mmul(curvature.inverse)
    : curvature.inverse;
}

export async function infer(
  objective: Objective,
  observations: Observations,
  solution: Solution,
  options: { se: ErrorKind; rotation: (typeof ROTATIONS)[number]; nClusters?: number },
): Promise<Inferred> {
  const { model } = objective;
  const { se, rotation: method, nClusters } = options;
  const { point } = solution.at;
  const covariance = await workingCovariance(objective, solution, se);
  const derived = derivedQuantities(model, point);
  const rotated = method === "none" ? undefined : { method, ...rotatedQuantities(model, point, method) };
  const slopes = point.tape.jacobian();
  const { warnings, converged, identified, withoutError } = diagnose(model, observations, solution, slopes);
  if (rotated?.settled === false)
    warnings.push({
      code: "rotation-not-converged",
      message: `The ${method} rotation did not settle. Try another --rotation, or fewer factors.`,
    });
  if (nClusters && nClusters < FEW_CLUSTERS && se !== "none")
    warnings.push({
      code: "few-clusters",
      message: `With only ${nClusters} clusters, cluster-robust errors tend to be too small.`,
    });

  const errors: Errors = {
    covariance,
    slopes,
    withoutError,
    determines: solution.curvature?.determines ?? (() => true),
  };
  const matrix = naturalCovariance(point, errors);
  const estimated = <Key extends string>(lists: Record<Key, Quantity[]>, errorsOf = errors): Record<Key, Estimate[]> =>
    Object.fromEntries(
      Object.entries<Quantity[]>(lists).map(([key, list]) => [key, quantityEstimates(model, point, list, errorsOf)]),
    ) as Record<Key, Estimate[]>;
  return {
    converged,
    identified,
    warnings,
    parameters: parameterEstimates(model, valuesAt(point.tape, point.natural), matrix),
    ...estimated(derived),
    ...(rotated && {
      rotation: {
        method: rotated.method,
        matrix: rotated.matrix,
        ...estimated(rotated.quantities, rotated.settled ? errors : { ...errors, covariance: undefined }),
      },
    }),
    covariance: matrix && { names: freeNames(model), matrix },
  };
}
