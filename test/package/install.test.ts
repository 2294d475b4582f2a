// Packs a copy of the sources, so that dist/ is left alone, and uses the package from a folder outside the checkout.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pathOf, textOf } from "../support/fits.ts";

const root = mkdtempSync(join(tmpdir(), "latentfit-package-"));
const [sources, user] = [join(root, "sources"), join(root, "a user's folder")];
const installed = join(user, "node_modules/latentfit");
const write = (name, text) => writeFileSync(join(user, name), text);
const read = (name) => readFileSync(join(user, name), "utf8");

function run(command, args, cwd = user) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}
const latentfit = (line) => run(join(user, "node_modules/.bin/latentfit"), line.split(" "));

beforeAll(() => {
  for (const name of readdirSync(pathOf("")))
    if (![".git", "node_modules", "dist"].includes(name))
      cpSync(pathOf(name), join(sources, name), { recursive: true });
  symlinkSync(realpathSync(pathOf("node_modules")), join(sources, "node_modules"));
  run("npm", ["pack", "--pack-destination", root], sources);

  // In place of the registry, the folder gets the lockfile's copy of each package that is needed at run time.
  mkdirSync(user);
  for (const [path, { dev }] of Object.entries(JSON.parse(textOf("package-lock.json")).packages))
    if (path && !dev && existsSync(pathOf(path))) cpSync(pathOf(path), join(user, path), { recursive: true });
  write("package.json", '{ "type": "module" }');
  const tarball = readdirSync(root).find((name) => name.endsWith(".tgz"));
  run("npm", ["install", "--offline", "--ignore-scripts", "--no-audit", join(root, tarball)]);
  cpSync(join(installed, "examples"), user, { recursive: true });
}, 600_000);
afterAll(() => rmSync(root, { recursive: true }));

test("the package holds the build, the manual, the examples and the licences", () => {
  expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "examples", "package.json"]);
  const { exports, version } = JSON.parse(read("node_modules/latentfit/package.json"));
  const targets = Object.values(exports).flatMap((to) => (typeof to === "string" ? to : Object.values(to)));
  expect(targets.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  expect(read("node_modules/latentfit/dist/NOTICES.txt")).toMatch(/^commander \d.*Permission is hereby granted/ms);
  expect(latentfit("--version")).toBe(`${version}\n`);
});

test("the command fits, and writes a report and the page", () => {
  const { logLik } = JSON.parse(
    latentfit("fit lsat7.csv --frequency count --method aghq --nodes 21 --report fit.html --json"),
  );
  expect(logLik).toBeCloseTo(-2658.805, 2);
  expect(read("fit.html")).toContain("<svg");
  expect(latentfit("page")).toMatch(/^file:.*latentfit\.html$/m);
  expect(read("latentfit.html") === read("node_modules/latentfit/dist/latentfit.html")).toBe(true);
});

test("a family loads from JavaScript and from TypeScript, and a strict compiler accepts its fitter and the types", () => {
  const spec = read("inverse-gaussian.mjs").replace(/;\n$/, " satisfies FamilySpec;");
  write("family.ts", `import type { FamilySpec } from "latentfit";\n${spec}`);
  write(
    "times.csv",
    latentfit("simulate --model inverse-gaussian-population.txt --family inverse-gaussian.mjs --n 200"),
  );
  const model = "--model inverse-gaussian-model.txt --family family.ts";
  const { logLik } = JSON.parse(latentfit(`fit times.csv ${model} --json`));
  latentfit(`generate ${model} --out fitter.ts`);
  write(
    "main.ts",
    `import { type Fit, InputError, readCsv, report, summarise } from "latentfit";
    import { fit } from "./fitter.js";
    const data = readCsv(${JSON.stringify(read("times.csv"))});
    const result = await fit(data);
    const general: Fit = result;
    // @ts-expect-error The model has no such parameter.
    result.parameters.find(({ name }) => name === "Slowness=~t5");
    // @ts-expect-error There is no such method.
    const refused: boolean = await fit(data, { method: "lap3" }).then(() => false, (error) => error instanceof InputError);
    const texts: string[] = [summarise(general), await report(general, data)];
    console.log(JSON.stringify({ logLik: result.logLik, kernel: result.kernel, refused, texts }));`,
  );
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: [], skipLibCheck: false };
  write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts", "family.ts", "lsat7.fitter.ts"] }));
  run(process.execPath, [pathOf("node_modules/typescript/bin/tsc")]);
  expect(JSON.parse(run(process.execPath, ["main.js"]))).toEqual({
    logLik: expect.closeTo(logLik, 5),
    kernel: "prebuilt",
    refused: true,
    texts: [expect.stringContaining("Slowness=~t1"), expect.stringContaining("<svg")],
  });
});

test("the types name every export", () => {
  const names = run(process.execPath, [
    "--input-type=module",
    "-e",
    'console.log(Object.keys(await import("latentfit")).join())',
  ]);
  expect(names).toContain("readData");
  write("names.ts", `export { ${names} } from "latentfit";`);
  const compilerOptions = { strict: true, module: "preserve", types: [], noEmit: true };
  write("names.json", JSON.stringify({ compilerOptions, files: ["names.ts"] }));
  run(process.execPath, [pathOf("node_modules/typescript/bin/tsc"), "-p", "names.json"]);
});
