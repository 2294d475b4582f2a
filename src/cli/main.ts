import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { ThreadError, useWorkerScript } from "../threads/workers.ts";
import { addAssess } from "./assess.ts";
import { addCompare } from "./compare.ts";
import { addDif } from "./dif.ts";
import { addFit } from "./fit.ts";
import { examples, type Host } from "./flags.ts";
import { addGenerate } from "./generate.ts";
import { addInformation } from "./information.ts";
import { addPage } from "./page.ts";
import { addScore } from "./score.ts";
import { addSimulate } from "./simulate.ts";
import { addSpace } from "./space.ts";
import { addStudy } from "./study.ts";
import { addVerify } from "./verify.ts";

export { serve } from "./serve.ts";

const COMMANDS: ((program: Command, host: Host) => void)[] = [
  addFit,
  addScore,
  addAssess,
  addInformation,
  addCompare,
  addDif,
  addSimulate,
  addSpace,
  addStudy,
  addPage,
  addGenerate,
  addVerify,
];

/** Runs the command line, and sets the process's exit code. */
export async function run(args: string[], host: Host): Promise<void> {
  useWorkerScript(host.script);
  const program = new Command("latentfit").description(manifest.description).version(manifest.version).exitOverride();
  program.addHelpText(
    "after",
    `${examples("fit survey.csv", "fit survey.csv --model model.txt --report fit.html", "fit --help")}

Exit codes: 0 done, 2 the input was refused, 3 not converged or not identified.`,
  );
  for (const add of COMMANDS) add(program, host);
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
