// EM with the fully exponential Laplace E step (Bianconcini and Cagnone, 2012), accelerated by SQUAREM (Varadhan and
// Roland, 2008). Its M step is one Newton step, which has the same fixed points and rate (Lange, 1995).
import { observedInformation } from "../inference/information.ts";
import { dot } from "../likelihood/dense.ts";
import { ExpectedLikelihood } from "../likelihood/expectation.ts";
import { Likelihood } from "../likelihood/likelihood.ts";
import { inverseOf, matrixOf, times } from "./matrices.ts";
import { type Evaluation, Objective } from "./objective.ts";
import { type Climb, type ClimbOptions, CONVERGED, decrementOf, metricAt } from "./optimiser.ts";
import type { Point } from "./parameterisation.ts";

/** The cycles after which the M step's curvature and the measure of convergence are taken again. */
const isRefresh = (cycle: number): boolean => [0, 2, 8].includes(cycle) || cycle % 30 === 0;

export async function climbByEm(
  lap1: Objective,
  start: Point,
  { maxIterations, hopeless }: ClimbOptions,
): Promise<Climb | undefined> {
  const { model, parameterisation, likelihood } = lap1;
  const expected = new ExpectedLikelihood(model, likelihood.posterior);
  const [eStep, complete] = [expected.recorder, expected].map(
    (integrator) => new Objective(model, parameterisation, new Likelihood(likelihood.posterior, integrator), lap1.crew),
  );
  let metric = await metricAt(eStep, start);
  if (!metric) return undefined;
  let { at } = metric;
  let curvature = matrixOf(0, 0, () => 0);
  let longest = 4;

  /** At the E step's own parameters, the gradient of the expected log-likelihood is Lap1's. */
  async function step(from: Evaluation, units: Float64Array): Promise<Evaluation | undefined> {
    const direction = times(curvature, from.gradient);
    const size = Math.min(1, 1 / direction.reduce((most, d, i) => Math.max(most, Math.abs(d) / units[i]), 0));
    for (let halvings = 0; halvings < 12; halvings++) {
      const next = await eStep.at(from.point.working.map((x, i) => x + (size * direction[i]) / 2 ** halvings));
      if (next && next.value >= from.value - 1e-13 * Math.abs(from.value)) return next;
    }
    return undefined;
  }

  for (let iterations = 0; ; iterations++) {
    if (isRefresh(iterations)) {
      metric = (await metricAt(eStep, at.point)) ?? metric;
      const information = await observedInformation(complete, at.point, metric.units);
      if (!information) return { at, iterations, units: metric.units, ended: "stalled" };
      let inverse = inverseOf(information);
      for (let ridge = 0.01; !inverse; ridge *= 4)
        inverse = inverseOf(
          matrixOf(
            information.rows,
            information.rows,
            (i, j) => information.get(i, j) + (i === j ? ridge * (Math.abs(information.get(i, i)) + 1e-12) : 0),
          ),
        );
      curvature = inverse;
    }
    const { units } = metric;
    lap1.crew.report({ stage: "estimating", done: iterations, logLik: at.logLik });
    if (decrementOf(metric.inverse, at.gradient) < CONVERGED) return { at, iterations, units, ended: "converged" };
    if (iterations >= maxIterations) return { at, iterations, units, ended: "limit" };
    if (hopeless?.(at.point)) return { at, iterations, units, ended: "abandoned" };
    const once = await step(at, units);
    const twice = once && (await step(once, units));
    if (!twice) return { at: once ?? at, iterations, units, ended: "stalled" };

    const [x0, x1, x2] = [at, once, twice].map(({ point }) => point.working);
    const first = x1.map((x, i) => (x - x0[i]) / units[i]);
    const second = x2.map((x, i) => (x - x1[i]) / units[i] - first[i]);
    const leap = Math.min(longest, Math.max(1, Math.sqrt(dot(first, first) / dot(second, second))));
    const landed = await eStep.at(x0.map((x, i) => x + units[i] * (2 * leap * first[i] + leap ** 2 * second[i])));
    const settled = landed && (await step(landed, units));
    const gained = settled && settled.value >= twice.value - 1e-13 * Math.abs(twice.value);
    longest = gained ? longest * (leap === longest ? 4 : 1) : Math.max(2, leap / 2);
    at = gained ? settled : twice;
  }
}
