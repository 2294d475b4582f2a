import { dirname } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { type Verification, verifyAll } from "../../src/verify/verify.ts";
import { pathOf, textOf } from "../support/fits.ts";

// test/cli runs the whole of `verify`, and sees it pass. These show that it can fail.

/** Loads a copy of a generated file in which the first match is replaced. */
async function altered(file: string, pattern: RegExp, replacement: string) {
  const text = textOf(`generated/${file}`);
  expect(text).toMatch(pattern);
  const { outputFiles } = await build({
    stdin: {
      contents: text.replace(pattern, replacement),
      loader: "ts",
      resolveDir: dirname(pathOf(`generated/${file}`)),
    },
    bundle: true,
    write: false,
    globalName: "copy",
  });
  return new Function(`${outputFiles[0].text}; return copy;`)();
}

function failures({ passed, checks }: Verification): string[] {
  expect(passed).toBe(checks.every((check) => check.passed));
  return checks.filter((check) => !check.passed).map(({ subject }) => subject);
}

const withPoisson = (family) => verifyAll(new Map([...BUILT_IN, ["poisson", family]]), ["poisson"], {}, false);

test("a fifth derivative that is wrong by a thousandth is found, and named", async () => {
  const fifth = /(out\[at \+ 5\] = )(.*);/;
  expect(failures(await withPoisson((await altered("families/poisson.ts", fifth, "$&")).family))).toEqual([]);
  const result = await withPoisson((await altered("families/poisson.ts", fifth, "$1 1.001 * ($2);")).family);
  expect(failures(result)).toContain("poisson: orders 1 to 5");
  expect(result.checks[0].where).toContain("order 5");
});

test("a wrong cross-derivative is found", async () => {
  const { family } = await altered("families/poisson.ts", /(out\[at \+ 16\] = )(.*);/, "$1 1.001 * ($2);");
  expect(failures(await withPoisson(family))).toContain("poisson: cross-derivatives");
});

test("a wrong node in the stored graph is found in the kernels compiled from it", async () => {
  const family = BUILT_IN.get("poisson");
  const derivatives = structuredClone(family.derivatives);
  derivatives.branches[0].orders[5] = derivatives.branches[0].orders[1];
  expect(failures(await withPoisson({ ...family, derivatives }))).toContain("compiled kernel, poisson");
});

test.each([
  ["nothing", /0\.125/, "$&", []],
  ["a coefficient of the correction", /0\.125/, "0.126", ["kernel copy"]],
  ["the gradient in the precision", /(precisionGradient\[\d+\] \+= )(.*);/, "$1 1.01 * ($2);", ["kernel copy"]],
])("a kernel with %s made wrong", async (_, pattern, replacement, expected) => {
  const { kernel } = await altered("kernels/graded-2.ts", pattern, replacement);
  expect(failures(await verifyAll(BUILT_IN, [], { copy: kernel }, false))).toEqual(expected);
});
