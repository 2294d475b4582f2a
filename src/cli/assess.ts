import type { Command } from "commander";
import type { AssessOptions } from "../assessment/assess.ts";
import { summariseAssessment } from "../report/assessment.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { printJson, readTable } from "./files.ts";
import { examples } from "./flags.ts";
import { readFit } from "./read-fit.ts";

export function addAssess(program: Command): void {
  withDataFlags(program.command("assess"))
    .description("check a fit against the data: SRMSR, residual correlations, M2 and item fit")
    .argument("<fit>", "a saved fit")
    .argument("<data>", "the data file that it was fitted to, or - for standard input")
    .option("--statistic <name>", "M2, C2, M2* or none (default: C2 for ordered items with 3+ categories, else M2)")
    .option("--json", "print the result, with every residual correlation, as JSON")
    .addHelpText("after", examples("assess fit.json survey.csv", "assess fit.json survey.csv --statistic M2 --json"))
    .action(async (path: string, data: string, { json, ...flags }: AssessOptions & DataFlags & { json?: boolean }) => {
      const [layout, options] = splitDataFlags(flags);
      const { assess } = await import("../assessment/assess.ts");
      const fit = readFit(path);
      const result = await assess(fit, await readTable(data, layout), options);
      if (json) printJson(result);
      else process.stdout.write(summariseAssessment(result));
      if (!fit.converged) process.exitCode = 3;
    });
}
