// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 223 nodes.
// guessing: operations for all derivatives, by branch: 177/31.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/guessing.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, log1pOfDecay, logisticFrom } from "../../specs/special.ts";

function guessing_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 10];
  const t1 = 1 - t0;
  items[item + 1] = t1;
  items[item + 2] = t0 - 1;
  items[item + 3] = 11 - 11 * t0;
  items[item + 4] = 26 - 26 * t0;
  items[item + 5] = 66 * t0 - 66;
  items[item + 6] = Math.log1p(-t0);
  items[item + 7] = 1 / t1;
}

function guessing_prepareCell(_items: Float64Array, _item: number, cells: Float64Array, cell: number): void {
  cells[cell + 2] = Number(cells[cell] === 1) !== 0 ? 0 : 1;
  if (cells[cell + 2] === 0) {
  } else {
  }
}

function guessing_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2) * items[item + 10] + logisticFrom(t0, t1, t2);
    out[at] = -Math.log(t3);
  } else {
    const t0 = point[0] + items[item + 9];
    const t1 = 0.5 * (t0 + Math.abs(t0)) + log1pOfDecay(decay(t0)) - items[item + 6];
    out[at] = t1;
  }
}

function guessing_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = logisticFrom(t0, t1, t2);
    const t5 = t3 * items[item + 10] + t4;
    out[at] = -Math.log(t5);
    const t6 = 1 / t5;
    const t7 = -(t6 * (items[item + 1] * (t3 * t4)));
    out[at + 1] = t7;
    out[at + 2] = 10;
    out[at + 3] = -(t3 * t6);
    out[at + 4] = 9;
    out[at + 5] = t7;
  } else {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 0.5 * (t0 + Math.abs(t0)) + log1pOfDecay(t1) - items[item + 6];
    out[at] = t2;
    const t3 = logisticFrom(t0, t1, 1 / (t1 + 1));
    out[at + 1] = t3;
    out[at + 2] = 9;
    out[at + 3] = t3;
    out[at + 4] = 10;
    out[at + 5] = items[item + 7];
  }
}

function guessing_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = items[item + 10];
    const t5 = logisticFrom(t0, t1, t2);
    const t6 = 1 / (t3 * t4 + t5);
    const t7 = t3 * t5;
    const t8 = items[item + 1] * t7;
    out[at] = -(t6 * t8);
    out[at + 1] = t6 * (t7 * (t5 - t3 + t4 * (t3 - t5)) + t6 * (t8 * t8));
  } else {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(t0, t1, t2);
    out[at] = t3;
    out[at + 1] = logisticFrom(-t0, t1, t2) * t3;
  }
}

function guessing_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 1 / (t1 + 1);
    const t3 = logisticFrom(-t0, t1, t2);
    const t4 = items[item + 10];
    const t5 = logisticFrom(t0, t1, t2);
    const t6 = t3 * t4 + t5;
    out[at] = -Math.log(t6);
    const t7 = 1 / t6;
    const t8 = t3 * t5;
    const t9 = items[item + 1] * t8;
    const t10 = t7 * t9;
    const t11 = -t10;
    out[at + 1] = t11;
    const t12 = t8 * (t5 - t3 + t4 * (t3 - t5));
    const t13 = t7 * (t9 * t9);
    const t14 = t7 * (t12 + t13);
    out[at + 2] = t14;
    const t15 = t3 * t3;
    const t16 = items[item + 2];
    const t17 = 4 * t3;
    const t18 = t5 - t17;
    const t19 = t8 * (t15 * t16 + t5 * (t17 - t5 + t4 * t18));
    const t20 = 2 * t13;
    const t21 = 3 * t12;
    const t22 = t7 * (t19 - t10 * (t20 + t21));
    out[at + 3] = t22;
    const t23 = t3 * t15;
    const t24 = 11 * t3;
    const t25 = t24 - t5;
    const t26 = t16 * t23 + t5 * (t15 * items[item + 3] + t5 * (t5 - t24 + t4 * t25));
    const t27 = t8 * t26;
    const t28 = t12 * t12;
    const t29 = 6 * t13;
    const t30 = 4 * t19;
    const t31 = t7 * (t27 + t7 * (3 * t28 + t9 * (t10 * (t29 + 12 * t12) - t30)));
    out[at + 4] = t31;
    const t32 = 26 * t3;
    const t33 = t5 * (t15 * items[item + 5] + t5 * (t32 - t5 + t4 * (t5 - t32)));
    const t34 = t8 * (t16 * (t15 * t15) + t5 * (t23 * items[item + 4] + t33));
    const t35 = 24 * t13;
    const t36 = t7 * (t9 * (20 * t19 - t10 * (t35 + 60 * t12)) - 30 * t28) - 5 * t27;
    const t37 = t7 * (t34 + t7 * (10 * (t12 * t19) + t9 * t36));
    out[at + 5] = t37;
    out[at + 6] = t11;
    out[at + 7] = t14;
    out[at + 8] = t22;
    out[at + 9] = t31;
    out[at + 10] = t37;
    out[at + 11] = 10;
    const t38 = t3 * t7;
    out[at + 12] = -t38;
    out[at + 13] = t38 * (t5 + t10);
    out[at + 14] = t38 * (t5 * (t3 - 2 * t10 - t5) - t7 * (t12 + t20));
    const t39 = t15 + t5 * t18 + t7 * (t21 + t9 * (3 * t5 + (6 * t10 - 3 * t3)));
    out[at + 15] = t38 * (t7 * (t10 * (t29 + 6 * t12) - t19) + t5 * t39);
    const t40 = t7 * (t9 * (8 * t19 - t10 * (t35 + 36 * t12)) - 6 * t28) - t27;
    const t41 = t5 * (16 * t3 - 4 * t5) - 4 * t15 + t7 * (t9 * (12 * t3 - 24 * t10 - 12 * t5) - 24 * t12);
    const t42 = t5 * (t23 + t5 * (t5 * t25 - 11 * t15)) + t7 * (t40 + t5 * (t30 + t12 * (6 * t3 - 6 * t5) + t9 * t41));
    out[at + 16] = t38 * t42;
    out[at + 17] = 9;
    out[at + 18] = t11;
    out[at + 19] = t14;
    out[at + 20] = t22;
    out[at + 21] = t31;
    out[at + 22] = t37;
  } else {
    const t0 = point[0] + items[item + 9];
    const t1 = decay(t0);
    const t2 = 0.5 * (t0 + Math.abs(t0)) + log1pOfDecay(t1) - items[item + 6];
    out[at] = t2;
    const t3 = 1 / (t1 + 1);
    const t4 = logisticFrom(t0, t1, t3);
    out[at + 1] = t4;
    const t5 = logisticFrom(-t0, t1, t3);
    const t6 = t5 * t4;
    out[at + 2] = t6;
    const t7 = t6 * (t5 - t4);
    out[at + 3] = t7;
    const t8 = t5 * t5;
    const t9 = t6 * (t8 + t4 * (t4 - 4 * t5));
    out[at + 4] = t9;
    const t10 = t6 * (t5 * t8 + t4 * (t4 * (11 * t5 - t4) - 11 * t8));
    out[at + 5] = t10;
    out[at + 6] = t4;
    out[at + 7] = t6;
    out[at + 8] = t7;
    out[at + 9] = t9;
    out[at + 10] = t10;
    out[at + 11] = 9;
    out[at + 12] = t4;
    out[at + 13] = t6;
    out[at + 14] = t7;
    out[at + 15] = t9;
    out[at + 16] = t10;
    out[at + 17] = 10;
    out[at + 18] = items[item + 7];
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
    ["-","",1,12],
    ["*","",11,14],
    ["*","",19,20],
    ["*","",18,21],
    ["negate","",22],
    ["-","",14,11],
    ["-","",11,14],
    ["*","",12,25],
    ["+","",24,26],
    ["*","",20,27],
    ["*","",21,21],
    ["*","",18,29],
    ["+","",28,30],
    ["*","",18,31],
    ["*","",11,11],
    ["-","",12,1],
    ["*","",33,34],
    ["number",4],
    ["*","",36,11],
    ["-","",37,14],
    ["-","",14,37],
    ["*","",12,39],
    ["+","",38,40],
    ["*","",14,41],
    ["+","",35,42],
    ["*","",20,43],
    ["number",2],
    ["*","",45,30],
    ["number",3],
    ["*","",47,28],
    ["+","",46,48],
    ["*","",22,49],
    ["-","",44,50],
    ["*","",18,51],
    ["*","",11,33],
    ["*","",34,53],
    ["number",11],
    ["*","",55,12],
    ["-","",55,56],
    ["*","",33,57],
    ["*","",55,11],
    ["-","",14,59],
    ["-","",59,14],
    ["*","",12,61],
    ["+","",60,62],
    ["*","",14,63],
    ["+","",58,64],
    ["*","",14,65],
    ["+","",54,66],
    ["*","",20,67],
    ["*","",28,28],
    ["*","",47,69],
    ["number",6],
    ["*","",71,30],
    ["number",12],
    ["*","",73,28],
    ["+","",72,74],
    ["*","",22,75],
    ["*","",36,44],
    ["-","",76,77],
    ["*","",21,78],
    ["+","",70,79],
    ["*","",18,80],
    ["+","",68,81],
    ["*","",18,82],
    ["*","",33,33],
    ["*","",34,84],
    ["number",26],
    ["*","",86,12],
    ["-","",86,87],
    ["*","",53,88],
    ["number",66],
    ["*","",90,12],
    ["-","",91,90],
    ["*","",33,92],
    ["*","",86,11],
    ["-","",94,14],
    ["-","",14,94],
    ["*","",12,96],
    ["+","",95,97],
    ["*","",14,98],
    ["+","",93,99],
    ["*","",14,100],
    ["+","",89,101],
    ["*","",14,102],
    ["+","",85,103],
    ["*","",20,104],
    ["number",10],
    ["*","",28,44],
    ["*","",106,107],
    ["number",20],
    ["*","",109,44],
    ["number",24],
    ["*","",111,30],
    ["number",60],
    ["*","",113,28],
    ["+","",112,114],
    ["*","",22,115],
    ["-","",110,116],
    ["*","",21,117],
    ["number",30],
    ["*","",119,69],
    ["-","",118,120],
    ["*","",18,121],
    ["number",5],
    ["*","",123,68],
    ["-","",122,124],
    ["*","",21,125],
    ["+","",108,126],
    ["*","",18,127],
    ["+","",105,128],
    ["*","",18,129],
    ["*","",11,18],
    ["negate","",131],
    ["+","",14,22],
    ["*","",131,133],
    ["*","",45,22],
    ["-","",11,135],
    ["-","",136,14],
    ["*","",14,137],
    ["+","",28,46],
    ["*","",18,139],
    ["-","",138,140],
    ["*","",131,141],
    ["*","",71,28],
    ["+","",143,72],
    ["*","",22,144],
    ["-","",145,44],
    ["*","",18,146],
    ["*","",14,39],
    ["+","",33,148],
    ["*","",47,14],
    ["*","",71,22],
    ["*","",47,11],
    ["-","",151,152],
    ["+","",150,153],
    ["*","",21,154],
    ["+","",48,155],
    ["*","",18,156],
    ["+","",149,157],
    ["*","",14,158],
    ["+","",147,159],
    ["*","",131,160],
    ["*","",14,61],
    ["*","",55,33],
    ["-","",162,163],
    ["*","",14,164],
    ["+","",53,165],
    ["*","",14,166],
    ["number",8],
    ["*","",168,44],
    ["number",36],
    ["*","",170,28],
    ["+","",171,112],
    ["*","",22,172],
    ["-","",169,173],
    ["*","",21,174],
    ["*","",71,69],
    ["-","",175,176],
    ["*","",18,177],
    ["-","",178,68],
    ["*","",71,11],
    ["*","",71,14],
    ["-","",180,181],
    ["*","",28,182],
    ["+","",77,183],
    ["number",16],
    ["*","",185,11],
    ["*","",36,14],
    ["-","",186,187],
    ["*","",14,188],
    ["*","",36,33],
    ["-","",189,190],
    ["*","",73,11],
    ["*","",111,22],
    ["-","",192,193],
    ["*","",73,14],
    ["-","",194,195],
    ["*","",21,196],
    ["*","",111,28],
    ["-","",197,198],
    ["*","",18,199],
    ["+","",191,200],
    ["*","",21,201],
    ["+","",184,202],
    ["*","",14,203],
    ["+","",179,204],
    ["*","",18,205],
    ["+","",167,206],
    ["*","",131,207],
    ["number",0.5],
    ["call","Math.abs",6],
    ["+","",6,210],
    ["*","",209,211],
    ["call","log1pOfDecay",8],
    ["+","",212,213],
    ["negate","",12],
    ["call","Math.log1p",215],
    ["-","",214,216],
    ["*","",20,25],
    ["*","",20,149],
    ["*","",20,166],
    ["-","",212,216],
    ["/","",1,19],
  ], branches: [
    {"when":2,"orders":[17,23,32,52,83,130],"rest":17,"factor":1,"cross":[{"of":"parameter","index":1,"orders":[132,134,142,161,208]},{"of":"parameter","index":4,"orders":[23,32,52,83,130]}]},
    {"when":1,"orders":[217,14,20,218,219,220],"rest":221,"factor":9,"cross":[{"of":"parameter","index":4,"orders":[14,20,218,219,220]},{"of":"parameter","index":1,"orders":[222,4,4,4,4]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  guessing: {
    predictors: 1,
    shifts: 8,
    parameters: 9,
    cellWidth: 3,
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
