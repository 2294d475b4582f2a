// Random formulas over every function that a spec may name, against Taylor-series arithmetic.
import { expect, test } from "vitest";
import { deriveFamily } from "../../generator/derive.ts";
import { ATOMS, DEFINITIONS, KINKED } from "../../specs/atoms.ts";
import type { FamilySpec } from "../../specs/family.ts";
import { SingleItem } from "../../src/likelihood/single-item.ts";
import { range, type Sampler, sampler, sum } from "../support/simulate.ts";
import type { Series } from "./taylor.ts";
import * as T from "./taylor.ts";

/** Each function gets arguments of a kind that lies in its domain. `small` is within a few units of zero. */
type Kind = "real" | "small" | "positive" | "unit";
type Scope = Record<"y" | "eta" | "s" | "w" | "r", Series>;
/** In the text, R, S, P and U stand for a formula of each kind. */
type Rule = [text: string, value: (args: Series[], scope: Scope) => Series];

const KINDS: Record<string, Kind> = { R: "real", S: "small", P: "positive", U: "unit" };
const logistic = (x: Series): Series => T.over(1, T.plus(1, T.exp(T.times(-1, x))));
const lbeta = (a: Series, b: Series): Series => T.minus(T.plus(T.lgamma(a), T.lgamma(b)), T.lgamma(T.plus(a, b)));
const lchoose = (k: Series): Series => T.minus(-Math.log(4), lbeta(T.plus(k, 1), T.minus(4, k)));
const cosh = (x: Series): Series => T.times(0.5, T.plus(T.exp(x), T.exp(T.times(-1, x))));
const pow = (a: Series, b: Series): Series => T.exp(T.times(b, T.log(a)));
const ofResponse = (text: string, f: (y: number) => number): Rule => [text, (_, { y }) => T.variable(f(y.plain[0]))];

const LEAVES: Record<Kind, Rule[]> = {
  real: [
    ["eta", (_, { eta }) => eta],
    ["(y - eta) / s", (_, { y, eta, s }) => T.over(T.minus(y, eta), s)],
    ["r", (_, { r }) => r],
    ofResponse("abs(y) + sign(y)", (y) => Math.abs(y) + Math.sign(y)),
    ofResponse("floor(y) * ceil(y)", (y) => Math.floor(y) * Math.ceil(y)),
    ofResponse("max(y, 0.5) - min(y, 0)", (y) => Math.max(y, 0.5) - Math.min(y, 0)),
  ],
  small: [
    ["eta", (_, { eta }) => eta],
    ["r * eta", (_, { r, eta }) => T.times(r, eta)],
    ["w - eta", (_, { w, eta }) => T.minus(w, eta)],
  ],
  positive: [
    ["s", (_, { s }) => s],
    ["exp(eta)", (_, { eta }) => T.exp(eta)],
    ["1.5", () => T.variable(1.5)],
  ],
  unit: [
    ["w", (_, { w }) => w],
    ["logistic(eta)", (_, { eta }) => logistic(eta)],
    ["pnorm(eta)", (_, { eta }) => T.pnorm(eta)],
  ],
};

const RULES: Record<Kind, Rule[]> = {
  real: [
    ["R + R", ([a, b]) => T.plus(a, b)],
    ["R - P", ([a, b]) => T.minus(a, b)],
    ["R * R", ([a, b]) => T.times(a, b)],
    ["R / P", ([a, b]) => T.over(a, b)],
    ["-R^3", ([a]) => T.times(-1, a, a, a)],
    ["y > 0 ? R : R", ([a, b], { y }) => (y.plain[0] > 0 ? a : b)],
    ["(y <= 0) * R + U", ([a, b], { y }) => T.plus(T.times(Number(y.plain[0] <= 0), a), b)],
    ["log(P)", ([a]) => T.log(a)],
    ["log(U)", ([a]) => T.log(a)],
    ["log(P + P)", ([a, b]) => T.log(T.plus(a, b))],
    ["log(1 - U)", ([a]) => T.log(T.minus(1, a))],
    ["log(expm1(U))", ([a]) => T.log(T.minus(T.exp(a), 1))],
    ["log(pnorm(U) - pnorm(-atan(P)))", ([a, b]) => T.log(T.minus(T.pnorm(a), T.pnorm(T.times(-1, T.atan(b)))))],
    ["log(logistic(P) - logistic(-P))", ([a, b]) => T.log(T.minus(logistic(a), logistic(T.times(-1, b))))],
    ["log1p(P)", ([a]) => T.log(T.plus(1, a))],
    ["logit(U)", ([a]) => T.log(T.over(a, T.minus(1, a)))],
    ["expm1(S)", ([a]) => T.minus(T.exp(a), 1)],
    ["sinh(S)", ([a]) => T.minus(T.exp(a), cosh(a))],
    ["lgamma(P)", ([a]) => T.lgamma(a)],
    ["lfactorial(P)", ([a]) => T.lgamma(T.plus(a, 1))],
    ["lbeta(P, P)", ([a, b]) => lbeta(a, b)],
    ["lchoose(3, U)", ([a]) => lchoose(a)],
  ],
  small: [
    ["sin(R)", ([a]) => T.sin(a)],
    ["cos(R)", ([a]) => T.cos(a)],
    ["tan(U)", ([a]) => T.over(T.sin(a), T.cos(a))],
    ["atan(R)", ([a]) => T.atan(a)],
    ["asin(U)", ([a]) => T.asin(a)],
    ["acos(U)", ([a]) => T.minus(Math.PI / 2, T.asin(a))],
    ["tanh(S)", ([a]) => T.minus(T.over(T.exp(a), cosh(a)), 1)],
    ["U - U", ([a, b]) => T.minus(a, b)],
  ],
  positive: [
    ["P + U", ([a, b]) => T.plus(a, b)],
    ["P * P", ([a, b]) => T.times(a, b)],
    ["P / (P + P)", ([a, b, c]) => T.over(a, T.plus(b, c))],
    ["1 + R^2", ([a]) => T.plus(1, T.times(a, a))],
    ["P^S", ([a, b]) => pow(a, b)],
    ["P^-1.5", ([a]) => T.power(a, -1.5)],
    ["pow(U, s)", ([a], { s }) => pow(a, s)],
    ["exp(S)", ([a]) => T.exp(a)],
    ["sqrt(P)", ([a]) => T.power(a, 0.5)],
    ["softplus(S)", ([a]) => T.log(T.plus(1, T.exp(a)))],
    ["cosh(S)", ([a]) => cosh(a)],
    ["gamma(U)", ([a]) => T.exp(T.lgamma(a))],
    ["factorial(U)", ([a]) => T.exp(T.lgamma(T.plus(a, 1)))],
    ["beta(P, 2)", ([a]) => T.over(1, T.times(a, T.plus(a, 1)))],
    ["choose(3, U)", ([a]) => T.exp(lchoose(a))],
  ],
  unit: [
    ["plogis(S)", ([a]) => logistic(a)],
    ["1 / (1 + exp(-S))", ([a]) => logistic(a)],
    ["pnorm(S)", ([a]) => T.pnorm(a)],
    ["dnorm(S)", ([a]) => T.dnorm(a)],
    ["1 - U", ([a]) => T.minus(1, a)],
    ["U * U", ([a, b]) => T.times(a, b)],
    ["1 - exp(-U)", ([a]) => T.minus(1, T.exp(T.times(-1, a)))],
    ["w + (1 - w) * U", ([a], { w }) => T.plus(w, T.times(T.minus(1, w), a))],
  ],
};

interface Drawn {
  text: string;
  value(scope: Scope): Series;
}

function fill([template, value]: Rule, draw: Sampler, depth: number): Drawn {
  const args: Drawn[] = [];
  const text = template.replace(/[RSPU]/g, (letter) => {
    const kind = letter === "R" && draw.uniform() < 0.3 ? "small" : KINDS[letter];
    const rules = (depth > 0 && draw.uniform() < 0.7 ? RULES : LEAVES)[kind];
    args.push(fill(rules[draw.whole(rules.length)], draw, depth - 1));
    return `(${args[args.length - 1].text})`;
  });
  return {
    text,
    value: (scope) =>
      value(
        args.map((arg) => arg.value(scope)),
        scope,
      ),
  };
}

const ALL = Object.values(RULES).flat();

test("the rules use every function that a spec may name", () => {
  const text = [...ALL, ...Object.values(LEAVES).flat()].map(([template]) => template).join(" ");
  const names = [
    ...Object.keys(ATOMS).filter((name) => !ATOMS[name].internal),
    ...Object.keys({ ...DEFINITIONS, ...KINKED }),
  ];
  expect(names.filter((name) => !new RegExp(`\\b${name}\\(`).test(text))).toEqual([]);
});

test.each(ALL.map((rule, seed) => [rule[0], rule, seed] as const))("formulas of the form %s", (_, rule, seed) => {
  const draw = sampler(seed);
  for (const depth of [0, 1, 2]) {
    const formula = fill(rule, draw, depth);
    const spec: FamilySpec = {
      name: "drawn",
      response: "real",
      parameters: { s: "positive", w: "unit", r: "real" },
      // The last term keeps the predictor in a formula that drew none.
      logDensity: `-(${formula.text}) - eta / 7`,
    };
    const item = new SingleItem({ spec, derivatives: deriveFamily(spec), forms: {} });
    for (const y of [-0.8, 1.3]) {
      const [eta, b, r] = range(3).map(() => 1.4 * draw.uniform() - 0.7);
      const values = [b, 0.7 + draw.uniform(), 0.2 + 0.6 * draw.uniform(), r];
      item.point[0] = eta;
      const out = item.setParameters(values).setResponse(y).run("derivatives");
      for (const moved of values.keys()) {
        const [intercept, s, w, slope] = values.map((value, k) => T.variable(value, 0, Number(k === moved)));
        const scope = { y: T.variable(y), eta: T.plus(T.variable(eta, 1), intercept), s, w, r: slope };
        const { plain, cross } = T.plus(formula.value(scope), T.times(scope.eta, 1 / 7));
        // After orders 0 to 5 and the predictor's own five, each parameter has its slot and then five orders.
        const blocks = range(item.form.crosses)
          .map((j) => 11 + 6 * j)
          .filter((at) => out[at] === item.form.parameters + moved);
        const agree = (found: number, coefficient: number, k: number, what: string): void => {
          const known = coefficient * T.factorial(k);
          expect(Math.abs(found - known) / (1 + Math.abs(known)), `${what} ${k} of ${formula.text}`).toBeLessThan(1e-8);
        };
        for (const k of range(6)) agree(out[k], plain[k], k, "order");
        for (const k of range(5))
          agree(sum(blocks.map((at) => out[at + 1 + k])), cross[k], k, `parameter ${moved}, order`);
      }
    }
  }
});
