import { expect, test } from "vitest";
import inverseGaussian from "../../examples/inverse-gaussian.mjs";
import { fit, InputError, simulate, study, studyCsv, summariseStudy } from "../../src/index.ts";
import { STUDY_LIMITS } from "../../src/study/design.ts";
import { memoryStore } from "../../src/study/records.ts";
import { textOf } from "../support/fits.ts";
import { POPULATION, SMALL, withoutTimes } from "./designs.ts";

const designed = (change) => ({ ...SMALL, designs: [{ ...SMALL.designs[0], ...change }] });

test("a correct model recovers its true values, on the reference group's scale", async () => {
  const { cells } = await study({
    replications: 60,
    populations: { p: "F =~ 1*x + 0.8*y + -0.6*z; x + y + z | 1*b + 0.5*scale; F ~ c(-1, 0)*1; F ~~ c(2, 1)*F" },
    models: { m: "F =~ x + y + z" },
    designs: [{ name: "d", population: "p", groups: { A: 200, B: 200 }, model: "m" }],
  });
  const [{ parameters, kinds, coverage, mcError, convergence }] = cells;
  expect(convergence).toBe(1);
  expect(kinds.map(({ kind }) => kind).sort()).toEqual(["intercept", "loading", "mean", "scale", "variance"]);
  for (const p of parameters) expect(Math.abs(p.bias), p.name).toBeLessThan(3.5 * p.mcError.bias);
  expect(Math.abs(coverage - 0.95)).toBeLessThan(3 * mcError.coverage);
});

test("models and methods see the same data, and each replication and seed has its own", async () => {
  const design = {
    ...designed({ n: 200, model: ["m", "twin"], methods: ["lap1", { name: "five", method: "lap1" }] }),
    models: { ...SMALL.models, twin: "F =~ a..y" },
  };
  const { cells } = await study(design, { replications: 3 });
  expect(cells.map((cell) => cell.design)).toEqual(["d/m", "d/m", "d/twin", "d/twin"]);
  expect(new Set(cells.map(({ logLik }) => logLik)).size).toBe(1);
  expect(cells[0].baseline).toMatchObject({ method: "five", replications: 3, difference: 0 });
  expect(cells[0].parameters[0].sd).toBeGreaterThan(0);
  expect((await study(design, { replications: 3, seed: 2 })).cells[0].logLik).not.toBe(cells[0].logLik);
});

test("every failed fit is counted and explained, and its sample can be drawn again", async () => {
  const result = await study(designed({ n: 12, methods: [{ name: "five", method: "lap2" }] }), { replications: 25 });
  const [{ failures, converged, convergence, mcError }] = result.cells;
  expect(failures.length).toBeGreaterThan(1);
  expect(failures.reduce((sum, { count }) => sum + count, converged)).toBe(25);
  expect(mcError.convergence).toBeCloseTo(Math.sqrt((convergence * (1 - convergence)) / 25), 5);
  for (const { code, example } of failures) {
    const messages = await fit(await simulate({ model: POPULATION, n: 12, seed: example.seed }), {
      model: "F =~ a + b + c + y",
    }).then(
      ({ warnings }) => warnings.map(({ message }) => message),
      ({ message }) => [message],
    );
    if (code !== "other-parameters") expect(messages).toContain(example.message);
    expect(summariseStudy(result)).toContain(code);
  }
});

test("a sample without some category fails, since its thresholds mean other things", async () => {
  const populations = { p: POPULATION.replace("c | -0.5*b1", "c | -0.5*b1 + -0.501*b2") };
  const { cells } = await study({ ...designed({ n: 200 }), populations }, { replications: 2 });
  expect(cells[0].failures).toMatchObject([{ code: "other-parameters", count: 2 }]);
});

test("largestError applies to fits already stored", async () => {
  const [store, design] = [memoryStore(), designed({ n: 200 })];
  expect((await study(design, { store, replications: 2 })).cells[0].converged).toBe(2);
  const { cells } = await study({ ...design, largestError: 0.01 }, { store, summaryOnly: true });
  expect(cells[0]).toMatchObject({ convergence: 0, absBias: null, failures: [{ code: "large-error", count: 2 }] });
});

test("an estimate on a bound is kept and covers nothing, unless the design makes it a failure", async () => {
  const [store, population] = [
    memoryStore(),
    "F =~ 1*x + 0.5*y + 0.5*z; F ~~ 1*F; x | 0*b + 0.01*scale; y + z | 0*b + 1*scale",
  ];
  const design = { ...designed({ n: 100 }), populations: { p: population }, models: { m: "F =~ x + y + z" } };
  const [kept] = (await study(design, { store, only: ["lap2"] })).cells;
  expect(kept.atBound).toBeGreaterThan(0);
  expect(kept.converged).toBe(6);
  expect(kept.parameters.find(({ name }) => name === "x|scale").coverage).toBeLessThan(1.001 - kept.atBound / 6);
  const [strict] = (await study({ ...design, failAtBound: true }, { store, summaryOnly: true })).cells;
  expect(strict).toMatchObject({ atBound: 0, failures: [{ code: "variance-at-zero", count: kept.atBound }] });
});

test("an aborted study keeps its fits, and is extended to the same summary", async () => {
  const [store, controller] = [memoryStore(), new AbortController()];
  const onProgress = ({ done }) => done === 3 && controller.abort();
  await expect(study(SMALL, { store, signal: controller.signal, onProgress })).rejects.toThrow(/abort/);
  expect((await study(SMALL, { store, summaryOnly: true })).remaining).toBe(17);
  const some = await study(SMALL, { store, only: ["five", "d/n=200"] });
  expect(some.cells.map(({ replications }) => replications)).toEqual([1, 1, 1, 4]);
  expect(withoutTimes(await study(SMALL, { store }))).toEqual(withoutTimes(await study(SMALL)));
  expect([...(store.lines() as string[])]).toHaveLength(20);
});

test("a family of the user's own is drawn and fitted", async () => {
  const design = {
    populations: { p: textOf("examples/inverse-gaussian-population.txt") },
    models: { m: textOf("examples/inverse-gaussian-model.txt") },
    designs: [{ name: "d", population: "p", n: 200, model: "m" }],
  };
  const { cells, warnings } = await study(design, { replications: 2, families: [inverseGaussian] });
  expect(warnings).toEqual([]);
  expect(cells[0].converged).toBe(2);
  expect(cells[0].kinds.map(({ kind }) => kind).join()).toContain("shape");
});

test("the CSV has a line for each cell, kind and parameter, and a name stays text", async () => {
  const result = await study(designed({ name: "=1+1", n: 200 }), { replications: 2 });
  const [header, ...lines] = studyCsv(result)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const [{ kinds, parameters, rmse }] = result.cells;
  expect(lines).toHaveLength(2 * (1 + kinds.length + parameters.length));
  expect(lines.every((line) => line.length === header.length && line[0] === "'=1+1")).toBe(true);
  expect(Number(lines[0][header.indexOf("rmse")])).toBe(rmse);
});

test.each([
  ["broken JSON", '{\n  "seed": 1,\n}', "d.json, line 3, column 1: this is not valid JSON"],
  ["a list", "[]", "the design must be an object"],
  ["deep nesting", `{"populations":{"p":${"[".repeat(2000)}${"]".repeat(2000)}}}`, "populations.p[0] must be text"],
  ["a huge file", " ".repeat(STUDY_LIMITS.characters + 1), "at most 5,000,000 characters"],
  ["a missing setting", { ...SMALL, models: undefined }, "models must be an object"],
  ["a misspelt setting", { ...SMALL, replicatons: 3 }, 'no setting "replicatons". Did you mean "replications"?'],
  ["a misspelt method", { ...SMALL, methods: ["lap3"] }, 'methods[0] cannot be "lap3"'],
  ["a size in quotes", designed({ n: [100, "200"] }), "designs[0].n[1] must be a whole number"],
  ["no size", designed({ n: undefined }), 'either "n" or "groups"'],
  ["a size twice", designed({ n: [50, 50] }), 'two designs are named "d/n=50"'],
  ["an unknown population", designed({ population: "constructor" }), 'no "constructor" under "populations"'],
  [
    "a free population",
    { ...SMALL, populations: { p: "F =~ a + b; a + b | 0*b1" } },
    'in the population "p": to simulate',
  ],
  ["an unknown item", { ...SMALL, models: { m: "F =~ a + b + z" } }, 'in the model "m": line 1, column 14'],
  ["a method twice", { ...SMALL, methods: ["lap2", "lap2"] }, 'two methods are named "lap2"'],
  [
    "a start from itself",
    { ...SMALL, methods: [{ method: "lap2", start: "lap2" }] },
    "list a method of that name before",
  ],
  ["misplaced nodes", designed({ methods: [{ name: "five", method: "lap2", nodes: 5 }] }), 'in the method "five"'],
  ["an unknown baseline", { ...SMALL, baseline: "fiv" }, 'Did you mean "five"?'],
  ["too many fits", { ...SMALL, replications: 900_000 }, "the limit is 1,000,000 fits"],
])("a design is refused for %s", async (_, design, message) => {
  const error = await study(design, { designFile: "d.json" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("docs/studies.md shows the first design, and every limit", () => {
  const page = textOf("docs/studies.md");
  expect(page).toContain(textOf("examples/studies/first.json"));
  for (const most of Object.values(STUDY_LIMITS)) expect(page).toContain(` ${most.toLocaleString("en")} |`);
});

test("a converged fit's warning is counted and printed", async () => {
  const { populations, models } = JSON.parse(textOf("examples/studies/dimension-wise.json"));
  const designs = [{ name: "d", population: "pairs", n: 100, model: "pairs" }];
  const design = { populations, models, designs, methods: [{ method: "lap1", se: "none" }], replications: 12 };
  const result = await study(design);
  const large = result.cells[0].warned.find(({ code }) => code === "large-loading");
  expect(large.count).toBeGreaterThan(0);
  expect(summariseStudy(result)).toMatch(new RegExp(`with a warning.*large-loading +${large.count}\\n`, "s"));
  const [strict] = (await study({ ...design, largestError: 5 })).cells;
  expect(strict.warned.map(({ code }) => code)).not.toContain("large-loading");
  expect(strict.failures.find(({ code }) => code === "large-error").replications).toEqual(
    expect.arrayContaining(large.replications),
  );
});
