import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as zlib from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { latentfit } from "../support/command.ts";
import { pathOf, textOf } from "../support/fits.ts";

const FIT = ["fit", pathOf("examples/lsat7.csv"), "--frequency", "count"];
const folder = mkdtempSync(join(tmpdir(), "latentfit-launch-"));
afterAll(() => rmSync(folder, { recursive: true }));
// Without parts/, so a small fit must need none of it.
for (const name of ["cli.cjs", "command.cjs"]) cpSync(pathOf(`dist/${name}`), join(folder, name));
writeFileSync(
  join(folder, "watch.cjs"),
  `const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(...given) { super(...given); console.error(this.cachedDataRejected === false ? "cached" : "parsed"); }
  };`,
);

test.skipIf(!zlib.crc32).each([
  ["whole", (bytes) => bytes, "cached"],
  ["overwritten in the middle", (bytes) => bytes.fill(0x55, 20_000, 60_000), "parsed"],
  ["wrong in one bit", (bytes) => bytes.fill(bytes[300_000] ^ 1, 300_000, 300_001), "parsed"],
  ["cut short", (bytes) => bytes.subarray(0, 100_000), "parsed"],
  ["empty", () => "", "parsed"],
])("a fit is the same with a bytecode cache that is %s", (_, damage, route) => {
  writeFileSync(join(folder, "command.cache"), damage(readFileSync(pathOf("dist/command.cache"))));
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", "./watch.cjs", "cli.cjs", ...FIT], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stderr).toBe(`${route}\n`);
  expect(stdout).toBe(latentfit(FIT).stdout);
});

test("the command, which is read as Latin-1, is all ASCII", () => {
  expect(textOf("dist/command.cjs").match(/\P{ASCII}/gu)).toBeNull();
});

test("the lockfile names no registry", () => {
  expect(textOf("package-lock.json")).not.toContain('"resolved"');
});
