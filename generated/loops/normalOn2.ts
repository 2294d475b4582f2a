// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 17, deepen1 9, deepen2 9, score1 49, score2 49.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";

export function normalOn2(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    let sum1_0 = 0;
    let sum1_1 = 0;
    let sum2_00 = 0;
    let sum2_01 = 0;
    let sum2_11 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 2];
      const t1 = items[item - 1];
      const t2 = cells[cell] - (items[item + 5] + (t0 * z0 + t1 * z1)) - items[item + 6];
      const t3 = items[item + 3];
      const t4 = t2 * t3;
      sum1_0 += -(t0 * t4);
      sum1_1 += -(t1 * t4);
      sum2_00 += t3 * (t0 * t0);
      sum2_01 += t3 * (t0 * t1);
      sum2_11 += t3 * (t1 * t1);
    }
    work[at + 2] = sum1_0;
    work[at + 3] = sum1_1;
    work[at + 4] = sum2_00;
    work[at + 5] = sum2_01;
    work[at + 6] = sum2_11;
  }

  function deepen1(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    let rest = work[0];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item + 5] + (items[item - 2] * z0 + items[item - 1] * z1);
      const t1 = cells[cell] - t0 - items[item + 6];
      rest += t1 * t1 * items[item + 1] + items[item + 2];
    }
    work[0] = rest;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    let rest = work[0];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item + 5] + (items[item - 2] * z0 + items[item - 1] * z1);
      const t1 = cells[cell] - t0 - items[item + 6];
      rest += t1 * t1 * items[item + 1] + items[item + 2];
    }
    work[0] = rest;
  }

  function score1(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    const weight = work[2];
    const bar1_0 = work[at + 22];
    const bar1_1 = work[at + 23];
    const bar2_00 = work[at + 24];
    const bar2_01 = work[at + 25];
    const bar2_11 = work[at + 26];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 2];
      const t1 = items[item - 1];
      const t2 = cells[cell] - (items[item + 5] + (t0 * z0 + t1 * z1)) - items[item + 6];
      const t3 = items[item + 3];
      const t4 = t2 * t3;
      const t5 = t0 * bar1_0 + t1 * bar1_1;
      const t6 = t4 * weight + t3 * t5;
      gradient[item + 5] += t6;
      const t7 = z0 * t6 + (t3 * (t0 * (2 * bar2_00) + t1 * bar2_01) - t4 * bar1_0);
      gradient[item - 2] += t7;
      const t8 = z1 * t6 + (t3 * (t0 * bar2_01 + t1 * (2 * bar2_11)) - t4 * bar1_1);
      gradient[item - 1] += t8;
      const t9 = items[item + 4];
      const t10 = t2 * t9 * t5 - t3 * (0.5 - t2 * t2 * items[item + 1]) * weight;
      const t11 = t9 * (t1 * t1 * bar2_11 + (t0 * t0 * bar2_00 + t0 * t1 * bar2_01));
      gradient[item + 7] += t10 - t11;
      gradient[item + 6] += t6;
    }
  }

  function score2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    const weight = work[2];
    const bar1_0 = work[at + 22];
    const bar1_1 = work[at + 23];
    const bar2_00 = work[at + 24];
    const bar2_01 = work[at + 25];
    const bar2_11 = work[at + 26];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 2];
      const t1 = items[item - 1];
      const t2 = cells[cell] - (items[item + 5] + (t0 * z0 + t1 * z1)) - items[item + 6];
      const t3 = items[item + 3];
      const t4 = t2 * t3;
      const t5 = t0 * bar1_0 + t1 * bar1_1;
      const t6 = t4 * weight + t3 * t5;
      gradient[item + 5] += t6;
      const t7 = z0 * t6 + (t3 * (t0 * (2 * bar2_00) + t1 * bar2_01) - t4 * bar1_0);
      gradient[item - 2] += t7;
      const t8 = z1 * t6 + (t3 * (t0 * bar2_01 + t1 * (2 * bar2_11)) - t4 * bar1_1);
      gradient[item - 1] += t8;
      const t9 = items[item + 4];
      const t10 = t2 * t9 * t5 - t3 * (0.5 - t2 * t2 * items[item + 1]) * weight;
      const t11 = t9 * (t1 * t1 * bar2_11 + (t0 * t0 * bar2_00 + t0 * t1 * bar2_01));
      gradient[item + 7] += t10 - t11;
      gradient[item + 6] += t6;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
