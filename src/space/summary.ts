// A fitted map in words: as text for a terminal, and as the view that a picture shows.
import { range } from "../../generator/index.ts";
import { listOf, plural } from "../errors.ts";
import { section, warningLines } from "../report/summary.ts";
import { fixed, textTable, wrap } from "../report/text-table.ts";
import type { MapView } from "./map/view.ts";
import type { CrossValidation, Placement, Space, SpaceMap } from "./result.ts";

/** A person nearer than this to an item sits on it. */
const TOUCHING = 1e-9;

function describeMethod({ lambda, bounds }: SpaceMap): string {
  if (!bounds) return `Penalised joint maximum likelihood, lambda ${lambda}`;
  const items = new Set([Math.min(...bounds.items), Math.max(...bounds.items)].map((bound) => fixed(bound, 2)));
  return `Constrained joint maximum likelihood, bounds ${fixed(bounds.person, 2)} for people and ${[...items].join(" to ")} for items`;
}

function describeAxes({ rotation }: Space): string {
  return rotation.kind === "echelon"
    ? `Echelon form, anchored on ${listOf(rotation.anchors)}`
    : `Matched to another map on ${plural(rotation.items, "item")}, at a root mean square distance of ${fixed(rotation.distance)}`;
}

const describeBootstrap = ({ resamples, alignment }: NonNullable<Space["bootstrap"]>): string =>
  `Errors from ${plural(resamples, "resample")} of the people, each ${alignment === "echelon" ? "in echelon form" : "matched to this map"}`;

function validationTable({ folds, criterion, models }: CrossValidation): string {
  const measures = ["uce", "ure", "rss"] as const;
  const several = models.length > 1;
  const rows = models.map((model) => [
    String(model.dimensions),
    ...measures.map((measure) => {
      const least = several && models.every((other) => other[measure] >= model[measure]);
      return `${least ? "* " : ""}${fixed(model[measure], measure === "uce" ? 0 : 1)}`;
    }),
  ]);
  return section(
    `Cross-validation, ${folds} folds${several ? ` (* is the least, and ${criterion.toUpperCase()} chooses)` : ""}`,
    textTable(["Dimensions", "UCE", "URE", "RSS"], rows),
  );
}

const axisNames = (dimensions: number): string[] => range(dimensions).map((r) => `dim${r + 1}`);

function itemTable({ dimensions, items }: Space): string {
  const intercepts = range(Math.max(...items.map((item) => item.intercepts.length))).map((c) => `b${c + 1}`);
  const rows = items.map(({ name, position, intercepts: own, covariance, interceptErrors }) => [
    name,
    ...position.flatMap((x, r) => [fixed(x), covariance ? fixed(Math.sqrt(covariance[r][r])) : ""]),
    ...own.flatMap((b, c) => [fixed(b), fixed(interceptErrors?.[c])]),
  ]);
  const header = [...axisNames(dimensions), ...intercepts].flatMap((name) => [name, "SE"]);
  return section("Items", textTable(["Item", ...header], rows));
}

function peopleTable({ dimensions, items, people }: Space): string {
  const rows = ["theta", ...axisNames(dimensions)].map((name, k) => {
    const values = Float64Array.from(people, ({ theta, position }) => (k ? position[k - 1] : theta)).sort();
    const quantile = (share: number): string => fixed(values[Math.round(share * (values.length - 1))]);
    return [name, ...[0, 0.25, 0.5, 0.75, 1].map(quantile)];
  });
  const seated = people.filter(
    ({ position }) =>
      dimensions && items.some((item) => item.position.every((x, r) => Math.abs(x - position[r]) < TOUCHING)),
  );
  return section(
    `People, by row${seated.length ? ` (${plural(seated.length, "sits", "sit")} exactly on an item)` : ""}`,
    textTable(["", "Least", "25%", "Median", "75%", "Most"], rows),
  );
}

export function summariseSpace(fit: Space): string {
  const { dimensions, starts, crossValidation, bootstrap } = fit;
  const verdict = !fit.converged
    ? `NOT CONVERGED after ${plural(fit.iterations, "iteration")}`
    : fit.identified
      ? `converged in ${plural(fit.iterations, "iteration")}`
      : "NOT IDENTIFIED";
  const heading = [
    `Latent space of ${plural(dimensions, "dimension")}: ${plural(fit.nPeople, "person", "people")} and ${plural(fit.items.length, "item")}, ${verdict}`,
    describeMethod(fit),
    `Objective ${fixed(fit.objective, 2)}, log-likelihood ${fixed(fit.logLik, 2)}${starts.tried > 1 ? `, reached by ${starts.reachedBest} of ${starts.tried} starts` : ""}`,
    ...(dimensions ? [describeAxes(fit)] : []),
    ...(bootstrap ? [describeBootstrap(bootstrap)] : []),
  ];
  const parts = [
    heading.map((line) => wrap(line, "  ")).join("\n"),
    ...warningLines(fit.warnings),
    ...(crossValidation ? [validationTable(crossValidation)] : []),
    itemTable(fit),
    peopleTable(fit),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** What `mapSvg` and `mapPage` draw. */
export function mapView(
  map: (SpaceMap & Partial<Placement>) | Space,
  shown: Pick<MapView, "title" | "confidence"> = {},
): MapView {
  const notes =
    "starts" in map
      ? [describeMethod(map), describeAxes(map), ...(map.bootstrap ? [describeBootstrap(map.bootstrap)] : [])]
      : [...(map.people ? ["The people are placed on an earlier map"] : []), describeMethod(map)];
  return {
    ...shown,
    dimensions: map.dimensions,
    items: map.items,
    people: (map.people ?? []).map(({ id, ...person }, row) => ({ label: id || `Row ${row + 1}`, ...person })),
    colourBy: map.colourBy,
    notes: notes.map((note) => `${note}.`),
    warnings: map.warnings.filter(({ code }) => code !== "columns-left-out").map(({ message }) => message),
  };
}
