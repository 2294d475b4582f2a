import { expect, test } from "vitest";
import { adjusted, chiBar, chiSquareTail, mixtureTail, noncentralityAt } from "../../src/comparison/chi-square.ts";

test("tails agree with the tables", () => {
  expect(chiSquareTail(3.841459, 1)).toBeCloseTo(0.05, 7);
  expect(chiSquareTail(124.3421, 100)).toBeCloseTo(0.05, 6);
  expect(chiSquareTail(5000, 5000)).toBeCloseTo(0.49734038, 5);
  expect(chiSquareTail(200, 2) / Math.exp(-100)).toBeCloseTo(1, 10);
});

test("mixtures have the known critical values", () => {
  expect(mixtureTail(2.705543, chiBar(1, 1))).toBeCloseTo(0.05, 6);
  expect(mixtureTail(5.138, chiBar(2, 1))).toBeCloseTo(0.05, 4);
  expect(chiBar(3, 2)).toEqual([
    { df: 1, weight: 0.25 },
    { df: 2, weight: 0.5 },
    { df: 3, weight: 0.25 },
  ]);
});

test("the noncentrality is found, however large", () => {
  // With one degree of freedom X is (Z + √λ)².
  for (const root of [6, 300]) expect(Math.sqrt(noncentralityAt(root ** 2, 1, 0.05))).toBeCloseTo(root - 1.644854, 5);
  expect(noncentralityAt(1, 5, 0.05)).toBe(0);
});

test("corrections keep the order of the tests, and pass over missing ones", () => {
  const ps = [0.04, null, 0.01, 0.03, 0.5];
  const rounded = (values: (number | null)[]): unknown => values.map((p) => p && Number(p.toFixed(4)));
  expect(rounded(adjusted(ps, "holm"))).toEqual([0.09, null, 0.04, 0.09, 0.5]);
  expect(rounded(adjusted(ps, "bh"))).toEqual([0.0533, null, 0.04, 0.0533, 0.5]);
  expect(adjusted(ps, "none")).toEqual(ps);
});
