// Written by `npm run generate` from specs/. Do not edit.
import type { Family, KernelSource } from "../specs/kernel.ts";
import { family as betaFamily } from "./families/beta.ts";
import { family as binomialFamily } from "./families/binomial.ts";
import { family as gammaFamily } from "./families/gamma.ts";
import { family as gpcmFamily } from "./families/gpcm.ts";
import { family as gradedFamily } from "./families/graded.ts";
import { family as guessingFamily } from "./families/guessing.ts";
import { family as lognormalFamily } from "./families/lognormal.ts";
import { family as negbinFamily } from "./families/negbin.ts";
import { family as nominalFamily } from "./families/nominal.ts";
import { family as normalFamily } from "./families/normal.ts";
import { family as poissonFamily } from "./families/poisson.ts";
import { family as probitFamily } from "./families/probit.ts";
import { family as studentFamily } from "./families/student.ts";
import { family as zipFamily } from "./families/zip.ts";

export const FAMILIES: Family[] = [
    betaFamily,
    binomialFamily,
    gammaFamily,
    gpcmFamily,
    gradedFamily,
    guessingFamily,
    lognormalFamily,
    negbinFamily,
    nominalFamily,
    normalFamily,
    poissonFamily,
    probitFamily,
    studentFamily,
    zipFamily,
  ];
/** A fit loads only the kernel that it uses. */
export const KERNELS: Record<string, () => Promise<{ kernel: KernelSource }>> = {
    "graded-1": () => import("./kernels/graded-1.ts"),
    "graded-2": () => import("./kernels/graded-2.ts"),
    "graded-3": () => import("./kernels/graded-3.ts"),
    "graded-4": () => import("./kernels/graded-4.ts"),
    "graded-5": () => import("./kernels/graded-5.ts"),
    "normal-1": () => import("./kernels/normal-1.ts"),
    "normal-2": () => import("./kernels/normal-2.ts"),
    "normal-3": () => import("./kernels/normal-3.ts"),
    "normal-4": () => import("./kernels/normal-4.ts"),
    "gpcm-1": () => import("./kernels/gpcm-1.ts"),
    "gpcm-3": () => import("./kernels/gpcm-3.ts"),
    "poisson-1": () => import("./kernels/poisson-1.ts"),
    "negbin-1": () => import("./kernels/negbin-1.ts"),
    "graded-ring": () => import("./kernels/graded-ring.ts"),
    "graded-pairs": () => import("./kernels/graded-pairs.ts"),
    "mixed-poisson": () => import("./kernels/mixed-poisson.ts"),
    "mixed-negbin": () => import("./kernels/mixed-negbin.ts"),
    "mixed-negbin-3-tasks": () => import("./kernels/mixed-negbin-3-tasks.ts"),
    "mixed-negbin-6-tasks": () => import("./kernels/mixed-negbin-6-tasks.ts"),
  };
