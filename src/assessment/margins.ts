// The univariate and bivariate margins that a limited-information statistic is made of, and who answered them.
import type { Model } from "../model/model.ts";
import type { Observations } from "../model/observations.ts";
import type { Score } from "./category-tables.ts";
import { FEWEST_PEOPLE } from "./correlations.ts";
import { peopleAt, responseAt, type Stratum, weightAt } from "./strata.ts";

/**
 * M2 has every cell of the one- and two-way tables. C2 has the one-way cells and each pair's mean product. M2* has
 * only means and mean products. For binary items the three are the same.
 */
export const STATISTICS = ["M2", "C2", "M2*"] as const;

export type Statistic = (typeof STATISTICS)[number];

/** One item or two. Each of its moments is the mean of a product with a score of each. */
export interface Margin {
  items: number[];
  moments: Score[][];
  /** The position of its first moment among its group's. */
  at: number;
}

/** For the people of some strata who answered all of a set of items: their number, and sums of their weights. */
export type Respondents = (items: number[]) => { people: number; weight: number; squared: number };

export function respondentsIn(observations: Observations, strata: Stratum[], items: number[]): Respondents {
  const patterns = new Map<string, { answered: boolean[] } & ReturnType<Respondents>>();
  for (const { rows } of strata)
    for (const r of rows) {
      const answered: boolean[] = [];
      let key = "";
      for (const j of items) {
        answered[j] = !Number.isNaN(responseAt(observations, j, r));
        if (!answered[j]) key += `${j} `;
      }
      const pattern = patterns.get(key) ?? { answered, people: 0, weight: 0, squared: 0 };
      const [people, weight] = [peopleAt(observations, r), weightAt(observations, r)];
      pattern.people += people;
      pattern.weight += people * weight;
      pattern.squared += people * weight ** 2;
      patterns.set(key, pattern);
    }
  const all = [...patterns.values()];
  // A bit for each pattern, so that a set of items is an intersection of words.
  const words = Math.ceil(all.length / 32);
  const bits: Int32Array[] = [];
  for (const j of items) {
    bits[j] = new Int32Array(words);
    for (const [p, { answered }] of all.entries()) if (answered[j]) bits[j][p >> 5] |= 1 << (p & 31);
  }
  return (wanted) => {
    const sums = { people: 0, weight: 0, squared: 0 };
    for (let w = 0; w < words; w++) {
      let word = -1;
      for (const j of wanted) word &= bits[j][w];
      for (; word !== 0; word &= word - 1) {
        const { people, weight, squared } = all[32 * w + 31 - Math.clz32(word & -word)];
        sums.people += people;
        sums.weight += weight;
        sums.squared += squared;
      }
    }
    return sums;
  };
}

/** The weighted sum of a moment's product over the people who answered its items. */
export function observedSum(observations: Observations, strata: Stratum[], scores: Score[]): number {
  let total = 0;
  for (const { rows } of strata)
    for (const r of rows) {
      let product = peopleAt(observations, r) * weightAt(observations, r);
      for (const { item, values } of scores) {
        const y = responseAt(observations, item, r);
        product *= Number.isNaN(y) ? 0 : values[y];
      }
      total += product;
    }
  return total;
}

export const sizeOf = (margins: Margin[]): number => margins.reduce((sum, { moments }) => sum + moments.length, 0);

/** For one group's strata. Undefined as soon as there are more than `most` moments. */
export function marginsOf(
  model: Model,
  observations: Observations,
  strata: Stratum[],
  items: number[],
  statistic: Statistic,
  most: number,
): Margin[] | undefined {
  const respondents = respondentsIn(observations, strata, items);
  const answered = items.filter((j) => respondents([j]).people >= FEWEST_PEOPLE);
  const scores = answered.map((item) => {
    // Centring leaves the statistic as it is, and keeps its matrix far from singular.
    const centred = (values: number[]): Score => {
      const mean = observedSum(observations, strata, [{ item, values }]) / respondents([item]).weight;
      return { item, values: values.map((value) => value - mean) };
    };
    const numbers = (model.items[item].categories ?? []).map((_, c) => c);
    const cells = numbers.slice(1).map((c) => centred(numbers.map((k) => Number(k === c))));
    const whole = [centred(numbers)];
    return { alone: statistic === "M2*" ? whole : cells, paired: statistic === "M2" ? cells : whole };
  });
  const margins: Margin[] = [];
  let at = 0;
  const add = (members: number[], moments: Score[][]): void => {
    margins.push({ items: members, moments, at });
    at += moments.length;
  };
  for (const [a, j] of answered.entries()) {
    add(
      [j],
      scores[a].alone.map((score) => [score]),
    );
    for (const [b, k] of answered.slice(0, a).entries())
      if (respondents([k, j]).people >= FEWEST_PEOPLE)
        add(
          [k, j],
          scores[b].paired.flatMap((first) => scores[a].paired.map((second) => [first, second])),
        );
    if (at > most) return undefined;
  }
  return margins;
}
