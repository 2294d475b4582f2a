import fc from "fast-check";
import { expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { InputError } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { define, defineAlone, modelOf } from "../../src/model/define.ts";
import { parseModel } from "../../src/model/syntax.ts";
import { printModel } from "../support/print-model.ts";
import { gradedItems, simulate } from "../support/simulate.ts";

const withoutSpans = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, part) => (key === "span" ? undefined : part)));
const some = <T>(element: fc.Arbitrary<T>, minLength = 1) => fc.array(element, { minLength, maxLength: 3 });
const kind = (name: string, fields = {}) => fc.record({ kind: fc.constant(name), ...fields });

const name = fc.oneof(
  fc.constantFrom("F", "x1", "a.b", "a.", "a..b", "NA", "c", "start", "1", "e1", "größe", "`", "#", "a b"),
  fc.string({ maxLength: 6 }),
  fc.string({ unit: "grapheme", maxLength: 3 }),
);
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const positive = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
const reference = fc.record(
  { name, last: fc.record({ name }), index: fc.oneof(fc.nat(9), name) },
  { requiredKeys: ["name"] },
);
const setting = fc.oneof(kind("fixed", { value: number }), kind("free"), kind("label", { label: name }));
const modifier = fc.oneof(
  setting,
  kind("byGroup", { settings: some(setting) }),
  kind("start", { value: number }),
  kind("prior", { distribution: fc.constantFrom("normal", "lognormal", "beta"), args: fc.tuple(positive, positive) }),
);
const statement = fc.oneof(
  kind("relation", {
    left: some(reference),
    operator: fc.constantFrom("=~", "~~", "~", "|"),
    right: some(fc.record({ modifiers: some(modifier, 0), target: reference }, { requiredKeys: ["modifiers"] })),
  }),
  kind("declaration", {
    keyword: name,
    names: some(reference),
    values: some(fc.oneof(kind("string", { text: name }), kind("number", { text: number.map(String) })), 0),
  }),
);

test("a printed model parses back to itself", () => {
  fc.assert(
    fc.property(some(statement), (statements) => {
      expect(withoutSpans(parseModel(printModel(statements)))).toEqual(withoutSpans(statements));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("comments, semicolons and continued lines change nothing", () => {
  expect(printModel(parseModel("# title\r\nF =~ a + # more\n b\n + c; graded: a, b\n\n"))).toBe(
    "F =~ a + b + c\ngraded: a b\n",
  );
});

const table = toTable(
  simulate(6, 30, (draw, i) => ({
    ...gradedItems(draw, "y", 4, 0),
    x: draw.normal(),
    kind: "abc"[i % 3],
    site: "AB"[i % 2],
  })),
);

/** How many of three ways of building the text accept it. Any error but an InputError escapes. */
function accepted(model: string): number {
  return [
    () => define(table, { model }, BUILT_IN),
    () => define(table, { model, group: "site" }, BUILT_IN),
    () => modelOf(defineAlone({ model }, BUILT_IN), BUILT_IN),
  ].filter((build) => {
    try {
      return build();
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }).length;
}

const word = (words: string) => fc.constantFrom(...words.split(" "));
const target = word("F G H F..G y1 y2 y3 y1..y4 y1[1] y2[7] x kind kind[b] b b1 b2 b1..b3 scale 1 __proto__");
const term = fc
  .tuple(fc.oneof(fc.constant(""), word("0* 1* -1* NA* a* c(1,NA)* c(a,b)* start(2)* prior(beta(2,2))*")), target)
  .map((parts) => parts.join(""));
const line = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(word("F G H y1 y2 y1..y4 y1[1] F..G"), word("=~ ~~ ~ |"), term) },
  fc.tuple(
    fc.constantFrom(...BUILT_IN.keys(), "orthogonal", "levels", "trials", "offset"),
    fc.constant(":"),
    target,
    word("; ; =3 =x =0<1<2"),
  ),
);

test.each([
  ["any characters", fc.string({ unit: "binary" }), 0],
  [
    "tokens in any order",
    fc.array(word('F y1 y4 =~ ~~ ~ | : = < + - * ( ) [ ] , .. c 1 1e999 NA ` " \n ; #')).map((w) => w.join(" ")),
    0,
  ],
  [
    "lines that parse",
    some(line).map((lines) => `F =~ y1 + y2; G =~ y3 + y4\n${lines.map((l) => l.join(" ")).join("\n")}`),
    200,
  ],
])("no text crashes the builder: %s", (_, text, least) => {
  let count = 0;
  fc.assert(
    fc.property(text, (model) => {
      count += accepted(model);
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(count).toBeGreaterThanOrEqual(least);
});

test.each([
  ["brackets", `F =~ ${"c(".repeat(100_000)}`],
  ["backticks", `F =~ ${"`".repeat(200_001)}`],
  ["digits", `F =~ ${"1".repeat(5000)}x`],
  ["a vast range", "F =~ z1..z99999999999"],
  ["ranges on both sides", "F =~ z1..z9000\nz1..z9000 | b1..b9000"],
  ["too many characters", "#".repeat(1_000_001)],
])("a huge text is refused: %s", (_, model) => {
  expect(accepted(model)).toBe(0);
});
