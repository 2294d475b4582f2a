// The threads that share a fit's jobs.

import type { Worker } from "node:worker_threads";
import type { Likelihood } from "../likelihood/likelihood.ts";
import { type Approximation, nodeCount } from "../likelihood/methods.ts";
import { DONE, type Job, NEXT, type Task, takeBlock, taskOf, type Work } from "./jobs.ts";
import { sharedIntegers, sharedNumbers } from "./shared.ts";
import type { Briefing } from "./worker.ts";
import { canStartWorkers, Pacer, startWorkers, type ThreadOptions } from "./workers.ts";

const MOST_BLOCKS = 64;
/** Responses in a block, at the least. Under that, handing it over costs more than it saves. */
const SMALLEST_BLOCK = 4000;
const MOST_RESULT_BYTES = 1 << 27;
/** A thread takes about a fifth of a second to start and warm up. It pays after this much work, or for a job this large. */
const WORTH_A_THREAD = { milliseconds: 1200, responses: 300_000 };

export interface Progress {
  stage: "estimating" | "standard errors";
  /** Iterations so far, or the parameters whose information is known. */
  done: number;
  total?: number;
  logLik?: number;
}

export interface CrewOptions extends ThreadOptions {
  onProgress?: (progress: Progress) => void;
}

export class Crew {
  readonly #options: CrewOptions;
  readonly #briefing?: () => Briefing;
  #workers?: Worker[];
  readonly #pacer: Pacer;
  #results = sharedNumbers(0);
  #worked = 0;

  /** Without a briefing, the calling thread does all the work. */
  constructor(options: CrewOptions = {}, briefing?: () => Briefing) {
    this.#options = options;
    this.#briefing = briefing;
    this.#pacer = new Pacer(options.signal);
  }

  report(progress: Progress): void {
    this.#options.onProgress?.(progress);
  }

  pauseIfDue(): Promise<void> {
    return this.#pacer.pauseIfDue();
  }

  /** Starts the workers, if they pay for jobs of this many responses. Told early, they start during other work. */
  async expect(responses: number): Promise<void> {
    const { threads } = this.#options;
    const pays =
      responses > WORTH_A_THREAD.responses ||
      (responses >= 2 * SMALLEST_BLOCK && (threads !== undefined || this.#worked > WORTH_A_THREAD.milliseconds));
    if (pays && this.#briefing && threads !== 1 && canStartWorkers())
      this.#workers ??= await startWorkers(this.#briefing(), threads, MOST_BLOCKS, this.#pacer);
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

    if (blocks > 1 && approximation) {
      await this.expect(cost);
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
        Atomics.wait(job.progress, DONE, done, Pacer.MILLISECONDS);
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
