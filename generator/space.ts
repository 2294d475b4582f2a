// The latent space model's loops over one person's responses. The derivatives of the log density in η, and of the
// distance in its square, come from the specs; the chain rule through η = θ + β − d joins them here.
import type { FamilySpec } from "../specs/family.ts";
import { DISTANCE, DUMMY, SAVED_FOR_DISTANCE, UNROLLED } from "../specs/space.ts";
import { deriveFamily } from "./derive.ts";
import { listLiteral, type Module, specialsIn } from "./emit.ts";
import { Graph, type Node, restoreNodes, storeNodes } from "./graph.ts";
import { mentioned, type Procedure, printStores } from "./print.ts";
import { assign } from "./stage.ts";
import { range } from "./tensor.ts";

const TABLES = "dimensions offsets tops levels items itemGradient person gradient hessian step saved u".split(" ");

/** −(the spec's formula) and its derivatives, which read the variable `at` for the predictor. */
function derived(graph: Graph, spec: FamilySpec, at: string): { orders: Node[]; rest: Node; factor: Node } {
  const { nodes, branches } = deriveFamily(spec);
  const restored = restoreNodes(nodes);
  const copy = graph.copier(({ op, label }) => {
    // The only parameter is the intercept that every family gets, and `at` includes it already.
    if (op === "parameter") return graph.zero;
    return op === "input" && label === "eta" ? graph.input(at) : undefined;
  });
  const node = (position: number): Node => copy(restored[position]);
  const [{ orders, rest, factor }] = branches;
  return { orders: orders.map(node), rest: node(rest), factor: node(factor) };
}

/** Declares each value by its name, and the parts that they share as `stem` and a number. */
function declared(graph: Graph, stem: string, values: Record<string, Node>): string[] {
  const lines = printStores(Object.entries(values).map(([name, value]) => assign(graph.input(`const ${name}`), value)));
  return lines.map((line) => line.replace(/\bt(?=\d+\b)/g, stem));
}

/** Spells vectors as variables and loops as repeated lines, or, with no `count`, as arrays and loops. */
function spelling(count?: number) {
  const unrolled = count !== undefined;
  const last = unrolled ? String(count) : "dimensions";
  const cell = (r: string, s: string): string =>
    unrolled ? String(Number(r) * (count + 1) + Number(s)) : `${r} * (dimensions + 1) + ${s}`;
  return {
    unrolled,
    last,
    cell,
    plus: (base: string, r: string): string => (r === "0" ? base : `${base} + ${r}`),
    u: (r: string): string => (unrolled ? `u${r}` : `u[${r}]`),
    read: (array: string, r: string): string => (unrolled ? `${array}${r}` : `${array}[${r}]`),
    hessian: (r: string, s: string): string => (unrolled ? `hessian${cell(r, s)}` : `hessian[${cell(r, s)}]`),
    each: (lines: (r: string) => string[]): string[] =>
      unrolled
        ? range(count).map(String).flatMap(lines)
        : ["for (let r = 0; r < dimensions; r++) {", ...lines("r"), "}"],
    upTo: (r: string, line: (s: string) => string): string[] =>
      unrolled ? range(Number(r) + 1).map((s) => line(String(s))) : [`for (let s = 0; s <= r; s++) ${line("s")}`],
  };
}

function procedure(name: string, last: string, returns: string, body: string[]): Procedure {
  const lastName = mentioned([last], body).length ? last : `_${last}`;
  const parameters = { tables: "SpaceTables", from: "number", to: "number", [lastName]: "number" };
  return { name, parameters, returns, body: [`const { ${mentioned(TABLES, body).join(", ")} } = tables;`, ...body] };
}

function loopsOf(density: string[], distance: string[], count?: number): Procedure[] {
  const { unrolled, last, cell, plus, u, read, hessian, each, upTo } = spelling(count);
  const spatial = (lines: string[]): string[] => (count === 0 ? [] : lines);
  const held = (array: string): string[] => (unrolled ? each((r) => [`const ${array}${r} = ${array}[${r}];`]) : []);
  const difference = (r: string): string =>
    `${unrolled ? "const " : ""}${u(r)} = ${read("person", r)} - items[${plus("item", r)}];`;
  const responses = ["for (let k = from; k < to; k++) {", "const item = offsets[k];", "const top = tops[k];"];
  const intercept = `${plus("item", last)} + c`;
  const sums =
    count !== undefined
      ? range(count + 1).flatMap((r) => [
          ["gradient", String(r)],
          ...range(r + 1).map((s) => ["hessian", cell(String(r), String(s))]),
        ])
      : [];

  const expand = [
    ...held("person"),
    `const theta = person[${last}];`,
    ...(unrolled ? sums.map(([array, at]) => `let ${array}${at} = 0;`) : ["gradient.fill(0);", "hessian.fill(0);"]),
    ...["let value = 0;", "let product = 1;", "let at = 0;"],
    ...responses,
    "const level = levels[k];",
    ...(count === 0 ? ["saved[at] = 0;"] : []),
    ...spatial([
      "let square = smoothing * smoothing;",
      ...each((r) => [difference(r), `square += ${u(r)} * ${u(r)};`]),
      ...distance,
      ...["saved[at] = a;", "saved[at + 1] = b;"],
    ]),
    `at += ${SAVED_FOR_DISTANCE};`,
    ...["let slope = 0;", "let curvature = 0;"],
    "for (let c = 0; c < top; c++) {",
    "const y = +(level > c);",
    `const eta = theta + items[${intercept}]${count === 0 ? "" : " - distance"};`,
    ...density,
    ...["value += rest;", "product *= factor;", "slope += g1;", "curvature += g2;"],
    ...["saved[at] = g1;", "saved[at + 1] = g2;", "at += 2;"],
    "}",
    ...["if (product > 1e200) {", "value += Math.log(product);", "product = 1;", "}"],
    `${read("gradient", last)} += slope;`,
    `${hessian(last, last)} += curvature;`,
    ...spatial(["const pull = slope * a;", "const cross = curvature * a;", "const radial = cross * a - slope * b;"]),
    ...each((r) => [
      `${read("gradient", r)} -= pull * ${u(r)};`,
      `${hessian(last, r)} -= cross * ${u(r)};`,
      ...upTo(r, (s) => `${hessian(r, s)} += radial * ${u(r)} * ${u(s)};`),
      `${hessian(r, r)} -= pull;`,
    ]),
    "}",
    ...sums.map(([array, at]) => `${array}[${at}] = ${array}${at};`),
    "return value + Math.log(product);",
  ];

  const scatter = [
    ...held("person"),
    ...held("step"),
    `const rise = step[${last}];`,
    "let at = 0;",
    ...responses,
    ...spatial([
      ...["const a = saved[at];", "const b = saved[at + 1];", "let along = 0;"],
      ...each((r) => [difference(r), `along += ${u(r)} * ${read("step", r)};`]),
      ...["let slope = 0;", "let moved = 0;"],
    ]),
    `at += ${SAVED_FOR_DISTANCE};`,
    `const change = rise${count === 0 ? "" : " - a * along"};`,
    "for (let c = 0; c < top; c++) {",
    "const g1 = weight * (saved[at] + saved[at + 1] * change);",
    `itemGradient[${intercept}] += g1;`,
    ...spatial(["slope += weight * saved[at];", "moved += g1;"]),
    "at += 2;",
    "}",
    ...spatial(["const radial = moved * a + slope * b * along;", "const pull = slope * a;"]),
    ...each((r) => [`itemGradient[${plus("item", r)}] += radial * ${u(r)} + pull * ${read("step", r)};`]),
    "}",
  ];
  return [
    procedure(`expand${count ?? "Any"}`, "smoothing", "number", expand),
    procedure(`scatter${count ?? "Any"}`, "weight", "void", scatter),
  ];
}

export function spaceModule(notice: string): Module {
  const graph = new Graph();
  const {
    orders: [g0, g1, g2],
    rest,
    factor,
  } = derived(graph, DUMMY, "eta");
  const { orders } = derived(graph, { name: "distance", response: "real", logDensity: `-(${DISTANCE})` }, "square");
  // The square has the gradient 2u and the Hessian 2I.
  const geometry = { distance: orders[0], a: graph.times(2, orders[1]), b: graph.times(4, orders[2]) };
  const [density, distance] = [declared(graph, "eta", { rest, factor, g1, g2 }), declared(graph, "square", geometry)];
  const procedures = [...UNROLLED, undefined].flatMap((count) => loopsOf(density, distance, count));
  const terms = Object.entries({ g0, g1, g2, ...geometry });
  const { nodes, position } = storeNodes(terms.map(([, node]) => node));
  const positions = terms.map(([name, node]) => `${name}: ${position(node)}`).join(", ");
  const stored = `{ nodes: ${listLiteral(nodes.map((node) => JSON.stringify(node)))}, positions: { ${positions} } }`;
  const loops = (suffix: number | string): string => `{ expand: expand${suffix}, scatter: scatter${suffix} }`;
  return {
    header: [notice, "The latent space model's loops over one person's responses."],
    imports: [
      { from: "../specs/space.ts", types: ["SpaceLoops", "SpaceTables", "SpaceTerms"] },
      { from: "../specs/special.ts", names: specialsIn(procedures) },
    ],
    procedures,
    constants: [
      { name: "TERMS", type: "SpaceTerms", value: stored, exported: true },
      { name: "UNROLLED_LOOPS", type: "SpaceLoops[]", value: listLiteral(UNROLLED.map(loops)), exported: true },
      { name: "GENERAL_LOOPS", type: "SpaceLoops", value: loops("Any"), exported: true },
    ],
  };
}
