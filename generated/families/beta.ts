// Written by `npm run generate` from specs/. Do not edit.
// The stored graph has 353 nodes.
// beta: operations for all derivatives, by branch: 317.
import type { FamilyDerivatives } from "../../specs/derivatives.ts";
import spec from "../../specs/families/beta.ts";
import type { Family } from "../../specs/kernel.ts";
import { decay, lgamma, logisticFrom, polygamma } from "../../specs/special.ts";

function beta_prepareItem(items: Float64Array, item: number): void {
  const t0 = items[item + 8];
  items[item + 1] = lgamma(t0);
  items[item + 2] = polygamma(0, t0);
  items[item + 3] = 3 * t0;
  items[item + 4] = 7 * t0;
  items[item + 5] = 6 * t0;
}

function beta_prepareCell(items: Float64Array, item: number, cells: Float64Array, cell: number): void {
  const t0 = cells[cell];
  const t1 = Math.log(t0);
  const t2 = Math.log1p(-t0);
  cells[cell + 3] = t1 + t2 - items[item + 1];
  cells[cell + 4] = t1;
  cells[cell + 5] = t2;
  const t3 = t1 - t2;
  cells[cell + 6] = items[item + 8] * t3;
  cells[cell + 7] = t3;
  cells[cell + 8] = 4 * t3;
  cells[cell + 9] = 11 * t3;
}

function beta_value(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 8];
  const t1 = point[0] + items[item + 7];
  const t2 = decay(t1);
  const t3 = 1 / (t2 + 1);
  const t4 = logisticFrom(-t1, t2, t3);
  const t5 = logisticFrom(t1, t2, t3);
  const t6 = lgamma(t0 * t4) + (cells[cell + 3] + lgamma(t0 * t5)) - t0 * (t5 * cells[cell + 4] + t4 * cells[cell + 5]);
  out[at] = t6;
}

function beta_score(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 8];
  const t1 = point[0] + items[item + 7];
  const t2 = decay(t1);
  const t3 = 1 / (t2 + 1);
  const t4 = logisticFrom(-t1, t2, t3);
  const t5 = t0 * t4;
  const t6 = logisticFrom(t1, t2, t3);
  const t7 = t0 * t6;
  const t8 = cells[cell + 4];
  const t9 = cells[cell + 5];
  const t10 = lgamma(t5) + (cells[cell + 3] + lgamma(t7)) - t0 * (t6 * t8 + t4 * t9);
  out[at] = t10;
  const t11 = polygamma(0, t7);
  const t12 = polygamma(0, t5);
  const t13 = t4 * t6 * (t0 * (t11 - t12) - cells[cell + 6]);
  out[at + 1] = t13;
  out[at + 2] = 8;
  out[at + 3] = t4 * (t12 - t9) - items[item + 2] + t6 * (t11 - t8);
  out[at + 4] = 7;
  out[at + 5] = t13;
}

function beta_curvature(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = point[0] + items[item + 7];
  const t1 = decay(t0);
  const t2 = 1 / (t1 + 1);
  const t3 = logisticFrom(-t0, t1, t2);
  const t4 = logisticFrom(t0, t1, t2);
  const t5 = t3 * t4;
  const t6 = items[item + 8];
  const t7 = t6 * t4;
  const t8 = polygamma(0, t7);
  const t9 = t6 * t3;
  const t10 = polygamma(0, t9);
  const t11 = t8 - t10;
  const t12 = cells[cell + 6];
  out[at] = t5 * (t6 * t11 - t12);
  const t13 = t3 * t11 + t4 * (t10 - t8 + t9 * (polygamma(1, t9) + polygamma(1, t7)));
  out[at + 1] = t5 * (t12 * (t4 - t3) + t6 * t13);
}

function beta_derivatives(items: Float64Array, item: number, cells: Float64Array, cell: number, point: Float64Array, out: Float64Array, at: number): void {
  const t0 = items[item + 8];
  const t1 = point[0] + items[item + 7];
  const t2 = decay(t1);
  const t3 = 1 / (t2 + 1);
  const t4 = logisticFrom(-t1, t2, t3);
  const t5 = t0 * t4;
  const t6 = logisticFrom(t1, t2, t3);
  const t7 = t0 * t6;
  const t8 = cells[cell + 4];
  const t9 = cells[cell + 5];
  const t10 = lgamma(t5) + (cells[cell + 3] + lgamma(t7)) - t0 * (t6 * t8 + t4 * t9);
  out[at] = t10;
  const t11 = t4 * t6;
  const t12 = polygamma(0, t7);
  const t13 = polygamma(0, t5);
  const t14 = t12 - t13;
  const t15 = cells[cell + 6];
  const t16 = t0 * t14 - t15;
  const t17 = t11 * t16;
  out[at + 1] = t17;
  const t18 = t13 - t12;
  const t19 = polygamma(1, t5);
  const t20 = polygamma(1, t7);
  const t21 = t15 * (t6 - t4) + t0 * (t4 * t14 + t6 * (t18 + t5 * (t19 + t20)));
  const t22 = t11 * t21;
  out[at + 2] = t22;
  const t23 = t4 * t4;
  const t24 = 4 * t13 - 4 * t12;
  const t25 = 3 * t20 + 3 * t19;
  const t26 = polygamma(2, t7);
  const t27 = polygamma(2, t5);
  const t28 = t6 * t14 + t4 * (t24 + t0 * (t4 * t25 + t6 * (t5 * (t26 - t27) - t25)));
  const t29 = t15 * (t6 * (4 * t4 - t6) - t23) + t0 * (t14 * t23 + t6 * t28);
  const t30 = t11 * t29;
  out[at + 3] = t30;
  const t31 = t4 * t23;
  const t32 = t6 * t6;
  const t33 = 11 * t13;
  const t34 = 11 * t12;
  const t35 = t33 - t34;
  const t36 = t34 - t33;
  const t37 = 7 * t19;
  const t38 = 7 * t20;
  const t39 = t37 + t38;
  const t40 = 6 * t26;
  const t41 = 6 * t27;
  const t42 = t40 - t41;
  const t43 = polygamma(3, t5);
  const t44 = polygamma(3, t7);
  const t45 = t0 * (t4 * t42 + t6 * (t41 - t40 + t5 * (t43 + t44))) - (22 * t20 + 22 * t19);
  const t46 = t4 * t35 + t6 * t36 + t0 * (t23 * t39 + t6 * (t6 * t39 + t4 * t45));
  const t47 = t15 * (11 * t23 + t6 * (t6 - 11 * t4)) + t0 * (t18 * t32 + t4 * t46);
  const t48 = t11 * (t16 * t31 + t6 * t47);
  out[at + 4] = t48;
  const t49 = 26 * t13 - 26 * t12;
  const t50 = 15 * t19;
  const t51 = 15 * t20;
  const t52 = t50 + t51;
  const t53 = 105 * t20 + 105 * t19;
  const t54 = 25 * t26;
  const t55 = 25 * t27;
  const t56 = t54 - t55;
  const t57 = 10 * t43 + 10 * t44;
  const t58 = polygamma(4, t7);
  const t59 = polygamma(4, t5);
  const t60 = 70 * t27 - 70 * t26 + t0 * (t4 * t57 + t6 * (t5 * (t58 - t59) - t57));
  const t61 = t6 * t53 - t4 * t53 + t0 * (t23 * t56 + t6 * (t6 * t56 + t4 * t60));
  const t62 = t4 * (66 * t12 - 66 * t13) + t6 * t49 + t0 * (t4 * t61 - t32 * t52);
  const t63 = t15 * (26 * t23 + t6 * (26 * t6 - 66 * t4)) + t0 * (t23 * (t49 + t5 * t52) + t6 * t62);
  const t64 = t11 * (t16 * (t23 * t23) + t6 * (t16 * (t6 * t32) + t4 * t63));
  out[at + 5] = t64;
  out[at + 6] = t17;
  out[at + 7] = t22;
  out[at + 8] = t30;
  out[at + 9] = t48;
  out[at + 10] = t64;
  out[at + 11] = 8;
  out[at + 12] = t4 * (t13 - t9) - items[item + 2] + t6 * (t12 - t8);
  const t65 = cells[cell + 7];
  const t66 = t6 * t20;
  out[at + 13] = t11 * (t14 - t65 + t0 * (t66 - t4 * t19));
  const t67 = t12 - t5 * t19 - t13 - t65;
  const t68 = t6 * t26;
  const t69 = t6 * (t18 + t65 + t0 * (t4 * (t25 + t0 * (t4 * t27 + t68)) - t66));
  out[at + 14] = t11 * (t4 * t67 + t69);
  const t70 = t12 + t7 * t20;
  const t71 = t6 * t44;
  const t72 = t0 * (t4 * (t42 + t0 * (t71 - t4 * t43)) - 3 * t68) - (t37 + 10 * t20);
  const t73 = t4 * (t27 * (t4 * items[item + 3]) + (t38 + 10 * t19)) + t6 * t72;
  const t74 = t6 * (t70 - t13 - t65) + t4 * (t24 + cells[cell + 8] + t0 * t73);
  out[at + 15] = t11 * (t23 * t67 + t6 * t74);
  const t75 = cells[cell + 9];
  const t76 = items[item + 4];
  const t77 = t55 - 40 * t26 + t0 * (t4 * (t57 + t0 * (t4 * t59 + t6 * t58)) - 6 * t71);
  const t78 = t4 * (t54 - 40 * t27 - t43 * (t4 * items[item + 5])) + t6 * t77;
  const t79 = t6 * (t26 * (t6 * t76) + (t50 + 25 * t20)) + t4 * (t0 * t78 - (55 * t20 + 55 * t19));
  const t80 = t0 * (t23 * (t27 * (t4 * t76) + (t51 + 25 * t19)) + t6 * t79);
  const t81 = t32 * (t65 + (t13 - t70)) + t4 * (t4 * (t35 + t75) + t6 * (t36 - t75) + t80);
  out[at + 16] = t11 * (t31 * t67 + t6 * t81);
  out[at + 17] = 7;
  out[at + 18] = t17;
  out[at + 19] = t22;
  out[at + 20] = t30;
  out[at + 21] = t48;
  out[at + 22] = t64;
}

const derivatives: FamilyDerivatives = { nodes: [
    ["number",1],
    ["parameter","",0],
    ["input","eta"],
    ["number",0],
    ["parameter","",3],
    ["+","",2,4],
    ["negate","",5],
    ["call","decay",5],
    ["+","",7,0],
    ["/","",0,8],
    ["call","logisticFrom",6,7,9],
    ["*","",1,10],
    ["call","lgamma",11],
    ["input","y"],
    ["call","Math.log",13],
    ["negate","",13],
    ["call","Math.log1p",15],
    ["+","",14,16],
    ["call","lgamma",1],
    ["-","",17,18],
    ["call","logisticFrom",5,7,9],
    ["*","",1,20],
    ["call","lgamma",21],
    ["+","",19,22],
    ["+","",12,23],
    ["*","",14,20],
    ["*","",16,10],
    ["+","",25,26],
    ["*","",1,27],
    ["-","",24,28],
    ["*","",20,10],
    ["call","polygamma",3,21],
    ["call","polygamma",3,11],
    ["-","",31,32],
    ["*","",1,33],
    ["-","",14,16],
    ["*","",1,35],
    ["-","",34,36],
    ["*","",30,37],
    ["-","",20,10],
    ["*","",36,39],
    ["*","",10,33],
    ["-","",32,31],
    ["call","polygamma",0,11],
    ["call","polygamma",0,21],
    ["+","",43,44],
    ["*","",11,45],
    ["+","",42,46],
    ["*","",20,47],
    ["+","",41,48],
    ["*","",1,49],
    ["+","",40,50],
    ["*","",30,51],
    ["number",4],
    ["*","",53,10],
    ["-","",54,20],
    ["*","",20,55],
    ["*","",10,10],
    ["-","",56,57],
    ["*","",36,58],
    ["*","",33,57],
    ["*","",20,33],
    ["*","",53,32],
    ["*","",53,31],
    ["-","",62,63],
    ["number",3],
    ["*","",65,44],
    ["*","",65,43],
    ["+","",66,67],
    ["*","",10,68],
    ["number",2],
    ["call","polygamma",70,21],
    ["call","polygamma",70,11],
    ["-","",71,72],
    ["*","",11,73],
    ["-","",74,68],
    ["*","",20,75],
    ["+","",69,76],
    ["*","",1,77],
    ["+","",64,78],
    ["*","",10,79],
    ["+","",61,80],
    ["*","",20,81],
    ["+","",60,82],
    ["*","",1,83],
    ["+","",59,84],
    ["*","",30,85],
    ["*","",10,57],
    ["*","",87,37],
    ["number",11],
    ["*","",89,57],
    ["*","",89,10],
    ["-","",20,91],
    ["*","",20,92],
    ["+","",90,93],
    ["*","",36,94],
    ["*","",20,20],
    ["*","",42,96],
    ["*","",89,32],
    ["*","",89,31],
    ["-","",98,99],
    ["*","",10,100],
    ["-","",99,98],
    ["*","",20,102],
    ["+","",101,103],
    ["number",7],
    ["*","",105,43],
    ["*","",105,44],
    ["+","",106,107],
    ["*","",57,108],
    ["*","",20,108],
    ["number",6],
    ["*","",111,71],
    ["*","",111,72],
    ["-","",112,113],
    ["*","",10,114],
    ["-","",113,112],
    ["call","polygamma",65,11],
    ["call","polygamma",65,21],
    ["+","",117,118],
    ["*","",11,119],
    ["+","",116,120],
    ["*","",20,121],
    ["+","",115,122],
    ["*","",1,123],
    ["number",22],
    ["*","",125,44],
    ["*","",125,43],
    ["+","",126,127],
    ["-","",124,128],
    ["*","",10,129],
    ["+","",110,130],
    ["*","",20,131],
    ["+","",109,132],
    ["*","",1,133],
    ["+","",104,134],
    ["*","",10,135],
    ["+","",97,136],
    ["*","",1,137],
    ["+","",95,138],
    ["*","",20,139],
    ["+","",88,140],
    ["*","",30,141],
    ["*","",57,57],
    ["*","",37,143],
    ["*","",20,96],
    ["*","",37,145],
    ["number",26],
    ["*","",147,57],
    ["*","",147,20],
    ["number",66],
    ["*","",150,10],
    ["-","",149,151],
    ["*","",20,152],
    ["+","",148,153],
    ["*","",36,154],
    ["*","",147,32],
    ["*","",147,31],
    ["-","",156,157],
    ["number",15],
    ["*","",159,43],
    ["*","",159,44],
    ["+","",160,161],
    ["*","",11,162],
    ["+","",158,163],
    ["*","",57,164],
    ["*","",150,31],
    ["*","",150,32],
    ["-","",166,167],
    ["*","",10,168],
    ["*","",20,158],
    ["+","",169,170],
    ["number",105],
    ["*","",172,44],
    ["*","",172,43],
    ["+","",173,174],
    ["*","",20,175],
    ["*","",10,175],
    ["-","",176,177],
    ["number",25],
    ["*","",179,71],
    ["*","",179,72],
    ["-","",180,181],
    ["*","",57,182],
    ["*","",20,182],
    ["number",70],
    ["*","",185,72],
    ["*","",185,71],
    ["-","",186,187],
    ["number",10],
    ["*","",189,117],
    ["*","",189,118],
    ["+","",190,191],
    ["*","",10,192],
    ["call","polygamma",53,21],
    ["call","polygamma",53,11],
    ["-","",194,195],
    ["*","",11,196],
    ["-","",197,192],
    ["*","",20,198],
    ["+","",193,199],
    ["*","",1,200],
    ["+","",188,201],
    ["*","",10,202],
    ["+","",184,203],
    ["*","",20,204],
    ["+","",183,205],
    ["*","",1,206],
    ["+","",178,207],
    ["*","",10,208],
    ["*","",96,162],
    ["-","",209,210],
    ["*","",1,211],
    ["+","",171,212],
    ["*","",20,213],
    ["+","",165,214],
    ["*","",1,215],
    ["+","",155,216],
    ["*","",10,217],
    ["+","",146,218],
    ["*","",20,219],
    ["+","",144,220],
    ["*","",30,221],
    ["-","",32,16],
    ["*","",10,223],
    ["call","polygamma",3,1],
    ["-","",224,225],
    ["-","",31,14],
    ["*","",20,227],
    ["+","",226,228],
    ["-","",33,35],
    ["*","",20,44],
    ["*","",10,43],
    ["-","",231,232],
    ["*","",1,233],
    ["+","",230,234],
    ["*","",235,30],
    ["*","",11,43],
    ["-","",31,237],
    ["-","",238,32],
    ["-","",239,35],
    ["*","",10,240],
    ["+","",35,42],
    ["*","",10,72],
    ["*","",20,71],
    ["+","",243,244],
    ["*","",1,245],
    ["+","",68,246],
    ["*","",10,247],
    ["-","",248,231],
    ["*","",1,249],
    ["+","",242,250],
    ["*","",20,251],
    ["+","",241,252],
    ["*","",30,253],
    ["*","",240,57],
    ["*","",21,44],
    ["+","",31,256],
    ["-","",257,32],
    ["-","",258,35],
    ["*","",20,259],
    ["*","",53,35],
    ["+","",261,64],
    ["*","",65,1],
    ["*","",10,263],
    ["*","",72,264],
    ["*","",189,43],
    ["+","",107,266],
    ["+","",265,267],
    ["*","",10,268],
    ["*","",20,118],
    ["*","",10,117],
    ["-","",270,271],
    ["*","",1,272],
    ["+","",114,273],
    ["*","",10,274],
    ["*","",65,244],
    ["-","",275,276],
    ["*","",1,277],
    ["*","",189,44],
    ["+","",279,106],
    ["-","",278,280],
    ["*","",20,281],
    ["+","",269,282],
    ["*","",1,283],
    ["+","",262,284],
    ["*","",10,285],
    ["+","",260,286],
    ["*","",20,287],
    ["+","",255,288],
    ["*","",30,289],
    ["*","",240,87],
    ["-","",32,257],
    ["+","",35,292],
    ["*","",293,96],
    ["*","",89,35],
    ["+","",295,100],
    ["*","",10,296],
    ["-","",102,295],
    ["*","",20,298],
    ["+","",297,299],
    ["*","",105,1],
    ["*","",10,301],
    ["*","",72,302],
    ["*","",179,43],
    ["+","",161,304],
    ["+","",303,305],
    ["*","",57,306],
    ["*","",20,301],
    ["*","",71,308],
    ["*","",179,44],
    ["+","",310,160],
    ["+","",309,311],
    ["*","",20,312],
    ["number",40],
    ["*","",314,72],
    ["-","",180,315],
    ["*","",111,1],
    ["*","",10,317],
    ["*","",117,318],
    ["-","",316,319],
    ["*","",10,320],
    ["*","",314,71],
    ["-","",181,322],
    ["*","",10,195],
    ["*","",20,194],
    ["+","",324,325],
    ["*","",1,326],
    ["+","",192,327],
    ["*","",10,328],
    ["*","",111,270],
    ["-","",329,330],
    ["*","",1,331],
    ["+","",323,332],
    ["*","",20,333],
    ["+","",321,334],
    ["*","",1,335],
    ["number",55],
    ["*","",337,44],
    ["*","",337,43],
    ["+","",338,339],
    ["-","",336,340],
    ["*","",10,341],
    ["+","",313,342],
    ["*","",20,343],
    ["+","",307,344],
    ["*","",1,345],
    ["+","",300,346],
    ["*","",10,347],
    ["+","",294,348],
    ["*","",20,349],
    ["+","",291,350],
    ["*","",30,351],
  ], branches: [
    {"when":0,"orders":[29,38,52,86,142,222],"rest":29,"factor":0,"cross":[{"of":"parameter","index":0,"orders":[229,236,254,290,352]},{"of":"parameter","index":3,"orders":[38,52,86,142,222]}]},
  ] };
export const family: Family = { spec, derivatives, forms: {
  beta: {
    predictors: 1,
    shifts: 6,
    parameters: 7,
    cellWidth: 10,
    savedWidth: 6,
    crosses: 2,
    prepareItem: beta_prepareItem,
    prepareCell: beta_prepareCell,
    value: beta_value,
    score: beta_score,
    curvature: beta_curvature,
    derivatives: beta_derivatives,
  },
  } };
