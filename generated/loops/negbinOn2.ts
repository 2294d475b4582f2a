// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 24, deepen1 34, deepen2 71, score1 68, score2 176.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

export function negbinOn2(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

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
      const t2 = items[item + 2] + (items[item + 7] + (t0 * z0 + t1 * z1));
      const t3 = decay(t2);
      saved[item] = t3;
      const t4 = 1 / (t3 + 1);
      const t5 = logisticFrom(t2, t3, t4);
      saved[item + 1] = t5;
      const t6 = logisticFrom(-t2, t3, t4);
      saved[item + 2] = t6;
      const t7 = items[item + 1] * t5 - cells[cell] * t6;
      sum1_0 += t0 * t7;
      sum1_1 += t1 * t7;
      const t8 = t5 * (cells[cell + 4] * t6);
      sum2_00 += t8 * (t0 * t0);
      sum2_01 += t8 * (t0 * t1);
      sum2_11 += t8 * (t1 * t1);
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
    let sum3_000 = 0;
    let sum3_001 = 0;
    let sum3_011 = 0;
    let sum3_111 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 2];
      const t1 = items[item - 1];
      const t2 = items[item + 2] + (items[item + 7] + (t0 * z0 + t1 * z1));
      const t3 = log1pOfDecay(saved[item]);
      const t4 = cells[cell] * (t3 + 0.5 * (Math.abs(-t2) - t2)) - cells[cell + 3];
      rest += items[item + 1] * (0.5 * (t2 + Math.abs(t2)) + t3) + t4;
      const t5 = saved[item + 1];
      const t6 = saved[item + 2];
      const t7 = t5 * (t6 * cells[cell + 4]) * (t6 - t5);
      const t8 = t0 * t0;
      sum3_000 += t7 * (t0 * t8);
      sum3_001 += t7 * (t1 * t8);
      sum3_011 += t7 * (t1 * (t0 * t1));
      sum3_111 += t7 * (t1 * (t1 * t1));
    }
    work[0] = rest;
    work[at + 7] = sum3_000;
    work[at + 8] = sum3_001;
    work[at + 9] = sum3_011;
    work[at + 10] = sum3_111;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    let rest = work[0];
    let sum3_000 = 0;
    let sum3_001 = 0;
    let sum3_011 = 0;
    let sum3_111 = 0;
    let sum4_0000 = 0;
    let sum4_0001 = 0;
    let sum4_0011 = 0;
    let sum4_0111 = 0;
    let sum4_1111 = 0;
    let sum5_00000 = 0;
    let sum5_00001 = 0;
    let sum5_00011 = 0;
    let sum5_00111 = 0;
    let sum5_01111 = 0;
    let sum5_11111 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 2];
      const t1 = items[item - 1];
      const t2 = items[item + 2] + (items[item + 7] + (t0 * z0 + t1 * z1));
      const t3 = log1pOfDecay(saved[item]);
      const t4 = cells[cell] * (t3 + 0.5 * (Math.abs(-t2) - t2)) - cells[cell + 3];
      rest += items[item + 1] * (0.5 * (t2 + Math.abs(t2)) + t3) + t4;
      const t5 = saved[item + 1];
      const t6 = saved[item + 2];
      const t7 = t5 * (t6 * cells[cell + 4]);
      const t8 = t7 * (t6 - t5);
      const t9 = t0 * t0;
      const t10 = t0 * t9;
      sum3_000 += t8 * t10;
      const t11 = t1 * t9;
      sum3_001 += t8 * t11;
      const t12 = t1 * (t0 * t1);
      sum3_011 += t8 * t12;
      const t13 = t1 * (t1 * t1);
      sum3_111 += t8 * t13;
      const t14 = t5 * t5;
      const t15 = t7 * (t14 + t6 * (t6 - 4 * t5));
      const t16 = t0 * t10;
      sum4_0000 += t15 * t16;
      const t17 = t1 * t10;
      sum4_0001 += t15 * t17;
      const t18 = t1 * t11;
      sum4_0011 += t15 * t18;
      const t19 = t1 * t12;
      sum4_0111 += t15 * t19;
      const t20 = t1 * t13;
      sum4_1111 += t15 * t20;
      const t21 = t7 * (t6 * (11 * t14 + t6 * (t6 - 11 * t5)) - t5 * t14);
      sum5_00000 += t21 * (t0 * t16);
      sum5_00001 += t21 * (t1 * t16);
      sum5_00011 += t21 * (t1 * t17);
      sum5_00111 += t21 * (t1 * t18);
      sum5_01111 += t21 * (t1 * t19);
      sum5_11111 += t21 * (t1 * t20);
    }
    work[0] = rest;
    work[at + 7] = sum3_000;
    work[at + 8] = sum3_001;
    work[at + 9] = sum3_011;
    work[at + 10] = sum3_111;
    work[at + 11] = sum4_0000;
    work[at + 12] = sum4_0001;
    work[at + 13] = sum4_0011;
    work[at + 14] = sum4_0111;
    work[at + 15] = sum4_1111;
    work[at + 16] = sum5_00000;
    work[at + 17] = sum5_00001;
    work[at + 18] = sum5_00011;
    work[at + 19] = sum5_00111;
    work[at + 20] = sum5_01111;
    work[at + 21] = sum5_11111;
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
      const t0 = saved[item + 1];
      const t1 = saved[item + 2];
      const t2 = t0 * (t1 * cells[cell + 4]);
      const t3 = t1 - t0;
      const t4 = items[item - 1];
      const t5 = items[item - 2];
      const t6 = t4 * t4 * bar2_11 + (t5 * t5 * bar2_00 + t5 * t4 * bar2_01);
      const t7 = t5 * bar1_0 + t4 * bar1_1;
      const t8 = items[item + 1];
      const t9 = cells[cell] * t1;
      const t10 = t8 * t0 - t9;
      const t11 = t2 * t3 * t6 + (t2 * t7 - t10 * weight);
      gradient[item + 7] += t11;
      const t12 = z0 * t11 + (t10 * bar1_0 + t2 * (t5 * (2 * bar2_00) + t4 * bar2_01));
      gradient[item - 2] += t12;
      const t13 = z1 * t11 + (t10 * bar1_1 + t2 * (t5 * bar2_01 + t4 * (2 * bar2_11)));
      gradient[item - 1] += t13;
      gradient[item + 8] += t11;
      const t14 = cells[cell + 6];
      const t15 = items[item + 5];
      const t16 = items[item + 2] + (items[item + 7] + (t5 * z0 + t4 * z1));
      const t17 = t0 - (0.5 * (t16 + Math.abs(t16)) + log1pOfDecay(saved[item]));
      const t18 = t0 * (t1 * t14 - t15) * t7 - (cells[cell + 5] + t8 * (t8 * t17 - t9)) * weight;
      gradient[item + 9] += (t3 * t14 - t15) * (t0 * t1) * t6 + t18;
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
    const bar3_000 = work[at + 27];
    const bar3_001 = work[at + 28];
    const bar3_011 = work[at + 29];
    const bar3_111 = work[at + 30];
    const bar4_0000 = work[at + 31];
    const bar4_0001 = work[at + 32];
    const bar4_0011 = work[at + 33];
    const bar4_0111 = work[at + 34];
    const bar4_1111 = work[at + 35];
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
      const t8 = items[item - 2];
      const t9 = t8 * t5;
      const t10 = t5 * t9;
      const t11 = t8 * t8;
      const t12 = t5 * t11;
      const t13 = t8 * t11;
      const t14 = t5 * t12 * bar4_0011 + (t8 * t13 * bar4_0000 + t5 * t13 * bar4_0001);
      const t15 = t5 * t7 * bar4_1111 + (t5 * t10 * bar4_0111 + t14);
      const t16 = t1 - t0;
      const t17 = t2 * t16;
      const t18 = t6 * bar2_11 + (t11 * bar2_00 + t9 * bar2_01);
      const t19 = t8 * bar1_0 + t5 * bar1_1;
      const t20 = items[item + 1];
      const t21 = cells[cell] * t1;
      const t22 = t20 * t0 - t21;
      const t23 = t1 - 4 * t0;
      const t24 = t2 * (t3 + t1 * t23);
      const t25 = t7 * bar3_111 + (t10 * bar3_011 + (t13 * bar3_000 + t12 * bar3_001));
      const t26 = t2 * (t1 * (11 * t3 + t1 * t4) - t0 * t3) * t15 + (t17 * t18 + (t2 * t19 - t22 * weight) + t24 * t25);
      gradient[item + 7] += t26;
      const t27 = 2 * bar4_0011;
      const t28 = t7 * bar4_0111 + (t10 * t27 + (t13 * (4 * bar4_0000) + t12 * (3 * bar4_0001)));
      const t29 = t17 * (t6 * bar3_011 + (t11 * (3 * bar3_000) + t9 * (2 * bar3_001)));
      const t30 = t22 * bar1_0 + t2 * (t8 * (2 * bar2_00) + t5 * bar2_01) + t29;
      gradient[item - 2] += z0 * t26 + (t24 * t28 + t30);
      const t31 = t7 * (4 * bar4_1111) + (t10 * (3 * bar4_0111) + (t13 * bar4_0001 + t12 * t27));
      const t32 = t17 * (t6 * (3 * bar3_111) + (t11 * bar3_001 + t9 * (2 * bar3_011)));
      const t33 = t22 * bar1_1 + t2 * (t8 * bar2_01 + t5 * (2 * bar2_11)) + t32;
      gradient[item - 1] += z1 * t26 + (t24 * t31 + t33);
      gradient[item + 8] += t26;
      const t34 = t0 * t1;
      const t35 = cells[cell + 6];
      const t36 = items[item + 5];
      const t37 = t0 * (t0 * cells[cell + 7] + items[item + 6]) + t1 * (t4 * t35 - t36);
      const t38 = t36 + t0 * t35;
      const t39 = items[item + 2] + (items[item + 7] + (t8 * z0 + t5 * z1));
      const t40 = t0 - (0.5 * (t39 + Math.abs(t39)) + log1pOfDecay(saved[item]));
      const t41 = t0 * (t1 * t35 - t36) * t19 - (cells[cell + 5] + t20 * (t20 * t40 - t21)) * weight;
      const t42 = (t16 * t35 - t36) * t34 * t18 + t41 + t34 * (t0 * t38 + t1 * (t23 * t35 - t36)) * t25;
      gradient[item + 9] += t34 * (t1 * t37 - t3 * t38) * t15 + t42;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
