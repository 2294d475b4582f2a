import type { Command } from "commander";
import type { InformationOptions } from "../assessment/information.ts";
import { summariseInformation } from "../report/assessment.ts";
import { printJson } from "./files.ts";
import { examples, numeric } from "./flags.ts";
import { readFit } from "./read-fit.ts";

export function addInformation(program: Command): void {
  program
    .command("information")
    .description("print item and test information over a grid")
    .argument("<fit>", "a saved fit")
    .option("--latent <name>", "one latent variable (default: each that has items)")
    .option("--group <group>", "whose parameters to use (default: the reference group's)")
    .option("--from <value>", "the grid's start (default: 4 standard deviations below the mean)", numeric)
    .option("--to <value>", "the grid's end (default: 4 standard deviations above the mean)", numeric)
    .option("--points <n>", "points in the grid (default: 17)", numeric)
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("information fit.json", "information fit.json --from=-3 --to 3 --points 61 --json"))
    .action(async (path: string, { json, ...options }: InformationOptions & { json?: boolean }) => {
      const { information } = await import("../assessment/information.ts");
      const fit = readFit(path);
      const result = await information(fit, options);
      if (json) printJson(result);
      else process.stdout.write(summariseInformation(result));
      if (!fit.converged) process.exitCode = 3;
    });
}
