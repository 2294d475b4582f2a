import { expect, test } from "vitest";
import { readNumbers } from "../../src/data/cells.ts";
import { DataError, fit, readCsv } from "../../src/index.ts";
import { codes, expectSameFit, refusal } from "../support/fits.ts";
import { gradedItems, simulate } from "../support/simulate.ts";

function numbers(input: string | Uint8Array, name: string, missing?: string[]): number[] {
  const table = readCsv(input, "d.csv");
  const values = readNumbers(table, table.column(name), missing);
  return Array.from(table.column(name).codes, (code) => values[code]);
}

test.each([
  ["commas", "a,é\n1,2.5\n3,4\n"],
  ["CRLF, a byte-order mark and blank lines", "\uFEFFé,a\r\n2.5,1\r\n\r\n4,3"],
  ["semicolons and decimal commas", "a;é\n1;2,5\n3;4\n"],
  ["tabs", "a\té\n1\t2.5\n3\t4\n"],
  ["quotes and spaces", 'a, é \n"x,\ny", 2.5\n"""","4"\n'],
  ["a title", "Spring survey\na,b,é\n1,1,2.5\n3,1,4\n"],
  ["a title with a comma", "Survey, wave 1\na,b,é\n1,1,2.5\n3,1,4\n"],
  ["a comment as wide as the header", "# saved, today\na,é\n1,2.5\n3,4\n"],
  ["row names with no header", '"a","é"\n"1",1,2.5\n"2",3,4\n'],
  ["UTF-16", Buffer.from("\uFEFFa,é\n1,2.5\n3,4\n", "utf16le")],
  ["Windows-1252", Buffer.from("a,é\n1,2.5\n3,4\n", "latin1")],
])("a file with %s is read", (_, input) => {
  expect(numbers(input, "é")).toEqual([2.5, 4]);
});

test("every spelling of no response, and declared codes", () => {
  const cells = ["", ".", "NA", "n/a", "#N/A", "NaN", "Null", "-99.0", "refused"];
  const text = `a,b\n${[...cells, "yes", "FALSE"].map((cell) => `1,${cell}`).join("\n")}`;
  expect(numbers(text, "b", ["-99", "refused"])).toEqual([...cells.map(() => Number.NaN), 1, 0]);
});

test.each([
  ["", "the file is empty", {}],
  ["a,b\n", "no rows", {}],
  ["a,b\n1,0\n1\n0,1\n", "this row has 1 cell", { line: 3 }],
  ['a,b\n1,0\n"1,0\n', "never closed", { line: 3 }],
  ['a,b\n1,0\n0,0\n"1,0\n0,1\n1,1\n', "never closed", { line: 4 }],
  ["a,b\n1,0\n\n0,1\n1,oops\n", '"oops" is not a number', { line: 5, column: "b" }],
  ["a,b\n1,0\n0,-3\n", "--missing=-3", { line: 3, column: "b" }],
  ["a,b\nlow,0\nhigh,1\n", 'levels: a = "low" < "high"', { line: 2, column: "a" }],
  ["a,b\n1,0\n1,1\n", "measures nothing", { column: "a" }],
  ["a,b,a\n1,0,1\n0,1,1\n", '2 columns are named "a"', { line: 1 }],
  ["a;b\n1,5;0\n1.000;1\n", "decimal comma", { line: 3, column: "a" }],
])("%j is refused with its place", async (text, cause, place) => {
  const error = await refusal(() => fit(readCsv(text, "d.csv"), { model: "F =~ a + b; poisson: b" }));
  expect(error).toBeInstanceOf(DataError);
  expect(error.message).toContain(cause);
  expect(error.location).toMatchObject({ file: "d.csv", ...place });
});

const rows = simulate(61, 200, (draw) => gradedItems(draw, "y", 4, draw.normal()));

test("rows, columns, a file and any coding of the categories give one fit", async () => {
  const expected = await fit(rows);
  const names = Object.keys(rows[0]);
  const columns = Object.fromEntries(
    names.map((name) => [name, Float64Array.from(rows, (row) => 1 + 2 * Number(row[name]))]),
  );
  expectSameFit(await fit(columns), expected);
  expectSameFit(await fit(readCsv([names, ...rows.map(Object.values), ",,,"].join("\n"))), expected);
  const worded = rows.map((row) => ({ ...row, y1: ["Low", "mid", "HIGH"][row.y1] }));
  expectSameFit(await fit(worded, { model: 'F =~ y1..y4; levels: y1 = "low" < "mid" < "high"' }), expected);
});

test("a missing response keeps its row, and a row with none is not counted", async () => {
  const result = await fit([...rows, { y1: 1 }, { y1: null, y2: Number.NaN }]);
  expect(result.nPeople).toBe(201);
});

test("without a model, identifiers, text and constants are left out", async () => {
  const result = await fit(rows.map((row, i) => ({ id: i, town: "AB"[i % 2], wave: 1, ...row })));
  expect(result.items.map(({ name }) => name)).toEqual(["y1", "y2", "y3", "y4"]);
  expect(codes(result)).toEqual(["columns-left-out"]);
  expect(result.warnings[0].message).toMatch(/"id".*"town".*"wave"/);
});

test("an undeclared code and a column of counts get a hint", async () => {
  const coded = rows.with(4, { ...rows[4], y2: -99 });
  expect(codes(await fit(coded))).toEqual(["stray-code"]);
  expect(codes(await fit(coded, { missing: [-99] }))).toEqual([]);
  const counts = rows.map((row, i) => ({ ...row, visits: (i % 12) + Number(row.y1) }));
  expect(codes(await fit(counts))).toEqual(["looks-like-counts"]);
});

test("a lone 9 among counts is not taken for a code", async () => {
  const counts = rows.map((row, i) => ({ ...row, visits: i === 0 ? 9 : row.y1 === 2 ? i % 4 : i % 2 }));
  expect(codes(await fit(counts, { model: "F =~ y1..visits; poisson: visits" }))).toEqual([]);
});

test("a file without a header is told to get one", async () => {
  const error = await refusal(() => fit(readCsv(rows.map(Object.values).join("\n"))));
  expect(error.message).toContain("add a header");
});

test("a misspelt group is named before any other warning", async () => {
  const grouped = rows.map((row, i) => ({ ...row, town: i === 5 ? "leeds" : ["Leeds", "York"][i % 2] }));
  const { warnings } = await fit(grouped, { group: "town" });
  expect(warnings[0]).toMatchObject({ code: "small-group", message: expect.stringContaining('"leeds" (1)') });
});

test("options in place of the file's name are refused, and not ignored", () => {
  expect(() => readCsv("a;b\n1;2\n", { delimiter: ";" })).toThrow(/To give options, use readData/);
});
