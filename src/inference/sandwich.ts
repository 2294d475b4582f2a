// The middle of the sandwich: the variance of the summed scores under the sampling design.
import { Matrix } from "ml-matrix";
import { MODE_TOLERANCE, type Objective } from "../estimation/objective.ts";
import { type Point, valuesAt } from "../estimation/parameterisation.ts";
import { outerProduct, slotLinks, symmetrised } from "../estimation/scores.ts";
import { addOuterProduct, PersonScore } from "../likelihood/person-scores.ts";

const PEOPLE_BETWEEN_PAUSES = 2000;

export async function scoreVariance(objective: Objective, point: Point): Promise<Matrix> {
  const { cluster, weight, count } = objective.likelihood.posterior.sample;
  const size = point.working.length;
  if (!cluster) return (await outerProduct(objective, point, { squared: true }))?.matrix ?? new Matrix(size, size);
  const slots = valuesAt(point.tape, point.slots);
  const score = new PersonScore(objective.likelihood, slotLinks(point));
  const totals = new Map<number, Float64Array>();
  const visit = (person: number): void => {
    const total = totals.get(cluster[person]) ?? new Float64Array(size);
    totals.set(cluster[person], total);
    for (let k = 0; k < score.count; k++) total[score.touched[k]] += weight[person] * score.values[k];
  };
  for (let from = 0; from < count; from += PEOPLE_BETWEEN_PAUSES) {
    await objective.crew.pauseIfDue();
    score.each(
      slots,
      { tolerance: MODE_TOLERANCE.rough },
      from,
      Math.min(count, from + PEOPLE_BETWEEN_PAUSES),
      new Float64Array(slots.length),
      visit,
    );
  }
  const sums = new Float64Array(size * size);
  const all = Int32Array.from({ length: size }, (_, free) => free);
  for (const total of totals.values()) addOuterProduct(sums, size, totals.size / (totals.size - 1), all, total, size);
  return symmetrised(sums, size);
}
