import { expect, test } from "vitest";
import { wald } from "../../src/comparison/wald.ts";
import { InputError } from "../../src/errors.ts";
import { fit } from "../../src/fit.ts";
import { summariseWald } from "../../src/report/comparison.ts";
import { columns, sample } from "./samples.ts";

const data = sample(2, 1000, (random, i) => {
  const z = random.normal();
  return { ...columns(4, () => z + random.normal()), "odd-one out": z + random.normal(), g: i % 2 ? "b" : "a" };
});
const model = "F =~ l1*y1 + l2*y2 + y3 + c(NA, NA)*y4 + `odd-one out`";
const full = await fit(data, { model, group: "g" });
const [l1, l2] = full.parameters;

test("one constraint is a squared z", () => {
  const v = full.covariance?.matrix as number[][];
  const z = (2 * l1.estimate - l2.estimate - 1) / Math.sqrt(4 * v[0][0] - 4 * v[0][1] + v[1][1]);
  for (const text of ["2*l1 - l2 == 1", "F =~ y1 == (F=~y2 + 1) / 2", "-l2+l1*2==F~~F@a", "2*F=~y1@b == l2 + 1e0"])
    expect(wald(full, text).statistic).toBeCloseTo(z ** 2, 10);
  expect(summariseWald(wald(full, "l1 == l2"))).toContain("on 1 df");
});

test("a joint test is close to the likelihood ratio, and ignores a redundant constraint", async () => {
  const tied = await fit(data, { model: model.replace("l2*y2 + y3", "l1*y2 + l1*y3"), group: "g" });
  const joint = wald(full, ["l1 == l2", "l2 == F=~y3", "l1 == F=~y3"]);
  expect(joint.df).toBe(2);
  expect(joint.statistic / (2 * (full.logLik - tied.logLik))).toBeCloseTo(1, 1);
  expect(wald(full, "l1 == l2 == F=~y3").statistic).toBeCloseTo(joint.statistic, 10);
  expect(wald(full, "l1 == l2; F=~y3 == l1").statistic).toBeCloseTo(joint.statistic, 10);
});

test("names may have groups and odd characters", () => {
  const [a, b] = full.parameters.filter(({ name }) => name === "F=~y4");
  expect(wald(full, "F=~y4@a == F=~y4@b").constraints[0].estimate).toBeCloseTo(a.estimate - b.estimate, 12);
  expect(wald(full, "F=~`odd-one out` == 1").statistic).toBe(wald(full, "F=~odd-one out == 1").statistic);
  expect(wald(full, "F~~F@b == 0").warnings).toMatchObject([{ code: "wald-on-boundary" }]);
});

test.each([
  ["l1 == F=~y33", 'Did you mean "F=~y3"?\n  l1 == F=~y33\n        ^^^^^^'],
  ["F=~y4 == 1", "F=~y4@a and F=~y4@b"],
  ["F=~y4@c == 1", "not a parameter"],
  ["l1 * l2 == 1", "linear"],
  ["l1 / 0 == 1", "by zero"],
  ["l1 = l2", "expected =="],
  ["l1 ==", "expected a parameter"],
  ["(l1 == 1", "closing bracket"],
  ["l1 == 1 l2", "Separate constraints"],
  ["l1 == F=~y1", "nothing to test"],
  ["l1 == 1; l1 == 2", "contradicts"],
  [" ", "no constraint"],
])("it refuses %j", (text, message) => {
  expect(() => wald(full, text)).toThrow(InputError);
  expect(() => wald(full, text)).toThrow(message);
});

test("it needs standard errors", () => {
  expect(() => wald({ ...full, se: "none", covariance: null }, "l1 == l2")).toThrow("without --se none");
});
