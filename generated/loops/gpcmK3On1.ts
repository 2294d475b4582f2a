// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 35, deepen1 28, deepen2 50, score1 61, score2 128.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay } from "../../specs/special.ts";

export function gpcmK3On1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = t0 * z0 + items[item + 2];
      const t2 = t1 + items[item + 3];
      const t3 = 2 * t1 + items[item + 1];
      const t4 = Math.max(Math.max(0, t2), t3);
      saved[item] = t4;
      const t5 = decay(t3 - t4);
      saved[item + 1] = t5;
      const t6 = decay(-t4);
      saved[item + 2] = t6;
      const t7 = decay(t2 - t4);
      saved[item + 3] = t7;
      const t8 = 1 / (t5 + (t6 + t7));
      saved[item + 4] = t8;
      const t9 = t7 * t8;
      const t10 = t5 * t8;
      const t11 = t9 + 2 * t10;
      sum1_0 += t0 * (t11 - cells[cell]);
      const t12 = 2 - t11;
      const t13 = 1 - t11;
      const t14 = t12 * (t10 * t12) + (t11 * (t11 * (t6 * t8)) + t13 * (t9 * t13));
      sum2_00 += t14 * (t0 * t0);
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
      const t0 = items[item - 1];
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 2]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      factor *= t2 + (t3 + t4);
      const t5 = saved[item + 4];
      const t6 = t4 * t5;
      const t7 = t2 * t5;
      const t8 = t6 + 2 * t7;
      const t9 = 2 - t8;
      const t10 = 1 - t8;
      const t11 = t9 * (t9 * (t7 * t9)) + (t10 * (t10 * (t6 * t10)) - t8 * (t8 * (t8 * (t3 * t5))));
      sum3_000 += t11 * (t0 * (t0 * t0));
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
      const t0 = items[item - 1];
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 2]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      factor *= t2 + (t3 + t4);
      const t5 = saved[item + 4];
      const t6 = t4 * t5;
      const t7 = t2 * t5;
      const t8 = t6 + 2 * t7;
      const t9 = 2 - t8;
      const t10 = t9 * (t7 * t9);
      const t11 = t9 * t10;
      const t12 = 1 - t8;
      const t13 = t12 * (t6 * t12);
      const t14 = t12 * t13;
      const t15 = t8 * (t8 * (t3 * t5));
      const t16 = t8 * t15;
      const t17 = t11 + (t14 - t16);
      const t18 = t0 * (t0 * t0);
      sum3_000 += t17 * t18;
      const t19 = t9 * t11;
      const t20 = t8 * t16;
      const t21 = t12 * t14;
      const t22 = t10 + (t15 + t13);
      const t23 = t0 * t18;
      sum4_0000 += (t19 + (t20 + t21) - 3 * (t22 * t22)) * t23;
      const t24 = (t9 * t19 + (t12 * t21 - t8 * t20) - 10 * (t22 * t17)) * (t0 * t23);
      sum5_00000 += t24;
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
      const t0 = saved[item + 4];
      const t1 = saved[item + 3] * t0;
      const t2 = saved[item + 1] * t0;
      const t3 = t1 + 2 * t2;
      const t4 = 2 - t3;
      const t5 = t4 * (t2 * t4);
      const t6 = 1 - t3;
      const t7 = t6 * (t1 * t6);
      const t8 = t3 * (t3 * (saved[item + 2] * t0));
      const t9 = items[item - 1];
      const t10 = t9 * t9 * bar2_00;
      const t11 = t5 + (t8 + t7);
      const t12 = t9 * bar1_0;
      const t13 = t3 - cells[cell];
      const t14 = (t4 * t5 + (t6 * t7 - t3 * t8)) * t10 + (t11 * t12 - t13 * weight);
      gradient[item + 2] += t14;
      gradient[item - 1] += z0 * t14 + (t13 * bar1_0 + t11 * (t9 * (2 * bar2_00)));
      const t15 = t3 - 2;
      const t16 = t2 * (t15 * t15 - t11);
      const t17 = t2 - cells[cell + 4];
      const t18 = t2 * t15;
      gradient[item + 4] += t16 * t10 - (t17 * weight + t18 * t12);
      const t19 = t3 - 1;
      const t20 = (t17 + (t1 - cells[cell + 5])) * weight + (t18 + t1 * t19) * t12;
      gradient[item + 3] += (t16 + t1 * (t19 * t19 - t11)) * t10 - t20;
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
      const t0 = saved[item + 4];
      const t1 = saved[item + 3] * t0;
      const t2 = saved[item + 1] * t0;
      const t3 = t1 + 2 * t2;
      const t4 = 2 - t3;
      const t5 = t4 * (t2 * t4);
      const t6 = t4 * t5;
      const t7 = t4 * t6;
      const t8 = 1 - t3;
      const t9 = t8 * (t1 * t8);
      const t10 = t8 * t9;
      const t11 = t8 * t10;
      const t12 = t3 * (t3 * (saved[item + 2] * t0));
      const t13 = t3 * t12;
      const t14 = t3 * t13;
      const t15 = t5 + (t12 + t9);
      const t16 = t6 + (t10 - t13);
      const t17 = items[item - 1];
      const t18 = t17 * t17;
      const t19 = t17 * t18;
      const t20 = t17 * t19 * bar4_0000;
      const t21 = t18 * bar2_00;
      const t22 = t17 * bar1_0;
      const t23 = t3 - cells[cell];
      const t24 = t7 + (t14 + t11);
      const t25 = t15 * t15;
      const t26 = t24 - 3 * t25;
      const t27 = t19 * bar3_000;
      const t28 = (t4 * t7 + (t8 * t11 - t3 * t14) - 10 * (t15 * t16)) * t20 + (t16 * t21 + (t15 * t22 - t23 * weight) + t26 * t27);
      gradient[item + 2] += t28;
      const t29 = t23 * bar1_0 + t15 * (t17 * (2 * bar2_00)) + t16 * (t18 * (3 * bar3_000));
      gradient[item - 1] += z0 * t28 + (t26 * (t19 * (4 * bar4_0000)) + t29);
      const t30 = 6 * t25 - t24;
      const t31 = t3 - 2;
      const t32 = 4 * t16;
      const t33 = t31 * t31;
      const t34 = 6 * t15;
      const t35 = t2 * (t30 + t31 * (t32 + t31 * (t33 - t34)));
      const t36 = t2 * (t33 - t15);
      const t37 = t2 - cells[cell + 4];
      const t38 = t2 * t31;
      const t39 = 3 * t15;
      const t40 = t2 * (t31 * (t39 - t33) - t16);
      const t41 = t35 * t20 + (t36 * t21 - (t37 * weight + t38 * t22) + t40 * t27);
      gradient[item + 4] += t41;
      const t42 = t3 - 1;
      const t43 = t42 * t42;
      const t44 = (t37 + (t1 - cells[cell + 5])) * weight + (t38 + t1 * t42) * t22;
      const t45 = (t36 + t1 * (t43 - t15)) * t21 - t44 + (t40 + t1 * (t42 * (t39 - t43) - t16)) * t27;
      const t46 = (t35 + t1 * (t30 + t42 * (t32 + t42 * (t43 - t34)))) * t20 + t45;
      gradient[item + 3] += t46;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
