// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 0 of 8, fourth derivatives 0 of 16, sum A 0 of 16, sum B 0 of 64, sum C 0 of 64.
// Operations a person, besides the item loops: Newton step 32, Lap1 56, Lap2 56.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { normalOn1 } from "../loops/normalOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const normalOn1Loops = normalOn1(tables);
  const class0 = given?.[0] ?? normalOn1Loops;
  const class1 = given?.[1] ?? normalOn1Loops;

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
    const t0 = cholesky[3];
    const t1 = cholesky[0];
    const t2 = mode[0] - mean[0];
    const t3 = precision[0];
    const t4 = mode[1] - mean[1];
    const t5 = precision[2];
    const t6 = precision[3];
    const t7 = Math.log(Math.sqrt(t0 * t1) / work[1]) - work[0] - 0.5 * (t2 * (t2 * t3 + t4 * t5) + t4 * (t2 * t5 + t4 * t6));
    work[23] = t7;
    const t8 = work[2];
    const t9 = step[0] * t8;
    work[9] = -t9;
    const t10 = cholesky[2];
    const t11 = t0 * t10;
    const t12 = 0.5 * t8;
    const t13 = (t1 + t10 * t11) * t12;
    work[10] = -t13;
    const t14 = step[1] * t8;
    work[19] = -t14;
    const t15 = t0 * t12;
    work[20] = -t15;
    const t16 = t2 * t8;
    const t17 = t9 + t16;
    const t18 = t4 * t8;
    const t19 = t14 + t18;
    meanGradient[0] = t3 * t17 + t5 * t19;
    meanGradient[1] = t5 * t17 + t6 * t19;
    const t20 = t9 + 0.5 * t16;
    precisionGradient[0] += -(t13 + t2 * t20);
    const t21 = t14 + 0.5 * t18;
    precisionGradient[2] += 2 * (t11 * t12) - (t2 * t21 + t4 * t20);
    precisionGradient[3] += -(t15 + t4 * t21);
  }

  function lap2Part1(): void {
    const t0 = cholesky[3];
    const t1 = cholesky[0];
    const t2 = mode[0] - mean[0];
    const t3 = precision[0];
    const t4 = mode[1] - mean[1];
    const t5 = precision[2];
    const t6 = precision[3];
    const t7 = Math.log(Math.sqrt(t0 * t1) / work[1]) - work[0] - 0.5 * (t2 * (t2 * t3 + t4 * t5) + t4 * (t2 * t5 + t4 * t6));
    work[23] = t7;
    const t8 = work[2];
    const t9 = step[0] * t8;
    work[9] = -t9;
    const t10 = cholesky[2];
    const t11 = t0 * t10;
    const t12 = 0.5 * t8;
    const t13 = (t1 + t10 * t11) * t12;
    work[10] = -t13;
    const t14 = step[1] * t8;
    work[19] = -t14;
    const t15 = t0 * t12;
    work[20] = -t15;
    const t16 = t2 * t8;
    const t17 = t9 + t16;
    const t18 = t4 * t8;
    const t19 = t14 + t18;
    meanGradient[0] = t3 * t17 + t5 * t19;
    meanGradient[1] = t5 * t17 + t6 * t19;
    const t20 = t9 + 0.5 * t16;
    precisionGradient[0] += -(t13 + t2 * t20);
    const t21 = t14 + 0.5 * t18;
    precisionGradient[2] += 2 * (t11 * t12) - (t2 * t21 + t4 * t20);
    precisionGradient[3] += -(t15 + t4 * t21);
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = hessianGradient[3];
    work[20] = t1;
    const t2 = cholesky[2];
    const t3 = cholesky[3];
    const t4 = t3 * t2;
    const t5 = modeGradient[0];
    const t6 = modeGradient[1];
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
    {"family":"normal","factors":[0]},
    {"family":"normal","factors":[1]},
  ] } };
