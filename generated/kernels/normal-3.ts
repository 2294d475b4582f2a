// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 0 of 27, fourth derivatives 0 of 81, sum A 0 of 81, sum B 0 of 729, sum C 0 of 729.
// Operations a person, besides the item loops: Newton step 67, Lap1 111, Lap2 111.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { normalOn1 } from "../loops/normalOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const normalOn1Loops = normalOn1(tables);
  const class0 = given?.[0] ?? normalOn1Loops;
  const class1 = given?.[1] ?? normalOn1Loops;
  const class2 = given?.[2] ?? normalOn1Loops;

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
    const t0 = cholesky[8];
    const t1 = cholesky[4];
    const t2 = cholesky[0];
    const t3 = mode[2] - mean[2];
    const t4 = precision[8];
    const t5 = mode[0] - mean[0];
    const t6 = precision[6];
    const t7 = mode[1] - mean[1];
    const t8 = precision[7];
    const t9 = precision[0];
    const t10 = precision[3];
    const t11 = precision[4];
    const t12 = t5 * (t3 * t6 + (t5 * t9 + t7 * t10)) + t7 * (t3 * t8 + (t5 * t10 + t7 * t11));
    const t13 = Math.log(Math.sqrt(t0 * (t1 * t2)) / work[1]) - work[0] - 0.5 * (t3 * (t3 * t4 + (t5 * t6 + t7 * t8)) + t12);
    work[33] = t13;
    const t14 = work[2];
    const t15 = step[0] * t14;
    work[9] = -t15;
    const t16 = cholesky[3];
    const t17 = cholesky[7];
    const t18 = t0 * t17;
    const t19 = t1 + t17 * t18;
    const t20 = cholesky[6];
    const t21 = t19 * t16 - t18 * t20;
    const t22 = t0 * t20 - t18 * t16;
    const t23 = 0.5 * t14;
    const t24 = (t2 + (t16 * t21 + t20 * t22)) * t23;
    work[10] = -t24;
    const t25 = step[1] * t14;
    work[19] = -t25;
    const t26 = t19 * t23;
    work[20] = -t26;
    const t27 = step[2] * t14;
    work[29] = -t27;
    const t28 = t0 * t23;
    work[30] = -t28;
    const t29 = t3 * t14;
    const t30 = t27 + t29;
    const t31 = t5 * t14;
    const t32 = t15 + t31;
    const t33 = t7 * t14;
    const t34 = t25 + t33;
    meanGradient[0] = t6 * t30 + (t9 * t32 + t10 * t34);
    meanGradient[1] = t8 * t30 + (t10 * t32 + t11 * t34);
    meanGradient[2] = t4 * t30 + (t6 * t32 + t8 * t34);
    const t35 = t15 + 0.5 * t31;
    precisionGradient[0] += -(t24 + t5 * t35);
    const t36 = t25 + 0.5 * t33;
    precisionGradient[3] += 2 * (t21 * t23) - (t5 * t36 + t7 * t35);
    precisionGradient[4] += -(t26 + t7 * t36);
    const t37 = t27 + 0.5 * t29;
    precisionGradient[6] += 2 * (t22 * t23) - (t5 * t37 + t3 * t35);
    precisionGradient[7] += 2 * (t18 * t23) - (t7 * t37 + t3 * t36);
    precisionGradient[8] += -(t28 + t3 * t37);
  }

  function lap2Part1(): void {
    const t0 = cholesky[8];
    const t1 = cholesky[4];
    const t2 = cholesky[0];
    const t3 = mode[2] - mean[2];
    const t4 = precision[8];
    const t5 = mode[0] - mean[0];
    const t6 = precision[6];
    const t7 = mode[1] - mean[1];
    const t8 = precision[7];
    const t9 = precision[0];
    const t10 = precision[3];
    const t11 = precision[4];
    const t12 = t5 * (t3 * t6 + (t5 * t9 + t7 * t10)) + t7 * (t3 * t8 + (t5 * t10 + t7 * t11));
    const t13 = Math.log(Math.sqrt(t0 * (t1 * t2)) / work[1]) - work[0] - 0.5 * (t3 * (t3 * t4 + (t5 * t6 + t7 * t8)) + t12);
    work[33] = t13;
    const t14 = work[2];
    const t15 = step[0] * t14;
    work[9] = -t15;
    const t16 = cholesky[3];
    const t17 = cholesky[7];
    const t18 = t0 * t17;
    const t19 = t1 + t17 * t18;
    const t20 = cholesky[6];
    const t21 = t19 * t16 - t18 * t20;
    const t22 = t0 * t20 - t18 * t16;
    const t23 = 0.5 * t14;
    const t24 = (t2 + (t16 * t21 + t20 * t22)) * t23;
    work[10] = -t24;
    const t25 = step[1] * t14;
    work[19] = -t25;
    const t26 = t19 * t23;
    work[20] = -t26;
    const t27 = step[2] * t14;
    work[29] = -t27;
    const t28 = t0 * t23;
    work[30] = -t28;
    const t29 = t3 * t14;
    const t30 = t27 + t29;
    const t31 = t5 * t14;
    const t32 = t15 + t31;
    const t33 = t7 * t14;
    const t34 = t25 + t33;
    meanGradient[0] = t6 * t30 + (t9 * t32 + t10 * t34);
    meanGradient[1] = t8 * t30 + (t10 * t32 + t11 * t34);
    meanGradient[2] = t4 * t30 + (t6 * t32 + t8 * t34);
    const t35 = t15 + 0.5 * t31;
    precisionGradient[0] += -(t24 + t5 * t35);
    const t36 = t25 + 0.5 * t33;
    precisionGradient[3] += 2 * (t21 * t23) - (t5 * t36 + t7 * t35);
    precisionGradient[4] += -(t26 + t7 * t36);
    const t37 = t27 + 0.5 * t29;
    precisionGradient[6] += 2 * (t22 * t23) - (t5 * t37 + t3 * t35);
    precisionGradient[7] += 2 * (t18 * t23) - (t7 * t37 + t3 * t36);
    precisionGradient[8] += -(t28 + t3 * t37);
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
    const t11 = modeGradient[0];
    const t12 = modeGradient[1];
    const t13 = modeGradient[2];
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
    {"family":"normal","factors":[0]},
    {"family":"normal","factors":[1]},
    {"family":"normal","factors":[2]},
  ] } };
