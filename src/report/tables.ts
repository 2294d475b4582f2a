// Which estimates a reader is shown, and under which titles. The summary and the page each lay them out.
import { range } from "../../generator/index.ts";
import type { Estimate, ParameterEstimate } from "../inference/estimates.ts";
import type { Fit, Rotation } from "../result.ts";

export interface ListedEstimate extends Estimate, Partial<Pick<ParameterEstimate, "free" | "label">> {
  standardised?: Estimate;
}

/** A row for each estimate. */
export interface EstimateList {
  title: string;
  entries: ListedEstimate[];
}

/** A row for each item. */
export interface EstimateGrid {
  title: string;
  standardised?: boolean;
  columns: string[];
  rows: { item: string; group: string; cells: (Estimate | undefined)[] }[];
}

/** Finds a group's own estimate, or else the shared one. With no group, it finds the reference group's. */
export function finder(entries: Estimate[]): (name: string, group: string | null) => Estimate | undefined {
  const known = new Map(
    entries
      .toReversed()
      .flatMap((entry) => [entry.group, null].map((group) => [JSON.stringify([entry.name, group]), entry] as const)),
  );
  return (name, group) =>
    known.get(JSON.stringify([name, group])) ?? entries.find((entry) => entry.name === name && entry.group === null);
}

function list(title: string, entries: Estimate[], standardised: Estimate[] = []): EstimateList[] {
  const find = finder(standardised);
  return entries.length
    ? [{ title, entries: entries.map((entry) => ({ ...entry, standardised: find(entry.name, entry.group) })) }]
    : [];
}

/** A column for each of the names after an item's bar. */
function itemGrid(title: string, fit: Fit, entries: Estimate[]): EstimateGrid[] {
  const found = new Map<string, { item: string; group: string; cells: Map<string, Estimate> }>();
  const names = new Set<string>();
  for (const entry of entries) {
    const bar = entry.name.lastIndexOf("|");
    const [item, column, group] = [entry.name.slice(0, bar), entry.name.slice(bar + 1), entry.group ?? ""];
    const row = found.get(`${item}\n${group}`) ?? { item, group, cells: new Map() };
    found.set(`${item}\n${group}`, row);
    row.cells.set(column, entry);
    names.add(column);
  }
  const numbered = (column: string): number =>
    Number(/^(?:b|difficulty)(\d*)$/.exec(column)?.[1] ?? (column === "discrimination" ? -1 : fit.items.length + 99));
  const columns = [...names].sort((a, b) => numbered(a) - numbered(b));
  const rows = [...found.values()].map((row) => ({ ...row, cells: columns.map((column) => row.cells.get(column)) }));
  return rows.length ? [{ title, columns, rows }] : [];
}

export type EstimateTable = EstimateList | EstimateGrid;

function rotationTables({ latents }: Fit, { method, loadings, standardised, correlations }: Rotation): EstimateTable[] {
  const grid = (title: string, entries: Estimate[]): EstimateGrid[] => {
    const count = entries.length / latents.length;
    const rows = range(count).map((i) => ({
      item: entries[i].name.slice(latents[0].length + 2),
      group: "",
      cells: latents.map((_, k) => entries[k * count + i]),
    }));
    return count ? [{ title, columns: latents, rows }] : [];
  };
  return [
    ...grid(`Loadings after ${method} rotation`, loadings),
    ...grid("The same, standardised", standardised).map((table) => ({ ...table, standardised: true })),
    ...list("Correlations of the rotated factors", correlations),
  ];
}

export function estimateTables(fit: Fit): EstimateTable[] {
  const of = (...kinds: ParameterEstimate["kind"][]): ParameterEstimate[] =>
    fit.parameters.filter(({ kind }) => kinds.includes(kind));
  const isDefault = ({ kind, free, estimate }: ParameterEstimate): boolean =>
    !free && estimate === (kind === "variance" ? 1 : 0);
  const stated = (entries: ParameterEstimate[]): ParameterEstimate[] => entries.filter((entry) => !isDefault(entry));
  // With unit variances and no paths, the covariances are the correlations.
  const standard = of("path").length === 0 && of("variance").every(isDefault);
  return [
    ...(fit.rotation
      ? rotationTables(fit, fit.rotation)
      : list(
          `Loadings${fit.groups.length && fit.standardised.length ? " (a shared one is standardised in the reference group)" : ""}`,
          stated(of("loading")),
          fit.standardised,
        )),
    ...list("Paths and regressions", stated(of("path", "regression")), fit.standardised),
    ...list("Direct effects on items", stated(of("effect"))),
    ...list(
      standard && of("mean").every(isDefault)
        ? "Latent correlations"
        : `Latent means, variances and covariances${fit.rotation ? " (unrotated)" : of("path", "regression").length ? " (residual, where there is a regression)" : ""}`,
      stated(of("mean", "variance", "covariance")),
    ),
    ...(standard || fit.rotation ? [] : list("Latent correlations", fit.correlations)),
    ...itemGrid("Item parameters", fit, of("intercept", "own")),
    ...(fit.latents.length === 1 ? itemGrid("Discrimination and difficulty", fit, fit.irt) : []),
  ];
}
