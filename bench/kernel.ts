// What one evaluation of the likelihood and its gradient costs, and how that grows.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { clusters, type DataSet, dataSet } from "./data.ts";
import type { EvaluationTimes } from "./evaluation.ts";
import { type Bench, digits } from "./harness.ts";

function evaluate({ csv, model, group }: DataSet, kernel = "auto"): EvaluationTimes {
  const script = fileURLToPath(new URL("evaluation.ts", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", script, csv, model, kernel, ...(group ? [group] : [])], {
      encoding: "utf8",
    }),
  );
}

export async function run(bench: Bench): Promise<void> {
  const binary = async (people: number, each: number): Promise<EvaluationTimes> =>
    evaluate(
      await dataSet(`binary-${people}-${each}`, { people, correlated: 3, items: clusters(3, each) }, bench.scratch),
    );
  const base = await binary(4000, 20);
  const each = (milliseconds: number): string => `${digits((1e6 * milliseconds) / base.responses)} ns`;
  bench.report(
    "Value and gradient, 60 binary items, warm modes",
    `${digits(base.warm / base.exp)} times a bare \`Math.exp\` a response (${each(base.warm)} against ${each(base.exp)}; ${each(base.moving)} with moving modes)`,
    "at most 3",
  );
  for (const [what, larger] of [
    ["people", await binary(40_000, 20)],
    ["items", await binary(4000, 200)],
  ] as const)
    bench.report(
      `Ten times the ${what}`,
      `${digits(larger.moving / base.moving)} times the time, and ${digits(larger.bytes / base.bytes)} times the memory`,
      "at most 11",
    );
  const cross = await bench.data("groups-cross-16");
  bench.report(
    "Specialised against generic kernel, `groups-cross-16`",
    `${digits(evaluate(cross, "generic").moving / evaluate(cross).moving)} times faster`,
    "2 times",
  );
  const assessment = await bench.data("assessment-188");
  bench.report(
    "SIMD against TypeScript item loops, `assessment-188`",
    `${digits(evaluate(assessment, "typescript").moving / evaluate(assessment).moving)} times faster`,
    "1.3 times",
  );
}
