// Wald tests of linear constraints, from a fit's covariance matrix.
import { InputError, quote, type Warning } from "../errors.ts";
import type { ErrorKind, Fit } from "../result.ts";
import { chiSquareTail } from "./chi-square.ts";
import { type Constraint, combined, type LinearForm, parseConstraints, vocabularyOf } from "./linear-constraints.ts";

export interface WaldTest {
  /** Of all the constraints together. One that follows from the others adds no degree of freedom. */
  statistic: number;
  df: number;
  p: number;
  /** The kind of covariance matrix that the test rests on. */
  se: ErrorKind;
  /** Each constraint alone. `estimate` is its left side less its right. */
  constraints: { constraint: string; estimate: number; se: number; z: number; p: number }[];
  warnings: Warning[];
}

/** Drops the constraints that follow from earlier ones, by Gaussian elimination. */
function independent(constraints: Constraint[]): Constraint[] {
  const pivots: { index: number; form: LinearForm }[] = [];
  return constraints.filter((constraint) => {
    let form: LinearForm = constraint;
    let size = Math.abs(form.constant);
    for (const pivot of pivots) {
      const factor = (form.coefficients.get(pivot.index) ?? 0) / (pivot.form.coefficients.get(pivot.index) as number);
      form = combined(form, -factor, pivot.form);
      size += Math.abs(factor * pivot.form.constant);
    }
    const scale = Math.max(...[...constraint.coefficients.values()].map(Math.abs));
    const [largest] = [...form.coefficients].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
    if (largest && Math.abs(largest[1]) > 1e-11 * scale) return pivots.push({ index: largest[0], form });
    if (Math.abs(form.constant) > 1e-9 * size)
      throw new InputError(`the constraint ${quote(constraint.text)} contradicts those before it. Remove one.`);
    return false;
  });
}

function boundaryWarnings({ parameters }: Fit, constraints: Constraint[]): Warning[] {
  return constraints.flatMap(({ coefficients, constant, text }) => {
    const tested = parameters.find(({ index }) => index !== null && coefficients.has(index));
    if (coefficients.size > 1 || constant !== 0 || !(tested?.kind === "variance" || tested?.kind === "own")) return [];
    const message = `${quote(text)} puts ${tested.name} at zero. If that is the edge of its range, the Wald test does not hold: fit the smaller model, and compare the two fits.`;
    return [{ code: "wald-on-boundary", message }];
  });
}

export function testConstraints(fit: Fit, constraints: Constraint[]): WaldTest {
  if (!fit.covariance)
    throw new InputError(
      `a Wald test needs standard errors, and this fit has none. ${fit.se === "none" ? "Fit again without --se none." : "It did not converge."}`,
    );
  const { names, matrix } = fit.covariance;
  for (const { coefficients } of constraints)
    for (const index of coefficients.keys())
      if (!(matrix[index][index] > 0))
        throw new InputError(
          `${names[index]} has no standard error, so it cannot be tested. The fit's warnings say why.`,
        );
  const estimates = new Map(fit.parameters.map(({ index, estimate }) => [index, estimate]));
  const estimateOf = ({ coefficients, constant }: LinearForm): number =>
    [...coefficients].reduce((sum, [index, value]) => sum + value * (estimates.get(index) as number), constant);
  const covarianceOf = (a: LinearForm, b: LinearForm): number => {
    let total = 0;
    for (const [i, left] of a.coefficients)
      for (const [j, right] of b.coefficients) total += left * right * matrix[i][j];
    return total;
  };

  // Made uncorrelated one by one, the constraints each add a squared z to the statistic.
  const uncorrelated: { form: LinearForm; variance: number }[] = [];
  for (const constraint of independent(constraints)) {
    let form: LinearForm = constraint;
    for (const earlier of uncorrelated)
      form = combined(form, -covarianceOf(form, earlier.form) / earlier.variance, earlier.form);
    const variance = covarianceOf(form, form);
    if (!(variance > 1e-10 * covarianceOf(constraint, constraint)))
      throw new InputError(
        `the fit's covariance matrix is singular for ${quote(constraint.text)}${fit.nClusters ? `, with only ${fit.nClusters} clusters` : ""}. Test fewer constraints.`,
      );
    uncorrelated.push({ form, variance });
  }
  const statistic = uncorrelated.reduce((sum, { form, variance }) => sum + estimateOf(form) ** 2 / variance, 0);
  return {
    statistic,
    df: uncorrelated.length,
    p: chiSquareTail(statistic, uncorrelated.length),
    se: fit.se,
    constraints: constraints.map((constraint) => {
      const [estimate, se] = [estimateOf(constraint), Math.sqrt(covarianceOf(constraint, constraint))];
      return { constraint: constraint.text, estimate, se, z: estimate / se, p: chiSquareTail((estimate / se) ** 2, 1) };
    }),
    warnings: [
      ...boundaryWarnings(fit, constraints),
      ...fit.warnings.filter(({ code }) => code === "few-clusters" || code === "not-identified"),
    ],
  };
}

/** Tests constraints such as "F=~a == F=~b" or "2*l1 - l2 == 0" jointly. Throws an `InputError` on a bad one. */
export function wald(fit: Fit, constraints: string | readonly string[]): WaldTest {
  const known = vocabularyOf(fit);
  const parsed = [constraints ?? []].flat().flatMap((text) => parseConstraints(String(text), known));
  if (parsed.length === 0) throw new InputError('there is no constraint to test. Write one such as "F=~a == F=~b".');
  return testConstraints(fit, parsed);
}
