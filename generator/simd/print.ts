// The planner's item loops as WebAssembly, two responses at a time.
//
// A pass does not read `responses`. It finds a person's cells in one list for each branch, so that both lanes always
// take the same branch. `expand` leaves all that the later passes read in a stream, as pairs in the lists' order.
import { type Node, reach } from "../graph.ts";
import type { LoopsPlan } from "../loops.ts";
import type { Store } from "../stage.ts";
import { Body, type Code, doWhile, encodeModule, f64, i32, pair, TYPE, when } from "./encode.ts";
import { FUNCTIONS, log } from "./functions.ts";
import type { Memory } from "./memory.ts";

/** The words that describe a class, at `size` times its start in `work`. Each list has a start and an end. */
export const HEADER = { stream: 0, lists: 1, size: 5 } as const;
const MOST_BRANCHES = 2;

const isLoad = (node: Node): boolean => node.op === "load";
const nameOf = ({ op, label }: Node): string => (op === "call" ? String(label) : op);

/** A load's index: a constant in bytes, a base such as the item's position, and any part that the response decides. */
function indexOf(load: Node): { offset: number; based: boolean; varying?: Node } {
  const found: ReturnType<typeof indexOf> = { offset: 0, based: false };
  const visit = ({ op, label, args }: Node, sign: number): void => {
    if (op === "number") found.offset += 8 * sign * Number(label);
    else if (op === "input" && sign > 0) found.based = true;
    else if (op === "whole" && sign > 0 && !found.varying) found.varying = args[0];
    else if (op === "+" || op === "-")
      for (const [i, arg] of args.entries()) visit(arg, i && op === "-" ? -sign : sign);
    else throw new Error(`cannot print ${op} in an index`);
  };
  visit(load.args[0], 1);
  return found;
}

/** Every node that the stores need, down to the loads. */
const nodesOf = (stores: Store[]): Node[] =>
  reach(
    stores.flatMap(({ target, value }) => [value, (isLoad(target) && indexOf(target).varying) || value]),
    isLoad,
  );

const everyNode = ({ passes }: LoopsPlan): Node[] => nodesOf(Object.values(passes).flat(2));

/** Loops without `decay` do too little arithmetic to make up for gathering their values into pairs. */
export function suitsSimd(plan: LoopsPlan): boolean {
  const names = everyNode(plan).map(nameOf);
  return (
    plan.passes.expand.length <= MOST_BRANCHES &&
    names.includes("decay") &&
    names.every((name) => name in FUNCTIONS || ["number", "input", "load"].includes(name))
  );
}

/** For each branch, the loads in its records of the stream. A record ends with the addresses of its two items. */
export const streamedOf = ({ passes: { expand, ...later } }: LoopsPlan): Node[][] =>
  expand.map((_, b) => nodesOf(Object.values(later).flatMap((branches) => branches[b])).filter(isLoad));

function printPass(memory: Memory, { homes }: LoopsPlan, branches: Store[][], records: Node[][], first: boolean): Body {
  const body = new Body();
  const [from, to, at] = body.parameters;
  const whole = (value: Code): Code => body.keep(value, TYPE.i32);
  const inBytes = (position: Code): Code => i32.shl(position, i32.of(3));
  const advance = (local: Code, bytes: number): void => body.set(local, i32.add(local, i32.of(bytes)));
  const region = whole(inBytes(at));
  const header = (word: number): Code => i32.load(memory.at.headers + 4 * word, i32.mul(at, i32.of(4 * HEADER.size)));
  const stream = whole(header(HEADER.stream));
  const homeOf = (node: Node): [offset: number, base: Code] => {
    const { offset, based } = indexOf(homes.get(node) as Node);
    return [memory.at.work + offset, based ? region : i32.of(0)];
  };
  const inputs = nodesOf(branches.flat())
    .filter(({ op }) => op === "input")
    .map((node): [Node, Code] => [node, body.keep(pair.loadBoth(...homeOf(node)))]);
  const totals = new Map<string | number, { target: Node; product: boolean; total: Code }>();
  for (const { target, mode } of branches.flat()) {
    if (isLoad(target) || totals.has(target.label)) continue;
    const product = mode === "*=";
    const start = String(target.label).startsWith("sum") ? memory.constant(0) : pair.loadLow(...homeOf(target));
    const total = body.keep(product ? pair.or(start, memory.constant(0, 1)) : start);
    totals.set(target.label, { target, product, total });
  }

  /** A last, odd response fills both lanes, and only the first counts. */
  function turn(stores: Store[], streamed: Node[], lanes: number[]): void {
    const odd = lanes.length === 1;
    const itemsAt = 16 * streamed.length;
    const positions = first ? lanes.map((lane) => whole(i32.load(4 * lane, from))) : [];
    const cells = positions.map((position) => whole(inBytes(position)));
    const items = lanes.map((lane) =>
      whole(
        first
          ? inBytes(i32.load(memory.at.itemOf, i32.shl(positions[lane], i32.of(2))))
          : i32.load(itemsAt + 4 * lane, stream),
      ),
    );
    const placeOf = (load: Node): [offset: number, bases: Code[]] => {
      const { offset, varying } = indexOf(load);
      const bases = (load.label === "cells" ? cells : items).map((base, lane) =>
        varying ? whole(i32.add(base, inBytes(i32.truncate(pair.lane(lane, read(varying)))))) : base,
      );
      return [memory.at[load.label] + offset, bases];
    };
    const known = new Map(inputs);
    const compute = (node: Node): Code => {
      if (!isLoad(node)) return FUNCTIONS[nameOf(node)](node.args.map(read), memory, body);
      if (!first) return pair.load(16 * streamed.indexOf(node), stream);
      const [offset, [low, high]] = placeOf(node);
      return odd ? pair.loadBoth(offset, low) : pair.loadHigh(offset, high, pair.loadLow(offset, low));
    };
    const read = (node: Node): Code => {
      if (node.op === "number") return memory.constant(Number(node.label));
      const code = known.get(node) ?? body.keep(compute(node));
      known.set(node, code);
      return code;
    };

    for (const { target, value } of stores) {
      const code = read(value);
      if (target.label === "saved") known.set(target, code);
      const summed = totals.get(target.label);
      if (!summed) continue;
      const { product, total } = summed;
      const share = odd ? pair.choose(code, memory.constant(+product), memory.constant(-1n, 0n)) : code;
      body.set(total, (product ? pair.mul : pair.add)(total, share));
    }
    if (first) {
      for (const [i, node] of streamed.entries()) body.emit(pair.store(16 * i, stream, read(node)));
      for (const lane of lanes) body.emit(i32.store(itemsAt + 4 * lane, stream, items[lane]));
    }
    const scattered = stores
      .filter(({ target }) => target.label === "gradient")
      .map(({ target, value }) => ({ target, code: read(value), ...indexOf(target) }))
      .sort((a, b) => a.offset - b.offset);
    for (let s = 0; s < scattered.length; s++) {
      const [own, next] = [scattered[s], scattered[s + 1]];
      // Neighbouring slots of one item take one addition.
      const joined = next && next.varying === own.varying && next.offset === own.offset + 8;
      if (joined) s++;
      const [offset, bases] = placeOf(own.target);
      for (const [lane, base] of bases.entries())
        body.emit(
          joined
            ? pair.store(offset, base, pair.add(pair.load(offset, base), pair.zip(lane, own.code, next.code)))
            : f64.store(offset, base, f64.add(f64.load(offset, base), pair.lane(lane, own.code))),
        );
    }
    advance(from, 8);
    advance(stream, itemsAt + 16);
    const [rest, factor] = [totals.get("rest")?.total, totals.get("factor")?.total];
    if (!rest || !factor) return;
    const flush = body.block(() => {
      body.set(rest, pair.add(rest, log(body, memory, factor)));
      body.set(factor, memory.constant(1));
    });
    body.emit(when(pair.any(pair.greater(factor, memory.constant(1e50))), flush));
  }

  for (const [b, stores] of branches.entries()) {
    body.set(from, header(HEADER.lists + 2 * b));
    body.set(to, header(HEADER.lists + 2 * b + 1));
    const twoLeft = i32.less(i32.add(from, i32.of(4)), to);
    const [both, last] = [[0, 1], [0]].map((lanes) => body.block(() => turn(stores, records[b], lanes)));
    body.emit(when(twoLeft, doWhile(both, twoLeft)), when(i32.less(from, to), last));
  }
  for (const { target, product, total } of totals.values())
    body.emit(f64.store(...homeOf(target), (product ? f64.mul : f64.add)(pair.lane(0, total), pair.lane(1, total))));
  return body;
}

export function printLoops(memory: Memory, plan: LoopsPlan): Uint8Array {
  const records = streamedOf(plan);
  return encodeModule(
    Object.entries(plan.passes).map(([name, branches]) => [
      name,
      printPass(memory, plan, branches, records, name === "expand"),
    ]),
  );
}
