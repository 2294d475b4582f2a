import type { Command } from "commander";
import type { DifOptions } from "../comparison/dif.ts";
import { summariseDif } from "../report/dif.ts";
import { printJson, readTable } from "./files.ts";
import { examples, list, numeric, readModel, withModelFlags } from "./flags.ts";

export function addDif(program: Command): void {
  withModelFlags(
    program
      .command("dif")
      .description("test each item for differences between groups")
      .argument("<data>", "a CSV file with a row for each person, or - for standard input"),
  )
    .option("--anchors <items>", "items known to work alike, as in a,b (default: found by purification)", list)
    .option("--parameters <which>", "what may differ: both loadings and intercepts (default), intercepts, or all")
    .option("--correction <kind>", "holm (default), bh or none")
    .option("--alpha <level>", "the level for the adjusted p-values (default: 0.05)", numeric)
    .option("--method <method>", "as for fit (default: lap2)")
    .option("--frequency <column>", "how many people each row stands for")
    .option("--weights <column>", "sampling weights; the tests are then Wald tests")
    .option("--cluster <column>", "clusters; the tests are then Wald tests")
    .option("--se <kind>", "sandwich, for Wald tests without weights or clusters")
    .option("--max-iterations <n>", "the most steps of the optimiser in each fit (default: 500)", numeric)
    .option("--kernel <kind>", "auto (default), compiled or generic")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "dif survey.csv --group country",
        "dif survey.csv --group sex --model model.txt --anchors q1,q4 --correction bh",
      ),
    )
    .action(async (data: string, { json, ...flags }: DifOptions & { json?: boolean }) => {
      const { dif } = await import("../comparison/dif.ts");
      const result = await dif(readTable(data), readModel(flags));
      if (json) printJson(result);
      else process.stdout.write(summariseDif(result));
      if (!result.converged) process.exitCode = 3;
    });
}
