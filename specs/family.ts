/** The values that a family's response can take. `successes` are counted out of a stated number of `trials`. */
export type ResponseKind = "real" | "positive" | "count" | "unit" | "binary" | "successes" | "ordinal" | "nominal";

export type ParameterRange = "real" | "positive" | "unit";

/** What the data say about one item, before any model is fitted. */
export interface ItemSummary {
  mean: number;
  variance: number;
  /** The share of each category, where the response has categories. */
  proportions: number[];
  /** The estimated share of the item's variance that the latent variables explain. */
  communality: number;
}

export interface StartingValues {
  /** The standard deviation of the predictor. */
  spread: number;
  intercepts: number[];
  parameters?: Record<string, number>;
}

export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

/** A response distribution, stated as a log density and no derivative. */
export interface FamilySpec {
  name: string;
  response: ResponseKind;
  /** The parameters besides the intercept or thresholds. */
  parameters?: Record<string, ParameterRange>;
  /**
   * A formula in `y`, `eta` and the parameters. `eta` includes the intercept, except for an ordinal response,
   * whose formula names its thresholds `b[1]` to `b[top]`. A nominal response has `eta[c]` for each category.
   */
  logDensity: string;
  /** Named parts of the formula. Each may use those before it. */
  where?: Record<string, string>;
  /** The intercept's name, if it is not `b`. */
  intercept?: string;
  /** Whether the thresholds must decrease. */
  decreasing?: boolean;
  /** Without it, starting values come from a fit of the intercept and parameters alone. */
  start?(item: ItemSummary): StartingValues;
  /** Draws a response. `eta` includes the intercept. Without it, responses are drawn from the density. */
  sample?(random: Random, eta: number, parameters: Record<string, number>): number;
  /** The mean response. It is accepted, but every mean is worked out from the density. */
  mean?(eta: number, parameters: Record<string, number>): number;
  /** The variance of the latent response around the predictor, which standardised loadings need. */
  residualVariance?(parameters: Record<string, number>): number;
  /** The predictors at which each category takes over from the one below: the numerators of the difficulties. */
  crossings?(intercepts: number[]): number[];
}
