// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 16, deepen1 16, deepen2 36, score1 21, score2 52.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay, logisticFrom } from "../../specs/special.ts";

export function gpcmK2On1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = cells[cell + 3];
      const t1 = items[item - 1];
      const t2 = t0 * (t1 * z0 + items[item + 1] + items[item + 2]);
      const t3 = decay(t2);
      saved[item] = t3;
      const t4 = 1 / (t3 + 1);
      const t5 = logisticFrom(-t2, t3, t4);
      saved[item + 1] = t5;
      const t6 = logisticFrom(t2, t3, t4);
      saved[item + 2] = t6;
      sum1_0 += -(t1 * (t0 * t5));
      sum2_00 += t5 * t6 * (t1 * t1);
    }
    work[at + 1] = sum1_0;
    work[at + 2] = sum2_00;
  }

  function deepen1(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    let factor = work[1];
    let sum3_000 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = cells[cell + 3];
      const t1 = items[item - 1];
      const t2 = t0 * (t1 * z0 + items[item + 1] + items[item + 2]);
      rest += 0.5 * (Math.abs(-t2) - t2);
      factor *= saved[item] + 1;
      const t3 = saved[item + 1];
      const t4 = saved[item + 2];
      sum3_000 += (t3 - t4) * (t3 * (t0 * t4)) * (t1 * (t1 * t1));
      if (factor > 1e100) {
        rest += Math.log(factor);
        factor = 1;
      }
    }
    work[0] = rest;
    work[1] = factor;
    work[at + 3] = sum3_000;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    let rest = work[0];
    let factor = work[1];
    let sum3_000 = 0;
    let sum4_0000 = 0;
    let sum5_00000 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = cells[cell + 3];
      const t1 = items[item - 1];
      const t2 = t0 * (t1 * z0 + items[item + 1] + items[item + 2]);
      rest += 0.5 * (Math.abs(-t2) - t2);
      factor *= saved[item] + 1;
      const t3 = saved[item + 1];
      const t4 = saved[item + 2];
      const t5 = t3 * (t0 * t4);
      const t6 = t1 * (t1 * t1);
      sum3_000 += (t3 - t4) * t5 * t6;
      const t7 = t3 * t3;
      const t8 = t1 * t6;
      sum4_0000 += t3 * t4 * (t7 + t4 * (t4 - 4 * t3)) * t8;
      const t9 = t5 * (t3 * t7 + t4 * (t4 * (11 * t3 - t4) - 11 * t7)) * (t1 * t8);
      sum5_00000 += t9;
      if (factor > 1e100) {
        rest += Math.log(factor);
        factor = 1;
      }
    }
    work[0] = rest;
    work[1] = factor;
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
      const t0 = saved[item + 1];
      const t1 = saved[item + 2];
      const t2 = cells[cell + 3];
      const t3 = items[item - 1];
      const t4 = t2 * t0;
      const t5 = t0 * t1;
      const t6 = (t0 - t1) * (t0 * (t2 * t1)) * (t3 * t3 * bar2_00) + (t4 * weight + t5 * (t3 * bar1_0));
      gradient[item + 1] += t6;
      gradient[item - 1] += z0 * t6 + (t5 * (t3 * (2 * bar2_00)) - t4 * bar1_0);
      gradient[item + 2] += t6;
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
      const t0 = saved[item + 1];
      const t1 = cells[cell + 3];
      const t2 = saved[item + 2];
      const t3 = t0 * (t1 * t2);
      const t4 = t0 * t0;
      const t5 = items[item - 1];
      const t6 = t5 * t5;
      const t7 = t5 * t6;
      const t8 = t3 * (t0 * t4 + t2 * (t2 * (11 * t0 - t2) - 11 * t4)) * (t5 * t7 * bar4_0000);
      const t9 = (t0 - t2) * t3;
      const t10 = t1 * t0;
      const t11 = t0 * t2;
      const t12 = t11 * (t4 + t2 * (t2 - 4 * t0));
      const t13 = t9 * (t6 * bar2_00) + (t10 * weight + t11 * (t5 * bar1_0)) + t12 * (t7 * bar3_000);
      const t14 = t8 + t13;
      gradient[item + 1] += t14;
      const t15 = t11 * (t5 * (2 * bar2_00)) - t10 * bar1_0 + t9 * (t6 * (3 * bar3_000));
      gradient[item - 1] += z0 * t14 + (t12 * (t7 * (4 * bar4_0000)) + t15);
      gradient[item + 2] += t14;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
