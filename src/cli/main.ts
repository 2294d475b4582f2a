import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { ThreadError, useWorkerScript } from "../threads/workers.ts";
import { addFit } from "./fit.ts";
import { examples, type Host } from "./flags.ts";

export { serve } from "./serve.ts";

/** A run loads only its own command, so the others cost a fit nothing. */
const COMMANDS = new Map<string, () => Promise<(program: Command, host: Host) => void>>([
  ["fit", async () => addFit],
  ["score", async () => (await import("./score.ts")).addScore],
  ["assess", async () => (await import("./assess.ts")).addAssess],
  ["information", async () => (await import("./information.ts")).addInformation],
  ["compare", async () => (await import("./compare.ts")).addCompare],
  ["dif", async () => (await import("./dif.ts")).addDif],
  ["simulate", async () => (await import("./simulate.ts")).addSimulate],
  ["space", async () => (await import("./space.ts")).addSpace],
  ["study", async () => (await import("./study.ts")).addStudy],
  ["page", async () => (await import("./page.ts")).addPage],
  ["generate", async () => (await import("./generate.ts")).addGenerate],
  ["verify", async () => (await import("./verify.ts")).addVerify],
]);

/** Runs the command line, and sets the process's exit code. */
export async function run(args: string[], host: Host): Promise<void> {
  useWorkerScript(host.script);
  const program = new Command("latentfit").description(manifest.description).version(manifest.version).exitOverride();
  program.addHelpText(
    "after",
    `${examples("fit survey.csv", "fit survey.csv --model model.txt --report fit.html", "fit --help")}

Exit codes: 0 done, 2 the input was refused, 3 not converged or not identified.`,
  );
  const named = COMMANDS.get(args[0]);
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program, host);
  // A reader such as `head` may stop early, and that is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 1));
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else if (error instanceof InputError) {
      console.error(error.message);
      process.exitCode = 2;
    } else if (error instanceof ThreadError) {
      console.error(error.message);
      process.exitCode = 1;
    } else throw error;
  }
}
