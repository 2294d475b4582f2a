// The contract between generated code and the estimator. docs/architecture.md draws the tables.
import type { FamilyDerivatives } from "./derivatives.ts";
import type { FamilySpec } from "./family.ts";

/** Items of one family that load on the same latent variables. */
export interface ItemClass {
  family: string;
  /** Given only where the family's formula sums over the categories. */
  categories?: number;
  /** In increasing order. */
  factors: number[];
}

export interface Structure {
  dimensions: number;
  classes: ItemClass[];
}

/** Positions in a cell, which is one item with one value of its response. Constants follow from `CELL_FIXED`. */
export const CELL = { y: 0, trials: 1, branch: 2 } as const;
export const CELL_FIXED = 3;

/** Positions in `work` that all item loops share. Each class has a region of its own from `WORK_FIXED`. */
export const WORK = { rest: 0, factor: 1, weight: 2 } as const;
export const WORK_FIXED = 3;

/** The flat arrays that a kernel reads and writes. Matrices are q × q by rows, and only their lower half is used. */
export interface Tables {
  /** The responses of person p in class c are `responses[bounds[p * classes + c]]` up to the next bound. */
  bounds: Int32Array;
  /** Positions in `cells`. */
  responses: Int32Array;
  cells: Float64Array;
  /** Laid out like `cells`: the item's position as an integer, which spares the loops a conversion. */
  itemOf: Int32Array;
  /** For each item: its loadings, then at its position the top category, constants, shifts and parameters. */
  items: Float64Array;
  /** Laid out like `items`. */
  gradient: Float64Array;
  /** Laid out like `items`: the costly values of the last Newton step, for the later passes. */
  saved: Float64Array;
  work: Float64Array;
  mean: Float64Array;
  precision: Float64Array;
  mode: Float64Array;
  step: Float64Array;
  /** H = L D L′ at the mode: L below the diagonal, and 1 / D on it. */
  cholesky: Float64Array;
  /** What `follow` reads: a function's derivatives in the mode, and in each unique entry of H. */
  modeGradient: Float64Array;
  hessianGradient: Float64Array;
  /** Set for each person. */
  meanGradient: Float64Array;
  /** Added to by each person. */
  precisionGradient: Float64Array;
}

/** Straight-line code for one response. `point` holds the predictors, and then any slopes. */
export type Routine = (
  items: Float64Array,
  item: number,
  cells: Float64Array,
  cell: number,
  point: Float64Array,
  out: Float64Array,
  at: number,
) => void;

/** Where a form's values lie, counted from an item's or a cell's position. */
export interface FormLayout {
  predictors: number;
  shifts: number;
  parameters: number;
  cellWidth: number;
  /** The room that an item needs in `saved`. */
  savedWidth: number;
  /** The most parameters that one response depends on. */
  crosses: number;
}

/** A family's code, for one number of categories and of factors where those matter. */
export interface Form extends FormLayout {
  prepareItem: Routine;
  prepareCell: Routine;
  /** Writes −log p. */
  value: Routine;
  /** Writes −log p, its derivative in each predictor, then the position and derivative of each parameter. */
  score: Routine;
  /** Writes the derivatives of orders 1 and 2. */
  curvature: Routine;
  /** Writes orders 0 to 5, then orders 0 to 4 of the derivative in each predictor and (after its position) parameter. */
  derivatives: Routine;
}

export interface Family {
  spec: FamilySpec;
  derivatives: FamilyDerivatives;
  /** The forms that ship prebuilt, by key. */
  forms: Record<string, Form>;
}

/** A pass over one class's responses, which uses the region of `work` that starts at `at`. */
export type Pass = (from: number, to: number, at: number) => void;

export interface ItemLoops {
  /** Sums the first and second derivatives. */
  expand: Pass;
  /** Sum the value and the higher derivatives that Lap1 or Lap2 needs. */
  deepen1: Pass;
  deepen2: Pass;
  /** Add each parameter's share to `gradient`. */
  score1: Pass;
  score2: Pass;
}

export interface Kernel {
  /** Finds the Newton step from `mode`. Returns its squared length in the metric of H, or NaN if H is indefinite. */
  newton(person: number): number;
  /** After `newton` at the mode: the log-likelihood less ½ log|precision|. Adds `weight` times its gradient. */
  lap1(person: number, weight: number): number;
  lap2(person: number, weight: number): number;
  /** After `newton` at the mode: adds the gradient of a function that depends on the parameters through the mode and H. */
  follow(person: number): void;
  /** From the sums that stand in `work` to their adjoints, for Lap2 or Lap1, with no pass over the items. */
  algebra(second: boolean): void;
  /** By class. */
  loops: ItemLoops[];
}

export interface KernelSource {
  structure: Structure;
  /** The length of `work`. */
  workSize: number;
  /** `given` holds, by class, any loops to use in place of the kernel's own. */
  bind(tables: Tables, given?: ItemLoops[]): Kernel;
}
