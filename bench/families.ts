// What a user's own family costs: an evaluation against the built-in's, and the wait before its first use.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toTable } from "../src/data/table.ts";
import { objectiveOf, poseProblem } from "../src/estimation/problem.ts";
import { startingValues } from "../src/estimation/start.ts";
import { withFamilies } from "../src/families/custom.ts";
import { approximationOf } from "../src/likelihood/methods.ts";
import { define } from "../src/model/define.ts";
import { modelsOf, type Population, populationOf, sampleOf } from "../test/families/populations.ts";
import { TEXTBOOK, TWINS } from "../test/families/textbook.ts";
import { type Bench, digits, timeCommand } from "./harness.ts";

const ROUNDS = 60;

/** The textbook spec's time for one log-likelihood and gradient, over the built-in's. */
async function ratioOf(population: Population, textbook: (typeof TEXTBOOK)[number]): Promise<number> {
  const table = toTable(await sampleOf(population, 1));
  const families = await withFamilies([textbook]);
  const sides = [];
  let start: Float64Array | undefined;
  for (const family of [population.family, textbook.name]) {
    const { model, observations } = define(table, { model: modelsOf({ ...population, family }).free }, families);
    const problem = await poseProblem(model, observations);
    start ??= startingValues(model, observations).values;
    const point = problem.parameterisation.near(start);
    if (!point) throw new Error(`${family} has no valid start`);
    const objective = objectiveOf(problem, approximationOf({ method: "lap2" }, 1));
    sides.push({ objective, working: point.working, fastest: Number.POSITIVE_INFINITY });
  }
  // The two take turns and each keeps its minimum, so that other work on the machine favours neither.
  for (let round = 0; round < ROUNDS; round++)
    for (const side of sides) {
      // A step as an optimiser takes, so that the modes have to be found again.
      const working = side.working.map((x, k) => x + 0.02 * Math.cos(k + 2 * round));
      const started = performance.now();
      if (!(await side.objective.at(working))) throw new Error("an evaluation failed");
      side.fastest = Math.min(side.fastest, performance.now() - started);
    }
  return sides[1].fastest / sides[0].fastest;
}

export async function run(bench: Bench): Promise<void> {
  for (const [family, spec] of TWINS) {
    const population = { ...populationOf(family), items: 20, people: 2000 };
    if (spec.response === "binary") population.own = (b1) => ({ b1 });
    const ratio = await ratioOf(population, spec);
    bench.report(`${spec.name}: time an evaluation, over that of ${family}`, digits(ratio), "at most 1.5");
  }

  // A whole command that draws one person, so Node's start-up and loading the computer algebra are counted.
  const model = join(bench.scratch, "one-item.txt");
  writeFileSync(model, "F =~ 1*y\nF ~~ 1*F\npoisson: y\ny | 0*b\n");
  for (const spec of TEXTBOOK.filter(({ name }) => ["inverseGaussian", "zinb", "betaBinomial"].includes(name))) {
    const path = join(bench.scratch, `${spec.name}.mjs`);
    writeFileSync(path, `export default ${JSON.stringify(spec)};`);
    const seconds = timeCommand(["simulate", "--family", path, "--model", model, "-n", "1"], 3);
    bench.report(`Generate and check a new spec (${spec.name})`, `${digits(seconds)} s`, "under 3 s");
  }
}
