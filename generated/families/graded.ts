// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 130 nodes.
// graded: operations for all derivatives, by branch: 74/37.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/graded.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, log1mexp, log1pOfDecay, logisticFrom, odds } from "../../specs/special.ts";

function graded_prepareItem(): void {
}

function graded_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Number(Number(t0 > 0) !== 0 && Number(t0 < items[item]) !== 0);
  cells[cell + 2] = t1 !== 0 ? 0 : 1;
  if (cells[cell + 2] === 0) {
    const t0 = items[item + ((cells[cell] | 0) + 2)];
    cells[cell + 3] = t0;
    const t1 = items[item + (((cells[cell] - 1) | 0) + 2)];
    cells[cell + 4] = t1;
    const t2 = t0 - t1;
    cells[cell + 5] = log1mexp(t2);
    cells[cell + 6] = odds(t2);
    cells[cell + 7] = cells[cell] - 1;
  } else {
    const t0 = cells[cell];
    cells[cell + 3] = Number(t0 > 0) !== 0 ? 1 : -1;
    cells[cell + 4] = items[item + (((Math.max(cells[cell], 1) - 1) | 0) + 2)];
    cells[cell + 5] = Math.max(t0, 1) - 1;
  }
}

function graded_value(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = cells[cell + 3] + t0;
    const t2 = t0 + cells[cell + 4];
    const t3 = 0.5 * (Math.abs(-t2) - t2) + log1pOfDecay(decay(t2)) - cells[cell + 5];
    out[at] = 0.5 * (t1 + Math.abs(t1)) + log1pOfDecay(decay(t1)) + t3;
  } else {
    const t0 = cells[cell + 3] * (point[0] + cells[cell + 4]);
    out[at] = 0.5 * (Math.abs(-t0) - t0) + log1pOfDecay(decay(t0));
  }
}

function graded_score(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = cells[cell + 3] + t0;
    const t2 = decay(t1);
    const t3 = t0 + cells[cell + 4];
    const t4 = -t3;
    const t5 = decay(t3);
    const t6 = 0.5 * (Math.abs(t4) - t3) + log1pOfDecay(t5) - cells[cell + 5];
    out[at] = 0.5 * (t1 + Math.abs(t1)) + log1pOfDecay(t2) + t6;
    const t7 = logisticFrom(t1, t2, 1 / (t2 + 1));
    const t8 = logisticFrom(t4, t5, 1 / (t5 + 1));
    out[at + 1] = t7 - t8;
    out[at + 2] = (cells[cell] | 0) + 2;
    const t9 = cells[cell + 6];
    out[at + 3] = t7 + t9;
    out[at + 4] = (cells[cell + 7] | 0) + 2;
    out[at + 5] = -(t8 + t9);
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
    const t2 = -t1;
    const t3 = decay(t1);
    out[at] = 0.5 * (Math.abs(t2) - t1) + log1pOfDecay(t3);
    const t4 = -(t0 * logisticFrom(t2, t3, 1 / (t3 + 1)));
    out[at + 1] = t4;
    out[at + 2] = (cells[cell + 5] | 0) + 2;
    out[at + 3] = t4;
    out[at + 4] = 2;
    out[at + 5] = 0;
  }
}

function graded_curvature(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = cells[cell + 3] + t0;
    const t2 = decay(t1);
    const t3 = 1 / (t2 + 1);
    const t4 = logisticFrom(t1, t2, t3);
    const t5 = t0 + cells[cell + 4];
    const t6 = decay(t5);
    const t7 = 1 / (t6 + 1);
    const t8 = logisticFrom(-t5, t6, t7);
    out[at] = t4 - t8;
    const t9 = t4 * logisticFrom(-t1, t2, t3) + t8 * logisticFrom(t5, t6, t7);
    out[at + 1] = t9;
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
    const t2 = decay(t1);
    const t3 = 1 / (t2 + 1);
    const t4 = logisticFrom(-t1, t2, t3);
    out[at] = -(t0 * t4);
    out[at + 1] = t4 * logisticFrom(t1, t2, t3);
  }
}

function graded_derivatives(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = cells[cell + 3] + t0;
    const t2 = decay(t1);
    const t3 = t0 + cells[cell + 4];
    const t4 = -t3;
    const t5 = decay(t3);
    const t6 = 0.5 * (Math.abs(t4) - t3) + log1pOfDecay(t5) - cells[cell + 5];
    out[at] = 0.5 * (t1 + Math.abs(t1)) + log1pOfDecay(t2) + t6;
    const t7 = 1 / (t2 + 1);
    const t8 = logisticFrom(t1, t2, t7);
    const t9 = 1 / (t5 + 1);
    const t10 = logisticFrom(t4, t5, t9);
    const t11 = t8 - t10;
    out[at + 1] = t11;
    const t12 = logisticFrom(-t1, t2, t7);
    const t13 = t8 * t12;
    const t14 = logisticFrom(t3, t5, t9);
    const t15 = t10 * t14;
    const t16 = t13 + t15;
    out[at + 2] = t16;
    const t17 = t13 * (t12 - t8);
    const t18 = t15 * (t10 - t14);
    const t19 = t17 + t18;
    out[at + 3] = t19;
    const t20 = t12 * t12;
    const t21 = t13 * (t20 + t8 * (t8 - 4 * t12));
    const t22 = t10 * t10;
    const t23 = t15 * (t22 + t14 * (t14 - 4 * t10));
    const t24 = t21 + t23;
    out[at + 4] = t24;
    const t25 = t13 * (t12 * t20 + t8 * (t8 * (11 * t12 - t8) - 11 * t20));
    const t26 = t15 * (t10 * t22 + t14 * (t14 * (11 * t10 - t14) - 11 * t22));
    const t27 = t25 + t26;
    out[at + 5] = t27;
    out[at + 6] = t11;
    out[at + 7] = t16;
    out[at + 8] = t19;
    out[at + 9] = t24;
    out[at + 10] = t27;
    out[at + 11] = (cells[cell] | 0) + 2;
    const t28 = cells[cell + 6];
    out[at + 12] = t8 + t28;
    out[at + 13] = t13;
    out[at + 14] = t17;
    out[at + 15] = t21;
    out[at + 16] = t25;
    out[at + 17] = (cells[cell + 7] | 0) + 2;
    out[at + 18] = -(t10 + t28);
    out[at + 19] = t15;
    out[at + 20] = t18;
    out[at + 21] = t23;
    out[at + 22] = t26;
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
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
    out[at + 11] = (cells[cell + 5] | 0) + 2;
    out[at + 12] = t6;
    out[at + 13] = t8;
    out[at + 14] = t10;
    out[at + 15] = t12;
    out[at + 16] = t13;
    out[at + 17] = 2;
    out[at + 18] = 0;
    out[at + 19] = 0;
    out[at + 20] = 0;
    out[at + 21] = 0;
    out[at + 22] = 0;
  }
}

const derivatives: FamilyDerivatives = { nodes: [
    ["input","y"],
    ["number",0],
    [">","",0,1],
    ["input","top"],
    ["<","",0,3],
    ["&&","",2,4],
    ["number",0.5],
    ["parameter","",0],
    ["input","eta"],
    ["+","",7,8],
    ["call","Math.abs",9],
    ["+","",9,10],
    ["*","",6,11],
    ["call","decay",9],
    ["call","log1pOfDecay",13],
    ["+","",12,14],
    ["number",1],
    ["-","",0,16],
    ["parameter","",17],
    ["+","",8,18],
    ["negate","",19],
    ["call","Math.abs",20],
    ["-","",21,19],
    ["*","",6,22],
    ["call","decay",19],
    ["call","log1pOfDecay",24],
    ["+","",23,25],
    ["-","",7,18],
    ["call","log1mexp",27],
    ["-","",26,28],
    ["+","",15,29],
    ["+","",13,16],
    ["/","",16,31],
    ["call","logisticFrom",9,13,32],
    ["+","",24,16],
    ["/","",16,34],
    ["call","logisticFrom",20,24,35],
    ["-","",33,36],
    ["negate","",9],
    ["call","logisticFrom",38,13,32],
    ["*","",33,39],
    ["call","logisticFrom",19,24,35],
    ["*","",36,41],
    ["+","",40,42],
    ["-","",39,33],
    ["*","",40,44],
    ["-","",36,41],
    ["*","",42,46],
    ["+","",45,47],
    ["*","",39,39],
    ["number",4],
    ["*","",50,39],
    ["-","",33,51],
    ["*","",33,52],
    ["+","",49,53],
    ["*","",40,54],
    ["*","",36,36],
    ["*","",50,36],
    ["-","",41,57],
    ["*","",41,58],
    ["+","",56,59],
    ["*","",42,60],
    ["+","",55,61],
    ["*","",39,49],
    ["number",11],
    ["*","",64,39],
    ["-","",65,33],
    ["*","",33,66],
    ["*","",64,49],
    ["-","",67,68],
    ["*","",33,69],
    ["+","",63,70],
    ["*","",40,71],
    ["*","",36,56],
    ["*","",64,36],
    ["-","",74,41],
    ["*","",41,75],
    ["*","",64,56],
    ["-","",76,77],
    ["*","",41,78],
    ["+","",73,79],
    ["*","",42,80],
    ["+","",72,81],
    ["-","",23,28],
    ["+","",12,83],
    ["*","",31,34],
    ["call","odds",27],
    ["+","",33,86],
    ["+","",86,36],
    ["negate","",88],
    ["number",-1],
    ["select","",2,16,90],
    ["call","Math.max",0,16],
    ["-","",92,16],
    ["parameter","",93],
    ["+","",8,94],
    ["*","",91,95],
    ["negate","",96],
    ["call","Math.abs",97],
    ["-","",98,96],
    ["*","",6,99],
    ["call","decay",96],
    ["call","log1pOfDecay",101],
    ["+","",100,102],
    ["+","",101,16],
    ["/","",16,104],
    ["call","logisticFrom",97,101,105],
    ["*","",91,106],
    ["negate","",107],
    ["call","logisticFrom",96,101,105],
    ["*","",106,109],
    ["-","",106,109],
    ["*","",91,109],
    ["*","",106,112],
    ["*","",111,113],
    ["*","",106,106],
    ["*","",50,106],
    ["-","",109,116],
    ["*","",109,117],
    ["+","",115,118],
    ["*","",110,119],
    ["*","",106,115],
    ["*","",64,106],
    ["-","",122,109],
    ["*","",109,123],
    ["*","",64,115],
    ["-","",124,125],
    ["*","",109,126],
    ["+","",121,127],
    ["*","",113,128],
  ], branches: [
    {"when":5,"orders":[30,37,43,48,62,82],"rest":84,"factor":85,"cross":[{"of":"parameter","index":0,"orders":[87,40,45,55,72]},{"of":"parameter","index":17,"orders":[89,42,47,61,81]}]},
    {"when":16,"orders":[103,108,110,114,120,129],"rest":100,"factor":104,"cross":[{"of":"parameter","index":93,"orders":[108,110,114,120,129]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  graded: {
    predictors: 1,
    shifts: 1,
    parameters: 2,
    cellWidth: 8,
    savedWidth: 6,
    crosses: 2,
    prepareItem: graded_prepareItem,
    prepareCell: graded_prepareCell,
    value: graded_value,
    score: graded_score,
    curvature: graded_curvature,
    derivatives: graded_derivatives,
  },
  } };
