// The best of several starts. Each goes through the first stage, and each distinct result through the rest.
import { range } from "../../generator/index.ts";
import { dummyCount, type Optimum, type SpaceProblem } from "./optimum.ts";
import { itemStarts } from "./patterns.ts";
import type { Space } from "./result.ts";
import { positionsOf, procrustes, rootMeanSquare, turned } from "./rotation.ts";
import type { RunTasks } from "./tasks.ts";

/** Two optima are one if their losses differ by less than this share, and their items by less than this distance. */
const SAME_LOSS = 1e-4;
const SAME_PLACE = 0.15;
/** Refined at a time, since each holds every person. */
const BATCH = 16;
/** The fewest further starts at a time, which keeps threads busy. */
const ROUND = 2;

type Rough = Omit<Optimum, "people">;

/** How many starts must reach the best optimum, and the most to try for that. Few people make for many optima. */
function defaultStarts({ patterns }: SpaceProblem): [number, number] {
  const people = patterns.weights.filter((weight) => weight > 0).length;
  const first = Math.max(4, Math.min(12, Math.round(4000 / people)));
  return [first, Math.max(first, dummyCount(patterns) > 500_000 ? 8 : 24)];
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_LOSS * Math.max(Math.abs(a), 100);

/** For each start, the best start that found the same optimum. */
function leadersOf(found: Rough[], { patterns, dimensions }: SpaceProblem): number[] {
  const starts = itemStarts(patterns.tops, dimensions);
  const maps = found.map(({ items }) => positionsOf(items, starts, dimensions));
  const same = (a: number, b: number): boolean =>
    near(found[a].loss, found[b].loss) &&
    rootMeanSquare(turned(maps[a], procrustes(maps[a], maps[b])), maps[b]) < SAME_PLACE;
  const distinct: number[] = [];
  const leaders: number[] = [];
  for (const s of range(found.length).sort((a, b) => found[a].loss - found[b].loss)) {
    leaders[s] = distinct.find((leader) => same(leader, s)) ?? s;
    if (leaders[s] === s) distinct.push(s);
  }
  return leaders;
}

export async function search(
  problem: SpaceProblem,
  count: number | undefined,
  run: RunTasks,
): Promise<{ best: Optimum; starts: Space["starts"] }> {
  const { dimensions } = problem;
  // With no positions, the loss is convex.
  const [enough, most] = dimensions === 0 ? [1, 1] : count ? [count, count] : defaultStarts(problem);
  const found: Rough[] = [];
  let leaders: number[] = [];
  for (let agreeing = 0; agreeing < enough && found.length < most; ) {
    const total = Math.min(most, found.length + Math.max(ROUND, enough - agreeing));
    const tasks = range(total).map((start) => ({ kind: "starts" as const, dimensions, start }));
    found.push(...(await run(tasks.slice(found.length), found.length, total)));
    leaders = leadersOf(found, problem);
    const least = Math.min(...found.map(({ loss }) => loss));
    agreeing = leaders.filter((leader) => found[leader].loss === least).length;
  }

  // On a line, people cannot go round an item, so starts that agree after the first stage may still part.
  if (dimensions === 1) leaders = range(found.length);
  const distinct = [...new Set(leaders)];
  const losses = new Map<number, number>();
  let best: Optimum | undefined;
  for (let from = 0; from < distinct.length; from += BATCH) {
    const batch = distinct.slice(from, from + BATCH);
    const tasks = batch.map((s) => ({ kind: "refining" as const, dimensions, items: found[s].items }));
    for (const [k, optimum] of (await run(tasks, from, distinct.length)).entries()) {
      losses.set(batch[k], optimum.loss);
      if (!best || optimum.loss < best.loss) best = { ...optimum, steps: optimum.steps + found[batch[k]].steps };
    }
  }
  const objectives = leaders.map((leader) => -(losses.get(leader) as number));
  const reachedBest = objectives.filter((objective) => near(Math.max(...objectives), objective)).length;
  return { best: best as Optimum, starts: { tried: found.length, reachedBest, objectives } };
}
