// The latent space item response model (Molenaar and Jeon), and the types of its generated loops.
import type { StoredNode } from "./derivatives.ts";
import type { FamilySpec } from "./family.ts";

/** One dummy of one response, where η is θ + β − distance. */
export const DUMMY: FamilySpec = {
  name: "dummy",
  response: "binary",
  logDensity: "log(logistic((2 * y - 1) * eta))",
};

/** The distance, where `eta` stands for the sum of the squared differences and the squared smoothing. */
export const DISTANCE = "sqrt(eta)";

/** The numbers of dimensions whose loops are unrolled. One more set of loops serves all the others. */
export const UNROLLED = [0, 1, 2, 3];

/** Numbers saved for each response before its dummies' two derivatives: a and b of ∂d = a·u and ∂²d = a·I + b·uu′. */
export const SAVED_FOR_DISTANCE = 2;

export interface SpaceTables {
  dimensions: number;
  /** By response: where its item starts in `items`, the item's number of dummies, and how many of them are 1. */
  offsets: Int32Array;
  tops: Uint8Array;
  levels: Uint8Array;
  /** Each item's position, and then its intercepts. */
  items: Float64Array;
  itemGradient: Float64Array;
  /** One person's position, and then θ. The gradient, the Hessian's lower half and the step have that order too. */
  person: Float64Array;
  gradient: Float64Array;
  hessian: Float64Array;
  step: Float64Array;
  saved: Float64Array;
  /** Room for the differences u = z − w, where the loops are not unrolled. */
  u: Float64Array;
}

export interface SpaceLoops {
  /** −log p of a person's responses. Writes its gradient and Hessian in the person's parameters, and `saved`. */
  expand(tables: SpaceTables, from: number, to: number, smoothing: number): number;
  /** After `expand`, adds `weight` times the gradient in the items' parameters, to first order at `person` + `step`. */
  scatter(tables: SpaceTables, from: number, to: number, weight: number): void;
}

/** The stored graph of one dummy: −log p and its two derivatives from `y` and `eta`, and d, a and b from `square`. */
export interface SpaceTerms {
  nodes: StoredNode[];
  positions: Record<"g0" | "g1" | "g2" | "distance" | "a" | "b", number>;
}
