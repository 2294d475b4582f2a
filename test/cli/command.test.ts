import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { KERNELS } from "../../generated/index.ts";
import { fit } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { latentfit } from "../support/command.ts";
import { lsat7, textOf } from "../support/fits.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const LSAT7 = ["fit", "examples/lsat7.csv", "--frequency", "count"];

test("a fit exits 0, and prints its summary", () => {
  const { status, stdout, stderr } = latentfit(LSAT7);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/converged.*1,000 people.*-2658\.80.*Loadings.*difficulty/s);
});

test("--json prints the library's result and nothing else, from standard input too", async () => {
  const { stdout } = latentfit(
    ["fit", "-", "--frequency", "count", "--method", "lap1", "--json"],
    textOf("examples/lsat7.csv"),
  );
  const { logLik, parameters } = await fit(lsat7(), { frequency: "count", method: "lap1" });
  expect(JSON.parse(stdout)).toMatchObject({ method: "lap1", converged: true, kernel: "prebuilt", logLik, parameters });
});

test.each([
  ["a file that is not there", ["fit", "nowhere.csv"], "nowhere.csv: there is no such file"],
  ["a folder", ["fit", "examples"], "this is a folder"],
  ["a bad cell", ["fit", file("bad.csv", "a,b\n1,0\n0,x\n1,1\n")], 'line 3, column "b": "x" is not a number'],
  ["a misspelt item", [...LSAT7, "--model", file("typo.txt", "F =~ itme1")], 'Did you mean "item1"?'],
  ["a misspelt column", [...LSAT7, "--group", "cuont"], 'Did you mean "count"?'],
  ["a misspelt choice", [...LSAT7, "--se", "sandwitch"], 'Did you mean "sandwich"?'],
  ["a bad number", [...LSAT7, "--factors", "two"], "--factors must be a whole number"],
  ["an unknown flag", [...LSAT7, "--colour"], "unknown option"],
  [
    "an output that is an input",
    ["generate", "--model", file("m.txt", "F =~ a"), "--out", join(folder, "m.txt")],
    "also an input",
  ],
])("%s exits 2, with a message and no stack trace", (_, args, message) => {
  const { status, stdout, stderr } = latentfit(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each([
  ["not-converged", ["--max-iterations", "1"]],
  ["not-identified", ["--model", file("loose.txt", "F =~ item1..item5; F ~~ NA*F")]],
])("%s exits 3, and still prints the result", (code, flags) => {
  const { status, stdout, stderr } = latentfit([...LSAT7, ...flags, "--json"]);
  expect({ status, stderr }).toEqual({ status: 3, stderr: "" });
  expect(JSON.parse(stdout).warnings.map((warning) => warning.code)).toContain(code);
});

test("generate writes the fitter, and prints the terms kept", () => {
  const out = join(folder, "out.ts");
  const { status, stdout } = latentfit([
    "generate",
    "--model",
    "examples/lsat7.txt",
    "--data",
    "examples/lsat7.csv",
    "--out",
    out,
  ]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Kept +Possible\n +third derivatives +1 +1/);
  expect(readFileSync(out, "utf8")).toBe(textOf("examples/lsat7.fitter.ts"));
});

test("verify passes, over every family, kernel and part of the language", () => {
  const { status, stdout } = latentfit(["verify", "--json"]);
  const { checks } = JSON.parse(stdout);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(status).toBe(0);
  const subjects = checks.map(({ subject }) => subject).join("\n");
  for (const part of [...BUILT_IN.keys(), ...Object.keys(KERNELS), "groups", "covariates", "paths", "nominal items"])
    expect(subjects).toContain(part);
});
