import type { Command } from "commander";
import { withDataFlags } from "./data-flags.ts";
import { examples, type Host, list, numeric } from "./flags.ts";

export function addSpace(program: Command, _host: Host): void {
  const command = program
    .command("space")
    .description("map people and items with the latent space model")
    .argument("<data>", "a data file with a row for each person, or - for standard input");
  withDataFlags(command)
    .option("--dims <r>", "dimensions (default: 2), or several for cross-validation to choose from, as in 0..3")
    .option("--items <columns>", "the items, as in a,b,q1..q9 (default: the columns of ordered categories)", list)
    .option("--model <file>", "levels: lines, for text categories")
    .option("--missing <codes>", "codes for no response, as in --missing=-99,9", list)
    .option("--frequency <column>", "how many people each row stands for")
    .option("--method <method>", "penalised (default) or constrained")
    .option("--lambda <x>", "the penalty (default: 1)", numeric)
    .option("--person-bound <x>", "the greatest norm of a person's parameters, in a constrained fit", numeric)
    .option("--item-bound <x>", "the greatest norm of an item's parameters, in a constrained fit", numeric)
    .option("--starts <n>", "starts to try (default: a few, and more if they disagree)", numeric)
    .option("--seed <n>", "the seed of the starts, folds and resamples (default: 1)", numeric)
    .option("--max-iterations <n>", "the most steps in each stage of a fit (default: 500)", numeric)
    .option("--anchors <items>", "the items that set the axes (default: the first ones)", list)
    .option("--match <file>", "turn the map to match a saved one, or a table of positions")
    .option("--folds <k>", "folds of the cross-validation (default: 10)", numeric)
    .option("--criterion <measure>", "what chooses the dimensions: rss (default), uce or ure")
    .option("--bootstrap <n>", "resamples, for errors and confidence ellipses", numeric)
    .option("--align <how>", "how resamples are turned: procrustes (default) or echelon")
    .option("--threads <n>", "threads to use (default: what pays on this machine)", numeric)
    .option("--on <file>", "place these people on a saved map, and fit nothing")
    .option("--save <file>", "save the map, for --on and --match")
    .option("--positions <file>", "write the items' and the people's positions as CSV")
    .option("--svg <file>", "draw the map as SVG")
    .option("--page <file>", "draw the map as an interactive page, in one HTML file")
    .option("--id <column>", "the column that names the people (default: the identifier, if there is one)")
    .option("--colour <column>", "the column that colours the people")
    .option("--confidence <level>", "the level of the ellipses (default: 0.95)", numeric)
    .option("--title <text>", "the title of the map")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "space examples/pastimes.csv --colour age --page map.html",
        "space survey.csv --items q1..q24 --dims 0..3",
        "space survey.csv --bootstrap 200 --svg map.svg --save map.json",
        "space newcomers.csv --on map.json",
      ),
    )
    .action(async (data: string, flags) => (await import("./space-action.ts")).runSpace(data, flags));
}
