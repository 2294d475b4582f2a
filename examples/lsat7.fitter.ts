// Written by `latentfit generate`. To change it, edit the model and generate it again.
// Terms kept: third derivatives 1 of 1, fourth derivatives 1 of 1, sum A 1 of 1, sum B 1 of 1, sum C 1 of 1.
// Operations a person, besides the item loops: Newton step 10, Lap1 29, Lap2 72.
import { type Data, type Fit, type FitOptions, type ItemLoops, type Kernel, type KernelSource, type Tables, fit as fitModel, special } from "latentfit";

/** Fits the model to data that have its `columns`. */
export function fit(data: Data<(typeof columns)[number]>, options?: Omit<FitOptions, keyof typeof definition | "kernel">): Promise<Fit<(typeof parameters)[number]>> {
  return fitModel(data, { ...options, ...definition, kernel }) as Promise<Fit<(typeof parameters)[number]>>;
}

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

/** Operations a response, by branch: expand 23/16, deepen1 26/16, deepen2 62/36, score1 36/21, score2 92/52. */
function gradedOn1(tables: Tables): ItemLoops {
  const { responses, cells, itemOf, items, gradient, saved, work } = tables;

  function expand(from: number, to: number, at: number): void {
    const z0 = work[at];
    let sum1_0 = 0;
    let sum2_00 = 0;
    for (let k = from; k < to; k++) {
      const cell = responses[k];
      const item = itemOf[cell];
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 1];
        const t1 = t0 * z0 + items[item + 1];
        const t2 = cells[cell + 3] + t1;
        const t3 = decay(t2);
        saved[item] = t3;
        const t4 = t1 + cells[cell + 4];
        const t5 = decay(t4);
        saved[item + 1] = t5;
        const t6 = 1 / (t3 + 1);
        const t7 = logisticFrom(t2, t3, t6);
        saved[item + 2] = t7;
        const t8 = 1 / (t5 + 1);
        const t9 = logisticFrom(-t4, t5, t8);
        saved[item + 3] = t9;
        const t10 = logisticFrom(-t2, t3, t6);
        saved[item + 4] = t10;
        const t11 = logisticFrom(t4, t5, t8);
        saved[item + 5] = t11;
        sum1_0 += t0 * (t7 - t9);
        sum2_00 += (t7 * t10 + t9 * t11) * (t0 * t0);
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 1];
        const t2 = t0 * (t1 * z0 + items[item + 1] + cells[cell + 4]);
        const t3 = decay(t2);
        saved[item] = t3;
        const t4 = 1 / (t3 + 1);
        const t5 = logisticFrom(-t2, t3, t4);
        saved[item + 1] = t5;
        const t6 = logisticFrom(t2, t3, t4);
        saved[item + 2] = t6;
        sum1_0 += -(t1 * (t0 * t5));
        sum2_00 += t1 * t1 * (t5 * t6);
      }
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
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 1];
        const t1 = t0 * z0 + items[item + 1];
        const t2 = cells[cell + 3] + t1;
        const t3 = t1 + cells[cell + 4];
        const t4 = 0.5 * (t2 + Math.abs(t2)) + (0.5 * (Math.abs(-t3) - t3) - cells[cell + 5]);
        rest += t4;
        factor *= (saved[item] + 1) * (saved[item + 1] + 1);
        const t5 = saved[item + 2];
        const t6 = saved[item + 4];
        const t7 = saved[item + 3];
        const t8 = saved[item + 5];
        const t9 = (t5 * t6 * (t6 - t5) + t7 * t8 * (t7 - t8)) * (t0 * (t0 * t0));
        sum3_000 += t9;
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 1];
        const t2 = t0 * (t1 * z0 + items[item + 1] + cells[cell + 4]);
        rest += 0.5 * (Math.abs(-t2) - t2);
        factor *= saved[item] + 1;
        const t3 = saved[item + 1];
        const t4 = saved[item + 2];
        sum3_000 += (t3 - t4) * (t3 * (t0 * t4)) * (t1 * (t1 * t1));
      }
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
      if (cells[cell + 2] === 0) {
        const t0 = items[item - 1];
        const t1 = t0 * z0 + items[item + 1];
        const t2 = cells[cell + 3] + t1;
        const t3 = t1 + cells[cell + 4];
        const t4 = 0.5 * (t2 + Math.abs(t2)) + (0.5 * (Math.abs(-t3) - t3) - cells[cell + 5]);
        rest += t4;
        factor *= (saved[item] + 1) * (saved[item + 1] + 1);
        const t5 = saved[item + 2];
        const t6 = saved[item + 4];
        const t7 = t5 * t6;
        const t8 = saved[item + 3];
        const t9 = saved[item + 5];
        const t10 = t8 * t9;
        const t11 = t0 * (t0 * t0);
        sum3_000 += (t7 * (t6 - t5) + t10 * (t8 - t9)) * t11;
        const t12 = t6 * t6;
        const t13 = t8 * t8;
        const t14 = t7 * (t12 + t5 * (t5 - 4 * t6)) + t10 * (t13 + t9 * (t9 - 4 * t8));
        const t15 = t0 * t11;
        sum4_0000 += t14 * t15;
        const t16 = t7 * (t6 * t12 + t5 * (t5 * (11 * t6 - t5) - 11 * t12)) + t10 * (t8 * t13 + t9 * (t9 * (11 * t8 - t9) - 11 * t13));
        sum5_00000 += t16 * (t0 * t15);
      } else {
        const t0 = cells[cell + 3];
        const t1 = items[item - 1];
        const t2 = t0 * (t1 * z0 + items[item + 1] + cells[cell + 4]);
        rest += 0.5 * (Math.abs(-t2) - t2);
        factor *= saved[item] + 1;
        const t3 = saved[item + 1];
        const t4 = saved[item + 2];
        const t5 = t3 * (t0 * t4);
        const t6 = t1 * (t1 * t1);
        sum3_000 += (t3 - t4) * t5 * t6;
        const t7 = t3 * t3;
        const t8 = t1 * t6;
        sum4_0000 += t3 * t4 * (t7 + t4 * (t4 - 4 * t3)) * t8;
        const t9 = t5 * (t3 * t7 + t4 * (t4 * (11 * t3 - t4) - 11 * t7)) * (t1 * t8);
        sum5_00000 += t9;
      }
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
      if (cells[cell + 2] === 0) {
        const t0 = saved[item + 2];
        const t1 = saved[item + 4];
        const t2 = t0 * t1;
        const t3 = t2 * (t1 - t0);
        const t4 = saved[item + 3];
        const t5 = saved[item + 5];
        const t6 = t4 * t5;
        const t7 = t6 * (t4 - t5);
        const t8 = items[item - 1];
        const t9 = t8 * t8 * bar2_00;
        const t10 = t2 + t6;
        const t11 = t8 * bar1_0;
        const t12 = t0 - t4;
        const t13 = (t3 + t7) * t9 + (t10 * t11 - t12 * weight);
        gradient[item + 1] += t13;
        gradient[item - 1] += z0 * t13 + (t12 * bar1_0 + t10 * (t8 * (2 * bar2_00)));
        const t14 = cells[cell + 6];
        gradient[item + ((cells[cell] | 0) + 2)] += t3 * t9 + (t2 * t11 - (t0 + t14) * weight);
        gradient[item + ((cells[cell + 7] | 0) + 2)] += t7 * t9 + ((t4 + t14) * weight + t6 * t11);
      } else {
        const t0 = saved[item + 1];
        const t1 = saved[item + 2];
        const t2 = cells[cell + 3];
        const t3 = items[item - 1];
        const t4 = t2 * t0;
        const t5 = t0 * t1;
        const t6 = (t0 - t1) * (t0 * (t2 * t1)) * (t3 * t3 * bar2_00) + (t4 * weight + t5 * (t3 * bar1_0));
        gradient[item + 1] += t6;
        gradient[item - 1] += z0 * t6 + (t5 * (t3 * (2 * bar2_00)) - t4 * bar1_0);
        gradient[item + ((cells[cell + 5] | 0) + 2)] += t6;
      }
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
      if (cells[cell + 2] === 0) {
        const t0 = saved[item + 2];
        const t1 = saved[item + 4];
        const t2 = t0 * t1;
        const t3 = t1 * t1;
        const t4 = t2 * (t1 * t3 + t0 * (t0 * (11 * t1 - t0) - 11 * t3));
        const t5 = saved[item + 3];
        const t6 = saved[item + 5];
        const t7 = t5 * t6;
        const t8 = t5 * t5;
        const t9 = t7 * (t5 * t8 + t6 * (t6 * (11 * t5 - t6) - 11 * t8));
        const t10 = items[item - 1];
        const t11 = t10 * t10;
        const t12 = t10 * t11;
        const t13 = t10 * t12 * bar4_0000;
        const t14 = t2 * (t1 - t0);
        const t15 = t7 * (t5 - t6);
        const t16 = t14 + t15;
        const t17 = t11 * bar2_00;
        const t18 = t2 + t7;
        const t19 = t10 * bar1_0;
        const t20 = t0 - t5;
        const t21 = t2 * (t3 + t0 * (t0 - 4 * t1));
        const t22 = t7 * (t8 + t6 * (t6 - 4 * t5));
        const t23 = t21 + t22;
        const t24 = t12 * bar3_000;
        const t25 = (t4 + t9) * t13 + (t16 * t17 + (t18 * t19 - t20 * weight) + t23 * t24);
        gradient[item + 1] += t25;
        const t26 = t20 * bar1_0 + t18 * (t10 * (2 * bar2_00)) + t16 * (t11 * (3 * bar3_000));
        gradient[item - 1] += z0 * t25 + (t23 * (t12 * (4 * bar4_0000)) + t26);
        const t27 = cells[cell + 6];
        const t28 = t4 * t13 + (t14 * t17 + (t2 * t19 - (t0 + t27) * weight) + t21 * t24);
        gradient[item + ((cells[cell] | 0) + 2)] += t28;
        const t29 = t9 * t13 + (t15 * t17 + ((t5 + t27) * weight + t7 * t19) + t22 * t24);
        gradient[item + ((cells[cell + 7] | 0) + 2)] += t29;
      } else {
        const t0 = saved[item + 1];
        const t1 = cells[cell + 3];
        const t2 = saved[item + 2];
        const t3 = t0 * (t1 * t2);
        const t4 = t0 * t0;
        const t5 = items[item - 1];
        const t6 = t5 * t5;
        const t7 = t5 * t6;
        const t8 = t3 * (t0 * t4 + t2 * (t2 * (11 * t0 - t2) - 11 * t4)) * (t5 * t7 * bar4_0000);
        const t9 = (t0 - t2) * t3;
        const t10 = t1 * t0;
        const t11 = t0 * t2;
        const t12 = t11 * (t4 + t2 * (t2 - 4 * t0));
        const t13 = t9 * (t6 * bar2_00) + (t10 * weight + t11 * (t5 * bar1_0)) + t12 * (t7 * bar3_000);
        const t14 = t8 + t13;
        gradient[item + 1] += t14;
        const t15 = t11 * (t5 * (2 * bar2_00)) - t10 * bar1_0 + t9 * (t6 * (3 * bar3_000));
        gradient[item - 1] += z0 * t14 + (t12 * (t7 * (4 * bar4_0000)) + t15);
        gradient[item + ((cells[cell + 5] | 0) + 2)] += t14;
      }
    }
  }

  return { expand, deepen1, deepen2, score1, score2 };
}

const { decay, logisticFrom } = special;
export const columns = [
    "item1",
    "item2",
    "item3",
    "item4",
    "item5",
  ] as const;
export const parameters = [
    "Ability=~item1",
    "Ability=~item2",
    "Ability=~item3",
    "Ability=~item4",
    "Ability=~item5",
    "item1|b1",
    "item2|b1",
    "item3|b1",
    "item4|b1",
    "item5|b1",
    "Ability~1",
    "Ability~~Ability",
  ] as const;
const definition = {
    "model": "# The two-parameter logistic model for section 7 of the LSAT (Bock and Lieberman, 1970).\nAbility =~ item1..item5\ngraded: item1..item5"
  } satisfies FitOptions;
export const kernel: KernelSource = { workSize: 14, bind, structure: { dimensions: 1, classes: [
    {"family":"graded","factors":[0]},
  ] } };
