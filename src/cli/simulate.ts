import type { Command } from "commander";
import { InputError, quote } from "../errors.ts";
import { csvLine } from "../report/csv.ts";
import { type SimulateOptions, type Simulation, simulation } from "../simulation/simulate.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { withFamilyFlag } from "./families.ts";
import { checkOutput, readOptionalTable } from "./files.ts";
import { examples, type Host, list, type ModelFlags, numeric, readModel } from "./flags.ts";
import { readFit } from "./read-fit.ts";
import { printWarnings, writeParts } from "./streams.ts";

type Flags = Omit<SimulateOptions, "fit" | "data" | "groups"> &
  ModelFlags &
  DataFlags & { fit?: string; data?: string; groups?: string[]; out?: string; json?: boolean };

const ROWS_A_PART = 1000;

function* textOf({ columns, rowCount, row }: Simulation, json = false): Generator<string> {
  let text = json ? "[" : csvLine(columns);
  for (let index = 0; index < rowCount; index++) {
    const cells = row(index);
    text += json
      ? `${index ? "," : ""}\n${JSON.stringify(Object.fromEntries(columns.map((name, j) => [name, cells[j]])))}`
      : csvLine(cells);
    if ((index + 1) % ROWS_A_PART > 0) continue;
    yield text;
    text = "";
  }
  yield json ? `${text}\n]\n` : text;
}

function groupSize(entry: string): [name: string, size: number] {
  const at = entry.lastIndexOf("=");
  if (at < 1) throw new InputError(`--groups needs a name and a size, as in A=500,B=300, not ${quote(entry)}.`);
  return [entry.slice(0, at).trim(), numeric(entry.slice(at + 1))];
}

export function addSimulate(program: Command, host: Host): void {
  withDataFlags(
    withFamilyFlag(program.command("simulate").description("draw data from a fully fixed model or a saved fit")),
  )
    .option("--model <file>", "a model with every parameter fixed")
    .option("--fit <file>", "a file written by fit --save")
    .option("-n, --n <people>", "how many people (default: as in the fit, or 1000)", numeric)
    .option("--groups <sizes>", "each group's size, the reference group first, as in A=500,B=300", list)
    .option("--group <column>", "the name of the column of groups")
    .option("--data <file>", "a row for each person, with the group, covariates, offsets and trials")
    .option("--missing-rate <p>", "the chance that each response is missing", numeric)
    .option("--latents", "add the true latent variables")
    .option("--seed <n>", "the seed (default: 1)", numeric)
    .option("--out <file>", "write to a file, not to standard output")
    .option("--json", "write JSON, not CSV")
    .addHelpText(
      "after",
      examples(
        "simulate --model population.txt -n 500 --seed 7 --out sample.csv",
        "simulate --fit fit.json --missing-rate 0.1",
      ),
    )
    .action(async ({ fit, data, groups, out, json, ...given }: Flags) => {
      const [layout, flags] = splitDataFlags(given);
      checkOutput(out, [fit, data, flags.model, ...(flags.family ?? [])]);
      const drawn = await simulation({
        ...(await readModel(flags, host)),
        fit: fit === undefined ? undefined : readFit(fit),
        data: await readOptionalTable(data, layout),
        groups: groups?.map(groupSize),
      });
      printWarnings(drawn.warnings);
      await writeParts(out, textOf(drawn, json));
    });
}
