// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 111 nodes.
// gpcmK2: operations for all derivatives, by branch: 35.
// gpcmK3: operations for all derivatives, by branch: 100.
// gpcmK4: operations for all derivatives, by branch: 141.
// gpcmK5: operations for all derivatives, by branch: 182.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/gpcm.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

function gpcmK2_prepareItem(): void {
}

function gpcmK2_prepareCell(_items: Float64Array, _item: number, cells: Float64Array, cell: number): void {
  cells[cell + 3] = Number(cells[cell] > 0) !== 0 ? 1 : -1;
}

function gpcmK2_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell + 3] * (point[0] + items[item + 2]);
  out[at] = 0.5 * (Math.abs(-t0) - t0) + log1pOfDecay(decay(t0));
}

function gpcmK2_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell + 3];
  const t1 = t0 * (point[0] + items[item + 2]);
  const t2 = -t1;
  const t3 = decay(t1);
  out[at] = 0.5 * (Math.abs(t2) - t1) + log1pOfDecay(t3);
  const t4 = -(t0 * logisticFrom(t2, t3, 1 / (t3 + 1)));
  out[at + 1] = t4;
  out[at + 2] = 2;
  out[at + 3] = t4;
}

function gpcmK2_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell + 3];
  const t1 = t0 * (point[0] + items[item + 2]);
  const t2 = decay(t1);
  const t3 = 1 / (t2 + 1);
  const t4 = logisticFrom(-t1, t2, t3);
  out[at] = -(t0 * t4);
  out[at + 1] = t4 * logisticFrom(t1, t2, t3);
}

function gpcmK2_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell + 3];
  const t1 = t0 * (point[0] + items[item + 2]);
  const t2 = -t1;
  const t3 = decay(t1);
  out[at] = 0.5 * (Math.abs(t2) - t1) + log1pOfDecay(t3);
  const t4 = 1 / (t3 + 1);
  const t5 = logisticFrom(t2, t3, t4);
  const t6 = -(t0 * t5);
  out[at + 1] = t6;
  const t7 = logisticFrom(t1, t3, t4);
  const t8 = t5 * t7;
  out[at + 2] = t8;
  const t9 = t5 * (t0 * t7);
  const t10 = (t5 - t7) * t9;
  out[at + 3] = t10;
  const t11 = t5 * t5;
  const t12 = t8 * (t11 + t7 * (t7 - 4 * t5));
  out[at + 4] = t12;
  const t13 = t9 * (t5 * t11 + t7 * (t7 * (11 * t5 - t7) - 11 * t11));
  out[at + 5] = t13;
  out[at + 6] = t6;
  out[at + 7] = t8;
  out[at + 8] = t10;
  out[at + 9] = t12;
  out[at + 10] = t13;
  out[at + 11] = 2;
  out[at + 12] = t6;
  out[at + 13] = t8;
  out[at + 14] = t10;
  out[at + 15] = t12;
  out[at + 16] = t13;
}

function gpcmK3_prepareItem(items: Float64Array, item: number): void {
  items[item + 1] = items[item + 3] + items[item + 4];
}

function gpcmK3_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Number(t0 === 1);
  const t2 = Number(t0 === 2);
  cells[cell + 3] = items[item + 3] * t1 + items[item + 1] * t2;
  cells[cell + 4] = t2;
  cells[cell + 5] = t1;
}

function gpcmK3_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 3];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = Math.max(Math.max(0, t1), t2);
  const t4 = t3 + Math.log(decay(t2 - t3) + (decay(-t3) + decay(t1 - t3)));
  out[at] = t4 - cells[cell + 3] - t0 * cells[cell];
}

function gpcmK3_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 3];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = Math.max(Math.max(0, t1), t2);
  const t4 = decay(t2 - t3);
  const t5 = decay(t1 - t3);
  const t6 = t4 + (decay(-t3) + t5);
  const t7 = cells[cell];
  out[at] = t3 + Math.log(t6) - cells[cell + 3] - t0 * t7;
  const t8 = 1 / t6;
  const t9 = t5 * t8;
  const t10 = t4 * t8;
  out[at + 1] = t9 + 2 * t10 - t7;
  out[at + 2] = 4;
  const t11 = t10 - cells[cell + 4];
  out[at + 3] = t11;
  out[at + 4] = 3;
  out[at + 5] = t11 + (t9 - cells[cell + 5]);
}

function gpcmK3_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 3];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = Math.max(Math.max(0, t1), t2);
  const t4 = decay(t1 - t3);
  const t5 = decay(t2 - t3);
  const t6 = decay(-t3);
  const t7 = 1 / (t5 + (t6 + t4));
  const t8 = t4 * t7;
  const t9 = t5 * t7;
  const t10 = t8 + 2 * t9;
  out[at] = t10 - cells[cell];
  const t11 = 2 - t10;
  const t12 = 1 - t10;
  const t13 = t11 * (t9 * t11) + (t10 * (t10 * (t6 * t7)) + t12 * (t8 * t12));
  out[at + 1] = t13;
}

function gpcmK3_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 3];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = Math.max(Math.max(0, t1), t2);
  const t4 = decay(t2 - t3);
  const t5 = decay(-t3);
  const t6 = decay(t1 - t3);
  const t7 = t4 + (t5 + t6);
  const t8 = cells[cell];
  out[at] = t3 + Math.log(t7) - cells[cell + 3] - t0 * t8;
  const t9 = 1 / t7;
  const t10 = t6 * t9;
  const t11 = t4 * t9;
  const t12 = t10 + 2 * t11;
  const t13 = t12 - t8;
  out[at + 1] = t13;
  const t14 = 2 - t12;
  const t15 = t14 * (t11 * t14);
  const t16 = t12 * (t12 * (t5 * t9));
  const t17 = 1 - t12;
  const t18 = t17 * (t10 * t17);
  const t19 = t15 + (t16 + t18);
  out[at + 2] = t19;
  const t20 = t14 * t15;
  const t21 = t17 * t18;
  const t22 = t12 * t16;
  const t23 = t20 + (t21 - t22);
  out[at + 3] = t23;
  const t24 = t14 * t20;
  const t25 = t12 * t22;
  const t26 = t17 * t21;
  const t27 = t24 + (t25 + t26);
  const t28 = t19 * t19;
  const t29 = t27 - 3 * t28;
  out[at + 4] = t29;
  const t30 = t14 * t24 + (t17 * t26 - t12 * t25) - 10 * (t19 * t23);
  out[at + 5] = t30;
  out[at + 6] = t13;
  out[at + 7] = t19;
  out[at + 8] = t23;
  out[at + 9] = t29;
  out[at + 10] = t30;
  out[at + 11] = 4;
  const t31 = t11 - cells[cell + 4];
  out[at + 12] = t31;
  const t32 = t12 - 2;
  const t33 = t11 * t32;
  out[at + 13] = -t33;
  const t34 = t32 * t32;
  const t35 = t11 * (t34 - t19);
  out[at + 14] = t35;
  const t36 = 3 * t19;
  const t37 = t11 * (t32 * (t36 - t34) - t23);
  out[at + 15] = t37;
  const t38 = 6 * t28 - t27;
  const t39 = 4 * t23;
  const t40 = 6 * t19;
  const t41 = t11 * (t38 + t32 * (t39 + t32 * (t34 - t40)));
  out[at + 16] = t41;
  out[at + 17] = 3;
  out[at + 18] = t31 + (t10 - cells[cell + 5]);
  const t42 = t12 - 1;
  out[at + 19] = -(t33 + t10 * t42);
  const t43 = t42 * t42;
  out[at + 20] = t35 + t10 * (t43 - t19);
  out[at + 21] = t37 + t10 * (t42 * (t36 - t43) - t23);
  out[at + 22] = t41 + t10 * (t38 + t42 * (t39 + t42 * (t43 - t40)));
}

function gpcmK4_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 4] + items[item + 5];
  items[item + 1] = t0;
  items[item + 2] = t0 + items[item + 6];
}

function gpcmK4_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Number(t0 === 3);
  const t2 = Number(t0 === 1);
  const t3 = Number(t0 === 2);
  const t4 = items[item + 2] * t1 + (items[item + 4] * t2 + items[item + 1] * t3);
  cells[cell + 3] = t4;
  cells[cell + 4] = t1;
  cells[cell + 5] = t3;
  cells[cell + 6] = t2;
}

function gpcmK4_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 4];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = Math.max(Math.max(Math.max(0, t1), t2), t3);
  const t5 = decay(t3 - t4) + (decay(t2 - t4) + (decay(-t4) + decay(t1 - t4)));
  out[at] = t4 + Math.log(t5) - cells[cell + 3] - t0 * cells[cell];
}

function gpcmK4_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 4];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = Math.max(Math.max(Math.max(0, t1), t2), t3);
  const t5 = decay(t3 - t4);
  const t6 = decay(t2 - t4);
  const t7 = decay(t1 - t4);
  const t8 = t5 + (t6 + (decay(-t4) + t7));
  const t9 = cells[cell];
  out[at] = t4 + Math.log(t8) - cells[cell + 3] - t0 * t9;
  const t10 = 1 / t8;
  const t11 = t5 * t10;
  const t12 = t7 * t10;
  const t13 = t6 * t10;
  out[at + 1] = 3 * t11 + (t12 + 2 * t13) - t9;
  out[at + 2] = 6;
  const t14 = t11 - cells[cell + 4];
  out[at + 3] = t14;
  out[at + 4] = 5;
  const t15 = t14 + (t13 - cells[cell + 5]);
  out[at + 5] = t15;
  out[at + 6] = 4;
  out[at + 7] = t15 + (t12 - cells[cell + 6]);
}

function gpcmK4_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = 3 * t0 + items[item + 2];
  const t2 = t0 + items[item + 4];
  const t3 = 2 * t0 + items[item + 1];
  const t4 = Math.max(Math.max(Math.max(0, t2), t3), t1);
  const t5 = decay(t1 - t4);
  const t6 = decay(t3 - t4);
  const t7 = decay(-t4);
  const t8 = decay(t2 - t4);
  const t9 = 1 / (t5 + (t6 + (t7 + t8)));
  const t10 = t5 * t9;
  const t11 = t8 * t9;
  const t12 = t6 * t9;
  const t13 = 3 * t10 + (t11 + 2 * t12);
  out[at] = t13 - cells[cell];
  const t14 = 3 - t13;
  const t15 = 2 - t13;
  const t16 = 1 - t13;
  const t17 = t15 * (t12 * t15) + (t13 * (t13 * (t7 * t9)) + t16 * (t11 * t16));
  out[at + 1] = t14 * (t10 * t14) + t17;
}

function gpcmK4_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 4];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = Math.max(Math.max(Math.max(0, t1), t2), t3);
  const t5 = decay(t3 - t4);
  const t6 = decay(t2 - t4);
  const t7 = decay(-t4);
  const t8 = decay(t1 - t4);
  const t9 = t5 + (t6 + (t7 + t8));
  const t10 = cells[cell];
  out[at] = t4 + Math.log(t9) - cells[cell + 3] - t0 * t10;
  const t11 = 1 / t9;
  const t12 = t5 * t11;
  const t13 = t8 * t11;
  const t14 = t6 * t11;
  const t15 = 3 * t12 + (t13 + 2 * t14);
  const t16 = t15 - t10;
  out[at + 1] = t16;
  const t17 = 3 - t15;
  const t18 = t17 * (t12 * t17);
  const t19 = 2 - t15;
  const t20 = t19 * (t14 * t19);
  const t21 = t15 * (t15 * (t7 * t11));
  const t22 = 1 - t15;
  const t23 = t22 * (t13 * t22);
  const t24 = t18 + (t20 + (t21 + t23));
  out[at + 2] = t24;
  const t25 = t17 * t18;
  const t26 = t19 * t20;
  const t27 = t22 * t23;
  const t28 = t15 * t21;
  const t29 = t25 + (t26 + (t27 - t28));
  out[at + 3] = t29;
  const t30 = t17 * t25;
  const t31 = t19 * t26;
  const t32 = t15 * t28;
  const t33 = t22 * t27;
  const t34 = t30 + (t31 + (t32 + t33));
  const t35 = t24 * t24;
  const t36 = t34 - 3 * t35;
  out[at + 4] = t36;
  const t37 = t17 * t30 + (t19 * t31 + (t22 * t33 - t15 * t32)) - 10 * (t24 * t29);
  out[at + 5] = t37;
  out[at + 6] = t16;
  out[at + 7] = t24;
  out[at + 8] = t29;
  out[at + 9] = t36;
  out[at + 10] = t37;
  out[at + 11] = 6;
  const t38 = t12 - cells[cell + 4];
  out[at + 12] = t38;
  const t39 = t15 - 3;
  const t40 = t12 * t39;
  out[at + 13] = -t40;
  const t41 = t39 * t39;
  const t42 = t12 * (t41 - t24);
  out[at + 14] = t42;
  const t43 = 3 * t24;
  const t44 = t12 * (t39 * (t43 - t41) - t29);
  out[at + 15] = t44;
  const t45 = 6 * t35 - t34;
  const t46 = 4 * t29;
  const t47 = 6 * t24;
  const t48 = t12 * (t45 + t39 * (t46 + t39 * (t41 - t47)));
  out[at + 16] = t48;
  out[at + 17] = 5;
  const t49 = t38 + (t14 - cells[cell + 5]);
  out[at + 18] = t49;
  const t50 = t15 - 2;
  const t51 = t40 + t14 * t50;
  out[at + 19] = -t51;
  const t52 = t50 * t50;
  const t53 = t42 + t14 * (t52 - t24);
  out[at + 20] = t53;
  const t54 = t44 + t14 * (t50 * (t43 - t52) - t29);
  out[at + 21] = t54;
  const t55 = t48 + t14 * (t45 + t50 * (t46 + t50 * (t52 - t47)));
  out[at + 22] = t55;
  out[at + 23] = 4;
  out[at + 24] = t49 + (t13 - cells[cell + 6]);
  const t56 = t15 - 1;
  out[at + 25] = -(t51 + t13 * t56);
  const t57 = t56 * t56;
  out[at + 26] = t53 + t13 * (t57 - t24);
  out[at + 27] = t54 + t13 * (t56 * (t43 - t57) - t29);
  out[at + 28] = t55 + t13 * (t45 + t56 * (t46 + t56 * (t57 - t47)));
}

function gpcmK5_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 5] + items[item + 6];
  items[item + 1] = t0;
  const t1 = t0 + items[item + 7];
  items[item + 2] = t1;
  items[item + 3] = t1 + items[item + 8];
}

function gpcmK5_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Number(t0 === 4);
  const t2 = Number(t0 === 3);
  const t3 = Number(t0 === 1);
  const t4 = Number(t0 === 2);
  const t5 = items[item + 2] * t2 + (items[item + 5] * t3 + items[item + 1] * t4);
  cells[cell + 3] = items[item + 3] * t1 + t5;
  cells[cell + 4] = t1;
  cells[cell + 5] = t2;
  cells[cell + 6] = t4;
  cells[cell + 7] = t3;
}

function gpcmK5_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 5];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = 4 * t0 + items[item + 3];
  const t5 = Math.max(Math.max(Math.max(Math.max(0, t1), t2), t3), t4);
  const t6 = decay(t3 - t5) + (decay(t2 - t5) + (decay(-t5) + decay(t1 - t5)));
  const t7 = t5 + Math.log(decay(t4 - t5) + t6) - cells[cell + 3] - t0 * cells[cell];
  out[at] = t7;
}

function gpcmK5_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 5];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = 4 * t0 + items[item + 3];
  const t5 = Math.max(Math.max(Math.max(Math.max(0, t1), t2), t3), t4);
  const t6 = decay(t4 - t5);
  const t7 = decay(t3 - t5);
  const t8 = decay(t2 - t5);
  const t9 = decay(t1 - t5);
  const t10 = t6 + (t7 + (t8 + (decay(-t5) + t9)));
  const t11 = cells[cell];
  out[at] = t5 + Math.log(t10) - cells[cell + 3] - t0 * t11;
  const t12 = 1 / t10;
  const t13 = t6 * t12;
  const t14 = t7 * t12;
  const t15 = t9 * t12;
  const t16 = t8 * t12;
  out[at + 1] = 4 * t13 + (3 * t14 + (t15 + 2 * t16)) - t11;
  out[at + 2] = 8;
  const t17 = t13 - cells[cell + 4];
  out[at + 3] = t17;
  out[at + 4] = 7;
  const t18 = t17 + (t14 - cells[cell + 5]);
  out[at + 5] = t18;
  out[at + 6] = 6;
  const t19 = t18 + (t16 - cells[cell + 6]);
  out[at + 7] = t19;
  out[at + 8] = 5;
  out[at + 9] = t19 + (t15 - cells[cell + 7]);
}

function gpcmK5_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = 4 * t0 + items[item + 3];
  const t2 = t0 + items[item + 5];
  const t3 = 2 * t0 + items[item + 1];
  const t4 = 3 * t0 + items[item + 2];
  const t5 = Math.max(Math.max(Math.max(Math.max(0, t2), t3), t4), t1);
  const t6 = decay(t1 - t5);
  const t7 = decay(t4 - t5);
  const t8 = decay(t3 - t5);
  const t9 = decay(-t5);
  const t10 = decay(t2 - t5);
  const t11 = 1 / (t6 + (t7 + (t8 + (t9 + t10))));
  const t12 = t6 * t11;
  const t13 = t7 * t11;
  const t14 = t10 * t11;
  const t15 = t8 * t11;
  const t16 = 4 * t12 + (3 * t13 + (t14 + 2 * t15));
  out[at] = t16 - cells[cell];
  const t17 = 4 - t16;
  const t18 = 3 - t16;
  const t19 = 2 - t16;
  const t20 = 1 - t16;
  const t21 = t19 * (t15 * t19) + (t16 * (t16 * (t9 * t11)) + t20 * (t14 * t20));
  out[at + 1] = t17 * (t12 * t17) + (t18 * (t13 * t18) + t21);
}

function gpcmK5_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = t0 + items[item + 5];
  const t2 = 2 * t0 + items[item + 1];
  const t3 = 3 * t0 + items[item + 2];
  const t4 = 4 * t0 + items[item + 3];
  const t5 = Math.max(Math.max(Math.max(Math.max(0, t1), t2), t3), t4);
  const t6 = decay(t4 - t5);
  const t7 = decay(t3 - t5);
  const t8 = decay(t2 - t5);
  const t9 = decay(-t5);
  const t10 = decay(t1 - t5);
  const t11 = t6 + (t7 + (t8 + (t9 + t10)));
  const t12 = cells[cell];
  out[at] = t5 + Math.log(t11) - cells[cell + 3] - t0 * t12;
  const t13 = 1 / t11;
  const t14 = t6 * t13;
  const t15 = t7 * t13;
  const t16 = t10 * t13;
  const t17 = t8 * t13;
  const t18 = 4 * t14 + (3 * t15 + (t16 + 2 * t17));
  const t19 = t18 - t12;
  out[at + 1] = t19;
  const t20 = 4 - t18;
  const t21 = t20 * (t14 * t20);
  const t22 = 3 - t18;
  const t23 = t22 * (t15 * t22);
  const t24 = 2 - t18;
  const t25 = t24 * (t17 * t24);
  const t26 = t18 * (t18 * (t9 * t13));
  const t27 = 1 - t18;
  const t28 = t27 * (t16 * t27);
  const t29 = t21 + (t23 + (t25 + (t26 + t28)));
  out[at + 2] = t29;
  const t30 = t20 * t21;
  const t31 = t22 * t23;
  const t32 = t24 * t25;
  const t33 = t27 * t28;
  const t34 = t18 * t26;
  const t35 = t30 + (t31 + (t32 + (t33 - t34)));
  out[at + 3] = t35;
  const t36 = t20 * t30;
  const t37 = t22 * t31;
  const t38 = t24 * t32;
  const t39 = t18 * t34;
  const t40 = t27 * t33;
  const t41 = t36 + (t37 + (t38 + (t39 + t40)));
  const t42 = t29 * t29;
  const t43 = t41 - 3 * t42;
  out[at + 4] = t43;
  const t44 = t20 * t36 + (t22 * t37 + (t24 * t38 + (t27 * t40 - t18 * t39)));
  const t45 = t44 - 10 * (t29 * t35);
  out[at + 5] = t45;
  out[at + 6] = t19;
  out[at + 7] = t29;
  out[at + 8] = t35;
  out[at + 9] = t43;
  out[at + 10] = t45;
  out[at + 11] = 8;
  const t46 = t14 - cells[cell + 4];
  out[at + 12] = t46;
  const t47 = t18 - 4;
  const t48 = t14 * t47;
  out[at + 13] = -t48;
  const t49 = t47 * t47;
  const t50 = t14 * (t49 - t29);
  out[at + 14] = t50;
  const t51 = 3 * t29;
  const t52 = t14 * (t47 * (t51 - t49) - t35);
  out[at + 15] = t52;
  const t53 = 6 * t42 - t41;
  const t54 = 4 * t35;
  const t55 = 6 * t29;
  const t56 = t14 * (t53 + t47 * (t54 + t47 * (t49 - t55)));
  out[at + 16] = t56;
  out[at + 17] = 7;
  const t57 = t46 + (t15 - cells[cell + 5]);
  out[at + 18] = t57;
  const t58 = t18 - 3;
  const t59 = t48 + t15 * t58;
  out[at + 19] = -t59;
  const t60 = t58 * t58;
  const t61 = t50 + t15 * (t60 - t29);
  out[at + 20] = t61;
  const t62 = t52 + t15 * (t58 * (t51 - t60) - t35);
  out[at + 21] = t62;
  const t63 = t56 + t15 * (t53 + t58 * (t54 + t58 * (t60 - t55)));
  out[at + 22] = t63;
  out[at + 23] = 6;
  const t64 = t57 + (t17 - cells[cell + 6]);
  out[at + 24] = t64;
  const t65 = t18 - 2;
  const t66 = t59 + t17 * t65;
  out[at + 25] = -t66;
  const t67 = t65 * t65;
  const t68 = t61 + t17 * (t67 - t29);
  out[at + 26] = t68;
  const t69 = t62 + t17 * (t65 * (t51 - t67) - t35);
  out[at + 27] = t69;
  const t70 = t63 + t17 * (t53 + t65 * (t54 + t65 * (t67 - t55)));
  out[at + 28] = t70;
  out[at + 29] = 5;
  out[at + 30] = t64 + (t16 - cells[cell + 7]);
  const t71 = t18 - 1;
  out[at + 31] = -(t66 + t16 * t71);
  const t72 = t71 * t71;
  out[at + 32] = t68 + t16 * (t72 - t29);
  out[at + 33] = t69 + t16 * (t71 * (t51 - t72) - t35);
  out[at + 34] = t70 + t16 * (t53 + t71 * (t54 + t71 * (t72 - t55)));
}

const derivatives: FamilyDerivatives = { nodes: [
    ["input","top"],
    ["number",1],
    ["==","",0,1],
    ["number",0.5],
    ["input","y"],
    ["number",0],
    [">","",4,5],
    ["number",-1],
    ["select","",6,1,7],
    ["input","eta"],
    ["parameter","",5],
    ["+","",9,10],
    ["*","",8,11],
    ["negate","",12],
    ["call","Math.abs",13],
    ["-","",14,12],
    ["*","",3,15],
    ["call","decay",12],
    ["call","log1pOfDecay",17],
    ["+","",16,18],
    ["+","",17,1],
    ["/","",1,20],
    ["call","logisticFrom",13,17,21],
    ["*","",8,22],
    ["negate","",23],
    ["call","logisticFrom",12,17,21],
    ["*","",22,25],
    ["-","",22,25],
    ["*","",8,25],
    ["*","",22,28],
    ["*","",27,29],
    ["*","",22,22],
    ["number",4],
    ["*","",32,22],
    ["-","",25,33],
    ["*","",25,34],
    ["+","",31,35],
    ["*","",26,36],
    ["*","",22,31],
    ["number",11],
    ["*","",39,22],
    ["-","",40,25],
    ["*","",25,41],
    ["*","",39,31],
    ["-","",42,43],
    ["*","",25,44],
    ["+","",38,45],
    ["*","",29,46],
    ["input","c"],
    ["*","",9,48],
    ["input","cumulative[c]"],
    ["+","",49,50],
    ["largest","",51],
    ["-","",51,52],
    ["call","decay",53],
    ["sum","",54],
    ["call","Math.log",55],
    ["+","",52,56],
    ["observed","",50],
    ["-","",57,58],
    ["*","",4,9],
    ["-","",59,60],
    ["/","",1,55],
    ["*","",54,62],
    ["*","",48,63],
    ["sum","",64],
    ["-","",65,4],
    ["-","",48,65],
    ["*","",63,67],
    ["*","",67,68],
    ["sum","",69],
    ["*","",67,69],
    ["sum","",71],
    ["*","",67,71],
    ["sum","",73],
    ["number",3],
    ["*","",70,70],
    ["*","",75,76],
    ["-","",74,77],
    ["*","",67,73],
    ["sum","",79],
    ["number",10],
    ["*","",70,72],
    ["*","",81,82],
    ["-","",80,83],
    ["+","",58,60],
    ["-","",52,85],
    ["input","isObserved"],
    ["-","",63,87],
    ["-","",65,48],
    ["*","",63,89],
    ["negate","",90],
    ["*","",89,89],
    ["-","",92,70],
    ["*","",63,93],
    ["*","",75,70],
    ["-","",95,92],
    ["*","",89,96],
    ["-","",97,72],
    ["*","",63,98],
    ["number",6],
    ["*","",100,76],
    ["-","",101,74],
    ["*","",32,72],
    ["*","",100,70],
    ["-","",92,104],
    ["*","",89,105],
    ["+","",103,106],
    ["*","",89,107],
    ["+","",102,108],
    ["*","",63,109],
  ], branches: [
    {"when":2,"orders":[19,24,26,30,37,47],"rest":16,"factor":20,"cross":[{"of":"parameter","index":5,"orders":[24,26,30,37,47]}]},
    {"when":1,"orders":[61,66,70,72,78,84],"rest":86,"factor":55,"cross":[{"of":"cumulative[c]","orders":[88,91,94,99,110]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  gpcmK2: {
    predictors: 1,
    shifts: 1,
    parameters: 2,
    cellWidth: 4,
    savedWidth: 3,
    crosses: 1,
    prepareItem: gpcmK2_prepareItem,
    prepareCell: gpcmK2_prepareCell,
    value: gpcmK2_value,
    score: gpcmK2_score,
    curvature: gpcmK2_curvature,
    derivatives: gpcmK2_derivatives,
  },
  gpcmK3: {
    predictors: 1,
    shifts: 2,
    parameters: 3,
    cellWidth: 6,
    savedWidth: 5,
    crosses: 2,
    prepareItem: gpcmK3_prepareItem,
    prepareCell: gpcmK3_prepareCell,
    value: gpcmK3_value,
    score: gpcmK3_score,
    curvature: gpcmK3_curvature,
    derivatives: gpcmK3_derivatives,
  },
  gpcmK4: {
    predictors: 1,
    shifts: 3,
    parameters: 4,
    cellWidth: 7,
    savedWidth: 6,
    crosses: 3,
    prepareItem: gpcmK4_prepareItem,
    prepareCell: gpcmK4_prepareCell,
    value: gpcmK4_value,
    score: gpcmK4_score,
    curvature: gpcmK4_curvature,
    derivatives: gpcmK4_derivatives,
  },
  gpcmK5: {
    predictors: 1,
    shifts: 4,
    parameters: 5,
    cellWidth: 8,
    savedWidth: 7,
    crosses: 4,
    prepareItem: gpcmK5_prepareItem,
    prepareCell: gpcmK5_prepareCell,
    value: gpcmK5_value,
    score: gpcmK5_score,
    curvature: gpcmK5_curvature,
    derivatives: gpcmK5_derivatives,
  },
  } };
