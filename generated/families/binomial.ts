// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 62 nodes.
// binomial: operations for all derivatives, by branch: 43.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/binomial.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, lgamma, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

function binomial_prepareItem(): void {
}

function binomial_prepareCell(_items: Float64Array, _item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = cells[cell + 1];
  cells[cell + 3] = t0 - t1;
  cells[cell + 4] = lgamma(t1 + 1) - lgamma(t0 + 1) - lgamma(t1 + (1 - t0));
}

function binomial_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 2];
  const t1 = log1pOfDecay(decay(t0));
  const t2 = cells[cell + 3] * (t1 + 0.5 * (t0 + Math.abs(t0))) + cells[cell + 4];
  out[at] = cells[cell] * (t1 + 0.5 * (Math.abs(-t0) - t0)) - t2;
}

function binomial_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell];
  const t1 = point[0] + items[item + 2];
  const t2 = decay(t1);
  const t3 = log1pOfDecay(t2);
  const t4 = -t1;
  const t5 = cells[cell + 3];
  const t6 = t0 * (t3 + 0.5 * (Math.abs(t4) - t1)) - (t5 * (t3 + 0.5 * (t1 + Math.abs(t1))) + cells[cell + 4]);
  out[at] = t6;
  const t7 = 1 / (t2 + 1);
  const t8 = t0 * logisticFrom(t4, t2, t7) + t5 * logisticFrom(t1, t2, t7);
  const t9 = -t8;
  out[at + 1] = t9;
  out[at + 2] = 2;
  out[at + 3] = t9;
}

function binomial_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 2];
  const t1 = decay(t0);
  const t2 = 1 / (t1 + 1);
  const t3 = logisticFrom(-t0, t1, t2);
  const t4 = logisticFrom(t0, t1, t2);
  out[at] = -(cells[cell] * t3 + cells[cell + 3] * t4);
  out[at + 1] = t3 * (t4 * cells[cell + 1]);
}

function binomial_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell];
  const t1 = point[0] + items[item + 2];
  const t2 = decay(t1);
  const t3 = log1pOfDecay(t2);
  const t4 = -t1;
  const t5 = cells[cell + 3];
  const t6 = t0 * (t3 + 0.5 * (Math.abs(t4) - t1)) - (t5 * (t3 + 0.5 * (t1 + Math.abs(t1))) + cells[cell + 4]);
  out[at] = t6;
  const t7 = 1 / (t2 + 1);
  const t8 = logisticFrom(t4, t2, t7);
  const t9 = logisticFrom(t1, t2, t7);
  const t10 = -(t0 * t8 + t5 * t9);
  out[at + 1] = t10;
  const t11 = t8 * (t9 * cells[cell + 1]);
  out[at + 2] = t11;
  const t12 = t11 * (t8 - t9);
  out[at + 3] = t12;
  const t13 = t8 * t8;
  const t14 = t11 * (t13 + t9 * (t9 - 4 * t8));
  out[at + 4] = t14;
  const t15 = t11 * (t8 * t13 + t9 * (t9 * (11 * t8 - t9) - 11 * t13));
  out[at + 5] = t15;
  out[at + 6] = t10;
  out[at + 7] = t11;
  out[at + 8] = t12;
  out[at + 9] = t14;
  out[at + 10] = t15;
  out[at + 11] = 2;
  out[at + 12] = t10;
  out[at + 13] = t11;
  out[at + 14] = t12;
  out[at + 15] = t14;
  out[at + 16] = t15;
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["input","y"],
    ["input","eta"],
    ["number",0],
    ["parameter","",3],
    ["+","",2,4],
    ["call","decay",5],
    ["call","log1pOfDecay",6],
    ["number",0.5],
    ["negate","",5],
    ["call","Math.abs",9],
    ["-","",10,5],
    ["*","",8,11],
    ["+","",7,12],
    ["*","",1,13],
    ["input","trials"],
    ["-","",1,15],
    ["call","Math.abs",5],
    ["+","",5,17],
    ["*","",8,18],
    ["+","",19,7],
    ["*","",16,20],
    ["+","",15,0],
    ["call","lgamma",22],
    ["+","",1,0],
    ["call","lgamma",24],
    ["-","",23,25],
    ["-","",0,1],
    ["+","",15,27],
    ["call","lgamma",28],
    ["-","",26,29],
    ["+","",21,30],
    ["-","",14,31],
    ["+","",6,0],
    ["/","",0,33],
    ["call","logisticFrom",9,6,34],
    ["*","",1,35],
    ["call","logisticFrom",5,6,34],
    ["*","",16,37],
    ["+","",36,38],
    ["negate","",39],
    ["*","",15,37],
    ["*","",35,41],
    ["-","",35,37],
    ["*","",42,43],
    ["*","",35,35],
    ["number",4],
    ["*","",46,35],
    ["-","",37,47],
    ["*","",37,48],
    ["+","",45,49],
    ["*","",42,50],
    ["*","",35,45],
    ["number",11],
    ["*","",53,35],
    ["-","",54,37],
    ["*","",37,55],
    ["*","",53,45],
    ["-","",56,57],
    ["*","",37,58],
    ["+","",52,59],
    ["*","",42,60],
  ], branches: [
    {"when":0,"orders":[32,40,42,44,51,61],"rest":32,"factor":0,"cross":[{"of":"parameter","index":3,"orders":[40,42,44,51,61]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  binomial: {
    predictors: 1,
    shifts: 1,
    parameters: 2,
    cellWidth: 5,
    savedWidth: 3,
    crosses: 1,
    prepareItem: binomial_prepareItem,
    prepareCell: binomial_prepareCell,
    value: binomial_value,
    score: binomial_score,
    curvature: binomial_curvature,
    derivatives: binomial_derivatives,
  },
  } };
