// Threads, and the largest fits.
import type { Fit } from "../src/result.ts";
import { type Bench, digits, median, runCommand } from "./harness.ts";

function fitOnce(args: string[]): { seconds: number; megabytes: number; fit: Fit } {
  const { stdout, ...cost } = runCommand([...args, "--json"]);
  return { ...cost, fit: JSON.parse(stdout) };
}

export async function run(bench: Bench): Promise<void> {
  const { args } = await bench.data("assessment-188");
  const pairs = [1, 2, 3].map(() => ["1", "2"].map((threads) => fitOnce([...args, "--threads", threads])));
  const ratio = (of: (run: ReturnType<typeof fitOnce>) => number): string =>
    digits(median(pairs.map(([one, two]) => of(one) / of(two))));
  const outputs = new Set(pairs.flat().map(({ fit }) => JSON.stringify({ ...fit, timing: null })));
  bench.report(
    "Two threads against one, `assessment-188`",
    `${ratio(({ seconds }) => seconds)} times faster as a whole command, and ${ratio(({ fit }) => fit.timing.estimate)} in estimates and errors; ${outputs.size === 1 ? "identical" : "DIFFERENT"} output`,
    "1.7 times",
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
