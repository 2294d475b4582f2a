// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 1 of 1, fourth derivatives 1 of 1, sum A 1 of 1, sum B 1 of 1, sum C 1 of 1.
// Operations a person, besides the item loops: Newton step 10, Lap1 29, Lap2 72.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { gradedOn1 } from "../loops/gradedOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const gradedOn1Loops = gradedOn1(tables);
  const class0 = given?.[0] ?? gradedOn1Loops;

  function newton(person: number): number {
    const first = person * 1;
    work[3] = mode[0];
    class0.expand(bounds[first], bounds[first + 1], 3);
    newtonPart1();
    return work[13];
  }

  function lap1(person: number, weight: number): number {
    const first = person * 1;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    lap1Part1();
    class0.score1(bounds[first], bounds[first + 1], 3);
    return work[13];
  }

  function lap2(person: number, weight: number): number {
    const first = person * 1;
    work[0] = 0;
    work[1] = 1;
    work[2] = weight;
    class0.deepen2(bounds[first], bounds[first + 1], 3);
    lap2Part1();
    class0.score2(bounds[first], bounds[first + 1], 3);
    return work[13];
  }

  function follow(person: number): void {
    const first = person * 1;
    work[0] = 0;
    work[1] = 1;
    work[2] = 0;
    class0.deepen1(bounds[first], bounds[first + 1], 3);
    followPart1();
    class0.score1(bounds[first], bounds[first + 1], 3);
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
    const t3 = work[4] + (mode[0] - mean[0]) * t0;
    const t4 = t2 * t3;
    step[0] = -t4;
    work[13] = Number(t1 > 0) !== 0 ? t3 * t4 : Number.NaN;
  }

  function lap1Part1(): void {
    const t0 = step[0];
    const t1 = cholesky[0];
    const t2 = work[2];
    const t3 = t1 * (0.5 * t2);
    const t4 = work[6] * t3;
    const t5 = mode[0] - mean[0];
    const t6 = precision[0];
    const t7 = Math.log(Math.sqrt(t1) / work[1]) - work[0] - 0.5 * (t5 * (t5 * t6));
    work[13] = -(t0 * t4) / t2 + t7;
    const t8 = t0 * t2 - t1 * t4;
    work[9] = -t8;
    work[10] = -t3;
    const t9 = t5 * t2;
    meanGradient[0] = t6 * (t8 + t9);
    precisionGradient[0] += -(t3 + t5 * (t8 + 0.5 * t9));
  }

  function lap2Part1(): void {
    const t0 = cholesky[0];
    const t1 = work[6];
    const t2 = t1 * t0;
    const t3 = t0 * t2;
    const t4 = t3 + t3;
    const t5 = 2 * (t0 * t3);
    const t6 = work[2];
    const t7 = work[7];
    const t8 = t0 * t0;
    const t9 = 0.125 * (t2 * t3 - t7 * t8) + 0.08333333333333333 * (0.5 * (t1 * t5));
    const t10 = t9 + 1;
    const t11 = t6 / t10;
    const t12 = (0.125 * (t0 * t4) + 0.08333333333333333 * t5) * t11;
    work[11] = t12;
    const t13 = step[0];
    const t14 = 0.125 * (t2 * t2 - 2 * (t7 * t0) + t1 * t4) + 0.08333333333333333 * (3 * (t1 * t3));
    const t15 = t0 * (0.5 * t6) + t0 * (t0 * (t14 * t11));
    const t16 = 0.125 * t8 * t11;
    const t17 = t7 * t12 - t1 * t15 - work[8] * t16;
    const t18 = mode[0] - mean[0];
    const t19 = precision[0];
    const t20 = Math.log(Math.sqrt(t0) * t10 / work[1]) - work[0] - 0.5 * (t18 * (t18 * t19));
    work[13] = t13 * t17 / t6 + t20;
    const t21 = t13 * t6 + t0 * t17;
    work[9] = -t21;
    work[10] = -t15;
    work[12] = -t16;
    const t22 = t18 * t6;
    meanGradient[0] = t19 * (t22 + t21);
    precisionGradient[0] += -(t15 + t18 * (0.5 * t22 + t21));
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = cholesky[0] * (modeGradient[0] + work[6] * t0);
    work[9] = -t1;
    meanGradient[0] = precision[0] * t1;
    precisionGradient[0] += t0 - (mode[0] - mean[0]) * t1;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0] };
}

export const kernel: KernelSource = { workSize: 14, bind, structure: { dimensions: 1, classes: [
    {"family":"graded","factors":[0]},
  ] } };
