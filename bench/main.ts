// npm run bench -- [--data FOLDER] [--slow] [SUITE...]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { dataSet, SHAPES } from "./data.ts";
import type { Bench } from "./harness.ts";

/** Each is a file in this folder that exports `run`. So are `space` and `space-dimensions`, which run only when named. */
const SUITES = ["kernel", "scale", "scoring", "families", "methods", "peers"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: "string" }, slow: { type: "boolean" } },
});
const scratch = mkdtempSync(join(tmpdir(), "latentfit-bench-"));
const bench: Bench = {
  scratch,
  slow: values.slow ?? false,
  data: (name) => dataSet(name, SHAPES[name], scratch, values.data),
  report: (measure, result, target = "") => console.log(`| ${measure} | ${result} | ${target} |`),
};

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${values.data ? "given" : "simulated"} data\n`,
);
console.log("| Measure | Result | Target |\n| --- | --- | --- |");
try {
  for (const name of positionals.length ? positionals : SUITES) await (await import(`./${name}.ts`)).run(bench);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
