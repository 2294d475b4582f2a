// Checks the whole gradient of a model, through its kernel, against differences of the log-likelihood.

import { type Families, range } from "../../generator/index.ts";
import type { Family, Structure } from "../../specs/kernel.ts";
import { type Cell, toTable } from "../data/table.ts";
import { MODE_TOLERANCE } from "../estimation/objective.ts";
import { valuesAt } from "../estimation/parameterisation.ts";
import { objectiveOf, poseProblem } from "../estimation/problem.ts";
import type { Approximation } from "../likelihood/methods.ts";
import type { SimdLimits } from "../likelihood/simd.ts";
import type { KernelChoice } from "../likelihood/structure.ts";
import { define, type ModelOptions } from "../model/define.ts";
import { freeNames, membersOf } from "../model/model.ts";
import { randomStream } from "../random.ts";
import { derivativeError } from "./difference.ts";
import { type Finding, worstOf } from "./family.ts";
import { responsesFor, TRIALS } from "./responses.ts";

const PEOPLE = 12;

export interface Trial {
  options: ModelOptions;
  data: Record<string, Cell[]>;
}

/** A small model with the given structure and any further lines, and responses that take every branch. */
export function trialOf(
  { dimensions, classes }: Structure,
  families: Families,
  more: string[] = [],
  options: ModelOptions = {},
): Trial {
  const random = randomStream(classes.length, dimensions);
  const data: Trial["data"] = {
    x: range(PEOPLE).map(() => random.normal()),
    kind: range(PEOPLE).map((p) => ["one", "two", "three"][p % 3]),
    group: range(PEOPLE).map((p) => (p % 5 < 2 ? "A" : "B")),
  };
  const items = classes.flatMap((itemClass, c) => ["a", "b"].map((copy) => ({ ...itemClass, name: `${copy}${c}` })));
  const lines = range(dimensions).map(
    (f) => `F${f} =~ ${items.flatMap(({ name, factors }) => (factors.includes(f) ? [name] : [])).join(" + ")}`,
  );
  for (const [j, { name, family, categories }] of items.entries()) {
    const code = families.get(family) as Family;
    const values = responsesFor(code, categories ?? 2 + (j % 3)).filter((y) => y < 30);
    data[name] = range(PEOPLE).map((p) =>
      p < values.length
        ? values[(p + j) % values.length]
        : random.uniform() < 0.15
          ? null
          : values[Math.floor(random.uniform() * values.length)],
    );
    lines.push(`${family}: ${name}`, ...(code.spec.response === "successes" ? [`trials: ${name} = ${TRIALS}`] : []));
  }
  return { data, options: { ...options, model: [...lines, ...more].join("\n") } };
}

export async function verifyGradient(
  subject: string,
  { data, options }: Trial,
  families: Families,
  kernel: KernelChoice,
  methods: Approximation[],
  simd?: SimdLimits,
): Promise<Finding> {
  const { model, observations } = define(toTable(data), options, families);
  const problem = await poseProblem(model, observations, kernel, {}, simd);
  const names = freeNames(model);
  const worst = worstOf(subject);
  const random = randomStream(names.length);
  // The second point puts the intercepts of categorical items far into the tails.
  for (const method of methods)
    for (const tail of [0, 15]) {
      const objective = objectiveOf(problem, method);
      const working = Float64Array.from(membersOf(model), ([{ kind, of, on }]) => {
        const far =
          kind === "intercept" && on === 0 && model.items[of].categories
            ? tail * (of % 2 ? -1 : 1) * (model.items[of].family === "probit" ? 0.4 : 1)
            : 0;
        return far + (kind === "loading" ? 0.5 : 0) + 0.4 * (random.uniform() - 0.5);
      });
      const pass = { tolerance: MODE_TOLERANCE.fine };
      const gradient = (await objective.at(working, pass))?.gradient;
      for (const [free, name] of names.entries()) {
        const value = (step: number): number => {
          const point = problem.parameterisation.at(working.with(free, working[free] + step));
          return point
            ? objective.likelihood.evaluate(valuesAt(point.tape, point.slots), { ...pass, trial: true })
            : Number.NaN;
        };
        worst.note(
          derivativeError(gradient?.[free] ?? Number.NaN, value, 1, 0.1),
          () => `${method.method}, ${name}${tail ? ", in the tails" : ""}`,
        );
      }
    }
  const absent = simd && !problem.simd ? " (none on this platform, so the TypeScript loops)" : "";
  return { subject: subject + absent, error: worst.error, where: worst.where };
}
