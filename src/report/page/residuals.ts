import * as Plot from "@observablehq/plot";
import { range } from "../../../generator/index.ts";
import { FEWEST_PEOPLE, type ResidualCorrelation } from "../../assessment/correlations.ts";
import { listOf } from "../../errors.ts";
import { fixed, probability } from "../text-table.ts";
import { document, draw, INK, short, widthOf } from "./draw.ts";
import { type Agreement, type Evidence, sampleNote } from "./evidence.ts";
import { absent, counted, figures, html, type Markup, note, swatch, table } from "./html.ts";

/** Fixed steps, so that a good fit looks pale and two pages can be compared. */
const STEPS = [-0.2, -0.1, -0.05, 0.05, 0.1, 0.2];
const SHADES = ["#a8322a", "#e08a6d", "#f6d3c2", "#eef0f2", "#c5dcee", "#6fa8d2", "#1d5fa8"];
const SHADE_NAMES = [
  "below −0.2",
  "−0.2 to −0.1",
  "−0.1 to −0.05",
  "within ±0.05",
  "0.05 to 0.1",
  "0.1 to 0.2",
  "above 0.2",
];
const MOST = { listed: 10, numbered: 20, named: 60 };

interface Cell {
  row: number;
  column: number;
  residual: number;
}

const shadeOf = ({ residual }: Cell): number => STEPS.filter((step) => residual > step).length;

/** Each pair's mean over the groups, by their numbers of people. */
function pooled(names: string[], residuals: ResidualCorrelation[]): (Cell & { n: number })[] {
  const positions = new Map(names.map((name, j) => [name, j]));
  const cells = new Map<number, Cell & { n: number }>();
  for (const { items, n, residual } of residuals) {
    const [column, row] = items.map((name) => positions.get(name) as number);
    const cell = cells.get(row * names.length + column) ?? { row, column, residual: 0, n: 0 };
    cell.n += n;
    cell.residual += (n * (residual - cell.residual)) / cell.n;
    cells.set(row * names.length + column, cell);
  }
  return [...cells.values()];
}

/** One path for each shade, and one piece of it for each run of cells. A rectangle a cell would take megabytes. */
function shading(cells: Cell[], size: number, gap: number): Plot.RenderFunction {
  const runs = SHADES.map((): (Cell & { length: number })[] => []);
  for (const cell of cells.toSorted((a, b) => a.row - b.row || a.column - b.column)) {
    const last = runs[shadeOf(cell)].at(-1);
    if (gap === 0 && last?.row === cell.row && last.column + last.length === cell.column) last.length += 1;
    else runs[shadeOf(cell)].push({ ...cell, length: 1 });
  }
  return (_index, { x, y }) => {
    const group = document.createElementNS("http://www.w3.org/2000/svg", "g");
    group.setAttribute("shape-rendering", "crispEdges");
    for (const [k, each] of runs.entries()) {
      const path = group.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
      const pieces = each.map(({ row, column, length }) => {
        const width = length * size - gap;
        return `M${x?.(column - 0.5)} ${y?.(row - 0.5)}h${width}v${size - gap}h${-width}z`;
      });
      path.setAttribute("d", pieces.join(""));
      path.setAttribute("fill", SHADES[k]);
    }
    return group;
  };
}

function heatMap(names: string[], cells: Cell[]): Markup {
  const count = names.length - 1;
  const labels = names.map((name) => short(name, 22));
  const margin = widthOf(labels) + 12;
  const size = Math.max(1, Math.min(44, Math.floor((900 - margin) / count)));
  const ticks = range(count).filter((k) => k % Math.ceil(count / MOST.named) === 0);
  const upright = margin - 12 < size;
  const marginBottom = upright ? 24 : margin;
  const axis = { label: null, tickSize: 0, tickFormat: (j: number): string => labels[j] };
  return draw("Residual correlations between the items", {
    width: margin + count * size + 8,
    height: marginBottom + count * size + 8,
    marginLeft: margin,
    marginBottom,
    marginTop: 8,
    marginRight: 8,
    x: { ...axis, domain: [-0.5, count - 0.5], ticks, tickRotate: upright ? 0 : -90 },
    y: { ...axis, domain: [count + 0.5, 0.5], ticks: ticks.map((k) => k + 1) },
    marks: [
      shading(cells, size, size >= 12 ? 1 : 0),
      count < MOST.numbered
        ? Plot.text(cells, {
            x: "column",
            y: "row",
            text: ({ residual }: Cell) => fixed(residual, 2),
            fill: ({ residual }: Cell) => (Math.abs(residual) > 0.2 ? "white" : INK),
          })
        : null,
    ],
  });
}

function overall({ srmsr, test }: Agreement, { fit, model }: Evidence): Markup {
  const entries: [string, string][] = [["SRMSR", fixed(srmsr)]];
  if (!test || "code" in test) {
    const why =
      !test || test.code === "m2-too-large"
        ? html`At this size the page has no overall test, but <code>latentfit assess</code> may give one.`
        : test.message;
    return html`${figures(entries)}${model.items.some(({ categories }) => categories) && note(why)}`;
  }
  const { name, statistic, df, p, rmsea } = test;
  entries.push(
    [`${name} on ${df} df`, fixed(statistic, 2)],
    ["p", probability(p)],
    ["RMSEA (90% interval)", `${fixed(rmsea.estimate)} (${fixed(rmsea.lower)} to ${fixed(rmsea.upper)})`],
  );
  return html`${figures(entries)}${note(
    `${name} tests the one- and two-way margins of the categorical items.`,
    fit.data.cluster !== undefined && "It takes people to be independent, so with clusters p is too small.",
    fit.data.weights !== undefined && "With weights, p is approximate.",
  )}`;
}

export function residualsSection(evidence: Evidence): Markup {
  const found = evidence.agreement();
  const { residuals, leftOut } = found;
  const lacking =
    leftOut.length > 0 &&
    `The model gives no correlation for ${listOf(leftOut)}: that needs a finite variance, and for a nominal item a single latent variable.`;
  if (residuals.length === 0)
    return absent(lacking || `No pair of items has varied responses from ${FEWEST_PEOPLE} people or more.`);
  const names = evidence.model.items.map(({ name }) => name);
  const cells = pooled(names, residuals);
  const [fewest, most] = [Math.min, Math.max].map((pick) => cells.reduce((end, { n }) => pick(end, n), cells[0].n));
  const byChance = (n: number): string =>
    `about ±${fixed(2 / Math.sqrt(n), n > 1e4 ? 3 : 2)} for a pair that ${counted(n)} people answered`;
  const evident = ({ residual, n }: ResidualCorrelation): number => n * residual ** 2;
  const largest = residuals
    .toSorted((a, b) => evident(b) - evident(a))
    .slice(0, MOST.listed)
    .map(({ items, group, n, observed, implied, residual }) => [
      ...items,
      group,
      counted(n),
      ...[observed, implied, residual].map((value) => fixed(value)),
    ]);
  return html`${note(
    "A residual is a pair's observed correlation less the model's. In a blue cell, the items have more in common than the model allows. The SRMSR is the residuals' root mean square.",
    `Chance alone can give up to ${byChance(most)}${fewest < most / 2 ? `, and ${byChance(fewest)}` : ""}.`,
    evidence.fit.groups.length > 0 && "Residuals are within groups, and the map shows their mean.",
    cells.length < (names.length * (names.length - 1)) / 2 &&
      `A white cell has no residual, as when fewer than ${FEWEST_PEOPLE} people answered both items.`,
    lacking,
    sampleNote(evidence, found.nPeople),
  )}${overall(found, evidence)}<figure class="whole"><figcaption>${SHADES.map((shade, k) => swatch(shade, SHADE_NAMES[k]))}</figcaption>${heatMap(names, cells)}</figure>
<h3>The pairs that stand out most, for their number of people</h3>
${table(["Item", "Item", "Group", "People", "Observed", "Implied", "Residual"], largest, 3)}`;
}
