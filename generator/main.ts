// `npm run generate`: rewrites generated/ from specs/.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { STRUCTURES } from "../specs/structures.ts";
import { generateAll } from "./generate.ts";
import { readSpecs } from "./sources.ts";

const target = fileURLToPath(new URL("../generated", import.meta.url));
const files = generateAll(await readSpecs(), STRUCTURES);
// The old folder stays until the new one is whole.
const draft = `${target}.new`;
rmSync(draft, { recursive: true, force: true });
for (const [path, text] of files) {
  mkdirSync(dirname(join(draft, path)), { recursive: true });
  writeFileSync(join(draft, path), text);
}
rmSync(target, { recursive: true, force: true });
renameSync(draft, target);
console.log(`Wrote ${files.size} files in generated/.`);
