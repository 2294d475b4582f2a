import { expect, test } from "vitest";
import { type Formula, parseFormula, SpecError } from "../../generator/formula.ts";

const show = (f: Formula): string =>
  f.kind === "number" ? String(f.value) : f.kind === "name" ? f.name : `(${f.name} ${f.args.map(show).join(" ")})`;

test.each([
  ["a + b * c", "(+ a (* b c))"],
  ["a - b - c", "(- (- a b) c)"],
  ["-a^2", "(negate (^ a 2))"],
  ["a^b**-c", "(^ a (^ b (negate c)))"],
  ["y > 0 && y < top ? 1e-3 : .5", "(? (&& (> y 0) (< y top)) 0.001 0.5)"],
  ["ifelse(y === 0, Math.exp(a), b[y + 1])", "(? (== y 0) (exp a) (b (+ y 1)))"],
])("%s is read with the usual precedence", (text, tree) => {
  expect(show(parseFormula(text))).toBe(tree);
});

test.each([
  ["2 y", 2],
  ["log(y", 5],
  ["y * * 2", 4],
  ["", 0],
])("%j is refused at its fault", (text, offset) => {
  expect(() => parseFormula(text)).toThrow(expect.objectContaining({ place: { text, offset } }));
});

test("a formula that is too deep or too long is refused", () => {
  expect(() => parseFormula(`${"(".repeat(1000)}y${")".repeat(1000)}`)).toThrow(SpecError);
  expect(() => parseFormula(`${"y + ".repeat(5000)}y`)).toThrow(SpecError);
});
