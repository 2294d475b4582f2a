// Threads, and the largest fits.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Fit } from "../src/result.ts";
import { type Bench, COMMAND, digits, median, runCommand } from "./harness.ts";

function fitOnce(args: string[]): { seconds: number; megabytes: number; fit: Fit } {
  const { stdout, ...cost } = runCommand([...args, "--json"]);
  return { ...cost, fit: JSON.parse(stdout) };
}

/** Two processes share nothing but the machine, so no division of one fit's work can gain more than they do. */
async function timeTwoAtOnce(args: string[]): Promise<number> {
  const started = performance.now();
  await Promise.all(
    [1, 2].map(() => promisify(execFile)(process.execPath, [COMMAND, ...args], { maxBuffer: 1 << 28 })),
  );
  return (performance.now() - started) / 1000;
}

export async function run(bench: Bench): Promise<void> {
  const { args } = await bench.data("assessment-188");
  const rounds = [];
  for (let round = 0; round < 7; round++) {
    const [one, two] = ["1", "2"].map((threads) => fitOnce([...args, "--threads", threads]));
    rounds.push({ one, two, sideBySide: await timeTwoAtOnce([...args, "--json", "--threads", "1"]) });
  }
  const outputs = new Set(
    rounds.flatMap(({ one, two }) => [one, two].map(({ fit }) => JSON.stringify({ ...fit, timing: null }))),
  );
  const whole = median(rounds.map(({ one, two }) => one.seconds / two.seconds));
  const estimation = median(rounds.map(({ one, two }) => one.fit.timing.estimate / two.fit.timing.estimate));
  bench.report(
    "Two threads against one, `assessment-188`",
    `${digits(whole)} times faster as a whole command, and ${digits(estimation)} in estimates and errors; ${outputs.size === 1 ? "identical" : "DIFFERENT"} output`,
    "1.7 times",
  );
  bench.report(
    "The machine's limit: two such fits side by side, on a thread each",
    `${digits(median(rounds.map(({ one, sideBySide }) => (2 * one.seconds) / sideBySide)))} times the work of one`,
  );

  for (const [name, measure, target] of [
    ["factors-20", "20 correlated factors, 200 items, 5,000 people", "converges, with errors"],
    [
      "assessment-million",
      "1,000,000 people, 188 items, 55 responses each, from CSV",
      "converges, with errors, within 1.5 GB",
    ],
  ]) {
    const { seconds, megabytes, fit } = fitOnce((await bench.data(name)).args);
    const errors = fit.parameters.filter(({ free, se }) => free && se !== null).length;
    bench.report(
      measure,
      `${fit.converged ? "converges" : "DOES NOT CONVERGE"} in ${digits(seconds)} s and ${digits(megabytes)} MB, with errors for ${errors} of ${fit.nFree} parameters`,
      target,
    );
  }
}
