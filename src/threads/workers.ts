// Starting worker threads, and the pauses in which long work can be stopped.
import type { Worker } from "node:worker_threads";

const MOST_DEFAULT_THREADS = 16;

export interface ThreadOptions {
  /** The default is what pays on this machine. */
  threads?: number;
  /** Aborting it rejects the promise with its reason. */
  signal?: AbortSignal;
}

/** A thread that ended in the middle of its work. */
export class ThreadError extends Error {
  override name = "ThreadError";
}

export class Pacer {
  static readonly MILLISECONDS = 50;
  readonly signal?: AbortSignal;
  #failure?: { error: unknown };
  #paused = performance.now();

  constructor(signal?: AbortSignal) {
    this.signal = signal;
  }

  /** The next pause throws this. */
  fail(error: unknown): void {
    this.#failure ??= { error };
  }

  /** Lets the event loop turn now and then, and throws if the work was aborted or a thread failed. */
  async pauseIfDue(): Promise<void> {
    if (performance.now() - this.#paused > Pacer.MILLISECONDS) {
      await new Promise((resolve) =>
        typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve),
      );
      this.#paused = performance.now();
    }
    this.signal?.throwIfAborted();
    if (this.#failure) throw this.#failure.error;
  }
}

let workerScript: string | URL | undefined;

/** Each entry point says where the built command lies, since a worker runs that. */
export function useWorkerScript(script: string | URL): void {
  workerScript = script;
}

export const canStartWorkers = (): boolean => workerScript !== undefined && typeof process === "object";

/**
 * The threads to add to those `running`, the calling one among them, for `most` in all. Each posts a first message
 * before it takes any work.
 */
export async function startWorkers(
  briefing: unknown,
  threads: number | undefined,
  most: number,
  pacer: Pacer,
  running = 1,
): Promise<Worker[]> {
  const [{ Worker: Thread }, { availableParallelism }] = await Promise.all([
    import("node:worker_threads"),
    import("node:os"),
  ]);
  const count = Math.min(threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS), most);
  return Array.from({ length: Math.max(0, count - running) }, () => {
    const worker = new Thread(workerScript as string | URL, { workerData: briefing, execArgv: [] });
    // One that never starts has taken no work, so the others simply do its share.
    worker.once("message", () => {
      const fail = (cause: unknown): void =>
        pacer.fail(
          new ThreadError(
            `a worker thread ended unexpectedly (${cause instanceof Error ? cause.message : `exit code ${cause}`}). If memory ran out, try --threads 1.`,
          ),
        );
      worker.on("error", fail).on("exit", fail);
    });
    return worker.on("error", () => {});
  });
}
