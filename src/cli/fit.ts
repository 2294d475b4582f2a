import type { Command } from "commander";
import { type FitOptions, fit } from "../fit.ts";
import { summarise } from "../report/summary.ts";
import { printJson, readTable } from "./files.ts";
import { examples, numeric, readModel, withModelFlags } from "./flags.ts";

export function addFit(program: Command): void {
  withModelFlags(
    program
      .command("fit")
      .description("fit a model, and print the estimates")
      .argument("<data>", "a CSV file with a row for each person, or - for standard input"),
  )
    .option("--factors <k>", "an exploratory model with k factors", numeric)
    .option("--rotation <kind>", "for --factors: oblimin (default), geomin, varimax or none")
    .option("--method <method>", "lap2 (default) or lap1")
    .option("--frequency <column>", "how many people each row stands for")
    .option("--weights <column>", "sampling weights")
    .option("--cluster <column>", "clusters, for robust errors")
    .option("--se <kind>", "observed (default), sandwich, bhhh or none")
    .option("--max-iterations <n>", "the most steps of the optimiser (default: 500)", numeric)
    .option("--kernel <kind>", "auto (default), compiled or generic")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "fit examples/lsat7.csv --frequency count",
        "fit survey.csv --model model.txt --group country --json",
        "fit survey.csv --factors 3 --rotation geomin",
      ),
    )
    .action(async (data: string, { json, ...flags }: FitOptions & { json?: boolean }) => {
      const result = await fit(readTable(data), readModel(flags));
      const { covariance: _covariance, definition: _definition, data: _data, ...shown } = result;
      if (json) printJson(shown);
      else process.stdout.write(summarise(result));
      if (!result.converged || !result.identified) process.exitCode = 3;
    });
}
