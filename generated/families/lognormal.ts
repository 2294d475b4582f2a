// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 27 nodes.
// lognormal: operations for all derivatives, by branch: 11.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/lognormal.ts";
import type { Family } from "../../specs/kernel.ts";

function lognormal_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 7];
  const t1 = 1 / t0;
  items[item + 1] = 0.5 * t1;
  items[item + 2] = 0.5 * Math.log(t0) + 0.9189385332046727;
  items[item + 3] = t1;
  items[item + 4] = t1 * t1;
}

function lognormal_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = Math.log(cells[cell]);
  cells[cell + 3] = t0;
  cells[cell + 4] = items[item + 2] + t0;
}

function lognormal_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 6] - cells[cell + 3];
  out[at] = t0 * t0 * items[item + 1] + cells[cell + 4];
}

function lognormal_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 6] - cells[cell + 3];
  const t1 = t0 * t0 * items[item + 1];
  out[at] = t1 + cells[cell + 4];
  const t2 = items[item + 3];
  const t3 = t0 * t2;
  out[at + 1] = t3;
  out[at + 2] = 7;
  out[at + 3] = t2 * (0.5 - t1);
  out[at + 4] = 6;
  out[at + 5] = t3;
}

function lognormal_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 3];
  out[at] = (point[0] + items[item + 6] - cells[cell + 3]) * t0;
  out[at + 1] = t0;
}

function lognormal_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 6] - cells[cell + 3];
  const t1 = t0 * t0 * items[item + 1];
  out[at] = t1 + cells[cell + 4];
  const t2 = items[item + 3];
  const t3 = t0 * t2;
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
  out[at + 13] = -(t0 * t4);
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
    ["input","eta"],
    ["number",0],
    ["parameter","",2],
    ["+","",1,3],
    ["input","y"],
    ["call","Math.log",5],
    ["-","",4,6],
    ["*","",7,7],
    ["number",0.5],
    ["parameter","",0],
    ["/","",0,10],
    ["*","",9,11],
    ["*","",8,12],
    ["call","Math.log",10],
    ["*","",9,14],
    ["number",0.9189385332046727],
    ["+","",15,16],
    ["+","",6,17],
    ["+","",13,18],
    ["*","",11,7],
    ["-","",9,13],
    ["*","",11,21],
    ["*","",11,11],
    ["*","",7,23],
    ["negate","",24],
    ["negate","",23],
  ], branches: [
    {"when":0,"orders":[19,20,11,2,2,2],"rest":19,"factor":0,"cross":[{"of":"parameter","index":0,"orders":[22,25,26,2,2]},{"of":"parameter","index":2,"orders":[20,11,2,2,2]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  lognormal: {
    predictors: 1,
    shifts: 5,
    parameters: 6,
    cellWidth: 5,
    savedWidth: 0,
    crosses: 2,
    prepareItem: lognormal_prepareItem,
    prepareCell: lognormal_prepareCell,
    value: lognormal_value,
    score: lognormal_score,
    curvature: lognormal_curvature,
    derivatives: lognormal_derivatives,
  },
  } };
