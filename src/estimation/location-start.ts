// Where intercepts are fixed or tied, as in a growth model, the latent means must carry the items' means.
import { Matrix, solve } from "ml-matrix";
import { range } from "../../generator/index.ts";
import { causalOrder, estimateOf, type Model, membersOf, type Parameter } from "../model/model.ts";

/** Settles the directions that the items' means leave open. */
const RIDGE = 1e-10;

/**
 * Moves the free means and intercepts in `values`, by least squares, until each predictor averages its `target`.
 * `unit` is the size of an item's predictor.
 */
export function placeMeans(
  model: Model,
  values: Float64Array,
  target: (intercept: Parameter) => number,
  unit: (item: number) => number,
): void {
  const members = membersOf(model);
  const ofKind = (wanted: Parameter["kind"]): Parameter[] =>
    model.parameters.filter(({ kind, absent }) => kind === wanted && !absent);
  const [means, paths, intercepts] = [ofKind("mean"), ofKind("path"), ofKind("intercept")];
  const isPinned = ({ free, of }: Parameter): boolean => free < 0 || members[free].some((tied) => tied.of !== of);
  const pinned = intercepts.filter(isPinned);
  const given = means.filter(({ free, value }) => free < 0 && value !== 0);
  if (given.length === 0 && (pinned.length === 0 || means.every(({ free }) => free < 0))) return;
  for (const { of, value } of given.filter(({ group }) => group === 0))
    for (const mean of means) if (mean.of === of && mean.free >= 0) values[mean.free] = value;

  const order = causalOrder(model);
  const loadings = model.items.map((): Parameter[] => []);
  for (const loading of ofKind("loading")) loadings[loading.of].push(loading);
  function gaps(at: Float64Array, among: Parameter[]): number[] {
    const levels = range(model.groupCount).map(() => model.latents.map(() => 0));
    for (const mean of means) levels[mean.group][mean.of] = estimateOf(mean, at);
    const term = (slope: Parameter): number => estimateOf(slope, at) * levels[slope.group][slope.on];
    for (const f of order) for (const path of paths) if (path.of === f) levels[path.group][f] += term(path);
    return among.map((intercept) => {
      const { of, on, group } = intercept;
      return loadings[of]
        .filter((loading) => loading.group === group && (model.items[of].predictors === 1 || loading.predictor === on))
        .reduce((gap, loading) => gap - term(loading), target(intercept) - estimateOf(intercept, at));
    });
  }

  const unknown = [...new Set([...means, ...pinned].map(({ free }) => free))].filter((free) => free >= 0);
  if (pinned.length > 0 && unknown.length > 0) {
    const weighted = (at: Float64Array): number[] => gaps(at, pinned).map((gap, k) => gap / unit(pinned[k].of));
    const base = weighted(values);
    const effects = unknown.map((free) => weighted(values.with(free, values[free] + 1)).map((gap, k) => base[k] - gap));
    const lengths = effects.map((effect) => Math.hypot(...effect) || 1);
    const design = new Matrix(effects).divColumnVector(lengths);
    const normal = design.mmul(design.transpose()).add(Matrix.eye(unknown.length, unknown.length, RIDGE));
    const steps = solve(normal, design.mmul(Matrix.columnVector(base)));
    for (const [k, free] of unknown.entries()) values[free] += steps.get(k, 0) / lengths[k] || 0;
  }
  const own = intercepts.filter((intercept) => !isPinned(intercept));
  for (const [k, gap] of gaps(values, own).entries()) values[own[k].free] += gap / members[own[k].free].length || 0;
}
