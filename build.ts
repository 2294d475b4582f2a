// Bundles the library and the command. Loading one file in place of hundreds is most of the start-up time.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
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
  build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/command.cjs",
    format: "cjs",
    minify: true,
    plugins: [withoutSubprocesses],
    supported: { "dynamic-import": false },
  }),
  build({ ...shared, entryPoints: ["src/cli/launch.ts"], outfile: "dist/cli.cjs", format: "cjs" }),
]);
execFileSync(process.execPath, ["dist/cli.cjs", "fit", "examples/lsat7.csv", "--frequency", "count"], {
  env: { ...process.env, LATENTFIT_WRITE_CACHE: "1" },
});
