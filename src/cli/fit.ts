import type { Command } from "commander";
import { type FitOptions, fit } from "../fit.ts";
import { summarise } from "../report/summary.ts";
import { saveFit } from "../saved.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { checkOutput, printJson, readTable, writeAtomically } from "./files.ts";
import { examples, type Host, type ModelFlags, numeric, readModel, withFitFlags } from "./flags.ts";
import { withProgress } from "./progress.ts";
import { readFit } from "./read-fit.ts";

type Flags = Omit<FitOptions, "start"> & ModelFlags & DataFlags & { json?: boolean; save?: string; start?: string };

export function addFit(program: Command, host: Host): void {
  const command = program
    .command("fit")
    .description("fit a model, and print the estimates")
    .argument("<data>", "a data file with a row for each person, or - for standard input");
  withFitFlags(withDataFlags(command))
    .option("--factors <k>", "an exploratory model with k factors", numeric)
    .option("--rotation <kind>", "for --factors: oblimin (default), geomin, varimax or none")
    .option("--check", "measure the approximation against a more accurate one")
    .option("--se <kind>", "observed (default), sandwich, bhhh or none")
    .option("--start <file>", "a saved fit to start from")
    .option("--save <file>", "save the fit, for score, compare, assess and simulate")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "fit examples/lsat7.csv --frequency count",
        "fit survey.csv --model model.txt --group country --json",
        "fit survey.csv --factors 3 --rotation geomin",
      ),
    )
    .action(async (data: string, { json, save, start, ...given }: Flags) => {
      const [layout, flags] = splitDataFlags(given);
      checkOutput(save, [data, flags.model, ...(flags.family ?? [])]);
      const options = { ...(await readModel(flags, host)), ...(start && { start: readFit(start) }) };
      const table = await readTable(data, layout);
      const result = await withProgress((onProgress) => fit(table, { ...options, onProgress }));
      if (save !== undefined) await writeAtomically(save, saveFit(result));
      const { covariance: _covariance, definition: _definition, data: _data, ...shown } = result;
      if (json) printJson(shown);
      else process.stdout.write(summarise(result));
      if (!result.converged || !result.identified) process.exitCode = 3;
    });
}
