// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 0 of 64, fourth derivatives 0 of 256, sum A 0 of 256, sum B 0 of 4096, sum C 0 of 4096.
// Operations a person, besides the item loops: Newton step 117, Lap1 191, Lap2 191.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { normalOn1 } from "../loops/normalOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const normalOn1Loops = normalOn1(tables);
  const class0 = given?.[0] ?? normalOn1Loops;
  const class1 = given?.[1] ?? normalOn1Loops;
  const class2 = given?.[2] ?? normalOn1Loops;
  const class3 = given?.[3] ?? normalOn1Loops;

  function newton(person: number): number {
    const first = person * 4;
    work[3] = mode[0];
    work[13] = mode[1];
    work[23] = mode[2];
    work[33] = mode[3];
    class0.expand(bounds[first], bounds[first + 1], 3);
    class1.expand(bounds[first + 1], bounds[first + 2], 13);
    class2.expand(bounds[first + 2], bounds[first + 3], 23);
    class3.expand(bounds[first + 3], bounds[first + 4], 33);
    newtonPart1();
    return work[43];
  }

  function lap1(person: number, weight: number): number {
    const first = person * 4;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen1(bounds[first + 2], bounds[first + 3], 23);
    class3.deepen1(bounds[first + 3], bounds[first + 4], 33);
    lap1Part1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
    class2.score1(bounds[first + 2], bounds[first + 3], 23);
    class3.score1(bounds[first + 3], bounds[first + 4], 33);
    return work[43];
  }

  function lap2(person: number, weight: number): number {
    const first = person * 4;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen2(bounds[first], bounds[first + 1], 3);
    class1.deepen2(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen2(bounds[first + 2], bounds[first + 3], 23);
    class3.deepen2(bounds[first + 3], bounds[first + 4], 33);
    lap2Part1();
    class0.score2(bounds[first], bounds[first + 1], 3);
    class1.score2(bounds[first + 1], bounds[first + 2], 13);
    class2.score2(bounds[first + 2], bounds[first + 3], 23);
    class3.score2(bounds[first + 3], bounds[first + 4], 33);
    return work[43];
  }

  function follow(person: number): void {
    const first = person * 4;
    work[0] = 0;
    work[1] = 1;
    work[2] = 0;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    class1.deepen1(bounds[first + 1], bounds[first + 2], 13);
    class2.deepen1(bounds[first + 2], bounds[first + 3], 23);
    class3.deepen1(bounds[first + 3], bounds[first + 4], 33);
    followPart1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    class1.score1(bounds[first + 1], bounds[first + 2], 13);
    class2.score1(bounds[first + 2], bounds[first + 3], 23);
    class3.score1(bounds[first + 3], bounds[first + 4], 33);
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
    const t3 = precision[4];
    const t4 = t3 * t2;
    cholesky[4] = t4;
    const t5 = precision[5];
    const t6 = work[15] + t5 - t3 * t4;
    const t7 = 1 / t6;
    cholesky[5] = t7;
    const t8 = precision[8];
    const t9 = t8 * t2;
    cholesky[8] = t9;
    const t10 = precision[9];
    const t11 = t10 - t8 * t4;
    const t12 = t7 * t11;
    cholesky[9] = t12;
    const t13 = precision[10];
    const t14 = work[25] + t13 - (t8 * t9 + t11 * t12);
    const t15 = 1 / t14;
    cholesky[10] = t15;
    const t16 = precision[12];
    const t17 = t16 * t2;
    cholesky[12] = t17;
    const t18 = precision[13];
    const t19 = t18 - t16 * t4;
    const t20 = t7 * t19;
    cholesky[13] = t20;
    const t21 = precision[14];
    const t22 = t21 - (t16 * t9 + t12 * t19);
    const t23 = t15 * t22;
    cholesky[14] = t23;
    const t24 = precision[15];
    const t25 = work[35] + t24 - (t22 * t23 + (t16 * t17 + t19 * t20));
    const t26 = 1 / t25;
    cholesky[15] = t26;
    const t27 = mode[3] - mean[3];
    const t28 = mode[2] - mean[2];
    const t29 = mode[0] - mean[0];
    const t30 = mode[1] - mean[1];
    const t31 = work[4] + (t27 * t16 + (t28 * t8 + (t29 * t0 + t30 * t3)));
    const t32 = t2 * t31;
    const t33 = work[34] + (t27 * t24 + (t28 * t21 + (t29 * t16 + t30 * t18)));
    const t34 = work[24] + (t27 * t21 + (t28 * t13 + (t29 * t8 + t30 * t10)));
    const t35 = work[14] + (t27 * t18 + (t28 * t10 + (t29 * t3 + t30 * t5))) - t4 * t31;
    const t36 = t34 - (t9 * t31 + t12 * t35);
    const t37 = t33 - (t23 * t36 + (t17 * t31 + t20 * t35));
    const t38 = t26 * t37;
    const t39 = t7 * t35;
    const t40 = t15 * t36;
    const t41 = t40 - t23 * t38;
    const t42 = t39 - (t12 * t41 + t20 * t38);
    step[0] = -(t32 - (t17 * t38 + (t4 * t42 + t9 * t41)));
    step[1] = -t42;
    step[2] = -t41;
    step[3] = -t38;
    const t43 = Number(t1 > 0) !== 0 ? t37 * t38 + (t36 * t40 + (t31 * t32 + t35 * t39)) : Number.NaN;
    const t44 = Number(t14 > 0) !== 0 ? (Number(t6 > 0) !== 0 ? t43 : Number.NaN) : Number.NaN;
    work[43] = Number(t25 > 0) !== 0 ? t44 : Number.NaN;
  }

  function lap1Part1(): void {
    const t0 = cholesky[15];
    const t1 = cholesky[10];
    const t2 = cholesky[5];
    const t3 = cholesky[0];
    const t4 = Math.log(Math.sqrt(t0 * (t1 * (t2 * t3))) / work[1]) - work[0];
    const t5 = mode[3] - mean[3];
    const t6 = precision[15];
    const t7 = mode[2] - mean[2];
    const t8 = precision[14];
    const t9 = mode[0] - mean[0];
    const t10 = precision[12];
    const t11 = mode[1] - mean[1];
    const t12 = precision[13];
    const t13 = precision[10];
    const t14 = precision[8];
    const t15 = precision[9];
    const t16 = precision[0];
    const t17 = precision[4];
    const t18 = precision[5];
    const t19 = t9 * (t5 * t10 + (t7 * t14 + (t9 * t16 + t11 * t17))) + t11 * (t5 * t12 + (t7 * t15 + (t9 * t17 + t11 * t18)));
    const t20 = t5 * (t5 * t6 + (t7 * t8 + (t9 * t10 + t11 * t12))) + (t7 * (t5 * t8 + (t7 * t13 + (t9 * t14 + t11 * t15))) + t19);
    work[43] = t4 - 0.5 * t20;
    const t21 = work[2];
    const t22 = step[0] * t21;
    work[9] = -t22;
    const t23 = cholesky[12];
    const t24 = cholesky[13];
    const t25 = cholesky[14];
    const t26 = t0 * t25;
    const t27 = cholesky[9];
    const t28 = t0 * t24 - t26 * t27;
    const t29 = cholesky[4];
    const t30 = cholesky[8];
    const t31 = t0 * t23 - (t28 * t29 + t26 * t30);
    const t32 = t1 + t25 * t26;
    const t33 = t32 * t27 - t26 * t24;
    const t34 = t2 + (t27 * t33 + t24 * t28);
    const t35 = t34 * t29 - t33 * t30 - t28 * t23;
    const t36 = t32 * t30 - t33 * t29 - t26 * t23;
    const t37 = 0.5 * t21;
    const t38 = (t3 + (t23 * t31 + (t29 * t35 + t30 * t36))) * t37;
    work[10] = -t38;
    const t39 = step[1] * t21;
    work[19] = -t39;
    const t40 = t34 * t37;
    work[20] = -t40;
    const t41 = step[2] * t21;
    work[29] = -t41;
    const t42 = t32 * t37;
    work[30] = -t42;
    const t43 = step[3] * t21;
    work[39] = -t43;
    const t44 = t0 * t37;
    work[40] = -t44;
    const t45 = t5 * t21;
    const t46 = t43 + t45;
    const t47 = t7 * t21;
    const t48 = t41 + t47;
    const t49 = t9 * t21;
    const t50 = t22 + t49;
    const t51 = t11 * t21;
    const t52 = t39 + t51;
    meanGradient[0] = t10 * t46 + (t14 * t48 + (t16 * t50 + t17 * t52));
    meanGradient[1] = t12 * t46 + (t15 * t48 + (t17 * t50 + t18 * t52));
    meanGradient[2] = t8 * t46 + (t13 * t48 + (t14 * t50 + t15 * t52));
    meanGradient[3] = t6 * t46 + (t8 * t48 + (t10 * t50 + t12 * t52));
    const t53 = t22 + 0.5 * t49;
    precisionGradient[0] += -(t38 + t9 * t53);
    const t54 = t39 + 0.5 * t51;
    precisionGradient[4] += 2 * (t35 * t37) - (t9 * t54 + t11 * t53);
    precisionGradient[5] += -(t40 + t11 * t54);
    const t55 = t41 + 0.5 * t47;
    precisionGradient[8] += 2 * (t36 * t37) - (t9 * t55 + t7 * t53);
    precisionGradient[9] += 2 * (t33 * t37) - (t11 * t55 + t7 * t54);
    precisionGradient[10] += -(t42 + t7 * t55);
    const t56 = t43 + 0.5 * t45;
    precisionGradient[12] += 2 * (t31 * t37) - (t9 * t56 + t5 * t53);
    precisionGradient[13] += 2 * (t28 * t37) - (t11 * t56 + t5 * t54);
    precisionGradient[14] += 2 * (t26 * t37) - (t7 * t56 + t5 * t55);
    precisionGradient[15] += -(t44 + t5 * t56);
  }

  function lap2Part1(): void {
    const t0 = cholesky[15];
    const t1 = cholesky[10];
    const t2 = cholesky[5];
    const t3 = cholesky[0];
    const t4 = Math.log(Math.sqrt(t0 * (t1 * (t2 * t3))) / work[1]) - work[0];
    const t5 = mode[3] - mean[3];
    const t6 = precision[15];
    const t7 = mode[2] - mean[2];
    const t8 = precision[14];
    const t9 = mode[0] - mean[0];
    const t10 = precision[12];
    const t11 = mode[1] - mean[1];
    const t12 = precision[13];
    const t13 = precision[10];
    const t14 = precision[8];
    const t15 = precision[9];
    const t16 = precision[0];
    const t17 = precision[4];
    const t18 = precision[5];
    const t19 = t9 * (t5 * t10 + (t7 * t14 + (t9 * t16 + t11 * t17))) + t11 * (t5 * t12 + (t7 * t15 + (t9 * t17 + t11 * t18)));
    const t20 = t5 * (t5 * t6 + (t7 * t8 + (t9 * t10 + t11 * t12))) + (t7 * (t5 * t8 + (t7 * t13 + (t9 * t14 + t11 * t15))) + t19);
    work[43] = t4 - 0.5 * t20;
    const t21 = work[2];
    const t22 = step[0] * t21;
    work[9] = -t22;
    const t23 = cholesky[12];
    const t24 = cholesky[13];
    const t25 = cholesky[14];
    const t26 = t0 * t25;
    const t27 = cholesky[9];
    const t28 = t0 * t24 - t26 * t27;
    const t29 = cholesky[4];
    const t30 = cholesky[8];
    const t31 = t0 * t23 - (t28 * t29 + t26 * t30);
    const t32 = t1 + t25 * t26;
    const t33 = t32 * t27 - t26 * t24;
    const t34 = t2 + (t27 * t33 + t24 * t28);
    const t35 = t34 * t29 - t33 * t30 - t28 * t23;
    const t36 = t32 * t30 - t33 * t29 - t26 * t23;
    const t37 = 0.5 * t21;
    const t38 = (t3 + (t23 * t31 + (t29 * t35 + t30 * t36))) * t37;
    work[10] = -t38;
    const t39 = step[1] * t21;
    work[19] = -t39;
    const t40 = t34 * t37;
    work[20] = -t40;
    const t41 = step[2] * t21;
    work[29] = -t41;
    const t42 = t32 * t37;
    work[30] = -t42;
    const t43 = step[3] * t21;
    work[39] = -t43;
    const t44 = t0 * t37;
    work[40] = -t44;
    const t45 = t5 * t21;
    const t46 = t43 + t45;
    const t47 = t7 * t21;
    const t48 = t41 + t47;
    const t49 = t9 * t21;
    const t50 = t22 + t49;
    const t51 = t11 * t21;
    const t52 = t39 + t51;
    meanGradient[0] = t10 * t46 + (t14 * t48 + (t16 * t50 + t17 * t52));
    meanGradient[1] = t12 * t46 + (t15 * t48 + (t17 * t50 + t18 * t52));
    meanGradient[2] = t8 * t46 + (t13 * t48 + (t14 * t50 + t15 * t52));
    meanGradient[3] = t6 * t46 + (t8 * t48 + (t10 * t50 + t12 * t52));
    const t53 = t22 + 0.5 * t49;
    precisionGradient[0] += -(t38 + t9 * t53);
    const t54 = t39 + 0.5 * t51;
    precisionGradient[4] += 2 * (t35 * t37) - (t9 * t54 + t11 * t53);
    precisionGradient[5] += -(t40 + t11 * t54);
    const t55 = t41 + 0.5 * t47;
    precisionGradient[8] += 2 * (t36 * t37) - (t9 * t55 + t7 * t53);
    precisionGradient[9] += 2 * (t33 * t37) - (t11 * t55 + t7 * t54);
    precisionGradient[10] += -(t42 + t7 * t55);
    const t56 = t43 + 0.5 * t45;
    precisionGradient[12] += 2 * (t31 * t37) - (t9 * t56 + t5 * t53);
    precisionGradient[13] += 2 * (t28 * t37) - (t11 * t56 + t5 * t54);
    precisionGradient[14] += 2 * (t26 * t37) - (t7 * t56 + t5 * t55);
    precisionGradient[15] += -(t44 + t5 * t56);
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = hessianGradient[5];
    work[20] = t1;
    const t2 = hessianGradient[10];
    work[30] = t2;
    const t3 = hessianGradient[15];
    work[40] = t3;
    const t4 = cholesky[12];
    const t5 = cholesky[15];
    const t6 = cholesky[13];
    const t7 = cholesky[14];
    const t8 = t5 * t7;
    const t9 = cholesky[9];
    const t10 = t5 * t6 - t8 * t9;
    const t11 = cholesky[4];
    const t12 = cholesky[8];
    const t13 = t5 * t4 - (t10 * t11 + t8 * t12);
    const t14 = cholesky[10] + t7 * t8;
    const t15 = t14 * t9 - t8 * t6;
    const t16 = cholesky[5] + (t9 * t15 + t6 * t10);
    const t17 = t16 * t11 - t15 * t12 - t10 * t4;
    const t18 = t14 * t12 - t15 * t11 - t8 * t4;
    const t19 = modeGradient[0];
    const t20 = modeGradient[1];
    const t21 = (cholesky[0] + (t4 * t13 + (t11 * t17 + t12 * t18))) * t19 - t17 * t20;
    const t22 = modeGradient[2];
    const t23 = modeGradient[3];
    const t24 = t21 - t18 * t22 - t13 * t23;
    work[9] = -t24;
    const t25 = t16 * t20 - t17 * t19 - t15 * t22 - t10 * t23;
    work[19] = -t25;
    const t26 = t14 * t22 - (t18 * t19 + t15 * t20) - t8 * t23;
    work[29] = -t26;
    const t27 = t5 * t23 - (t8 * t22 + (t13 * t19 + t10 * t20));
    work[39] = -t27;
    const t28 = precision[12];
    const t29 = precision[8];
    const t30 = precision[4];
    meanGradient[0] = t28 * t27 + (t29 * t26 + (precision[0] * t24 + t30 * t25));
    const t31 = precision[13];
    const t32 = precision[9];
    meanGradient[1] = t31 * t27 + (t32 * t26 + (t30 * t24 + precision[5] * t25));
    const t33 = precision[14];
    meanGradient[2] = t33 * t27 + (precision[10] * t26 + (t29 * t24 + t32 * t25));
    meanGradient[3] = precision[15] * t27 + (t33 * t26 + (t28 * t24 + t31 * t25));
    const t34 = mode[0] - mean[0];
    precisionGradient[0] += t0 - t34 * t24;
    const t35 = mode[1] - mean[1];
    precisionGradient[4] += hessianGradient[4] - (t34 * t25 + t35 * t24);
    precisionGradient[5] += t1 - t35 * t25;
    const t36 = mode[2] - mean[2];
    precisionGradient[8] += hessianGradient[8] - (t34 * t26 + t36 * t24);
    precisionGradient[9] += hessianGradient[9] - (t35 * t26 + t36 * t25);
    precisionGradient[10] += t2 - t36 * t26;
    const t37 = mode[3] - mean[3];
    precisionGradient[12] += hessianGradient[12] - (t34 * t27 + t37 * t24);
    precisionGradient[13] += hessianGradient[13] - (t35 * t27 + t37 * t25);
    precisionGradient[14] += hessianGradient[14] - (t36 * t27 + t37 * t26);
    precisionGradient[15] += t3 - t37 * t27;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0, class1, class2, class3] };
}

export const kernel: KernelSource = { workSize: 44, bind, structure: { dimensions: 4, classes: [
    {"family":"normal","factors":[0]},
    {"family":"normal","factors":[1]},
    {"family":"normal","factors":[2]},
    {"family":"normal","factors":[3]},
  ] } };
