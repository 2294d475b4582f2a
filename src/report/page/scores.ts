import * as Plot from "@observablehq/plot";
import { plural } from "../../errors.ts";
import { Reliability } from "../../scoring/score.ts";
import { fixed, precise } from "../text-table.ts";
import { BLUE, draw, latentFrame, panelsAcross } from "./draw.ts";
import { type Evidence, sampleNote } from "./evidence.ts";
import { absent, html, type Markup, note, panel, panels, table } from "./html.ts";

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function histogram(latent: string, scores: number[], across: number): Markup {
  const thresholds = Math.min(30, Math.ceil(2 * Math.cbrt(scores.length)));
  return draw(`The distribution of scores on ${latent}`, {
    ...latentFrame(latent, across, "People"),
    marks: [Plot.rectY(scores, { ...Plot.binX({ y: "count" }, { thresholds }), fill: BLUE, fillOpacity: 0.75 })],
  });
}

export async function scoresSection(evidence: Evidence): Promise<Markup> {
  const { scorer, scores } = await evidence.scored();
  const reliability = new Reliability(scorer);
  for (const person of scores) reliability.add(person);
  const across = panelsAcross(scorer.latents.length);
  const columns = scorer.latents.map((latent, f) => {
    if (evidence.populations().every(({ covariance }) => covariance[f][f] === 0))
      return { row: [latent], figure: panel(latent, "", absent("Its variance is zero.")) };
    const [values, errors] = (["estimate", "sd"] as const).map((part) =>
      scores.flatMap((score) => score[part][f] ?? []),
    );
    if (values.length === 0) return { row: [latent], figure: panel(latent, "", absent("Nobody has a finite score.")) };
    const mean = meanOf(values);
    const sd = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1));
    return {
      row: [latent, ...[mean, sd, meanOf(errors)].map((value) => precise(value, sd)), fixed(reliability.values[f])],
      figure: panel(latent, "", histogram(latent, values, across)),
    };
  });
  const failed = scores.filter(({ estimate }) => estimate.includes(null)).length;
  return html`${note(
    `A score is a posterior mean, by ${scorer.method === "mean" ? "adaptive quadrature" : "the fully exponential Laplace approximation"}.`,
    "Scores are shrunken, so they spread less than the latent variables do. Reliability is the scores' variance, as a share of that variance plus the mean posterior variance.",
    evidence.fit.data.weights !== undefined && "These summaries do not use the sampling weights.",
    failed > 0 && `${plural(failed, "person has", "people have")} no score.`,
    sampleNote(evidence, scores.length),
  )}${table(
    ["Latent variable", "Mean", "SD", "Mean posterior SD", "Reliability"],
    columns.map(({ row }) => row),
  )}${panels(
    across,
    columns.map(({ figure }) => figure),
  )}`;
}
