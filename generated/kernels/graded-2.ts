// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 2 of 8, fourth derivatives 2 of 16, sum A 2 of 16, sum B 3 of 64, sum C 3 of 64.
// Operations a person, besides the item loops: Newton step 32, Lap1 72, Lap2 195.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { gradedOn1 } from "../loops/gradedOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const gradedOn1Loops = gradedOn1(tables);
  const class0 = given?.[0] ?? gradedOn1Loops;
  const class1 = given?.[1] ?? gradedOn1Loops;

  function newton(person: number): number {
    const first = person * 2;
    work[3] = mode[0];
    work[13] = mode[1];
    class0.expand(bounds[first], bounds[first + 1], 3);
    class1.expand(bounds[first + 1], bounds[first + 2], 13);
    newtonPart1();
    return work[23];
  }

  function lap1(person: number, weight: number): number {
    const first = person * 2;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    lap1Part1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
    return work[23];
  }

  function lap2(person: number, weight: number): number {
    const first = person * 2;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen2(bounds[first], bounds[first + 1], 3);
    class1.deepen2(bounds[first + 1], bounds[first + 2], 13);
    lap2Part1();
    class0.score2(bounds[first], bounds[first + 1], 3);
    class1.score2(bounds[first + 1], bounds[first + 2], 13);
    return work[23];
  }

  function follow(person: number): void {
    const first = person * 2;
    work[0] = 0;
    work[1] = 1;
    work[2] = 0;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    followPart1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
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
    const t3 = precision[2];
    const t4 = t3 * t2;
    cholesky[2] = t4;
    const t5 = precision[3];
    const t6 = work[15] + t5 - t3 * t4;
    const t7 = 1 / t6;
    cholesky[3] = t7;
    const t8 = mode[0] - mean[0];
    const t9 = mode[1] - mean[1];
    const t10 = work[4] + (t8 * t0 + t9 * t3);
    const t11 = t2 * t10;
    const t12 = work[14] + (t8 * t3 + t9 * t5) - t4 * t10;
    const t13 = t7 * t12;
    step[0] = -(t11 - t4 * t13);
    step[1] = -t13;
    const t14 = Number(t6 > 0) !== 0 ? (Number(t1 > 0) !== 0 ? t10 * t11 + t12 * t13 : Number.NaN) : Number.NaN;
    work[23] = t14;
  }

  function lap1Part1(): void {
    const t0 = step[0];
    const t1 = cholesky[0];
    const t2 = cholesky[2];
    const t3 = cholesky[3];
    const t4 = t3 * t2;
    const t5 = t1 + t2 * t4;
    const t6 = work[2];
    const t7 = 0.5 * t6;
    const t8 = t5 * t7;
    const t9 = work[6] * t8;
    const t10 = step[1];
    const t11 = t3 * t7;
    const t12 = work[16] * t11;
    const t13 = mode[0] - mean[0];
    const t14 = precision[0];
    const t15 = mode[1] - mean[1];
    const t16 = precision[2];
    const t17 = precision[3];
    const t18 = t13 * (t13 * t14 + t15 * t16) + t15 * (t13 * t16 + t15 * t17);
    const t19 = -(t0 * t9 + t10 * t12) / t6 + (Math.log(Math.sqrt(t3 * t1) / work[1]) - work[0] - 0.5 * t18);
    work[23] = t19;
    const t20 = t4 * t12 - t5 * t9 + t0 * t6;
    work[9] = -t20;
    work[10] = -t8;
    const t21 = t4 * t9 - t3 * t12 + t10 * t6;
    work[19] = -t21;
    work[20] = -t11;
    const t22 = t13 * t6;
    const t23 = t20 + t22;
    const t24 = t15 * t6;
    const t25 = t21 + t24;
    meanGradient[0] = t14 * t23 + t16 * t25;
    meanGradient[1] = t16 * t23 + t17 * t25;
    const t26 = t20 + 0.5 * t22;
    precisionGradient[0] += -(t8 + t13 * t26);
    const t27 = t21 + 0.5 * t24;
    precisionGradient[2] += 2 * (t4 * t7) - (t13 * t27 + t15 * t26);
    precisionGradient[3] += -(t11 + t15 * t27);
  }

  function lap2Part1(): void {
    const t0 = cholesky[0];
    const t1 = cholesky[2];
    const t2 = cholesky[3];
    const t3 = t2 * t1;
    const t4 = t0 + t1 * t3;
    const t5 = work[6];
    const t6 = t5 * t4;
    const t7 = t4 * t6;
    const t8 = work[16];
    const t9 = t8 * t2;
    const t10 = t3 * t9;
    const t11 = t7 - t10;
    const t12 = t7 + (t11 - t10);
    const t13 = 2 * (t4 * t7 - t3 * (t3 * (t8 * t3)));
    const t14 = work[2];
    const t15 = t2 * t9;
    const t16 = t3 * t6;
    const t17 = t15 - t16;
    const t18 = work[7];
    const t19 = t4 * t4;
    const t20 = work[17];
    const t21 = t2 * t2;
    const t22 = t3 * (t5 * t3);
    const t23 = 2 * (t2 * t15 - t3 * t22);
    const t24 = 0.125 * (t6 * t11 + t9 * t17 - (t18 * t19 + t20 * t21)) + 0.08333333333333333 * (0.5 * (t5 * t13 + t8 * t23));
    const t25 = t24 + 1;
    const t26 = t14 / t25;
    const t27 = (0.125 * (t4 * t12) + 0.08333333333333333 * t13) * t26;
    work[11] = t27;
    const t28 = t15 + t17 - t16;
    const t29 = (0.125 * (t2 * t28) + 0.08333333333333333 * t23) * t26;
    work[21] = t29;
    const t30 = step[0];
    const t31 = 0.5 * t14;
    const t32 = 0.125 * (t6 * t6 - 2 * (t18 * t4) + t5 * t12) + 0.08333333333333333 * (3 * (t5 * t7));
    const t33 = t32 * t26;
    const t34 = t6 * t9;
    const t35 = (0.125 * (t34 + t34) + 0.08333333333333333 * (6 * (t8 * t22))) * t26;
    const t36 = 0.5 * t35;
    const t37 = t3 * t36;
    const t38 = t4 * t33 - t37;
    const t39 = 0.125 * (t9 * t9 - 2 * (t20 * t2) + t8 * t28) + 0.08333333333333333 * (3 * (t8 * t15));
    const t40 = t39 * t26;
    const t41 = t4 * t36 - t3 * t40;
    const t42 = t4 * t31 + (t4 * t38 - t3 * t41);
    const t43 = 0.125 * t19 * t26;
    const t44 = t18 * t27 - t5 * t42 - work[8] * t43;
    const t45 = step[1];
    const t46 = t2 * t31 + (t2 * (t2 * t40 - t37) - t3 * (t2 * t36 - t3 * t33));
    const t47 = 0.125 * t21 * t26;
    const t48 = t20 * t29 - t8 * t46 - work[18] * t47;
    const t49 = mode[0] - mean[0];
    const t50 = precision[0];
    const t51 = mode[1] - mean[1];
    const t52 = precision[2];
    const t53 = precision[3];
    const t54 = t49 * (t49 * t50 + t51 * t52) + t51 * (t49 * t52 + t51 * t53);
    const t55 = Math.log(Math.sqrt(t2 * t0) * t25 / work[1]) - work[0] - 0.5 * t54;
    work[23] = (t30 * t44 + t45 * t48) / t14 + t55;
    const t56 = t30 * t14 + (t4 * t44 - t3 * t48);
    work[9] = -t56;
    work[10] = -t42;
    work[12] = -t43;
    const t57 = t45 * t14 + (t2 * t48 - t3 * t44);
    work[19] = -t57;
    work[20] = -t46;
    work[22] = -t47;
    const t58 = t49 * t14;
    const t59 = t58 + t56;
    const t60 = t51 * t14;
    const t61 = t60 + t57;
    meanGradient[0] = t50 * t59 + t52 * t61;
    meanGradient[1] = t52 * t59 + t53 * t61;
    const t62 = 0.5 * t58 + t56;
    precisionGradient[0] += -(t42 + t49 * t62);
    const t63 = 0.5 * t60 + t57;
    const t64 = 2 * (t2 * t41 - t3 * t38 - t3 * t31) + (t49 * t63 + t51 * t62);
    precisionGradient[2] += -t64;
    precisionGradient[3] += -(t46 + t51 * t63);
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = hessianGradient[3];
    work[20] = t1;
    const t2 = cholesky[2];
    const t3 = cholesky[3];
    const t4 = t3 * t2;
    const t5 = modeGradient[0] + work[6] * t0;
    const t6 = modeGradient[1] + work[16] * t1;
    const t7 = (cholesky[0] + t2 * t4) * t5 - t4 * t6;
    work[9] = -t7;
    const t8 = t3 * t6 - t4 * t5;
    work[19] = -t8;
    const t9 = precision[2];
    meanGradient[0] = precision[0] * t7 + t9 * t8;
    meanGradient[1] = t9 * t7 + precision[3] * t8;
    const t10 = mode[0] - mean[0];
    precisionGradient[0] += t0 - t10 * t7;
    const t11 = mode[1] - mean[1];
    precisionGradient[2] += hessianGradient[2] - (t10 * t8 + t11 * t7);
    precisionGradient[3] += t1 - t11 * t8;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0, class1] };
}

export const kernel: KernelSource = { workSize: 24, bind, structure: { dimensions: 2, classes: [
    {"family":"graded","factors":[0]},
    {"family":"graded","factors":[1]},
  ] } };
