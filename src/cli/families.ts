// Loads the modules that --family names.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import type { FamilySpec } from "../../specs/family.ts";
import { InputError } from "../errors.ts";
import { withFamilies } from "../families/custom.ts";
import { fileError } from "./files.ts";
import type { Host } from "./flags.ts";

export const withFamilyFlag = (command: Command): Command =>
  command.option(
    "--family <spec>",
    "a module with a family of your own; may be repeated",
    (path, earlier: string[] = []) => [...earlier, path],
  );

async function load(path: string, host: Host): Promise<unknown> {
  try {
    statSync(path);
  } catch (error) {
    throw fileError(error, path);
  }
  const url = pathToFileURL(resolve(path)).href;
  try {
    // tsx reads TypeScript, and a .js file whose folder does not declare modules.
    const loaded = path.endsWith(".mjs")
      ? await host.importModule(url)
      : await ((await host.importModule("tsx/esm/api")) as typeof import("tsx/esm/api")).tsImport(url, url);
    const exported = (loaded as { default?: { default?: unknown } }).default;
    return exported?.default ?? exported;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    throw new InputError(
      `this module could not be loaded: ${message.split("\n").slice(0, 2).join(" ")}. Check it with \`node --check\`.`,
      { file: path },
    );
  }
}

/** Each spec is checked here, so that a fault in one names its file. */
export async function loadFamilies(paths: string[] | undefined, host: Host): Promise<FamilySpec[] | undefined> {
  if (!paths) return undefined;
  const specs: FamilySpec[] = [];
  for (const path of paths) {
    const spec = (await load(path, host)) as FamilySpec;
    try {
      await withFamilies([spec]);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, { file: path }) : error;
    }
    specs.push(spec);
  }
  return specs;
}
