import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError, plural, quote } from "../errors.ts";
import { checkWhole } from "../options.ts";
import type { StudyOptions } from "../study/index.ts";
import { loadFamilies, withFamilyFlag } from "./families.ts";
import { checkOutput, nameOf, printJson, readText, writeAtomically } from "./files.ts";
import { examples, type Host, list, numeric } from "./flags.ts";
import { withStatusLine } from "./progress.ts";

interface Flags extends Pick<StudyOptions, "replications" | "seed" | "only" | "summaryOnly" | "threads"> {
  out: string;
  shard?: string;
  family?: string[];
  slurm?: number;
  csv?: string;
  json?: boolean;
}

function shardOf(text: string): StudyOptions["shard"] {
  const [, i, n] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  if (n === undefined) throw new InputError(`--shard needs two whole numbers, as in 2/8, not ${quote(text)}.`);
  return [Number(i), Number(n)];
}

async function jobArray(design: string, flags: Flags, shards: number, host: Host): Promise<string> {
  const { out, replications, seed, only, family = [], threads = 1 } = flags;
  const [{ slurmScript }, { STUDY_LIMITS }] = await Promise.all([
    import("./study-slurm.ts"),
    import("../study/design.ts"),
  ]);
  checkWhole("--slurm", shards, 1, STUDY_LIMITS.shards);
  if (design === "-") throw new InputError("--slurm needs the design in a file, which each task can read.");
  if (flags.shard !== undefined || flags.summaryOnly || flags.json || flags.csv !== undefined)
    throw new InputError(
      "--slurm only prints a script, so it cannot go with --shard, --summary-only, --json or --csv.",
    );
  const settings = Object.entries({ out: resolve(out), replications, seed, only }).filter(
    ([, value]) => value !== undefined,
  );
  const command = [
    ...[process.execPath, host.script, "study", resolve(design)],
    ...settings.map(([flag, value]) => `--${flag}=${value}`),
    ...family.map((path) => `--family=${resolve(path)}`),
  ];
  return slurmScript(command, resolve(out), shards, threads);
}

async function runStudy(design: string, flags: Flags, host: Host): Promise<void> {
  const { out, shard, family, slurm, csv, json, ...options } = flags;
  const [{ study, studyCsv, summariseStudy }, { folderStore, manifestIn }] = await Promise.all([
    import("../study/index.ts"),
    import("./study-folder.ts"),
  ]);
  if (!out) throw new InputError("--out is empty. Name a folder for the results.");
  const script = slurm === undefined ? undefined : await jobArray(design, flags, slurm, host);
  if (flags.summaryOnly && !existsSync(manifestIn(out)))
    throw new InputError("this holds no study to summarise. Check --out, or run without --summary-only.", {
      file: out,
    });
  const [text, families] = [readText(design), await loadFamilies(family, host)];
  const store = folderStore(out);
  const result = await withStatusLine(
    ({ done, failed, total }: Parameters<NonNullable<StudyOptions["onProgress"]>>[0]) =>
      `${done} of ${plural(total, "fit")}${failed ? `, ${failed} failed` : ""}`,
    (onProgress) =>
      study(text, {
        ...options,
        ...(script && { summaryOnly: true }),
        designFile: nameOf(design),
        shard: shard === undefined ? undefined : shardOf(shard),
        store: {
          ...store,
          // The CSV may go into the folder, which exists only once it is claimed.
          async claim(manifest) {
            const kept = await store.claim(manifest);
            checkOutput(csv, [design, manifestIn(out), ...(family ?? [])]);
            return kept;
          },
        },
        families,
        onProgress,
      }),
  );
  if (csv !== undefined) await writeAtomically(csv, studyCsv(result));
  if (json) printJson(result);
  else process.stdout.write(script ?? summariseStudy(result));
}

export function addStudy(program: Command, host: Host): void {
  withFamilyFlag(program.command("study").description("run a Monte Carlo study, whole or as shards"))
    .argument("<design>", "a JSON file of populations, sample sizes, models and methods")
    .requiredOption("--out <folder>", "where each fit is stored; the same line resumes a run, and merges its shards")
    .option("--replications <n>", "replications a cell (default: the design's, or 200)", numeric)
    .option("--seed <n>", "the seed (default: the design's, or 1)", numeric)
    .option("--shard <i/n>", "make only the i-th of n shares of the fits, counted from 1")
    .option("--only <names>", "make only the fits of these designs and methods", list)
    .option("--summary-only", "make no fit, and summarise what the folder holds")
    .option("--slurm <n>", "make no fit, and print a Slurm job array of n shards", numeric)
    .option("--threads <n>", "threads to use (default: what pays on this machine)", numeric)
    .option("--csv <file>", "also write the summary, with every parameter, as CSV")
    .option("--json", "print the summary as JSON")
    .addHelpText(
      "after",
      examples(
        "study design.json --out results --replications 500",
        "study design.json --out results --shard 2/8",
        "study design.json --out results --slurm 50 > study.sh",
      ),
    )
    .action((design: string, flags: Flags) => runStudy(design, flags, host));
}
