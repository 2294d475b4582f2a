// New people on a map whose items are known.
import { range } from "../../generator/index.ts";
import { type Data, toTable } from "../data/table.ts";
import { DataError, listOf, quote } from "../errors.ts";
import { Pacer } from "../threads/workers.ts";
import { unansweredRows } from "./doubts.ts";
import { checkCells, readPatterns, rowDetails } from "./items.ts";
import { placePatterns } from "./optimum.ts";
import { checkPlaceOptions, type PlaceOptions } from "./options.ts";
import type { Placement, SpaceMap, SpacePerson } from "./result.ts";
import { type Points, turned } from "./rotation.ts";
import { checkMap, mapOf } from "./saved.ts";

/** Each row's person, from each pattern's position and θ. */
export function peopleOf(
  people: Float64Array,
  patternOf: Int32Array,
  axes: Points,
  details: ReturnType<typeof rowDetails>,
): SpacePerson[] {
  const dimensions = axes.length;
  return Array.from(patternOf, (p, row) => {
    const own = axes.map((_, r) => people[p * (dimensions + 1) + r]);
    return { theta: people[p * (dimensions + 1) + dimensions], position: turned([own], axes)[0], ...details(row) };
  });
}

/** Gives each row the θ and the position that are best with the map's items, under the map's penalty or bound. */
export async function placePeople(given: SpaceMap, data: Data, options: PlaceOptions = {}): Promise<Placement> {
  checkPlaceOptions(options);
  checkMap(given);
  const map = mapOf(given);
  const { dimensions, items, lambda, bounds } = map;
  const table = toTable(data);
  const { file } = table.source;
  const absent = items.filter(({ name }) => !table.has(name)).map(({ name }) => quote(name));
  if (absent.length === items.length)
    throw new DataError(`no column is an item of the map, whose items are ${listOf(absent)}. Check the header.`, {
      file,
    });
  checkCells(table.rowCount, items.length, file);
  const missing = [...(map.missing ?? []), ...(options.missing ?? [])];
  const details = rowDetails(table, { ...options, missing });
  const { patterns, patternOf } = readPatterns(table, items, { missing, frequency: options.frequency });
  const none = Number.POSITIVE_INFINITY;
  const regularisation = { lambda, personBound: bounds?.person ?? none, itemBounds: items.map(() => none) };
  const people = await placePatterns(
    { patterns, dimensions, regularisation, maxIterations: 0 },
    Float64Array.from(items.flatMap(({ position, intercepts }) => [...position, ...intercepts])),
    new Pacer(options.signal),
  );
  // Of the fit's warnings, only those about the map itself bear on new people.
  const warnings = map.warnings.filter(({ code }) => ["not-converged", "not-identified"].includes(code));
  if (absent.length)
    warnings.push({
      code: "items-absent",
      message: `The data have no column for ${listOf(absent)}, so nobody is placed by ${absent.length > 1 ? "them" : "it"}.`,
    });
  warnings.push(...unansweredRows(table, patterns, patternOf));
  const unturned = range(dimensions).map((r) => range(dimensions).map((s) => +(r === s)));
  return {
    ...map,
    warnings,
    ...(options.colour !== undefined && { colourBy: options.colour }),
    people: peopleOf(people, patternOf, unturned, details),
  };
}
