import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CsvCollector } from "../../src/data/csv.ts";

const outcome = (read: (collector: CsvCollector) => void) => {
  const collector = new CsvCollector({ delimiter: ",", headerLine: 1 });
  try {
    read(collector);
    const table = collector.take();
    return table.columns.map(({ name, values, codes }) => [
      name,
      ...Array.from(codes, (code, row) => [values[code], table.locate(row).line]),
    ]);
  } catch (error) {
    return (collector.explain(error) as Error).message;
  }
};

test("splitting plain lines gives the parser's cells, line numbers and errors", () => {
  const cell = fc.constantFrom("", "0", "1", "1", "2.5", " ", "é", "NA", "", "1", '"a,b"', '"x\ny"');
  const row = fc.oneof(
    { weight: 12, arbitrary: fc.array(cell, { minLength: 3, maxLength: 3 }) },
    { weight: 1, arbitrary: fc.array(cell, { maxLength: 5 }) },
  );
  fc.assert(
    fc.property(
      fc.array(row, { maxLength: 8 }),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      (rows, end, closed) => {
        const text = ["a,b,c", ...rows.map((cells) => cells.join(","))].join(end) + (closed ? end : "");
        expect(outcome((collector) => collector.readAll(text))).toEqual(
          outcome((collector) => parse(text, collector.options)),
        );
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
});
