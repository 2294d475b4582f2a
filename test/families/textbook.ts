// Densities as a textbook prints them, with no thought for overflow, and with no start or sampler.
import type { FamilySpec } from "../../src/index.ts";

const spec = (
  name: string,
  response: FamilySpec["response"],
  logDensity: string,
  parameters?: FamilySpec["parameters"],
  where?: FamilySpec["where"],
): FamilySpec => ({ name, response, logDensity, parameters, where });

const mu = { mu: "exp(eta)" };
const bernoulli = (name: string, p: string): FamilySpec => spec(name, "binary", "log(p^y * (1-p)^(1-y))", {}, { p });
const NEGBIN = "gamma(y+r) / (gamma(r) * factorial(y)) * (r/(r+mu))^r * (mu/(r+mu))^y";

/** Each restates the built-in family that it is listed with. */
export const TWINS: [builtIn: string, spec: FamilySpec][] = [
  ["poisson", spec("textbookPoisson", "count", "log(mu^y * exp(-mu) / factorial(y))", {}, mu)],
  ["negbin", spec("textbookNegbin", "count", `log(${NEGBIN})`, { scale: "positive" }, { ...mu, r: "1/scale" })],
  ["graded", { ...bernoulli("textbookBernoulli", "1/(1+exp(-eta))"), intercept: "b1" }],
];

export const TEXTBOOK: FamilySpec[] = [
  spec("canonical", "binary", "y*eta - log(1+exp(eta))"),
  spec("complement", "binary", "y*log(logistic(eta)) + (1-y)*log(1-logistic(eta))"),
  bernoulli("odds", "exp(eta)/(1+exp(eta))"),
  bernoulli("powersOfE", "e^eta/(1+e^eta)"),
  bernoulli("ogive", "pnorm(eta)"),
  bernoulli("cloglog", "1-exp(-exp(eta))"),
  bernoulli("loglog", "exp(-exp(-eta))"),
  bernoulli("cauchit", "1/2 + atan(eta)/pi"),
  bernoulli("hyperbolic", "(1+tanh(eta))/2"),
  spec("threePL", "binary", "y*log(p) + (1-y)*log(1-p)", { c: "unit" }, { p: "c + (1-c)/(1+exp(-eta))" }),
  spec("fourPL", "binary", "y*log(p) + (1-y)*log(1-p)", { c: "unit", d: "unit" }, { p: "c + (d-c)/(1+exp(-eta))" }),
  spec("weibull", "positive", "log(k/mu * (y/mu)^(k-1) * exp(-(y/mu)^k))", { k: "positive" }, mu),
  spec("logLogistic", "positive", "log((k/mu) * (y/mu)^(k-1) / (1+(y/mu)^k)^2)", { k: "positive" }, mu),
  spec("exponential", "positive", "log(exp(-y/mu)/mu)", {}, mu),
  spec("lomax", "positive", "log(a/mu * (1+y/mu)^(-a-1))", { a: "positive" }, mu),
  spec("inverseGaussian", "positive", "log(sqrt(l/(2*pi*y^3)) * exp(-l*(y-mu)^2/(2*mu^2*y)))", { l: "positive" }, mu),
  spec(
    "hurdle",
    "count",
    "y == 0 ? log(pi) : log((1-pi) * mu^y * exp(-mu) / factorial(y) / (1-exp(-mu)))",
    { pi: "unit" },
    mu,
  ),
  spec("zinb", "count", "log(y == 0 ? i + (1-i)*f : (1-i)*f)", { i: "unit", r: "positive" }, { ...mu, f: NEGBIN }),
  spec("indicator", "count", "log(w*(y == 0) + (1-w) * exp(-mu) * mu^y / factorial(y))", { w: "unit" }, mu),
  spec("geometric", "count", "log(p * (1-p)^y)", {}, { p: "1/(1+exp(eta))" }),
  spec("tobit", "real", "y <= 0 ? log(1-pnorm(eta/e)) : log(dnorm((y-eta)/e)/e)", { e: "positive" }),
  spec("cauchy", "real", "-log(pi*gamma*(1+((y-eta)/gamma)^2))", { gamma: "positive" }),
  spec("gumbel", "real", "-log(s) - z - exp(-z)", { s: "positive" }, { z: "(y-eta)/s" }),
  spec("logisticErrors", "real", "log(exp(-z) / (s*(1+exp(-z))^2))", { s: "positive" }, { z: "(y-eta)/s" }),
  spec("secant", "real", "log(1/(2*s*cosh(pi*z/2)))", { s: "positive" }, { z: "(y-eta)/s" }),
  spec("skewNormal", "real", "log(2/s * dnorm(z) * pnorm(a*z))", { s: "positive", a: "real" }, { z: "(y-eta)/s" }),
  spec(
    "contaminated",
    "real",
    "log((1-w)*dnorm(z)/s + w*dnorm(z/3)/(3*s))",
    { s: "positive", w: "unit" },
    { z: "(y-eta)/s" },
  ),
  spec("truncated", "positive", "log(dnorm((y-eta)/s) / (s*(1-pnorm(-eta/s))))", { s: "positive" }),
  spec("wrappedCauchy", "unit", "log((1-rho^2) / (1 + rho^2 - 2*rho*cos(2*pi*y - pi - 2*atan(eta))))", { rho: "unit" }),
  spec("kumaraswamy", "unit", "log(a*mu * y^(a-1) * (1-y^a)^(mu-1))", { a: "positive" }, mu),
  spec(
    "betaDensity",
    "unit",
    "log(y^(p*s-1) * (1-y)^((1-p)*s-1) / beta(p*s, (1-p)*s))",
    { s: "positive" },
    { p: "1/(1+exp(-eta))" },
  ),
  spec(
    "betaBinomial",
    "successes",
    "log(choose(trials, y) * beta(y + p*s, trials - y + (1-p)*s) / beta(p*s, (1-p)*s))",
    { s: "positive" },
    { p: "1/(1+exp(-eta))" },
  ),
];
