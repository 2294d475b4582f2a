import type { Command } from "commander";
import { plural } from "../errors.ts";
import { textTable } from "../report/text-table.ts";
import { loadFamilies, withFamilyFlag } from "./families.ts";
import { printJson } from "./files.ts";
import { examples, type Host } from "./flags.ts";

export function addVerify(program: Command, host: Host): void {
  withFamilyFlag(program.command("verify"))
    .description("check the generated derivatives and gradients against finite differences")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("verify", "verify --family inverse-gaussian.mjs"))
    .action(async ({ json, family }: { json?: boolean; family?: string[] }) => {
      const { verify } = await import("../verify/verify.ts");
      const result = await verify({ families: await loadFamilies(family, host) });
      const failed = result.checks.filter(({ passed }) => !passed).length;
      const rows = result.checks.map(({ subject, error, where, passed }) => [
        passed ? "ok" : "MISMATCH",
        subject,
        where,
        error.toExponential(1),
      ]);
      if (json) printJson(result);
      else
        console.log(
          `${textTable(["", "Check", "Worst at", "Relative error"], rows, 3)}\n\n${plural(failed, "mismatch", "mismatches")} in ${rows.length} checks, at a tolerance of ${result.tolerance}.`,
        );
      if (!result.passed) process.exitCode = 1;
    });
}
