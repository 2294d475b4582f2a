import type { Command } from "commander";
import { InputError } from "../errors.ts";
import type { FitterOptions } from "../fitter.ts";
import { textTable } from "../report/text-table.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { checkOutput, printJson, readOptionalTable, writeAtomically } from "./files.ts";
import { examples, type Host, type ModelFlags, readModel, withModelFlags } from "./flags.ts";

type Flags = Omit<FitterOptions, "data"> & ModelFlags & DataFlags & { data?: string; out: string; json?: boolean };

export function addGenerate(program: Command, host: Host): void {
  withDataFlags(
    withModelFlags(program.command("generate").description("write a typed fitter, with its own kernel, for one model")),
  )
    .option("--data <file>", "data that supply ranges, families and categories")
    .requiredOption("--out <file>", "the TypeScript file to write")
    .option("--json", "print the counts of terms as JSON")
    .addHelpText("after", examples("generate --model model.txt --data survey.csv --out survey.fitter.ts"))
    .action(async ({ data, out, json, ...given }: Flags) => {
      const [layout, flags] = splitDataFlags(given);
      if (flags.model === undefined && data === undefined)
        throw new InputError("generate needs a model. Give its file with --model.");
      checkOutput(out, [flags.model, data, ...(flags.family ?? [])]);
      const { generateFitter } = await import("../fitter.ts");
      const { source, terms } = await generateFitter({
        ...(await readModel(flags, host)),
        data: await readOptionalTable(data, layout),
      });
      await writeAtomically(out, source);
      if (json) printJson({ out, terms });
      else
        console.log(
          `Wrote ${out}\n\n${textTable(
            ["Terms", "Kept", "Possible"],
            terms.map(({ name, kept, possible }) => [name, String(kept), String(possible)]),
          )}`,
        );
    });
}
