import { expect, test } from "vitest";
import { readColumn } from "../../src/data/cells.ts";
import { toTable } from "../../src/data/table.ts";
import { fit, readCsv } from "../../src/index.ts";
import { strayCodes } from "../../src/model/stray.ts";
import { codes } from "../support/fits.ts";
import { columnsOf, fixture } from "../support/tables.ts";

const steps = (from: number, to: number, by = 1) =>
  Array.from({ length: Math.round((to - from) / by) + 1 }, (_, i) => from + i * by);

function straysIn(y: number[], reads): number[] {
  const table = toTable({ y });
  const warnings = strayCodes(table, table.columns[0], readColumn(table, table.columns[0]), reads);
  return warnings.map(({ message }) => Number(/--missing=(.*)\.$/.exec(message)[1]));
}

test.each([
  ["a category", [1], [-99]],
  ["a category", [0, 1], [9]],
  ["a category", steps(1, 5), [97, 98, 99]],
  ["a category", steps(1, 5), [-9, 999]],
  ["a category", steps(1, 5), [-9, -8, -7, -6, -2, -1]],
  ["a category", steps(1, 5), [-2, -1]],
  ["a category", steps(0, 4), [-1]],
  ["a category", steps(-3, 3), []],
  ["a category", [-2, -1, 1, 2], []],
  ["a category", [1, 2, 5, 10], []],
  ["a measurement", steps(18, 80), [99]],
  ["a measurement", steps(0, 100), [-1]],
  ["a measurement", steps(0, 100), []],
  ["a measurement", steps(200, 850, 10), [999]],
  ["a measurement", steps(300, 3000, 10), [999, 999, 999]],
  ["a measurement", steps(-3, 3, 0.25), [-99.9]],
  ["a measurement", steps(-3, 3, 0.25), [-1234]],
  ["a measurement", steps(-3, 3, 0.25), []],
  ["a count", [0, 1, 2, 3, 9], []],
  ["a count", steps(0, 20), [999]],
  ["a level", [1, 2, 9], [-99, 999]],
])("case %#: the codes among %s's values are found", (reads, values, strays) => {
  expect(new Set(straysIn([...values, ...strays], reads))).toEqual(new Set(strays));
});

const text = fixture("survey.csv").toString();
const survey = columnsOf(readCsv(text));

test.each([
  ["stray-code", "durée", 999, { model: "F =~ q1..q3; F ~ durée" }],
  ["stray-code", "sex", -99, { model: "F =~ q1..q3", group: "sex" }],
  ["stray-code", "town", -99, { model: "F =~ q1..q3; F ~ town" }],
  ["stray-code", "durée", -99, { model: "F =~ q1..q3; offset: q1 = durée" }],
  ["stray-fraction", "q1", 2.47, { model: "F =~ q1..q3" }],
  ["stray-fraction", "q1", 2.47, { model: "F =~ q1..q3; graded: q1" }],
  ["similar-levels", "town", "leeds", { model: "F =~ q1..q3; F ~ town" }],
  ["similar-levels", "sex", "male.", { model: "F =~ q1..q3", group: "sex" }],
])("%s is given where %s is %j", async (code, column, value, options) => {
  const { warnings } = await fit(
    { ...survey, [column]: survey[column].with(40, value) },
    { ...options, maxIterations: 0, se: "none" },
  );
  expect(warnings.find((warning) => warning.code === code)?.message).toContain(`row 41, column "${column}"`);
});

test("a row of means under the data gets a warning", async () => {
  const result = await fit(readCsv(`${text}Mean,,,,,5.1,,\n`), { model: "F =~ q1..durée" });
  expect(codes(result)).toEqual(["summary-row"]);
  expect(result.warnings[0].message).toContain("line 122");
});

test.each([
  ["Don’t know/Refused", 1],
  ["5. Don't know (volunteered)", 1],
  ["Can't choose", 1],
  ["No opinion", 1],
  ["N/A", 1],
  ["Does not apply.", 1],
  ["Strongly agree", 0],
  ["No", 0],
  ["Missing teeth", 0],
])("a code that adjoins the scale, with the label %j, gets %i warnings", (label, count) => {
  const table = toTable({ y: steps(1, 5) });
  const column = { ...table.columns[0], labels: new Map([[5, label]]) };
  expect(strayCodes(table, column, readColumn(table, column), "a category")).toHaveLength(count);
});
