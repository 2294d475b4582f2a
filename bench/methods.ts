// The cost of the quadrature methods: adaptive quadrature against lamle's, and a dimension-wise fit in 7 dimensions.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { range } from "../generator/index.ts";
import { objectiveOf, poseProblem } from "../src/estimation/problem.ts";
import { withFamilies } from "../src/families/custom.ts";
import { estimatesFrom } from "../src/fitted.ts";
import { type Data, fit, readCsv, simulate } from "../src/index.ts";
import { define } from "../src/model/define.ts";
import type { DataSet } from "./data.ts";
import { type Bench, digits, median, runPeer } from "./harness.ts";

const NODES = 5;

/** The processor seconds of some work, which other programs on the machine disturb less than the clock's. */
export async function timed<T>(work: () => Promise<T>): Promise<{ result: T; seconds: number }> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

const WAVES_MODEL = readFileSync(new URL("../examples/waves.txt", import.meta.url), "utf8");

/** Responses to examples/waves.txt. */
function simulateWaves(people: number): Promise<Data> {
  const truth = { lv: 1.1, lw: 0.9, phi: 0.6, step: 0.8, Low: 1, High: -1 };
  const model = [
    Object.entries(truth).reduce(
      (text, [label, value]) => text.replaceAll(new RegExp(`\\w*${label}\\*`, "g"), `${value}*`),
      WAVES_MODEL,
    ),
    "Wave1 ~~ 1*Wave1",
    ...[..."UVW"].map((item) => `Item${item} ~~ 0.6*Item${item}`),
  ]
    .join("\n")
    .replace("u1..w4", [1, 2, 3, 4].map((wave) => `u${wave} v${wave} w${wave}`).join(" "));
  return simulate({ model, n: people, seed: 1 });
}

/** At Lap2's estimates, with every mode found afresh. */
async function evaluationSeconds({ csv, model: file, group }: DataSet): Promise<number> {
  const table = readCsv(readFileSync(csv));
  const options = { model: readFileSync(file, "utf8"), group, threads: 1 };
  const { model, observations } = define(table, options, await withFamilies());
  const problem = await poseProblem(model, observations, "auto", { threads: 1 });
  const point = problem.parameterisation.near(estimatesFrom(model, await fit(table, { ...options, se: "none" })));
  const seconds: number[] = [];
  for (const _ of range(9)) {
    const objective = objectiveOf(problem, { method: "aghq", nodes: NODES });
    const run = await timed(async () => point && objective.at(point.working));
    if (!run.result) throw new Error("adaptive quadrature failed at Lap2's estimates");
    seconds.push(run.seconds);
  }
  return median(seconds);
}

async function lamleSeconds({ csv, items, correlated, group = "" }: DataSet): Promise<number | undefined> {
  const described = items.map(({ name, family, factors }) => `${name}:${family}:${factors}`).join(" ");
  const args = [csv, described, `${correlated}`, group, "FALSE", `${NODES}`, "1"];
  const evaluations = await runPeer("lamle-quadrature.R", "lamle", args);
  return evaluations && median(evaluations);
}

export async function run(bench: Bench): Promise<void> {
  const clusters = await bench.data("groups-clusters-12");
  const ours = await evaluationSeconds(clusters);
  const theirs = await lamleSeconds(clusters);
  bench.report(`groups-clusters-12: one aghq evaluation with its gradient, ${NODES} nodes`, `${digits(ours)} s`);
  bench.report(
    "The same, against one iteration of lamle",
    theirs === undefined ? "lamle is not installed" : `${digits(theirs / ours)} times as fast as ${digits(theirs)} s`,
    "50 times",
  );

  // A data folder that holds the one data set may hold the other.
  const given = join(dirname(clusters.csv), "waves-12.csv");
  const waves = existsSync(given) ? readCsv(readFileSync(given)) : await simulateWaves(600);
  const { result, seconds } = await timed(() =>
    fit(waves, { model: WAVES_MODEL, method: "dimwise", terms: 2, threads: 1 }),
  );
  bench.report(
    "waves-12: dimwise of order 2 in 7 dimensions, with standard errors",
    `${result.converged ? "converged" : "NOT CONVERGED"} in ${result.iterations} iterations, ${digits(seconds)} s`,
    "converges",
  );
}
