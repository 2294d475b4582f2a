// What every benchmark needs: data, a clock for whole commands, and R.
import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import type { DataSet } from "./data.ts";

export interface Bench {
  /** From the data folder if it has the files, and otherwise simulated in the same shape. */
  data(name: string): Promise<DataSet>;
  /** A folder that is removed after the run. */
  scratch: string;
  /** Whether the peers' runs of several minutes are wanted. */
  slow: boolean;
  /** Adds a line to the table of results. */
  report(measure: string, result: string, target?: string): void;
}

export const COMMAND = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const digits = (value: number): string => String(Number(value.toPrecision(3)));

/** Runs the built command once. `megabytes` is its peak resident memory. */
export function runCommand(args: string[]): { seconds: number; megabytes: number; stdout: string } {
  const reporter = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--require", reporter, COMMAND, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0)
    throw new Error(`latentfit ${args.join(" ")} ended with ${run.status}: ${run.stderr}${run.stdout.slice(0, 600)}`);
  return { seconds, megabytes: Number(/peak kilobytes (\d+)/.exec(run.stderr)?.[1]) / 1024, stdout: run.stdout };
}

/** The median seconds of a whole command, Node's start-up included. */
export function timeCommand(args: string[], runs = 5): number {
  return median(
    Array.from({ length: runs }, () => {
      const started = performance.now();
      const { status, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
        encoding: "utf8",
        stdio: ["ignore", "ignore", "pipe"],
      });
      if (status !== 0) throw new Error(`latentfit ${args.join(" ")} ended with ${status}: ${stderr}`);
      return (performance.now() - started) / 1000;
    }),
  );
}

/**
 * Runs a script of bench/peers, which prints its results as a last line of numbers. Undefined where R or the
 * package is not installed.
 */
export async function runPeer(script: string, peer: string, args: string[]): Promise<number[] | undefined> {
  if (spawnSync("Rscript", ["-e", `quit(status = !requireNamespace("${peer}", quietly = TRUE))`]).status !== 0)
    return undefined;
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  const { stdout } = await promisify(execFile)("Rscript", [path, ...args], { maxBuffer: 1 << 28 });
  return (stdout.trim().split("\n").at(-1) ?? "").trim().split(/\s+/).map(Number);
}
