// What a fit of the latent space model gives.
import type { MissingCodes } from "../data/cells.ts";
import type { Warning } from "../errors.ts";

export const SPACE_METHODS = ["penalised", "constrained"] as const;
export const CRITERIA = ["rss", "uce", "ure"] as const;
export const ALIGNMENTS = ["procrustes", "echelon"] as const;

export interface SpaceItem {
  name: string;
  /** One for each category above the lowest. */
  intercepts: number[];
  position: number[];
  categories: (number | string)[];
  /** From the bootstrap: the covariance of the position, and the standard errors of the intercepts. */
  covariance?: number[][];
  interceptErrors?: number[];
}

export interface SpacePerson {
  theta: number;
  position: number[];
  /** The row's cells in the columns `id` and `colour`. */
  id?: string;
  colour?: string | number | null;
  /** How many people the row stands for, if the data say. */
  frequency?: number;
}

/** All that is needed to place new people. */
export interface SpaceMap {
  dimensions: number;
  method: (typeof SPACE_METHODS)[number];
  /** 0 in a constrained fit. */
  lambda: number;
  /** The greatest norms of a person's parameters and of each item's, in a constrained fit. */
  bounds?: { person: number; items: number[] };
  items: SpaceItem[];
  missing?: MissingCodes;
  converged: boolean;
  identified: boolean;
  warnings: Warning[];
}

export interface Placement extends SpaceMap {
  /** One for each row of the data. */
  people: SpacePerson[];
  colourBy?: string;
}

/** The unnormalised classification and ROC errors, and the residual sum of squares, over all the folds. */
export type Measures = Record<(typeof CRITERIA)[number], number>;

export interface CrossValidation {
  folds: number;
  criterion: (typeof CRITERIA)[number];
  models: (Measures & { dimensions: number })[];
}

export interface Space extends Placement {
  /** The log-likelihood, less λ/2 times the sum of all the squared parameters. */
  objective: number;
  logLik: number;
  iterations: number;
  /** Those with a response. */
  nPeople: number;
  /** `objectives` are by start. */
  starts: { tried: number; reachedBest: number; objectives: number[] };
  /** `distance` is the root mean square between the shared items and their places on the other map. */
  rotation: { kind: "echelon"; anchors: string[] } | { kind: "procrustes"; items: number; distance: number };
  crossValidation?: CrossValidation;
  bootstrap?: { resamples: number; alignment: (typeof ALIGNMENTS)[number] };
  /** In seconds. */
  timing: { total: number };
}

export interface SpaceProgress {
  stage: "folds" | "starts" | "refining" | "resamples";
  done: number;
  total: number;
}
