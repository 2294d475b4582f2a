import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { SPACE_LIMITS } from "../../src/space/options.ts";
import { latentfit } from "../support/command.ts";
import { pathOf, textOf } from "../support/fits.ts";
import { farthest } from "./simulated.ts";

const folder = mkdtempSync(join(tmpdir(), "latentfit-space-"));
afterAll(() => rmSync(folder, { recursive: true }));
const out = (name) => join(folder, name);
const page = textOf("docs/space.md");
const PASTIMES = ["space", "examples/pastimes.csv"];
const jsonOf = (...flags) => JSON.parse(latentfit([...PASTIMES, "--json", ...flags]).stdout);

test("the commands of docs/space.md run, and write their files", () => {
  const runs = page.match(/(?<=^latentfit )space examples\/.*/gm).map((command) => {
    const run = latentfit(command.split(" ").map((word) => (/^(map|positions)\./.test(word) ? out(word) : word)));
    expect(run.status, command).toBe(0);
    return run.stdout;
  });
  expect(runs[1]).toMatch(/^Latent space of [23] dimensions: 600 people and 16 items, converged/);
  expect(runs[1]).toMatch(new RegExp(`^  ${/of (\d)/.exec(runs[1])[1]} .*\\* \\d+\\.\\d$`, "m"));
  expect(runs[3].trimEnd().split("\n")).toHaveLength(601);
  for (const name of ["map.html", "map.svg"]) expect(readFileSync(out(name), "utf8")).toContain("birdwatching");
  const lines = readFileSync(out("positions.csv"), "utf8").trimEnd().split("\n");
  expect(lines[0]).toBe("kind,name,dim1,dim2,theta,b1,b2,b3,se1,se2");
  expect(lines.map((line) => line.split(",").length)).toEqual(Array(617).fill(10));

  const saved = JSON.parse(readFileSync(out("map.json"), "utf8")).map;
  for (const target of ["map.json", "positions.csv"]) {
    const { items } = jsonOf("--items", "theatre..cooking,hiking", "--starts", "1", "--match", out(target));
    expect(farthest([items.at(-1), ...items.slice(0, -1)], saved.items)).toBeLessThan(0.05);
  }
});

test("the library example of docs/space.md runs on the built package", () => {
  const [, input] = /```ts\n(.*?)```/s.exec(page);
  const run = spawnSync(process.execPath, ["--input-type=module"], { cwd: pathOf(""), encoding: "utf8", input });
  expect(run.stderr).toBe("");
  expect(run.stdout).toContain("birdwatching");
});

test("docs/space.md has every limit and every flag of its own", () => {
  const cells = page.replace(/ +/g, " ");
  expect(Object.values(SPACE_LIMITS).filter((most) => !cells.includes(`| ${most.toLocaleString("en")} |`))).toEqual([]);
  const flags = textOf("src/cli/space.ts").match(/(?<=option\(\s*")--[a-z-]+/g);
  expect(flags).toContain("--dims");
  expect(flags.filter((flag) => !page.includes(flag))).toEqual([]);
});

test("the number of threads changes no digit", () => {
  const [one, three] = ["1", "3"].map((threads) => ({
    ...jsonOf("--dims", "1,2", "--folds", "3", "--starts", "3", "--bootstrap", "10", "--threads", threads),
    timing: {},
  }));
  expect(one.items[0].covariance).toHaveLength(2);
  expect(three).toEqual(one);
});

test("a fit that has not converged is printed, and exits with 3", () => {
  const run = latentfit([...PASTIMES, "--max-iterations", "1", "--starts", "1"]);
  expect(run.status).toBe(3);
  expect(run.stdout).toContain("NOT CONVERGED");
});

test("a name stays text in the CSV, and identifies its person", () => {
  const rows = ["=cmd(),1,0,1", "b,0,1,1", "c,1,1,0", "d,0,0,1"];
  const run = latentfit(
    ["space", "-", "--dims", "1", "--positions", out("names.csv")],
    `id,x,y,z\n${rows.join("\n")}\n`,
  );
  expect(run.status).toBe(0);
  expect(readFileSync(out("names.csv"), "utf8")).toContain("\nperson,'=cmd(),");
});

test.each([
  [["--dims", "3..1"], "--dims must be"],
  [["--dims", "0", "--svg", out("none.svg")], "0 dimensions has no positions"],
  [["--svg", out("none.svg"), "--page", out("none.svg")], "two outputs have this name"],
  [["--positions", "examples/pastimes.csv"], "also an input"],
  [["--on", "test/fixtures/map-v1.json", "--person-bound", "2"], "cannot go with --person-bound"],
  [["--items", "home,hiking"], 'examples/pastimes.csv, line 2, column "home": text categories'],
])("%j is refused", (flags, message) => {
  const { status, stdout, stderr } = latentfit([...PASTIMES, ...flags]);
  expect([status, stdout, existsSync(out("none.svg"))]).toEqual([2, "", false]);
  expect(stderr).toContain(message);
});
