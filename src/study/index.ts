// Monte Carlo studies.
import type { FamilySpec } from "../../specs/family.ts";
import type { ThreadOptions } from "../threads/workers.ts";
import type { StudyDesign } from "./design.ts";
import type { StudyStore } from "./records.ts";
import type { Study } from "./summary.ts";

export type { StudyDesign, StudyMethod } from "./design.ts";
export { studyCsv, summariseStudy } from "./print.ts";
export type { StudyStore } from "./records.ts";
export type { Study, StudyCell } from "./summary.ts";

export interface StudyOptions extends ThreadOptions {
  /** Names the design in messages. */
  designFile?: string;
  /** Keeps each fit as it ends, so that a later call resumes. The default is memory, for this call alone. */
  store?: StudyStore;
  /** In place of the design's. */
  replications?: number;
  seed?: number;
  /** Makes only the i-th of n shares of the fits, counted from 1. */
  shard?: [i: number, n: number];
  /** Makes only the fits of these designs and methods. */
  only?: string[];
  /** Makes no fit. */
  summaryOnly?: boolean;
  families?: FamilySpec[];
  onProgress?: (progress: { done: number; failed: number; total: number }) => void;
}

/** Runs a design, given as an object or as JSON, and summarises all that the store holds. */
export async function study(design: StudyDesign | string, options: StudyOptions = {}): Promise<Study> {
  return (await import("./run.ts")).runStudy(design, options);
}
