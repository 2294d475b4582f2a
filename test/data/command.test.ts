import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { latentfit } from "../support/command.ts";
import { fixture } from "../support/tables.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function output(args: string[], input?: string | Buffer): string {
  const { status, stdout, stderr } = latentfit(args, input);
  expect(status, stderr).toBe(0);
  return stdout;
}

const CSV = "test/fixtures/files/survey.csv";
const [header, ...lines] = fixture("survey.csv")
  .toString()
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const longLines = lines.flatMap((cells) =>
  [1, 2, 3, 4, 5].map((j) => [cells[0], header[j], cells[j], cells[7]].join(";")),
);
const LONG = [saved("long.dat", gzipSync(["id;item;y;sex", ...longLines].join("\n"))), "--long", "id,item,y"];
// As Notepad saves it.
const MODEL = ["--model", saved("model.txt", Buffer.from("\uFEFFF =~ q1..durée\r\n", "utf16le"))];
const FIT = join(folder, "fit.json");
const { logLik } = JSON.parse(output(["fit", CSV, ...MODEL, "--save", FIT, "--json"]));
const scores = output(["score", FIT, CSV]);

test.each(["survey.xlsx", "survey.zsav", "survey-zstd.parquet"])("fit and score take %s on standard input", (name) => {
  expect(JSON.parse(output(["fit", "-", ...MODEL, "--json"], fixture(name))).logLik).toBe(logLik);
  expect(output(["score", FIT, "-"], fixture(name))).toBe(scores);
});

test("score streams gzip, and refuses it when it is cut short", () => {
  const packed = gzipSync(`${header}\n${`${lines.join("\n")}\n`.repeat(100)}`);
  const [first, ...rest] = scores.split(/(?<=\n)/);
  expect(output(["score", FIT, "-"], packed)).toBe(first + rest.join("").repeat(100));
  expect(latentfit(["score", FIT, "-"], packed.subarray(0, -50))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cut short"),
  });
});

test("score warns of a stray code among new measurements", () => {
  const { stderr } = latentfit(["score", FIT, "-"], [header, ...lines.with(3, lines[3].with(5, "-99"))].join("\n"));
  expect(stderr.replace(/\s+/g, " ")).toContain('line 5, column "durée": -99');
});

test.each([
  ["score", (data: string[]) => ["score", FIT, ...data]],
  ["assess", (data: string[]) => ["assess", FIT, ...data]],
  ["dif", (data: string[]) => ["dif", ...data, ...MODEL, "--group", "sex", "--anchors", "q1,q2,q3"]],
  ["space", (data: string[]) => ["space", ...data, "--items", "q1..q3", "--dims", "0"]],
  ["simulate", (data: string[]) => ["simulate", "--fit", FIT, "--data", ...data]],
  ["generate", (data: string[]) => ["generate", ...MODEL, "--out", join(folder, "f.ts"), "--data", ...data]],
])("%s takes a long file", (_, command) => {
  expect(output(command(LONG))).toBe(output(command([CSV])));
});

test.each([
  [["fit", CSV, "--long", "id,item"], "three columns"],
  [["fit", "test/fixtures/files/sheets.xlsx", "--sheet", "Wave 1 & 2", "--header", "2"], "blank"],
  [["score", FIT, CSV, "--sheet", "1"], "--sheet has no use"],
  [["simulate", "--fit", FIT, "--sheet", "1"], "--data"],
])("misused flags are refused (%#)", (args, cause) => {
  expect(latentfit(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("an output named - is refused, and not written as a file of that name", () => {
  expect(latentfit(["fit", CSV, "--estimates", "-"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Name a file to write"),
  });
});
