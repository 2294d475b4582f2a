import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { checkOutput, writeAtomically } from "./files.ts";
import { examples, type Host } from "./flags.ts";

export function addPage(program: Command, host: Host): void {
  program
    .command("page")
    .description("write a web page that fits models in the browser, with nothing installed")
    .option("--out <file>", "the HTML file to write", "latentfit.html")
    .addHelpText("after", examples("page", "page --out site/index.html"))
    .action(async ({ out }: { out: string }) => {
      checkOutput(out, []);
      await writeAtomically(out, readFileSync(join(dirname(host.script), "latentfit.html"), "utf8"));
      console.log(`Wrote ${out}. Open it in a browser:\n${pathToFileURL(out).href}`);
    });
}
