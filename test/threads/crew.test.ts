// Workers run the built command, so these tests use the built library.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fit, readCsv } from "../../src/index.ts";
import { latentfit } from "../support/command.ts";
import { expectSameFit, lsat7, pathOf, refusal } from "../support/fits.ts";
import { numbered, simulate } from "../support/simulate.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));

const rows = simulate(5, 2500, (draw, i) => {
  const z = draw.normal() + (i % 2) / 2;
  return { ...numbered("y", 24, () => (draw.uniform() < 0.1 ? "" : draw.graded(z))), group: "AB"[i % 2] };
});
const csv = join(folder, "data.csv");
const text = [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");
writeFileSync(csv, text);

/** Runs a script with `fit`, `space`, `data` and the list of `workers` that start. The process must end by itself. */
function script(body: string) {
  const input = `import { readFileSync } from "node:fs";
    import { fit, readCsv, space } from "latentfit";
    const data = readCsv(readFileSync(${JSON.stringify(csv)}));
    const workers = [];
    process.on("worker", (worker) => workers.push(worker));
    ${body}`;
  const run = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: pathOf(""),
    encoding: "utf8",
    input,
    timeout: 100_000,
  });
  expect(run.stderr).toBe("");
  expect(run.status).toBe(0);
  return JSON.parse(run.stdout);
}

test.each([[["--se", "sandwich"]], [["--method", "aghq", "--nodes", "3", "--se", "bhhh"]]])(
  "the number of threads changes no digit: %s",
  (flags) => {
    const [one, three] = ["1", "3"].map((threads) => ({
      ...JSON.parse(latentfit(["fit", csv, "--group", "group", ...flags, "--threads", threads, "--json"]).stdout),
      timing: null,
    }));
    expect(one.converged).toBe(true);
    expect(three).toEqual(one);
  },
);

test("nor does it on data large enough for SIMD loops", () => {
  const many = simulate(6, 5000, (draw) => {
    const z = draw.normal();
    return numbered("y", 40, (j) => (draw.uniform() < 0.1 ? "" : draw.graded(z, j % 4 ? [0] : [1, -1])));
  });
  const input = [Object.keys(many[0]), ...many.map(Object.values)].join("\n");
  const large = join(folder, "large.csv");
  writeFileSync(large, input);
  const [one, three, reference] = [
    ["--threads", "1"],
    ["--threads", "3"],
    ["--kernel", "compiled"],
  ].map((flags) => ({ ...JSON.parse(latentfit(["fit", large, ...flags, "--json"]).stdout), timing: null }));
  rmSync(large);
  expect(one).toMatchObject({ converged: true, kernel: "prebuilt" });
  expect(three).toEqual(one);
  expectSameFit(one, reference);
});

test("an abort rejects with its reason, and leaves no thread", () => {
  const found = script(`const controller = new AbortController();
    const onProgress = ({ done }) => done === 1 && setTimeout(() => controller.abort(new Error("enough")));
    const error = await fit(data, { group: "group", method: "aghq", nodes: 61, threads: 2, signal: controller.signal, onProgress }).catch((error) => error);
    console.log(JSON.stringify({ message: error.message, threads: workers.map(({ threadId }) => threadId) }));`);
  expect(found).toEqual({ message: "enough", threads: [-1] });
});

test("a worker that dies gives an error", () => {
  const found =
    script(`process.on("worker", (worker) => worker.once("message", () => setTimeout(() => worker.terminate(), 20)));
    const error = await fit(data, { group: "group", method: "aghq", nodes: 61, threads: 2 }).catch((error) => error);
    console.log(JSON.stringify([error.name, error.message]));`);
  expect(found).toEqual(["ThreadError", expect.stringContaining("--threads 1")]);
});

test("many resamples get more threads than the few starts before them, and the same digits", () => {
  const found = script(`const few = readCsv(readFileSync("examples/pastimes.csv", "utf8").split("\\n", 60).join("\\n"));
    const fits = [];
    for (const threads of [1, 4]) fits.push({ ...(await space(few, { starts: 2, bootstrap: 10, threads })), timing: null });
    console.log(JSON.stringify({ fits, threads: workers.map(({ threadId }) => threadId) }));`);
  expect(found.threads).toEqual([-1, -1, -1]);
  expect(found.fits[1]).toEqual(found.fits[0]);
});

test("Ctrl-C ends a fit, and leaves no file", async () => {
  const child = spawn(process.execPath, [
    pathOf("dist/cli.cjs"),
    "fit",
    csv,
    "--method",
    "ghq",
    "--nodes",
    "201",
    "--threads",
    "2",
    "--save",
    join(folder, "fit.json"),
  ]);
  setTimeout(() => child.kill("SIGINT"), 800);
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(folder)).toEqual(["data.csv"]);
});

test("progress runs through the iterations, and then the errors", async () => {
  const seen = [];
  const result = await fit(lsat7(), { frequency: "count", onProgress: (progress) => seen.push(progress) });
  expect([...new Set(seen.map(({ stage }) => stage))]).toEqual(["estimating", "standard errors"]);
  expect(seen.findLast(({ stage }) => stage === "estimating")).toMatchObject({
    done: result.iterations,
    logLik: result.logLik,
  });
});

test("a fit that starts from an earlier one is already there", async () => {
  const first = await fit(readCsv(text), { group: "group" });
  const second = await fit(readCsv(text), { group: "group", start: first });
  expect(first.iterations).toBeGreaterThan(3);
  expect(second.iterations).toBeLessThan(2);
  expectSameFit(first, second);
  expect(second.warnings).toEqual(first.warnings);
});

test("a start that shares no parameter with the model is reported", async () => {
  const other = await fit(lsat7(), { model: "Other =~ item1..item3", frequency: "count" });
  const { warnings } = await fit(readCsv(text), { start: other, se: "none" });
  expect(warnings.map(({ code }) => code)).toContain("start-unused");
});

test("Ctrl-C ends the writing of a file, and leaves no part of it", async () => {
  const empty = mkdtempSync(join(folder, "out-"));
  const args = [
    "simulate",
    "--model",
    pathOf("examples/wellbeing-population.txt"),
    "-n",
    "90000000",
    "--out",
    join(empty, "sample.csv"),
  ];
  const child = spawn(process.execPath, [pathOf("dist/cli.cjs"), ...args]);
  await expect.poll(() => readdirSync(empty).length, { timeout: 60_000 }).toBe(1);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect(readdirSync(empty)).toEqual([]);
});

test.each([{ start: "fit.json" }, { signal: new AbortController() }, { onProgress: true }])(
  "an option of the wrong kind is refused: %o",
  async (option) => {
    expect((await refusal(() => fit(lsat7(), option))).message).toContain(Object.keys(option)[0]);
  },
);
