import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { DataError, fit, readData, score } from "../../src/index.ts";
import { codes, refusal } from "../support/fits.ts";
import { columnsOf, fixture } from "../support/tables.ts";

const read = (name: string, options = {}) => readData(fixture(name), { file: name, ...options });

const SAVED = [
  "survey.xlsx",
  "survey.sav",
  "survey-plain.sav",
  "survey.zsav",
  "survey-snappy.parquet",
  "survey-zstd.parquet",
];
const options = { model: "F =~ q1..durée; F ~ town", group: "sex" };
const expected = await fit(await read("survey.csv"), options);

test.each(SAVED)("%s gives the fit of its CSV, gzipped too", async (name) => {
  for (const bytes of [fixture(name), gzipSync(fixture(name))]) {
    const { logLik, parameters, warnings } = await fit(await readData(bytes), options);
    expect({ logLik, parameters, warnings }).toEqual({
      logLik: expected.logLik,
      parameters: expected.parameters,
      warnings: [],
    });
  }
});

test.each([...SAVED, "gzip"])("%s is refused when it is cut short", async (name) => {
  const bytes = name === "gzip" ? gzipSync(fixture("survey.csv")) : fixture(name);
  for (const length of [8, 200, bytes.length >> 1, bytes.length - 40]) {
    const error = await refusal(() => readData(bytes.subarray(0, length), { file: "f" }));
    expect(error.message).toMatch(/^f: this \w+ file is damaged or cut short/);
  }
});

test.each([
  ["old Excel", Buffer.from("d0cf11e0a1b11ae1", "hex")],
  ["OpenDocument", zipSync({ "content.xml": strToU8("<a/>") })],
  ["zip archive", zipSync({ "d.csv": strToU8("a,b") })],
  ["Stata", Buffer.from("<stata_dta><header>")],
  ["R data", gzipSync(Buffer.from("X\n\0\0\0\x03"))],
  ["Feather", Buffer.from("ARROW1\0\0")],
  ["JSON", Buffer.from('[\n {"a": 1}]')],
  ["web page", Buffer.from("<!DOCTYPE html>\n<table>")],
  ["UTF-32", Buffer.from("fffe000061000000", "hex")],
  ["not a text file", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
])("a file that is %s is named as such", async (what, bytes) => {
  const error = await refusal(() => readData(bytes));
  expect(error).toBeInstanceOf(DataError);
  expect(error.message).toContain(what);
});

test("a header that starts like another format is text", async () => {
  for (const name of ["PAR1", "PK", "<html>", "BZh1"])
    expect((await readData(Buffer.from(`${name},b\n1,2\n`))).names).toEqual([name, "b"]);
});

describe("Excel", () => {
  test("one of several sheets must be chosen, and hidden ones, empty ones and a note do not count", async () => {
    expect((await refusal(() => read("sheets.xlsx"))).message).toContain('sheets "Notes" and "Wave 1 & 2". Choose');
    expect((await refusal(() => read("sheets.xlsx", { sheet: "Wave 1" }))).message).toContain("no sheet");
    expect((await refusal(() => read("sheets.xlsx", { sheet: "Blank" }))).message).toContain("is empty");
    expect((await read("sheets.xlsx", { sheet: "lists" })).names).toEqual(["a", "b"]);
  });

  test.each(["Wave 1 & 2", "2", 2])("sheet %j has a title, dates, errors and a formula", async (sheet) => {
    expect(columnsOf(await read("sheets.xlsx", { sheet }))).toEqual({
      a: [1, null, 3],
      "two lines": ["true", "false", "true"],
      day: ["2024-03-01", "2024-03-02", "2024-03-03"],
      broken: [1, "#NUM!", 3],
      sum: [1, 2, "=B4+B6"],
    });
  });

  test.each([
    ["broken", 5],
    ["sum", 6],
  ])("the fault in %s is not taken for a missing response", async (item, line) => {
    const error = await refusal(async () =>
      fit(await read("sheets.xlsx", { sheet: 2 }), { model: `F =~ a + ${item}` }),
    );
    expect(error.message).toContain(`sheets.xlsx, sheet "Wave 1 & 2", line ${line}, column "${item}"`);
    expect(error.message).toContain("recalculate");
  });
});

describe("SPSS", () => {
  test("missing codes and ranges, long texts and dates", async () => {
    expect(columnsOf(await read("labelled.sav"))).toMatchObject({
      note: ["añb".repeat(200), null, "x", "y", "z", "abcdefgé"],
      mood: [1, 2, 3, 8, null, null],
      hours: [1.5, null, null, null, 96.5, 300],
      debt: [null, null, 0, 1, 2, 3],
      grade: ["a", "b", null, "a", "b", "a"],
      job: ["lighthouse keeper", null, "cook", "cook", null, "cook"],
      born: expect.arrayContaining(["2001-03-04"]),
    });
  });

  test("labels serve in levels and --missing, and one for no answer gets a warning", async () => {
    const table = await read("labelled.sav");
    const fixed = "F =~ 1*mood + 1*rank; F ~~ 1*F";
    const { warnings } = await fit(table, { model: fixed, maxIterations: 0, se: "none" });
    expect(warnings.find(({ code }) => code === "stray-code").message).toContain(
      `row 4, column "mood": 8 has the label "Don't know"`,
    );
    const model = `${fixed}; levels: mood = "enjoué" < "calm" < "sad"`;
    const { items } = await fit(table, { model, missing: ["don't know"], maxIterations: 0, se: "none" });
    expect(items.map(({ categories }) => categories)).toEqual([
      ["enjoué", "calm", "sad"],
      [1, 2],
    ]);
  });

  test("groups go by label or by code, and a fit to either scores the file", async () => {
    const table = await read("survey.sav");
    const model = "F =~ q1..q3";
    const byLabel = await fit(table, { model, group: "town", reference: "Łódź" });
    expect(byLabel.groups[0].name).toBe("Łódź");
    expect((await fit(table, { model, group: "town", reference: "3" })).groups).toEqual(byLabel.groups);
    const byCode = await fit(columnsOf(table), { model, group: "town", reference: "3" });
    expect((await score(byCode, table)).people).toEqual((await score(byLabel, table)).people);
  });

  test("text is read in the file's encoding", async () => {
    // cp819 is a name for Windows-1252 that is as long as UTF-8.
    const raw = fixture("labelled.sav")
      .toString("latin1")
      .replace("UTF-8", "cp819")
      .replace("enjou\xc3\xa9", "enjou\xe9\x80");
    expect((await readData(Buffer.from(raw, "latin1"))).column("mood").labels.get(3)).toBe("enjoué€");
  });

  test("an unknown number of cases is counted, and an unused weight gets a warning", async () => {
    const bytes = fixture("survey.sav");
    bytes.writeInt32LE(1, 76);
    bytes.writeInt32LE(-1, 80);
    const table = await readData(bytes);
    expect(table.rowCount).toBe(120);
    expect(codes(await fit(table, { model: "F =~ q1..q3" }))).toEqual(["weight-not-used"]);
    expect(codes(await fit(table, { model: "F =~ q1..q3", weights: "id" }))).toEqual([]);
  });
});

test("Parquet's types keep their meaning, and a list is refused only if it is used", async () => {
  const table = await read("types.parquet");
  const values = table.columns.slice(0, 6).map((column) => column.values[0]);
  expect(values).toEqual([1.25, "9007199254740993", -99.9, "2020-01-02", "low", ""]);
  for (const name of ["list", "span"]) expect(() => table.column(name)).toThrow("lists, records or intervals");
});
