// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 25 nodes.
// normal: operations for all derivatives, by branch: 11.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/normal.ts";
import type { Family } from "../../specs/kernel.ts";

function normal_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 7];
  const t1 = 1 / t0;
  items[item + 1] = 0.5 * t1;
  items[item + 2] = 0.5 * Math.log(t0) + 0.9189385332046727;
  items[item + 3] = t1;
  items[item + 4] = t1 * t1;
}

function normal_prepareCell(): void {
}

function normal_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 6];
  out[at] = t0 * t0 * items[item + 1] + items[item + 2];
}

function normal_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 6];
  const t1 = t0 * t0 * items[item + 1];
  out[at] = t1 + items[item + 2];
  const t2 = items[item + 3];
  const t3 = -(t0 * t2);
  out[at + 1] = t3;
  out[at + 2] = 7;
  out[at + 3] = t2 * (0.5 - t1);
  out[at + 4] = 6;
  out[at + 5] = t3;
}

function normal_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 3];
  out[at] = -((cells[cell] - point[0] - items[item + 6]) * t0);
  out[at + 1] = t0;
}

function normal_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 6];
  const t1 = t0 * t0 * items[item + 1];
  out[at] = t1 + items[item + 2];
  const t2 = items[item + 3];
  const t3 = -(t0 * t2);
  out[at + 1] = t3;
  out[at + 2] = t2;
  out[at + 3] = 0;
  out[at + 4] = 0;
  out[at + 5] = 0;
  out[at + 6] = t3;
  out[at + 7] = t2;
  out[at + 8] = 0;
  out[at + 9] = 0;
  out[at + 10] = 0;
  out[at + 11] = 7;
  out[at + 12] = t2 * (0.5 - t1);
  const t4 = items[item + 4];
  out[at + 13] = t0 * t4;
  out[at + 14] = -t4;
  out[at + 15] = 0;
  out[at + 16] = 0;
  out[at + 17] = 6;
  out[at + 18] = t3;
  out[at + 19] = t2;
  out[at + 20] = 0;
  out[at + 21] = 0;
  out[at + 22] = 0;
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["input","y"],
    ["input","eta"],
    ["-","",1,2],
    ["number",0],
    ["parameter","",4],
    ["-","",3,5],
    ["*","",6,6],
    ["number",0.5],
    ["parameter","",0],
    ["/","",0,9],
    ["*","",8,10],
    ["*","",7,11],
    ["call","Math.log",9],
    ["*","",8,13],
    ["number",0.9189385332046727],
    ["+","",14,15],
    ["+","",12,16],
    ["*","",10,6],
    ["negate","",18],
    ["-","",8,12],
    ["*","",10,20],
    ["*","",10,10],
    ["*","",6,22],
    ["negate","",22],
  ], branches: [
    {"when":0,"orders":[17,19,10,4,4,4],"rest":17,"factor":0,"cross":[{"of":"parameter","index":0,"orders":[21,23,24,4,4]},{"of":"parameter","index":4,"orders":[19,10,4,4,4]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  normal: {
    predictors: 1,
    shifts: 5,
    parameters: 6,
    cellWidth: 3,
    savedWidth: 0,
    crosses: 2,
    prepareItem: normal_prepareItem,
    prepareCell: normal_prepareCell,
    value: normal_value,
    score: normal_score,
    curvature: normal_curvature,
    derivatives: normal_derivatives,
  },
  } };
