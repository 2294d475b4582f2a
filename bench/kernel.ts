// What one evaluation of the likelihood and its gradient costs, and how that grows.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { range } from "../generator/index.ts";
import { clusters, type DataSet, dataSet } from "./data.ts";
import type { EvaluationTimes } from "./evaluation.ts";
import { type Bench, digits } from "./harness.ts";

const TURNS = 4;

function evaluate({ csv, model, group }: DataSet, kernel = "auto"): EvaluationTimes {
  const script = fileURLToPath(new URL("evaluation.ts", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", script, csv, model, kernel, ...(group ? [group] : [])], {
      encoding: "utf8",
    }),
  );
}

/** The runs take turns, since a machine's speed drifts over seconds, and each time is the least of its turns. */
function inTurns(runs: [data: DataSet, kernel?: string][]): EvaluationTimes[] {
  const turns = range(TURNS).map(() => runs.map((run) => evaluate(...run)));
  return runs.map((_, r) => {
    const least = (name: keyof EvaluationTimes): number => Math.min(...turns.map((turn) => turn[r][name]));
    return { ...turns[0][r], warm: least("warm"), moving: least("moving"), exp: least("exp") };
  });
}

export async function run(bench: Bench): Promise<void> {
  const binary = (people: number, each: number): Promise<DataSet> =>
    dataSet(`binary-${people}-${each}`, { people, correlated: 3, items: clusters(3, each) }, bench.scratch);
  const [base, people, items] = inTurns([
    [await binary(4000, 20)],
    [await binary(40_000, 20)],
    [await binary(4000, 200)],
  ]);
  const each = (milliseconds: number): string => `${digits((1e6 * milliseconds) / base.responses)} ns`;
  bench.report(
    "Value and gradient, 60 binary items, warm modes",
    `${digits(base.warm / base.exp)} times a bare \`Math.exp\` a response (${each(base.warm)} against ${each(base.exp)}; ${each(base.moving)} with moving modes)`,
    "at most 3",
  );
  for (const [what, larger] of Object.entries({ people, items }))
    bench.report(
      `Ten times the ${what}`,
      `${digits(larger.moving / base.moving)} times the time, and ${digits(larger.bytes / base.bytes)} times the memory`,
      "at most 11",
    );
  const cross = await bench.data("groups-cross-16");
  const [generic, specialised] = inTurns([[cross, "generic"], [cross]]);
  bench.report(
    "Specialised against generic kernel, `groups-cross-16`",
    `${digits(generic.moving / specialised.moving)} times faster`,
    "2 times",
  );
  const assessment = await bench.data("assessment-188");
  const [typescript, simd] = inTurns([[assessment, "typescript"], [assessment]]);
  bench.report(
    "SIMD against TypeScript item loops, `assessment-188`",
    `${digits(typescript.moving / simd.moving)} times faster`,
    "1.3 times",
  );
}
