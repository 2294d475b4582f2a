import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import * as fitter from "../../examples/lsat7.fitter.ts";
import { fit, generateFitter } from "../../src/index.ts";
import { expectSameFit, lsat7, pathOf, textOf } from "../support/fits.ts";

const model = textOf("examples/lsat7.txt");

test("examples/lsat7.fitter.ts is what `latentfit generate` writes", async () => {
  const { source } = await generateFitter({ model, data: lsat7() });
  expect(textOf("examples/lsat7.fitter.ts")).toBe(source);
});

test("the fitter gives the estimates of fit, on its own kernel", async () => {
  const own = await fitter.fit(lsat7(), { frequency: "count" });
  expect(own.kernel).toBe("prebuilt");
  expect(own.parameters.map(({ name }) => name)).toEqual(fitter.parameters);
  expectSameFit(own, await fit(lsat7(), { model, frequency: "count", kernel: "generic" }));
});

test("the fitter type-checks, and a wrong parameter, column or option is a type error", () => {
  const compiler = pathOf("node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [compiler, "-p", pathOf("test/generator/types")], {
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
