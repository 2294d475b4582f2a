// The work that threads share. Each kind of task is named for the stage of the progress that it makes.
import type { TaskKind } from "../threads/tasks.ts";
import { resample } from "./bootstrap.ts";
import { assignFolds, validateFold } from "./cross-validation.ts";
import { explore, type Optimum, optimise, refine, type SpaceProblem } from "./optimum.ts";
import type { Measures } from "./result.ts";
import { startingItems } from "./start.ts";

export interface SharedSpace {
  /** One for each candidate number of dimensions. They share their patterns. */
  problems: SpaceProblem[];
  seed: number;
  folds: number;
}

type Task = { dimensions: number } & (
  | { kind: "starts"; start: number }
  | { kind: "refining"; items: Float64Array }
  | { kind: "folds"; fold: number }
  | { kind: "resamples"; index: number; items: Float64Array }
);

interface Outputs {
  starts: Omit<Optimum, "people">;
  refining: Optimum;
  folds: Measures & { converged: boolean };
  resamples: Pick<Optimum, "items" | "converged">;
}

/** Runs tasks of one kind, which follow `done` others of a `total`. */
export type RunTasks = <T extends Task>(tasks: T[], done?: number, total?: number) => Promise<Outputs[T["kind"]][]>;

export const SPACE_TASKS: TaskKind<SharedSpace, Task, Outputs[Task["kind"]]> = {
  name: "space",
  async prepare({ problems, seed, folds }, pacer) {
    let foldOf: Uint8Array | undefined;
    return async (task) => {
      const problem = problems.find(({ dimensions }) => dimensions === task.dimensions) as SpaceProblem;
      const { patterns, dimensions } = problem;
      switch (task.kind) {
        case "starts":
          return explore(problem, startingItems(patterns, dimensions, task.start, seed), pacer);
        case "refining":
          return refine(problem, task.items, pacer);
        case "folds":
          foldOf ??= assignFolds(patterns, folds, seed);
          return validateFold(problem, foldOf, task.fold, pacer);
        case "resamples": {
          const drawn = { ...problem, patterns: resample(patterns, seed, task.index) };
          const { items, converged } = await optimise(drawn, task.items, pacer);
          return { items, converged };
        }
      }
    };
  },
};
