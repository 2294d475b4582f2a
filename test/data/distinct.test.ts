// Reaching the true limits takes gigabytes, so these tests lower them.
import { expect, test, vi } from "vitest";
import { readData } from "../../src/data/read.ts";
import { toTable } from "../../src/data/table.ts";
import { fixture } from "../support/tables.ts";

vi.mock("../../src/limits.ts", async (original) => ({
  LIMITS: { ...(await original<typeof import("../../src/limits.ts")>()).LIMITS, texts: 60, values: 50 },
}));

const csv = (rows: number, mark: string) =>
  Buffer.from(`a,b\n${Array.from({ length: rows }, (_, r) => `${mark}${r}.5${mark},${r}.25`).join("\n")}`);

test.each(["", '"'])("distinct texts are counted over all the columns, with the quotes %j", async (mark) => {
  expect((await readData(csv(30, mark))).rowCount).toBe(30);
  await expect(readData(csv(31, mark), { file: "d.csv" })).rejects.toThrow(
    /^d.csv: the columns have more than 60 distinct values/,
  );
});

test.each(["survey.xlsx", "survey.sav", "survey-snappy.parquet"])("a column of %s has its limit", async (name) => {
  await expect(readData(fixture(name))).rejects.toThrow(/column ".+": this column has more than 50 distinct values/);
});

test("stored numbers count only within their column", () => {
  const numbers = Array.from({ length: 50 }, (_, r) => r);
  expect(toTable({ a: numbers, b: numbers }).rowCount).toBe(50);
});
