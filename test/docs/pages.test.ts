import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { latentfit } from "../support/command.ts";
import { pathOf, textOf } from "../support/fits.ts";

const fitting = textOf("docs/fitting.md");
const manual = readdirSync(pathOf("docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => textOf(`docs/${name}`))
  .join("\n");

test("the docs have every warning code", () => {
  const codes = readdirSync(pathOf("src"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) => [...textOf(`src/${path}`).matchAll(/\bcode: "([a-z-]+)"/g)].map(([, code]) => code));
  expect(codes).toContain("not-identified");
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});

test("the docs have every flag of fit", () => {
  const flags = latentfit(["fit", "--help"]).stdout.match(/(?<=^ {2})--[a-z-]+/gm);
  expect(flags).toContain("--model");
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test("docs/limits.md has every limit", () => {
  const page = textOf("docs/limits.md").replace(/ +/g, " ");
  expect(Object.entries(LIMITS).filter(([, most]) => !page.includes(`| ${most.toLocaleString("en")} |`))).toEqual([]);
});

test("the commands of docs/fitting.md run", () => {
  const commands = fitting.match(/(?<=^latentfit )fit examples\/.*/gm);
  expect(commands.length).toBeGreaterThan(0);
  for (const command of commands) expect(latentfit(command.split(" ")).status, command).toBe(0);
});

test("the library example of docs/fitting.md runs on the built package", () => {
  const [, input] = /```ts\n(.*?)```/s.exec(fitting);
  const run = spawnSync(process.execPath, ["--input-type=module"], { cwd: pathOf(""), encoding: "utf8", input });
  expect(run.stderr).toBe("");
  expect(run.stdout).toContain("Ability=~item1");
});
