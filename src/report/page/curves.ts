import * as Plot from "@observablehq/plot";
import { range } from "../../../generator/index.ts";
import { type ItemCurve, itemCurve } from "../../assessment/item-curves.ts";
import { responseAt } from "../../assessment/strata.ts";
import { listOf, plural } from "../../errors.ts";
import type { ItemValues, Population } from "../../fitted.ts";
import type { Item } from "../../model/model.ts";

import { BLUE, draw, hue, rounded, short, tick } from "./draw.ts";
import { type Evidence, sampleNote } from "./evidence.ts";
import { absent, html, type Markup, note, panel, panels, swatch } from "./html.ts";

const MOST_PANELS = 400;
const MEASURES = { probability: "Probability", mean: "Mean", share: "Share of trials" };

/** The sets of groups that give an item the same parameters. */
function versionsOf(populations: Population[], j: number): number[][] {
  const versions = new Map<string, number[]>();
  for (const [g, { items }] of populations.entries()) {
    const key = JSON.stringify(items[j]);
    if (!key.includes("null")) versions.set(key, [...(versions.get(key) ?? []), g]);
  }
  return [...versions.values()];
}

function axisName(latents: string[], { latent }: ItemCurve, item: Item, { loadings, effects }: ItemValues): string {
  if (latent !== undefined) return short(latents[latent], 28);
  const terms = loadings[loadings.length - 1].flatMap((loading, f) =>
    loading ? `${rounded(loading)} ${short(latents[f], 14)}` : [],
  );
  const sum = [...terms, ...(effects.flat().some(Boolean) ? ["covariates"] : []), ...(item.offset ? ["offset"] : [])]
    .join(" + ")
    .replaceAll("+ -", "− ");
  return sum.length > 34 ? "Linear predictor" : sum;
}

function curvePlot({ name, categories = [] }: Item, { measure, series }: ItemCurve, axis: string): Markup {
  const colour = (k: number): string => (series.length > 1 ? hue(k) : BLUE);
  return draw(`The curve of ${name}, and the observed responses`, {
    width: 228,
    height: 165,
    marginLeft: 36,
    marginRight: 8,
    marginTop: 20,
    marginBottom: 32,
    x: { label: axis, labelAnchor: "center", labelArrow: false, ticks: 5, tickSize: 3, tickFormat: tick },
    y: {
      label:
        categories.length === 2
          ? `Probability of ${short(String(categories[1]), 20)}`
          : categories.length > 0 && measure === "mean"
            ? "Mean category, counted from 0"
            : MEASURES[measure],
      labelArrow: false,
      ticks: measure === "mean" ? 4 : [0, 0.5, 1],
      tickSize: 0,
      grid: true,
      ...(measure === "mean" ? { nice: 4, tickFormat: tick } : { domain: [0, 1] }),
    },
    marks: series.flatMap(({ curve, observed }, k) => [
      Plot.line(curve, { stroke: colour(k), strokeWidth: 1.4 }),
      Plot.dot(observed, { r: series.length > 1 ? 2.1 : 2.7, fill: colour(k), stroke: "white", strokeWidth: 0.5 }),
    ]),
  });
}

export async function curvesSection(evidence: Evidence): Promise<Markup> {
  const { model, fit } = evidence;
  const populations = evidence.populations();
  const draws = await evidence.scored();
  const { observations } = draws;
  const rowsByGroup = populations.map((): number[] => []);
  for (const r of range(observations.rowCount)) rowsByGroup[observations.group[r]].push(r);
  const wanted = model.items.flatMap((item, j) =>
    versionsOf(populations, j).map((groups, _, all) => ({ item, j, groups, named: all.length > 1 })),
  );

  const drawn: ItemCurve[] = [];
  const figures = wanted.slice(0, MOST_PANELS).map(({ item, j, groups, named }) => {
    const values = populations[groups[0]].items[j];
    const rows = groups.flatMap((g) => rowsByGroup[g]).filter((r) => !Number.isNaN(responseAt(observations, j, r)));
    const curve = itemCurve(item, j, values, rows, draws);
    const title = named
      ? `${item.name} in ${listOf(
          groups.map((g) => fit.groups[g].name),
          2,
        )}`
      : item.name;
    if (typeof curve === "string") return panel(title, item.family, absent(curve));
    drawn.push(curve);
    const keys = curve.series.map(
      ({ category }, k) =>
        curve.series.length > 1 &&
        category !== undefined &&
        swatch(hue(k), short(String(item.categories?.[category]), 24)),
    );
    return panel(
      title,
      html`${item.family}<span class="keys">${keys}</span>`,
      curvePlot(item, curve, axisName(model.latents, curve, item, values)),
    );
  });
  return html`${note(
    "Lines are the model. Points are the observed proportions or means, in bins of equal size.",
    "People are placed by draws from their posteriors, so if the model is true the points lie on the lines, up to chance.",
    "The draws use the item itself, so with few items the points understate misfit.",
    drawn.some(({ latent }) => latent === undefined) &&
      "An item with several influences is drawn against their sum, its linear predictor.",
    drawn.some(({ averaged }) => averaged) &&
      "Where a nominal item has several, its lines join the model's mean probabilities in the bins.",

    fit.groups.length > 0 && "Groups that share an item's parameters share its panel.",
    fit.data.weights !== undefined && "The points use the sampling weights.",
    sampleNote(evidence, observations.rowCount),
    wanted.length > MOST_PANELS && `Only the first ${MOST_PANELS} of ${plural(wanted.length, "panel")} are drawn.`,
  )}${panels(4, figures)}`;
}
