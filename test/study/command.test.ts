import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { latentfit } from "../support/command.ts";
import { pathOf, textOf } from "../support/fits.ts";
import { SMALL, withoutTimes } from "./designs.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, value: unknown): string {
  writeFileSync(join(folder, name), JSON.stringify(value));
  return join(folder, name);
}

const design = file("design.json", { ...SMALL, replications: 30 });
const FITS = 2 * (30 + 4);
const args = (out: string, ...more: string[]) => ["study", design, "--out", join(folder, out), ...more];
const start = (words: string[]) => spawn(process.execPath, [pathOf("dist/cli.cjs"), ...words], { stdio: "ignore" });

function summary(words: string[]) {
  const { status, stdout, stderr } = latentfit([...words, "--json"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return withoutTimes(JSON.parse(stdout));
}

const filesIn = (out: string) =>
  (existsSync(join(folder, out)) ? readdirSync(join(folder, out)) : [])
    .filter((name) => name.endsWith(".jsonl"))
    .map((name) => join(folder, out, name));
const linesIn = (out: string) => filesIn(out).flatMap((path) => readFileSync(path, "utf8").split("\n").slice(0, -1));

let whole: ReturnType<typeof summary>;
beforeAll(() => {
  whole = summary(args("whole", "--threads", "1"));
}, 120_000);

test("a whole run has every cell, and running it again makes no fit", () => {
  expect(whole.cells.map((cell) => [cell.design, cell.method, cell.replications])).toEqual([
    ["d/n=25", "lap2", 30],
    ["d/n=25", "five", 4],
    ["d/n=200", "lap2", 30],
    ["d/n=200", "five", 4],
  ]);
  expect(whole.cells[0].failures.length).toBeGreaterThan(0);
  const { stdout } = latentfit(args("whole", "--replications", "2", "--csv", join(folder, "whole", "summary.csv")));
  expect(stdout).toMatch(/^68 fits.*All parameters.*By kind.*baseline.*Failed fits/s);
  expect(readFileSync(join(folder, "whole", "summary.csv"), "utf8")).toMatch(/^design,method,level/);
  expect(linesIn("whole")).toHaveLength(FITS);
});

test("threads give the same summary", () => {
  expect(summary(args("threads", "--threads", "2"))).toEqual(whole);
});

test("shards that run at once in one folder merge to the same summary", async () => {
  const shards = [1, 2, 3].map((i) => start(args("shards", "--shard", `${i}/3`, "--threads", "1")));
  expect(await Promise.all(shards.map(async (shard) => (await once(shard, "exit"))[0]))).toEqual([0, 0, 0]);
  expect(filesIn("shards")).toHaveLength(3);
  expect(linesIn("shards")).toHaveLength(FITS);
  expect(summary(args("shards", "--summary-only"))).toEqual(whole);
});

test("a killed run resumes to the same summary, and makes no fit twice", async () => {
  const run = start(args("killed", "--threads", "1"));
  const ended = once(run, "exit");
  while (linesIn("killed").length < 3 && run.exitCode === null) await setTimeout(2);
  run.kill("SIGKILL");
  await ended;
  expect(linesIn("killed").length).toBeLessThan(FITS);
  appendFileSync(filesIn("killed")[0], '{"checksum":"12345678","fit":{"des');
  expect(summary(args("killed"))).toEqual(whole);
  expect(linesIn("killed")).toHaveLength(FITS);
});

test("a damaged line is reported, and its fit made again", () => {
  cpSync(join(folder, "whole"), join(folder, "damaged"), { recursive: true });
  const [path] = filesIn("damaged");
  writeFileSync(path, readFileSync(path, "utf8").replace('"estimates":[', '"estimates":[1'));
  expect(summary(args("damaged"))).toMatchObject({ cells: whole.cells, warnings: [{ code: "damaged-results" }] });
});

test("files copied from another folder merge only if they are of the same design and seed", () => {
  const copy = (from: string) => cpSync(filesIn(from)[0], join(folder, "merged", `fits-${from}.jsonl`));
  summary(args("merged", "--shard", "1/2"));
  summary(args("half", "--shard", "2/2"));
  copy("half");
  expect(summary(args("merged", "--summary-only"))).toEqual(whole);
  summary(args("seed-2", "--seed", "2", "--replications", "1"));
  copy("seed-2");
  const { status, stderr } = latentfit(args("merged"));
  expect(status).toBe(2);
  expect(stderr).toContain(`"study":"${JSON.parse(linesIn("seed-2")[0]).fit.study}"`);
});

test("the Slurm script runs a shard, and odd paths stay text in it", () => {
  const out = "it's $(touch x) `touch y` %j";
  const odd = file("a; touch z.json", SMALL);
  const { stdout } = latentfit(["study", odd, "--out", join(folder, out), "--replications", "30", "--slurm", "2"]);
  expect(stdout).toContain("#SBATCH --array=1-2\n");
  expect(linesIn(out)).toEqual([]);
  for (const SLURM_ARRAY_TASK_ID of ["1", "2"])
    expect(spawnSync("/bin/sh", { input: stdout, cwd: folder, env: { SLURM_ARRAY_TASK_ID } }).status).toBe(0);
  expect(["x", "y", "z.json"].filter((name) => existsSync(join(folder, name)))).toEqual([]);
  expect(readFileSync(join(folder, out, "shard-2.log"), "utf8")).toContain("68 fits");
  expect(summary(args(out, "--summary-only"))).toEqual(whole);
});

test.each([
  [
    "another design",
    ["study", file("other.json", { ...SMALL, models: { m: "F =~ a + b + y" } }), "--out", join(folder, "whole")],
    'another design ("d/n=25" differs in its model)',
  ],
  ["another seed", args("whole", "--seed", "2"), "from the seed 1, not 2"],
  ["a summary of no study", args("none", "--summary-only"), "no study to summarise"],
  ["a shard past the last", args("none", "--shard", "4/3"), "from 1 to 3"],
  ["a shard without its count", args("none", "--shard", "2"), "as in 2/8"],
  ["a file as the folder", args("design.json"), "this is a file"],
  ["the design as the CSV", args("whole", "--csv", design), "would be lost"],
  ["a line break in a script", args("a\n#SBATCH", "--slurm", "2"), "control character"],
])("it refuses %s", (_, words, message) => {
  const { status, stdout, stderr } = latentfit(words);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(linesIn("whole")).toHaveLength(FITS);
});

test("a folder of format version 1 is read, and one of a later version refused", () => {
  cpSync(pathOf("test/fixtures/study-v1"), join(folder, "v1"), { recursive: true });
  const words = ["study", join(folder, "v1", "design.json"), "--out", join(folder, "v1")];
  const stored = summary([...words, "--summary-only"]);
  expect(stored).toMatchObject({ remaining: 0, warnings: [] });
  // The same seed still draws the same data, so the folder can be extended.
  const fresh = summary([...words.slice(0, 3), join(folder, "fresh")]);
  expect(stored.cells[0].absBias).toBeCloseTo(fresh.cells[0].absBias, 3);
  const manifest = join(folder, "v1", "study.json");
  writeFileSync(manifest, readFileSync(manifest, "utf8").replace('"version": 1', '"version": 2'));
  expect(latentfit(words).stderr).toContain("Update latentfit");
});

test("docs/studies.md has every flag, and its library example runs", () => {
  const page = textOf("docs/studies.md");
  const flags = latentfit(["study", "--help"]).stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  expect(flags.filter((flag) => !page.includes(`| \`${flag}`))).toEqual([]);
  const [, input] = /```ts\n(.*?)```/s.exec(page);
  const run = spawnSync(process.execPath, ["--input-type=module"], { cwd: pathOf(""), encoding: "utf8", input });
  expect(run.stdout).toContain("short/n=1000  lap2");
});
