import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { tablesOf } from "../../src/cli/streams.ts";
import { loadFit, readCsv, score } from "../../src/index.ts";
import { latentfit } from "../support/command.ts";
import { pathOf, refusal, textOf } from "../support/fits.ts";
import { range } from "../support/simulate.ts";

const FIT = "test/fixtures/fit-v1.json";
const folder = mkdtempSync(join(tmpdir(), "latentfit-score-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, ...parts: (string | Buffer)[]): string {
  writeFileSync(join(folder, name), Buffer.concat(parts.map((part) => Buffer.from(part))));
  return join(folder, name);
}

/** Long enough to be read in several parts. */
const ROWS = 5000;
const HEADER = "x,region,b,a,id\n";
const body = range(ROWS)
  .map((r) => `${(r % 7) / 4},${r % 5 ? "north" : "south"},${r % 2},${r % 3},${String(r).padStart(70, "0")}\n`)
  .join("");

async function idsOf(path: string): Promise<unknown[]> {
  const ids: unknown[] = [];
  for await (const table of tablesOf(path)) {
    const { values, codes } = table.column("id");
    for (const code of codes) ids.push(values[code]);
  }
  return ids;
}

test("a streamed file gets the scores, draws and reliability of one in memory", async () => {
  const run = latentfit(["score", FIT, file("long.csv", HEADER, body), "--plausible=1", "--json", "--out", file("o")]);
  expect(run.stderr).toBe("");
  const expected = await score(loadFit(textOf(FIT)), readCsv(HEADER + body), { plausible: 1 });
  expect(JSON.parse(readFileSync(join(folder, "o"), "utf8"))).toEqual({
    ...expected,
    people: expected.people.map((person, r) => ({ id: String(r).padStart(70, "0"), ...person })),
  });
});

test("standard input gives CSV with the identifiers, in order", () => {
  const input = "a;id;x;region\n2;007;0,5;south\n;b,c;0;north\n1;=1+1;;north\n";
  const run = latentfit(["score", FIT, "-", "--method", "MAP"], input);
  expect(run.stdout).toMatch(
    /^id,F,F_sd,flag\n007,[\d.]+,[\d.]+,\n"b,c",0,1,no-response\n'=1\+1,,,missing-covariate\n$/,
  );
  expect(run.stderr).toContain("Scored 3 people by --method mode");
});

test.each([
  ["utf8", "José\n"],
  ["latin1", "José\n"],
  ["latin1", "José"],
] as const)("a first %s character late in the file is read, in %j", async (encoding, id) => {
  const ids = await idsOf(file("late.csv", HEADER, body, Buffer.from(`0,north,1,1,${id}`, encoding)));
  expect(ids).toHaveLength(ROWS + 1);
  expect(ids.at(-1)).toBe("José");
});

test.each(["utf8", "latin1"] as const)("a first %s character at the end of a chunk is read", async (encoding) => {
  for (const chunks of [4, 5]) {
    const id = `${"x".repeat(chunks * 65_536 - 4)}éa`;
    const ids = await idsOf(file("edge.csv", Buffer.from(`id\n${id}\n`, encoding)));
    expect(String(ids[0]).slice(-4)).toBe("xxéa");
  }
});

test("UTF-16 is read, with or without its mark", async () => {
  for (const mark of ["\uFEFF", ""])
    expect(await idsOf(file("wide.csv", Buffer.from(`${mark}id;a\nAnn;1\n`, "utf16le")))).toEqual(["Ann"]);
});

test("a file that mixes encodings is refused at the line", async () => {
  const path = file("mixed.csv", HEADER, "0,north,1,1,José\n", body, Buffer.from("0,north,1,1,José\n", "latin1"));
  expect((await refusal(() => idsOf(path))).message).toMatch(`line ${ROWS + 3}: the lines above are UTF-8`);
});

test("a late fault names its line, and leaves --out as it was", () => {
  const out = file("kept.csv", "earlier");
  const run = latentfit(["score", FIT, file("bad.csv", HEADER, body, "0,north,1,7,z\n"), "--out", out]);
  expect(run.status).toBe(2);
  expect(run.stderr).toContain(`line ${ROWS + 2}, column "a": the fit never saw the category "7"`);
  expect(readFileSync(out, "utf8")).toBe("earlier");
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("an identifier cannot take a score's name", () => {
  const run = latentfit(["score", FIT, "-"], "F,a,x,region\n1,1,0,north\n");
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining('two columns named "F"') });
});

test("a reader may stop early", async () => {
  const args = ["dist/cli.cjs", "score", FIT, file("piped.csv", HEADER, body, body)];
  const child = spawn(process.execPath, args, { cwd: pathOf(""), stdio: ["ignore", "pipe", "ignore"] });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "exit")).toEqual([0, null]);
});
