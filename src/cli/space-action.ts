// What `latentfit space` does. It loads only when that command runs.
import { resolve } from "node:path";
import { InputError } from "../errors.ts";
import { printable } from "../report/text-table.ts";
import { candidatesOf, SPACE_LIMITS, type SpaceOptions } from "../space/options.ts";
import { placePeople } from "../space/place.ts";
import { positionLines, positionsCsv, readPositions } from "../space/positions.ts";
import type { Placement, Space, SpaceProgress } from "../space/result.ts";
import { loadMap, saveMap } from "../space/saved.ts";
import { space } from "../space/space.ts";
import { mapView, summariseSpace } from "../space/summary.ts";
import { type DataFlags, splitDataFlags } from "./data-flags.ts";
import { checkOutput, nameOf, printJson, readTable, readText, writeAtomically } from "./files.ts";
import { withStatusLine } from "./progress.ts";

type FitFlags = Omit<SpaceOptions, "dims" | "match"> & { dims?: string; match?: string };

type Flags = FitFlags &
  DataFlags &
  Partial<Record<"on" | "save" | "positions" | "svg" | "page" | "title", string>> & {
    confidence?: number;
    json?: boolean;
  };

const STAGE_NAMES = {
  folds: "Cross-validation",
  starts: "Starts",
  refining: "Refining optima",
  resamples: "Resamples",
};

const describe = ({ stage, done, total }: SpaceProgress): string => `${STAGE_NAMES[stage]}: ${done} of ${total} done`;

/** Anything else gives NaN, which the library refuses. */
function parseDimensions(text: string): number[] {
  return text.split(",").flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)(?:\.\.(\d+))?\s*$/.exec(part) ?? [];
    const [from, to] = [Number(first), Number(last)];
    return from <= to && to <= SPACE_LIMITS.dimensions
      ? Array.from({ length: to - from + 1 }, (_, k) => from + k)
      : Number.NaN;
  });
}

async function readTarget(path: string): Promise<SpaceOptions["match"]> {
  const text = readText(path);
  return /^\s*\{/.test(text) ? loadMap(text, nameOf(path)) : readPositions(await readTable(path));
}

async function optionsOf({ dims, match, model, ...flags }: FitFlags): Promise<SpaceOptions> {
  return {
    ...flags,
    ...(dims !== undefined && { dims: parseDimensions(dims) }),
    ...(match !== undefined && { match: await readTarget(match) }),
    ...(model !== undefined && { model: readText(model), modelFile: model }),
  };
}

function checkOutputs(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  for (const output of outputs) checkOutput(output, inputs);
  const paths = outputs.flatMap((output) => (output === undefined ? [] : resolve(output)));
  const file = paths.find((path, k) => paths.indexOf(path) < k);
  if (file) throw new InputError("two outputs have this name, so one would be lost. Give each its own.", { file });
}

export async function runSpace(data: string, given: Flags): Promise<void> {
  const [layout, { on, save, positions, svg, page, title, confidence, json, ...flags }] = splitDataFlags(given);
  checkOutputs([save, positions, svg, page], [data, on, flags.match, flags.model]);
  const drawn = svg !== undefined || page !== undefined;
  if (!drawn && (title ?? confidence) !== undefined)
    throw new InputError("--title and --confidence are for a picture. Add --svg FILE or --page FILE.");
  if (confidence !== undefined && !(confidence > 0 && confidence < 1))
    throw new InputError("--confidence must lie between 0 and 1, as in 0.99.");
  const { missing, id, colour, frequency, threads: _threads, ...fitting } = flags;
  const [stranger] = Object.keys(save === undefined ? fitting : { save });
  if (on !== undefined && stranger)
    throw new InputError(
      `--on keeps the saved map as it is, so it cannot go with --${stranger.replace(/[A-Z]/, "-$&").toLowerCase()}.`,
    );
  const saved = on === undefined ? undefined : loadMap(readText(on), nameOf(on));
  const options = await optionsOf(flags);
  const flat = new InputError("a model of 0 dimensions has no positions, so no map is drawn. Fit --dims 1 or more.");
  if (drawn && (saved?.dimensions ?? Math.max(...candidatesOf(options))) === 0) throw flat;
  if (confidence !== undefined && !(saved ? saved.items[0].covariance : flags.bootstrap))
    throw new InputError("--confidence is the level of the ellipses, which need a fit with --bootstrap.");

  const table = await readTable(data, layout);
  const result: Placement | Space = saved
    ? await withStatusLine(
        describe,
        () => placePeople(saved, table, { missing, id, colour, frequency }),
        "Placing people",
      )
    : await withStatusLine(describe, (onProgress) => space(table, { ...options, onProgress }));
  if (save !== undefined) await writeAtomically(save, saveMap(result));
  // Without a byte-order mark, Excel misreads accents.
  if (positions !== undefined)
    await writeAtomically(positions, positionsCsv(result).replace(/^(?=.*\P{ASCII})/su, "\uFEFF"));
  if (drawn && result.dimensions > 0) {
    const view = mapView(result, { title, confidence });
    if (svg !== undefined) await writeAtomically(svg, (await import("../space/map/svg.ts")).mapSvg(view));
    if (page !== undefined) await writeAtomically(page, (await import("../space/map/page.ts")).mapPage(view));
  }

  if (json) printJson(result);
  else if ("starts" in result) process.stdout.write(summariseSpace(result as Space));
  else {
    for (const { message } of result.warnings) console.error(`Warning: ${printable(message)}`);
    process.stdout.write([...positionLines(result, false)].join(""));
  }
  if (drawn && result.dimensions === 0) console.error(`Cross-validation chose 0 dimensions, and ${flat.message}`);
  const doubtful = result.warnings.some(({ code }) => code === "refits-not-converged");
  if (!result.converged || !result.identified || doubtful) process.exitCode = 3;
}
