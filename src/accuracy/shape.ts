// How far from normal the posteriors are, by Mardia's (1970) multivariate skewness and kurtosis.
import { range } from "../../generator/index.ts";
import { placement, Roots } from "../likelihood/placement.ts";
import type { Posterior } from "../likelihood/posterior.ts";
import type { Quadrature } from "../likelihood/quadrature.ts";

/** The most people looked at, and the most products formed over all of them. */
const MOST_PEOPLE = 300;
const MOST_WORK = 1e8;

export interface PosteriorShape {
  /** Zero for a normal posterior. */
  skewness: { mean: number; max: number };
  /** `normal` is q(q + 2), its value for a normal posterior. */
  kurtosis: { mean: number; max: number; normal: number };
}

/** Over people spread evenly through the sample, at the parameters that the posterior has now. */
export function posteriorShape(posterior: Posterior, quadrature: Quadrature): PosteriorShape {
  const { mode, mean } = posterior.tables;
  const { weight, count } = posterior.sample;
  const q = mode.length;
  const { x, count: leaves } = quadrature.sums.tree.levels[q - 1];
  const stride = Math.ceil(count / Math.max(10, Math.min(MOST_PEOPLE, MOST_WORK / (leaves * (q ** 3 / 6 + q * q)))));
  const [roots, summary] = [new Roots(q), placement(q)];
  const [u, whiten, third] = [q, q * q, q ** 3].map((length) => new Float64Array(length));
  const found: { weight: number; skewness: number; kurtosis: number }[] = [];
  for (let person = 0; person < count; person += stride) {
    posterior.select(person);
    mode.set(mean);
    if (
      !(
        posterior.findMode(1e-12) &&
        Number.isFinite(quadrature.value()) &&
        quadrature.summarise(quadrature.last, summary)
      )
    )
      continue;
    const { shares, found: moments } = quadrature.last;
    roots.inverse(moments.root, whiten);
    third.fill(0);
    let kurtosis = 0;
    for (let leaf = 0; leaf < leaves; leaf++) {
      let length = 0;
      for (let i = 0; i < q; i++) {
        u[i] = 0;
        for (let k = 0; k <= i; k++) u[i] += whiten[i * q + k] * (x[leaf * q + k] - moments.centre[k]);
        length += u[i] * u[i];
        for (let j = 0; j <= i; j++)
          for (let k = 0; k <= j; k++) third[(i * q + j) * q + k] += shares[leaf] * u[i] * u[j] * u[k];
      }
      kurtosis += shares[leaf] * length * length;
    }
    let skewness = 0;
    for (const i of range(q))
      for (const j of range(i + 1))
        for (const k of range(j + 1))
          skewness += (i === k ? 1 : i === j || j === k ? 3 : 6) * third[(i * q + j) * q + k] ** 2;
    found.push({ weight: weight[person], skewness, kurtosis });
  }
  const total = found.reduce((sum, each) => sum + each.weight, 0);
  const over = (key: "skewness" | "kurtosis") => ({
    mean: found.reduce((sum, each) => sum + each.weight * each[key], 0) / total,
    max: Math.max(...found.map((each) => each[key])),
  });
  return { skewness: over("skewness"), kurtosis: { ...over("kurtosis"), normal: q * (q + 2) } };
}
