import { expect, test } from "vitest";
import { fit, summarise } from "../../src/index.ts";
import { expectClean, expectRecovered, lsat7, refusal, textOf } from "../support/fits.ts";
import { gradedItems, LOADINGS, numbered, simulate, WAVES, wavesData } from "../support/simulate.ts";

const page = textOf("docs/models.md");

const survey = simulate(1, 700, (draw, i) => {
  const [general, task, age] = [draw.normal(), draw.normal(), draw.normal()];
  const [verbal, maths, speed, effort] = [0.2 * age, 0, 0, 0].map((x) => x + 0.7 * general + 0.7 * draw.normal());
  return {
    ...gradedItems(draw, "v", 4, 1.3 * verbal),
    ...gradedItems(draw, "m", 4, 1.3 * maths),
    ...numbered("t", 4, (j) => LOADINGS[j] * speed + (j ? 0 : 0.5 * task) + 0.7 * draw.normal()),
    ...numbered("k", 4, (j) => draw.negbin(Math.exp(1 + 0.4 * effort + (j ? 0 : 0.5 * task)))),
    choice: ["bus", "car", "train"][draw.nominal([0, 0.6 * verbal, 1.2 * verbal])],
    opinion: ["disagree", "unsure", "agree"][draw.graded(verbal)],
    age,
    school: ["state", "private", "home"][i % 3],
    country: i % 2 ? "Norway" : "Sweden",
  };
});

const examples = page.split(/^## /m).flatMap((section) =>
  [...section.matchAll(/```model\n(.*?)```/gs)].map(([, model], k) => ({
    title: `${section.split("\n")[0]} ${k + 1}`,
    model,
  })),
);

test("every example of the page is found", () => {
  expect(examples.length).toBeGreaterThanOrEqual(13);
  expect(examples).toHaveLength(page.split("```model").length - 1);
});

test.each(examples)("the example $title fits", async ({ model }) => {
  const flags = [...(/^# with (.*)/.exec(model)?.[1] ?? "").matchAll(/--(\w+) (\w+)/g)];
  const options = Object.fromEntries(flags.map(([, name, value]) => [name, Number(value) || value]));
  const result = await fit(survey, { model, ...options });
  expectClean(result);
  expect(summarise(result)).not.toMatch(/NaN|undefined|null/);
});

test("the longitudinal example is examples/waves.txt, and recovers its true values", async () => {
  const model = textOf("examples/waves.txt");
  expect(page).toContain(model);
  const result = await fit(wavesData(), { model });
  expectClean(result);
  expect(result.nFree).toBe(14);
  expectRecovered(result, WAVES);
});

test("the page shows a mistake as it is reported", async () => {
  const { message } = await refusal(() => fit(lsat7(), { model: "Ability =~ item1 + itme2", modelFile: "model.txt" }));
  expect(page).toContain(message);
});
