// Item loops for any family and any number of loadings, with tables of indices in place of unrolled terms.
import { entriesOf, hasManyPredictors, regionOf, type Variant } from "../../generator/index.ts";
import { type ItemLoops, type Pass, type Tables, WORK } from "../../specs/kernel.ts";
import { formOf } from "./families.ts";

export function genericLoops(variant: Variant, { responses, cells, itemOf, items, gradient, work }: Tables): ItemLoops {
  const { arity } = variant;
  const form = formOf(variant);
  const { predictors, shifts, crosses } = form;
  const many = hasManyPredictors(variant.family);
  const { list, upTo, position } = entriesOf(arity);
  const { sums, adjoints } = regionOf(arity);
  const own = entriesOf(many ? arity : 1).upTo;
  // With one predictor, an entry is the derivative of its order times a product of loadings.
  const source = Int32Array.from(list, (entry, e) => (many ? e : entry.length));
  const parent = Int32Array.from(list, (entry) => position(entry.slice(0, -1)));
  const last = Int32Array.from(list, (entry) => entry.at(-1) ?? 0);
  const raised = list
    .slice(0, upTo[3])
    .flatMap((entry) =>
      list
        .slice(1, upTo[1])
        .map(([i]) => ({ to: position([...entry, i]), times: entry.filter((k) => k === i).length + 1 })),
    );
  const raisedTo = Int32Array.from(raised, ({ to }) => to);
  const raisedTimes = Float64Array.from(raised, ({ times }) => times);
  const products = new Float64Array(list.length).fill(1);
  const point = new Float64Array(predictors * (1 + arity));
  const width = own[5] + predictors * own[4] + crosses * (1 + own[4]);
  let out = new Float64Array(width);

  function multiplyLoadings(item: number, count: number): void {
    if (!many) for (let e = 1; e < count; e++) products[e] = products[parent[e]] * items[item - arity + last[e]];
  }

  function place(item: number, at: number): void {
    for (let c = 0; c < predictors; c++) {
      let eta = items[item + shifts + c];
      for (let i = 0; i < arity; i++) {
        const loading = items[item + (c - predictors) * arity + i];
        point[predictors + c * arity + i] = loading;
        eta += loading * work[at + i];
      }
      point[c] = eta;
    }
  }

  const expand: Pass = (from, to, at) => {
    for (let e = 1; e < upTo[2]; e++) work[at + sums + e] = 0;
    for (let k = from; k < to; k++) {
      const item = itemOf[responses[k]];
      place(item, at);
      form.curvature(items, item, cells, responses[k], point, out, 1);
      multiplyLoadings(item, upTo[2]);
      for (let e = 1; e < upTo[2]; e++) work[at + sums + e] += out[source[e]] * products[e];
    }
  };

  function deepen(from: number, to: number, at: number, count: number): void {
    if (out.length < (to - from) * width) out = new Float64Array((to - from) * width);
    for (let e = upTo[2]; e < count; e++) work[at + sums + e] = 0;
    for (let k = from, o = 0; k < to; k++, o += width) {
      const item = itemOf[responses[k]];
      place(item, at);
      form.derivatives(items, item, cells, responses[k], point, out, o);
      work[WORK.rest] += out[o];
      multiplyLoadings(item, count);
      for (let e = upTo[2]; e < count; e++) work[at + sums + e] += out[o + source[e]] * products[e];
    }
  }

  function contract(o: number, at: number, count: number): number {
    let total = -work[WORK.weight] * out[o];
    for (let e = 1; e < count; e++) total += work[at + adjoints + e] * products[e] * out[o + source[e]];
    return total;
  }

  function score(from: number, to: number, at: number, order: number): void {
    for (let k = from; k < to; k++) {
      const item = itemOf[responses[k]];
      let o = (k - from) * width + own[5];
      multiplyLoadings(item, upTo[order]);
      for (let c = 0; c < predictors; c++, o += own[4]) {
        const shift = contract(o, at, upTo[order]);
        gradient[item + shifts + c] += shift;
        for (let i = 0; i < arity; i++) {
          let total = shift * work[at + i];
          for (let e = 0; e < upTo[order - 1]; e++)
            total +=
              raisedTimes[e * arity + i] *
              work[at + adjoints + raisedTo[e * arity + i]] *
              products[e] *
              out[o + source[e]];
          gradient[item + (c - predictors) * arity + i] += total;
        }
      }
      for (let j = 0; j < crosses; j++, o += 1 + own[4]) gradient[item + out[o]] += contract(o + 1, at, upTo[order]);
    }
  }

  return {
    expand,
    deepen1: (from, to, at) => deepen(from, to, at, upTo[3]),
    deepen2: (from, to, at) => deepen(from, to, at, upTo[5]),
    score1: (from, to, at) => score(from, to, at, 2),
    score2: (from, to, at) => score(from, to, at, 4),
  };
}
