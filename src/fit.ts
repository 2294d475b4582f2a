import { type Data, toTable } from "./data/table.ts";
import { InputError } from "./errors.ts";
import { objectiveOf, poseProblem } from "./estimation/problem.ts";
import { solve } from "./estimation/solve.ts";
import { startingValues } from "./estimation/start.ts";
import { estimatesFrom } from "./fitted.ts";
import { duplicatedItems } from "./inference/diagnosis.ts";
import { infer } from "./inference/infer.ts";
import { ROTATIONS } from "./inference/rotation.ts";
import { BUILT_IN } from "./likelihood/families.ts";
import { METHODS, type Method } from "./likelihood/methods.ts";
import type { KernelChoice } from "./likelihood/structure.ts";
import { define, type ModelOptions } from "./model/define.ts";
import { fingerprint } from "./model/fingerprint.ts";
import { INVARIANCES, type Model } from "./model/model.ts";
import type { Observations } from "./model/observations.ts";
import { checkChoice, checkKeys, checkWhole } from "./options.ts";
import { ERROR_KINDS, type ErrorKind, type Fit } from "./result.ts";

export interface FitOptions extends ModelOptions {
  method?: Method;
  /** The default is `observed`, or `sandwich` with weights or clusters. */
  se?: ErrorKind;
  /** For `factors` of 2 or more. The default is `oblimin`. */
  rotation?: (typeof ROTATIONS)[number];
  maxIterations?: number;
  /** An earlier fit, whose estimates start the parameters of the same name. */
  start?: Pick<Fit, "parameters">;
  kernel?: KernelChoice;
}

const KEYS: (keyof FitOptions)[] = [
  "model",
  "modelFile",
  "factors",
  "group",
  "reference",
  "invariance",
  "missing",
  "frequency",
  "weights",
  "cluster",
  "method",
  "se",
  "rotation",
  "maxIterations",
  "start",
  "kernel",
];

function checkOptions(options: FitOptions): void {
  checkKeys(options, KEYS);
  checkChoice("--method", options.method, METHODS);
  checkChoice("--se", options.se, ERROR_KINDS);
  checkChoice("--rotation", options.rotation, ROTATIONS);
  checkChoice("--invariance", options.invariance, INVARIANCES);
  if (typeof options.kernel !== "object") checkChoice("--kernel", options.kernel, ["auto", "compiled", "generic"]);
  checkWhole("--max-iterations", options.maxIterations, 0);
  if (options.cluster !== undefined && (options.se === "observed" || options.se === "bhhh"))
    throw new InputError(`--cluster gives sandwich errors, so it cannot go with --se ${options.se}. Leave one out.`);
  if ((options.rotation ?? "none") === "none") return;
  if ((options.factors ?? 1) < 2)
    throw new InputError("--rotation needs an exploratory model. Give --factors 2 or more.");
  if (options.invariance === "configural")
    throw new InputError("--rotation needs loadings that the groups share. Fit each group alone to rotate its own.");
}

function countPeople({ groupCount }: Model, { usable, group, frequency }: Observations): number[] {
  const sizes = Array<number>(groupCount).fill(0);
  for (let r = 0; r < usable.length; r++) if (usable[r]) sizes[group[r]] += frequency?.[r] ?? 1;
  return sizes;
}

/** Fits a latent variable model by approximate marginal maximum likelihood. Throws an `InputError` on bad input. */
export async function fit(data: Data, options: FitOptions = {}): Promise<Fit> {
  checkOptions(options);
  const { method = "lap2", maxIterations = 500, missing, frequency, weights, cluster } = options;
  const se = options.se ?? (weights === undefined && cluster === undefined ? "observed" : "sandwich");
  const timing: Record<string, number> = {};
  let clock = performance.now();
  const lap = (name: string): void => {
    timing[name] = Math.round(performance.now() - clock) / 1000;
    clock = performance.now();
  };

  const { model, definition, observations, warnings } = define(toTable(data), options, BUILT_IN);
  const problem = await poseProblem(model, observations, options.kernel);
  const clusters = problem.posterior.sample.cluster;
  const nClusters = clusters && new Set(clusters).size;
  if (nClusters === 1)
    throw new InputError(`--cluster needs at least two clusters, but everyone has the same ${cluster}.`);
  const start = startingValues(model, observations);
  lap("prepare");
  const objective = objectiveOf(problem, method);
  const solution = solve(objective, start.values, {
    maxIterations,
    warm: options.start && estimatesFrom(model, options.start, start.values),
    information: se === "observed" || se === "sandwich" ? "observed" : "outer",
  });
  lap("estimate");
  const rotation =
    options.rotation ?? ((options.factors ?? 1) > 1 && options.invariance !== "configural" ? "oblimin" : "none");
  const {
    converged,
    identified,
    warnings: faults,
    ...inferred
  } = infer(objective, observations, solution, { se, rotation, nClusters });
  lap("infer");

  const sizes = countPeople(model, observations);
  const nPeople = sizes.reduce((sum, size) => sum + size);
  const { logLik } = solution.at;
  const nFree = model.freeCount;
  return {
    method,
    converged,
    identified,
    iterations: solution.iterations,
    logLik,
    nFree,
    nPeople,
    aic: 2 * (nFree - logLik),
    bic: nFree * Math.log(nPeople) - 2 * logLik,
    se,
    ...(nClusters && { nClusters }),
    latents: model.latents,
    items: model.schema.items,
    groups: (model.schema.group?.levels ?? []).map((name, g) => ({ name, nPeople: sizes[g] })),
    ...inferred,
    warnings: [...faults, ...(nFree ? duplicatedItems(model, start.correlations) : []), ...warnings],
    kernel: problem.kernel,
    timing,
    definition,
    data: { missing, frequency, weights, cluster, fingerprint: fingerprint(model, observations) },
  };
}
