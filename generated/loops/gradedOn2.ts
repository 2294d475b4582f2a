// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 30/24, deepen1 36/26, deepen2 90/64, score1 55/40, score2 165/125.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay, logisticFrom } from "../../specs/special.ts";

export function gradedOn2(tables: Tables): ItemLoops {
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
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 2];
        const t1 = items[item - 1];
        const t2 = items[item + 1] + (t0 * z0 + t1 * z1);
        const t3 = cells[cell + 3] + t2;
        const t4 = decay(t3);
        saved[item] = t4;
        const t5 = t2 + cells[cell + 4];
        const t6 = decay(t5);
        saved[item + 1] = t6;
        const t7 = 1 / (t4 + 1);
        const t8 = logisticFrom(t3, t4, t7);
        saved[item + 2] = t8;
        const t9 = 1 / (t6 + 1);
        const t10 = logisticFrom(-t5, t6, t9);
        saved[item + 3] = t10;
        const t11 = logisticFrom(-t3, t4, t7);
        saved[item + 4] = t11;
        const t12 = logisticFrom(t5, t6, t9);
        saved[item + 5] = t12;
        const t13 = t8 - t10;
        sum1_0 += t0 * t13;
        sum1_1 += t1 * t13;
        const t14 = t8 * t11 + t10 * t12;
        sum2_00 += t14 * (t0 * t0);
        sum2_01 += t14 * (t0 * t1);
        sum2_11 += t14 * (t1 * t1);
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 2];
        const t2 = items[item - 1];
        const t3 = t0 * (items[item + 1] + (t1 * z0 + t2 * z1) + cells[cell + 4]);
        const t4 = decay(t3);
        saved[item] = t4;
        const t5 = 1 / (t4 + 1);
        const t6 = logisticFrom(-t3, t4, t5);
        saved[item + 1] = t6;
        const t7 = logisticFrom(t3, t4, t5);
        saved[item + 2] = t7;
        const t8 = t0 * t6;
        sum1_0 += -(t1 * t8);
        sum1_1 += -(t2 * t8);
        const t9 = t6 * t7;
        sum2_00 += t1 * t1 * t9;
        sum2_01 += t1 * t2 * t9;
        sum2_11 += t2 * t2 * t9;
      }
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
    let factor = work[1];
    let sum3_000 = 0;
    let sum3_001 = 0;
    let sum3_011 = 0;
    let sum3_111 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 2];
        const t1 = items[item - 1];
        const t2 = items[item + 1] + (t0 * z0 + t1 * z1);
        const t3 = cells[cell + 3] + t2;
        const t4 = t2 + cells[cell + 4];
        const t5 = 0.5 * (t3 + Math.abs(t3)) + (0.5 * (Math.abs(-t4) - t4) - cells[cell + 5]);
        rest += t5;
        factor *= (saved[item] + 1) * (saved[item + 1] + 1);
        const t6 = saved[item + 2];
        const t7 = saved[item + 4];
        const t8 = saved[item + 3];
        const t9 = saved[item + 5];
        const t10 = t6 * t7 * (t7 - t6) + t8 * t9 * (t8 - t9);
        const t11 = t0 * t0;
        sum3_000 += t10 * (t0 * t11);
        sum3_001 += t10 * (t1 * t11);
        sum3_011 += t10 * (t1 * (t0 * t1));
        sum3_111 += t10 * (t1 * (t1 * t1));
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 2];
        const t2 = items[item - 1];
        const t3 = t0 * (items[item + 1] + (t1 * z0 + t2 * z1) + cells[cell + 4]);
        rest += 0.5 * (Math.abs(-t3) - t3);
        factor *= saved[item] + 1;
        const t4 = saved[item + 1];
        const t5 = saved[item + 2];
        const t6 = (t4 - t5) * (t4 * (t0 * t5));
        const t7 = t1 * t1;
        sum3_000 += t6 * (t1 * t7);
        sum3_001 += t6 * (t2 * t7);
        sum3_011 += t6 * (t2 * (t1 * t2));
        sum3_111 += t6 * (t2 * (t2 * t2));
      }
      if (factor > 1e100) {
        rest += Math.log(factor);
        factor = 1;
      }
    }
    work[0] = rest;
    work[1] = factor;
    work[at + 7] = sum3_000;
    work[at + 8] = sum3_001;
    work[at + 9] = sum3_011;
    work[at + 10] = sum3_111;
  }

  function deepen2(from: number, to: number, at: number): void {
    const z0 = work[at];
    const z1 = work[at + 1];
    let rest = work[0];
    let factor = work[1];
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
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 2];
        const t1 = items[item - 1];
        const t2 = items[item + 1] + (t0 * z0 + t1 * z1);
        const t3 = cells[cell + 3] + t2;
        const t4 = t2 + cells[cell + 4];
        const t5 = 0.5 * (t3 + Math.abs(t3)) + (0.5 * (Math.abs(-t4) - t4) - cells[cell + 5]);
        rest += t5;
        factor *= (saved[item] + 1) * (saved[item + 1] + 1);
        const t6 = saved[item + 2];
        const t7 = saved[item + 4];
        const t8 = t6 * t7;
        const t9 = saved[item + 3];
        const t10 = saved[item + 5];
        const t11 = t9 * t10;
        const t12 = t8 * (t7 - t6) + t11 * (t9 - t10);
        const t13 = t0 * t0;
        const t14 = t0 * t13;
        sum3_000 += t12 * t14;
        const t15 = t1 * t13;
        sum3_001 += t12 * t15;
        const t16 = t1 * (t0 * t1);
        sum3_011 += t12 * t16;
        const t17 = t1 * (t1 * t1);
        sum3_111 += t12 * t17;
        const t18 = t7 * t7;
        const t19 = t9 * t9;
        const t20 = t8 * (t18 + t6 * (t6 - 4 * t7)) + t11 * (t19 + t10 * (t10 - 4 * t9));
        const t21 = t0 * t14;
        sum4_0000 += t20 * t21;
        const t22 = t1 * t14;
        sum4_0001 += t20 * t22;
        const t23 = t1 * t15;
        sum4_0011 += t20 * t23;
        const t24 = t1 * t16;
        sum4_0111 += t20 * t24;
        const t25 = t1 * t17;
        sum4_1111 += t20 * t25;
        const t26 = t8 * (t7 * t18 + t6 * (t6 * (11 * t7 - t6) - 11 * t18)) + t11 * (t9 * t19 + t10 * (t10 * (11 * t9 - t10) - 11 * t19));
        sum5_00000 += t26 * (t0 * t21);
        sum5_00001 += t26 * (t1 * t21);
        sum5_00011 += t26 * (t1 * t22);
        sum5_00111 += t26 * (t1 * t23);
        sum5_01111 += t26 * (t1 * t24);
        sum5_11111 += t26 * (t1 * t25);
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 2];
        const t2 = items[item - 1];
        const t3 = t0 * (items[item + 1] + (t1 * z0 + t2 * z1) + cells[cell + 4]);
        rest += 0.5 * (Math.abs(-t3) - t3);
        factor *= saved[item] + 1;
        const t4 = saved[item + 1];
        const t5 = saved[item + 2];
        const t6 = t4 * (t0 * t5);
        const t7 = (t4 - t5) * t6;
        const t8 = t1 * t1;
        const t9 = t1 * t8;
        sum3_000 += t7 * t9;
        const t10 = t2 * t8;
        sum3_001 += t7 * t10;
        const t11 = t2 * (t1 * t2);
        sum3_011 += t7 * t11;
        const t12 = t2 * (t2 * t2);
        sum3_111 += t7 * t12;
        const t13 = t4 * t4;
        const t14 = t4 * t5 * (t13 + t5 * (t5 - 4 * t4));
        const t15 = t1 * t9;
        sum4_0000 += t14 * t15;
        const t16 = t2 * t9;
        sum4_0001 += t14 * t16;
        const t17 = t2 * t10;
        sum4_0011 += t14 * t17;
        const t18 = t2 * t11;
        sum4_0111 += t14 * t18;
        const t19 = t2 * t12;
        sum4_1111 += t14 * t19;
        const t20 = t6 * (t4 * t13 + t5 * (t5 * (11 * t4 - t5) - 11 * t13));
        sum5_00000 += t20 * (t1 * t15);
        sum5_00001 += t20 * (t2 * t15);
        sum5_00011 += t20 * (t2 * t16);
        sum5_00111 += t20 * (t2 * t17);
        sum5_01111 += t20 * (t2 * t18);
        sum5_11111 += t20 * (t2 * t19);
      }
      if (factor > 1e100) {
        rest += Math.log(factor);
        factor = 1;
      }
    }
    work[0] = rest;
    work[1] = factor;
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
      if (cells[cell + 2] === 0) {
        const t0 = saved[item + 2];
        const t1 = saved[item + 4];
        const t2 = t0 * t1;
        const t3 = t2 * (t1 - t0);
        const t4 = saved[item + 3];
        const t5 = saved[item + 5];
        const t6 = t4 * t5;
        const t7 = t6 * (t4 - t5);
        const t8 = items[item - 1];
        const t9 = items[item - 2];
        const t10 = t8 * t8 * bar2_11 + (t9 * t9 * bar2_00 + t9 * t8 * bar2_01);
        const t11 = t2 + t6;
        const t12 = t9 * bar1_0 + t8 * bar1_1;
        const t13 = t0 - t4;
        const t14 = (t3 + t7) * t10 + (t11 * t12 - t13 * weight);
        gradient[item + 1] += t14;
        const t15 = z0 * t14 + (t13 * bar1_0 + t11 * (t9 * (2 * bar2_00) + t8 * bar2_01));
        gradient[item - 2] += t15;
        const t16 = z1 * t14 + (t13 * bar1_1 + t11 * (t9 * bar2_01 + t8 * (2 * bar2_11)));
        gradient[item - 1] += t16;
        const t17 = cells[cell + 6];
        gradient[item + ((cells[cell] | 0) + 2)] += t3 * t10 + (t2 * t12 - (t0 + t17) * weight);
        gradient[item + ((cells[cell + 7] | 0) + 2)] += t7 * t10 + ((t4 + t17) * weight + t6 * t12);
      } else {
        const t0 = saved[item + 1];
        const t1 = saved[item + 2];
        const t2 = cells[cell + 3];
        const t3 = items[item - 1];
        const t4 = items[item - 2];
        const t5 = (t0 - t1) * (t0 * (t2 * t1)) * (t3 * t3 * bar2_11 + (t4 * t4 * bar2_00 + t4 * t3 * bar2_01));
        const t6 = t2 * t0;
        const t7 = t0 * t1;
        const t8 = t5 + (t6 * weight + t7 * (t4 * bar1_0 + t3 * bar1_1));
        gradient[item + 1] += t8;
        const t9 = z0 * t8 + (t7 * (t4 * (2 * bar2_00) + t3 * bar2_01) - t6 * bar1_0);
        gradient[item - 2] += t9;
        const t10 = z1 * t8 + (t7 * (t4 * bar2_01 + t3 * (2 * bar2_11)) - t6 * bar1_1);
        gradient[item - 1] += t10;
        gradient[item + ((cells[cell + 5] | 0) + 2)] += t8;
      }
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
      if (cells[cell + 2] === 0) {
        const t0 = saved[item + 2];
        const t1 = saved[item + 4];
        const t2 = t0 * t1;
        const t3 = t1 * t1;
        const t4 = t2 * (t1 * t3 + t0 * (t0 * (11 * t1 - t0) - 11 * t3));
        const t5 = saved[item + 3];
        const t6 = saved[item + 5];
        const t7 = t5 * t6;
        const t8 = t5 * t5;
        const t9 = t7 * (t5 * t8 + t6 * (t6 * (11 * t5 - t6) - 11 * t8));
        const t10 = items[item - 1];
        const t11 = t10 * t10;
        const t12 = t10 * t11;
        const t13 = items[item - 2];
        const t14 = t13 * t10;
        const t15 = t10 * t14;
        const t16 = t13 * t13;
        const t17 = t10 * t16;
        const t18 = t13 * t16;
        const t19 = t10 * t17 * bar4_0011 + (t13 * t18 * bar4_0000 + t10 * t18 * bar4_0001);
        const t20 = t10 * t12 * bar4_1111 + (t10 * t15 * bar4_0111 + t19);
        const t21 = t2 * (t1 - t0);
        const t22 = t7 * (t5 - t6);
        const t23 = t21 + t22;
        const t24 = t11 * bar2_11 + (t16 * bar2_00 + t14 * bar2_01);
        const t25 = t2 + t7;
        const t26 = t13 * bar1_0 + t10 * bar1_1;
        const t27 = t0 - t5;
        const t28 = t2 * (t3 + t0 * (t0 - 4 * t1));
        const t29 = t7 * (t8 + t6 * (t6 - 4 * t5));
        const t30 = t28 + t29;
        const t31 = t12 * bar3_111 + (t15 * bar3_011 + (t18 * bar3_000 + t17 * bar3_001));
        const t32 = (t4 + t9) * t20 + (t23 * t24 + (t25 * t26 - t27 * weight) + t30 * t31);
        gradient[item + 1] += t32;
        const t33 = 2 * bar4_0011;
        const t34 = t12 * bar4_0111 + (t15 * t33 + (t18 * (4 * bar4_0000) + t17 * (3 * bar4_0001)));
        const t35 = t11 * bar3_011 + (t16 * (3 * bar3_000) + t14 * (2 * bar3_001));
        const t36 = t27 * bar1_0 + t25 * (t13 * (2 * bar2_00) + t10 * bar2_01) + t23 * t35;
        gradient[item - 2] += z0 * t32 + (t30 * t34 + t36);
        const t37 = t12 * (4 * bar4_1111) + (t15 * (3 * bar4_0111) + (t18 * bar4_0001 + t17 * t33));
        const t38 = t11 * (3 * bar3_111) + (t16 * bar3_001 + t14 * (2 * bar3_011));
        const t39 = t27 * bar1_1 + t25 * (t13 * bar2_01 + t10 * (2 * bar2_11)) + t23 * t38;
        gradient[item - 1] += z1 * t32 + (t30 * t37 + t39);
        const t40 = cells[cell + 6];
        const t41 = t4 * t20 + (t21 * t24 + (t2 * t26 - (t0 + t40) * weight) + t28 * t31);
        gradient[item + ((cells[cell] | 0) + 2)] += t41;
        const t42 = t9 * t20 + (t22 * t24 + ((t5 + t40) * weight + t7 * t26) + t29 * t31);
        gradient[item + ((cells[cell + 7] | 0) + 2)] += t42;
      } else {
        const t0 = saved[item + 1];
        const t1 = cells[cell + 3];
        const t2 = saved[item + 2];
        const t3 = t0 * (t1 * t2);
        const t4 = t0 * t0;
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
        const t15 = t3 * (t0 * t4 + t2 * (t2 * (11 * t0 - t2) - 11 * t4)) * (t5 * t7 * bar4_1111 + (t5 * t10 * bar4_0111 + t14));
        const t16 = (t0 - t2) * t3;
        const t17 = t1 * t0;
        const t18 = t0 * t2;
        const t19 = t16 * (t6 * bar2_11 + (t11 * bar2_00 + t9 * bar2_01)) + (t17 * weight + t18 * (t8 * bar1_0 + t5 * bar1_1));
        const t20 = t18 * (t4 + t2 * (t2 - 4 * t0));
        const t21 = t7 * bar3_111 + (t10 * bar3_011 + (t13 * bar3_000 + t12 * bar3_001));
        const t22 = t15 + (t19 + t20 * t21);
        gradient[item + 1] += t22;
        const t23 = 2 * bar4_0011;
        const t24 = t7 * bar4_0111 + (t10 * t23 + (t13 * (4 * bar4_0000) + t12 * (3 * bar4_0001)));
        const t25 = t16 * (t6 * bar3_011 + (t11 * (3 * bar3_000) + t9 * (2 * bar3_001)));
        const t26 = t18 * (t8 * (2 * bar2_00) + t5 * bar2_01) - t17 * bar1_0 + t25;
        gradient[item - 2] += z0 * t22 + (t20 * t24 + t26);
        const t27 = t7 * (4 * bar4_1111) + (t10 * (3 * bar4_0111) + (t13 * bar4_0001 + t12 * t23));
        const t28 = t16 * (t6 * (3 * bar3_111) + (t11 * bar3_001 + t9 * (2 * bar3_011)));
        const t29 = t18 * (t8 * bar2_01 + t5 * (2 * bar2_11)) - t17 * bar1_1 + t28;
        gradient[item - 1] += z1 * t22 + (t20 * t27 + t29);
        gradient[item + ((cells[cell + 5] | 0) + 2)] += t22;
      }
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
