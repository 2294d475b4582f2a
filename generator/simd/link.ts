// A kernel with WebAssembly loops in place of some of its own.
import { CELL, type ItemLoops, type KernelSource, type Pass, type Tables } from "../../specs/kernel.ts";
import { type LoopsPlan, loopsKey, planLoops } from "../loops.ts";
import { type Families, stagedForm, variantOf } from "../plan.ts";
import { regionStarts } from "../tensor.ts";
import { Memory } from "./memory.ts";
import { HEADER, printLoops, streamedOf, suitsSimd } from "./print.ts";

export interface SimdRequest {
  /** The classes to print, with the most responses that a person has in each. */
  classes: { index: number; longest: number }[];
  /** The lengths of `cells` and of `items`. */
  cells: number;
  slots: number;
}

/** Addresses are compared as signed integers. */
const MOST_BYTES = 2 ** 30;

/** Copies a person's cells into the lists, since all the responses are shared between threads and may be very many. */
function listing(
  expand: Pass,
  { responses, cells }: Tables,
  words: Int32Array,
  header: number,
  branched: boolean,
): Pass {
  const [first, second] = [0, 2].map((list) => words[header + HEADER.lists + list] / 4);
  const held = Int32Array.of(-1, -1);
  return (from, to, at) => {
    if (from !== held[0] || to !== held[1]) {
      held[0] = from;
      held[1] = to;
      let low = first | 0;
      let high = second | 0;
      if (branched)
        // Writing to both lists costs less than a jump that cannot be predicted.
        for (let k = from; k < to; k++) {
          const cell = responses[k];
          const branch = +(cells[cell + CELL.branch] > 0);
          words[low] = cell;
          words[high] = cell;
          low += 1 - branch;
          high += branch;
        }
      else for (let k = from; k < to; k++) words[low++] = responses[k];
      words[header + HEADER.lists + 1] = 4 * low;
      words[header + HEADER.lists + 3] = 4 * high;
    }
    expand(from, to, at);
  };
}

/**
 * The result serves one set of tables, and its `bind` moves some of them into the module's memory. A cell's branch
 * must not depend on the parameters. Returns nothing if no class suits, or if the platform refuses.
 */
export function linkSimd(source: KernelSource, families: Families, request: SimdRequest): KernelSource | undefined {
  const { structure, workSize } = source;
  const starts = regionStarts(structure);
  const plans = new Map<string, LoopsPlan | undefined>();
  const classes = request.classes.flatMap(({ index, longest }) => {
    const variant = variantOf(structure.classes[index], families);
    const form = stagedForm(variant);
    const key = loopsKey(form, variant.arity);
    if (!plans.has(key)) plans.set(key, [planLoops(variant, form)].find(suitsSimd));
    const plan = plans.get(key);
    return plan ? [{ index, longest, plan }] : [];
  });
  const sizes: Record<string, number> = {
    headers: 4 * HEADER.size * starts[structure.classes.length],
    work: 8 * workSize,
    items: 8 * request.slots,
    gradient: 8 * request.slots,
    cells: 8 * request.cells,
    itemOf: 4 * request.cells,
  };
  for (const { index, longest, plan } of classes) {
    const record = 16 * (1 + Math.max(...streamedOf(plan).map(({ length }) => length)));
    sizes[`stream ${index}`] = record * ((longest >> 1) + 2);
    for (const list of [0, 1]) sizes[`list ${index} ${list}`] = 4 * longest;
  }
  if (classes.length === 0 || Object.values(sizes).reduce((a, b) => a + b) > MOST_BYTES) return undefined;

  let memory: Memory;
  const printed = new Map<LoopsPlan, ItemLoops>();
  try {
    memory = new Memory(sizes);
    for (const { plan } of classes)
      if (!printed.has(plan)) printed.set(plan, memory.instantiate(printLoops(memory, plan)));
  } catch {
    // No WebAssembly, no SIMD, no address space, or a content security policy.
    return undefined;
  }

  const bind: KernelSource["bind"] = (tables) => {
    const { buffer, at } = memory;
    for (const name of ["work", "items", "gradient", "cells"] as const) {
      const view = new Float64Array(buffer, at[name], tables[name].length);
      view.set(tables[name]);
      tables[name] = view;
    }
    const words = new Int32Array(buffer);
    words.set(tables.itemOf, at.itemOf / 4);
    const given: ItemLoops[] = [];
    for (const { index, plan } of classes) {
      const header = at.headers / 4 + HEADER.size * starts[index];
      const [low, high] = [0, 1].map((list) => at[`list ${index} ${list}`]);
      words[header + HEADER.stream] = at[`stream ${index}`];
      words.set([low, low, high, high], header + HEADER.lists);
      const loops = printed.get(plan) as ItemLoops;
      given[index] = { ...loops, expand: listing(loops.expand, tables, words, header, plan.passes.expand.length > 1) };
    }
    return source.bind(tables, given);
  };
  return { structure, workSize, bind };
}
