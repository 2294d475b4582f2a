// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 9, deepen1 7, deepen2 7, score1 28, score2 28.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";

export function normalOn1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = items[item + 3];
      const t2 = (cells[cell] - (t0 * z0 + items[item + 5]) - items[item + 6]) * t1;
      sum1_0 += -(t0 * t2);
      sum2_00 += t1 * (t0 * t0);
    }
    work[at + 1] = sum1_0;
    work[at + 2] = sum2_00;
  }

  function deepen1(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = cells[cell] - (items[item - 1] * z0 + items[item + 5]) - items[item + 6];
      rest += t0 * t0 * items[item + 1] + items[item + 2];
    }
    work[0] = rest;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = cells[cell] - (items[item - 1] * z0 + items[item + 5]) - items[item + 6];
      rest += t0 * t0 * items[item + 1] + items[item + 2];
    }
    work[0] = rest;
  }

  function score1(from: number, to: number, at: number): void {
    const z0 = work[at];
    const weight = work[2];
    const bar1_0 = work[at + 6];
    const bar2_00 = work[at + 7];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = cells[cell] - (t0 * z0 + items[item + 5]) - items[item + 6];
      const t2 = items[item + 3];
      const t3 = t1 * t2;
      const t4 = t0 * bar1_0;
      const t5 = t3 * weight + t2 * t4;
      gradient[item + 5] += t5;
      gradient[item - 1] += z0 * t5 + (t2 * (t0 * (2 * bar2_00)) - t3 * bar1_0);
      const t6 = items[item + 4];
      const t7 = t1 * t6 * t4 - t2 * (0.5 - t1 * t1 * items[item + 1]) * weight;
      gradient[item + 7] += t7 - t6 * (t0 * t0 * bar2_00);
      gradient[item + 6] += t5;
    }
  }

  function score2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const weight = work[2];
    const bar1_0 = work[at + 6];
    const bar2_00 = work[at + 7];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = cells[cell] - (t0 * z0 + items[item + 5]) - items[item + 6];
      const t2 = items[item + 3];
      const t3 = t1 * t2;
      const t4 = t0 * bar1_0;
      const t5 = t3 * weight + t2 * t4;
      gradient[item + 5] += t5;
      gradient[item - 1] += z0 * t5 + (t2 * (t0 * (2 * bar2_00)) - t3 * bar1_0);
      const t6 = items[item + 4];
      const t7 = t1 * t6 * t4 - t2 * (0.5 - t1 * t1 * items[item + 1]) * weight;
      gradient[item + 7] += t7 - t6 * (t0 * t0 * bar2_00);
      gradient[item + 6] += t5;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
