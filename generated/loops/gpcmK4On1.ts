// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 48, deepen1 37, deepen2 64, score1 84, score2 171.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay } from "../../specs/special.ts";

export function gpcmK4On1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = t0 * z0 + items[item + 3];
      const t2 = t1 + items[item + 4];
      const t3 = 2 * t1 + items[item + 1];
      const t4 = 3 * t1 + items[item + 2];
      const t5 = Math.max(Math.max(Math.max(0, t2), t3), t4);
      saved[item] = t5;
      const t6 = decay(t4 - t5);
      saved[item + 1] = t6;
      const t7 = decay(t3 - t5);
      saved[item + 2] = t7;
      const t8 = decay(-t5);
      saved[item + 3] = t8;
      const t9 = decay(t2 - t5);
      saved[item + 4] = t9;
      const t10 = 1 / (t6 + (t7 + (t8 + t9)));
      saved[item + 5] = t10;
      const t11 = t6 * t10;
      const t12 = t9 * t10;
      const t13 = t7 * t10;
      const t14 = 3 * t11 + (t12 + 2 * t13);
      sum1_0 += t0 * (t14 - cells[cell]);
      const t15 = 3 - t14;
      const t16 = 2 - t14;
      const t17 = 1 - t14;
      const t18 = t16 * (t13 * t16) + (t14 * (t14 * (t8 * t10)) + t17 * (t12 * t17));
      sum2_00 += (t15 * (t11 * t15) + t18) * (t0 * t0);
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
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 3]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      const t5 = saved[item + 4];
      factor *= t2 + (t3 + (t4 + t5));
      const t6 = saved[item + 5];
      const t7 = t2 * t6;
      const t8 = t5 * t6;
      const t9 = t3 * t6;
      const t10 = 3 * t7 + (t8 + 2 * t9);
      const t11 = 3 - t10;
      const t12 = 2 - t10;
      const t13 = 1 - t10;
      const t14 = t12 * (t12 * (t9 * t12)) + (t13 * (t13 * (t8 * t13)) - t10 * (t10 * (t10 * (t4 * t6))));
      sum3_000 += (t11 * (t11 * (t7 * t11)) + t14) * (t0 * (t0 * t0));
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
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 3]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      const t5 = saved[item + 4];
      factor *= t2 + (t3 + (t4 + t5));
      const t6 = saved[item + 5];
      const t7 = t2 * t6;
      const t8 = t5 * t6;
      const t9 = t3 * t6;
      const t10 = 3 * t7 + (t8 + 2 * t9);
      const t11 = 3 - t10;
      const t12 = t11 * (t7 * t11);
      const t13 = t11 * t12;
      const t14 = 2 - t10;
      const t15 = t14 * (t9 * t14);
      const t16 = t14 * t15;
      const t17 = 1 - t10;
      const t18 = t17 * (t8 * t17);
      const t19 = t17 * t18;
      const t20 = t10 * (t10 * (t4 * t6));
      const t21 = t10 * t20;
      const t22 = t13 + (t16 + (t19 - t21));
      const t23 = t0 * (t0 * t0);
      sum3_000 += t22 * t23;
      const t24 = t11 * t13;
      const t25 = t14 * t16;
      const t26 = t10 * t21;
      const t27 = t17 * t19;
      const t28 = t12 + (t15 + (t20 + t18));
      const t29 = t0 * t23;
      sum4_0000 += (t24 + (t25 + (t26 + t27)) - 3 * (t28 * t28)) * t29;
      const t30 = t11 * t24 + (t14 * t25 + (t17 * t27 - t10 * t26)) - 10 * (t28 * t22);
      sum5_00000 += t30 * (t0 * t29);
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
      const t0 = saved[item + 5];
      const t1 = saved[item + 1] * t0;
      const t2 = saved[item + 4] * t0;
      const t3 = saved[item + 2] * t0;
      const t4 = 3 * t1 + (t2 + 2 * t3);
      const t5 = 3 - t4;
      const t6 = t5 * (t1 * t5);
      const t7 = 2 - t4;
      const t8 = t7 * (t3 * t7);
      const t9 = 1 - t4;
      const t10 = t9 * (t2 * t9);
      const t11 = t4 * (t4 * (saved[item + 3] * t0));
      const t12 = items[item - 1];
      const t13 = t12 * t12 * bar2_00;
      const t14 = t6 + (t8 + (t11 + t10));
      const t15 = t12 * bar1_0;
      const t16 = t4 - cells[cell];
      const t17 = (t5 * t6 + (t7 * t8 + (t9 * t10 - t4 * t11))) * t13 + (t14 * t15 - t16 * weight);
      gradient[item + 3] += t17;
      gradient[item - 1] += z0 * t17 + (t16 * bar1_0 + t14 * (t12 * (2 * bar2_00)));
      const t18 = t4 - 3;
      const t19 = t1 * (t18 * t18 - t14);
      const t20 = t1 - cells[cell + 4];
      const t21 = t1 * t18;
      gradient[item + 6] += t19 * t13 - (t20 * weight + t21 * t15);
      const t22 = t4 - 2;
      const t23 = t19 + t3 * (t22 * t22 - t14);
      const t24 = t20 + (t3 - cells[cell + 5]);
      const t25 = t21 + t3 * t22;
      gradient[item + 5] += t23 * t13 - (t24 * weight + t25 * t15);
      const t26 = t4 - 1;
      const t27 = (t24 + (t2 - cells[cell + 6])) * weight + (t25 + t2 * t26) * t15;
      gradient[item + 4] += (t23 + t2 * (t26 * t26 - t14)) * t13 - t27;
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
      const t0 = saved[item + 5];
      const t1 = saved[item + 1] * t0;
      const t2 = saved[item + 4] * t0;
      const t3 = saved[item + 2] * t0;
      const t4 = 3 * t1 + (t2 + 2 * t3);
      const t5 = 3 - t4;
      const t6 = t5 * (t1 * t5);
      const t7 = t5 * t6;
      const t8 = t5 * t7;
      const t9 = 2 - t4;
      const t10 = t9 * (t3 * t9);
      const t11 = t9 * t10;
      const t12 = t9 * t11;
      const t13 = 1 - t4;
      const t14 = t13 * (t2 * t13);
      const t15 = t13 * t14;
      const t16 = t13 * t15;
      const t17 = t4 * (t4 * (saved[item + 3] * t0));
      const t18 = t4 * t17;
      const t19 = t4 * t18;
      const t20 = t6 + (t10 + (t17 + t14));
      const t21 = t7 + (t11 + (t15 - t18));
      const t22 = t5 * t8 + (t9 * t12 + (t13 * t16 - t4 * t19)) - 10 * (t20 * t21);
      const t23 = items[item - 1];
      const t24 = t23 * t23;
      const t25 = t23 * t24;
      const t26 = t23 * t25 * bar4_0000;
      const t27 = t24 * bar2_00;
      const t28 = t23 * bar1_0;
      const t29 = t4 - cells[cell];
      const t30 = t8 + (t12 + (t19 + t16));
      const t31 = t20 * t20;
      const t32 = t30 - 3 * t31;
      const t33 = t25 * bar3_000;
      const t34 = t22 * t26 + (t21 * t27 + (t20 * t28 - t29 * weight) + t32 * t33);
      gradient[item + 3] += t34;
      const t35 = t29 * bar1_0 + t20 * (t23 * (2 * bar2_00)) + t21 * (t24 * (3 * bar3_000));
      gradient[item - 1] += z0 * t34 + (t32 * (t25 * (4 * bar4_0000)) + t35);
      const t36 = 6 * t31 - t30;
      const t37 = t4 - 3;
      const t38 = 4 * t21;
      const t39 = t37 * t37;
      const t40 = 6 * t20;
      const t41 = t1 * (t36 + t37 * (t38 + t37 * (t39 - t40)));
      const t42 = t1 * (t39 - t20);
      const t43 = t1 - cells[cell + 4];
      const t44 = t1 * t37;
      const t45 = 3 * t20;
      const t46 = t1 * (t37 * (t45 - t39) - t21);
      const t47 = t41 * t26 + (t42 * t27 - (t43 * weight + t44 * t28) + t46 * t33);
      gradient[item + 6] += t47;
      const t48 = t4 - 2;
      const t49 = t48 * t48;
      const t50 = t41 + t3 * (t36 + t48 * (t38 + t48 * (t49 - t40)));
      const t51 = t42 + t3 * (t49 - t20);
      const t52 = t43 + (t3 - cells[cell + 5]);
      const t53 = t44 + t3 * t48;
      const t54 = t46 + t3 * (t48 * (t45 - t49) - t21);
      const t55 = t50 * t26 + (t51 * t27 - (t52 * weight + t53 * t28) + t54 * t33);
      gradient[item + 5] += t55;
      const t56 = t4 - 1;
      const t57 = t56 * t56;
      const t58 = (t52 + (t2 - cells[cell + 6])) * weight + (t53 + t2 * t56) * t28;
      const t59 = (t51 + t2 * (t57 - t20)) * t27 - t58 + (t54 + t2 * (t56 * (t45 - t57) - t21)) * t33;
      const t60 = (t50 + t2 * (t36 + t56 * (t38 + t56 * (t57 - t40)))) * t26 + t59;
      gradient[item + 4] += t60;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
