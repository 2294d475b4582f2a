import { readdirSync } from "node:fs";
import type { FamilySpec } from "../specs/family.ts";

/** Every file in specs/families is a family, so a new one needs no list. */
export async function readSpecs(): Promise<Record<string, FamilySpec>> {
  const folder = new URL("../specs/families/", import.meta.url);
  const specs: Record<string, FamilySpec> = {};
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith(".ts"))
    .sort())
    specs[file] = (await import(new URL(file, folder).href)).default;
  return specs;
}
