/**
 * An atom is a transcendental function with a stable implementation and a rule for its derivative. The computer
 * algebra sees atoms only as symbols, since it is silently wrong on some of these functions and unstable on others.
 */
export interface AtomRule {
  /** The partial derivative in each argument, as a formula in `x` and `x2`. */
  partials: string[];
  /** The function of `Math` or of `special.ts` that computes it, and any arguments before the atom's own. */
  call?: [name: string, ...leading: number[]];
  positive?: boolean;
  /** Left out of the functions that a spec may name. */
  internal?: boolean;
}

/** The polygamma ladder: five derivatives in the predictor need rungs 0 to 4, and a spare ends the last rule. */
const polygammas = Object.fromEntries(
  [0, 1, 2, 3, 4, 5].map((n): [string, AtomRule] => [
    `polygamma${n}`,
    { partials: n < 5 ? [`polygamma${n + 1}(x)`] : [], call: ["polygamma", n], internal: true },
  ]),
);

export const ATOMS: Record<string, AtomRule> = {
  exp: { partials: ["exp(x)"], call: ["Math.exp"], positive: true },
  expm1: { partials: ["exp(x)"], call: ["Math.expm1"] },
  log: { partials: ["1 / x"], call: ["Math.log"] },
  sqrt: { partials: ["0.5 / sqrt(x)"], call: ["Math.sqrt"], positive: true },
  logistic: { partials: ["logistic(x) * logistic(-x)"], positive: true },
  softplus: { partials: ["logistic(x)"], positive: true },
  lgamma: { partials: ["polygamma0(x)"], call: ["lgamma"] },
  ...polygammas,
  pnorm: { partials: ["dnorm(x)"], call: ["pnorm"], positive: true },
  sin: { partials: ["cos(x)"], call: ["Math.sin"] },
  cos: { partials: ["-sin(x)"], call: ["Math.cos"] },
  tan: { partials: ["1 + tan(x)^2"], call: ["Math.tan"] },
  asin: { partials: ["1 / sqrt(1 - x^2)"], call: ["Math.asin"] },
  acos: { partials: ["-1 / sqrt(1 - x^2)"], call: ["Math.acos"] },
  atan: { partials: ["1 / (1 + x^2)"], call: ["Math.atan"] },
  log1mexp: { partials: ["-odds(x)"], call: ["log1mexp"], internal: true },
  odds: { partials: ["odds(x) * (1 + odds(x))"], call: ["odds"], positive: true, internal: true },
  logPnorm: { partials: ["mills(x)"], call: ["logPnorm"], internal: true },
  mills: { partials: ["-mills(x) * millsExcess(x)"], call: ["mills"], positive: true, internal: true },
  millsExcess: { partials: ["1 - mills(x) * millsExcess(x)"], call: ["millsExcess"], positive: true, internal: true },
  logNormalMass: { partials: ["massRatio(x, x2)", "massRatio(x2, x)"], call: ["logNormalMass"], internal: true },
  massRatio: {
    partials: ["-massRatio(x, x2) * massExcess(x, x2)", "-massRatio(x, x2) * massRatio(x2, x)"],
    call: ["massRatio"],
    internal: true,
  },
  massExcess: {
    partials: ["1 - massRatio(x, x2) * massExcess(x, x2)", "-massRatio(x, x2) * massRatio(x2, x)"],
    call: ["massExcess"],
    internal: true,
  },
};

/** Functions that stand for a formula in other functions, so that the stable rewrites see through them. */
export const DEFINITIONS: Record<string, { arity: number; formula: string }> = {
  log1p: { arity: 1, formula: "log(1 + x)" },
  gamma: { arity: 1, formula: "exp(lgamma(x))" },
  factorial: { arity: 1, formula: "exp(lgamma(x + 1))" },
  lfactorial: { arity: 1, formula: "lgamma(x + 1)" },
  lbeta: { arity: 2, formula: "lgamma(x) + lgamma(x2) - lgamma(x + x2)" },
  beta: { arity: 2, formula: "exp(lbeta(x, x2))" },
  lchoose: { arity: 2, formula: "lgamma(x + 1) - lgamma(x2 + 1) - lgamma(x - x2 + 1)" },
  choose: { arity: 2, formula: "exp(lchoose(x, x2))" },
  pow: { arity: 2, formula: "x^x2" },
  plogis: { arity: 1, formula: "logistic(x)" },
  logit: { arity: 1, formula: "log(x) - log(1 - x)" },
  dnorm: { arity: 1, formula: "exp(-x^2 / 2 - log(2 * pi) / 2)" },
  sinh: { arity: 1, formula: "(expm1(x) - expm1(-x)) / 2" },
  cosh: { arity: 1, formula: "(exp(x) + exp(-x)) / 2" },
  tanh: { arity: 1, formula: "logistic(2 * x) - logistic(-2 * x)" },
};

/** Functions with a kink or a jump. They may take the response, but not the predictor or a parameter. */
export const KINKED: Record<string, { arity: number; call: string }> = {
  abs: { arity: 1, call: "Math.abs" },
  sign: { arity: 1, call: "Math.sign" },
  floor: { arity: 1, call: "Math.floor" },
  ceil: { arity: 1, call: "Math.ceil" },
  max: { arity: 2, call: "Math.max" },
  min: { arity: 2, call: "Math.min" },
};
