import { expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { objectiveOf, poseProblem } from "../../src/estimation/problem.ts";
import { observedInformation } from "../../src/inference/information.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { define } from "../../src/model/define.ts";
import { isOfItem, membersOf } from "../../src/model/model.ts";
import { trialOf } from "../../src/verify/kernel.ts";
import { range, sampler } from "../support/simulate.ts";

const classes = [
  { family: "graded", factors: [0] },
  { family: "graded", factors: [0, 1] },
  { family: "normal", factors: [1] },
  { family: "negbin", factors: [1, 2] },
  { family: "gpcm", categories: 5, factors: [2] },
  { family: "nominal", categories: 3, factors: [0, 2] },
];
const lines = ["a0 ~ x", "F0 ~ x", "F1 =~ l*a1 + l*b1", "b2 | c(NA, NA)*b + prior(lognormal(0, 1))*scale"];

// Away from the optimum, so that the curvature of the transforms counts too.
test.each([
  ["lap2", "compiled"],
  ["lap1", "compiled"],
  ["lap2", "generic"],
])("the items' block by structure is that by differences: %s, %s", async (method, kernel) => {
  const { data, options } = trialOf({ dimensions: 3, classes }, BUILT_IN, lines, { group: "group", weights: "w" });
  const draw = sampler(3);
  const { model, observations } = define(
    toTable({ ...data, w: range(12).map(() => 0.5 + draw.uniform()) }),
    options,
    BUILT_IN,
  );
  const objective = objectiveOf(await poseProblem(model, observations, kernel), { method });
  const members = membersOf(model);
  const point = objective.parameterisation.at(
    Float64Array.from(members, ([{ kind }]) => (kind === "loading" ? 0.4 : -0.2) + 0.4 * draw.uniform()),
  );
  const units = new Float64Array(members.length).fill(1);
  const ofItems = range(members.length).filter((free) =>
    members[free].every((member) => isOfItem(member) && member.kind !== "effect"),
  );
  const plain = await observedInformation(objective, point, units, []);
  const structured = await observedInformation(objective, point, units, ofItems);
  const worst = structured.clone().sub(plain).abs().max();
  expect(worst).toBeGreaterThan(0);
  expect(worst / plain.clone().abs().max()).toBeLessThan(1e-5);
});
