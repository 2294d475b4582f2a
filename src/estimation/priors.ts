// Optional priors on parameters. Their derivatives come from the generated families, as every density's do.
import type { Family } from "../../specs/kernel.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { faultAt } from "../model/check.ts";
import { type Model, membersOf } from "../model/model.ts";
import type { Prior } from "../model/syntax.ts";

export interface FreePrior {
  free: number;
  prior: Prior;
}

/** Tied parameters are one parameter, and have one prior between them. */
export function priorsOf(model: Model): FreePrior[] {
  return membersOf(model).flatMap((members, free) => {
    const [first, ...others] = members.filter(({ prior }) => prior);
    const clash = others.find(({ prior }) => JSON.stringify(prior) !== JSON.stringify(first.prior));
    if (clash)
      throw faultAt(clash, `${clash.name} is tied to ${first.name}, but has another prior. Keep one of the two.`);
    return first?.prior ? [{ free, prior: first.prior }] : [];
  });
}

/** The log density at x, and its slope. */
export function logPrior({ distribution, args: [a, b] }: Prior, x: number): [density: number, slope: number] {
  if (distribution === "beta") {
    const density = new SingleItem(BUILT_IN.get("beta") as Family)
      .setParameters([Math.log(a / b), a + b])
      .logDensity(x);
    // Up to a constant, that is x^(a − 1) (1 − x)^(b − 1): a binomial likelihood, with x as its probability.
    const binomial = new SingleItem(BUILT_IN.get("binomial") as Family).setParameters([Math.log(x / (1 - x))]);
    return [density, -binomial.setResponse(a - 1, a + b - 2).run("curvature")[0] / (x * (1 - x))];
  }
  // A normal density is the same function of its mean as of its value.
  const logarithmic = distribution === "lognormal";
  const centre = logarithmic ? Math.log(x) : x;
  const [value, slope] = new SingleItem(BUILT_IN.get("normal") as Family)
    .setParameters([centre, b * b])
    .setResponse(a)
    .run("score");
  return logarithmic ? [-value - centre, (-slope - 1) / x] : [-value, -slope];
}
