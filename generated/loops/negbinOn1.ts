// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 17, deepen1 24, deepen2 43, score1 47, score2 101.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

export function negbinOn1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = items[item + 2] + (t0 * z0 + items[item + 7]);
      const t2 = decay(t1);
      saved[item] = t2;
      const t3 = 1 / (t2 + 1);
      const t4 = logisticFrom(t1, t2, t3);
      saved[item + 1] = t4;
      const t5 = logisticFrom(-t1, t2, t3);
      saved[item + 2] = t5;
      sum1_0 += t0 * (items[item + 1] * t4 - cells[cell] * t5);
      sum2_00 += t4 * (cells[cell + 4] * t5) * (t0 * t0);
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
      const t0 = items[item - 1];
      const t1 = items[item + 2] + (t0 * z0 + items[item + 7]);
      const t2 = log1pOfDecay(saved[item]);
      const t3 = cells[cell] * (t2 + 0.5 * (Math.abs(-t1) - t1)) - cells[cell + 3];
      rest += items[item + 1] * (0.5 * (t1 + Math.abs(t1)) + t2) + t3;
      const t4 = saved[item + 1];
      const t5 = saved[item + 2];
      sum3_000 += t4 * (t5 * cells[cell + 4]) * (t5 - t4) * (t0 * (t0 * t0));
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
      const t0 = items[item - 1];
      const t1 = items[item + 2] + (t0 * z0 + items[item + 7]);
      const t2 = log1pOfDecay(saved[item]);
      const t3 = cells[cell] * (t2 + 0.5 * (Math.abs(-t1) - t1)) - cells[cell + 3];
      rest += items[item + 1] * (0.5 * (t1 + Math.abs(t1)) + t2) + t3;
      const t4 = saved[item + 1];
      const t5 = saved[item + 2];
      const t6 = t4 * (t5 * cells[cell + 4]);
      const t7 = t0 * (t0 * t0);
      sum3_000 += t6 * (t5 - t4) * t7;
      const t8 = t4 * t4;
      const t9 = t0 * t7;
      sum4_0000 += t6 * (t8 + t5 * (t5 - 4 * t4)) * t9;
      const t10 = t6 * (t5 * (11 * t8 + t5 * (t5 - 11 * t4)) - t4 * t8) * (t0 * t9);
      sum5_00000 += t10;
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
      const t0 = saved[item + 1];
      const t1 = saved[item + 2];
      const t2 = t0 * (t1 * cells[cell + 4]);
      const t3 = t1 - t0;
      const t4 = items[item - 1];
      const t5 = t4 * t4 * bar2_00;
      const t6 = t4 * bar1_0;
      const t7 = items[item + 1];
      const t8 = cells[cell] * t1;
      const t9 = t7 * t0 - t8;
      const t10 = t2 * t3 * t5 + (t2 * t6 - t9 * weight);
      gradient[item + 7] += t10;
      gradient[item - 1] += z0 * t10 + (t9 * bar1_0 + t2 * (t4 * (2 * bar2_00)));
      gradient[item + 8] += t10;
      const t11 = cells[cell + 6];
      const t12 = items[item + 5];
      const t13 = items[item + 2] + (t4 * z0 + items[item + 7]);
      const t14 = t0 - (0.5 * (t13 + Math.abs(t13)) + log1pOfDecay(saved[item]));
      const t15 = t0 * (t1 * t11 - t12) * t6 - (cells[cell + 5] + t7 * (t7 * t14 - t8)) * weight;
      gradient[item + 9] += (t3 * t11 - t12) * (t0 * t1) * t5 + t15;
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
      const t1 = saved[item + 2];
      const t2 = t0 * (t1 * cells[cell + 4]);
      const t3 = t0 * t0;
      const t4 = t1 - 11 * t0;
      const t5 = items[item - 1];
      const t6 = t5 * t5;
      const t7 = t5 * t6;
      const t8 = t5 * t7 * bar4_0000;
      const t9 = t1 - t0;
      const t10 = t2 * t9;
      const t11 = t6 * bar2_00;
      const t12 = t5 * bar1_0;
      const t13 = items[item + 1];
      const t14 = cells[cell] * t1;
      const t15 = t13 * t0 - t14;
      const t16 = t1 - 4 * t0;
      const t17 = t2 * (t3 + t1 * t16);
      const t18 = t7 * bar3_000;
      const t19 = t2 * (t1 * (11 * t3 + t1 * t4) - t0 * t3) * t8 + (t10 * t11 + (t2 * t12 - t15 * weight) + t17 * t18);
      gradient[item + 7] += t19;
      const t20 = t15 * bar1_0 + t2 * (t5 * (2 * bar2_00)) + t10 * (t6 * (3 * bar3_000));
      gradient[item - 1] += z0 * t19 + (t17 * (t7 * (4 * bar4_0000)) + t20);
      gradient[item + 8] += t19;
      const t21 = t0 * t1;
      const t22 = cells[cell + 6];
      const t23 = items[item + 5];
      const t24 = t0 * (t0 * cells[cell + 7] + items[item + 6]) + t1 * (t4 * t22 - t23);
      const t25 = t23 + t0 * t22;
      const t26 = items[item + 2] + (t5 * z0 + items[item + 7]);
      const t27 = t0 - (0.5 * (t26 + Math.abs(t26)) + log1pOfDecay(saved[item]));
      const t28 = t0 * (t1 * t22 - t23) * t12 - (cells[cell + 5] + t13 * (t13 * t27 - t14)) * weight;
      const t29 = (t9 * t22 - t23) * t21 * t11 + t28 + t21 * (t0 * t25 + t1 * (t16 * t22 - t23)) * t18;
      gradient[item + 9] += t21 * (t1 * t24 - t3 * t25) * t8 + t29;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
