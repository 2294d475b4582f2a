// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 0 of 1, fourth derivatives 0 of 1, sum A 0 of 1, sum B 0 of 1, sum C 0 of 1.
// Operations a person, besides the item loops: Newton step 10, Lap1 22, Lap2 22.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { normalOn1 } from "../loops/normalOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const normalOn1Loops = normalOn1(tables);
  const class0 = given?.[0] ?? normalOn1Loops;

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
    const t0 = cholesky[0];
    const t1 = mode[0] - mean[0];
    const t2 = precision[0];
    const t3 = Math.log(Math.sqrt(t0) / work[1]) - work[0] - 0.5 * (t1 * (t1 * t2));
    work[13] = t3;
    const t4 = work[2];
    const t5 = step[0] * t4;
    work[9] = -t5;
    const t6 = t0 * (0.5 * t4);
    work[10] = -t6;
    const t7 = t1 * t4;
    meanGradient[0] = t2 * (t5 + t7);
    precisionGradient[0] += -(t6 + t1 * (t5 + 0.5 * t7));
  }

  function lap2Part1(): void {
    const t0 = cholesky[0];
    const t1 = mode[0] - mean[0];
    const t2 = precision[0];
    const t3 = Math.log(Math.sqrt(t0) / work[1]) - work[0] - 0.5 * (t1 * (t1 * t2));
    work[13] = t3;
    const t4 = work[2];
    const t5 = step[0] * t4;
    work[9] = -t5;
    const t6 = t0 * (0.5 * t4);
    work[10] = -t6;
    const t7 = t1 * t4;
    meanGradient[0] = t2 * (t5 + t7);
    precisionGradient[0] += -(t6 + t1 * (t5 + 0.5 * t7));
  }

  function followPart1(): void {
    const t0 = hessianGradient[0];
    work[10] = t0;
    const t1 = cholesky[0] * modeGradient[0];
    work[9] = -t1;
    meanGradient[0] = precision[0] * t1;
    precisionGradient[0] += t0 - (mode[0] - mean[0]) * t1;
  }

  return { newton, lap1, lap2, follow, algebra, loops: [class0] };
}

export const kernel: KernelSource = { workSize: 14, bind, structure: { dimensions: 1, classes: [
    {"family":"normal","factors":[0]},
  ] } };
