import type { Command } from "commander";
import { InputError } from "../errors.ts";
import { summariseComparison, summariseWald } from "../report/comparison.ts";
import { printJson } from "./files.ts";
import { examples } from "./flags.ts";
import { readFit } from "./read-fit.ts";

export function addCompare(program: Command): void {
  program
    .command("compare")
    .description("compare fits by likelihood-ratio tests, AIC and BIC, or test constraints within one")
    .argument("<fits...>", "saved fits to the same data")
    .option(
      "--wald <constraint>",
      "a linear constraint to test in one fit; repeat it for a joint test",
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples("compare rasch.json twopl.json", 'compare fit.json --wald "F=~a == F=~b" --wald "2*l1 - l2 == 0"'),
    )
    .action(async (paths: string[], { wald: constraints, json }: { wald?: string[]; json?: boolean }) => {
      if (constraints && paths.length > 1)
        throw new InputError("--wald tests constraints within one fit. Name one, or leave out --wald.");
      const fits = paths.map((path) => readFit(path));
      if (constraints) {
        const { wald } = await import("../comparison/wald.ts");
        const result = wald(fits[0], constraints);
        if (json) printJson(result);
        else process.stdout.write(summariseWald(result));
      } else {
        const { compare } = await import("../comparison/compare.ts");
        const result = await compare(fits, { names: paths });
        if (json) printJson(result);
        else process.stdout.write(summariseComparison(result));
      }
      if (fits.some(({ converged, identified }) => !converged || !identified)) process.exitCode = 3;
    });
}
