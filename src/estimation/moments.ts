// The margins and correlations of the items, from which starting values are made.
import type { ItemSummary } from "../../specs/family.ts";
import type { Model } from "../model/model.ts";
import type { Observations, Responses } from "../model/observations.ts";

/** Correlations for a start need no more rows than this. */
const MOST_ROWS = 3000;

export type Margins = Omit<ItemSummary, "communality">;

const sizeOfRow = ({ frequency, weight }: Observations, r: number): number =>
  (frequency?.[r] ?? 1) * (weight?.[r] ?? 1);

/** How many people gave each of an item's distinct responses. */
export function tally({ codes, y }: Responses, observations: Observations): Float64Array {
  const counts = new Float64Array(y.length);
  const { usable, frequency, weight } = observations;
  if (frequency || weight)
    for (let r = 0; r < codes.length; r++) counts[codes[r]] += usable[r] ? sizeOfRow(observations, r) : 0;
  else for (let r = 0; r < codes.length; r++) counts[codes[r]] += usable[r];
  return counts.map((count, code) => (Number.isNaN(y[code]) ? 0 : count));
}

function meanAndVariance(values: number[], counts: Float64Array): [number, number] {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const average = (of: (value: number) => number): number =>
    counts.reduce((sum, count, code) => (count ? sum + count * of(values[code]) : sum), 0) / total;
  const mean = average((value) => value);
  return [mean, average((value) => (value - mean) ** 2)];
}

export function itemMoments(
  { items }: Model,
  observations: Observations,
): { margins: Margins[]; correlations: Float64Array[] } {
  const n = items.length;
  const standardised: Float64Array[] = [];
  const margins = observations.responses.map((responses, j) => {
    const { categories, code } = items[j];
    const counts = tally(responses, observations);
    const y = responses.y.map((value, k) => value / (responses.trials ? responses.trials[k] || 1 : 1));
    const [mean, variance] = meanAndVariance(y, counts);
    const proportions = (categories ?? []).map((_, c) =>
      counts.reduce((sum, count, k) => (y[k] === c ? sum + count : sum), 0),
    );
    const total = proportions.reduce((sum, count) => sum + count, 0);
    // A few huge counts would decide a correlation of the raw values.
    const tamed = y.map((value) =>
      code.spec.response === "count" ? Math.log1p(value) : code.spec.response === "positive" ? Math.log(value) : value,
    );
    const [centre, spread] = meanAndVariance(tamed, counts);
    standardised.push(Float64Array.from(tamed, (value) => (value - centre) / Math.sqrt(spread)));
    return { mean, variance, proportions: proportions.map((count) => count / total) };
  });

  const [sums, sizes] = [0, 1].map(() => new Float64Array(n * n));
  const [values, answered] = [new Float64Array(n), new Int32Array(n)];
  const stride = Math.max(1, observations.rowCount / MOST_ROWS);
  for (let at = 0; at < observations.rowCount; at += stride) {
    const r = Math.floor(at);
    if (!observations.usable[r]) continue;
    const size = sizeOfRow(observations, r);
    let count = 0;
    for (let j = 0; j < n; j++) {
      const value = standardised[j][observations.responses[j].codes[r]];
      if (Number.isNaN(value)) continue;
      for (let k = 0; k < count; k++) {
        sums[j * n + answered[k]] += size * value * values[k];
        sizes[j * n + answered[k]] += size;
      }
      values[count] = value;
      answered[count++] = j;
    }
  }
  // NaN marks the diagonal, and a pair that too few people answered.
  const correlations = items.map((_, i) =>
    Float64Array.from(items, (_item, j) => {
      const at = Math.max(i, j) * n + Math.min(i, j);
      return sizes[at] > 5 ? Math.max(-0.98, Math.min(0.98, sums[at] / sizes[at])) : Number.NaN;
    }),
  );
  return { margins, correlations };
}
