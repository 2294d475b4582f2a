// The whole public surface.
export type { TermCount } from "../generator/index.ts";
export type { FamilySpec } from "../specs/family.ts";
export type { ItemLoops, Kernel, KernelSource, Tables } from "../specs/kernel.ts";
/** The numerical functions that a generated fitter calls. */
export * as special from "../specs/special.ts";
export { readCsv } from "./data/csv.ts";
export type { Cell, Data, Table } from "./data/table.ts";
export { DataError, InputError, type Location, ModelError, type Warning } from "./errors.ts";
export { type FitOptions, fit } from "./fit.ts";
export { type Fitter, type FitterOptions, generateFitter } from "./fitter.ts";
export type { Estimate, ParameterEstimate } from "./inference/estimates.ts";
export { summarise } from "./report/summary.ts";
export type { Fit, Rotation } from "./result.ts";
export { type Verification, verify } from "./verify/verify.ts";
