import { expect, test } from "vitest";
import { fit, readCsv, readData, widen } from "../../src/index.ts";
import { expectSameFit, refusal } from "../support/fits.ts";
import { columnsOf, fixture } from "../support/tables.ts";

const long = { person: "who", item: "item", response: "y" };
const read = (rows: string) =>
  readData(Buffer.from(`who,item,y,age\n${rows.replaceAll(" ", "\n")}`), { file: "d.csv", long });

const wide = readCsv(fixture("survey.csv"));
const { id, sex, durée, ...cells } = columnsOf(wide);
const rows = ["q3", "q1", "q2"].flatMap((item) =>
  id.flatMap((who, r) =>
    cells[item][r] === null ? [] : { who, item, y: cells[item][r], sex: sex[r], age: durée[r], seconds: r + item },
  ),
);

test("long data give the fit of wide data, with a person's own columns", async () => {
  const options = { model: "F =~ q1..q3; F ~ age", group: "sex", reference: "male" };
  expectSameFit(await fit(widen(rows, long), options), await fit({ ...cells, sex, age: durée }, options));
});

test("without a model, only the item column gives items", async () => {
  expect((await fit(widen(rows, long))).items.map(({ name }) => name)).toEqual(["q1", "q2", "q3"]);
});

test("people are told apart as text, absent pairs are missing, and a value may stand on one row", async () => {
  const table = await read("007,b,1, 7,NA,0,40 ,,, 007,NA,2,30");
  expect(table.column("who").values).toEqual(["007", "7"]);
  expect(columnsOf(table)).toMatchObject({ age: [30, 40], b: [1, null], NA: [2, 0] });
});

test.each([
  ["1,z,1, 1,a,1, 2,z,1, 2,a,1,", ["z", "a"]],
  ["1,z,1, 1,a,1, 2,a,1, 2,z,1,", ["a", "z"]],
  ["1,q1,1, 1,q10,1, 1,q2,1,", ["q1", "q2", "q10"]],
])("the items of %j are in the order %j", async (text, order) => {
  expect((await read(text)).names.slice(2)).toEqual(order);
});

test.each([
  ["1,a,1,5 2,a,0,6 1,a,0,5", /^d.csv, line 4: "1" already has a response to "a", on line 2\./],
  ["1,a,1,5 1,b,1,5 2,A,0,6", /^d.csv, line 4, column "item": "A" may be another spelling of "a", on line 2\./],
  ["1,a,1,5 2,a,0,6 1.0,b,1,5", /^d.csv, line 4, column "who": "1.0" may be another spelling of "1", on line 2\./],
  ["1,a,1,5 ,b,0,6", /^d.csv, line 3, column "who": this response has no person/],
  ["1,a,1,5 2,a,0,6 1,b,1,5 2,b,oops,6", /^d.csv, line 5, column "b": "oops" is not a number/],
  ["1,a,1,5 2,a,0,6 1,b,1,5 2,b,0,7", /^d.csv, line 5, column "age": "2" has "7" here, but "6" on line 3\./],
  ["1,a,1,5 2,a,0, 1,b,1,5 2,b,0,old", /^d.csv, line 5, column "age": "old" is not a number/],
])("a fault in %j names the long file's line", async (text, message) => {
  expect((await refusal(async () => fit(await read(text), { model: "F =~ a + b; F ~ age" }))).message).toMatch(message);
});

test("long data without --long are told of it", async () => {
  const data = rows.map(({ who, item, y, age }) => ({ who, item, response: y, age }));
  for (const model of [undefined, "F =~ q1..q3"])
    expect((await refusal(() => fit(data, { model }))).message).toContain('--long "who,item,response"');
});

test("similar names are two items if a person answers both", async () => {
  expect((await read("p,a,1, p,A,0, P,b,1,")).names.slice(2)).toEqual(["a", "A", "b"]);
});

test("two codes with one label are two people", () => {
  const table = readCsv("who,item,y\n1,a,1\n2,b,0\n3,a,1");
  table.column("who").labels = new Map(Object.entries({ 1: "Ann", 2: "Ann", 3: "Bo" }));
  expect(widen(table, long).column("who").values).toEqual(["Ann (1)", "Ann (2)", "Bo"]);
});
