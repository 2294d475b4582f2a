// Threads for tasks that do not depend on one another: starts, folds, resamples and replications.
import type { Worker } from "node:worker_threads";
import { sharedIntegers } from "./shared.ts";
import { type Batch, NEXT_TASK, type PoolBriefing, type Reply, type TaskKind } from "./tasks.ts";
import { canStartWorkers, Pacer, startWorkers, type ThreadOptions } from "./workers.ts";

/** A thread pays when the tasks that are left would take this long without it. */
const WORTH_A_THREAD_MILLISECONDS = 400;

/** The calling thread works too, so a thread that is slow to start, or never does, costs no waiting. */
export class Pool<Shared, Input, Output> {
  readonly #kind: TaskKind<Shared, Input, Output>;
  readonly #shared: Shared;
  readonly #options: ThreadOptions;
  readonly #pacer: Pacer;
  #own?: (input: Input) => Promise<Output>;
  readonly #workers: Worker[] = [];
  /** The most tasks that threads were hired for. A later, larger batch may keep more of them busy. */
  #hiredFor = 1;
  #receive: (reply: Reply<Output>) => void = () => {};

  /** `shared` is copied to each thread once. It, the inputs and the outputs must survive a structured clone. */
  constructor(kind: TaskKind<Shared, Input, Output>, shared: Shared, options: ThreadOptions = {}) {
    this.#kind = kind;
    this.#shared = shared;
    this.#options = options;
    this.#pacer = new Pacer(options.signal);
  }

  async #hire(most: number): Promise<void> {
    this.#hiredFor = most;
    const briefing: PoolBriefing = { kind: this.#kind.name, shared: this.#shared };
    const workers = await startWorkers(briefing, this.#options.threads, most, this.#pacer, this.#workers.length + 1);
    for (const worker of workers)
      this.#workers.push(worker.on("message", (reply) => reply === "ready" || this.#receive(reply)));
  }

  /**
   * The outputs, in the order of the inputs. `onDone` hears of each as it ends, in any order. `long` says that the
   * tasks are known to be worth threads; otherwise the first one is timed.
   */
  async map(
    inputs: Input[],
    { onDone, long = false }: { onDone?: (output: Output, index: number) => void; long?: boolean } = {},
  ): Promise<Output[]> {
    const batch: Batch<Input> = { inputs, progress: sharedIntegers(1) };
    const outputs = new Array<Output>(inputs.length);
    const started = performance.now();
    let done = 0;
    let wake = (): void => {};
    const finish = (output: Output, index: number): void => {
      outputs[index] = output;
      done++;
      onDone?.(output, index);
    };
    this.#receive = (reply) => {
      try {
        if ("error" in reply) throw reply.error;
        finish(reply.output, reply.index);
      } catch (error) {
        this.#pacer.fail(error);
      }
      wake();
    };

    let posted = 0;
    const { threads } = this.#options;
    try {
      for (;;) {
        const left = inputs.length - done;
        const pays =
          long ||
          threads !== undefined ||
          (done > 0 && ((performance.now() - started) * left) / done > WORTH_A_THREAD_MILLISECONDS);
        if (pays && left > this.#hiredFor && threads !== 1 && canStartWorkers()) await this.#hire(left);
        while (posted < this.#workers.length) this.#workers[posted++].postMessage(batch);
        await this.#pacer.pauseIfDue();
        const index = Atomics.add(batch.progress, NEXT_TASK, 1);
        if (index >= inputs.length) break;
        this.#own ??= await this.#kind.prepare(this.#shared, this.#pacer);
        finish(await this.#own(inputs[index]), index);
      }
      while (done < inputs.length) {
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, Pacer.MILLISECONDS);
          wake = () => {
            clearTimeout(timer);
            resolve();
          };
        });
        await this.#pacer.pauseIfDue();
      }
      await this.#pacer.pauseIfDue();
    } finally {
      Atomics.store(batch.progress, NEXT_TASK, inputs.length);
      this.#receive = () => {};
    }
    return outputs;
  }

  /** Ends every worker. Call it in a `finally`. */
  async dismiss(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }
}
