import * as Plot from "@observablehq/plot";
import { range } from "../../../generator/index.ts";
import { type InformationCurve, informationAlong, measuring } from "../../assessment/information.ts";
import { latentMeans } from "../../assessment/strata.ts";
import { plural } from "../../errors.ts";

import { BLUE, draw, latentFrame, MUTED, panelsAcross, rounded } from "./draw.ts";
import type { Evidence } from "./evidence.ts";
import { absent, html, type Markup, note, panel, panels } from "./html.ts";

const POINTS = 49;
/** In standard deviations. */
const REACH = 3;

function informationPanel({ latent, grid, items, test }: InformationCurve, across: number): Markup {
  const known = test.filter((value) => value !== null);
  if (known.length === 0) return panel(latent, "", absent("Some responses are too extreme to integrate."));
  const along = (values: (number | null)[]): [number, number][] => grid.map((z, k) => [z, values[k] ?? Number.NaN]);
  const middle = test[(POINTS - 1) / 2];
  return panel(
    latent,
    `${plural(items.length, "item")}${middle ? `, SE ${rounded(1 / Math.sqrt(middle))} at the mean` : ""}`,
    draw(`Information about ${latent}`, {
      ...latentFrame(latent, across, "Information", [grid[0], grid[POINTS - 1]]),
      marks: [
        Plot.areaY(along(test), { x: "0", y: "1", fill: BLUE, fillOpacity: 0.08 }),
        items.map(({ information }) =>
          Plot.line(along(information), { stroke: MUTED, strokeWidth: 0.7, strokeOpacity: 0.7 }),
        ),
        Plot.line(along(test), { stroke: BLUE, strokeWidth: 2 }),
      ],
    }),
  );
}

function errorPanel({ latent, grid, se }: InformationCurve): Markup {
  // Where the items say little the error soars, and would flatten the rest.
  const top = 4 * Math.min(...se.map((value) => value ?? Number.POSITIVE_INFINITY));
  const points = grid.map((z, k) => [z, se[k] !== null && se[k] <= top ? se[k] : Number.NaN]);
  return panel(
    "Standard error",
    "of a maximum likelihood score",
    draw(`The standard error along ${latent}`, {
      ...latentFrame(latent, 2, "SE", [grid[0], grid[POINTS - 1]]),
      marks: [Plot.line(points, { stroke: BLUE, strokeWidth: 2 })],
    }),
  );
}

export function informationSection({ fit, model, populations, covariateMeans }: Evidence): Markup {
  const [[population], [covariates]] = [populations(), covariateMeans];
  const means = latentMeans(population, covariates);
  const curves = range(model.latents.length)
    .filter((f) => population.covariance[f][f] > 0 && measuring(population, f).length > 0)
    .map((f) => {
      const reach = REACH * Math.sqrt(population.covariance[f][f]);
      const grid = range(POINTS).map((k) => means[f] + reach * ((2 * k) / (POINTS - 1) - 1));
      return informationAlong(model, population, f, grid, covariates);
    });
  if (curves.length === 0)
    return absent("No item loads on a latent variable that varies, so there is no information to show.");
  const across = panelsAcross(curves.length);
  return html`${note(
    "The thick line is the Fisher information of all the items together, and each thin line is one item's.",
    "For a person who answers them all, a maximum likelihood score has a standard error (SE) of 1/√information.",
    model.latents.length > 1 &&
      `The other ${fit.rotation ? "rotated factors" : "latent variables"} are held at their means, as if known.`,
    fit.groups.length > 0 && `The items and the range are those of ${fit.groups[0].name}.`,
    model.covariates.length > 0 && "Covariates are at their means.",
    model.items.some(({ offset }) => offset) && "Offsets are at zero.",
    model.items.some(({ trials }) => typeof trials === "string") && "Where trials vary, it is that of one trial.",
    curves.some(({ test }) => test.includes(null)) && "A gap is where a response is too extreme to integrate.",
  )}${panels(across, [
    ...curves.map((curve) => informationPanel(curve, across)),
    ...(curves.length === 1 && curves[0].se.some(Boolean) ? [errorPanel(curves[0])] : []),
  ])}`;
}
