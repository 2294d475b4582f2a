// Written by `npm run generate` from specs/. Do not edit.
// Operations a response, by branch: expand 61, deepen1 46, deepen2 78, score1 107, score2 214.
import type { ItemLoops, Tables } from "../../specs/kernel.ts";
import { decay } from "../../specs/special.ts";

export function gpcmK5On1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      const t0 = items[item - 1];
      const t1 = t0 * z0 + items[item + 4];
      const t2 = t1 + items[item + 5];
      const t3 = 2 * t1 + items[item + 1];
      const t4 = 3 * t1 + items[item + 2];
      const t5 = 4 * t1 + items[item + 3];
      const t6 = Math.max(Math.max(Math.max(Math.max(0, t2), t3), t4), t5);
      saved[item] = t6;
      const t7 = decay(t5 - t6);
      saved[item + 1] = t7;
      const t8 = decay(t4 - t6);
      saved[item + 2] = t8;
      const t9 = decay(t3 - t6);
      saved[item + 3] = t9;
      const t10 = decay(-t6);
      saved[item + 4] = t10;
      const t11 = decay(t2 - t6);
      saved[item + 5] = t11;
      const t12 = 1 / (t7 + (t8 + (t9 + (t10 + t11))));
      saved[item + 6] = t12;
      const t13 = t7 * t12;
      const t14 = t8 * t12;
      const t15 = t11 * t12;
      const t16 = t9 * t12;
      const t17 = 4 * t13 + (3 * t14 + (t15 + 2 * t16));
      sum1_0 += t0 * (t17 - cells[cell]);
      const t18 = 4 - t17;
      const t19 = 3 - t17;
      const t20 = 2 - t17;
      const t21 = 1 - t17;
      const t22 = t20 * (t16 * t20) + (t17 * (t17 * (t10 * t12)) + t21 * (t15 * t21));
      sum2_00 += (t18 * (t13 * t18) + (t19 * (t14 * t19) + t22)) * (t0 * t0);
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
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 4]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      const t5 = saved[item + 4];
      const t6 = saved[item + 5];
      factor *= t2 + (t3 + (t4 + (t5 + t6)));
      const t7 = saved[item + 6];
      const t8 = t2 * t7;
      const t9 = t3 * t7;
      const t10 = t6 * t7;
      const t11 = t4 * t7;
      const t12 = 4 * t8 + (3 * t9 + (t10 + 2 * t11));
      const t13 = 4 - t12;
      const t14 = 3 - t12;
      const t15 = 2 - t12;
      const t16 = 1 - t12;
      const t17 = t15 * (t15 * (t11 * t15)) + (t16 * (t16 * (t10 * t16)) - t12 * (t12 * (t12 * (t5 * t7))));
      const t18 = (t13 * (t13 * (t8 * t13)) + (t14 * (t14 * (t9 * t14)) + t17)) * (t0 * (t0 * t0));
      sum3_000 += t18;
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
      const t1 = saved[item] - (cells[cell + 3] + (t0 * z0 + items[item + 4]) * cells[cell]);
      rest += t1;
      const t2 = saved[item + 1];
      const t3 = saved[item + 2];
      const t4 = saved[item + 3];
      const t5 = saved[item + 4];
      const t6 = saved[item + 5];
      factor *= t2 + (t3 + (t4 + (t5 + t6)));
      const t7 = saved[item + 6];
      const t8 = t2 * t7;
      const t9 = t3 * t7;
      const t10 = t6 * t7;
      const t11 = t4 * t7;
      const t12 = 4 * t8 + (3 * t9 + (t10 + 2 * t11));
      const t13 = 4 - t12;
      const t14 = t13 * (t8 * t13);
      const t15 = t13 * t14;
      const t16 = 3 - t12;
      const t17 = t16 * (t9 * t16);
      const t18 = t16 * t17;
      const t19 = 2 - t12;
      const t20 = t19 * (t11 * t19);
      const t21 = t19 * t20;
      const t22 = 1 - t12;
      const t23 = t22 * (t10 * t22);
      const t24 = t22 * t23;
      const t25 = t12 * (t12 * (t5 * t7));
      const t26 = t12 * t25;
      const t27 = t15 + (t18 + (t21 + (t24 - t26)));
      const t28 = t0 * (t0 * t0);
      sum3_000 += t27 * t28;
      const t29 = t13 * t15;
      const t30 = t16 * t18;
      const t31 = t19 * t21;
      const t32 = t12 * t26;
      const t33 = t22 * t24;
      const t34 = t14 + (t17 + (t20 + (t25 + t23)));
      const t35 = t0 * t28;
      sum4_0000 += (t29 + (t30 + (t31 + (t32 + t33))) - 3 * (t34 * t34)) * t35;
      const t36 = t13 * t29 + (t16 * t30 + (t19 * t31 + (t22 * t33 - t12 * t32)));
      sum5_00000 += (t36 - 10 * (t34 * t27)) * (t0 * t35);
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
      const t0 = saved[item + 6];
      const t1 = saved[item + 1] * t0;
      const t2 = saved[item + 2] * t0;
      const t3 = saved[item + 5] * t0;
      const t4 = saved[item + 3] * t0;
      const t5 = 4 * t1 + (3 * t2 + (t3 + 2 * t4));
      const t6 = 4 - t5;
      const t7 = t6 * (t1 * t6);
      const t8 = 3 - t5;
      const t9 = t8 * (t2 * t8);
      const t10 = 2 - t5;
      const t11 = t10 * (t4 * t10);
      const t12 = 1 - t5;
      const t13 = t12 * (t3 * t12);
      const t14 = t5 * (t5 * (saved[item + 4] * t0));
      const t15 = items[item - 1];
      const t16 = t15 * t15 * bar2_00;
      const t17 = (t6 * t7 + (t8 * t9 + (t10 * t11 + (t12 * t13 - t5 * t14)))) * t16;
      const t18 = t7 + (t9 + (t11 + (t14 + t13)));
      const t19 = t15 * bar1_0;
      const t20 = t5 - cells[cell];
      const t21 = t17 + (t18 * t19 - t20 * weight);
      gradient[item + 4] += t21;
      gradient[item - 1] += z0 * t21 + (t20 * bar1_0 + t18 * (t15 * (2 * bar2_00)));
      const t22 = t5 - 4;
      const t23 = t1 * (t22 * t22 - t18);
      const t24 = t1 - cells[cell + 4];
      const t25 = t1 * t22;
      gradient[item + 8] += t23 * t16 - (t24 * weight + t25 * t19);
      const t26 = t5 - 3;
      const t27 = t23 + t2 * (t26 * t26 - t18);
      const t28 = t24 + (t2 - cells[cell + 5]);
      const t29 = t25 + t2 * t26;
      gradient[item + 7] += t27 * t16 - (t28 * weight + t29 * t19);
      const t30 = t5 - 2;
      const t31 = t27 + t4 * (t30 * t30 - t18);
      const t32 = t28 + (t4 - cells[cell + 6]);
      const t33 = t29 + t4 * t30;
      gradient[item + 6] += t31 * t16 - (t32 * weight + t33 * t19);
      const t34 = t5 - 1;
      const t35 = (t32 + (t3 - cells[cell + 7])) * weight + (t33 + t3 * t34) * t19;
      gradient[item + 5] += (t31 + t3 * (t34 * t34 - t18)) * t16 - t35;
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
      const t0 = saved[item + 6];
      const t1 = saved[item + 1] * t0;
      const t2 = saved[item + 2] * t0;
      const t3 = saved[item + 5] * t0;
      const t4 = saved[item + 3] * t0;
      const t5 = 4 * t1 + (3 * t2 + (t3 + 2 * t4));
      const t6 = 4 - t5;
      const t7 = t6 * (t1 * t6);
      const t8 = t6 * t7;
      const t9 = t6 * t8;
      const t10 = 3 - t5;
      const t11 = t10 * (t2 * t10);
      const t12 = t10 * t11;
      const t13 = t10 * t12;
      const t14 = 2 - t5;
      const t15 = t14 * (t4 * t14);
      const t16 = t14 * t15;
      const t17 = t14 * t16;
      const t18 = 1 - t5;
      const t19 = t18 * (t3 * t18);
      const t20 = t18 * t19;
      const t21 = t18 * t20;
      const t22 = t5 * (t5 * (saved[item + 4] * t0));
      const t23 = t5 * t22;
      const t24 = t5 * t23;
      const t25 = t7 + (t11 + (t15 + (t22 + t19)));
      const t26 = t8 + (t12 + (t16 + (t20 - t23)));
      const t27 = t6 * t9 + (t10 * t13 + (t14 * t17 + (t18 * t21 - t5 * t24))) - 10 * (t25 * t26);
      const t28 = items[item - 1];
      const t29 = t28 * t28;
      const t30 = t28 * t29;
      const t31 = t28 * t30 * bar4_0000;
      const t32 = t29 * bar2_00;
      const t33 = t28 * bar1_0;
      const t34 = t5 - cells[cell];
      const t35 = t9 + (t13 + (t17 + (t24 + t21)));
      const t36 = t25 * t25;
      const t37 = t35 - 3 * t36;
      const t38 = t30 * bar3_000;
      const t39 = t27 * t31 + (t26 * t32 + (t25 * t33 - t34 * weight) + t37 * t38);
      gradient[item + 4] += t39;
      const t40 = t34 * bar1_0 + t25 * (t28 * (2 * bar2_00)) + t26 * (t29 * (3 * bar3_000));
      gradient[item - 1] += z0 * t39 + (t37 * (t30 * (4 * bar4_0000)) + t40);
      const t41 = 6 * t36 - t35;
      const t42 = t5 - 4;
      const t43 = 4 * t26;
      const t44 = t42 * t42;
      const t45 = 6 * t25;
      const t46 = t1 * (t41 + t42 * (t43 + t42 * (t44 - t45)));
      const t47 = t1 * (t44 - t25);
      const t48 = t1 - cells[cell + 4];
      const t49 = t1 * t42;
      const t50 = 3 * t25;
      const t51 = t1 * (t42 * (t50 - t44) - t26);
      const t52 = t46 * t31 + (t47 * t32 - (t48 * weight + t49 * t33) + t51 * t38);
      gradient[item + 8] += t52;
      const t53 = t5 - 3;
      const t54 = t53 * t53;
      const t55 = t46 + t2 * (t41 + t53 * (t43 + t53 * (t54 - t45)));
      const t56 = t47 + t2 * (t54 - t25);
      const t57 = t48 + (t2 - cells[cell + 5]);
      const t58 = t49 + t2 * t53;
      const t59 = t51 + t2 * (t53 * (t50 - t54) - t26);
      const t60 = t55 * t31 + (t56 * t32 - (t57 * weight + t58 * t33) + t59 * t38);
      gradient[item + 7] += t60;
      const t61 = t5 - 2;
      const t62 = t61 * t61;
      const t63 = t55 + t4 * (t41 + t61 * (t43 + t61 * (t62 - t45)));
      const t64 = t56 + t4 * (t62 - t25);
      const t65 = t57 + (t4 - cells[cell + 6]);
      const t66 = t58 + t4 * t61;
      const t67 = t59 + t4 * (t61 * (t50 - t62) - t26);
      const t68 = t63 * t31 + (t64 * t32 - (t65 * weight + t66 * t33) + t67 * t38);
      gradient[item + 6] += t68;
      const t69 = t5 - 1;
      const t70 = t69 * t69;
      const t71 = (t65 + (t3 - cells[cell + 7])) * weight + (t66 + t3 * t69) * t33;
      const t72 = (t64 + t3 * (t70 - t25)) * t32 - t71 + (t67 + t3 * (t69 * (t50 - t70) - t26)) * t38;
      const t73 = (t63 + t3 * (t41 + t69 * (t43 + t69 * (t70 - t45)))) * t31 + t72;
      gradient[item + 5] += t73;
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}
