import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { generateAll } from "../../generator/generate.ts";
import { readSpecs } from "../../generator/sources.ts";
import { STRUCTURES } from "../../specs/structures.ts";
import { pathOf, textOf } from "../support/fits.ts";

test("generated/ is what `npm run generate` writes, with no orphan", async () => {
  const files = generateAll(await readSpecs(), STRUCTURES);
  const present = readdirSync(pathOf("generated"), { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.includes("."));
  expect(present.sort()).toEqual([...files.keys()].sort());
  expect([...files].filter(([path, text]) => textOf(`generated/${path}`) !== text).map(([path]) => path)).toEqual([]);
});

test("a new spec yields its family, its kernel and their entries in the index", () => {
  const files = generateAll(
    { "waiting.ts": { name: "waiting", response: "positive", logDensity: "-eta - y * exp(-eta)" } },
    { "waiting-1": { dimensions: 1, classes: [{ family: "waiting", factors: [0] }] } },
  );
  expect([...files.keys()].sort()).toEqual([
    "families/waiting.ts",
    "index.ts",
    "kernels/waiting-1.ts",
    "loops/waitingOn1.ts",
    "space.ts",
  ]);
  expect(files.get("families/waiting.ts")).toContain("function waiting_derivatives(");
  expect(files.get("index.ts")).toContain('from "./families/waiting.ts"');
  expect(files.get("index.ts")).toContain('import("./kernels/waiting-1.ts")');
});
