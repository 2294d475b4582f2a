// A job is a sum over people, cut into blocks that depend on the data alone. Whichever thread takes a block, the
// blocks are added in order, so the number of threads changes no digit.

import { itemHessianTask } from "../likelihood/item-hessian.ts";
import type { Likelihood, Pass } from "../likelihood/likelihood.ts";
import type { Approximation } from "../likelihood/methods.ts";
import { outerProductTask, type SlotLinks } from "../likelihood/person-scores.ts";

export type Work = { slots: Float64Array } & (
  | { kind: "gradient"; pass: Pass }
  | { kind: "outer product"; pass: Pass; links: SlotLinks; squared: boolean }
  | { kind: "item hessian"; tolerance: number; steps: Float64Array; second: boolean }
);

/** Writes the sums over a run of people. A first entry that is not finite means that the approximation failed. */
export type Task = (from: number, to: number, out: Float64Array) => void;

export interface Job {
  work: Work;
  approximation?: Approximation;
  modes: Float64Array;
  people: number;
  blocks: number;
  /** The length of a block's sums, which lie one after another in `results`. */
  width: number;
  results: Float64Array;
  /** The next block to take, and how many are done. */
  progress: Int32Array;
}

export const NEXT = 0;
export const DONE = 1;

export function taskOf(work: Work, likelihood: Likelihood): Task {
  if (work.kind === "outer product") return outerProductTask(likelihood, work);
  if (work.kind === "item hessian") return itemHessianTask(likelihood, work);
  return (from, to, out) => {
    out[0] = likelihood.evaluate(work.slots, work.pass, from, to);
    out.set(likelihood.posterior.tables.gradient, 1);
  };
}

/** Blocks shrink towards the end of a job, so that no thread waits long for the last one. None is empty. */
const edgeOf = (edge: number, blocks: number, people: number): number =>
  edge + Math.floor((people - blocks) * (1 - (1 - edge / blocks) ** 2));

/** Does the next block that no thread has taken. False if there is none. */
export function takeBlock({ people, blocks, width, results, progress }: Job, task: () => Task): boolean {
  const block = Atomics.add(progress, NEXT, 1);
  if (block >= blocks) return false;
  const [from, to] = [block, block + 1].map((edge) => edgeOf(edge, blocks, people));
  task()(from, to, results.subarray(block * width, (block + 1) * width).fill(0));
  Atomics.add(progress, DONE, 1);
  return true;
}
