// Each limit is passed by the built command, under caps on memory and CPU time that taking the input in would break.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { LIMITS } from "../../src/limits.ts";
import { pathOf } from "../support/fits.ts";
import { fixture } from "../support/tables.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;
function saved(content: string | Uint8Array): string {
  const path = join(folder, `file${count++}`);
  writeFileSync(path, content);
  return path;
}

function capped(args: string[], megabytes = 400, pipe = ""): Promise<{ status: unknown; stderr: string }> {
  const script = `ulimit -d ${1024 * megabytes} && ulimit -t 10 && ${pipe} "$@"`;
  return new Promise((resolve) =>
    execFile(
      "sh",
      ["-c", script, "sh", process.execPath, "dist/cli.cjs", ...args],
      { cwd: pathOf("") },
      (error, _, stderr) => resolve({ status: error ? (error.code ?? error.signal) : 0, stderr }),
    ),
  );
}

const list = (length: number, each: (i: number) => string | number, separator = "\n") =>
  Array.from({ length }, (_, i) => each(i)).join(separator);
const items = (width: number, levels = 2) =>
  saved(`${list(width, (j) => `y${j}`, ",")}\n${list(levels, (r) => list(width, (j) => (r + j) % levels, ","))}`);
const withKey = (levels: number) => saved(`y0,y1,g\n${list(levels, (r) => `${r % 2},${r % 3},g${r}`)}`);
const model = (text: string) => ["--model", saved(text)];
const longFile = (size: number) => [saved(`p,i,y\n${list(size, (r) => `${r},q${r},1`)}`), "--long", "p,i,y"];

function hugeFile(): string {
  const path = saved("a,b\n");
  truncateSync(path, LIMITS.fileBytes + 1);
  return path;
}

function workbook(change: (xml: string) => Uint8Array): string {
  const parts = unzipSync(fixture("survey.xlsx"));
  const path = "xl/worksheets/sheet1.xml";
  return saved(zipSync({ ...parts, [path]: change(Buffer.from(parts[path]).toString()) }, { level: 1 }));
}

const withCell = (column: string, row: number) =>
  workbook((xml) =>
    Buffer.from(xml.replace("</sheetData>", `<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>$&`)),
  );

function manyCases(): string {
  const bytes = fixture("survey.zsav");
  bytes.writeInt32LE(LIMITS.cells / 4, 80);
  return saved(bytes);
}

/** The dictionary of the fixture, and then one block of 10 MB that its list names 51 times. */
function manyBlocks(): string {
  const bytes = fixture("survey.zsav");
  const start = bytes.indexOf(Buffer.from("e703000000000000", "hex")) + 8;
  const block = deflateSync(Buffer.alloc(1e7));
  const [head, trailer] = [Buffer.from(bytes.subarray(0, start + 24)), Buffer.alloc(24 * 52)];
  head.writeBigInt64LE(BigInt(head.length + block.length), start + 8);
  trailer.writeInt32LE(51, 20);
  for (let entry = 24; entry < trailer.length; entry += 24) {
    trailer.writeBigInt64LE(BigInt(head.length), entry + 8);
    trailer.writeInt32LE(block.length, entry + 20);
  }
  return saved(Buffer.concat([head, block, trailer]));
}

const factors = (size: number, each: (k: number) => string) => model(list(size, (k) => `F${k} =~ ${each(k)}`));

const CASES: [keyof typeof LIMITS, string, () => string[]][] = [
  ["fileBytes", "a file", () => ["fit", hugeFile()]],
  ["fileBytes", "gzip", () => ["fit", saved(gzipSync(Buffer.alloc(LIMITS.fileBytes + 1), { level: 1 }))]],
  ["fileBytes", "SPSS", () => ["fit", manyBlocks()]],
  ["fileBytes", "Parquet", () => ["fit", "test/fixtures/files/many-bytes.parquet"]],
  ["workbookBytes", "Excel", () => ["fit", workbook(() => Buffer.alloc(LIMITS.workbookBytes))]],
  ["sheetCells", "a far cell", () => ["fit", withCell("ZZZ", 1_000_000)]],
  ["cells", "SPSS", () => ["fit", manyCases()]],
  ["cells", "Parquet", () => ["fit", "test/fixtures/files/many-cells.parquet"]],
  ["cells", "a long file", () => ["fit", ...longFile(15_000)]],
  ["columns", "a long file", () => ["fit", ...longFile(100_000)]],
  ["columns", "text", () => ["fit", items(LIMITS.columns + 1)]],
  ["columns", "text of a million columns", () => ["fit", items(1_000_000)]],
  ["categories", "an item", () => ["fit", items(2, 100_000), ...model("graded: y0 y1")]],
  ["groups", "a column", () => ["fit", withKey(100_000), "--group", "g"]],
  ["dummies", "a covariate", () => ["fit", withKey(100_000), ...model("F =~ y0 + y1; F ~ g")]],
  ["latents", "a model", () => ["fit", items(3), ...factors(20_000, () => "y0")]],
  ["loadings", "an item", () => ["fit", items(30), ...factors(11, (k) => `y0 + y${k + 1}`)]],
  [
    "nominalLoadings",
    "an item",
    () => ["fit", items(9, 3), ...factors(6, (k) => `y0 + y${k + 1}${k ? "" : "; nominal: y0"}`)],
  ],
  ["parameters", "a wide file", () => ["fit", items(LIMITS.columns)]],
  ["entries", "ranges", () => ["fit", items(10_000), ...factors(60, () => "y0..y9999")]],
  ["entries", "groups", () => ["fit", items(2000, 200), "--group", "y0", ...model("F =~ y1..y1999")]],
  [
    "nodes",
    "a rule",
    () => ["fit", items(20), ...factors(10, (k) => `y${2 * k} + y${2 * k + 1}`), "--method", "ghq", "--nodes", "9"],
  ],
  ["nodesADimension", "a rule", () => ["fit", items(4), "--method", "ghq", "--nodes", "1000000"]],
  ["simulated", "a sample", () => ["simulate", ...model("F =~ 1*y; y | 0*b1"), "-n", "1e12"]],
  ["modelCharacters", "a model", () => ["fit", items(3), ...model(`F =~ y0${" + y1".repeat(2_000_000)}`)]],
];

const linux = process.platform === "linux";

test.skipIf(!linux).each(CASES)("%s, passed by %s", async (limit, _, args) => {
  const { status, stderr } = await capped(args());
  expect(status, stderr).toBe(2);
  expect(stderr.replaceAll(",", "")).toMatch(new RegExp(`\\b${LIMITS[limit]}\\b`));
});

test.skipIf(!linux)("standard input that never ends is refused at the limit", async () => {
  expect(await capped(["fit", "-"], 900, "yes 1,2 |")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("500,000,000"),
  });
});

test.skipIf(!linux)("the cap on memory stops a file that is only just within the limit", async () => {
  const path = hugeFile();
  truncateSync(path, LIMITS.fileBytes);
  const { status, stderr } = await capped(["fit", path]);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/alloc|memory/i);
});
