// What two models' structures say of a likelihood-ratio test between them.
import { range } from "../../generator/index.ts";
import { type Item, isZero, type Model, type Parameter } from "../model/model.ts";

export interface Nesting {
  /** Why the smaller model is plainly no special case of the larger, if that is so. */
  obstacle?: string;
  /** The tested parameters whose null value is at the edge of their range. */
  boundary: string[];
  /** Added latent variables whose own parameters mean nothing under the null, so that no chi-square law holds. */
  irregular: string[];
}

/** A family within another, and the parameter that is then on its boundary. */
const WITHIN: [smaller: string, larger: string, boundary?: string][] = [
  ["poisson", "negbin", "scale"],
  ["poisson", "zip", "zero"],
  ["normal", "student", "df"],
  ["graded", "guessing", "guess"],
  ["gpcm", "nominal"],
];

/** With two categories, three families are the same model. */
const familyOf = ({ family, categories }: Item): string =>
  categories?.length === 2 && (family === "gpcm" || family === "nominal") ? "graded" : family;

const stated = ({ parameters }: Model, kind: Parameter["kind"]): Parameter[] =>
  parameters.filter((parameter) => parameter.kind === kind && !parameter.absent && !isZero(parameter));

const hasCause = (model: Model, f: number): boolean =>
  [...stated(model, "path"), ...stated(model, "regression")].some(({ of }) => of === f);

/** The items on each latent variable. One that is constant has none. */
function indicatorsOf(model: Model): Set<string>[] {
  const sets = model.latents.map(() => new Set<string>());
  const varies = model.latents.map(
    (_, f) => hasCause(model, f) || stated(model, "variance").some(({ of }) => of === f),
  );
  for (const { of, on } of stated(model, "loading")) if (varies[on]) sets[on].add(model.items[of].name);
  return sets;
}

/** For each latent variable of the larger model, its counterpart in the smaller or −1: by shared items, then by name. */
function counterparts(smaller: Model, larger: Model, before: Set<string>[], after: Set<string>[]): number[] {
  const candidates = after.flatMap((items, f) =>
    before.map((others, g) => {
      const shared = [...items].filter((name) => others.has(name)).length;
      const named = larger.latents[f] === smaller.latents[g];
      return { f, g, likeness: shared / (items.size + others.size - shared || 1) + (named ? 1e-3 : 0) };
    }),
  );
  const match = after.map(() => -1);
  for (const { f, g, likeness } of candidates.sort((a, b) => b.likeness - a.likeness))
    if (likeness > 0 && match[f] < 0 && !match.includes(g)) match[f] = g;
  return match;
}

function covariateObstacle(smaller: Model, larger: Model): string | undefined {
  const used = (model: Model): string[] =>
    [...stated(model, "effect"), ...stated(model, "regression")].map(({ on }) => model.covariates[on]);
  const group = larger.schema.group?.column;
  // Groups can stand in for a covariate, under another column's name.
  const lost = group === undefined ? used(smaller).find((name) => !used(larger).includes(name)) : undefined;
  if (lost) return `only the smaller has the covariate ${lost}`;
  const split = smaller.schema.group?.column;
  if (split !== undefined && split !== group && larger.groupCount <= smaller.groupCount)
    return `only the smaller has groups by ${split}`;
  return undefined;
}

function patternObstacle(
  smaller: Model,
  larger: Model,
  before: Set<string>[],
  after: Set<string>[],
  match: number[],
): string | undefined {
  const [few, many] = [before, after].map((sets) => sets.filter(({ size }) => size > 0));
  if (few.length > many.length) return "the smaller has more latent variables";
  // Added factors, or a pattern that can be rotated, may reproduce a loading that the larger model lacks.
  const zeros = many.reduce((sum, { size }) => sum + larger.items.length - size, 0);
  if (few.length < many.length || zeros <= many.length * (many.length - 1)) return undefined;
  for (const [f, g] of match.entries()) {
    const lost = g < 0 ? undefined : [...before[g]].find((name) => !after[f].has(name));
    if (lost) return `only the smaller has the loading ${smaller.latents[g]}=~${lost}`;
  }
  if (stated(larger, "path").length > 0 || match.some((g, f) => g < 0 || after[f].size > before[g].size))
    return undefined;
  const kept = stated(larger, "covariance").map(({ of, on }) => String([match[of], match[on]].sort()));
  const lost = stated(smaller, "covariance").find(({ of, on }) => !kept.includes(String([of, on].sort())));
  return lost && `only the smaller has the covariance ${lost.name}`;
}

export function nestingOf(smaller: Model, larger: Model): Nesting {
  const boundary = new Map<number, string>();
  const note = ({ free, name }: Parameter): void => {
    if (free >= 0 && !boundary.has(free)) boundary.set(free, name);
  };
  const irregular: string[] = [];
  /** Whether the smaller model fixes it at zero, in the group that stands for this one. */
  const zeroed = (test: (parameter: Parameter) => boolean, group: number): boolean => {
    const at = smaller.schema.group?.levels.indexOf(larger.schema.group?.levels[group] ?? "") ?? 0;
    return smaller.parameters.some((other) => other.group === at && isZero(other) && test(other));
  };

  for (const [j, item] of larger.items.entries()) {
    const other = smaller.items.find(({ name }) => name === item.name) as Item;
    const [from, to] = [familyOf(other), familyOf(item)];
    const within = WITHIN.find(([a, b]) => a === from && b === to);
    if (from !== to && !within)
      return {
        obstacle: `${item.name} is ${other.family} in one and ${item.family} in the other`,
        boundary: [],
        irregular,
      };
    for (const parameter of stated(larger, "own"))
      if (parameter.of === j && parameter.range !== "real")
        if (item.own[parameter.on] === within?.[2] || zeroed(({ name }) => name === parameter.name, parameter.group))
          note(parameter);
  }

  const [before, after] = [indicatorsOf(smaller), indicatorsOf(larger)];
  const match = counterparts(smaller, larger, before, after);
  const splits: string[] = [];
  for (const f of range(larger.latents.length)) {
    const g = match[f];
    const variances = stated(larger, "variance").filter(({ of }) => of === f);
    if (after[f].size === 0 || (g >= 0 && before[g].size > 0)) {
      for (const variance of variances)
        if (zeroed(({ kind, of }) => kind === "variance" && of === g, variance.group)) note(variance);
      continue;
    }
    const alone = [...after[f]].every(
      (name) => after.every((items, k) => k === f || !items.has(name)) && before.some((items) => items.has(name)),
    );
    const loadings = stated(larger, "loading").filter(({ on }) => on === f);
    const tied = loadings.every(({ free }) => free === loadings[0].free);
    if (alone) splits.push(larger.latents[f]);
    // Loadings that share one value act as a standard deviation.
    else if (tied) for (const parameter of [loadings[0], ...variances]) note(parameter);
    else irregular.push(larger.latents[f]);
  }
  // A factor cut in two is the whole again at a correlation of one.
  const simpleSplit = splits.length === 1 && larger.freeCount - smaller.freeCount === 1;
  return {
    obstacle: covariateObstacle(smaller, larger) ?? patternObstacle(smaller, larger, before, after, match),
    boundary: [...boundary.values(), ...(simpleSplit ? [`the correlation of ${splits[0]}`] : [])],
    irregular: simpleSplit ? irregular : [...irregular, ...splits],
  };
}
