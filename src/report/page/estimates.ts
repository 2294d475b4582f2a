import type { Fit } from "../../result.ts";
import { type Sides, splitter } from "../estimates.ts";
import { interval, withError } from "../summary.ts";
import { type EstimateGrid, type EstimateList, estimateTables, type ListedEstimate } from "../tables.ts";
import { precise } from "../text-table.ts";
import { type Content, columnSets, html, type Markup, note, table } from "./html.ts";

/** Each row has a bar of its own, and not a share of one plot, so that a table can break across pages. */
function bars(entries: ListedEstimate[]): (entry: ListedEstimate) => Content {
  const sizes = entries
    .map(({ estimate, se }) => Math.abs(estimate) + 2 * (se ?? 0))
    .filter(Boolean)
    .sort((a, b) => a - b);
  // Estimates in very different units have no common scale.
  if (sizes[sizes.length - 1] > 100 * sizes[Math.floor(sizes.length / 4)]) return () => null;
  const ends = entries.flatMap(({ estimate, lower, upper }) => [estimate, lower ?? 0, upper ?? 0]);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    ends.filter(Number.isFinite).reduce((end, value) => pick(end, value), 0),
  );
  const at = (value: number): string => `${(3 + (94 * (value - least)) / (most - least || 1)).toFixed(1)}%`;
  return ({ estimate, lower, upper, free }) =>
    Number.isFinite(estimate) &&
    html`<svg class="bar" aria-hidden="true"><line class="zero" x1="${at(0)}" x2="${at(0)}" y2="100%"/>${
      lower !== null && upper !== null && html`<line x1="${at(lower)}" x2="${at(upper)}" y1="50%" y2="50%"/>`
    }<circle${free === false && html` class="fixed"`} cx="${at(estimate)}" cy="50%" r="3.2"/></svg>`;
}

function listTable({ entries }: EstimateList, split: (name: string) => Sides): Markup {
  const named = ({ lhs, op, rhs }: Sides): Markup => html`${lhs} <code>${op}</code> ${rhs}`;
  const bar = bars(entries);
  const rows = entries.map((entry) => [
    named(split(entry.name)),
    entry.group,
    entry.label,
    precise(entry.estimate, entry.se),
    entry.free === false ? "fixed" : precise(entry.se, entry.se),
    interval(entry),
    bar(entry),
    withError(entry.standardised),
  ]);
  return table(["Parameter", "Group", "Label", "Estimate", "SE", "95% interval", "", "Standardised (SE)"], rows, 3);
}

/** A rotated loading from this size up, once standardised, is set in bold and drawn in the diagram. */
export const SALIENT = 0.3;

/** With more columns than this, an interval goes under its estimate. */
const MOST_BESIDE = 3;

function gridTable({ columns, rows, standardised }: EstimateGrid): Markup {
  const beside = columns.length <= MOST_BESIDE;
  const body = rows.map(({ item, group, cells }) => [
    item,
    group,
    ...cells.flatMap((entry): Content[] => {
      if (!entry) return beside ? ["", ""] : [""];
      const value =
        standardised && Math.abs(entry.estimate) >= SALIENT ? html`<b>${withError(entry)}</b>` : withError(entry);
      const limits = "free" in entry && !entry.free ? "fixed" : interval(entry);
      return beside
        ? [value, limits && html`<span class="muted">${limits}</span>`]
        : [html`${value}<small>${limits}</small>`];
    }),
  ]);
  return table(
    ["Item", "Group", ...columns.flatMap((column) => (beside ? [column, "95% interval"] : column))],
    body,
    2,
  );
}

const gridTables = (grid: EstimateGrid): Markup[] =>
  columnSets(grid.columns.length).map((set) =>
    gridTable({
      ...grid,
      columns: set.map((c) => grid.columns[c]),
      rows: grid.rows
        .map((row) => ({ ...row, cells: set.map((c) => row.cells[c]) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }),
  );

export function estimatesSection(fit: Fit): Markup {
  const split = splitter(fit);
  const hasErrors = fit.parameters.some(({ se }) => se !== null);
  const why =
    fit.nFree === 0 ? "every parameter is fixed" : fit.se === "none" ? "none were asked for" : "of the faults above";
  return html`${note(
    html`<code>=~</code> marks a loading, <code>~</code> a regression, and <code>~~</code> a variance or covariance.`,
    hasErrors
      ? "Each bar is a 95% interval, against a line at zero. In the tables by item, each estimate has its standard error in brackets, and its 95% interval in grey."
      : `There are no standard errors or intervals, because ${why}.`,
    Boolean(fit.rotation?.standardised.length) && `Standardised loadings from ${SALIENT} up are in bold.`,
    fit.groups.length > 0 && "An estimate with no group is shared by all.",
  )}${estimateTables(fit).map((each) => html`<h3>${each.title}</h3>${"entries" in each ? listTable(each, split) : gridTables(each)}`)}`;
}
