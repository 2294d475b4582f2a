// The threads that share a fit's jobs, and the pauses in which the fit can be stopped.
import type { Worker } from "node:worker_threads";
import type { Likelihood } from "../likelihood/likelihood.ts";
import { type Approximation, nodeCount } from "../likelihood/methods.ts";
import { DONE, type Job, NEXT, type Task, takeBlock, taskOf, type Work } from "./jobs.ts";
import { sharedIntegers, sharedNumbers } from "./shared.ts";
import type { Briefing } from "./worker.ts";

const MOST_BLOCKS = 64;
/** Responses in a block, at the least. Under that, handing it over costs more than it saves. */
const SMALLEST_BLOCK = 4000;
const MOST_RESULT_BYTES = 1 << 27;
const MOST_DEFAULT_THREADS = 16;
/** A thread takes about a fifth of a second to start and warm up. It pays after this much work, or for a job this large. */
const WORTH_A_THREAD = { milliseconds: 1200, responses: 300_000 };
const MILLISECONDS_BETWEEN_PAUSES = 50;

export interface Progress {
  stage: "estimating" | "standard errors";
  /** Iterations so far, or the parameters whose information is known. */
  done: number;
  total?: number;
  logLik?: number;
}

export interface CrewOptions {
  /** The default is what pays on this machine. */
  threads?: number;
  /** Aborting it rejects the promise with its reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** A thread that ended in the middle of a fit. */
export class ThreadError extends Error {
  override name = "ThreadError";
}

let workerScript: string | URL | undefined;

/** Each entry point says where the built command lies, since a worker runs that. */
export function useWorkerScript(script: string | URL): void {
  workerScript = script;
}

const pause = (): Promise<void> =>
  new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));

export class Crew {
  readonly #options: CrewOptions;
  readonly #briefing?: () => Briefing;
  #workers?: Worker[];
  #failure?: ThreadError;
  #results = sharedNumbers(0);
  #worked = 0;
  #paused = performance.now();

  /** Without a briefing, the calling thread does all the work. */
  constructor(options: CrewOptions = {}, briefing?: () => Briefing) {
    this.#options = options;
    this.#briefing = briefing;
  }

  report(progress: Progress): void {
    this.#options.onProgress?.(progress);
  }

  async #start(briefing: Briefing, script: string | URL): Promise<Worker[]> {
    const [{ Worker: Thread }, { availableParallelism }] = await Promise.all([
      import("node:worker_threads"),
      import("node:os"),
    ]);
    const threads = this.#options.threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
    return Array.from({ length: Math.min(threads, MOST_BLOCKS) - 1 }, () => {
      const worker = new Thread(script, { workerData: briefing, execArgv: [] });
      // One that never starts has taken no block, so the others simply do its share.
      worker.once("message", () => {
        const fail = (cause: unknown): void => {
          this.#failure ??= new ThreadError(
            `a worker thread ended unexpectedly (${cause instanceof Error ? cause.message : `exit code ${cause}`}). If memory ran out, try --threads 1.`,
          );
        };
        worker.on("error", fail).on("exit", fail);
      });
      return worker.on("error", () => {});
    });
  }

  async pauseIfDue(): Promise<void> {
    if (performance.now() - this.#paused > MILLISECONDS_BETWEEN_PAUSES) {
      await pause();
      this.#paused = performance.now();
    }
    this.#options.signal?.throwIfAborted();
    if (this.#failure) throw this.#failure;
  }

  /** The sums of a job over all its people. Only a likelihood that an `approximation` names can be shared out. */
  async sum(work: Work, width: number, likelihood: Likelihood, approximation?: Approximation): Promise<Float64Array> {
    const started = performance.now();
    const { sample, layout } = likelihood.posterior;
    const people = ("pass" in work ? work.pass.people?.length : undefined) ?? sample.count;
    const nodes = approximation?.nodes ? nodeCount(approximation, layout.structure.dimensions) : 1;
    const cost = (people / sample.count) * sample.responses.length * Math.max(1, nodes / 8);
    const blocks = Math.max(
      1,
      Math.floor(
        Math.min(
          MOST_BLOCKS,
          people,
          cost / SMALLEST_BLOCK,
          Math.max(4, (2 * cost) / width),
          MOST_RESULT_BYTES / 8 / width,
        ),
      ),
    );
    if (this.#results.length < blocks * width) this.#results = sharedNumbers(blocks * width);
    const job: Job = {
      work,
      approximation,
      modes: likelihood.modes,
      people,
      blocks,
      width,
      results: this.#results,
      progress: sharedIntegers(2),
    };

    if (
      blocks > 1 &&
      approximation &&
      this.#briefing &&
      workerScript &&
      this.#options.threads !== 1 &&
      typeof process === "object"
    ) {
      const pays =
        this.#options.threads !== undefined ||
        this.#worked > WORTH_A_THREAD.milliseconds ||
        cost > WORTH_A_THREAD.responses;
      if (pays) this.#workers ??= await this.#start(this.#briefing(), workerScript);
      for (const worker of this.#workers ?? []) worker.postMessage(job);
    }
    let task: Task | undefined;
    const own = (): Task => {
      task ??= taskOf(work, likelihood);
      return task;
    };
    try {
      do await this.pauseIfDue();
      while (takeBlock(job, own));
      for (let done = Atomics.load(job.progress, DONE); done < blocks; done = Atomics.load(job.progress, DONE)) {
        Atomics.wait(job.progress, DONE, done, MILLISECONDS_BETWEEN_PAUSES);
        await this.pauseIfDue();
      }
    } finally {
      Atomics.store(job.progress, NEXT, blocks);
    }
    this.#worked += performance.now() - started;
    return addBlocks(job);
  }

  /** Ends every worker. */
  async dismiss(): Promise<void> {
    await Promise.all((this.#workers ?? []).map((worker) => worker.terminate()));
  }
}

function addBlocks({ results, blocks, width }: Job): Float64Array {
  const total = results.slice(0, width);
  for (let block = 1; block < blocks; block++) for (let k = 0; k < width; k++) total[k] += results[block * width + k];
  return total;
}
