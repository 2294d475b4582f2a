// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 42 nodes.
// gamma: operations for all derivatives, by branch: 18.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/gamma.ts";
import type { Family } from "../../specs/kernel.ts";
import { lgamma, polygamma } from "../../specs/special.ts";

function gamma_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 8];
  const t1 = 1 / t0;
  items[item + 1] = lgamma(t1);
  items[item + 2] = t1;
  items[item + 3] = Math.log(t0);
  items[item + 4] = polygamma(0, t1) + (items[item + 7] - 1);
  items[item + 5] = t1 * t1;
}

function gamma_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Math.log(t0);
  const t2 = items[item + 2];
  const t3 = items[item + 3];
  cells[cell + 3] = items[item + 1] + t1 + t2 * (t3 + (items[item + 7] - t1));
  cells[cell + 4] = t2 * t0;
  const t4 = items[item + 5];
  cells[cell + 5] = t4 * (t3 + (items[item + 4] - t1));
  cells[cell + 6] = t0 * t4;
}

function gamma_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = items[item + 2] * (t0 + cells[cell] * Math.exp(-(t0 + items[item + 7])));
  out[at] = cells[cell + 3] + t1;
}

function gamma_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 2];
  const t1 = point[0];
  const t2 = cells[cell] * Math.exp(-(t1 + items[item + 7]));
  const t3 = t1 + t2;
  out[at] = cells[cell + 3] + t0 * t3;
  const t4 = t0 * (1 - t2);
  out[at + 1] = t4;
  out[at + 2] = 8;
  out[at + 3] = -(cells[cell + 5] + t3 * items[item + 5]);
  out[at + 4] = 7;
  out[at + 5] = t4;
}

function gamma_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = Math.exp(-(point[0] + items[item + 7]));
  out[at] = items[item + 2] * (1 - cells[cell] * t0);
  out[at + 1] = t0 * cells[cell + 4];
}

function gamma_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 2];
  const t1 = point[0];
  const t2 = Math.exp(-(t1 + items[item + 7]));
  const t3 = cells[cell] * t2;
  const t4 = t1 + t3;
  out[at] = cells[cell + 3] + t0 * t4;
  const t5 = t0 * (1 - t3);
  out[at + 1] = t5;
  const t6 = t2 * cells[cell + 4];
  out[at + 2] = t6;
  const t7 = -t6;
  out[at + 3] = t7;
  out[at + 4] = t6;
  out[at + 5] = t7;
  out[at + 6] = t5;
  out[at + 7] = t6;
  out[at + 8] = t7;
  out[at + 9] = t6;
  out[at + 10] = t7;
  out[at + 11] = 8;
  const t8 = items[item + 5];
  out[at + 12] = -(cells[cell + 5] + t4 * t8);
  out[at + 13] = t8 * (t3 - 1);
  const t9 = t2 * cells[cell + 6];
  const t10 = -t9;
  out[at + 14] = t10;
  out[at + 15] = t9;
  out[at + 16] = t10;
  out[at + 17] = 7;
  out[at + 18] = t5;
  out[at + 19] = t6;
  out[at + 20] = t7;
  out[at + 21] = t6;
  out[at + 22] = t7;
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["input","y"],
    ["call","Math.log",1],
    ["parameter","",0],
    ["/","",0,3],
    ["call","lgamma",4],
    ["+","",2,5],
    ["call","Math.log",3],
    ["number",0],
    ["parameter","",8],
    ["-","",9,2],
    ["+","",7,10],
    ["*","",4,11],
    ["+","",6,12],
    ["input","eta"],
    ["+","",14,9],
    ["negate","",15],
    ["call","Math.exp",16],
    ["*","",1,17],
    ["+","",14,18],
    ["*","",19,4],
    ["+","",13,20],
    ["-","",0,18],
    ["*","",4,22],
    ["*","",1,4],
    ["*","",17,24],
    ["negate","",25],
    ["call","polygamma",8,4],
    ["-","",9,0],
    ["+","",27,28],
    ["-","",29,2],
    ["+","",7,30],
    ["*","",4,4],
    ["*","",31,32],
    ["*","",19,32],
    ["+","",33,34],
    ["negate","",35],
    ["-","",18,0],
    ["*","",32,37],
    ["*","",1,32],
    ["*","",17,39],
    ["negate","",40],
  ], branches: [
    {"when":0,"orders":[21,23,25,26,25,26],"rest":21,"factor":0,"cross":[{"of":"parameter","index":0,"orders":[36,38,41,40,41]},{"of":"parameter","index":8,"orders":[23,25,26,25,26]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  gamma: {
    predictors: 1,
    shifts: 6,
    parameters: 7,
    cellWidth: 7,
    savedWidth: 1,
    crosses: 2,
    prepareItem: gamma_prepareItem,
    prepareCell: gamma_prepareCell,
    value: gamma_value,
    score: gamma_score,
    curvature: gamma_curvature,
    derivatives: gamma_derivatives,
  },
  } };
