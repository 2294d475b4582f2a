// What the page and its worker say to each other.
import type { ReadOptions } from "../data/index.ts";
import type { FitOptions } from "../fit.ts";
import type { Fit } from "../result.ts";
import type { Progress } from "../threads/crew.ts";

export interface Request {
  task: "describe" | "fit";
  /** Sent with every request, since a worker that was stopped is replaced by one that knows nothing. */
  data: { id: number; content: File };
  layout: ReadOptions;
  options: FitOptions;
}

export interface ColumnSummary {
  name: string;
  /** The name as a model writes it. */
  written: string;
  values: string;
  missing: number;
}

export interface Description {
  rowCount: number;
  columns: ColumnSummary[];
  /** A model to start from. */
  model: string;
}

export type Reply =
  | ({ kind: "description" } & Description)
  | ({ kind: "progress" } & Progress)
  | ({ kind: "fitted"; estimates: string; saved: string } & Pick<Fit, "converged" | "identified" | "logLik">)
  | { kind: "report"; html: string }
  | { kind: "error"; message: string }
  | { kind: "done" };
