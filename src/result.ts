// What a fit returns. It is plain data, and holds no person's responses.
import type { Check } from "./accuracy/check.ts";
import type { Warning } from "./errors.ts";
import type { Estimate, ParameterEstimate } from "./inference/estimates.ts";
import type { RotationMethod } from "./inference/rotation.ts";
import type { Approximation } from "./likelihood/methods.ts";
import type { KernelOrigin } from "./likelihood/structure.ts";
import type { Definition } from "./model/define.ts";
import type { ItemSchema } from "./model/model.ts";
import type { Design } from "./model/observations.ts";

export const ERROR_KINDS = ["observed", "sandwich", "bhhh", "none"] as const;

export type ErrorKind = (typeof ERROR_KINDS)[number];

export interface Rotation {
  method: RotationMethod;
  /** Column k gives rotated factor k as a sum of the unrotated ones. */
  matrix: number[][];
  loadings: Estimate[];
  standardised: Estimate[];
  correlations: Estimate[];
}

export interface Fit<Name extends string = string> extends Approximation {
  converged: boolean;
  identified: boolean;
  iterations: number;
  /** With every constant of the density, and without any prior. */
  logLik: number;
  nFree: number;
  nPeople: number;
  aic: number;
  bic: number;
  se: ErrorKind;
  nClusters?: number;
  latents: string[];
  items: ItemSchema[];
  /** The reference group comes first. Empty without groups. */
  groups: { name: string; nPeople: number }[];
  parameters: ParameterEstimate<Name>[];
  /** Of the latent variables, given any covariates. */
  correlations: Estimate[];
  /** Loadings and paths, with the latent variables and the latent responses standardised. */
  standardised: Estimate[];
  /** Discriminations and difficulties. */
  irt: Estimate[];
  rotation?: Rotation;
  /** With `check`, or the method `auto`. */
  check?: Check;
  /** The methods that an `auto` setting fitted before this one. */
  tried?: Approximation[];
  warnings: Warning[];
  kernel: KernelOrigin;
  /** In seconds. */
  timing: Record<string, number>;
  /** Of the free parameters, by their `index`. A parameter without a standard error has NaN. */
  covariance: { names: string[]; matrix: number[][] } | null;
  definition: Definition;
  /** The options that the data were read with, and a checksum of the responses. */
  data: Design & { fingerprint: string };
}
