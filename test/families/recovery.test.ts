import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { expectClean } from "../support/fits.ts";
import { POPULATIONS, recover } from "./populations.ts";

test("every built-in family recovers its true parameters", async () => {
  expect(POPULATIONS.map(({ family }) => family).sort()).toEqual([...BUILT_IN.keys()].sort());
  const pooled: number[] = [];
  for (const population of POPULATIONS) {
    const { result, distances } = await recover(population, 1);
    expectClean(result);
    expect(Math.max(...distances), population.family).toBeLessThan(4.5);
    pooled.push(...distances);
  }
  expect(pooled.filter((distance) => distance < 3).length / pooled.length).toBeGreaterThanOrEqual(0.98);
});
