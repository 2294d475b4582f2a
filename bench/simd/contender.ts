// One version of the gpcm-3 kernel, timed on request. Each has a process, so that V8 keeps its tables as constants.
import { readFileSync } from "node:fs";
import { gpcmK2On1 } from "../../generated/loops/gpcmK2On1.ts";
import { gpcmK3On1 } from "../../generated/loops/gpcmK3On1.ts";
import { range, regionOf, regionStarts } from "../../generator/index.ts";
import { planKernel } from "../../generator/plan.ts";
import { toJavaScript } from "../../generator/print.ts";
import { type ItemLoops, type Kernel, type Tables, WORK } from "../../specs/kernel.ts";
import { STRUCTURES } from "../../specs/structures.ts";
import { readCsv } from "../../src/data/csv.ts";
import { MODE_TOLERANCE } from "../../src/estimation/objective.ts";
import { type Point, valuesAt } from "../../src/estimation/parameterisation.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { startingValues } from "../../src/estimation/start.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { define } from "../../src/model/define.ts";
import { randomStream } from "../../src/random.ts";
import { Memory } from "./memory.ts";
import { printLoops } from "./print.ts";

export type Version = "typescript" | "literal" | "streamed" | "streamed-all";
export type Request = keyof typeof REQUESTS;

const [version, csv, modelFile, group] = process.argv.slice(2) as [Version, string, string, string];
const structure = STRUCTURES["gpcm-3"];
const plan = planKernel(structure, BUILT_IN);
const loops: Record<string, ItemLoops> = {};

function bind(tables: Tables): Kernel {
  const memory = version === "typescript" ? undefined : new Memory(tables);
  Object.assign(loops, { gpcmK2On1: gpcmK2On1(tables), gpcmK3On1: gpcmK3On1(tables) });
  for (const [key, { passes }] of plan.loops)
    if (memory && (key === "gpcmK2On1" || version === "streamed-all"))
      loops[key] = { ...loops[key], ...memory.instantiate(printLoops(memory, passes, version !== "literal")) };
  const link = new Function(...Object.keys(loops), `"use strict"; return ${toJavaScript(plan.bind)}`);
  return link(...Object.values(loops).map((bound) => () => bound))(tables);
}

const options = { model: readFileSync(modelFile, "utf8"), group };
const { model, observations } = define(readCsv(readFileSync(csv)), options, BUILT_IN);
const problem = await poseProblem(model, observations, { structure, workSize: plan.workSize, bind });
const { likelihood } = objectiveOf(problem, { method: "lap2" });
const { parameterisation, posterior } = problem;
const { bounds, work, gradient } = posterior.tables;
const { count } = posterior.sample;
const { classes, dimensions } = structure;

// Steps of about this size in every parameter are those of the middle of a fit.
const STEP = 0.002;
const random = randomStream(1);
const start = parameterisation.near(startingValues(model, observations).values) as Point;
const path = range(8).map(() => {
  const { tape, slots } = parameterisation.at(start.working.map((x) => x + STEP * (2 * random.uniform() - 1))) as Point;
  return valuesAt(tape, slots);
});
let turn = 0;
const evaluate = (): number => likelihood.evaluate(path[turn++ % path.length], { tolerance: MODE_TOLERANCE.rough });

const binary = Int32Array.from(range(classes.length).filter((c) => classes[c].categories === 2));
const starts = Int32Array.from(regionStarts(structure));
const factors = Int32Array.from(classes, (itemClass) => itemClass.factors[0]);
const { expand, deepen2, score2 } = loops.gpcmK2On1;
const { modes } = likelihood;

/** Each of the three binary loops once, in the kernel's order, at a multiple of the person's mode. */
function sweep(person: number, scale: number, factor: number): void {
  const first = person * factors.length;
  work[WORK.rest] = 0;
  work[WORK.factor] = factor;
  for (let i = 0; i < binary.length; i++) {
    const c = binary[i];
    work[starts[c]] = scale * modes[person * dimensions + factors[c]];
    expand(bounds[first + c], bounds[first + c + 1], starts[c]);
  }
  for (let i = 0; i < binary.length; i++)
    deepen2(bounds[first + binary[i]], bounds[first + binary[i] + 1], starts[binary[i]]);
  for (let i = 0; i < binary.length; i++)
    score2(bounds[first + binary[i]], bounds[first + binary[i] + 1], starts[binary[i]]);
}

let binaryResponses = 0;
for (let p = 0; p < count; p++)
  for (const c of binary) binaryResponses += bounds[p * classes.length + c + 1] - bounds[p * classes.length + c];

function nanoseconds(responses: number, task: () => void): number[] {
  const started = performance.now();
  task();
  return [(1e6 * (performance.now() - started)) / responses];
}

const REQUESTS = {
  /** What the versions must agree on. The sweeps reach the far tails, and a product that needs the logarithm. */
  results(): number[] {
    const found = [evaluate(), ...gradient];
    gradient.fill(0);
    for (let p = 0; p < Math.min(count, 600); p++) {
      sweep(p, [1, 20, 2000][p % 3], p % 2 ? 1 : 1e99);
      found.push(work[WORK.rest] + Math.log(work[WORK.factor]));
      for (const c of binary) found.push(...work.subarray(starts[c], starts[c] + regionOf(1).adjoints + 1));
    }
    return [...found, ...gradient];
  },
  whole: (): number[] => nanoseconds(bounds[bounds.length - 1], evaluate),
  loops(): number[] {
    const scale = 1 + STEP * random.uniform();
    return nanoseconds(binaryResponses, () => {
      for (let p = 0; p < count; p++) sweep(p, scale, 1);
    });
  },
};

process.on("message", (request: Request) => process.send?.(REQUESTS[request]()));
