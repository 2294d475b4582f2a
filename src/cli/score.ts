import type { Command } from "commander";
import { range } from "../../generator/index.ts";
import { isIdentifierName } from "../data/header.ts";
import type { Table } from "../data/table.ts";
import { InputError, plural, quote, type Warning } from "../errors.ts";
import { strayMeasurements } from "../model/stray.ts";
import { csvLine } from "../report/csv.ts";
import { fixed, printable } from "../report/text-table.ts";
import type { Fit } from "../result.ts";
import { frequenciesOf, Reliability } from "../scoring/score.ts";
import { type PersonScore, type ScoreOptions, type Scorer, scorer } from "../scoring/scorer.ts";
import { type DataFlags, splitDataFlags, withDataFlags } from "./data-flags.ts";
import { loadFamilies, withFamilyFlag } from "./families.ts";
import { checkOutput } from "./files.ts";
import { examples, type Host, list, numeric } from "./flags.ts";
import { readFit } from "./read-fit.ts";
import { printWarnings, tablesOf, writeParts } from "./streams.ts";

type Flags = ScoreOptions & DataFlags & { id?: string[]; out?: string; json?: boolean; family?: string[] };

const CHARACTERS_A_PART = 1 << 20;

const FLAG_MEANINGS = {
  "no-response": "no response, and got the prior",
  "missing-covariate": "a missing covariate or group, and got no score",
  "not-finite":
    "no finite estimate of some latent variable, for want of responses to items of its own or, with ml, for extreme ones. --method mean always gives one",
  failed:
    "no maximum that could be found, and got no score. With ml or wle, too few items may have been answered; try --method mean",
};

/** What other programs call the posterior mean and mode. */
const SYNONYMS = new Map([
  ["eap", "mean"],
  ["map", "mode"],
]);

const methodNamed = (text: string): string => SYNONYMS.get(text.toLowerCase()) ?? text.toLowerCase();

/** Columns named like an identifier, or else a first column that the fit never had a use for. */
function identifiersOf({ names }: Table, { definition, data }: Fit): string[] {
  const { items, covariates, group } = definition.schema;
  const used = new Set([
    ...items.flatMap(({ name, offset, trials }) => [name, offset, trials]),
    ...covariates.map(({ column }) => column),
    group?.column,
    data.frequency,
    data.weights,
    data.cluster,
  ]);
  const named = names.filter((name) => !used.has(name) && isIdentifierName(name));
  return named.length > 0 || used.has(names[0]) ? named : [names[0]];
}

const rounded = (value: number | null | undefined): number | null =>
  typeof value === "number" ? Number(value.toPrecision(8)) : null;

function cellsOf({ estimate, sd, plausible, flag }: PersonScore, draws: number): (number | string | null)[] {
  const cells: (number | string | null)[] = [];
  for (let k = 0; k < estimate.length; k++) cells.push(rounded(estimate[k]), rounded(sd[k]));
  for (let k = 0; k < estimate.length; k++)
    for (let draw = 0; draw < draws; draw++) cells.push(rounded(plausible?.[draw][k]));
  cells.push(flag);
  return cells;
}

async function* scoredText(
  fit: Fit,
  scoring: Scorer,
  tables: AsyncIterable<Table>,
  { id, json, missing = [], plausible = 0 }: Flags,
): AsyncGenerator<string> {
  const { latents, method } = scoring;
  const reliability = new Reliability(scoring);
  const flagged = new Map<keyof typeof FLAG_MEANINGS, number>();
  let start: { identifiers: string[]; warnings: Warning[] } | undefined;
  const strays = new Map<string, Warning>();
  let rows = 0;
  let counted = false;
  for await (const table of tables) {
    let text = "";
    if (!start) {
      start = { identifiers: id ?? identifiersOf(table, fit), warnings: scoring.warningsFor(table) };
      const scores = [
        ...latents.flatMap((name) => [name, `${name}_sd`]),
        ...latents.flatMap((name) => range(plausible).map((draw) => `${name}_pv${draw + 1}`)),
      ];
      const clash = json ? undefined : start.identifiers.find((name) => name === "flag" || scores.includes(name));
      if (clash !== undefined)
        throw new InputError(
          `the output would have two columns named ${quote(clash)}. Rename this one, or copy another with --id.`,
          { file: table.source.file, line: table.source.headerLine, column: clash },
        );
      text = json
        ? `{"method":"${method}","latents":${JSON.stringify(latents)},"people":[`
        : csvLine([...start.identifiers, ...scores, "flag"]);
    }
    // Each part of the file may find the same code in the same column.
    for (const stray of strayMeasurements(table, fit.definition.schema, [...(fit.data.missing ?? []), ...missing])) {
      const key = stray.message.slice(stray.message.indexOf(", column "));
      if (!strays.has(key)) strays.set(key, stray);
    }
    const identifiers = start.identifiers.map((name) => table.column(name));
    const frequencies = frequenciesOf(fit, table);
    counted = frequencies !== undefined;
    for (const [r, person] of scoring.people(table, rows).entries()) {
      reliability.add(person, frequencies?.[r]);
      if (person.flag) flagged.set(person.flag, (flagged.get(person.flag) ?? 0) + 1);
      const ids = identifiers.map(({ values, codes, labels }) => labels?.get(values[codes[r]]) ?? values[codes[r]]);
      text += json
        ? `${rows ? "," : ""}\n${JSON.stringify({ id: ids.length > 1 ? ids : ids[0], ...person })}`
        : csvLine([...ids, ...cellsOf(person, plausible)]);
      rows += 1;
      if (text.length < CHARACTERS_A_PART) continue;
      yield text;
      text = "";
    }
    yield text;
  }
  const howMany = (count: number): string => (counted ? plural(count, "row") : plural(count, "person", "people"));
  const warnings = [
    ...(start?.warnings ?? []),
    ...strays.values(),
    ...[...flagged].map(([code, count]) => ({
      code,
      message: `${howMany(count)} ${count === 1 ? "has" : "have"} ${FLAG_MEANINGS[code]}.`,
    })),
  ];
  if (json)
    return yield `\n],"reliability":${JSON.stringify(reliability.values)},"warnings":${JSON.stringify(warnings)}}\n`;
  printWarnings(warnings);
  const values = reliability.values.flatMap((value, k) =>
    value === null ? [] : [`${printable(latents[k])} ${fixed(value)}`],
  );
  console.error(
    `Scored ${howMany(rows)} by --method ${method}.${values.length ? ` Reliability: ${values.join(", ")}.` : ""}`,
  );
}

export function addScore(program: Command, host: Host): void {
  withDataFlags(withFamilyFlag(program.command("score").description("score people, new ones too, from a saved fit")))
    .argument("<fit>", "a file written by fit --save")
    .argument("<data>", "a data file with some or all of the items, or - for standard input")
    .option(
      "--method <method>",
      "mean (default) or mode of the posterior, fla for means in many dimensions, ml or wle",
      methodNamed,
    )
    .option("--nodes <n>", "quadrature nodes a dimension, for posterior means", numeric)
    .option("--plausible <n>", "plausible values to draw for each person", numeric)
    .option("--seed <n>", "the seed of the plausible values (default: 1)", numeric)
    .option("--id <columns>", "columns to copy to the output (default: the identifier, if there is one)", list)
    .option("--missing <codes>", "codes for no response, besides those of the fit", list)
    .option("--out <file>", "write to a file, not to standard output")
    .option("--json", "write JSON, not CSV")
    .addHelpText(
      "after",
      examples(
        "score fit.json new-people.csv",
        "score fit.json survey.csv --method wle --id pupil --out scores.csv",
        "score fit.json survey.csv --plausible 5 --seed 7",
      ),
    )
    .action(async (path: string, data: string, given: Flags) => {
      const [layout, flags] = splitDataFlags(given);
      const { id: _id, json: _json, out, family, ...options } = flags;
      if (path === "-" && data === "-")
        throw new InputError("the fit and the data cannot both come from standard input. Name a file for one.");
      checkOutput(out, [path, data, ...(family ?? [])]);
      const fit = readFit(path);
      await writeParts(
        out,
        scoredText(
          fit,
          await scorer(fit, { ...options, families: await loadFamilies(family, host) }),
          tablesOf(data, layout),
          flags,
        ),
      );
    });
}
