// Times evaluations of Lap2 and its gradient on one thread, in a process of its own: V8 specialises a kernel to the
// first tables that it is bound to, as it is in a command. Arguments: data, model, kernel (auto, generic, or
// typescript for auto without SIMD) and any group column.
import { readFileSync } from "node:fs";
import { readCsv } from "../src/data/csv.ts";
import { MODE_TOLERANCE } from "../src/estimation/objective.ts";
import { valuesAt } from "../src/estimation/parameterisation.ts";
import { objectiveOf, poseProblem } from "../src/estimation/problem.ts";
import { startingValues } from "../src/estimation/start.ts";
import { BUILT_IN } from "../src/likelihood/families.ts";
import { define } from "../src/model/define.ts";

export interface EvaluationTimes {
  /** Milliseconds: with the modes in place, with the modes moving as in a fit, and for as many bare calls of Math.exp. */
  warm: number;
  moving: number;
  exp: number;
  /** After equal rows are merged. */
  responses: number;
  /** The memory of the arrays that an evaluation reads and writes. */
  bytes: number;
}

const [csv, modelFile, kernel, group] = process.argv.slice(2);
const { model, observations } = define(
  readCsv(readFileSync(csv)),
  { model: readFileSync(modelFile, "utf8"), group },
  BUILT_IN,
);
const limits = kernel === "typescript" ? { responses: Infinity, run: Infinity } : undefined;
const problem = await poseProblem(model, observations, kernel === "generic" ? "generic" : "auto", {}, limits);
const { likelihood } = objectiveOf(problem, { method: "lap2" });
const start = startingValues(model, observations).values;
const [here, near] = [1, 1.001].map((factor) => {
  const point = problem.parameterisation.near(start.map((value) => value * factor));
  if (!point) throw new Error("the starting values are impossible");
  return valuesAt(point.tape, point.slots);
});
const { sample, tables } = problem.posterior;
const predictors = Float64Array.from({ length: 4096 }, (_, i) => 3 * Math.sin(i));

function bareExp(count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.exp(predictors[i & 4095]);
  return total;
}

const times = { warm: Infinity, moving: Infinity, exp: Infinity };
function time(name: keyof typeof times, work: () => number): void {
  const started = performance.now();
  if (!Number.isFinite(work())) throw new Error(`${name} is not finite`);
  times[name] = Math.min(times[name], performance.now() - started);
}
const pass = { tolerance: MODE_TOLERANCE.rough };
for (let round = 0, started = performance.now(); round < 4 || performance.now() - started < 1500; round++) {
  const slots = round % 2 ? here : near;
  time("moving", () => likelihood.evaluate(slots, pass));
  time("warm", () => likelihood.evaluate(slots, pass));
  time("exp", () => bareExp(sample.responses.length));
}
const arrays = new Set(
  [...Object.values(sample), ...Object.values(tables), likelihood.modes].filter((value) => ArrayBuffer.isView(value)),
);
const result: EvaluationTimes = {
  ...times,
  responses: sample.responses.length,
  bytes: [...arrays].reduce((sum, { byteLength }) => sum + byteLength, 0),
};
console.log(JSON.stringify(result));
