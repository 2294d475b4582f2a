import type { ItemSummary, StartingValues } from "./family.ts";

/** The ratio of a logistic curve's scale to that of the normal curve closest to it. */
export const LOGISTIC_SCALE = 1.7;

/** Thresholds that give the observed margins, for a cumulative link that is `scale` times as wide as the probit. */
export function cumulativeStart({ proportions, communality }: ItemSummary, scale: number): StartingValues {
  // Cutting a latent response into few categories hides part of its correlations.
  const explained = Math.min(0.8, communality * (1 + 1 / proportions.length));
  const widening = scale / Math.sqrt(1 - explained);
  let above = 1;
  const intercepts = proportions.slice(0, -1).map((share) => {
    above -= share;
    return (widening * Math.log(above / (1 - above))) / LOGISTIC_SCALE;
  });
  return { spread: widening * Math.sqrt(explained), intercepts };
}

/** A start for scores that rise by `spread` a category, with the log odds of each category against the one below. */
export function adjacentStart({ proportions, mean, variance, communality }: ItemSummary): StartingValues {
  const explained = Math.min(0.7, communality);
  const spread = Math.sqrt(explained / variance) / (1 - explained);
  const curvature = explained / (variance * (1 - explained));
  const intercepts = proportions
    .slice(1)
    .map((share, c) => Math.log(share / proportions[c]) - curvature * (c + 0.5 - mean));
  return { spread, intercepts };
}

/** A start for a log link, where the latent variables add `excess` times the squared mean to the variance. */
export function logLinkStart(mean: number, excess: number): StartingValues {
  const variance = Math.log1p(Math.max(excess, 0.01));
  return { spread: Math.sqrt(variance), intercepts: [Math.log(mean) - variance / 2] };
}
