// Which way a fitted map faces: in echelon form on its anchor items, or matched to another map.
import { range } from "../../generator/index.ts";
import { columnName } from "../data/table.ts";
import { InputError, plural, quote, suggest } from "../errors.ts";
import type { SpaceOptions } from "./options.ts";
import type { Space } from "./result.ts";
import { echelon, type Points, procrustes, rootMeanSquare, turned } from "./rotation.ts";

/** The axes for the items' positions, and an account of them. */
export type Orientation = (positions: Points) => { axes: Points; rotation: Space["rotation"] };

function anchored(names: string[], given: string[], most: number): Orientation {
  const chosen = given.map((name) => {
    const index = names.indexOf(columnName(name));
    if (index < 0) throw new InputError(`the anchor ${quote(name)} is not an item. ${suggest(name, names)}`);
    return index;
  });
  if (new Set(chosen).size < chosen.length || chosen.length > most)
    throw new InputError(`--anchors takes different items, and at most one for each dimension, so ${most} here.`);
  return (positions) => {
    const anchors = [...new Set([...chosen, ...range(names.length)])].slice(0, positions[0].length);
    return { axes: echelon(positions, anchors), rotation: { kind: "echelon", anchors: anchors.map((i) => names[i]) } };
  };
}

function matched(names: string[], { items }: NonNullable<SpaceOptions["match"]>, candidates: number[]): Orientation {
  const [dimensions] = candidates;
  if (candidates.length > 1 || dimensions === 0)
    throw new InputError("--match needs one number of dimensions, 1 or more: that of the other map.");
  const targetOf = new Map(items.map((item) => [item?.name, item?.position]));
  const shared = range(names.length).filter((i) => targetOf.has(names[i]));
  if (shared.length < dimensions)
    throw new InputError(
      `the map to match has ${shared.length} of these items, and ${plural(dimensions, "dimension")} need as many. Items are paired by name.`,
    );
  const targets = shared.map((i) => {
    const target = targetOf.get(names[i]);
    if (!Array.isArray(target) || !target.every(Number.isFinite))
      throw new InputError(`the map to match has no finite position for ${quote(names[i])}.`);
    if (target.length !== dimensions)
      throw new InputError(
        `the map to match has ${plural(target.length, "dimension")}, and this one ${dimensions}. Give --dims ${target.length}.`,
      );
    return target;
  });
  return (positions) => {
    const own = shared.map((i) => positions[i]);
    const axes = procrustes(own, targets);
    const distance = rootMeanSquare(turned(own, axes), targets);
    return { axes, rotation: { kind: "procrustes", items: shared.length, distance } };
  };
}

/** Refuses wrong anchors, or a map that cannot be matched, before any fitting. */
export const orientationOf = (
  names: string[],
  { anchors = [], match }: SpaceOptions,
  candidates: number[],
): Orientation => (match ? matched(names, match, candidates) : anchored(names, anchors, Math.max(...candidates)));
