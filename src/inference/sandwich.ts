// The middle of the sandwich: the variance of the summed scores under the sampling design.
import { Matrix } from "ml-matrix";
import type { Objective } from "../estimation/objective.ts";
import type { Point } from "../estimation/parameterisation.ts";
import { eachScore, OuterProducts, outerProduct } from "../estimation/scores.ts";

export async function scoreVariance(objective: Objective, point: Point): Promise<Matrix> {
  const { cluster, weight, squaredWeight } = objective.likelihood.posterior.sample;
  const size = point.working.length;
  if (!cluster) return (await outerProduct(objective, point, squaredWeight))?.matrix ?? new Matrix(size, size);
  const totals = new Map<number, Float64Array>();
  await eachScore(objective, point, (person, touched, count, score) => {
    const total = totals.get(cluster[person]) ?? new Float64Array(size);
    totals.set(cluster[person], total);
    for (let k = 0; k < count; k++) total[touched[k]] += weight[person] * score[touched[k]];
  });
  const products = new OuterProducts(size);
  const all = Int32Array.from({ length: size }, (_, free) => free);
  for (const total of totals.values()) products.add(totals.size / (totals.size - 1), all, size, total);
  return products.total();
}
