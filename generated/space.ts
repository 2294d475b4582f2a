// Written by `npm run generate` from specs/. Do not edit.
// The latent space model's loops over one person's responses.
import type { SpaceLoops, SpaceTables, SpaceTerms } from "../specs/space.ts";
import { decay, logisticFrom } from "../specs/special.ts";

function expand0(tables: SpaceTables, from: number, to: number, _smoothing: number): number {
  const { offsets, tops, levels, items, person, gradient, hessian, saved } = tables;
  const theta = person[0];
  let gradient0 = 0;
  let hessian0 = 0;
  let value = 0;
  let product = 1;
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const level = levels[k];
    saved[at] = 0;
    at += 2;
    let slope = 0;
    let curvature = 0;
    for (let c = 0; c < top; c++) {
      const y = +(level > c);
      const eta = theta + items[item + c];
      const eta0 = 1 - 2 * y;
      const eta1 = eta0 * eta;
      const rest = 0.5 * (eta1 + Math.abs(eta1));
      const eta2 = decay(eta1);
      const eta3 = eta2 + 1;
      const factor = eta3;
      const eta4 = 1 / eta3;
      const eta5 = logisticFrom(eta1, eta2, eta4);
      const g1 = eta0 * eta5;
      const g2 = eta5 * (eta0 * eta0 * logisticFrom(-eta1, eta2, eta4));
      value += rest;
      product *= factor;
      slope += g1;
      curvature += g2;
      saved[at] = g1;
      saved[at + 1] = g2;
      at += 2;
    }
    if (product > 1e200) {
      value += Math.log(product);
      product = 1;
    }
    gradient0 += slope;
    hessian0 += curvature;
  }
  gradient[0] = gradient0;
  hessian[0] = hessian0;
  return value + Math.log(product);
}

function scatter0(tables: SpaceTables, from: number, to: number, weight: number): void {
  const { offsets, tops, itemGradient, step, saved } = tables;
  const rise = step[0];
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    at += 2;
    const change = rise;
    for (let c = 0; c < top; c++) {
      const g1 = weight * (saved[at] + saved[at + 1] * change);
      itemGradient[item + c] += g1;
      at += 2;
    }
  }
}

function expand1(tables: SpaceTables, from: number, to: number, smoothing: number): number {
  const { offsets, tops, levels, items, person, gradient, hessian, saved } = tables;
  const person0 = person[0];
  const theta = person[1];
  let gradient0 = 0;
  let hessian0 = 0;
  let gradient1 = 0;
  let hessian2 = 0;
  let hessian3 = 0;
  let value = 0;
  let product = 1;
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const level = levels[k];
    let square = smoothing * smoothing;
    const u0 = person0 - items[item];
    square += u0 * u0;
    const square0 = Math.sqrt(square);
    const distance = square0;
    const square1 = 1 / square0;
    const a = 2 * (0.5 * square1);
    const b = -(4 * (0.25 * (square1 * (square1 * square1))));
    saved[at] = a;
    saved[at + 1] = b;
    at += 2;
    let slope = 0;
    let curvature = 0;
    for (let c = 0; c < top; c++) {
      const y = +(level > c);
      const eta = theta + items[item + 1 + c] - distance;
      const eta0 = 1 - 2 * y;
      const eta1 = eta0 * eta;
      const rest = 0.5 * (eta1 + Math.abs(eta1));
      const eta2 = decay(eta1);
      const eta3 = eta2 + 1;
      const factor = eta3;
      const eta4 = 1 / eta3;
      const eta5 = logisticFrom(eta1, eta2, eta4);
      const g1 = eta0 * eta5;
      const g2 = eta5 * (eta0 * eta0 * logisticFrom(-eta1, eta2, eta4));
      value += rest;
      product *= factor;
      slope += g1;
      curvature += g2;
      saved[at] = g1;
      saved[at + 1] = g2;
      at += 2;
    }
    if (product > 1e200) {
      value += Math.log(product);
      product = 1;
    }
    gradient1 += slope;
    hessian3 += curvature;
    const pull = slope * a;
    const cross = curvature * a;
    const radial = cross * a - slope * b;
    gradient0 -= pull * u0;
    hessian2 -= cross * u0;
    hessian0 += radial * u0 * u0;
    hessian0 -= pull;
  }
  gradient[0] = gradient0;
  hessian[0] = hessian0;
  gradient[1] = gradient1;
  hessian[2] = hessian2;
  hessian[3] = hessian3;
  return value + Math.log(product);
}

function scatter1(tables: SpaceTables, from: number, to: number, weight: number): void {
  const { offsets, tops, items, itemGradient, person, step, saved } = tables;
  const person0 = person[0];
  const step0 = step[0];
  const rise = step[1];
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const a = saved[at];
    const b = saved[at + 1];
    let along = 0;
    const u0 = person0 - items[item];
    along += u0 * step0;
    let slope = 0;
    let moved = 0;
    at += 2;
    const change = rise - a * along;
    for (let c = 0; c < top; c++) {
      const g1 = weight * (saved[at] + saved[at + 1] * change);
      itemGradient[item + 1 + c] += g1;
      slope += weight * saved[at];
      moved += g1;
      at += 2;
    }
    const radial = moved * a + slope * b * along;
    const pull = slope * a;
    itemGradient[item] += radial * u0 + pull * step0;
  }
}

function expand2(tables: SpaceTables, from: number, to: number, smoothing: number): number {
  const { offsets, tops, levels, items, person, gradient, hessian, saved } = tables;
  const person0 = person[0];
  const person1 = person[1];
  const theta = person[2];
  let gradient0 = 0;
  let hessian0 = 0;
  let gradient1 = 0;
  let hessian3 = 0;
  let hessian4 = 0;
  let gradient2 = 0;
  let hessian6 = 0;
  let hessian7 = 0;
  let hessian8 = 0;
  let value = 0;
  let product = 1;
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const level = levels[k];
    let square = smoothing * smoothing;
    const u0 = person0 - items[item];
    square += u0 * u0;
    const u1 = person1 - items[item + 1];
    square += u1 * u1;
    const square0 = Math.sqrt(square);
    const distance = square0;
    const square1 = 1 / square0;
    const a = 2 * (0.5 * square1);
    const b = -(4 * (0.25 * (square1 * (square1 * square1))));
    saved[at] = a;
    saved[at + 1] = b;
    at += 2;
    let slope = 0;
    let curvature = 0;
    for (let c = 0; c < top; c++) {
      const y = +(level > c);
      const eta = theta + items[item + 2 + c] - distance;
      const eta0 = 1 - 2 * y;
      const eta1 = eta0 * eta;
      const rest = 0.5 * (eta1 + Math.abs(eta1));
      const eta2 = decay(eta1);
      const eta3 = eta2 + 1;
      const factor = eta3;
      const eta4 = 1 / eta3;
      const eta5 = logisticFrom(eta1, eta2, eta4);
      const g1 = eta0 * eta5;
      const g2 = eta5 * (eta0 * eta0 * logisticFrom(-eta1, eta2, eta4));
      value += rest;
      product *= factor;
      slope += g1;
      curvature += g2;
      saved[at] = g1;
      saved[at + 1] = g2;
      at += 2;
    }
    if (product > 1e200) {
      value += Math.log(product);
      product = 1;
    }
    gradient2 += slope;
    hessian8 += curvature;
    const pull = slope * a;
    const cross = curvature * a;
    const radial = cross * a - slope * b;
    gradient0 -= pull * u0;
    hessian6 -= cross * u0;
    hessian0 += radial * u0 * u0;
    hessian0 -= pull;
    gradient1 -= pull * u1;
    hessian7 -= cross * u1;
    hessian3 += radial * u1 * u0;
    hessian4 += radial * u1 * u1;
    hessian4 -= pull;
  }
  gradient[0] = gradient0;
  hessian[0] = hessian0;
  gradient[1] = gradient1;
  hessian[3] = hessian3;
  hessian[4] = hessian4;
  gradient[2] = gradient2;
  hessian[6] = hessian6;
  hessian[7] = hessian7;
  hessian[8] = hessian8;
  return value + Math.log(product);
}

function scatter2(tables: SpaceTables, from: number, to: number, weight: number): void {
  const { offsets, tops, items, itemGradient, person, step, saved } = tables;
  const person0 = person[0];
  const person1 = person[1];
  const step0 = step[0];
  const step1 = step[1];
  const rise = step[2];
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const a = saved[at];
    const b = saved[at + 1];
    let along = 0;
    const u0 = person0 - items[item];
    along += u0 * step0;
    const u1 = person1 - items[item + 1];
    along += u1 * step1;
    let slope = 0;
    let moved = 0;
    at += 2;
    const change = rise - a * along;
    for (let c = 0; c < top; c++) {
      const g1 = weight * (saved[at] + saved[at + 1] * change);
      itemGradient[item + 2 + c] += g1;
      slope += weight * saved[at];
      moved += g1;
      at += 2;
    }
    const radial = moved * a + slope * b * along;
    const pull = slope * a;
    itemGradient[item] += radial * u0 + pull * step0;
    itemGradient[item + 1] += radial * u1 + pull * step1;
  }
}

function expand3(tables: SpaceTables, from: number, to: number, smoothing: number): number {
  const { offsets, tops, levels, items, person, gradient, hessian, saved } = tables;
  const person0 = person[0];
  const person1 = person[1];
  const person2 = person[2];
  const theta = person[3];
  let gradient0 = 0;
  let hessian0 = 0;
  let gradient1 = 0;
  let hessian4 = 0;
  let hessian5 = 0;
  let gradient2 = 0;
  let hessian8 = 0;
  let hessian9 = 0;
  let hessian10 = 0;
  let gradient3 = 0;
  let hessian12 = 0;
  let hessian13 = 0;
  let hessian14 = 0;
  let hessian15 = 0;
  let value = 0;
  let product = 1;
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const level = levels[k];
    let square = smoothing * smoothing;
    const u0 = person0 - items[item];
    square += u0 * u0;
    const u1 = person1 - items[item + 1];
    square += u1 * u1;
    const u2 = person2 - items[item + 2];
    square += u2 * u2;
    const square0 = Math.sqrt(square);
    const distance = square0;
    const square1 = 1 / square0;
    const a = 2 * (0.5 * square1);
    const b = -(4 * (0.25 * (square1 * (square1 * square1))));
    saved[at] = a;
    saved[at + 1] = b;
    at += 2;
    let slope = 0;
    let curvature = 0;
    for (let c = 0; c < top; c++) {
      const y = +(level > c);
      const eta = theta + items[item + 3 + c] - distance;
      const eta0 = 1 - 2 * y;
      const eta1 = eta0 * eta;
      const rest = 0.5 * (eta1 + Math.abs(eta1));
      const eta2 = decay(eta1);
      const eta3 = eta2 + 1;
      const factor = eta3;
      const eta4 = 1 / eta3;
      const eta5 = logisticFrom(eta1, eta2, eta4);
      const g1 = eta0 * eta5;
      const g2 = eta5 * (eta0 * eta0 * logisticFrom(-eta1, eta2, eta4));
      value += rest;
      product *= factor;
      slope += g1;
      curvature += g2;
      saved[at] = g1;
      saved[at + 1] = g2;
      at += 2;
    }
    if (product > 1e200) {
      value += Math.log(product);
      product = 1;
    }
    gradient3 += slope;
    hessian15 += curvature;
    const pull = slope * a;
    const cross = curvature * a;
    const radial = cross * a - slope * b;
    gradient0 -= pull * u0;
    hessian12 -= cross * u0;
    hessian0 += radial * u0 * u0;
    hessian0 -= pull;
    gradient1 -= pull * u1;
    hessian13 -= cross * u1;
    hessian4 += radial * u1 * u0;
    hessian5 += radial * u1 * u1;
    hessian5 -= pull;
    gradient2 -= pull * u2;
    hessian14 -= cross * u2;
    hessian8 += radial * u2 * u0;
    hessian9 += radial * u2 * u1;
    hessian10 += radial * u2 * u2;
    hessian10 -= pull;
  }
  gradient[0] = gradient0;
  hessian[0] = hessian0;
  gradient[1] = gradient1;
  hessian[4] = hessian4;
  hessian[5] = hessian5;
  gradient[2] = gradient2;
  hessian[8] = hessian8;
  hessian[9] = hessian9;
  hessian[10] = hessian10;
  gradient[3] = gradient3;
  hessian[12] = hessian12;
  hessian[13] = hessian13;
  hessian[14] = hessian14;
  hessian[15] = hessian15;
  return value + Math.log(product);
}

function scatter3(tables: SpaceTables, from: number, to: number, weight: number): void {
  const { offsets, tops, items, itemGradient, person, step, saved } = tables;
  const person0 = person[0];
  const person1 = person[1];
  const person2 = person[2];
  const step0 = step[0];
  const step1 = step[1];
  const step2 = step[2];
  const rise = step[3];
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const a = saved[at];
    const b = saved[at + 1];
    let along = 0;
    const u0 = person0 - items[item];
    along += u0 * step0;
    const u1 = person1 - items[item + 1];
    along += u1 * step1;
    const u2 = person2 - items[item + 2];
    along += u2 * step2;
    let slope = 0;
    let moved = 0;
    at += 2;
    const change = rise - a * along;
    for (let c = 0; c < top; c++) {
      const g1 = weight * (saved[at] + saved[at + 1] * change);
      itemGradient[item + 3 + c] += g1;
      slope += weight * saved[at];
      moved += g1;
      at += 2;
    }
    const radial = moved * a + slope * b * along;
    const pull = slope * a;
    itemGradient[item] += radial * u0 + pull * step0;
    itemGradient[item + 1] += radial * u1 + pull * step1;
    itemGradient[item + 2] += radial * u2 + pull * step2;
  }
}

function expandAny(tables: SpaceTables, from: number, to: number, smoothing: number): number {
  const { dimensions, offsets, tops, levels, items, person, gradient, hessian, saved, u } = tables;
  const theta = person[dimensions];
  gradient.fill(0);
  hessian.fill(0);
  let value = 0;
  let product = 1;
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const level = levels[k];
    let square = smoothing * smoothing;
    for (let r = 0; r < dimensions; r++) {
      u[r] = person[r] - items[item + r];
      square += u[r] * u[r];
    }
    const square0 = Math.sqrt(square);
    const distance = square0;
    const square1 = 1 / square0;
    const a = 2 * (0.5 * square1);
    const b = -(4 * (0.25 * (square1 * (square1 * square1))));
    saved[at] = a;
    saved[at + 1] = b;
    at += 2;
    let slope = 0;
    let curvature = 0;
    for (let c = 0; c < top; c++) {
      const y = +(level > c);
      const eta = theta + items[item + dimensions + c] - distance;
      const eta0 = 1 - 2 * y;
      const eta1 = eta0 * eta;
      const rest = 0.5 * (eta1 + Math.abs(eta1));
      const eta2 = decay(eta1);
      const eta3 = eta2 + 1;
      const factor = eta3;
      const eta4 = 1 / eta3;
      const eta5 = logisticFrom(eta1, eta2, eta4);
      const g1 = eta0 * eta5;
      const g2 = eta5 * (eta0 * eta0 * logisticFrom(-eta1, eta2, eta4));
      value += rest;
      product *= factor;
      slope += g1;
      curvature += g2;
      saved[at] = g1;
      saved[at + 1] = g2;
      at += 2;
    }
    if (product > 1e200) {
      value += Math.log(product);
      product = 1;
    }
    gradient[dimensions] += slope;
    hessian[dimensions * (dimensions + 1) + dimensions] += curvature;
    const pull = slope * a;
    const cross = curvature * a;
    const radial = cross * a - slope * b;
    for (let r = 0; r < dimensions; r++) {
      gradient[r] -= pull * u[r];
      hessian[dimensions * (dimensions + 1) + r] -= cross * u[r];
      for (let s = 0; s <= r; s++) hessian[r * (dimensions + 1) + s] += radial * u[r] * u[s];
      hessian[r * (dimensions + 1) + r] -= pull;
    }
  }
  return value + Math.log(product);
}

function scatterAny(tables: SpaceTables, from: number, to: number, weight: number): void {
  const { dimensions, offsets, tops, items, itemGradient, person, step, saved, u } = tables;
  const rise = step[dimensions];
  let at = 0;
  for (let k = from; k < to; k++) {
    const item = offsets[k];
    const top = tops[k];
    const a = saved[at];
    const b = saved[at + 1];
    let along = 0;
    for (let r = 0; r < dimensions; r++) {
      u[r] = person[r] - items[item + r];
      along += u[r] * step[r];
    }
    let slope = 0;
    let moved = 0;
    at += 2;
    const change = rise - a * along;
    for (let c = 0; c < top; c++) {
      const g1 = weight * (saved[at] + saved[at + 1] * change);
      itemGradient[item + dimensions + c] += g1;
      slope += weight * saved[at];
      moved += g1;
      at += 2;
    }
    const radial = moved * a + slope * b * along;
    const pull = slope * a;
    for (let r = 0; r < dimensions; r++) {
      itemGradient[item + r] += radial * u[r] + pull * step[r];
    }
  }
}

export const TERMS: SpaceTerms = { nodes: [
    ["number",0.5],
    ["number",1],
    ["number",2],
    ["input","y"],
    ["*","",2,3],
    ["-","",1,4],
    ["input","eta"],
    ["*","",5,6],
    ["call","Math.abs",7],
    ["+","",7,8],
    ["*","",0,9],
    ["call","decay",7],
    ["call","log1pOfDecay",11],
    ["+","",10,12],
    ["+","",11,1],
    ["/","",1,14],
    ["call","logisticFrom",7,11,15],
    ["*","",5,16],
    ["*","",5,5],
    ["negate","",7],
    ["call","logisticFrom",19,11,15],
    ["*","",18,20],
    ["*","",16,21],
    ["input","square"],
    ["call","Math.sqrt",23],
    ["/","",1,24],
    ["*","",0,25],
    ["*","",2,26],
    ["number",4],
    ["number",0.25],
    ["*","",25,25],
    ["*","",25,30],
    ["*","",29,31],
    ["*","",28,32],
    ["negate","",33],
  ], positions: { g0: 13, g1: 17, g2: 22, distance: 24, a: 27, b: 34 } };
export const UNROLLED_LOOPS: SpaceLoops[] = [
    { expand: expand0, scatter: scatter0 },
    { expand: expand1, scatter: scatter1 },
    { expand: expand2, scatter: scatter2 },
    { expand: expand3, scatter: scatter3 },
  ];
export const GENERAL_LOOPS: SpaceLoops = { expand: expandAny, scatter: scatterAny };
