// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 2 of 27, fourth derivatives 2 of 81, sum A 2 of 81, sum B 3 of 729, sum C 3 of 729.
// Operations a person, besides the item loops: Newton step 67, Lap1 131, Lap2 273.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { gradedOn1 } from "../loops/gradedOn1.ts";
import { normalOn1 } from "../loops/normalOn1.ts";
import { negbinOn1 } from "../loops/negbinOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const gradedOn1Loops = gradedOn1(tables);
  const normalOn1Loops = normalOn1(tables);
  const negbinOn1Loops = negbinOn1(tables);
  const class0 = given?.[0] ?? gradedOn1Loops;
  const class1 = given?.[1] ?? normalOn1Loops;
  const class2 = given?.[2] ?? negbinOn1Loops;

  function newton(person: number): number {
    const first = person * 3;
    work[3] = mode[0];
    work[13] = mode[1];
    work[23] = mode[2];
    class0.expand(bounds[first], bounds[first + 1], 3);
    class1.expand(bounds[first + 1], bounds[first + 2], 13);
    class2.expand(bounds[first + 2], bounds[first + 3], 23);
    newtonPart1();
    return work[33];
  }

  function lap1(person: number, weight: number): number {
    const first = person * 3;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen1(bounds[first + 2], bounds[first + 3], 23);
    lap1Part1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
    class2.score1(bounds[first + 2], bounds[first + 3], 23);
    return work[33];
  }

  function lap2(person: number, weight: number): number {
    const first = person * 3;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen2(bounds[first], bounds[first + 1], 3);
    class1.deepen2(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen2(bounds[first + 2], bounds[first + 3], 23);
    lap2Part1();
    class0.score2(bounds[first], bounds[first + 1], 3);
    class1.score2(bounds[first + 1], bounds[first + 2], 13);
    class2.score2(bounds[first + 2], bounds[first + 3], 23);
    return work[33];
  }

  function follow(person: number): void {
    const first = person * 3;
    work[0] = 0;
    work[1] = 1;
    work[2] = 0;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen1(bounds[first + 2], bounds[first + 3], 23);
    followPart1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
    class2.score1(bounds[first + 2], bounds[first + 3], 23);
  }

  function algebra(second: boolean): void {
    newtonPart1();
    if (second) {
      lap2Part1();
    } else {
      lap1Part1();
    }
  }

  function newtonPart1(): void {
    const t0 = precision[0];
    const t1 = work[5] + t0;
    const t2 = 1 / t1;
    cholesky[0] = t2;
    const t3 = precision[3];
    const t4 = t3 * t2;
    cholesky[3] = t4;
    const t5 = precision[4];
    const t6 = work[15] + t5 - t3 * t4;
    const t7 = 1 / t6;
    cholesky[4] = t7;
    const t8 = precision[6];
    const t9 = t8 * t2;
    cholesky[6] = t9;
    const t10 = precision[7];
    const t11 = t10 - t8 * t4;
    const t12 = t7 * t11;
    cholesky[7] = t12;
    const t13 = precision[8];
    const t14 = work[25] + t13 - (t8 * t9 + t11 * t12);
    const t15 = 1 / t14;
    cholesky[8] = t15;
    const t16 = mode[2] - mean[2];
    const t17 = mode[0] - mean[0];
    const t18 = mode[1] - mean[1];
    const t19 = work[4] + (t16 * t8 + (t17 * t0 + t18 * t3));
    const t20 = t2 * t19;
    const t21 = work[14] + (t16 * t10 + (t17 * t3 + t18 * t5)) - t4 * t19;
    const t22 = t7 * t21;
    const t23 = work[24] + (t16 * t13 + (t17 * t8 + t18 * t10)) - (t9 * t19 + t12 * t21);
    const t24 = t15 * t23;
    const t25 = t22 - t12 * t24;
    step[0] = -(t20 - (t4 * t25 + t9 * t24));
    step[1] = -t25;
    step[2] = -t24;
    const t26 = Number(t1 > 0) !== 0 ? t23 * t24 + (t19 * t20 + t21 * t22) : Number.NaN;
    const t27 = Number(t14 > 0) !== 0 ? (Number(t6 > 0) !== 0 ? t26 : Number.NaN) : Number.NaN;
    work[33] = t27;
  }

  function lap1Part1(): void {
    const t0 = step[0];
    const t1 = cholesky[0];
    const t2 = cholesky[3];
    const t3 = cholesky[4];
    const t4 = cholesky[7];
    const t5 = cholesky[8];
    const t6 = t5 * t4;
    const t7 = t3 + t4 * t6;
    const t8 = cholesky[6];
    const t9 = t7 * t2 - t6 * t8;
    const t10 = t5 * t8 - t6 * t2;
    const t11 = t1 + (t2 * t9 + t8 * t10);
    const t12 = work[2];
    const t13 = 0.5 * t12;
    const t14 = t11 * t13;
    const t15 = work[6] * t14;
    const t16 = step[2];
    const t17 = t5 * t13;
    const t18 = work[26] * t17;
    const t19 = mode[2] - mean[2];
    const t20 = precision[8];
    const t21 = mode[0] - mean[0];
    const t22 = precision[6];
    const t23 = mode[1] - mean[1];
    const t24 = precision[7];
    const t25 = precision[0];
    const t26 = precision[3];
    const t27 = precision[4];
    const t28 = t21 * (t19 * t22 + (t21 * t25 + t23 * t26)) + t23 * (t19 * t24 + (t21 * t26 + t23 * t27));
    const t29 = Math.log(Math.sqrt(t5 * (t3 * t1)) / work[1]) - work[0] - 0.5 * (t19 * (t19 * t20 + (t21 * t22 + t23 * t24)) + t28);
    work[33] = -(t0 * t15 + t16 * t18) / t12 + t29;
    const t30 = t10 * t18 - t11 * t15 + t0 * t12;
    work[9] = -t30;
    work[10] = -t14;
    const t31 = t9 * t15 + t6 * t18 + step[1] * t12;
    work[19] = -t31;
    const t32 = t7 * t13;
    work[20] = -t32;
    const t33 = t10 * t15 - t5 * t18 + t16 * t12;
    work[29] = -t33;
    work[30] = -t17;
    const t34 = t19 * t12;
    const t35 = t33 + t34;
    const t36 = t21 * t12;
    const t37 = t30 + t36;
    const t38 = t23 * t12;
    const t39 = t31 + t38;
    meanGradient[0] = t22 * t35 + (t25 * t37 + t26 * t39);
    meanGradient[1] = t24 * t35 + (t26 * t37 + t27 * t39);
    meanGradient[2] = t20 * t35 + (t22 * t37 + t24 * t39);
    const t40 = t30 + 0.5 * t36;
    precisionGradient[0] += -(t14 + t21 * t40);
    const t41 = t31 + 0.5 * t38;
    precisionGradient[3] += 2 * (t9 * t13) - (t21 * t41 + t23 * t40);
    precisionGradient[4] += -(t32 + t23 * t41);
    const t42 = t33 + 0.5 * t34;
    precisionGradient[6] += 2 * (t10 * t13) - (t21 * t42 + t19 * t40);
    precisionGradient[7] += 2 * (t6 * t13) - (t23 * t42 + t19 * t41);
    precisionGradient[8] += -(t17 + t19 * t42);
  }

  function lap2Part1(): void {
    const t0 = cholesky[0];
    const t1 = cholesky[3];
    const t2 = cholesky[4];
    const t3 = cholesky[7];
    const t4 = cholesky[8];
    const t5 = t4 * t3;
    const t6 = t2 + t3 * t5;
    const t7 = cholesky[6];
    const t8 = t6 * t1 - t5 * t7;
    const t9 = t4 * t7 - t5 * t1;
    const t10 = t0 + (t1 * t8 + t7 * t9);
    const t11 = work[6];
    const t12 = t11 * t10;
    const t13 = t10 * t12;
    const t14 = work[26];
    const t15 = t14 * t4;
    const t16 = t9 * t15;
    const t17 = t13 - t16;
    const t18 = t13 + (t17 - t16);
    const t19 = 2 * (t10 * t13 - t9 * (t9 * (t14 * t9)));
    const t20 = work[2];
    const t21 = t4 * t15;
    const t22 = t9 * t12;
    const t23 = t21 - t22;
    const t24 = work[7];
    const t25 = t10 * t10;
    const t26 = work[27];
    const t27 = t4 * t4;
    const t28 = t9 * (t11 * t9);
    const t29 = 2 * (t4 * t21 - t9 * t28);
    const t30 = 0.125 * (t12 * t17 + t15 * t23 - (t24 * t25 + t26 * t27)) + 0.08333333333333333 * (0.5 * (t11 * t19 + t14 * t29));
    const t31 = t30 + 1;
    const t32 = t20 / t31;
    const t33 = (0.125 * (t10 * t18) + 0.08333333333333333 * t19) * t32;
    work[11] = t33;
    const t34 = t21 + t23 - t22;
    const t35 = (0.125 * (t4 * t34) + 0.08333333333333333 * t29) * t32;
    work[31] = t35;
    const t36 = step[0];
    const t37 = 0.5 * t20;
    const t38 = 0.125 * (t12 * t12 - 2 * (t24 * t10) + t11 * t18) + 0.08333333333333333 * (3 * (t11 * t13));
    const t39 = t38 * t32;
    const t40 = t12 * t15;
    const t41 = 0.125 * (t40 + t40) + 0.08333333333333333 * (6 * (t14 * t28));
    const t42 = 0.5 * (t41 * t32);
    const t43 = t9 * t42;
    const t44 = t10 * t39 - t43;
    const t45 = 0.125 * (t15 * t15 - 2 * (t26 * t4) + t14 * t34) + 0.08333333333333333 * (3 * (t14 * t21));
    const t46 = t45 * t32;
    const t47 = t10 * t42 - t9 * t46;
    const t48 = t10 * t37 + (t10 * t44 - t9 * t47);
    const t49 = 0.125 * t25 * t32;
    const t50 = t24 * t33 - t11 * t48 - work[8] * t49;
    const t51 = step[2];
    const t52 = t4 * t37 + (t4 * (t4 * t46 - t43) - t9 * (t4 * t42 - t9 * t39));
    const t53 = 0.125 * t27 * t32;
    const t54 = t26 * t35 - t14 * t52 - work[28] * t53;
    const t55 = Math.log(Math.sqrt(t4 * (t2 * t0)) * t31 / work[1]) - work[0];
    const t56 = mode[2] - mean[2];
    const t57 = precision[8];
    const t58 = mode[0] - mean[0];
    const t59 = precision[6];
    const t60 = mode[1] - mean[1];
    const t61 = precision[7];
    const t62 = precision[0];
    const t63 = precision[3];
    const t64 = precision[4];
    const t65 = t58 * (t56 * t59 + (t58 * t62 + t60 * t63)) + t60 * (t56 * t61 + (t58 * t63 + t60 * t64));
    const t66 = t55 - 0.5 * (t56 * (t56 * t57 + (t58 * t59 + t60 * t61)) + t65);
    work[33] = (t36 * t50 + t51 * t54) / t20 + t66;
    const t67 = t36 * t20 + (t10 * t50 - t9 * t54);
    work[9] = -t67;
    work[10] = -t48;
    work[12] = -t49;
    const t68 = step[1] * t20 - (t8 * t50 + t5 * t54);
    work[19] = -t68;
    const t69 = t8 * t39 + t5 * t42;
    const t70 = t8 * t42 + t5 * t46;
    const t71 = t6 * t37 + (t8 * t69 + t5 * t70);
    work[20] = -t71;
    const t72 = t51 * t20 + (t4 * t54 - t9 * t50);
    work[29] = -t72;
    work[30] = -t52;
    work[32] = -t53;
    const t73 = t56 * t20;
    const t74 = t73 + t72;
    const t75 = t58 * t20;
    const t76 = t75 + t67;
    const t77 = t60 * t20;
    const t78 = t77 + t68;
    meanGradient[0] = t59 * t74 + (t62 * t76 + t63 * t78);
    meanGradient[1] = t61 * t74 + (t63 * t76 + t64 * t78);
    meanGradient[2] = t57 * t74 + (t59 * t76 + t61 * t78);
    const t79 = 0.5 * t75 + t67;
    precisionGradient[0] += -(t48 + t58 * t79);
    const t80 = 0.5 * t77 + t68;
    const t81 = 2 * (t8 * t37 + (t8 * t44 + t5 * t47)) - (t58 * t80 + t60 * t79);
    precisionGradient[3] += t81;
    precisionGradient[4] += -(t71 + t60 * t80);
    const t82 = 0.5 * t73 + t72;
    const t83 = 2 * (t4 * t47 - t9 * t44 - t9 * t37) + (t58 * t82 + t56 * t79);
    precisionGradient[6] += -t83;
    const t84 = 2 * (t9 * t69 - t4 * t70 - t5 * t37) + (t60 * t82 + t56 * t80);
    precisionGradient[7] += -t84;
    precisionGradient[8] += -(t52 + t56 * t82);
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = hessianGradient[4];
    work[20] = t1;
    const t2 = hessianGradient[8];
    work[30] = t2;
    const t3 = cholesky[3];
    const t4 = cholesky[7];
    const t5 = cholesky[8];
    const t6 = t5 * t4;
    const t7 = cholesky[4] + t4 * t6;
    const t8 = cholesky[6];
    const t9 = t7 * t3 - t6 * t8;
    const t10 = t5 * t8 - t6 * t3;
    const t11 = modeGradient[0] + work[6] * t0;
    const t12 = modeGradient[1];
    const t13 = modeGradient[2] + work[26] * t2;
    const t14 = (cholesky[0] + (t3 * t9 + t8 * t10)) * t11 - t9 * t12 - t10 * t13;
    work[9] = -t14;
    const t15 = t7 * t12 - t9 * t11 - t6 * t13;
    work[19] = -t15;
    const t16 = t5 * t13 - (t10 * t11 + t6 * t12);
    work[29] = -t16;
    const t17 = precision[6];
    const t18 = precision[3];
    meanGradient[0] = t17 * t16 + (precision[0] * t14 + t18 * t15);
    const t19 = precision[7];
    meanGradient[1] = t19 * t16 + (t18 * t14 + precision[4] * t15);
    meanGradient[2] = precision[8] * t16 + (t17 * t14 + t19 * t15);
    const t20 = mode[0] - mean[0];
    precisionGradient[0] += t0 - t20 * t14;
    const t21 = mode[1] - mean[1];
    precisionGradient[3] += hessianGradient[3] - (t20 * t15 + t21 * t14);
    precisionGradient[4] += t1 - t21 * t15;
    const t22 = mode[2] - mean[2];
    precisionGradient[6] += hessianGradient[6] - (t20 * t16 + t22 * t14);
    precisionGradient[7] += hessianGradient[7] - (t21 * t16 + t22 * t15);
    precisionGradient[8] += t2 - t22 * t16;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0, class1, class2] };
}

export const kernel: KernelSource = { workSize: 34, bind, structure: { dimensions: 3, classes: [
    {"family":"graded","factors":[0]},
    {"family":"normal","factors":[1]},
    {"family":"negbin","factors":[2]},
  ] } };
