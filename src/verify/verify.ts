import { KERNELS } from "../../generated/index.ts";
import { type Families, sumsOverCategories } from "../../generator/index.ts";
import type { ItemClass, KernelSource } from "../../specs/kernel.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import type { ModelOptions } from "../model/define.ts";
import { type Finding, verifyFamily } from "./family.ts";
import { trialOf, verifyGradient } from "./kernel.ts";

/** The largest relative error that passes. */
export const TOLERANCE = 1e-5;

export interface Verification {
  passed: boolean;
  tolerance: number;
  checks: (Finding & { passed: boolean })[];
}

const on = (family: string, ...factors: number[]): ItemClass => ({ family, factors });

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
  const methods = ["lap1", "lap2"] as const;
  for (const [name, kernel] of Object.entries(kernels))
    findings.push(
      await verifyGradient(`kernel ${name}`, trialOf(kernel.structure, families), families, kernel, [...methods]),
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
          [...methods],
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
          [...methods],
        ),
      );
  const checks = findings.map((finding) => ({ ...finding, passed: finding.error < TOLERANCE }));
  return { passed: checks.every(({ passed }) => passed), tolerance: TOLERANCE, checks };
}

/** Checks every generated derivative, and each kernel's whole gradient, against finite differences. */
export async function verify(): Promise<Verification> {
  const kernels: Record<string, KernelSource> = {};
  for (const [name, load] of Object.entries(KERNELS)) kernels[name] = (await load()).kernel;
  return verifyAll(BUILT_IN, [...BUILT_IN.keys()], kernels, true);
}
