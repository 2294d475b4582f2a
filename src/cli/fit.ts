import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../errors.ts";
import { type FitOptions, fit } from "../fit.ts";
import { estimatesCsv, report, summarise } from "../report/index.ts";
import { saveFit } from "../saved.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { checkOutput, printJson, readTable, writeAtomically } from "./files.ts";
import { examples, type Host, type ModelFlags, numeric, readModel, withFitFlags } from "./flags.ts";
import { withProgress } from "./progress.ts";
import { readFit } from "./read-fit.ts";

interface OutputFlags {
  json?: boolean;
  save?: string;
  report?: string;
  estimates?: string;
}

type Flags = Omit<FitOptions, "start"> & ModelFlags & DataFlags & OutputFlags & { start?: string };

function checkDistinct(outputs: (string | undefined)[]): void {
  const paths = outputs.flatMap((output) => (output === undefined ? [] : resolve(output)));
  const file = paths.find((path, k) => paths.indexOf(path) < k);
  if (file) throw new InputError("two outputs have this name, so one would be lost. Give each its own.", { file });
}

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
    .option("--report <file>", "write a page of results and plots, as one HTML file")
    .option("--estimates <file>", "write every estimate to a CSV file")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "fit examples/lsat7.csv --frequency count",
        "fit survey.csv --model model.txt --group country --json",
        "fit survey.csv --factors 3 --rotation geomin",
        "fit survey.csv --report fit.html --estimates estimates.csv",
      ),
    )
    .action(async (data: string, { json, save, report: page, estimates, start, ...given }: Flags) => {
      const [layout, flags] = splitDataFlags(given);
      const inputs = [data, flags.model, ...(flags.family ?? [])];
      checkOutput(save, inputs);
      for (const output of [page, estimates]) checkOutput(output, [...inputs, start]);
      checkDistinct([save, page, estimates]);
      const options = { ...(await readModel(flags, host)), ...(start && { start: readFit(start) }) };
      const table = await readTable(data, layout);
      const result = await withProgress((onProgress) => fit(table, { ...options, onProgress }));
      if (save !== undefined) await writeAtomically(save, saveFit(result));
      // Without a byte-order mark, Excel misreads accents.
      if (estimates !== undefined)
        await writeAtomically(estimates, estimatesCsv(result).replace(/^(?=.*\P{ASCII})/su, "\uFEFF"));
      const { covariance: _covariance, definition: _definition, data: _data, ...shown } = result;
      if (json) printJson(shown);
      else process.stdout.write(summarise(result));
      if (page !== undefined) await writeAtomically(page, await report(result, table));
      if (!result.converged || !result.identified) process.exitCode = 3;
    });
}
