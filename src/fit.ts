import { checkAccuracy } from "./accuracy/check.ts";
import { fitAccurately, fitBy, fitUntilSettled, type Outcome } from "./accuracy/strategies.ts";
import { type Data, toTable } from "./data/table.ts";
import { InputError, listOf, quote } from "./errors.ts";
import { type Centring, centreCovariates } from "./estimation/centring.ts";
import { type Problem, poseProblem } from "./estimation/problem.ts";
import type { SolveOptions } from "./estimation/solve.ts";
import { startingValues } from "./estimation/start.ts";
import { withFamilies } from "./families/custom.ts";
import { estimatesFrom, unusedStart } from "./fitted.ts";
import { duplicatedItems } from "./inference/diagnosis.ts";
import { infer } from "./inference/infer.ts";
import { ROTATIONS } from "./inference/rotation.ts";
import { type Approximation, approximationOf, METHODS, type Method } from "./likelihood/methods.ts";
import type { KernelChoice } from "./likelihood/structure.ts";
import { define, type ModelOptions } from "./model/define.ts";
import { fingerprint } from "./model/fingerprint.ts";
import { INVARIANCES, type Model } from "./model/model.ts";
import type { Observations } from "./model/observations.ts";
import { checkChoice, checkKeys, checkWhole } from "./options.ts";
import { ERROR_KINDS, type ErrorKind, type Fit } from "./result.ts";
import type { CrewOptions } from "./threads/crew.ts";

export interface FitOptions extends ModelOptions, CrewOptions {
  /** The default is `lap2`. `auto` checks that, and refits with a more accurate method if it must. */
  method?: Method | "auto";
  nodes?: number;
  /** The order of `dimwise`. `auto` raises it until the estimates settle. */
  terms?: number | "auto";
  centre?: Approximation["centre"];
  /** Whether to measure the approximation against a more accurate one. */
  check?: boolean;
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
  "families",
  "method",
  "nodes",
  "terms",
  "centre",
  "check",
  "se",
  "rotation",
  "maxIterations",
  "start",
  "kernel",
  "threads",
  "signal",
  "onProgress",
];

function checkOptions(options: FitOptions): void {
  checkKeys(options, KEYS);
  checkChoice("--method", options.method, [...METHODS, "auto"]);
  checkChoice("--se", options.se, ERROR_KINDS);
  checkChoice("--rotation", options.rotation, ROTATIONS);
  checkChoice("--invariance", options.invariance, INVARIANCES);
  if (typeof options.kernel !== "object") checkChoice("--kernel", options.kernel, ["auto", "compiled", "generic"]);
  const { start, signal, onProgress } = options;
  if (start !== undefined && !Array.isArray(start?.parameters))
    throw new InputError("start must be an earlier fit, such as loadFit gives.");
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function")
    throw new InputError("signal must be an AbortSignal, such as controller.signal.");
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new InputError("onProgress must be a function.");
  checkWhole("--threads", options.threads, 1);
  checkWhole("--max-iterations", options.maxIterations, 0);
  if (options.cluster !== undefined && (options.se === "observed" || options.se === "bhhh"))
    throw new InputError(`--cluster gives sandwich errors, so it cannot go with --se ${options.se}. Leave one out.`);
  if ((options.rotation ?? "none") === "none") return;
  if ((options.factors ?? 1) < 2)
    throw new InputError("--rotation needs an exploratory model. Give --factors 2 or more.");
  if (options.invariance === "configural")
    throw new InputError("--rotation needs loadings that the groups share. Fit each group alone to rotate its own.");
}

type Strategy = (problem: Problem, start: Float64Array, options: SolveOptions) => Promise<Outcome>;

/** Refuses a rule that is too large before any work is done. */
function strategyOf({ method = "lap2", nodes, terms, centre }: FitOptions, dimensions: number): Strategy {
  if (method === "auto") {
    if ([nodes, terms, centre].some((setting) => setting !== undefined))
      throw new InputError("--method auto chooses --nodes, --terms and --centre itself. Leave them out.");
    return fitAccurately;
  }
  const approximation = approximationOf({ method, nodes, terms: terms === "auto" ? 1 : terms, centre }, dimensions);
  return (problem, ...rest) =>
    terms === "auto" ? fitUntilSettled(problem, approximation.nodes, ...rest) : fitBy(problem, approximation, ...rest);
}

function countPeople({ groupCount }: Model, { usable, group, frequency }: Observations): number[] {
  const sizes = Array<number>(groupCount).fill(0);
  for (let r = 0; r < usable.length; r++) if (usable[r]) sizes[group[r]] += frequency?.[r] ?? 1;
  return sizes;
}

const FEW_PEOPLE = 10;

/** A tiny group is mostly a misspelt name, and the fit's other warnings would not point to it. */
function smallGroups({ schema: { group } }: Model, sizes: number[]): Fit["warnings"] {
  const small = (group?.levels ?? []).flatMap((name, g) =>
    sizes[g] < FEW_PEOPLE ? `${quote(name)} (${sizes[g]})` : [],
  );
  if (!group || small.length === 0) return [];
  const message = `These groups of ${quote(group.column)} have fewer than ${FEW_PEOPLE} people: ${listOf(small)}. Check their spelling, which includes letter case, or merge them with others.`;
  return [{ code: "small-group", message }];
}

function stopwatch(): { timing: Fit["timing"]; lap(name: string): void } {
  const timing: Fit["timing"] = {};
  let clock = performance.now();
  return {
    timing,
    lap(name) {
      timing[name] = Math.round(performance.now() - clock) / 1000;
      clock = performance.now();
    },
  };
}

/** Fits a latent variable model by approximate marginal maximum likelihood. Throws an `InputError` on bad input. */
export async function fit(data: Data, options: FitOptions = {}): Promise<Fit> {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const clock = stopwatch();
  const defined = define(toTable(data), options, await withFamilies(options.families));
  const strategy = strategyOf(options, defined.model.latents.length);
  const centring = centreCovariates(defined.model, defined.observations);
  const problem = await poseProblem(defined.model, centring.observations, options.kernel, options);
  try {
    await problem.crew.expect(problem.posterior.sample.responses.length);
    return await fitProblem(problem, defined, centring, strategy, options, clock);
  } finally {
    await problem.crew.dismiss();
  }
}

async function fitProblem(
  problem: Problem,
  { model, definition, observations, warnings }: ReturnType<typeof define>,
  centring: Centring,
  strategy: Strategy,
  options: FitOptions,
  { timing, lap }: ReturnType<typeof stopwatch>,
): Promise<Fit> {
  const { maxIterations = 500, missing, frequency, weights, cluster } = options;
  const se = options.se ?? (weights === undefined && cluster === undefined ? "observed" : "sandwich");
  const clusters = problem.posterior.sample.cluster;
  const nClusters = clusters && new Set(clusters).size;
  if (nClusters === 1)
    throw new InputError(`--cluster needs at least two clusters, but everyone has the same ${cluster}.`);
  const start = startingValues(model, observations);
  lap("prepare");
  const outcome = await strategy(problem, start.values, {
    maxIterations,
    warm: options.start && centring.centred(estimatesFrom(model, options.start, start.values)),
    information: se === "observed" || se === "sandwich" ? "observed" : "outer",
  });
  const { approximation, objective, solution, tried } = outcome;
  lap("estimate");
  const rotation =
    options.rotation ?? ((options.factors ?? 1) > 1 && options.invariance !== "configural" ? "oblimin" : "none");
  const {
    converged,
    identified,
    warnings: faults,
    ...inferred
  } = await infer(
    objective,
    centring.observations,
    { ...solution, at: { ...solution.at, point: centring.asWritten(solution.at.point) } },
    { se, rotation, nClusters },
  );
  lap("infer");
  const check = outcome.check ?? (options.check ? await checkAccuracy(problem, approximation, solution) : undefined);
  if (check) lap("check");
  if (check && !check.adequate && converged && model.freeCount > 0)
    faults.push({ code: check.adequate === null ? "not-checked" : "inaccurate", message: check.verdict });

  const sizes = countPeople(model, observations);
  const nPeople = sizes.reduce((sum, size) => sum + size);
  const { logLik } = solution.at;
  const nFree = model.freeCount;
  return {
    ...approximation,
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
    ...(check && { check }),
    ...(tried.length > 0 && { tried }),
    warnings: [
      ...(nFree ? smallGroups(model, sizes) : []),
      ...faults,
      ...outcome.warnings,
      ...unusedStart(model, options.start),
      ...(nFree ? duplicatedItems(model, start.correlations) : []),
      ...warnings,
    ],
    kernel: problem.kernel,
    timing,
    definition,
    data: { missing, frequency, weights, cluster, fingerprint: fingerprint(model, observations) },
  };
}
