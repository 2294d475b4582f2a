// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 360 nodes.
// probit: operations for all derivatives, by branch: 287/39.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/probit.ts";
import type { Family } from "../../specs/kernel.ts";
import { logNormalMass, logPnorm, massExcess, massRatio, mills, millsExcess } from "../../specs/special.ts";

function probit_prepareItem(): void {
}

function probit_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Number(Number(t0 > 0) !== 0 && Number(t0 < items[item]) !== 0);
  cells[cell + 2] = t1 !== 0 ? 0 : 1;
  if (cells[cell + 2] === 0) {
    cells[cell + 3] = items[item + (((cells[cell] - 1) | 0) + 2)];
    cells[cell + 4] = items[item + ((cells[cell] | 0) + 2)];
    cells[cell + 5] = cells[cell] - 1;
  } else {
    const t0 = cells[cell];
    cells[cell + 3] = Number(t0 > 0) !== 0 ? 1 : -1;
    cells[cell + 4] = items[item + (((Math.max(cells[cell], 1) - 1) | 0) + 2)];
    cells[cell + 5] = Math.max(t0, 1) - 1;
  }
}

function probit_value(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    out[at] = -logNormalMass(t0 + cells[cell + 3], t0 + cells[cell + 4]);
  } else {
    out[at] = -logPnorm(cells[cell + 3] * (point[0] + cells[cell + 4]));
  }
}

function probit_score(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = t0 + cells[cell + 3];
    const t2 = t0 + cells[cell + 4];
    out[at] = -logNormalMass(t1, t2);
    const t3 = massRatio(t1, t2);
    const t4 = massRatio(t2, t1);
    out[at + 1] = -(t3 + t4);
    out[at + 2] = (cells[cell + 5] | 0) + 2;
    out[at + 3] = -t3;
    out[at + 4] = (cells[cell] | 0) + 2;
    out[at + 5] = -t4;
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
    out[at] = -logPnorm(t1);
    const t2 = -(t0 * mills(t1));
    out[at + 1] = t2;
    out[at + 2] = (cells[cell + 5] | 0) + 2;
    out[at + 3] = t2;
    out[at + 4] = 2;
    out[at + 5] = 0;
  }
}

function probit_curvature(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = t0 + cells[cell + 3];
    const t2 = t0 + cells[cell + 4];
    const t3 = massRatio(t1, t2);
    const t4 = massRatio(t2, t1);
    out[at] = -(t3 + t4);
    out[at + 1] = t4 * massExcess(t2, t1) + t3 * (massExcess(t1, t2) + 2 * t4);
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
    const t2 = mills(t1);
    out[at] = -(t0 * t2);
    out[at + 1] = t2 * millsExcess(t1);
  }
}

function probit_derivatives(_items: Float64Array, _item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  if (cells[cell + 2] === 0) {
    const t0 = point[0];
    const t1 = t0 + cells[cell + 3];
    const t2 = t0 + cells[cell + 4];
    out[at] = -logNormalMass(t1, t2);
    const t3 = massRatio(t1, t2);
    const t4 = massRatio(t2, t1);
    const t5 = -(t3 + t4);
    out[at + 1] = t5;
    const t6 = massExcess(t2, t1);
    const t7 = massExcess(t1, t2);
    const t8 = 2 * t4;
    const t9 = t4 * t6 + t3 * (t7 + t8);
    out[at + 2] = t9;
    const t10 = 1 - t6 * (t4 + t6);
    const t11 = 1 - t7 * (t3 + t7);
    const t12 = 3 * t3;
    const t13 = 3 * t4;
    const t14 = 3 * t6;
    const t15 = 3 * t7;
    const t16 = t4 * t10 + t3 * (t11 - t4 * (t12 + (t13 + (t14 + t15))));
    out[at + 3] = t16;
    const t17 = 4 * t6;
    const t18 = t4 * (t4 + t17);
    const t19 = t6 * t6;
    const t20 = t6 * (t18 + (t19 - 3)) - t4;
    const t21 = t7 * t7;
    const t22 = 4 * t7;
    const t23 = t7 * (t21 - 3 + t3 * (t3 + t22)) - t3;
    const t24 = 6 * t6;
    const t25 = 6 * t4;
    const t26 = t7 * (t22 + (t24 + t25));
    const t27 = 16 * t6;
    const t28 = 4 * t4;
    const t29 = t4 * (t27 + t28);
    const t30 = 4 * t19;
    const t31 = 4 * t3;
    const t32 = t26 + (t29 + (t30 - 8)) + t3 * (t31 + (18 * t4 + (t24 + 16 * t7)));
    const t33 = t4 * t20 + t3 * (t23 + t4 * t32);
    out[at + 4] = t33;
    const t34 = 11 * t19;
    const t35 = t4 * (t4 + 11 * t6);
    const t36 = t4 * t4 - 3 + t6 * (t6 * (6 - t19) + t4 * (13 - t34 - t35));
    const t37 = 11 * t7;
    const t38 = t7 * (t7 * (6 - t21) + t3 * (13 - 11 * t21 - t3 * (t3 + t37)));
    const t39 = t3 * t3 - 3 + t38;
    const t40 = t6 * (25 - 5 * t19) + t4 * (35 - 55 * t19 - t4 * (55 * t6 + 5 * t4));
    const t41 = 10 * t19;
    const t42 = 40 * t6;
    const t43 = 10 * t4;
    const t44 = 10 * t6;
    const t45 = t7 * (25 - t41 - t4 * (t42 + t43) - t7 * (5 * t7 + (t43 + t44)));
    const t46 = 70 * t4;
    const t47 = 55 * t7;
    const t48 = 35 - t41 - t4 * (t46 + 100 * t6) - t7 * (t47 + (t42 + 100 * t4));
    const t49 = t4 * (t40 + t45 + t3 * (t48 - t3 * (5 * t3 + (t46 + (t44 + t47)))));
    const t50 = t4 * t36 + t3 * (t39 + t49);
    out[at + 5] = t50;
    out[at + 6] = t5;
    out[at + 7] = t9;
    out[at + 8] = t16;
    out[at + 9] = t33;
    out[at + 10] = t50;
    out[at + 11] = (cells[cell + 5] | 0) + 2;
    out[at + 12] = -t3;
    out[at + 13] = t3 * (t4 + t7);
    out[at + 14] = t3 * (t11 - t4 * (2 * t3 + (t4 + (t6 + 2 * t7))));
    const t51 = t13 + t14;
    const t52 = 9 * t4;
    const t53 = t18 + (t19 - 4) + t7 * (t15 + t51) + t3 * (t12 + (t52 + (t14 + 12 * t7)));
    out[at + 15] = t3 * (t23 + t4 * t53);
    const t54 = 16 - t30;
    const t55 = t6 * (9 - t19) + t4 * (11 - t34 - t35) + t7 * (t54 - t29 - t26);
    const t56 = 28 * t4;
    const t57 = 44 * t7;
    const t58 = 24 * t6;
    const t59 = 42 * t4;
    const t60 = 24 - t30 - t4 * (t42 + t56) - t7 * (t57 + (t58 + 60 * t4)) - t3 * (t31 + (t59 + (t24 + t57)));
    out[at + 16] = t3 * (t39 + t4 * (t55 + t3 * t60));
    out[at + 17] = (cells[cell] | 0) + 2;
    out[at + 18] = -t4;
    out[at + 19] = t4 * (t3 + t6);
    out[at + 20] = t4 * (t10 - t3 * (t3 + (t8 + (t7 + 2 * t6))));
    const t61 = 3 * t19 - 4 + t4 * (t13 + 12 * t6) + t7 * (t7 + t51) + t3 * (t3 + (t52 + (t14 + t22)));
    out[at + 21] = t4 * (t20 + t3 * t61);
    const t62 = 6 * t19;
    const t63 = t6 * t54 + t4 * (24 - 44 * t19 - t4 * (t28 + 44 * t6)) + t7 * (9 - t62 - t4 * (t25 + t58) - t7 * (t7 + (t17 + t28)));
    const t64 = 11 - t62 - t4 * (t59 + 60 * t6) - t7 * (t37 + (t27 + 40 * t4));
    const t65 = t36 + t3 * (t63 + t3 * (t64 - t3 * (t3 + (t56 + (t17 + t37)))));
    out[at + 22] = t4 * t65;
  } else {
    const t0 = cells[cell + 3];
    const t1 = t0 * (point[0] + cells[cell + 4]);
    out[at] = -logPnorm(t1);
    const t2 = mills(t1);
    const t3 = t0 * t2;
    const t4 = -t3;
    out[at + 1] = t4;
    const t5 = millsExcess(t1);
    const t6 = t2 * t5;
    out[at + 2] = t6;
    const t7 = t3 * (1 - t5 * (t2 + t5));
    out[at + 3] = t7;
    const t8 = t5 * t5;
    const t9 = t2 * (t5 * (t8 - 3 + t2 * (t2 + 4 * t5)) - t2);
    out[at + 4] = t9;
    const t10 = t5 * (t5 * (6 - t8) + t2 * (13 - 11 * t8 - t2 * (t2 + 11 * t5)));
    const t11 = t3 * (t2 * t2 - 3 + t10);
    out[at + 5] = t11;
    out[at + 6] = t4;
    out[at + 7] = t6;
    out[at + 8] = t7;
    out[at + 9] = t9;
    out[at + 10] = t11;
    out[at + 11] = (cells[cell + 5] | 0) + 2;
    out[at + 12] = t4;
    out[at + 13] = t6;
    out[at + 14] = t7;
    out[at + 15] = t9;
    out[at + 16] = t11;
    out[at + 17] = 2;
    out[at + 18] = 0;
    out[at + 19] = 0;
    out[at + 20] = 0;
    out[at + 21] = 0;
    out[at + 22] = 0;
  }
}

const derivatives: FamilyDerivatives = { nodes: [
    ["input","y"],
    ["number",0],
    [">","",0,1],
    ["input","top"],
    ["<","",0,3],
    ["&&","",2,4],
    ["input","eta"],
    ["number",1],
    ["-","",0,7],
    ["parameter","",8],
    ["+","",6,9],
    ["parameter","",0],
    ["+","",6,11],
    ["call","logNormalMass",10,12],
    ["negate","",13],
    ["call","massRatio",10,12],
    ["call","massRatio",12,10],
    ["+","",15,16],
    ["negate","",17],
    ["call","massExcess",12,10],
    ["*","",16,19],
    ["call","massExcess",10,12],
    ["number",2],
    ["*","",22,16],
    ["+","",21,23],
    ["*","",15,24],
    ["+","",20,25],
    ["+","",16,19],
    ["*","",19,27],
    ["-","",7,28],
    ["*","",16,29],
    ["+","",15,21],
    ["*","",21,31],
    ["-","",7,32],
    ["number",3],
    ["*","",34,15],
    ["*","",34,16],
    ["*","",34,19],
    ["*","",34,21],
    ["+","",37,38],
    ["+","",36,39],
    ["+","",35,40],
    ["*","",16,41],
    ["-","",33,42],
    ["*","",15,43],
    ["+","",30,44],
    ["number",4],
    ["*","",46,19],
    ["+","",16,47],
    ["*","",16,48],
    ["*","",19,19],
    ["-","",50,34],
    ["+","",49,51],
    ["*","",19,52],
    ["-","",53,16],
    ["*","",16,54],
    ["*","",21,21],
    ["-","",56,34],
    ["*","",46,21],
    ["+","",15,58],
    ["*","",15,59],
    ["+","",57,60],
    ["*","",21,61],
    ["-","",62,15],
    ["number",6],
    ["*","",64,19],
    ["*","",64,16],
    ["+","",65,66],
    ["+","",58,67],
    ["*","",21,68],
    ["number",16],
    ["*","",70,19],
    ["*","",46,16],
    ["+","",71,72],
    ["*","",16,73],
    ["*","",46,50],
    ["number",8],
    ["-","",75,76],
    ["+","",74,77],
    ["+","",69,78],
    ["*","",46,15],
    ["number",18],
    ["*","",81,16],
    ["*","",70,21],
    ["+","",65,83],
    ["+","",82,84],
    ["+","",80,85],
    ["*","",15,86],
    ["+","",79,87],
    ["*","",16,88],
    ["+","",63,89],
    ["*","",15,90],
    ["+","",55,91],
    ["*","",16,16],
    ["-","",93,34],
    ["-","",64,50],
    ["*","",19,95],
    ["number",13],
    ["number",11],
    ["*","",98,50],
    ["-","",97,99],
    ["*","",98,19],
    ["+","",16,101],
    ["*","",16,102],
    ["-","",100,103],
    ["*","",16,104],
    ["+","",96,105],
    ["*","",19,106],
    ["+","",94,107],
    ["*","",16,108],
    ["*","",15,15],
    ["-","",110,34],
    ["-","",64,56],
    ["*","",21,112],
    ["*","",98,56],
    ["-","",97,114],
    ["*","",98,21],
    ["+","",15,116],
    ["*","",15,117],
    ["-","",115,118],
    ["*","",15,119],
    ["+","",113,120],
    ["*","",21,121],
    ["+","",111,122],
    ["number",25],
    ["number",5],
    ["*","",125,50],
    ["-","",124,126],
    ["*","",19,127],
    ["number",35],
    ["number",55],
    ["*","",130,50],
    ["-","",129,131],
    ["*","",130,19],
    ["*","",125,16],
    ["+","",133,134],
    ["*","",16,135],
    ["-","",132,136],
    ["*","",16,137],
    ["+","",128,138],
    ["number",10],
    ["*","",140,50],
    ["-","",124,141],
    ["number",40],
    ["*","",143,19],
    ["*","",140,16],
    ["+","",144,145],
    ["*","",16,146],
    ["-","",142,147],
    ["*","",125,21],
    ["*","",140,19],
    ["+","",150,145],
    ["+","",149,151],
    ["*","",21,152],
    ["-","",148,153],
    ["*","",21,154],
    ["+","",139,155],
    ["-","",129,141],
    ["number",70],
    ["*","",158,16],
    ["number",100],
    ["*","",160,19],
    ["+","",159,161],
    ["*","",16,162],
    ["-","",157,163],
    ["*","",130,21],
    ["*","",160,16],
    ["+","",144,166],
    ["+","",165,167],
    ["*","",21,168],
    ["-","",164,169],
    ["*","",125,15],
    ["+","",165,150],
    ["+","",159,172],
    ["+","",171,173],
    ["*","",15,174],
    ["-","",170,175],
    ["*","",15,176],
    ["+","",156,177],
    ["*","",16,178],
    ["+","",123,179],
    ["*","",15,180],
    ["+","",109,181],
    ["negate","",15],
    ["+","",21,16],
    ["*","",15,184],
    ["*","",22,15],
    ["*","",22,21],
    ["+","",187,19],
    ["+","",16,188],
    ["+","",186,189],
    ["*","",16,190],
    ["-","",33,191],
    ["*","",15,192],
    ["-","",50,46],
    ["+","",194,49],
    ["+","",37,36],
    ["+","",38,196],
    ["*","",21,197],
    ["+","",195,198],
    ["number",9],
    ["*","",200,16],
    ["number",12],
    ["*","",202,21],
    ["+","",203,37],
    ["+","",201,204],
    ["+","",35,205],
    ["*","",15,206],
    ["+","",199,207],
    ["*","",16,208],
    ["+","",63,209],
    ["*","",15,210],
    ["-","",200,50],
    ["*","",19,212],
    ["-","",98,99],
    ["-","",214,103],
    ["*","",16,215],
    ["+","",213,216],
    ["-","",70,75],
    ["-","",218,74],
    ["-","",219,69],
    ["*","",21,220],
    ["+","",217,221],
    ["number",24],
    ["-","",223,75],
    ["number",28],
    ["*","",225,16],
    ["+","",144,226],
    ["*","",16,227],
    ["-","",224,228],
    ["number",44],
    ["*","",230,21],
    ["*","",223,19],
    ["number",60],
    ["*","",233,16],
    ["+","",232,234],
    ["+","",231,235],
    ["*","",21,236],
    ["-","",229,237],
    ["number",42],
    ["*","",239,16],
    ["+","",231,65],
    ["+","",240,241],
    ["+","",80,242],
    ["*","",15,243],
    ["-","",238,244],
    ["*","",15,245],
    ["+","",222,246],
    ["*","",16,247],
    ["+","",123,248],
    ["*","",15,249],
    ["negate","",16],
    ["+","",15,19],
    ["*","",16,252],
    ["*","",22,19],
    ["+","",21,254],
    ["+","",23,255],
    ["+","",15,256],
    ["*","",15,257],
    ["-","",29,258],
    ["*","",16,259],
    ["*","",34,50],
    ["-","",261,46],
    ["*","",202,19],
    ["+","",36,263],
    ["*","",16,264],
    ["+","",262,265],
    ["+","",21,196],
    ["*","",21,267],
    ["+","",266,268],
    ["+","",37,58],
    ["+","",201,270],
    ["+","",15,271],
    ["*","",15,272],
    ["+","",269,273],
    ["*","",15,274],
    ["+","",54,275],
    ["*","",16,276],
    ["*","",19,218],
    ["*","",230,50],
    ["-","",223,279],
    ["*","",230,19],
    ["+","",72,281],
    ["*","",16,282],
    ["-","",280,283],
    ["*","",16,284],
    ["+","",278,285],
    ["*","",64,50],
    ["-","",200,287],
    ["+","",232,66],
    ["*","",16,289],
    ["-","",288,290],
    ["+","",47,72],
    ["+","",21,292],
    ["*","",21,293],
    ["-","",291,294],
    ["*","",21,295],
    ["+","",286,296],
    ["-","",98,287],
    ["*","",233,19],
    ["+","",240,299],
    ["*","",16,300],
    ["-","",298,301],
    ["*","",143,16],
    ["+","",71,303],
    ["+","",116,304],
    ["*","",21,305],
    ["-","",302,306],
    ["+","",47,116],
    ["+","",226,308],
    ["+","",15,309],
    ["*","",15,310],
    ["-","",307,311],
    ["*","",15,312],
    ["+","",297,313],
    ["*","",15,314],
    ["+","",108,315],
    ["*","",16,316],
    ["number",-1],
    ["select","",2,7,318],
    ["call","Math.max",0,7],
    ["-","",320,7],
    ["parameter","",321],
    ["+","",6,322],
    ["*","",319,323],
    ["call","logPnorm",324],
    ["negate","",325],
    ["call","mills",324],
    ["*","",319,327],
    ["negate","",328],
    ["call","millsExcess",324],
    ["*","",327,330],
    ["+","",327,330],
    ["*","",330,332],
    ["-","",7,333],
    ["*","",328,334],
    ["*","",330,330],
    ["-","",336,34],
    ["*","",46,330],
    ["+","",327,338],
    ["*","",327,339],
    ["+","",337,340],
    ["*","",330,341],
    ["-","",342,327],
    ["*","",327,343],
    ["*","",327,327],
    ["-","",345,34],
    ["-","",64,336],
    ["*","",330,347],
    ["*","",98,336],
    ["-","",97,349],
    ["*","",98,330],
    ["+","",327,351],
    ["*","",327,352],
    ["-","",350,353],
    ["*","",327,354],
    ["+","",348,355],
    ["*","",330,356],
    ["+","",346,357],
    ["*","",328,358],
  ], branches: [
    {"when":5,"orders":[14,18,26,45,92,182],"rest":14,"factor":7,"cross":[{"of":"parameter","index":8,"orders":[183,185,193,211,250]},{"of":"parameter","index":0,"orders":[251,253,260,277,317]}]},
    {"when":7,"orders":[326,329,331,335,344,359],"rest":326,"factor":7,"cross":[{"of":"parameter","index":321,"orders":[329,331,335,344,359]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  probit: {
    predictors: 1,
    shifts: 1,
    parameters: 2,
    cellWidth: 6,
    savedWidth: 4,
    crosses: 2,
    prepareItem: probit_prepareItem,
    prepareCell: probit_prepareCell,
    value: probit_value,
    score: probit_score,
    curvature: probit_curvature,
    derivatives: probit_derivatives,
  },
  } };
