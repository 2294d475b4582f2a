// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 15 nodes.
// poisson: operations for all derivatives, by branch: 6.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/poisson.ts";
import type { Family } from "../../specs/kernel.ts";
import { lgamma } from "../../specs/special.ts";

function poisson_prepareItem(): void {
}

function poisson_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  cells[cell + 3] = items[item + 2] * t0 - lgamma(t0 + 1);
}

function poisson_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = Math.exp(t0 + items[item + 2]) - t0 * cells[cell] - cells[cell + 3];
  out[at] = t1;
}

function poisson_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = Math.exp(t0 + items[item + 2]);
  const t2 = cells[cell];
  out[at] = t1 - t0 * t2 - cells[cell + 3];
  const t3 = t1 - t2;
  out[at + 1] = t3;
  out[at + 2] = 2;
  out[at + 3] = t3;
}

function poisson_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = Math.exp(point[0] + items[item + 2]);
  out[at] = t0 - cells[cell];
  out[at + 1] = t0;
}

function poisson_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0];
  const t1 = Math.exp(t0 + items[item + 2]);
  const t2 = cells[cell];
  out[at] = t1 - t0 * t2 - cells[cell + 3];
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
  out[at + 11] = 2;
  out[at + 12] = t3;
  out[at + 13] = t1;
  out[at + 14] = t1;
  out[at + 15] = t1;
  out[at + 16] = t1;
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["input","eta"],
    ["number",0],
    ["parameter","",2],
    ["+","",1,3],
    ["call","Math.exp",4],
    ["input","y"],
    ["*","",6,1],
    ["-","",5,7],
    ["*","",6,3],
    ["+","",6,0],
    ["call","lgamma",10],
    ["-","",9,11],
    ["-","",8,12],
    ["-","",5,6],
  ], branches: [
    {"when":0,"orders":[13,14,5,5,5,5],"rest":13,"factor":0,"cross":[{"of":"parameter","index":2,"orders":[14,5,5,5,5]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  poisson: {
    predictors: 1,
    shifts: 1,
    parameters: 2,
    cellWidth: 4,
    savedWidth: 1,
    crosses: 1,
    prepareItem: poisson_prepareItem,
    prepareCell: poisson_prepareCell,
    value: poisson_value,
    score: poisson_score,
    curvature: poisson_curvature,
    derivatives: poisson_derivatives,
  },
  } };
