import { KERNELS } from "../../generated/index.ts";
import { type Families, sumsOverCategories } from "../../generator/index.ts";
import type { FamilySpec } from "../../specs/family.ts";
import type { ItemClass, KernelSource } from "../../specs/kernel.ts";
import { withFamilies } from "../families/custom.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import type { Approximation } from "../likelihood/methods.ts";
import { ALWAYS_SIMD } from "../likelihood/simd.ts";
import type { ModelOptions } from "../model/define.ts";
import { type Finding, TOLERANCE, verifyFamily } from "./family.ts";
import { trialOf, verifyGradient } from "./kernel.ts";

export interface Verification {
  passed: boolean;
  tolerance: number;
  checks: (Finding & { passed: boolean })[];
}

const on = (family: string, ...factors: number[]): ItemClass => ({ family, factors });

/** Dimension-wise quadrature is there to exercise each kernel's `follow`. */
const METHODS: Approximation[] = [{ method: "lap1" }, { method: "lap2" }, { method: "dimwise", nodes: 2, terms: 1 }];

const RULES: Approximation[] = [
  { method: "aghq", nodes: 3 },
  { method: "aghq", nodes: 3, centre: "mean" },
  { method: "ghq", nodes: 3 },
  { method: "dimwise", nodes: 3, terms: 2 },
];

const BASE = [on("graded", 0), on("normal", 0, 1), on("negbin", 1), on("graded", 2)];

/** Each part of the model language that has derivatives of its own. */
const FEATURES: [name: string, classes: ItemClass[], lines: string[], options?: ModelOptions][] = [
  [
    "groups and ties",
    BASE,
    ["a0 | c(NA, NA)*b1", "F0 =~ l*a1 + l*b1", "F1 ~~ v*F1", "a2 | v*scale"],
    { group: "group" },
  ],
  ["covariates", BASE, ["F0 + F2 ~ x + kind", "a0 + b2 ~ x", "a1 ~ kind", "offset: a2 = x"]],
  ["paths and a second order", BASE, ["G =~ F0 + F1", "F2 ~ F1 + x", "F0 ~~ F2", "F1 ~ 1"], { group: "group" }],
  [
    "nominal items",
    [{ ...on("nominal", 0, 1), categories: 4 }, { ...on("nominal", 2), categories: 3 }, on("graded", 1)],
    ["a0 ~ x"],
    { group: "group" },
  ],
];

export async function verifyAll(
  families: Families,
  subjects: string[],
  kernels: Record<string, KernelSource>,
  features: boolean,
): Promise<Verification> {
  const findings: Finding[] = [];
  for (const [name, family] of families) if (subjects.includes(name)) findings.push(...verifyFamily(family));
  for (const [name, kernel] of Object.entries(kernels))
    findings.push(
      await verifyGradient(`kernel ${name}`, trialOf(kernel.structure, families), families, kernel, METHODS),
    );
  for (const [name, { derivatives }] of families) {
    if (!subjects.includes(name)) continue;
    const classes = [on(name, 0), on(name, 0, 1), on("graded", 1)].map((itemClass) =>
      itemClass.family === name && sumsOverCategories(derivatives) ? { ...itemClass, categories: 3 } : itemClass,
    );
    for (const kernel of ["compiled", "generic"] as const)
      findings.push(
        await verifyGradient(
          `${kernel} kernel, ${name}`,
          trialOf({ dimensions: 2, classes }, families),
          families,
          kernel,
          METHODS,
        ),
      );
  }
  for (const [name, classes, lines, options] of features ? FEATURES : [])
    for (const kernel of ["compiled", "generic"] as const)
      findings.push(
        await verifyGradient(
          `${kernel} kernel, ${name}`,
          trialOf({ dimensions: 3, classes }, families, lines, options),
          families,
          kernel,
          kernel === "compiled" ? [...METHODS, ...RULES] : METHODS,
        ),
      );
  if (features) {
    const classes = [on("graded", 0), on("graded", 0, 1), { ...on("gpcm", 1), categories: 3 }];
    const trial = trialOf({ dimensions: 2, classes }, families);
    findings.push(await verifyGradient("SIMD item loops", trial, families, "auto", METHODS, ALWAYS_SIMD));
  }
  const checks = findings.map((finding) => ({ ...finding, passed: finding.error < TOLERANCE }));
  return { passed: checks.every(({ passed }) => passed), tolerance: TOLERANCE, checks };
}

/** Checks every generated derivative, and each kernel's whole gradient, against finite differences: the built-in ones, or those of the given families. */
export async function verify({ families }: { families?: FamilySpec[] } = {}): Promise<Verification> {
  if (families)
    return verifyAll(
      await withFamilies(families),
      families.map(({ name }) => name),
      {},
      false,
    );
  const kernels: Record<string, KernelSource> = {};
  for (const [name, load] of Object.entries(KERNELS)) kernels[name] = (await load()).kernel;
  return verifyAll(BUILT_IN, [...BUILT_IN.keys()], kernels, true);
}
