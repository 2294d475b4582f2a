// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 220 nodes.
// student: operations for all derivatives, by branch: 94.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/student.ts";
import type { Family } from "../../specs/kernel.ts";
import { lgamma, polygamma } from "../../specs/special.ts";

function student_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 40];
  const t1 = 1 / t0;
  const t2 = items[item + 39];
  const t3 = 1 / t2;
  const t4 = t1 * t3;
  items[item + 1] = t4;
  items[item + 2] = 0.5 * (t0 + 1);
  const t5 = 0.5 * t0;
  const t6 = t5 + 0.5;
  const t7 = 0.5 * Math.log(t2) + (lgamma(t5) + (0.5723649429247001 - lgamma(t6)));
  items[item + 3] = 0.5 * Math.log(t0) + t7;
  const t8 = t1 + 1;
  items[item + 4] = t3 * t8;
  const t9 = t3 * t3;
  const t10 = t8 * (t1 * t9);
  items[item + 5] = 2 * t10;
  items[item + 6] = 6 * t10;
  const t11 = t3 * t9;
  const t12 = t1 * t1;
  const t13 = t8 * (t11 * t12);
  items[item + 7] = 8 * t13;
  items[item + 8] = 48 * t13;
  const t14 = t9 * t9;
  const t15 = t1 * t12;
  const t16 = t8 * (t14 * t15);
  items[item + 9] = 48 * t16;
  items[item + 10] = 480 * t16;
  const t17 = t3 * t14;
  const t18 = t12 * t12;
  items[item + 11] = 384 * (t8 * (t17 * t18));
  items[item + 12] = 120 * t13;
  items[item + 13] = 0.5 * t3;
  const t19 = t8 * t9;
  items[item + 14] = 0.5 * t19;
  items[item + 15] = t19;
  const t20 = t8 * (t1 * t11);
  items[item + 16] = t20;
  items[item + 17] = 5 * t20;
  const t21 = t8 * (t12 * t14);
  items[item + 18] = 4 * t21;
  items[item + 19] = 36 * t21;
  const t22 = t8 * (t15 * t17);
  items[item + 20] = 24 * t22;
  items[item + 21] = 12 * t20;
  items[item + 22] = 336 * t22;
  items[item + 23] = 192 * (t8 * (t18 * (t11 * t11)));
  items[item + 24] = 156 * t21;
  items[item + 25] = 0.5 * (t4 * t8);
  items[item + 26] = 0.5 * (polygamma(0, t6) - polygamma(0, t5) - t1);
  items[item + 27] = t3 * t12;
  const t23 = t9 * t12;
  items[item + 28] = t8 * t23;
  items[item + 29] = t23 * (5 * t1 + 3);
  const t24 = t11 * t15;
  items[item + 30] = 4 * (t8 * t24);
  items[item + 31] = t24 * (36 * t1 + 28);
  const t25 = t14 * t18;
  items[item + 32] = 24 * (t8 * t25);
  items[item + 33] = 6 * (t23 * (2 * t1 + 1));
  items[item + 34] = t25 * (336 * t1 + 288);
  items[item + 35] = 192 * (t8 * (t17 * (t1 * t18)));
  items[item + 36] = t24 * (156 * t1 + 108);
}

function student_prepareCell(): void {
}

function student_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 38];
  const t1 = Math.log1p(t0 * t0 * items[item + 1]) * items[item + 2] + items[item + 3];
  out[at] = t1;
}

function student_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 38];
  const t1 = t0 * t0;
  const t2 = t1 * items[item + 1];
  const t3 = Math.log1p(t2);
  out[at] = t3 * items[item + 2] + items[item + 3];
  const t4 = 1 / (t2 + 1);
  const t5 = -(t4 * (t0 * items[item + 4]));
  out[at + 1] = t5;
  out[at + 2] = 39;
  out[at + 3] = items[item + 13] - t4 * (t1 * items[item + 14]);
  out[at + 4] = 40;
  out[at + 5] = 0.5 * t3 - t4 * (t1 * items[item + 25]) - items[item + 26];
  out[at + 6] = 38;
  out[at + 7] = t5;
}

function student_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 38];
  const t1 = t0 * t0;
  const t2 = 1 / (t1 * items[item + 1] + 1);
  const t3 = items[item + 4];
  out[at] = -(t2 * (t0 * t3));
  out[at + 1] = t2 * (t3 - t2 * (t1 * items[item + 5]));
}

function student_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = cells[cell] - point[0] - items[item + 38];
  const t1 = t0 * t0;
  const t2 = t1 * items[item + 1];
  const t3 = Math.log1p(t2);
  out[at] = t3 * items[item + 2] + items[item + 3];
  const t4 = 1 / (t2 + 1);
  const t5 = items[item + 4];
  const t6 = -(t4 * (t0 * t5));
  out[at + 1] = t6;
  const t7 = t4 * (t5 - t4 * (t1 * items[item + 5]));
  out[at + 2] = t7;
  const t8 = t4 * t4;
  const t9 = t0 * t8;
  const t10 = items[item + 6];
  const t11 = t9 * (t10 - t4 * (t1 * items[item + 7]));
  out[at + 3] = t11;
  const t12 = t1 * t4;
  const t13 = t8 * (t12 * (items[item + 8] - t4 * (t1 * items[item + 9])) - t10);
  out[at + 4] = t13;
  const t14 = t12 * (items[item + 10] - t4 * (t1 * items[item + 11])) - items[item + 12];
  const t15 = t14 * (t0 * (t4 * t8));
  out[at + 5] = t15;
  out[at + 6] = t6;
  out[at + 7] = t7;
  out[at + 8] = t11;
  out[at + 9] = t13;
  out[at + 10] = t15;
  out[at + 11] = 39;
  out[at + 12] = items[item + 13] - t4 * (t1 * items[item + 14]);
  const t16 = items[item + 15];
  const t17 = t0 * t4;
  out[at + 13] = (t16 - t4 * (t1 * items[item + 16])) * t17;
  const t18 = t12 * (items[item + 17] - t4 * (t1 * items[item + 18])) - t16;
  out[at + 14] = t4 * t18;
  const t19 = items[item + 21];
  const t20 = t12 * (items[item + 19] - t4 * (t1 * items[item + 20])) - t19;
  out[at + 15] = t9 * t20;
  const t21 = t12 * (items[item + 22] - t4 * (t1 * items[item + 23])) - items[item + 24];
  out[at + 16] = t8 * (t19 + t12 * t21);
  out[at + 17] = 40;
  out[at + 18] = 0.5 * t3 - t4 * (t1 * items[item + 25]) - items[item + 26];
  const t22 = items[item + 27];
  out[at + 19] = t17 * (t22 - t4 * (t1 * items[item + 28]));
  const t23 = t12 * (items[item + 29] - t4 * (t1 * items[item + 30])) - t22;
  out[at + 20] = t4 * t23;
  const t24 = items[item + 33];
  const t25 = t12 * (items[item + 31] - t4 * (t1 * items[item + 32])) - t24;
  out[at + 21] = t9 * t25;
  const t26 = t12 * (items[item + 34] - t4 * (t1 * items[item + 35])) - items[item + 36];
  out[at + 22] = t8 * (t24 + t12 * t26);
  out[at + 23] = 38;
  out[at + 24] = t6;
  out[at + 25] = t7;
  out[at + 26] = t11;
  out[at + 27] = t13;
  out[at + 28] = t15;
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
    ["number",2],
    ["parameter","",8],
    ["/","",0,9],
    ["parameter","",0],
    ["/","",0,11],
    ["*","",10,12],
    ["*","",7,13],
    ["call","Math.log1p",14],
    ["number",0.5],
    ["+","",9,0],
    ["*","",16,17],
    ["*","",15,18],
    ["call","Math.log",9],
    ["*","",16,20],
    ["call","Math.log",11],
    ["*","",16,22],
    ["*","",16,9],
    ["call","lgamma",24],
    ["number",0.5723649429247001],
    ["+","",24,16],
    ["call","lgamma",27],
    ["-","",26,28],
    ["+","",25,29],
    ["+","",23,30],
    ["+","",21,31],
    ["+","",19,32],
    ["+","",14,0],
    ["/","",0,34],
    ["+","",10,0],
    ["*","",36,12],
    ["*","",6,37],
    ["*","",35,38],
    ["negate","",39],
    ["*","",12,12],
    ["*","",10,41],
    ["*","",36,42],
    ["*","",8,43],
    ["*","",7,44],
    ["*","",35,45],
    ["-","",37,46],
    ["*","",35,47],
    ["*","",35,35],
    ["*","",6,49],
    ["number",6],
    ["*","",51,43],
    ["number",8],
    ["*","",12,41],
    ["*","",10,10],
    ["*","",54,55],
    ["*","",36,56],
    ["*","",53,57],
    ["*","",7,58],
    ["*","",35,59],
    ["-","",52,60],
    ["*","",50,61],
    ["*","",7,35],
    ["number",48],
    ["*","",64,57],
    ["*","",41,41],
    ["*","",10,55],
    ["*","",66,67],
    ["*","",36,68],
    ["*","",64,69],
    ["*","",7,70],
    ["*","",35,71],
    ["-","",65,72],
    ["*","",63,73],
    ["-","",74,52],
    ["*","",49,75],
    ["number",480],
    ["*","",77,69],
    ["number",384],
    ["*","",12,66],
    ["*","",55,55],
    ["*","",80,81],
    ["*","",36,82],
    ["*","",79,83],
    ["*","",7,84],
    ["*","",35,85],
    ["-","",78,86],
    ["*","",63,87],
    ["number",120],
    ["*","",89,57],
    ["-","",88,90],
    ["*","",35,49],
    ["*","",6,92],
    ["*","",91,93],
    ["*","",16,12],
    ["*","",36,41],
    ["*","",16,96],
    ["*","",7,97],
    ["*","",35,98],
    ["-","",95,99],
    ["*","",10,54],
    ["*","",36,101],
    ["*","",7,102],
    ["*","",35,103],
    ["-","",96,104],
    ["*","",6,35],
    ["*","",105,106],
    ["number",5],
    ["*","",108,102],
    ["number",4],
    ["*","",66,55],
    ["*","",36,111],
    ["*","",110,112],
    ["*","",7,113],
    ["*","",35,114],
    ["-","",109,115],
    ["*","",116,63],
    ["-","",117,96],
    ["*","",35,118],
    ["number",36],
    ["*","",120,112],
    ["number",24],
    ["*","",80,67],
    ["*","",36,123],
    ["*","",122,124],
    ["*","",7,125],
    ["*","",35,126],
    ["-","",121,127],
    ["*","",63,128],
    ["number",12],
    ["*","",130,102],
    ["-","",129,131],
    ["*","",132,50],
    ["number",336],
    ["*","",134,124],
    ["number",192],
    ["*","",54,54],
    ["*","",137,81],
    ["*","",36,138],
    ["*","",136,139],
    ["*","",7,140],
    ["*","",35,141],
    ["-","",135,142],
    ["*","",63,143],
    ["number",156],
    ["*","",145,112],
    ["-","",144,146],
    ["*","",63,147],
    ["+","",131,148],
    ["*","",49,149],
    ["*","",16,15],
    ["*","",36,13],
    ["*","",16,152],
    ["*","",7,153],
    ["*","",35,154],
    ["-","",151,155],
    ["call","polygamma",4,27],
    ["call","polygamma",4,24],
    ["-","",157,158],
    ["-","",159,10],
    ["*","",16,160],
    ["-","",156,161],
    ["*","",12,55],
    ["*","",41,55],
    ["*","",36,164],
    ["*","",7,165],
    ["*","",35,166],
    ["-","",163,167],
    ["*","",106,168],
    ["*","",108,10],
    ["number",3],
    ["+","",170,171],
    ["*","",164,172],
    ["*","",54,67],
    ["*","",36,174],
    ["*","",110,175],
    ["*","",7,176],
    ["*","",35,177],
    ["-","",173,178],
    ["*","",63,179],
    ["-","",180,163],
    ["*","",35,181],
    ["*","",120,10],
    ["number",28],
    ["+","",183,184],
    ["*","",174,185],
    ["*","",66,81],
    ["*","",36,187],
    ["*","",122,188],
    ["*","",7,189],
    ["*","",35,190],
    ["-","",186,191],
    ["*","",63,192],
    ["*","",8,10],
    ["+","",194,0],
    ["*","",164,195],
    ["*","",51,196],
    ["-","",193,197],
    ["*","",50,198],
    ["*","",134,10],
    ["number",288],
    ["+","",200,201],
    ["*","",187,202],
    ["*","",10,81],
    ["*","",80,204],
    ["*","",36,205],
    ["*","",136,206],
    ["*","",7,207],
    ["*","",35,208],
    ["-","",203,209],
    ["*","",63,210],
    ["*","",145,10],
    ["number",108],
    ["+","",212,213],
    ["*","",174,214],
    ["-","",211,215],
    ["*","",63,216],
    ["+","",197,217],
    ["*","",49,218],
  ], branches: [
    {"when":0,"orders":[33,40,48,62,76,94],"rest":33,"factor":0,"cross":[{"of":"parameter","index":0,"orders":[100,107,119,133,150]},{"of":"parameter","index":8,"orders":[162,169,182,199,219]},{"of":"parameter","index":4,"orders":[40,48,62,76,94]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  student: {
    predictors: 1,
    shifts: 37,
    parameters: 38,
    cellWidth: 3,
    savedWidth: 1,
    crosses: 3,
    prepareItem: student_prepareItem,
    prepareCell: student_prepareCell,
    value: student_value,
    score: student_score,
    curvature: student_curvature,
    derivatives: student_derivatives,
  },
  } };
