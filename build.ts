// Bundles the command and the library. Loading a few files in place of hundreds is most of the start-up time.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  external: ["nerdamer", "ts-morph"],
  // Some bundled packages call require for Node's own modules.
  banner: { js: "const require = globalThis.process?.getBuiltinModule;" },
  logLevel: "warning",
});
