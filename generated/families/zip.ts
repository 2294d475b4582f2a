// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 130 nodes.
// zip: operations for all derivatives, by branch: 95/6.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/zip.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, lgamma, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

function zip_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 9];
  const t1 = Math.log(t0);
  items[item + 1] = t1;
  const t2 = Math.log1p(-t0);
  items[item + 2] = t2 - t1;
  const t3 = 1 / t0;
  const t4 = 1 / (1 - t0);
  items[item + 3] = t3 + t4;
  items[item + 4] = t3;
  items[item + 5] = t2;
  items[item + 6] = t4;
}

function zip_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  cells[cell + 2] = Number(cells[cell] === 0) !== 0 ? 0 : 1;
  if (cells[cell + 2] === 0) {
  } else {
    const t0 = cells[cell];
    cells[cell + 3] = t0 * items[item + 8] + (items[item + 5] - lgamma(t0 + 1));
  }
}

function zip_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = items[item + 2] - Math.exp(point[0] + items[item + 8]);
    const t1 = items[item + 1] + (0.5 * (t0 + Math.abs(t0)) + log1pOfDecay(decay(t0)));
    out[at] = -t1;
  } else {
    const t0 = point[0];
    const t1 = Math.exp(t0 + items[item + 8]) - (cells[cell + 3] + t0 * cells[cell]);
    out[at] = t1;
  }
}

function zip_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = Math.exp(point[0] + items[item + 8]);
    const t1 = items[item + 2] - t0;
    const t2 = decay(t1);
    const t3 = items[item + 1] + (0.5 * (t1 + Math.abs(t1)) + log1pOfDecay(t2));
    out[at] = -t3;
    const t4 = logisticFrom(t1, t2, 1 / (t2 + 1));
    const t5 = t0 * t4;
    out[at + 1] = t5;
    out[at + 2] = 9;
    out[at + 3] = t4 * items[item + 3] - items[item + 4];
    out[at + 4] = 8;
    out[at + 5] = t5;
  } else {
    const t0 = point[0];
    const t1 = Math.exp(t0 + items[item + 8]);
    const t2 = cells[cell];
    out[at] = t1 - (cells[cell + 3] + t0 * t2);
    const t3 = t1 - t2;
    out[at + 1] = t3;
    out[at + 2] = 9;
    out[at + 3] = items[item + 6];
    out[at + 4] = 8;
    out[at + 5] = t3;
  }
}

function zip_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = Math.exp(point[0] + items[item + 8]);
    const t1 = items[item + 2] - t0;
    const t2 = decay(t1);
    const t3 = 1 / (t2 + 1);
    const t4 = t0 * logisticFrom(t1, t2, t3);
    out[at] = t4;
    out[at + 1] = t4 * (1 - t0 * logisticFrom(-t1, t2, t3));
  } else {
    const t0 = Math.exp(point[0] + items[item + 8]);
    out[at] = t0 - cells[cell];
    out[at + 1] = t0;
  }
}

function zip_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = Math.exp(point[0] + items[item + 8]);
    const t1 = items[item + 2] - t0;
    const t2 = decay(t1);
    const t3 = items[item + 1] + (0.5 * (t1 + Math.abs(t1)) + log1pOfDecay(t2));
    out[at] = -t3;
    const t4 = 1 / (t2 + 1);
    const t5 = logisticFrom(t1, t2, t4);
    const t6 = t0 * t5;
    out[at + 1] = t6;
    const t7 = logisticFrom(-t1, t2, t4);
    const t8 = t0 * t7;
    const t9 = t6 * (1 - t8);
    out[at + 2] = t9;
    const t10 = t0 * (t7 - t5);
    const t11 = t6 * (t8 * (t10 - 3) + 1);
    out[at + 3] = t11;
    const t12 = t7 * t7;
    const t13 = t0 * (t5 * (4 * t7 - t5) - t12);
    const t14 = 6 * t5;
    const t15 = t6 * (t8 * (t0 * (t13 + (6 * t7 - t14)) - 7) + 1);
    out[at + 4] = t15;
    const t16 = t0 * (t5 * (11 * t7 - t5) - 11 * t12);
    const t17 = 25 * t7 - 25 * t5 + t0 * (t12 * (t8 - 10) + t5 * (t16 + (40 * t7 - 10 * t5)));
    const t18 = t6 * (t8 * (t0 * t17 - 15) + 1);
    out[at + 5] = t18;
    out[at + 6] = t6;
    out[at + 7] = t9;
    out[at + 8] = t11;
    out[at + 9] = t15;
    out[at + 10] = t18;
    out[at + 11] = 9;
    const t19 = items[item + 3];
    out[at + 12] = t5 * t19 - items[item + 4];
    const t20 = t7 * (t5 * (t0 * t19));
    out[at + 13] = -t20;
    out[at + 14] = t20 * (t10 - 1);
    out[at + 15] = t20 * (t0 * (t13 + (3 * t7 - 3 * t5)) - 1);
    const t21 = 7 * t7 - 7 * t5 + t0 * (t12 * (t8 - 6) + t5 * (t16 + (24 * t7 - t14)));
    out[at + 16] = t20 * (t0 * t21 - 1);
    out[at + 17] = 8;
    out[at + 18] = t6;
    out[at + 19] = t9;
    out[at + 20] = t11;
    out[at + 21] = t15;
    out[at + 22] = t18;
  } else {
    const t0 = point[0];
    const t1 = Math.exp(t0 + items[item + 8]);
    const t2 = cells[cell];
    out[at] = t1 - (cells[cell + 3] + t0 * t2);
    const t3 = t1 - t2;
    out[at + 1] = t3;
    out[at + 2] = t1;
    out[at + 3] = t1;
    out[at + 4] = t1;
    out[at + 5] = t1;
    out[at + 6] = t3;
    out[at + 7] = t1;
    out[at + 8] = t1;
    out[at + 9] = t1;
    out[at + 10] = t1;
    out[at + 11] = 9;
    out[at + 12] = items[item + 6];
    out[at + 13] = 0;
    out[at + 14] = 0;
    out[at + 15] = 0;
    out[at + 16] = 0;
    out[at + 17] = 8;
    out[at + 18] = t3;
    out[at + 19] = t1;
    out[at + 20] = t1;
    out[at + 21] = t1;
    out[at + 22] = t1;
  }
}

const derivatives: FamilyDerivatives = { nodes: [
    ["input","y"],
    ["number",0],
    ["==","",0,1],
    ["number",1],
    ["parameter","",3],
    ["call","Math.log",4],
    ["number",0.5],
    ["negate","",4],
    ["call","Math.log1p",7],
    ["-","",8,5],
    ["input","eta"],
    ["parameter","",1],
    ["+","",10,11],
    ["call","Math.exp",12],
    ["-","",9,13],
    ["call","Math.abs",14],
    ["+","",14,15],
    ["*","",6,16],
    ["call","decay",14],
    ["call","log1pOfDecay",18],
    ["+","",17,19],
    ["+","",5,20],
    ["negate","",21],
    ["+","",18,3],
    ["/","",3,23],
    ["call","logisticFrom",14,18,24],
    ["*","",13,25],
    ["negate","",14],
    ["call","logisticFrom",27,18,24],
    ["*","",13,28],
    ["-","",3,29],
    ["*","",26,30],
    ["-","",28,25],
    ["*","",13,32],
    ["number",3],
    ["-","",33,34],
    ["*","",29,35],
    ["+","",36,3],
    ["*","",26,37],
    ["number",4],
    ["*","",39,28],
    ["-","",40,25],
    ["*","",25,41],
    ["*","",28,28],
    ["-","",42,43],
    ["*","",13,44],
    ["number",6],
    ["*","",46,28],
    ["*","",46,25],
    ["-","",47,48],
    ["+","",45,49],
    ["*","",13,50],
    ["number",7],
    ["-","",51,52],
    ["*","",29,53],
    ["+","",54,3],
    ["*","",26,55],
    ["number",25],
    ["*","",57,28],
    ["*","",57,25],
    ["-","",58,59],
    ["number",10],
    ["-","",29,61],
    ["*","",43,62],
    ["number",11],
    ["*","",64,28],
    ["-","",65,25],
    ["*","",25,66],
    ["*","",64,43],
    ["-","",67,68],
    ["*","",13,69],
    ["number",40],
    ["*","",71,28],
    ["*","",61,25],
    ["-","",72,73],
    ["+","",70,74],
    ["*","",25,75],
    ["+","",63,76],
    ["*","",13,77],
    ["+","",60,78],
    ["*","",13,79],
    ["number",15],
    ["-","",80,81],
    ["*","",29,82],
    ["+","",83,3],
    ["*","",26,84],
    ["/","",3,4],
    ["-","",3,4],
    ["/","",3,87],
    ["+","",86,88],
    ["*","",89,25],
    ["-","",90,86],
    ["*","",89,13],
    ["*","",25,92],
    ["*","",28,93],
    ["negate","",94],
    ["-","",33,3],
    ["*","",94,96],
    ["*","",34,28],
    ["*","",34,25],
    ["-","",98,99],
    ["+","",100,45],
    ["*","",13,101],
    ["-","",102,3],
    ["*","",94,103],
    ["*","",52,28],
    ["*","",52,25],
    ["-","",105,106],
    ["-","",29,46],
    ["*","",43,108],
    ["number",24],
    ["*","",110,28],
    ["-","",111,48],
    ["+","",112,70],
    ["*","",25,113],
    ["+","",109,114],
    ["*","",13,115],
    ["+","",107,116],
    ["*","",13,117],
    ["-","",118,3],
    ["*","",94,119],
    ["*","",11,0],
    ["+","",0,3],
    ["call","lgamma",122],
    ["-","",8,123],
    ["+","",121,124],
    ["*","",10,0],
    ["+","",125,126],
    ["-","",13,127],
    ["-","",13,0],
  ], branches: [
    {"when":2,"orders":[22,26,31,38,56,85],"rest":22,"factor":3,"cross":[{"of":"parameter","index":3,"orders":[91,95,97,104,120]},{"of":"parameter","index":1,"orders":[26,31,38,56,85]}]},
    {"when":3,"orders":[128,129,13,13,13,13],"rest":128,"factor":3,"cross":[{"of":"parameter","index":3,"orders":[88,1,1,1,1]},{"of":"parameter","index":1,"orders":[129,13,13,13,13]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  zip: {
    predictors: 1,
    shifts: 7,
    parameters: 8,
    cellWidth: 4,
    savedWidth: 4,
    crosses: 2,
    prepareItem: zip_prepareItem,
    prepareCell: zip_prepareCell,
    value: zip_value,
    score: zip_score,
    curvature: zip_curvature,
    derivatives: zip_derivatives,
  },
  } };
