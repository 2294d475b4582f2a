// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 100 nodes.
// negbin: operations for all derivatives, by branch: 73.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/negbin.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, lgamma, log1pOfDecay, logisticFrom, polygamma } from "../../specs/special.ts";

function negbin_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 9];
  const t1 = 1 / t0;
  items[item + 1] = t1;
  items[item + 2] = items[item + 8] + Math.log(t0);
  items[item + 3] = lgamma(t1);
  items[item + 4] = polygamma(0, t1);
  const t2 = t1 * t1;
  items[item + 5] = t2;
  items[item + 6] = 4 * t2;
}

function negbin_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = items[item + 1];
  const t1 = cells[cell];
  const t2 = t0 + t1;
  cells[cell + 3] = lgamma(t2) - items[item + 3] - lgamma(t1 + 1);
  cells[cell + 4] = t2;
  cells[cell + 5] = items[item + 5] * (polygamma(0, t2) - items[item + 4]);
  const t3 = t0 * t2;
  cells[cell + 6] = t3;
  cells[cell + 7] = 11 * t3;
}

function negbin_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 2] + point[0];
  const t1 = log1pOfDecay(decay(t0));
  const t2 = cells[cell] * (t1 + 0.5 * (Math.abs(-t0) - t0)) - cells[cell + 3];
  out[at] = items[item + 1] * (0.5 * (t0 + Math.abs(t0)) + t1) + t2;
}

function negbin_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 1];
  const t1 = items[item + 2] + point[0];
  const t2 = decay(t1);
  const t3 = log1pOfDecay(t2);
  const t4 = 0.5 * (t1 + Math.abs(t1)) + t3;
  const t5 = cells[cell];
  const t6 = -t1;
  const t7 = t0 * t4 + (t5 * (t3 + 0.5 * (Math.abs(t6) - t1)) - cells[cell + 3]);
  out[at] = t7;
  const t8 = 1 / (t2 + 1);
  const t9 = logisticFrom(t1, t2, t8);
  const t10 = t5 * logisticFrom(t6, t2, t8);
  const t11 = t0 * t9 - t10;
  out[at + 1] = t11;
  out[at + 2] = 8;
  out[at + 3] = t11;
  out[at + 4] = 9;
  out[at + 5] = cells[cell + 5] + t0 * (t0 * (t9 - t4) - t10);
}

function negbin_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 2] + point[0];
  const t1 = decay(t0);
  const t2 = 1 / (t1 + 1);
  const t3 = logisticFrom(t0, t1, t2);
  const t4 = logisticFrom(-t0, t1, t2);
  out[at] = items[item + 1] * t3 - cells[cell] * t4;
  out[at + 1] = t3 * (t4 * cells[cell + 4]);
}

function negbin_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 1];
  const t1 = items[item + 2] + point[0];
  const t2 = decay(t1);
  const t3 = log1pOfDecay(t2);
  const t4 = 0.5 * (t1 + Math.abs(t1)) + t3;
  const t5 = cells[cell];
  const t6 = -t1;
  const t7 = t0 * t4 + (t5 * (t3 + 0.5 * (Math.abs(t6) - t1)) - cells[cell + 3]);
  out[at] = t7;
  const t8 = 1 / (t2 + 1);
  const t9 = logisticFrom(t1, t2, t8);
  const t10 = logisticFrom(t6, t2, t8);
  const t11 = t5 * t10;
  const t12 = t0 * t9 - t11;
  out[at + 1] = t12;
  const t13 = t9 * (t10 * cells[cell + 4]);
  out[at + 2] = t13;
  const t14 = t10 - t9;
  const t15 = t13 * t14;
  out[at + 3] = t15;
  const t16 = t9 * t9;
  const t17 = t10 - 4 * t9;
  const t18 = t13 * (t16 + t10 * t17);
  out[at + 4] = t18;
  const t19 = t10 - 11 * t9;
  const t20 = t13 * (t10 * (11 * t16 + t10 * t19) - t9 * t16);
  out[at + 5] = t20;
  out[at + 6] = t12;
  out[at + 7] = t13;
  out[at + 8] = t15;
  out[at + 9] = t18;
  out[at + 10] = t20;
  out[at + 11] = 8;
  out[at + 12] = t12;
  out[at + 13] = t13;
  out[at + 14] = t15;
  out[at + 15] = t18;
  out[at + 16] = t20;
  out[at + 17] = 9;
  out[at + 18] = cells[cell + 5] + t0 * (t0 * (t9 - t4) - t11);
  const t21 = cells[cell + 6];
  const t22 = items[item + 5];
  out[at + 19] = t9 * (t10 * t21 - t22);
  const t23 = t9 * t10;
  out[at + 20] = (t14 * t21 - t22) * t23;
  const t24 = t22 + t9 * t21;
  out[at + 21] = t23 * (t9 * t24 + t10 * (t17 * t21 - t22));
  const t25 = t9 * (t9 * cells[cell + 7] + items[item + 6]) + t10 * (t19 * t21 - t22);
  out[at + 22] = t23 * (t10 * t25 - t16 * t24);
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["parameter","",0],
    ["/","",0,1],
    ["number",0.5],
    ["number",0],
    ["parameter","",4],
    ["call","Math.log",1],
    ["+","",5,6],
    ["input","eta"],
    ["+","",7,8],
    ["call","Math.abs",9],
    ["+","",9,10],
    ["*","",3,11],
    ["call","decay",9],
    ["call","log1pOfDecay",13],
    ["+","",12,14],
    ["*","",2,15],
    ["input","y"],
    ["negate","",9],
    ["call","Math.abs",18],
    ["-","",19,9],
    ["*","",3,20],
    ["+","",14,21],
    ["*","",17,22],
    ["+","",17,2],
    ["call","lgamma",24],
    ["call","lgamma",2],
    ["-","",25,26],
    ["+","",17,0],
    ["call","lgamma",28],
    ["-","",27,29],
    ["-","",23,30],
    ["+","",16,31],
    ["+","",13,0],
    ["/","",0,33],
    ["call","logisticFrom",9,13,34],
    ["*","",2,35],
    ["call","logisticFrom",18,13,34],
    ["*","",17,37],
    ["-","",36,38],
    ["*","",37,24],
    ["*","",35,40],
    ["-","",37,35],
    ["*","",41,42],
    ["*","",35,35],
    ["number",4],
    ["*","",45,35],
    ["-","",37,46],
    ["*","",37,47],
    ["+","",44,48],
    ["*","",41,49],
    ["number",11],
    ["*","",51,44],
    ["*","",51,35],
    ["-","",37,53],
    ["*","",37,54],
    ["+","",52,55],
    ["*","",37,56],
    ["*","",35,44],
    ["-","",57,58],
    ["*","",41,59],
    ["call","polygamma",4,24],
    ["call","polygamma",4,2],
    ["-","",61,62],
    ["*","",2,2],
    ["*","",63,64],
    ["-","",35,15],
    ["*","",2,66],
    ["-","",67,38],
    ["*","",2,68],
    ["+","",65,69],
    ["*","",2,24],
    ["*","",37,71],
    ["-","",72,64],
    ["*","",35,73],
    ["*","",42,71],
    ["-","",75,64],
    ["*","",37,35],
    ["*","",76,77],
    ["*","",35,71],
    ["+","",64,79],
    ["*","",35,80],
    ["*","",47,71],
    ["-","",82,64],
    ["*","",37,83],
    ["+","",81,84],
    ["*","",77,85],
    ["*","",51,71],
    ["*","",35,87],
    ["*","",45,64],
    ["+","",88,89],
    ["*","",35,90],
    ["*","",54,71],
    ["-","",92,64],
    ["*","",37,93],
    ["+","",91,94],
    ["*","",37,95],
    ["*","",44,80],
    ["-","",96,97],
    ["*","",77,98],
  ], branches: [
    {"when":0,"orders":[32,39,41,43,50,60],"rest":32,"factor":0,"cross":[{"of":"parameter","index":4,"orders":[39,41,43,50,60]},{"of":"parameter","index":0,"orders":[70,74,78,86,99]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  negbin: {
    predictors: 1,
    shifts: 7,
    parameters: 8,
    cellWidth: 8,
    savedWidth: 3,
    crosses: 2,
    prepareItem: negbin_prepareItem,
    prepareCell: negbin_prepareCell,
    value: negbin_value,
    score: negbin_score,
    curvature: negbin_curvature,
    derivatives: negbin_derivatives,
  },
  } };
