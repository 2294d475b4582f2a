// What a pool and its threads say to each other.
import type { MessagePort } from "node:worker_threads";
import { Pacer } from "./workers.ts";

export interface TaskKind<Shared, Input, Output> {
  name: "space" | "study";
  /**
   * Runs once in each thread. A task's output must depend on its input alone, not on the tasks before it. A long task
   * awaits `pacer.pauseIfDue()` often, so that it can be stopped and the other threads' results are heard.
   */
  prepare(shared: Shared, pacer: Pacer): Promise<(input: Input) => Promise<Output>>;
}

export interface PoolBriefing {
  kind: TaskKind<never, never, unknown>["name"];
  shared: unknown;
}

export interface Batch<Input> {
  inputs: Input[];
  /** Holds the next task that no thread has taken. */
  progress: Int32Array;
}

export const NEXT_TASK = 0;

export type Reply<Output> = { index: number; output: Output } | { error: unknown };

export async function serveTasks(
  kind: TaskKind<never, never, unknown>,
  shared: unknown,
  port: MessagePort,
): Promise<void> {
  const run = await kind.prepare(shared as never, new Pacer());
  let earlier = Promise.resolve();
  const take = async ({ inputs, progress }: Batch<never>): Promise<void> => {
    for (
      let index = Atomics.add(progress, NEXT_TASK, 1);
      index < inputs.length;
      index = Atomics.add(progress, NEXT_TASK, 1)
    )
      port.postMessage({ index, output: await run(inputs[index]) });
  };
  port.postMessage("ready");
  port.on("message", (batch: Batch<never>) => {
    earlier = earlier.then(() => take(batch)).catch((error) => port.postMessage({ error }));
  });
}
