// Written by `npm run generate` from specs/. Do not edit.
// Terms kept: third derivatives 3 of 27, fourth derivatives 3 of 81, sum A 3 of 81, sum B 6 of 729, sum C 6 of 729.
// Operations a person, besides the item loops: Newton step 67, Lap1 140, Lap2 401.
import type { ItemLoops, Kernel, KernelSource, Tables } from "../../specs/kernel.ts";
import { gradedOn1 } from "../loops/gradedOn1.ts";

function bind(tables: Tables, given?: ItemLoops[]): Kernel {
  const { bounds, work, mean, precision, mode, step, cholesky, modeGradient, hessianGradient, meanGradient, precisionGradient } = tables;
  const gradedOn1Loops = gradedOn1(tables);
  const class0 = given?.[0] ?? gradedOn1Loops;
  const class1 = given?.[1] ?? gradedOn1Loops;
  const class2 = given?.[2] ?? gradedOn1Loops;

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
    const t0 = step[2];
    const t1 = cholesky[8];
    const t2 = work[2];
    const t3 = 0.5 * t2;
    const t4 = t1 * t3;
    const t5 = work[26] * t4;
    const t6 = step[0];
    const t7 = cholesky[0];
    const t8 = cholesky[3];
    const t9 = cholesky[4];
    const t10 = cholesky[7];
    const t11 = t1 * t10;
    const t12 = t9 + t10 * t11;
    const t13 = cholesky[6];
    const t14 = t12 * t8 - t11 * t13;
    const t15 = t1 * t13 - t11 * t8;
    const t16 = t7 + (t8 * t14 + t13 * t15);
    const t17 = t16 * t3;
    const t18 = work[6] * t17;
    const t19 = step[1];
    const t20 = t12 * t3;
    const t21 = work[16] * t20;
    const t22 = mode[2] - mean[2];
    const t23 = precision[8];
    const t24 = mode[0] - mean[0];
    const t25 = precision[6];
    const t26 = mode[1] - mean[1];
    const t27 = precision[7];
    const t28 = precision[0];
    const t29 = precision[3];
    const t30 = precision[4];
    const t31 = t24 * (t22 * t25 + (t24 * t28 + t26 * t29)) + t26 * (t22 * t27 + (t24 * t29 + t26 * t30));
    const t32 = Math.log(Math.sqrt(t1 * (t9 * t7)) / work[1]) - work[0] - 0.5 * (t22 * (t22 * t23 + (t24 * t25 + t26 * t27)) + t31);
    work[33] = -(t0 * t5 + (t6 * t18 + t19 * t21)) / t2 + t32;
    const t33 = t15 * t5 + (t14 * t21 - t16 * t18) + t6 * t2;
    work[9] = -t33;
    work[10] = -t17;
    const t34 = t11 * t5 + (t14 * t18 - t12 * t21) + t19 * t2;
    work[19] = -t34;
    work[20] = -t20;
    const t35 = t15 * t18 + t11 * t21 - t1 * t5 + t0 * t2;
    work[29] = -t35;
    work[30] = -t4;
    const t36 = t22 * t2;
    const t37 = t35 + t36;
    const t38 = t24 * t2;
    const t39 = t33 + t38;
    const t40 = t26 * t2;
    const t41 = t34 + t40;
    meanGradient[0] = t25 * t37 + (t28 * t39 + t29 * t41);
    meanGradient[1] = t27 * t37 + (t29 * t39 + t30 * t41);
    meanGradient[2] = t23 * t37 + (t25 * t39 + t27 * t41);
    const t42 = t33 + 0.5 * t38;
    precisionGradient[0] += -(t17 + t24 * t42);
    const t43 = t34 + 0.5 * t40;
    precisionGradient[3] += 2 * (t14 * t3) - (t24 * t43 + t26 * t42);
    precisionGradient[4] += -(t20 + t26 * t43);
    const t44 = t35 + 0.5 * t36;
    precisionGradient[6] += 2 * (t15 * t3) - (t24 * t44 + t22 * t42);
    precisionGradient[7] += 2 * (t11 * t3) - (t26 * t44 + t22 * t43);
    precisionGradient[8] += -(t4 + t22 * t44);
  }

  function lap2Part1(): void {
    const t0 = cholesky[8];
    const t1 = work[26];
    const t2 = t1 * t0;
    const t3 = t0 * t2;
    const t4 = cholesky[6];
    const t5 = cholesky[7];
    const t6 = t0 * t5;
    const t7 = cholesky[3];
    const t8 = t0 * t4 - t6 * t7;
    const t9 = work[6];
    const t10 = cholesky[0];
    const t11 = cholesky[4];
    const t12 = t11 + t5 * t6;
    const t13 = t12 * t7 - t6 * t4;
    const t14 = t10 + (t7 * t13 + t4 * t8);
    const t15 = t9 * t14;
    const t16 = work[16];
    const t17 = t16 * t12;
    const t18 = t8 * t15 + t6 * t17;
    const t19 = t3 - t18;
    const t20 = t3 + (t19 - t18);
    const t21 = t8 * (t9 * t8);
    const t22 = t6 * (t16 * t6);
    const t23 = 2 * (t0 * t3 - (t8 * t21 + t6 * t22));
    const t24 = work[2];
    const t25 = t14 * t15;
    const t26 = t13 * t17;
    const t27 = t8 * t2;
    const t28 = t25 - t26 - t27;
    const t29 = t12 * t17;
    const t30 = t13 * t15;
    const t31 = t6 * t2;
    const t32 = t29 - t30 - t31;
    const t33 = work[27];
    const t34 = t0 * t0;
    const t35 = work[7];
    const t36 = t14 * t14;
    const t37 = work[17];
    const t38 = t12 * t12;
    const t39 = t2 * t19 + (t15 * t28 + t17 * t32) - (t33 * t34 + (t35 * t36 + t37 * t38));
    const t40 = t14 * t25 - t13 * (t13 * (t16 * t13)) - t8 * (t8 * (t1 * t8));
    const t41 = 2 * t40;
    const t42 = t13 * (t9 * t13);
    const t43 = 2 * (t12 * t29 - t13 * t42 - t6 * (t6 * (t1 * t6)));
    const t44 = 0.08333333333333333 * (0.5 * (t1 * t23 + (t9 * t41 + t16 * t43)));
    const t45 = 0.125 * t39 + t44 + 1;
    const t46 = t24 / t45;
    const t47 = (0.125 * (t0 * t20) + 0.08333333333333333 * t23) * t46;
    work[31] = t47;
    const t48 = t25 + (t28 - t26) - t27;
    const t49 = (0.125 * (t14 * t48) + 0.08333333333333333 * t41) * t46;
    work[11] = t49;
    const t50 = t29 + t32 - t30 - t31;
    const t51 = (0.125 * (t12 * t50) + 0.08333333333333333 * t43) * t46;
    work[21] = t51;
    const t52 = step[2];
    const t53 = 0.5 * t24;
    const t54 = 0.125 * (t2 * t2 - 2 * (t33 * t0) + t1 * t20) + 0.08333333333333333 * (3 * (t1 * t3));
    const t55 = t54 * t46;
    const t56 = t2 * t15;
    const t57 = (0.125 * (t56 + t56) + 0.08333333333333333 * (6 * (t1 * t21))) * t46;
    const t58 = 0.5 * t57;
    const t59 = t8 * t58;
    const t60 = t2 * t17;
    const t61 = (0.125 * (t60 + t60) + 0.08333333333333333 * (6 * (t1 * t22))) * t46;
    const t62 = 0.5 * t61;
    const t63 = t6 * t62;
    const t64 = 0.125 * (t15 * t15 - 2 * (t35 * t14) + t9 * t48) + 0.08333333333333333 * (3 * (t9 * t25));
    const t65 = t64 * t46;
    const t66 = t15 * t17;
    const t67 = 0.125 * (t66 + t66) + 0.08333333333333333 * (6 * (t16 * t42));
    const t68 = 0.5 * (t67 * t46);
    const t69 = 0.125 * (t17 * t17 - 2 * (t37 * t12) + t16 * t50) + 0.08333333333333333 * (3 * (t16 * t29));
    const t70 = t69 * t46;
    const t71 = t8 * (t0 * t58 - (t8 * t65 + t6 * t68)) + t6 * (t0 * t62 - (t8 * t68 + t6 * t70));
    const t72 = t0 * t53 + (t0 * (t0 * t55 - (t59 + t63)) - t71);
    const t73 = 0.125 * t34 * t46;
    const t74 = t33 * t47 - t1 * t72 - work[28] * t73;
    const t75 = step[0];
    const t76 = t13 * t68;
    const t77 = t14 * t65 - t76 - t59;
    const t78 = t14 * t68 - t13 * t70 - t8 * t62;
    const t79 = t14 * t58 - t13 * t62 - t8 * t55;
    const t80 = t14 * t53 + (t14 * t77 - t13 * t78 - t8 * t79);
    const t81 = 0.125 * t36 * t46;
    const t82 = t35 * t49 - t9 * t80 - work[8] * t81;
    const t83 = step[1];
    const t84 = t12 * t70 - t76 - t63;
    const t85 = t12 * t68 - t13 * t65 - t6 * t58;
    const t86 = t12 * t62 - t13 * t58 - t6 * t55;
    const t87 = t12 * t53 + (t12 * t84 - t13 * t85 - t6 * t86);
    const t88 = 0.125 * t38 * t46;
    const t89 = t37 * t51 - t16 * t87 - work[18] * t88;
    const t90 = Math.log(Math.sqrt(t0 * (t11 * t10)) * t45 / work[1]) - work[0];
    const t91 = mode[2] - mean[2];
    const t92 = precision[8];
    const t93 = mode[0] - mean[0];
    const t94 = precision[6];
    const t95 = mode[1] - mean[1];
    const t96 = precision[7];
    const t97 = precision[0];
    const t98 = precision[3];
    const t99 = precision[4];
    const t100 = t93 * (t91 * t94 + (t93 * t97 + t95 * t98)) + t95 * (t91 * t96 + (t93 * t98 + t95 * t99));
    const t101 = t90 - 0.5 * (t91 * (t91 * t92 + (t93 * t94 + t95 * t96)) + t100);
    work[33] = (t52 * t74 + (t75 * t82 + t83 * t89)) / t24 + t101;
    const t102 = t75 * t24 + (t14 * t82 - t13 * t89 - t8 * t74);
    work[9] = -t102;
    work[10] = -t80;
    work[12] = -t81;
    const t103 = t83 * t24 + (t12 * t89 - t13 * t82 - t6 * t74);
    work[19] = -t103;
    work[20] = -t87;
    work[22] = -t88;
    const t104 = t52 * t24 + (t0 * t74 - (t8 * t82 + t6 * t89));
    work[29] = -t104;
    work[30] = -t72;
    work[32] = -t73;
    const t105 = t91 * t24;
    const t106 = t105 + t104;
    const t107 = t93 * t24;
    const t108 = t107 + t102;
    const t109 = t95 * t24;
    const t110 = t109 + t103;
    meanGradient[0] = t94 * t106 + (t97 * t108 + t98 * t110);
    meanGradient[1] = t96 * t106 + (t98 * t108 + t99 * t110);
    meanGradient[2] = t92 * t106 + (t94 * t108 + t96 * t110);
    const t111 = 0.5 * t107 + t102;
    precisionGradient[0] += -(t80 + t93 * t111);
    const t112 = 0.5 * t109 + t103;
    const t113 = 2 * (t12 * t78 - t13 * t77 - t6 * t79 - t13 * t53) + (t93 * t112 + t95 * t111);
    precisionGradient[3] += -t113;
    precisionGradient[4] += -(t87 + t95 * t112);
    const t114 = 0.5 * t105 + t104;
    const t115 = 2 * (t0 * t79 - (t8 * t77 + t6 * t78) - t8 * t53) + (t93 * t114 + t91 * t111);
    precisionGradient[6] += -t115;
    const t116 = 2 * (t0 * t86 - (t8 * t85 + t6 * t84) - t6 * t53) + (t95 * t114 + t91 * t112);
    precisionGradient[7] += -t116;
    precisionGradient[8] += -(t72 + t91 * t114);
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
    const t12 = modeGradient[1] + work[16] * t1;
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
    {"family":"graded","factors":[1]},
    {"family":"graded","factors":[2]},
  ] } };
