// V8 optimises small functions sooner, and none above 61,440 bytes of bytecode, so long blocks run in parts.
import { type Graph, type Node, reach } from "./graph.ts";
import { assign, type Store } from "./stage.ts";

export const OPERATIONS_A_PART = 600;

/** Values that cross from one part to a later one pass through `work`, from `free` on. */
export function splitStores(graph: Graph, stores: Store[], free: number): { parts: Store[][]; used: number } {
  const operations = reach(
    stores.map(({ value }) => value),
    ({ op }) => op === "load",
  ).filter(({ op, args }) => args.length > 0 && op !== "load");
  const count = Math.max(1, Math.ceil(operations.length / OPERATIONS_A_PART));
  const partOf = new Map(operations.map((node, i) => [node, Math.floor((i * count) / operations.length)]));
  const slots = new Map<Node, Node>();
  for (const node of operations)
    for (const arg of node.args)
      if (partOf.has(arg) && partOf.get(arg) !== partOf.get(node) && !slots.has(arg))
        slots.set(arg, graph.load("work", undefined, free + slots.size));
  const all = [...[...slots].map(([node, slot]) => assign(slot, node)), ...stores];
  const rank = new Map(operations.map((node, i) => [node, i]));
  const parts = Array.from({ length: count }, (_, part) => {
    const copy = graph.copier((node) => (partOf.get(node) === part ? undefined : (slots.get(node) ?? node)));
    return all
      .filter(({ value }) => (partOf.get(value) ?? 0) === part)
      .sort((a, b) => (rank.get(a.value) ?? -1) - (rank.get(b.value) ?? -1))
      .map((store) => ({ ...store, value: copy(store.value) }));
  });
  return { parts, used: slots.size };
}
