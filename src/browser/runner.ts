// The page's side of its worker.
import type { Reply, Request } from "./messages.ts";

/** Runs one request at a time. A new one ends any that is still running, and nothing more is heard of that. */
export class Runner {
  readonly #url: string;
  #worker?: Worker;
  #busy = false;

  /** A page opened from a file can start a worker only from a blob. */
  constructor(source: string) {
    this.#url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  /** The last reply is `done` or `error`. */
  run(request: Request, hear: (reply: Reply) => void): void {
    this.stop();
    this.#worker ??= new Worker(this.#url);
    this.#busy = true;
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "done" || data.kind === "error") this.#busy = false;
      hear(data);
    };
    this.#worker.onerror = ({ message }) => {
      this.stop();
      hear({ kind: "error", message: `The browser ended the work: ${message ?? "it could not start a worker"}.` });
    };
    this.#worker.postMessage(request);
  }

  stop(): void {
    if (!this.#busy || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#busy = false;
  }
}
