import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { pathOf, textOf } from "../support/fits.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(pathOf("examples"), join(folder, "examples"), { recursive: true });

function run(command: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [pathOf("dist/cli.cjs"), ...command.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, `${command}\n${stderr}`).toBe(0);
  return stdout;
}

test("the tutorial's commands run, and print what it says", () => {
  const page = textOf("docs/tutorial.md");
  const printed = page.match(/(?<=^latentfit ).*/gm).map(run);
  expect(page).toContain(textOf("examples/wellbeing.txt"));
  for (const [, quoted] of page.matchAll(/`((?:Yes|Calm|SRMSR)[^`]*)`/g)) expect(printed.join("")).toContain(quoted);
  const [one, two] = printed.flatMap((text) => /SRMSR +([\d.]+)/.exec(text)?.[1] ?? []).map(Number);
  expect(one).toBeGreaterThan(0.05);
  expect(two).toBeLessThan(0.03);
  const [small, large] = ["one", "two"].map((name) =>
    JSON.parse(run(`compare one.json two.json --json`)).fits.find((fit) => fit.name.startsWith(name)),
  );
  expect(large.aic).toBeLessThan(small.aic);
  expect(large.bic).toBeLessThan(small.bic);
  expect(printed.at(-1).trim().split("\n")).toHaveLength(6);
});

test("the README's first command prints the LSAT7 fit", () => {
  expect(run(/(?<=node dist\/cli.cjs ).*/.exec(textOf("README.md"))[0])).toContain("Log-likelihood -2658.80");
});
