// Flags that several commands share.

import type { Command } from "commander";
import type { ModelOptions } from "../model/define.ts";
import { loadFamilies, withFamilyFlag } from "./families.ts";
import { readText } from "./files.ts";

export const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((part) => part.trim()),
];

export const numeric = (text: string): number => (text.trim() ? Number(text) : Number.NaN);

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  latentfit ${line}`).join("\n")}`;

export function withModelFlags(command: Command): Command {
  return withFamilyFlag(command)
    .option("--model <file>", "the model (default: one factor over the usable columns)")
    .option("--group <column>", "the column of groups")
    .option("--reference <group>", "the reference group (default: the first in the file)")
    .option("--invariance <level>", "what groups share: configural, metric, scalar or strict (default)")
    .option("--missing <codes>", "codes for no response, as in --missing=-99,9", list);
}

/** For the commands that estimate. */
export function withFitFlags(command: Command): Command {
  return withModelFlags(command)
    .option(
      "--method <method>",
      "lap2 (default), lap1, aghq, ghq, dimwise, fla-em, or auto to check and refit as needed",
    )
    .option("--nodes <n>", "quadrature nodes a dimension", numeric)
    .option("--terms <s>", "the order of dimwise (default: 2), or auto", (text) =>
      text === "auto" ? text : numeric(text),
    )
    .option("--centre <where>", "where aghq puts its nodes: mode (default) or mean")
    .option("--frequency <column>", "how many people each row stands for")
    .option("--weights <column>", "sampling weights")
    .option("--cluster <column>", "clusters, for robust errors")
    .option("--max-iterations <n>", "the most steps of the optimiser (default: 500)", numeric)
    .option("--kernel <kind>", "auto (default), compiled or generic")
    .option("--threads <n>", "threads to use (default: what pays on this machine)", numeric);
}

export interface ModelFlags {
  model?: string;
  family?: string[];
}

/** Replaces the paths of a model and of families with what they hold. */
export async function readModel<Flags extends ModelFlags>(
  { family, ...flags }: Flags,
  host: Host,
): Promise<Omit<Flags, "family"> & Pick<ModelOptions, "modelFile" | "families">> {
  const { model } = flags;
  return {
    ...flags,
    ...(model !== undefined && { model: readText(model), modelFile: model }),
    ...(family && { families: await loadFamilies(family, host) }),
  };
}

/** What the launcher lends to the bundled command, which cannot import a module itself. */
export interface Host {
  /** The launcher itself, which worker threads run too. */
  script: string;
  importModule(url: string): Promise<unknown>;
}
