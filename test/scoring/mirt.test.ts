// Section 7 of the LSAT, against fscores of mirt 1.48 at mirt's own estimates.
import { expect, test } from "vitest";
import { fit, score } from "../../src/index.ts";
import { lsat7 } from "../support/fits.ts";

const model = `
F1 =~ 0.98792540*item1 + 1.08088470*item2 + 1.70580061*item3 + 0.76518530*item4 + 0.73579797*item5
F1 ~~ 1*F1
item1 | 1.85606046*b1
item2 | 0.80797864*b1
item3 | 1.80421875*b1
item4 | 0.48599660*b1
item5 | 1.85451273*b1
`;
const fixed = await fit(lsat7(), { model, frequency: "count" });

/** By response pattern: the estimate and its standard deviation. */
const MIRT: Record<"mean" | "mode" | "ml" | "wle", Record<string, (number | null)[]>> = {
  mean: {
    "00000": [-1.86985, 0.69273],
    "00001": [-1.52722, 0.67369],
    "01010": [-1.0326, 0.66555],
    "10101": [-0.30362, 0.70048],
    "11100": [-0.13082, 0.71516],
    "11110": [0.28203, 0.7553],
    "11111": [0.72722, 0.80095],
  },
  mode: {
    "00000": [-1.81655, 0.67502],
    "00001": [-1.49469, 0.64969],
    "01010": [-1.03896, 0.63713],
    "10101": [-0.36555, 0.67882],
    "11100": [-0.20233, 0.69714],
    "11110": [0.19594, 0.74743],
    "11111": [0.63823, 0.80352],
  },
  ml: {
    "00000": [null, null],
    "00001": [-3.12412, 1.38163],
    "01010": [-1.79199, 0.90929],
    "10101": [-0.6552, 0.86199],
    "11100": [-0.38295, 0.91985],
    "11110": [0.4726, 1.25903],
    "11111": [null, null],
  },
  wle: {
    "00000": [-4.13604, 1.88723],
    "00001": [-2.60006, 1.14186],
    "01010": [-1.62832, 0.79172],
    "10101": [-0.762, 0.7426],
    "11100": [-0.56359, 0.77722],
    "11110": [-0.00519, 0.96163],
    "11111": [1.08862, 1.61891],
  },
};

test.each(["mean", "mode", "ml", "wle"] as const)("%s agrees with mirt", async (method) => {
  const table = lsat7();
  const { people } = await score(fixed, table, { method });
  const patterns = people.map((_, r) =>
    table.columns
      .slice(0, 5)
      .map(({ values, codes }) => values[codes[r]])
      .join(""),
  );
  for (const [pattern, [estimate, sd]] of Object.entries(MIRT[method]))
    expect(people[patterns.indexOf(pattern)], pattern).toEqual(
      estimate === null || sd === null
        ? { estimate: [null], sd: [null], flag: "not-finite" }
        : { estimate: [expect.closeTo(estimate, 3)], sd: [expect.closeTo(sd, 3)], flag: null },
    );
});

test("reliability counts each row by its frequency, and agrees with mirt's empirical_rxx", async () => {
  expect((await score(fixed, lsat7())).reliability[0]).toBeCloseTo(0.4522393, 5);
  expect((await score(fixed, lsat7(), { method: "mode" })).reliability[0]).toBeCloseTo(0.4353685, 4);
});
