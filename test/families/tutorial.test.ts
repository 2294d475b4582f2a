// The tutorial's own files and commands, run in an empty folder.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ATOMS, DEFINITIONS, KINKED } from "../../specs/atoms.ts";
import { loadFit } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { codes, expectClean, expectRecovered, pathOf, textOf } from "../support/fits.ts";

const page = textOf("docs/your-own-family.md");
const files = new Map([...page.matchAll(/`([\w.-]+)`:\n\n```\w+\n(.*?)```/gs)].map(([, name, text]) => [name, text]));
const spec = files.get("inverse-gaussian.mjs") as string;

const folder = mkdtempSync(join(tmpdir(), "latentfit-tutorial-"));
afterAll(() => rmSync(folder, { recursive: true }));
const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
const run = (command: string): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, [pathOf("dist/cli.cjs"), ...command.split(" ")], { cwd: folder, encoding: "utf8" });
for (const [name, text] of files) write(name, text);

test("the page's files are those of examples/, with at most 10 lines of spec", () => {
  expect(files.size).toBe(3);
  for (const [name, text] of files) expect(textOf(`examples/${name}`)).toBe(text);
  expect(spec.trim().split("\n").length).toBeLessThanOrEqual(10);
});

test("the page's commands take the inverse Gaussian from formula to fit and scores", () => {
  const commands = page.match(/(?<=^latentfit ).*/gm) ?? [];
  expect(commands.map((command) => command.split(" ")[0])).toEqual(["verify", "simulate", "fit", "score"]);
  const outputs = commands.map((command) => {
    if (!command.includes("--family")) rmSync(join(folder, "inverse-gaussian.mjs"));
    const { status, stdout, stderr } = run(command);
    expect(status, `${command}\n${stderr}`).toBe(0);
    return stdout;
  });
  const result = loadFit(readFileSync(join(folder, "fit.json"), "utf8"));
  expectClean(result);
  expectRecovered(result, { "Slowness=~t1": 0.5, "Slowness=~t3": 0.3, "t2|b": 0.5, "t1|shape": 4, "t3|shape": 12 });
  expect(outputs[2]).toContain(/```output\n(.*?)```/s.exec(page)?.[1]);
  expect(outputs[3].trim().split("\n")).toHaveLength(1001);
});

test("a spec in TypeScript goes into a fitter", () => {
  write("typed.ts", `import type { FamilySpec } from "latentfit";\n${spec.replace(/;\n$/, " satisfies FamilySpec;")}`);
  expect(run("generate --family typed.ts --model inverse-gaussian-model.txt --out fitter.ts").status).toBe(0);
  expect(readFileSync(join(folder, "fitter.ts"), "utf8")).toContain("inverseGaussian");
});

test("a .js spec loads where modules are not declared, and a warning says that no item has it", () => {
  write("plain.js", spec);
  write("lsat7.csv", textOf("examples/lsat7.csv"));
  const { stdout } = run("fit lsat7.csv --frequency count --family plain.js --json");
  expect(codes(JSON.parse(stdout))).toEqual(["family-not-used"]);
});

test("the page shows a mistake as it is reported", () => {
  write("inverse-gaussian.mjs", spec.replace("(y - mu)", "(y - mu2)"));
  const { status, stderr } = run("verify --family inverse-gaussian.mjs");
  expect(status).toBe(2);
  expect(page).toContain(stderr);
});

test("the reference has every family and function", () => {
  const reference = textOf("docs/families.md");
  const atoms = Object.keys(ATOMS).filter((name) => !ATOMS[name].internal);
  const names = [...BUILT_IN.keys(), ...atoms, ...Object.keys({ ...DEFINITIONS, ...KINKED })];
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(reference))).toEqual([]);
});
