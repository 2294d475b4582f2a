import type { Command } from "commander";
import type { DifOptions } from "../comparison/dif.ts";
import { summariseDif } from "../report/dif.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { printJson, readTable } from "./files.ts";
import { examples, type Host, list, type ModelFlags, numeric, readModel, withFitFlags } from "./flags.ts";
import { withProgress } from "./progress.ts";

export function addDif(program: Command, host: Host): void {
  withFitFlags(
    withDataFlags(program.command("dif"))
      .description("test each item for differences between groups")
      .argument("<data>", "a data file with a row for each person, or - for standard input"),
  )
    .option("--anchors <items>", "items known to work alike, as in a,b (default: found by purification)", list)
    .option("--parameters <which>", "what may differ: both loadings and intercepts (default), intercepts, or all")
    .option("--correction <kind>", "holm (default), bh or none")
    .option("--alpha <level>", "the level for the adjusted p-values (default: 0.05)", numeric)
    .option("--se <kind>", "sandwich, for Wald tests without weights or clusters")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "dif survey.csv --group country",
        "dif survey.csv --group sex --model model.txt --anchors q1,q4 --correction bh",
      ),
    )
    .action(async (data: string, { json, ...given }: DifOptions & ModelFlags & DataFlags & { json?: boolean }) => {
      const [layout, flags] = splitDataFlags(given);
      const { dif } = await import("../comparison/dif.ts");
      const options = await readModel(flags, host);
      const result = await withProgress(async (onProgress) =>
        dif(await readTable(data, layout), { ...options, onProgress }),
      );
      if (json) printJson(result);
      else process.stdout.write(summariseDif(result));
      if (!result.converged) process.exitCode = 3;
    });
}
