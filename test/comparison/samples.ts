// Seeded data sets for the tests of comparison and assessment.
import { readFileSync } from "node:fs";
import { readCsv } from "../../src/data/csv.ts";
import { type Random, randomStream } from "../../src/random.ts";

export type Row = Record<string, number | string | null>;

export const LSAT7 = readCsv(readFileSync(new URL("../../examples/lsat7.csv", import.meta.url)));

export function sample(seed: number, people: number, person: (random: Random, i: number) => Row): Row[] {
  const random = randomStream(seed);
  return Array.from({ length: people }, (_, i) => person(random, i));
}

export function graded(random: Random, predictor: number, thresholds = [0]): number {
  const u = random.uniform();
  return thresholds.filter((b) => predictor + b + Math.log(u / (1 - u)) > 0).length;
}

export function poisson(random: Random, mean: number): number {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-mean); product *= random.uniform()) count++;
  return count;
}

/** Columns y1, y2 and so on. `response` is given the item's number. */
export const columns = (count: number, response: (j: number) => number | null): Row =>
  Object.fromEntries(Array.from({ length: count }, (_, j) => [`y${j + 1}`, response(j + 1)]));

export const codes = ({ warnings }: { warnings: { code: string }[] }): string[] => warnings.map(({ code }) => code);
