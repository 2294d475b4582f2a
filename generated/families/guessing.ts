// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 222 nodes.
// guessing: operations for all derivatives, by branch: 176/31.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/guessing.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, logisticFrom } from "../../specs/special.ts";

function guessing_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 9];
  items[item + 1] = t0 - 1;
  items[item + 2] = 11 - 11 * t0;
  items[item + 3] = 26 - 26 * t0;
  items[item + 4] = 66 * t0 - 66;
  items[item + 5] = Math.log1p(-t0);
  items[item + 6] = 1 / (1 - t0);
}

function guessing_prepareCell(_items: Float64Array, _item: number, cells: Float64Array, cell: number): void {
  cells[cell + 1] = Number(cells[cell + 2] === 1) !== 0 ? 0 : 1;
  if (cells[cell + 1] === 0) {
  } else {
  }
}

function guessing_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 1] === 0) {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2) * items[item + 9] + logisticFrom(t0, t1, t2);
    out[at] = -Math.log(t3);
  } else {
    const t0 = point[0] + items[item + 8];
    const t1 = 0.5 * (t0 + Math.abs(t0)) + Math.log1p(decay(t0)) - items[item + 5];
    out[at] = t1;
  }
}

function guessing_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 1] === 0) {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = logisticFrom(t0, t1, t2);
    const t5 = t3 * items[item + 9] + t4;
    out[at] = -Math.log(t5);
    const t6 = 1 / t5;
    const t7 = t6 * (items[item + 1] * (t3 * t4));
    out[at + 1] = t7;
    out[at + 2] = 9;
    out[at + 3] = -(t3 * t6);
    out[at + 4] = 8;
    out[at + 5] = t7;
  } else {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    out[at] = 0.5 * (t0 + Math.abs(t0)) + Math.log1p(t1) - items[item + 5];
    const t2 = logisticFrom(t0, t1, 1 / (t1 + 1));
    out[at + 1] = t2;
    out[at + 2] = 8;
    out[at + 3] = t2;
    out[at + 4] = 9;
    out[at + 5] = items[item + 6];
  }
}

function guessing_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 1] === 0) {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = items[item + 9];
    const t5 = logisticFrom(t0, t1, t2);
    const t6 = 1 / (t3 * t4 + t5);
    const t7 = t3 * t5;
    const t8 = items[item + 1] * t7;
    out[at] = t6 * t8;
    out[at + 1] = t6 * (t7 * (t5 - t3 + t4 * (t3 - t5)) + t6 * (t8 * t8));
  } else {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(t0, t1, t2);
    out[at] = t3;
    out[at + 1] = logisticFrom(-t0, t1, t2) * t3;
  }
}

function guessing_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 1] === 0) {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = items[item + 9];
    const t5 = logisticFrom(t0, t1, t2);
    const t6 = t3 * t4 + t5;
    out[at] = -Math.log(t6);
    const t7 = 1 / t6;
    const t8 = items[item + 1];
    const t9 = t3 * t5;
    const t10 = t8 * t9;
    const t11 = t7 * t10;
    out[at + 1] = t11;
    const t12 = t9 * (t5 - t3 + t4 * (t3 - t5));
    const t13 = t7 * (t10 * t10);
    const t14 = t7 * (t12 + t13);
    out[at + 2] = t14;
    const t15 = t3 * t3;
    const t16 = 4 * t3;
    const t17 = t5 - t16;
    const t18 = t9 * (t8 * t15 + t5 * (t16 - t5 + t4 * t17));
    const t19 = 2 * t13;
    const t20 = 3 * t12;
    const t21 = t7 * (t18 + t11 * (t19 + t20));
    out[at + 3] = t21;
    const t22 = t3 * t15;
    const t23 = 11 * t3;
    const t24 = t23 - t5;
    const t25 = t8 * t22 + t5 * (t15 * items[item + 2] + t5 * (t5 - t23 + t4 * t24));
    const t26 = t9 * t25;
    const t27 = t12 * t12;
    const t28 = 4 * t18;
    const t29 = 6 * t13;
    const t30 = t7 * (t26 + t7 * (3 * t27 + t10 * (t28 + t11 * (t29 + 12 * t12))));
    out[at + 4] = t30;
    const t31 = 26 * t3;
    const t32 = t5 * (t15 * items[item + 4] + t5 * (t31 - t5 + t4 * (t5 - t31)));
    const t33 = 24 * t13;
    const t34 = 5 * t26 + t7 * (30 * t27 + t10 * (20 * t18 + t11 * (t33 + 60 * t12)));
    const t35 = t9 * (t8 * (t15 * t15) + t5 * (t22 * items[item + 3] + t32)) + t7 * (10 * (t12 * t18) + t10 * t34);
    const t36 = t7 * t35;
    out[at + 5] = t36;
    out[at + 6] = t11;
    out[at + 7] = t14;
    out[at + 8] = t21;
    out[at + 9] = t30;
    out[at + 10] = t36;
    out[at + 11] = 9;
    const t37 = t3 * t7;
    out[at + 12] = -t37;
    out[at + 13] = t37 * (t5 - t11);
    out[at + 14] = t37 * (t5 * (t3 + 2 * t11 - t5) - t7 * (t12 + t19));
    const t38 = t15 + t5 * t17 + t7 * (t20 + t10 * (6 * t11 + 3 * t3 - 3 * t5));
    out[at + 15] = t37 * (t5 * t38 - t7 * (t18 + t11 * (t29 + 6 * t12)));
    const t39 = 4 * t15 + t5 * (4 * t5 - 16 * t3) + t7 * (24 * t12 + t10 * (24 * t11 + 12 * t3 - 12 * t5));
    const t40 = t26 + t7 * (6 * t27 + t10 * (8 * t18 + t11 * (t33 + 36 * t12)));
    const t41 = t7 * (t5 * (t28 + t12 * (6 * t3 - 6 * t5) + t10 * t39) - t40);
    out[at + 16] = t37 * (t5 * (t22 + t5 * (t5 * t24 - 11 * t15)) + t41);
    out[at + 17] = 8;
    out[at + 18] = t11;
    out[at + 19] = t14;
    out[at + 20] = t21;
    out[at + 21] = t30;
    out[at + 22] = t36;
  } else {
    const t0 = point[0] + items[item + 8];
    const t1 = decay(t0);
    out[at] = 0.5 * (t0 + Math.abs(t0)) + Math.log1p(t1) - items[item + 5];
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(t0, t1, t2);
    out[at + 1] = t3;
    const t4 = logisticFrom(-t0, t1, t2);
    const t5 = t4 * t3;
    out[at + 2] = t5;
    const t6 = t5 * (t4 - t3);
    out[at + 3] = t6;
    const t7 = t4 * t4;
    const t8 = t5 * (t7 + t3 * (t3 - 4 * t4));
    out[at + 4] = t8;
    const t9 = t5 * (t4 * t7 + t3 * (t3 * (11 * t4 - t3) - 11 * t7));
    out[at + 5] = t9;
    out[at + 6] = t3;
    out[at + 7] = t5;
    out[at + 8] = t6;
    out[at + 9] = t8;
    out[at + 10] = t9;
    out[at + 11] = 8;
    out[at + 12] = t3;
    out[at + 13] = t5;
    out[at + 14] = t6;
    out[at + 15] = t8;
    out[at + 16] = t9;
    out[at + 17] = 9;
    out[at + 18] = items[item + 6];
    out[at + 19] = 0;
    out[at + 20] = 0;
    out[at + 21] = 0;
    out[at + 22] = 0;
  }
}

const derivatives: FamilyDerivatives = { nodes: [
    ["input","y"],
    ["number",1],
    ["==","",0,1],
    ["input","eta"],
    ["number",0],
    ["parameter","",4],
    ["+","",3,5],
    ["negate","",6],
    ["call","decay",6],
    ["+","",8,1],
    ["/","",1,9],
    ["call","logisticFrom",7,8,10],
    ["parameter","",1],
    ["*","",11,12],
    ["call","logisticFrom",6,8,10],
    ["+","",13,14],
    ["call","Math.log",15],
    ["negate","",16],
    ["/","",1,15],
    ["-","",12,1],
    ["*","",11,14],
    ["*","",19,20],
    ["*","",18,21],
    ["-","",14,11],
    ["-","",11,14],
    ["*","",12,24],
    ["+","",23,25],
    ["*","",20,26],
    ["*","",21,21],
    ["*","",18,28],
    ["+","",27,29],
    ["*","",18,30],
    ["*","",11,11],
    ["*","",19,32],
    ["number",4],
    ["*","",34,11],
    ["-","",35,14],
    ["-","",14,35],
    ["*","",12,37],
    ["+","",36,38],
    ["*","",14,39],
    ["+","",33,40],
    ["*","",20,41],
    ["number",2],
    ["*","",43,29],
    ["number",3],
    ["*","",45,27],
    ["+","",44,46],
    ["*","",22,47],
    ["+","",42,48],
    ["*","",18,49],
    ["*","",11,32],
    ["*","",19,51],
    ["number",11],
    ["*","",53,12],
    ["-","",53,54],
    ["*","",32,55],
    ["*","",53,11],
    ["-","",14,57],
    ["-","",57,14],
    ["*","",12,59],
    ["+","",58,60],
    ["*","",14,61],
    ["+","",56,62],
    ["*","",14,63],
    ["+","",52,64],
    ["*","",20,65],
    ["*","",27,27],
    ["*","",45,67],
    ["*","",34,42],
    ["number",6],
    ["*","",70,29],
    ["number",12],
    ["*","",72,27],
    ["+","",71,73],
    ["*","",22,74],
    ["+","",69,75],
    ["*","",21,76],
    ["+","",68,77],
    ["*","",18,78],
    ["+","",66,79],
    ["*","",18,80],
    ["*","",32,32],
    ["*","",19,82],
    ["number",26],
    ["*","",84,12],
    ["-","",84,85],
    ["*","",51,86],
    ["number",66],
    ["*","",88,12],
    ["-","",89,88],
    ["*","",32,90],
    ["*","",84,11],
    ["-","",92,14],
    ["-","",14,92],
    ["*","",12,94],
    ["+","",93,95],
    ["*","",14,96],
    ["+","",91,97],
    ["*","",14,98],
    ["+","",87,99],
    ["*","",14,100],
    ["+","",83,101],
    ["*","",20,102],
    ["number",10],
    ["*","",27,42],
    ["*","",104,105],
    ["number",5],
    ["*","",107,66],
    ["number",30],
    ["*","",109,67],
    ["number",20],
    ["*","",111,42],
    ["number",24],
    ["*","",113,29],
    ["number",60],
    ["*","",115,27],
    ["+","",114,116],
    ["*","",22,117],
    ["+","",112,118],
    ["*","",21,119],
    ["+","",110,120],
    ["*","",18,121],
    ["+","",108,122],
    ["*","",21,123],
    ["+","",106,124],
    ["*","",18,125],
    ["+","",103,126],
    ["*","",18,127],
    ["*","",11,18],
    ["negate","",129],
    ["-","",14,22],
    ["*","",129,131],
    ["*","",43,22],
    ["+","",11,133],
    ["-","",134,14],
    ["*","",14,135],
    ["+","",27,44],
    ["*","",18,137],
    ["-","",136,138],
    ["*","",129,139],
    ["*","",14,37],
    ["+","",32,141],
    ["*","",70,22],
    ["*","",45,11],
    ["+","",143,144],
    ["*","",45,14],
    ["-","",145,146],
    ["*","",21,147],
    ["+","",46,148],
    ["*","",18,149],
    ["+","",142,150],
    ["*","",14,151],
    ["*","",70,27],
    ["+","",153,71],
    ["*","",22,154],
    ["+","",42,155],
    ["*","",18,156],
    ["-","",152,157],
    ["*","",129,158],
    ["*","",14,59],
    ["*","",53,32],
    ["-","",160,161],
    ["*","",14,162],
    ["+","",51,163],
    ["*","",14,164],
    ["*","",70,11],
    ["*","",70,14],
    ["-","",166,167],
    ["*","",27,168],
    ["+","",69,169],
    ["*","",34,32],
    ["*","",34,14],
    ["number",16],
    ["*","",173,11],
    ["-","",172,174],
    ["*","",14,175],
    ["+","",171,176],
    ["*","",113,27],
    ["*","",113,22],
    ["*","",72,11],
    ["+","",179,180],
    ["*","",72,14],
    ["-","",181,182],
    ["*","",21,183],
    ["+","",178,184],
    ["*","",18,185],
    ["+","",177,186],
    ["*","",21,187],
    ["+","",170,188],
    ["*","",14,189],
    ["*","",70,67],
    ["number",8],
    ["*","",192,42],
    ["number",36],
    ["*","",194,27],
    ["+","",195,114],
    ["*","",22,196],
    ["+","",193,197],
    ["*","",21,198],
    ["+","",191,199],
    ["*","",18,200],
    ["+","",66,201],
    ["-","",190,202],
    ["*","",18,203],
    ["+","",165,204],
    ["*","",129,205],
    ["number",0.5],
    ["call","Math.abs",6],
    ["+","",6,208],
    ["*","",207,209],
    ["call","Math.log1p",8],
    ["+","",210,211],
    ["negate","",12],
    ["call","Math.log1p",213],
    ["-","",212,214],
    ["*","",20,24],
    ["*","",20,142],
    ["*","",20,164],
    ["-","",210,214],
    ["-","",1,12],
    ["/","",1,220],
  ], branches: [
    {"when":2,"orders":[17,22,31,50,81,128],"rest":17,"factor":1,"cross":[{"of":"parameter","index":1,"orders":[130,132,140,159,206]},{"of":"parameter","index":4,"orders":[22,31,50,81,128]}]},
    {"when":1,"orders":[215,14,20,216,217,218],"rest":219,"factor":9,"cross":[{"of":"parameter","index":4,"orders":[14,20,216,217,218]},{"of":"parameter","index":1,"orders":[221,4,4,4,4]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  guessing: {
    predictors: 1,
    shifts: 7,
    parameters: 8,
    cellWidth: 4,
    savedWidth: 3,
    crosses: 2,
    prepareItem: guessing_prepareItem,
    prepareCell: guessing_prepareCell,
    value: guessing_value,
    score: guessing_score,
    curvature: guessing_curvature,
    derivatives: guessing_derivatives,
  },
  } };
