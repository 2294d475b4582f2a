#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { addFit } from "./fit.ts";
import { addGenerate } from "./generate.ts";

const program = new Command("latentfit").description(manifest.description).version(manifest.version).exitOverride();
for (const add of [addFit, addGenerate]) add(program);

// A reader such as `head` may stop early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 1));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof InputError) {
    console.error(error.message);
    process.exitCode = 2;
  } else throw error;
}
