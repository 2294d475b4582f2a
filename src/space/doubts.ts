// What the reader of a map must know.
import type { Table } from "../data/table.ts";
import { describeLocation, listOf, plural, quote, type Warning } from "../errors.ts";
import { SPACE_LIMITS } from "./options.ts";
import type { Patterns } from "./patterns.ts";
import type { Space } from "./result.ts";
import { spreadsOf } from "./rotation.ts";

/** Items that spread less than this along an axis, in logits, do not use it. */
const FLAT = 0.02;
const WEAK_ANCHOR = 0.1;

/** Such a row's numbers look like estimates, but say nothing of the person. */
export function unansweredRows(table: Table, { bounds }: Patterns, patternOf: Int32Array): Warning[] {
  const isEmpty = (p: number): boolean => bounds[p] === bounds[p + 1];
  const count = patternOf.filter(isEmpty).length;
  if (count === 0) return [];
  const where = describeLocation({ ...table.locate(patternOf.findIndex(isEmpty)), file: undefined });
  return [
    {
      code: "no-response",
      message: `${plural(count, "row has", "rows have")} no response (${count > 1 ? "first at " : ""}${where}). Such a row is put at the origin with theta 0, which is no estimate.`,
    },
  ];
}

/** `unlinked` are the sets of items that no person joins, and `failed` counts the refits that did not converge. */
export function doubtsOf(fit: Space, unlinked: number[][], failed: { folds: number; resamples: number }): Warning[] {
  const { dimensions, items, starts, crossValidation } = fit;
  const warnings: Warning[] = [];
  const advice = `Raise --max-iterations, or ${fit.bounds ? "lower the bounds" : "raise --lambda"}.`;
  const refits = Object.entries(failed).filter(([, count]) => count > 0);
  if (!fit.converged)
    warnings.push({
      code: "not-converged",
      message: `The positions and intercepts were still moving when the fit stopped. ${advice}`,
    });
  if (refits.length)
    warnings.push({
      code: "refits-not-converged",
      message: `The fit did not converge in ${listOf(refits.map(([kind, count]) => `${count} of the ${kind}`))}, which still count. ${advice}`,
    });
  if (!fit.identified) {
    const sets = unlinked.map(
      (set) =>
        `(${listOf(
          set.map((i) => quote(items[i].name)),
          3,
        )})`,
    );
    warnings.push({
      code: "not-identified",
      message: `Nobody answered items from two of these sets, so where each lies from the others is arbitrary: ${listOf(sets, 4)}. Map each set by itself, with --items.`,
    });
  }
  if (starts.tried > 1 && starts.reachedBest === 1)
    warnings.push({
      code: "best-found-once",
      message: `Only 1 of ${starts.tried} starts reached the best objective, so a better map may exist. Try --starts ${4 * starts.tried}.`,
    });
  const used = dimensions && spreadsOf(items.map(({ position }) => position)).filter((spread) => spread > FLAT).length;
  if (used < dimensions)
    warnings.push({
      code: "unused-dimension",
      message: `The items spread over only ${used} of the ${plural(dimensions, "dimension")}. Try --dims 0..${dimensions}.`,
    });
  // The last anchor only chooses between mirror images.
  const anchors = fit.rotation.kind === "echelon" && used === dimensions ? fit.rotation.anchors.slice(0, -1) : [];
  const weak = anchors.find(
    (name, k) => Number(items.find((item) => item.name === name)?.position.at(k - 1)) < WEAK_ANCHOR,
  );
  if (weak !== undefined)
    warnings.push({
      code: "weak-anchor",
      message: `The anchor ${quote(weak)} lies too near the origin, or the earlier anchors' axes, to fix a direction. The distances hold, but other data may turn the map far. Choose others with --anchors.`,
    });
  const tried = crossValidation?.models ?? [];
  const further = Math.min(dimensions + 2, items.length - 1, SPACE_LIMITS.dimensions);
  if (tried.length > 1 && tried.at(-1)?.dimensions === dimensions && further > dimensions)
    warnings.push({
      code: "most-dimensions-chosen",
      message: `Cross-validation chose the most dimensions that it tried, and more may predict better. Try --dims ${dimensions}..${further}.`,
    });
  return warnings;
}
