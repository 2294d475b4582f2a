// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 8, deepen1 8, deepen2 12, score1 16, score2 32.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";

export function poissonOn1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = Math.exp(t0 * z0 + items[item + 1] + items[item + 2]);
      saved[item] = t1;
      sum1_0 += t0 * (t1 - cells[cell]);
      sum2_00 += t1 * (t0 * t0);
    }
    work[at + 1] = sum1_0;
    work[at + 2] = sum2_00;
  }

  function deepen1(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    let sum3_000 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = saved[item];
      const t1 = items[item - 1];
      const t2 = t0 - (t1 * z0 + items[item + 1]) * cells[cell] - cells[cell + 3];
      rest += t2;
      sum3_000 += t0 * (t1 * (t1 * t1));
    }
    work[0] = rest;
    work[at + 3] = sum3_000;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    let sum3_000 = 0;
    let sum4_0000 = 0;
    let sum5_00000 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = saved[item];
      const t1 = items[item - 1];
      const t2 = t0 - (t1 * z0 + items[item + 1]) * cells[cell] - cells[cell + 3];
      rest += t2;
      const t3 = t1 * (t1 * t1);
      sum3_000 += t0 * t3;
      const t4 = t1 * t3;
      sum4_0000 += t0 * t4;
      sum5_00000 += t0 * (t1 * t4);
    }
    work[0] = rest;
    work[at + 3] = sum3_000;
    work[at + 4] = sum4_0000;
    work[at + 5] = sum5_00000;
  }

  function score1(from: number, to: number, at: number): void {
    const z0 = work[at];
    const weight = work[2];
    const bar1_0 = work[at + 6];
    const bar2_00 = work[at + 7];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = saved[item];
      const t1 = items[item - 1];
      const t2 = t0 - cells[cell];
      const t3 = t0 * (t1 * t1 * bar2_00) + (t0 * (t1 * bar1_0) - t2 * weight);
      gradient[item + 1] += t3;
      gradient[item - 1] += z0 * t3 + (t2 * bar1_0 + t0 * (t1 * (2 * bar2_00)));
      gradient[item + 2] += t3;
    }
  }

  function score2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const weight = work[2];
    const bar1_0 = work[at + 6];
    const bar2_00 = work[at + 7];
    const bar3_000 = work[at + 8];
    const bar4_0000 = work[at + 9];
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = saved[item];
      const t1 = items[item - 1];
      const t2 = t1 * t1;
      const t3 = t1 * t2;
      const t4 = t0 - cells[cell];
      const t5 = t0 * (t2 * bar2_00) + (t0 * (t1 * bar1_0) - t4 * weight) + t0 * (t3 * bar3_000);
      const t6 = t0 * (t1 * t3 * bar4_0000) + t5;
      gradient[item + 1] += t6;
      const t7 = t4 * bar1_0 + t0 * (t1 * (2 * bar2_00)) + t0 * (t2 * (3 * bar3_000));
      gradient[item - 1] += z0 * t6 + (t0 * (t3 * (4 * bar4_0000)) + t7);
      gradient[item + 2] += t6;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
