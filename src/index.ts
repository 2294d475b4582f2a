// The whole public surface.
import { useWorkerScript } from "./threads/workers.ts";

// In the built package the command lies beside this file. Elsewhere, fits use one thread.
if (import.meta.url.endsWith("/dist/index.js")) useWorkerScript(new URL("cli.cjs", import.meta.url));

export type { TermCount } from "../generator/index.ts";
export type { FamilySpec } from "../specs/family.ts";
export type { ItemLoops, Kernel, KernelSource, Tables } from "../specs/kernel.ts";
/** The numerical functions that a generated fitter calls. */
export * as special from "../specs/special.ts";
export type { Check } from "./accuracy/check.ts";
export { type Assessment, type AssessOptions, assess } from "./assessment/assess.ts";
export { type Information, type InformationOptions, information } from "./assessment/information.ts";
export { type CompareOptions, type Comparison, compare } from "./comparison/compare.ts";
export { type Dif, type DifOptions, dif } from "./comparison/dif.ts";
export { type WaldTest, wald } from "./comparison/wald.ts";
export * from "./data/index.ts";
export { DataError, InputError, type Location, ModelError, type Warning } from "./errors.ts";
export { FamilyError } from "./families/shape.ts";
export { type FitOptions, fit } from "./fit.ts";
export { type Fitter, type FitterOptions, generateFitter } from "./fitter.ts";
export type { Estimate, ParameterEstimate } from "./inference/estimates.ts";
export type { Approximation } from "./likelihood/methods.ts";
export * from "./report/index.ts";
export type { Fit, Rotation } from "./result.ts";
export { loadFit, saveFit } from "./saved.ts";
export { type Scores, score } from "./scoring/score.ts";
export { type PersonScore, type ScoreOptions, type Scorer, scorer } from "./scoring/scorer.ts";
export { type SimulateOptions, simulate } from "./simulation/simulate.ts";
export * from "./space/index.ts";
export * from "./study/index.ts";
export type { Progress } from "./threads/crew.ts";
export { ThreadError } from "./threads/workers.ts";
export { type Verification, verify } from "./verify/verify.ts";
