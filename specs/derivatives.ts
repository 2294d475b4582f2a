// The stored form of a family's derivatives, from which the planner builds kernels without computer algebra.

/** The highest derivative in the predictor. The gradient of the second-order Laplace approximation needs five. */
export const MAX_ORDER = 5;

/** An operation, its constant or name, and the positions of its arguments among the earlier nodes. */
export type StoredNode = [op: string, label: number | string, ...args: number[]];

/** The derivative of −log p in one parameter, and the derivatives of that in the predictor, of orders 1 to 4. */
export interface StoredCross {
  /** One parameter, at the position `index`; or each category's predictor, threshold or sum of thresholds. */
  of: "parameter" | "eta[c]" | "b[c]" | "cumulative[c]";
  index?: number;
  orders: number[];
}

/** One branch of the formula. Numbers are positions of nodes. */
export interface StoredBranch {
  /** The first branch whose condition holds applies. */
  when: number;
  /** −log p and its derivatives in the predictor, of orders 1 to 5. */
  orders: number[];
  /** −log p again, as `rest` + log(`factor`), so that a person's factors can share one logarithm. */
  rest: number;
  factor: number;
  cross: StoredCross[];
}

export interface FamilyDerivatives {
  nodes: StoredNode[];
  branches: StoredBranch[];
}
