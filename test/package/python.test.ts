import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { pathOf, textOf } from "../support/fits.ts";

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.skipIf(!hasPython)("the Python of docs/r-and-python.md prints what the page shows", () => {
  const [, input, shown] = /```python\n(.*?)```\n\n```output\n(.*?)```/s.exec(textOf("docs/r-and-python.md"));
  const bin = mkdtempSync(join(tmpdir(), "latentfit-bin-"));
  onTestFinished(() => rmSync(bin, { recursive: true }));
  symlinkSync(pathOf("dist/cli.cjs"), join(bin, "latentfit"));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  const { stdout, stderr } = spawnSync("python3", ["-"], { cwd: pathOf(""), encoding: "utf8", input, env });
  expect(stdout, stderr).toBe(shown);
  expect(stderr).toContain("UserWarning: The fit did not converge, or is not identified.");
});
