import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DataError, fit, readCsv, readData, space } from "../../src/index.ts";
import { refusal } from "../support/fits.ts";
import { cellsOf, columnsOf, fixture } from "../support/tables.ts";

const read = (text: string, options = {}) => readData(Buffer.from(text), { file: "d.csv", ...options });

test.each([
  ["bars", "a|é\n1|2.5\n3|4\n"],
  ["spaces", "a é\n1 2.5\n3 4\n"],
  ["aligned columns", "  a    é\n  1  2.5\n 33    4\n"],
  ["aligned numbers under plain names", "a é\n  1  2.5\n 33    4\n"],
  ["spaces and decimal commas", "a é\n1,5 2,5\n3,5 4\n"],
  ["spaces round an empty cell", "a b é\n1  2.5\n3 1 4\n"],
  ["R's write.table", '"a b" "é"\n"7" "x y" 2.5\n"3" NA 4\n'],
  ["row names without quotes", "a\té\n1\t1\t2.5\n2\t3\t4\n"],
  ["Excel's line for the separator", "sep=;\r\na,b;é\r\n1,1;2,5\r\n3,1;4\r\n"],
  ["a title padded by a spreadsheet", "Survey,,,,,\n,,,,,\na,é,,,,\n1,2.5,,,,\n3,4,,,,\n"],
  ["details above the header", "Site,Leeds,\nSaved by,Form,\n,,\na,b,é\n1,1,2.5\n3,1,4\n"],
  ["a separator after the header alone", "a,é,\n1,2.5\n3,4\n"],
  ["a short row of separators", "a,b,é\n1,1,2.5\n,\n3,1,4\n"],
  ["semicolons in a column of text", "a,b,é\nx;y,1,2.5\nx;z,1,4\n"],
  ["padded quotes", '"a", "é"\n"1", "2.5"\n"3", "4"\n'],
  ["a decomposed accent", "a,e\u0301\n1,2.5\n3,4\n"],
  ["wide digits, and the end mark of DOS", "a,é\n1,２．５\n3,4\n\x1a"],
])("a file with %s is read", async (_, text) => {
  expect(cellsOf(await read(text), "é")).toEqual([2.5, 4]);
});

test("any mix of the ways to save a table gives the same cells", async () => {
  const cell = fc.oneof(fc.integer({ min: -3, max: 12 }), fc.constantFrom(0.25, -1.5, 12.75, null));
  const style = fc.record({
    separator: fc.constantFrom(",", ";", "\t", "|", " "),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "latin1", "utf16le", "utf16be"),
    title: fc.constantFrom("", "Spring survey of schools in the north", "# saved today, by hand"),
    absent: fc.constantFrom("NA", ".", ""),
    marked: fc.boolean(),
    comma: fc.boolean(),
    quoted: fc.boolean(),
    rowNames: fc.boolean(),
    packed: fc.boolean(),
  });
  const rows = fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 12, maxLength: 30 });
  const names = ["a", "é b", "c", "d"];
  const property = fc.asyncProperty(rows, style, async (body, way) => {
    const { separator, encoding } = way;
    const quoted = (text: string) => (way.quoted || text.includes(separator) ? `"${text}"` : text);
    const absent = separator === " " ? "NA" : way.absent;
    const spelt = (value) =>
      value === null ? absent : String(value).replace(".", way.comma && separator !== "," ? "," : ".");
    const full = body.map((row) => row.with(1, row[1] ?? 0));
    const lines = [
      names.map(quoted),
      ...full.map((row, r) => [...(way.rowNames ? [quoted(`${r + 1}`)] : []), ...row.map(spelt)]),
    ];
    const text = [way.title, ...lines.map((line) => line.join(separator))].join(way.end);
    const bytes = Buffer.from(
      way.marked && encoding !== "latin1" ? `\uFEFF${text}` : text,
      encoding.replace("be", "le"),
    );
    if (encoding === "utf16be") bytes.swap16();
    expect(columnsOf(await readData(way.packed ? gzipSync(bytes) : bytes))).toEqual(
      Object.fromEntries(names.map((name, j) => [name, full.map((row) => row[j])])),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});

test("Windows-1252 keeps the characters that Latin-1 lacks", () => {
  expect(readCsv(Buffer.from("\x80,l\x92\x9cil\n1,2\n", "latin1")).names).toEqual(["€", "l’œil"]);
});

test("a model finds names whatever their accents' form, spaces or line breaks", async () => {
  const text = fixture("survey.csv").toString();
  const model = "F =~ q1 + q2 + `q 3` + durée";
  const plain = await fit(readCsv(text.replace("q3", "q 3")), { model });
  for (const [data, written] of [
    [text.replace("q3", "q\u00a03").normalize("NFD"), model],
    [text.replace("q3", "q \r\n3"), model.normalize("NFD")],
  ])
    expect((await fit(readCsv(data), { model: written })).parameters).toEqual(plain.parameters);
});

test.each([
  ["a;b\n1.234;1\n987;2\n", ",", [1234, 987]],
  ["a\tb\n1,234\t1\n2,500\t2\n", ".", [1234, 2500]],
  ["a;b\n1.234,5;1\n2;2\n", ",", [1234.5, 2]],
  ['a,b\n"1,5",1\n"2,25",2\n', ",", [1.5, 2.25]],
  ['a,b\n"1,234.5",1\n2,2\n', ".", [1234.5, 2]],
])("the numbers of %j need --decimal", async (text, decimal, numbers) => {
  const error = await refusal(async () => fit(await read(text)));
  expect(error.message).toMatch(/line 2, column "a".*--decimal|"a" \(text\)/);
  expect(cellsOf(await read(text, { decimal }), "a")).toEqual(numbers);
});

test("a mark that another column shows to be decimal is not in doubt", async () => {
  expect(cellsOf(await read("a\tb\n1,234\t0,5\n2,500\t2\n"), "a")).toEqual([1.234, 2.5]);
});

const body = fixture("survey.csv")
  .toString()
  .split("\n")
  .slice(1)
  .map((line) => line.split(",").slice(1, 4).join(","));

test.each([
  ["numbers that all differ", ["3,1,4", ...body]],
  ["numbers that rise", ["1,2,3", ...body]],
  ["a missing value", ["NA,2,3", ...body]],
  [
    "text beside numbers",
    ["Ann,2.5,1,York", ...body.filter(Boolean).map((line, r) => `P${r},${line.slice(line.indexOf(",") + 1)},York`)],
  ],
  ["words", ["yes,No,TRUE", "no,no,true", "yes,yes,false"]],
])("a first line of %s is not lost as a header", async (_, lines) => {
  for (const model of [undefined, "F =~ q1..q3"]) {
    const error = await refusal(async () => fit(await read(lines.join("\n")), { model }));
    expect(error.message).toMatch(/^d.csv, line 1: this line looks like data.*add a header.*--header 1/);
  }
});

test("numbers are names when the data, the model or --header show it", async () => {
  const people = async (header: string, options = {}, model?: string) =>
    (await fit(await read([header, ...body].join("\n"), options), { model })).nPeople;
  expect(await people("2019,2020,2021")).toBe(120);
  expect(await people("1,2,3", {}, "F =~ `1`..`3`")).toBe(120);
  expect(await people("Items,by,number\n1,2,3", { header: 2 })).toBe(120);
});

test.each([
  ["a,b\n1,0\n0,1\na,b\n1,1\n", /line 4: this line repeats the header.*Keep only the first/],
  ['"a","b"\nx,y\n\uFEFF"a","b"\nx,z\n', /line 3: this line repeats the header/],
  ["a,b\nHow old?,How tall?\n1,0\n0,1\n", /line 2, column "a".*second header.*--header 2/],
  ["a,b\n1,0\n0,1\nSource: a survey\n", /line 4.*If it is a note/],
  ["a,b\n1,5,0\n1,25,1\n2,5,1\n", /line 2.*3 cells, but the header has 2/],
  ["a b c\n1 0 1\n1 0\n0 0 1\n", /line 3.*Write NA for an empty cell/],
  ["a,b\n1,0\n(2),1\n", /line 3, column "a".*plain numbers/],
  ["Part,Part two\na,b\n1,0\n0,1\n", /line 2.*--header 2/],
])("%j is refused with its remedy", async (text, message) => {
  const error = await refusal(async () => fit(await read(text), { model: "F =~ a + b" }));
  expect(error).toBeInstanceOf(DataError);
  expect(error.message).toMatch(message);
});

test("--separator overrules what is detected, and an option with no use is refused", async () => {
  expect((await read("a;x:b\n1;2:3\n", { separator: ":" })).names).toEqual(["a;x", "b"]);
  for (const [options, cause] of [
    [{ sheet: "Data" }, "--sheet has no use for text"],
    [{ header: 9 }, "blank or past the end"],
    [{ separator: ";;" }, "one character"],
    [{ seperator: ";" }, 'Did you mean "separator"'],
  ])
    expect((await refusal(() => read("a,b\n1,2\n", options))).message).toContain(cause);
});

test("a map does not lose a first row as its header either", async () => {
  expect((await refusal(async () => space(await read(["3,1,4", ...body].join("\n"))))).message).toContain(
    "add a header",
  );
});

const numbered = (each: (r: number) => string, end = "\n") =>
  Array.from({ length: 30 }, (_, r) => each(r + 1)).join(end);

test.each([
  ["ditto marks", ",", '"', '"'],
  ["an open quote, and later an inch", "\t", '"fine', 'size 15"'],
])("%s do not swallow the rows between them", async (_, separator, open, close) => {
  for (const end of ["\n", "\r\n"]) {
    const rows = numbered((r) => [r % 2, r % 3, r === 5 ? open : r === 9 ? close : "ok"].join(separator), end);
    const error = await refusal(() => read(["a", "b", "note"].join(separator) + end + rows));
    expect(error.message).toMatch(/line 6, column "note": a quotation mark here is closed only on line 10, so 5 rows/);
  }
});

test("a text of several lines is one cell, and later lines keep their numbers", async () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const table = await read(["a,b,note", '1,0,"First, 2, then', "", "one, 3", 'last"', "0,1,ok"].join(end));
    expect([table.rowCount, table.locate(1).line]).toEqual([2, 6]);
  }
});

test.each([
  ["before a column of identifiers", `"id" "a"\n${numbered((r) => `"${r}" ${100 + r} 7`)}`],
  ["before identifiers, with no quotes", `id\ta\n${numbered((r) => `${r}\tP${r}\t7`)}`],
  ["with an empty last column", `"a"\t"z"\n${numbered((r) => `"${r}"\t7\t`)}`],
  ["that are identifiers, in rows that end with a separator", `id,a\n${numbered((r) => `${r},7,`)}`],
])("row names %s do not shift the columns", async (_, text) => {
  expect(new Set(cellsOf(await read(text), "a"))).toEqual(new Set([7]));
});

test.each([
  [`a,z\n${numbered((r) => `${r},7,`)}`, /line 1: .*may be a row name/],
  [`a\tb\n${numbered((r) => `P${r}\t7\t1`)}`, /line 2.*If the first cell names the row/],
  ['a,b\n1,"x"\n2,"say \\"a, b\\", c"\n', /line 3.*qmethod/],
  [`${"A note on the study\n".repeat(20)}a,b\n${numbered(() => "1,0")}`, /--header/],
  ['"a,b,c"\n"1,0,1"\n"0,1,1"\n', /line 1: all the names are in one cell/],
  ["a,b,c;;\n1,0,1;;\n0,1,1;;\n", /line 1: all the names are in one cell/],
])("layout %# is refused with its cause", async (text, message) => {
  expect((await refusal(async () => fit(await read(text)))).message).toMatch(message);
});

test("a long preamble of comments is skipped", async () => {
  expect((await read(`${"# a note\n".repeat(90)}a;b\n1;2\n3;4\n`)).names).toEqual(["a", "b"]);
});

test("files joined from UTF-8 and Windows-1252 spell a name one way", () => {
  const bytes = Buffer.concat([Buffer.from("town,a\nOrléans,1\n"), Buffer.from("Orléans,2\n", "latin1")]);
  expect(cellsOf(readCsv(bytes), "town")).toEqual(["Orléans", "Orléans"]);
});

test.each([
  ["ResponseId", (r: number) => (r * 7919) % 100_003],
  ["code", (r: number) => (r === 9 ? 8 : r === 20 || r === 30 ? "" : r)],
])("without a model, the identifier %s is left out", async (name, each) => {
  const text = [`${name},a,b,c`, ...body.filter(Boolean).map((line, r) => `${each(r)},${line}`)].join("\n");
  expect((await fit(await read(text))).warnings[0].message).toContain(`"${name}" (an identifier)`);
});
