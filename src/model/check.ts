// Faults of a model as a whole, which no single term shows.
import { ModelError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { causalOrder, loadingPatterns, type Model, type Parameter } from "./model.ts";
import { modelError } from "./tokens.ts";

export const faultAt = ({ span }: Parameter, cause: string): ModelError =>
  span ? modelError(span, cause) : new ModelError(cause);

function checkPaths(model: Model): void {
  const sorted = new Set(causalOrder(model));
  const paths = model.parameters.filter(({ kind, of, on }) => kind === "path" && !sorted.has(of) && !sorted.has(on));
  if (paths.length === 0) return;
  const walk = [paths[0]];
  while (!walk.some(({ of }) => of === walk[walk.length - 1].on))
    walk.push(paths.find(({ of }) => of === walk[walk.length - 1].on) as Parameter);
  const cycle = walk.slice(walk.findIndex(({ of }) => of === walk[walk.length - 1].on)).reverse();
  const names = [cycle[0].on, ...cycle.map(({ of }) => of)].map((f) => model.latents[f]);
  const last = cycle.reduce((a, b) => ((b.span?.line ?? 0) > (a.span?.line ?? 0) ? b : a));
  throw faultAt(
    last,
    `the paths form a cycle: ${names.join(" → ")}. Remove one of them, or make it a covariance with ~~.`,
  );
}

function checkValue(parameter: Parameter, value: number, verb: string): void {
  const { name, range, kind } = parameter;
  const zeroAllowed = verb === "is fixed at" && (kind === "variance" || range === "unit");
  if (range !== "real" && (value < 0 || (value === 0 && !zeroAllowed) || (range === "unit" && value >= 1)))
    throw faultAt(
      parameter,
      `${name} ${verb} ${value}, but it must be ${range === "unit" ? "between 0 and 1" : "positive"}.${kind === "own" && value === 0 ? " For an item without error, fix it at a small value, such as 0.0001 of the item's variance." : ""}`,
    );
}

export function checkModel(model: Model): void {
  const { items, parameters, freeCount } = model;
  if (freeCount > LIMITS.parameters)
    throw new ModelError(
      `the model has ${freeCount} free parameters, and the limit is ${LIMITS.parameters}. Tie or fix some of them.`,
    );
  checkPaths(model);
  for (const [j, pattern] of loadingPatterns(model).entries()) {
    const limit = items[j].predictors > 1 ? LIMITS.nominalLoadings : LIMITS.loadings;
    if (pattern.length > limit)
      throw faultAt(
        parameters.findLast(({ kind, of }) => kind === "loading" && of === j) as Parameter,
        `${quote(items[j].name)} loads on ${pattern.length} latent variables, and the limit is ${limit}.`,
      );
  }
  const earlier = new Map<string, Parameter[]>();
  for (const parameter of parameters) {
    const { kind, of, group, free, value, name, start, prior, range } = parameter;
    if (parameter.absent) continue;
    if (free < 0) checkValue(parameter, value, "is fixed at");
    if (start !== undefined) checkValue(parameter, start, "starts at");
    if (prior && free < 0 && parameters.every((other) => other.name !== name || other.free < 0))
      throw faultAt(parameter, `${name} is fixed, so it cannot have a prior. Free it with NA*, or remove the prior.`);
    if (prior?.distribution === "beta" && range !== "unit")
      throw faultAt(
        parameter,
        `a beta prior suits a parameter between 0 and 1, which ${name} is not. Use normal or lognormal.`,
      );
    if (kind !== "intercept" || !items[of].code.spec.decreasing) continue;
    const before = earlier.get(`${of} ${group}`) ?? [];
    const clash = before.find((other) => (free < 0 ? other.free < 0 && other.value <= value : other.free === free));
    if (clash)
      throw faultAt(
        parameter,
        `${name} must be below ${clash.name}, since each higher category is rarer to reach. As written, it cannot be.`,
      );
    earlier.set(`${of} ${group}`, [...before, parameter]);
  }
}
