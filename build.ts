// Bundles the library and the command. Loading one file in place of hundreds is most of the start-up time.
import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, statSync } from "node:fs";
import { basename } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

const shared: BuildOptions = {
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  external: ["nerdamer", "ts-morph", "tsx"],
  logLevel: "warning",
};

/** commander loads node:child_process only for subcommands in other executables, and that takes 5 ms. */
const withoutSubprocesses: Plugin = {
  name: "without-subprocesses",
  setup(bundler) {
    bundler.onResolve({ filter: /child_process$/ }, ({ importer }) =>
      importer.includes("commander") ? { path: "none", namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** Large modules that few commands need. The command loads each from a file of its own, and only then. */
const PARTS = new Map([
  ...readdirSync("generated/kernels")
    .filter((file) => statSync(`generated/kernels/${file}`).size > 15_000)
    .map((file) => [`./kernels/${file}`, `generated/kernels/${file}`] as const),
  ["@stdlib/math-base-special-gammainc", "node_modules/@stdlib/math-base-special-gammainc/lib/index.js"],
]);
const partName = (specifier: string): string => `parts/${basename(specifier, ".ts")}`;
const withoutParts: Plugin = {
  name: "without-parts",
  setup(bundler) {
    bundler.onResolve({ filter: /kernels\/|gammainc$/ }, ({ path }) =>
      PARTS.has(path) ? { path: `./${partName(path)}.cjs`, external: true } : undefined,
    );
  },
};

const command: BuildOptions = {
  ...shared,
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  minify: true,
};

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    format: "esm",
    splitting: true,
  }),
  build({ ...command, entryPoints: { cli: "src/cli/launch.ts" }, minify: false }),
  build({
    ...command,
    entryPoints: Object.fromEntries([...PARTS].map(([specifier, file]) => [partName(specifier), file])),
  }),
  build({
    ...command,
    entryPoints: { command: "src/cli/main.ts" },
    plugins: [withoutSubprocesses, withoutParts],
    supported: { "dynamic-import": false },
    // The launcher runs it as a script, whose value is this function.
    banner: { js: "(function (module, require) {" },
    footer: { js: "})" },
  }),
]);
execFileSync(process.execPath, ["dist/cli.cjs", "fit", "examples/lsat7.csv", "--frequency", "count"], {
  env: { ...process.env, LATENTFIT_WRITE_CACHE: "1" },
});
