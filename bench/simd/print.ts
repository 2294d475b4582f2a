// The planner's item loops as WebAssembly, two responses at a time. It covers forms with one branch, on one factor.
import { type Node, reach } from "../../generator/graph.ts";
import type { LoopsPlan } from "../../generator/loops.ts";
import type { Store } from "../../generator/stage.ts";
import { regionOf } from "../../generator/tensor.ts";
import { CELL, WORK } from "../../specs/kernel.ts";
import { Body, type Code, doWhile, encodeModule, f64, i32, pair, TYPE, when } from "./encode.ts";
import { decay, log, logisticFrom } from "./functions.ts";
import type { Memory } from "./memory.ts";

const OPERATIONS: Record<string, (...operands: Code[]) => Code> = {
  "+": pair.add,
  "-": pair.sub,
  "*": pair.mul,
  "/": pair.div,
  negate: pair.neg,
  "Math.abs": pair.abs,
  "Math.max": pair.max,
};

const isLoad = (node: Node): boolean => node.op === "load";
const leavesOf = (stores: Store[]): Node[] =>
  reach(
    stores.map(({ value }) => value),
    isLoad,
  );

/** A load's constant offset in bytes from its cell or item. */
function offsetOf({ args: [index] }: Node): number {
  if (index.op === "input") return 0;
  if (index.args[0]?.op !== "input" || index.args[1]?.op !== "number") throw new Error("cannot print a computed index");
  return (index.op === "-" ? -8 : 8) * Number(index.args[1].label);
}

/** `streamed` lists the loads that `expand` leaves side by side in the order of the responses, for the later passes. */
function printPass(memory: Memory, stores: Store[], streamed: Node[], first: boolean): Body {
  const body = new Body();
  const [from, to, at] = body.parameters;
  const whole = (value: Code): Code => body.keep(value, TYPE.i32);
  const region = whole(i32.shl(at, i32.of(3)));
  const { sums, adjoints } = regionOf(1);
  const homeOf = ({ label }: Node): [offset: number, base: Code] => {
    if (label in WORK) return [memory.at.work + 8 * WORK[label as keyof typeof WORK], i32.of(0)];
    const [, kind, order] = /^([a-z]+)(\d)/.exec(String(label)) ?? [];
    return [memory.at.work + 8 * ((kind === "sum" ? sums : kind === "bar" ? adjoints : 0) + Number(order)), region];
  };
  const inputs = leavesOf(stores)
    .filter(({ op }) => op === "input")
    .map((node): [Node, Code] => [node, body.keep(pair.loadBoth(...homeOf(node)))]);
  const totals = new Map<string | number, Code>();
  const summed = stores.filter(({ target }) => !isLoad(target));
  for (const { target, mode } of summed) {
    const start = target.label in WORK ? pair.loadLow(...homeOf(target)) : memory.constant(0);
    totals.set(target.label, body.keep(mode === "*=" ? pair.or(start, memory.constant(0, 1)) : start));
  }
  const scattered = stores
    .filter(({ target }) => target.label === "gradient")
    .sort((a, b) => offsetOf(a.target) - offsetOf(b.target));
  const stream = whole(i32.mul(at, i32.of(memory.streamStride)));
  const streamAt = (i: number): number => memory.at.stream + 16 * i;
  const itemsAt = streamAt(streamed.length);

  /** A last, odd response fills both lanes, and only the first counts. */
  function turn(lanes: number[]): void {
    const odd = lanes.length === 1;
    const cells = lanes.map((lane) =>
      whole(i32.shl(i32.load(memory.at.responses + 4 * lane, i32.shl(from, i32.of(2))), i32.of(3))),
    );
    const items = cells.map((cell, lane) => {
      if (!streamed.length) return whole(i32.truncate(f64.load(memory.at.cells + 8 * CELL.item, cell)));
      return whole(first ? i32.load(memory.at.itemOf, cell) : i32.load(itemsAt + 4 * lane, stream));
    });
    if (!streamed.length) for (const item of items) body.set(item, i32.shl(item, i32.of(3)));
    const addressOf = (node: Node): number => memory.at[node.label] + offsetOf(node);
    const known = new Map(inputs);
    const compute = (node: Node): Code => {
      if (isLoad(node)) {
        if (!first && streamed.includes(node)) return pair.load(streamAt(streamed.indexOf(node)), stream);
        const [low, high] = node.label === "cells" ? cells : items;
        const offset = addressOf(node);
        return odd ? pair.loadBoth(offset, low) : pair.loadHigh(offset, high, pair.loadLow(offset, low));
      }
      const args = node.args.map(read);
      if (node.label === "decay") return decay(body, memory, args[0]);
      if (node.label === "logisticFrom") return logisticFrom(memory, args[0], args[1], args[2]);
      const operation = OPERATIONS[node.op === "call" ? node.label : node.op];
      if (!operation) throw new Error(`cannot print ${node.op} ${node.label}`);
      return operation(...args);
    };
    const read = (node: Node): Code => {
      if (node.op === "number") return memory.constant(Number(node.label));
      const code = known.get(node) ?? body.keep(compute(node));
      known.set(node, code);
      return code;
    };

    for (const { target, mode, value } of stores) {
      const code = read(value);
      const total = isLoad(target) ? undefined : totals.get(target.label);
      if (total) {
        const share = odd ? pair.choose(code, memory.constant(+(mode === "*=")), memory.constant(-1n, 0n)) : code;
        body.set(total, (mode === "*=" ? pair.mul : pair.add)(total, share));
      } else if (target.label === "saved") {
        known.set(target, code);
        if (!streamed.length)
          for (const lane of lanes) body.emit(f64.store(addressOf(target), items[lane], pair.lane(lane, code)));
      }
    }
    if (first && streamed.length) {
      for (const [i, node] of streamed.entries()) body.emit(pair.store(streamAt(i), stream, read(node)));
      for (const lane of lanes) body.emit(i32.store(itemsAt + 4 * lane, stream, items[lane]));
    }
    for (let s = 0; s < scattered.length; s++) {
      const offset = addressOf(scattered[s].target);
      const code = read(scattered[s].value);
      // Neighbouring slots of one item take one addition.
      const next = scattered[s + 1] && addressOf(scattered[s + 1].target) === offset + 8 && read(scattered[++s].value);
      for (const [lane, item] of items.entries())
        body.emit(
          next
            ? pair.store(offset, item, pair.add(pair.load(offset, item), pair.zip(lane, code, next)))
            : f64.store(offset, item, f64.add(f64.load(offset, item), pair.lane(lane, code))),
        );
    }
    const [rest, factor] = [totals.get("rest"), totals.get("factor")];
    if (!rest || !factor) return;
    const flush = body.block(() => {
      body.set(rest, pair.add(rest, log(body, memory, factor)));
      body.set(factor, memory.constant(1));
    });
    body.emit(when(pair.any(pair.greater(factor, memory.constant(1e50))), flush));
  }

  const twoLeft = i32.less(i32.add(from, i32.of(1)), to);
  const both = body.block(() => {
    turn([0, 1]);
    body.set(from, i32.add(from, i32.of(2)));
    body.set(stream, i32.add(stream, i32.of(16 * (streamed.length + 1))));
  });
  const last = body.block(() => turn([0]));
  body.emit(when(twoLeft, doWhile(both, twoLeft)), when(i32.less(from, to), last));
  for (const { target, mode } of summed) {
    const lanes = [0, 1].map((lane) => pair.lane(lane, totals.get(target.label) as Code));
    body.emit(f64.store(...homeOf(target), (mode === "*=" ? f64.mul : f64.add)(...lanes)));
  }
  return body;
}

/** The three passes of Lap2. Without `streaming`, they use the tables just as the TypeScript loops do. */
export function printLoops(memory: Memory, passes: LoopsPlan["passes"], streaming: boolean): Uint8Array {
  if (passes.expand.length > 1) throw new Error("cannot print a form with branches");
  const names = ["expand", "deepen2", "score2"] as const;
  const streamed = streaming ? leavesOf([...passes.deepen2[0], ...passes.score2[0]]).filter(isLoad) : [];
  return encodeModule(names.map((name) => [name, printPass(memory, passes[name][0], streamed, name === "expand")]));
}
