// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 1 of 1, fourth derivatives 1 of 1, sum A 1 of 1, sum B 1 of 1, sum C 1 of 1.
// Operations a person, besides the item loops: Newton step 16, Lap1 32, Lap2 81.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { gpcmK2On1 } from "../loops/gpcmK2On1.ts";
import { gpcmK3On1 } from "../loops/gpcmK3On1.ts";
import { gpcmK4On1 } from "../loops/gpcmK4On1.ts";
import { gpcmK5On1 } from "../loops/gpcmK5On1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const gpcmK2On1Loops = gpcmK2On1(tables);
  const gpcmK3On1Loops = gpcmK3On1(tables);
  const gpcmK4On1Loops = gpcmK4On1(tables);
  const gpcmK5On1Loops = gpcmK5On1(tables);
  const class0 = given?.[0] ?? gpcmK2On1Loops;
  const class1 = given?.[1] ?? gpcmK3On1Loops;
  const class2 = given?.[2] ?? gpcmK4On1Loops;
  const class3 = given?.[3] ?? gpcmK5On1Loops;

  function newton(person: number): number {
    const first = person * 4;
    work[3] = mode[0];
    work[13] = mode[0];
    work[23] = mode[0];
    work[33] = mode[0];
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
    const t1 = work[35] + (work[25] + (work[5] + work[15])) + t0;
    const t2 = 1 / t1;
    cholesky[0] = t2;
    const t3 = work[34] + (work[24] + (work[4] + work[14])) + (mode[0] - mean[0]) * t0;
    const t4 = t2 * t3;
    step[0] = -t4;
    work[43] = Number(t1 > 0) !== 0 ? t3 * t4 : Number.NaN;
  }

  function lap1Part1(): void {
    const t0 = step[0];
    const t1 = cholesky[0];
    const t2 = work[2];
    const t3 = t1 * (0.5 * t2);
    const t4 = (work[36] + (work[26] + (work[6] + work[16]))) * t3;
    const t5 = mode[0] - mean[0];
    const t6 = precision[0];
    const t7 = Math.log(Math.sqrt(t1) / work[1]) - work[0] - 0.5 * (t5 * (t5 * t6));
    work[43] = -(t0 * t4) / t2 + t7;
    const t8 = t0 * t2 - t1 * t4;
    const t9 = -t8;
    work[9] = t9;
    work[19] = t9;
    work[29] = t9;
    work[39] = t9;
    const t10 = -t3;
    work[10] = t10;
    work[20] = t10;
    work[30] = t10;
    work[40] = t10;
    const t11 = t5 * t2;
    meanGradient[0] = t6 * (t8 + t11);
    precisionGradient[0] += -(t3 + t5 * (t8 + 0.5 * t11));
  }

  function lap2Part1(): void {
    const t0 = cholesky[0];
    const t1 = work[36] + (work[26] + (work[6] + work[16]));
    const t2 = t1 * t0;
    const t3 = t0 * t2;
    const t4 = t3 + t3;
    const t5 = 2 * (t0 * t3);
    const t6 = work[2];
    const t7 = work[37] + (work[27] + (work[7] + work[17]));
    const t8 = t0 * t0;
    const t9 = 0.125 * (t2 * t3 - t7 * t8) + 0.08333333333333333 * (0.5 * (t1 * t5));
    const t10 = t9 + 1;
    const t11 = t6 / t10;
    const t12 = (0.125 * (t0 * t4) + 0.08333333333333333 * t5) * t11;
    work[11] = t12;
    work[21] = t12;
    work[31] = t12;
    work[41] = t12;
    const t13 = step[0];
    const t14 = 0.125 * (t2 * t2 - 2 * (t7 * t0) + t1 * t4) + 0.08333333333333333 * (3 * (t1 * t3));
    const t15 = t0 * (0.5 * t6) + t0 * (t0 * (t14 * t11));
    const t16 = 0.125 * t8 * t11;
    const t17 = t7 * t12 - t1 * t15 - (work[38] + (work[28] + (work[8] + work[18]))) * t16;
    const t18 = mode[0] - mean[0];
    const t19 = precision[0];
    const t20 = Math.log(Math.sqrt(t0) * t10 / work[1]) - work[0] - 0.5 * (t18 * (t18 * t19));
    work[43] = t13 * t17 / t6 + t20;
    const t21 = t13 * t6 + t0 * t17;
    const t22 = -t21;
    work[9] = t22;
    work[19] = t22;
    work[29] = t22;
    work[39] = t22;
    const t23 = -t15;
    work[10] = t23;
    work[20] = t23;
    work[30] = t23;
    work[40] = t23;
    const t24 = -t16;
    work[12] = t24;
    work[22] = t24;
    work[32] = t24;
    work[42] = t24;
    const t25 = t18 * t6;
    meanGradient[0] = t19 * (t25 + t21);
    precisionGradient[0] += -(t15 + t18 * (0.5 * t25 + t21));
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    work[20] = t0;
    work[30] = t0;
    work[40] = t0;
    const t1 = modeGradient[0] + (work[36] + (work[26] + (work[6] + work[16]))) * t0;
    const t2 = cholesky[0] * t1;
    const t3 = -t2;
    work[9] = t3;
    work[19] = t3;
    work[29] = t3;
    work[39] = t3;
    meanGradient[0] = precision[0] * t2;
    precisionGradient[0] += t0 - (mode[0] - mean[0]) * t2;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0, class1, class2, class3] };
}

export const kernel: KernelSource = { workSize: 44, bind, structure: { dimensions: 1, classes: [
    {"family":"gpcm","categories":2,"factors":[0]},
    {"family":"gpcm","categories":3,"factors":[0]},
    {"family":"gpcm","categories":4,"factors":[0]},
    {"family":"gpcm","categories":5,"factors":[0]},
  ] } };
