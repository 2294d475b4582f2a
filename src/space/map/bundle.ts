// `npx tsx src/space/map/bundle.ts` rewrites script.json from browser/main.ts, and a test fails when it is stale.
// Bundled ahead of time, the page's script is the same bytes however the library itself is built or minified.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export function bundleScript(): { about: string; hash: string; code: string } {
  const { outputFiles } = buildSync({
    entryPoints: [beside("browser/main.ts")],
    bundle: true,
    write: false,
    target: "es2023",
    // Short names would change with any edit to an imported file, even to a part that the page does not use.
    minifyWhitespace: true,
    minifySyntax: true,
  });
  const code = outputFiles[0].text;
  const hash = `sha256-${createHash("sha256").update(code).digest("base64")}`;
  return { about: "Written by bundle.ts. Do not edit.", hash, code };
}

if (process.argv[1] === beside("bundle.ts")) {
  writeFileSync(beside("script.json"), `${JSON.stringify(bundleScript(), null, 2)}\n`);
}
