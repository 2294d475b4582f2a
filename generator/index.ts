// The one entry that src/ uses. nerdamer and ts-morph load only through the two functions at the end.
export { buildForm, canCompile, compileKernel, compileLoops } from "./compile.ts";
export { SpecError } from "./formula.ts";
export { formKey, hasManyPredictors, sumsOverCategories, type Variant } from "./instantiate.ts";
export { pointMasses } from "./masses.ts";
export { type Families, planTerms, variantOf } from "./plan.ts";
export { linkSimd } from "./simd/link.ts";
export { laneLayout, printLanes } from "./space-lanes.ts";
export { type Entry, entriesOf, entryKey, multiplicity, range, regionOf, regionStarts } from "./tensor.ts";
export type { TermCount } from "./terms.ts";

export const loadDifferentiator = (): Promise<typeof import("./derive.ts")> => import("./derive.ts");

export const loadFitterWriter = (): Promise<typeof import("./fitter.ts")> => import("./fitter.ts");
