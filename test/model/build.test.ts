import { expect, test } from "vitest";
import { toTable } from "../../src/data/table.ts";
import { ModelError } from "../../src/index.ts";
import { BUILT_IN } from "../../src/likelihood/families.ts";
import { define } from "../../src/model/define.ts";
import { refusal } from "../support/fits.ts";
import { gradedItems, normalItems, simulate } from "../support/simulate.ts";

const table = toTable(
  simulate(7, 60, (draw) => ({
    ...gradedItems(draw, "y", 4, 0),
    ...normalItems(draw, "t", 4, 0),
    height: draw.normal(),
  })),
);
const build = (more: string) =>
  define(table, { model: `F =~ y1..y4\nG =~ t1..t4\n${more}`, modelFile: "m.txt" }, BUILT_IN).model;

test.each([
  ["F ~ hieght", 3, "hieght", 'Did you mean "height"?'],
  ["gradde: y1", 3, "gradde", 'Did you mean "graded"?'],
  ["t1 | scael", 3, "scael", 'Did you mean "scale"?'],
  ["y1 | t1", 3, "t1", 'Did you mean "b1"?'],
  ["H =~ y4..y1", 3, "y4", "Write y1..y4"],
  ["H = y1", 3, "=", "Loadings are written with =~"],
  ["t1 ~~ t2", 3, "t2", '"R =~ r*t1 + r*t2"'],
  ["F =~ y1[1]", 3, "y1", "only a nominal item"],
  ["F =~ c(1, NA)*y1", 3, "c", "there is one group"],
  ["F =~ 1*y1\nF =~ 2*y1", 4, "2", "is fixed at 2 here, but it is fixed at 1 on line 3"],
  ["F =~ 1*y1\nF =~ NA*y1", 4, "NA", "is free here"],
  ["F =~ a*1*y1\nF =~ a*2*y2", 4, "a", "to which it is tied"],
  ["orthogonal: F\nF ~~ G", 4, "G", "declared orthogonal"],
  ["gpcm: y1\ngraded: y1", 4, "y1", "already has the family"],
  ["t1 | -1*scale", 3, "-", "must be positive"],
  ["t1 ~~ 0*t1", 3, "0", "fix it at a small value"],
  ["height ~ F", 3, "height", '"F =~ height"'],
  ["y1 | 0*b1 + 1*b2", 3, "1", "y1|b2 must be below y1|b1"],
  ["F ~ G\nG ~ F", 4, "F", "the paths form a cycle"],
  ["H =~ F\nG ~ F\nH ~ G", 5, "G", "the paths form a cycle"],
  ["F ~ F", 3, "F", "cycle: F → F"],
])("%j is refused with its line, a pointer and the cause", async (more, line, culprit, cause) => {
  const error = await refusal(() => build(more));
  const [message, source, pointer] = error.message.split("\n");
  const last = more.split("\n").at(-1);
  expect(error).toBeInstanceOf(ModelError);
  expect(error.location).toEqual({ file: "m.txt", line, column: last.lastIndexOf(culprit) + 1 });
  expect(message).toContain(cause);
  expect(source.trim()).toBe(last);
  expect(source.slice(pointer.indexOf("^"), pointer.length)).toBe(culprit);
});

test.each([
  ["", { "F~~F": 1, "F~1": 0, "F~~G": "free" }],
  ["F =~ 1*y1", { "F=~y1": 1, "F~~F": "free" }],
  ["F =~ 0*y1", { "F~~F": 1 }],
  ["F =~ 1*y1; F ~~ 2*F", { "F~~F": 2 }],
  ["orthogonal: G", { "F~~G": 0 }],
  ["G ~ F", { "F~~G": 0, "G~F": "free" }],
  ["G ~ height", { "F~~G": "free" }],
  ["t1 ~ 3*1; t1 ~~ 2*t1", { "t1|b": 3, "t1|scale": 2 }],
  ["F =~ a*y1 + a*y2; F =~ 0.5*y1", { "F=~y2": 0.5 }],
])("the defaults after %j", (more, expected) => {
  const states = build(more).parameters.map(({ name, free, value }) => [name, free < 0 ? value : "free"]);
  expect(Object.fromEntries(states)).toMatchObject(expected);
});

test("tied parameters count once", () => {
  expect(build("F =~ a*y1..y4").freeCount).toBe(build("").freeCount - 3);
});
