// The latent space item response model, by joint maximum likelihood (Molenaar and Jeon).
import { range } from "../../generator/index.ts";
import { type Data, toTable } from "../data/table.ts";
import { InputError, plural } from "../errors.ts";
import { dot } from "../likelihood/dense.ts";
import { Pool } from "../threads/pool.ts";
import { itemErrors } from "./bootstrap.ts";
import { responseCount } from "./cross-validation.ts";
import { doubtsOf, unansweredRows } from "./doubts.ts";
import { checkCells, chooseItems, readPatterns, rowDetails, unlinkedSets } from "./items.ts";
import type { Optimum, SpaceProblem } from "./optimum.ts";
import { candidatesOf, checkSpaceOptions, methodOf, regularisationOf, type SpaceOptions } from "./options.ts";
import { orientationOf } from "./orientation.ts";
import { itemStarts } from "./patterns.ts";
import { peopleOf } from "./place.ts";
import type { CrossValidation, Space } from "./result.ts";
import { type Points, positionsOf, procrustes, turned } from "./rotation.ts";
import { search } from "./search.ts";
import { type RunTasks, SPACE_TASKS } from "./tasks.ts";

/** With this many responses, even the first task is worth a thread. */
const MANY_RESPONSES = 200_000;

async function crossValidate(
  candidates: number[],
  folds: number,
  run: RunTasks,
): Promise<{ models: CrossValidation["models"]; failed: number }> {
  const tasks = candidates.flatMap((dimensions) =>
    range(folds).map((fold) => ({ kind: "folds" as const, dimensions, fold })),
  );
  const results = await run(tasks);
  const models = candidates.map((dimensions, m) => {
    const total = (measure: CrossValidation["criterion"]): number =>
      results.slice(m * folds, (m + 1) * folds).reduce((sum, fold) => sum + fold[measure], 0);
    return { dimensions, uce: total("uce"), ure: total("ure"), rss: total("rss") };
  });
  return { models, failed: results.filter(({ converged }) => !converged).length };
}

function logLikOf({ items, people, loss }: Optimum, { patterns, dimensions, regularisation }: SpaceProblem): number {
  const squares = people.reduce((sum, x, k) => sum + patterns.weights[Math.floor(k / (dimensions + 1))] * x * x, 0);
  return 0.5 * regularisation.lambda * (squares + dot(items, items)) - loss;
}

/** Rounding leaves a trace in the coordinates that the echelon form makes zero. */
const cleaned = (points: Points): Points => points.map((point) => point.map((x) => (Math.abs(x) < 1e-13 ? 0 : x)));

/** Places people and items on a map, where logit P(Y = 1) = θ + β − the distance between them. */
export async function space(data: Data, options: SpaceOptions = {}): Promise<Space> {
  const started = performance.now();
  checkSpaceOptions(options);
  const { seed = 1, folds = 10, criterion = "rss", maxIterations = 500, align = "procrustes", bootstrap } = options;
  const candidates = candidatesOf(options);
  const validating = candidates.length > 1 || options.folds !== undefined;
  const table = toTable(data);
  const { items, warnings } = chooseItems(table, options);
  if (Math.max(...candidates) >= items.length)
    throw new InputError(
      [
        `${items.length} items span at most ${plural(items.length - 1, "dimension")}. Lower --dims.`,
        ...warnings.map(({ message }) => message),
      ].join(" "),
    );
  const orient = orientationOf(
    items.map(({ name }) => name),
    options,
    candidates,
  );
  const details = rowDetails(table, options);
  const { patterns, patternOf } = readPatterns(table, items, options);
  const nPeople = patterns.weights.reduce((sum, weight) => sum + weight, 0);
  if (validating || bootstrap) checkCells(nPeople, items.length, table.source.file);
  if (validating && folds > responseCount(patterns))
    throw new InputError(
      `there are only ${responseCount(patterns)} responses to share among the folds. Lower --folds.`,
    );

  const problems = candidates.map((dimensions) => {
    return {
      patterns,
      dimensions,
      maxIterations,
      regularisation: regularisationOf(options, patterns.tops, dimensions),
    };
  });
  const pool = new Pool(SPACE_TASKS, { problems, seed, folds }, options);
  const run: RunTasks = async (tasks, before = 0, total = tasks.length) => {
    let done = before;
    const report = (): void => tasks[0] && options.onProgress?.({ stage: tasks[0].kind, done: done++, total });
    report();
    return (await pool.map(tasks, { onDone: report, long: patterns.levels.length > MANY_RESPONSES })) as never[];
  };
  try {
    const validation = validating ? await crossValidate(candidates, folds, run) : undefined;
    const errors = validation?.models.map((model) => model[criterion]) ?? [0];
    const problem = problems[errors.indexOf(Math.min(...errors))];
    const { dimensions, regularisation } = problem;
    const { best, starts } = await search(problem, options.starts, run);
    const offsets = itemStarts(patterns.tops, dimensions);
    const found = positionsOf(best.items, offsets, dimensions);
    const { axes, rotation } = orient(found);
    const positions = cleaned(turned(found, axes));

    const resamples = await run(
      range(bootstrap ?? 0).map((index) => ({ kind: "resamples" as const, dimensions, index, items: best.items })),
    );
    const axesFor = (drawn: Points): Points => {
      if (align === "procrustes") return procrustes(drawn, positions);
      // An anchor near an axis may change sides, and that must not mirror the whole map.
      const own = orient(drawn).axes;
      const moved = turned(drawn, own);
      const agreement = (r: number): number => moved.reduce((sum, point, i) => sum + point[r] * positions[i][r], 0);
      return own.map((axis, r) => (agreement(r) < 0 ? axis.map((x) => -x) : axis));
    };
    const spreads = bootstrap
      ? itemErrors(
          resamples.map((drawn) => drawn.items),
          offsets,
          dimensions,
          axesFor,
        )
      : [];

    const unlinked = unlinkedSets(patterns);
    const method = methodOf(options);
    const fit: Space = {
      dimensions,
      method,
      lambda: regularisation.lambda,
      ...(method === "constrained" && {
        bounds: { person: regularisation.personBound, items: regularisation.itemBounds },
      }),
      converged: best.converged,
      identified: dimensions === 0 || unlinked.length === 1,
      iterations: best.steps,
      objective: -best.loss,
      logLik: logLikOf(best, problem),
      nPeople,
      starts,
      rotation,
      ...(validation && { crossValidation: { folds, criterion, models: validation.models } }),
      ...(bootstrap && { bootstrap: { resamples: bootstrap, alignment: align } }),
      ...(options.missing && { missing: options.missing }),
      ...(options.colour !== undefined && { colourBy: options.colour }),
      warnings,
      items: items.map(({ name, categories }, i) => {
        const intercepts = Array.from(best.items.subarray(offsets[i] + dimensions, offsets[i + 1]));
        return { name, intercepts, position: positions[i], categories, ...spreads[i] };
      }),
      people: peopleOf(best.people, patternOf, axes, details),
      timing: { total: 0 },
    };
    const failed = {
      folds: validation?.failed ?? 0,
      resamples: resamples.filter(({ converged }) => !converged).length,
    };
    warnings.push(...unansweredRows(table, patterns, patternOf), ...doubtsOf(fit, unlinked, failed));
    return { ...fit, timing: { total: (performance.now() - started) / 1000 } };
  } finally {
    await pool.dismiss();
  }
}
