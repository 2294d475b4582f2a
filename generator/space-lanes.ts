// The latent space model's loops as WebAssembly, four dummies at a time in single precision. They are printed at fit
// time from the stored terms, and join them by the same chain rule as the loops of space.ts.
import type { SpaceTerms } from "../specs/space.ts";
import { type Node, restoreNodes } from "./graph.ts";
import { Body, type Code, doWhile, encodeModule, f64, i32, pair, TYPE, when } from "./simd/encode.ts";
import { range } from "./tensor.ts";

const simd =
  (opcode: number, ...rest: Code[]) =>
  (...operands: Code[]): Code => [operands, 0xfd, opcode < 128 ? opcode : [opcode, 1], rest];
const [abs, neg, sqrt, add, sub, mul, div, min, max] = [224, 225, 227, 228, 229, 230, 231, 234, 235].map((op) =>
  simd(op),
);
const [atLeast, integerShl, integerAdd] = [70, 171, 174].map((opcode) => simd(opcode));
const shuffle = (...lanes: number[]) =>
  simd(
    13,
    lanes.map((lane) => range(4).map((byte) => 4 * lane + byte)),
  );
const ZERO = i32.of(0);

const VECTOR = 16;
const MOST_CONSTANTS = 48;
/** Adding this rounds to a whole number, and leaves that in the low bits. */
const ROUNDER = 1.5 * 2 ** 23;
/** log 2 in two parts, of which the first times a whole number is exact. */
const LOG_TWO = [0.693359375, Math.LN2 - 0.693359375];

/**
 * Byte addresses. The first 16 vectors spell the numbers 0 to 15 in binary. Doubles follow the constants, and then
 * the blocks. A block has a vector for each parameter of its four dummies, each gradient, and each information entry.
 * A person's entry is a word: a block's number, four bits for the dummies answered, and four for those that are 1.
 */
export function laneLayout(dimensions: number) {
  const q = dimensions + 1;
  const doubles = (count: number): number => VECTOR * (16 + MOST_CONSTANTS) + 8 * count;
  return {
    constants: VECTOR * 16,
    /** The smoothing, the weight, the value and the greatest 1 / distance. */
    scalars: doubles(0),
    person: doubles(4),
    gradient: doubles(4 + q),
    step: doubles(4 + 2 * q),
    hessian: doubles(4 + 3 * q),
    blocks: VECTOR * Math.ceil(doubles(4 + 3 * q + q * q) / VECTOR),
    blockBytes: VECTOR * (2 * q + (q * (q + 1)) / 2),
    /** For each entry: a, b, g1 and g2. */
    savedBytes: VECTOR * 4,
  };
}

/** Each of `expand`, `scatter` and `inform` takes the addresses of a person's entries, of their end, and of `saved`. */
export function printLanes(terms: SpaceTerms, dimensions: number): { binary: Uint8Array; constants: number[] } {
  const at = laneLayout(dimensions);
  const q = dimensions + 1;
  const axes = range(dimensions);
  const lower = range(q).flatMap((r) => range(r + 1).map((s) => [r, s]));
  const nodes = restoreNodes(terms.nodes);
  const constants: number[] = [];
  const of = (value: number): Code => {
    const index = constants.includes(value) ? constants.indexOf(value) : constants.push(value) - 1;
    if (index >= MOST_CONSTANTS) throw new Error("too many constants");
    return pair.load(at.constants + VECTOR * index, ZERO);
  };
  const series = (x: Code, coefficients: number[]): Code =>
    coefficients.map(of).reduceRight((sum, c) => add(mul(sum, x), c));

  function pass(write: (tools: ReturnType<typeof toolsOf>) => void): Body {
    const body = new Body();
    write(toolsOf(body));
    return body;
  }

  function toolsOf(body: Body) {
    const [from, to, saved] = body.parameters;
    const keep = (value: Code): Code => body.keep(value);
    const spread = (address: number): Code => keep(simd(19)(f64.load(address, ZERO), 0xb6));
    const person = range(q).map((r) => spread(at.person + 8 * r));
    const block = body.keep(ZERO, TYPE.i32);
    const slot = (k: number): Code => pair.load(at.blocks + VECTOR * k, block);
    const functions: Record<string, (...args: Code[]) => Code> = {
      ...{ "+": add, "-": sub, "*": mul, "/": div, negate: neg, "Math.abs": abs, "Math.sqrt": sqrt },
      logisticFrom: (x, e, t) => mul(t, pair.choose(of(1), e, atLeast(x, of(0)))),
      decay(x) {
        // Beyond 40 it is nothing beside 1, and products of it would leave the normal numbers.
        const size = keep(min(abs(x), of(40)));
        const rounded = keep(sub(of(ROUNDER), mul(size, of(Math.LOG2E))));
        const n = keep(sub(of(ROUNDER), rounded));
        const r = keep(add(sub(mul(n, of(LOG_TWO[0])), size), mul(n, of(LOG_TWO[1]))));
        const power = series(r, [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720]);
        return integerAdd(power, integerShl(rounded, i32.of(23)));
      },
      log1pOfDecay(e) {
        const s = keep(div(e, add(e, of(2))));
        return mul(
          s,
          series(
            keep(mul(s, s)),
            range(7).map((k) => 2 / (2 * k + 1)),
          ),
        );
      },
    };
    return {
      keep,
      spread,
      person,
      slot,
      differences: (): Code[] => axes.map((r) => keep(sub(person[r], slot(r)))),
      saved: (k: number): Code => pair.load(VECTOR * k, saved),
      save: (values: Code[]): void => body.emit(values.map((value, k) => pair.store(VECTOR * k, saved, value))),
      addToSlot: (k: number, value: Code): void =>
        body.emit(pair.store(at.blocks + VECTOR * k, block, add(slot(k), value))),
      update: (total: Code, join: typeof add, value: Code): void => body.set(total, join(total, value)),
      /** The terms, for inputs that are given before the first term that needs them. */
      termsAt(inputs: Record<string, Code>): (name: keyof SpaceTerms["positions"]) => Code {
        const known = new Map<Node, Code>();
        const print = (node: Node): Code => {
          const { op, label, args } = node;
          if (op === "number" || op === "input") return op === "number" ? of(Number(label)) : inputs[label];
          if (!known.has(node)) known.set(node, keep(functions[op === "call" ? label : op](...args.map(print))));
          return known.get(node) as Code;
        };
        return (name) => print(nodes[terms.positions[name]]);
      },
      /** `bits` gives the entry's four bits from a place, as lanes of 0 or 1. */
      eachEntry(write: (bits: (place: number) => Code) => void): void {
        const shifted = (places: number): Code => [i32.load(0, from), i32.of(places), 0x76];
        const turn = body.block(() => {
          body.set(block, i32.mul(shifted(8), i32.of(at.blockBytes)));
          write((place) => keep(pair.load(0, i32.shl(i32.and(shifted(place), i32.of(15)), i32.of(4)))));
          body.set(from, i32.add(from, i32.of(4)));
          body.set(saved, i32.add(saved, i32.of(at.savedBytes)));
        });
        body.emit(when(i32.less(from, to), doWhile(turn, i32.less(from, to))));
      },
      /** Joins the four lanes, and stores that as a double. */
      finish(address: number, total: Code, join = add): void {
        const half = keep(join(total, shuffle(2, 3, 0, 1)(total, total)));
        body.emit(f64.store(address, ZERO, simd(31, 0)(join(half, shuffle(1, 0, 3, 2)(half, half))), 0xbb));
      },
    };
  }

  const expand = pass(({ keep, spread, person, slot, differences, save, update, termsAt, eachEntry, finish }) => {
    const smoothing = spread(at.scalars);
    const [value, nearest] = [keep(of(0)), keep(of(0))];
    const gradient = range(q).map(() => keep(of(0)));
    const hessian = range(q).map((r) => range(r + 1).map(() => keep(of(0))));
    eachEntry((bits) => {
      const [y, answered] = [bits(0), bits(4)];
      const u = differences();
      const square = keep(u.reduce((sum, x) => add(sum, mul(x, x)), mul(smoothing, smoothing)));
      const inputs: Record<string, Code> = { y, square };
      const term = termsAt(inputs);
      const level = add(person[dimensions], slot(dimensions));
      inputs.eta = keep(dimensions ? sub(level, term("distance")) : level);
      const [a, b] = dimensions ? [term("a"), term("b")] : [of(0), of(0)];
      const [slope, curvature] = [keep(mul(answered, term("g1"))), keep(mul(answered, term("g2")))];
      save([a, b, slope, curvature]);
      update(value, add, mul(answered, term("g0")));
      update(nearest, max, mul(answered, a));
      update(gradient[dimensions], add, slope);
      update(hessian[dimensions][dimensions], add, curvature);
      const [pull, cross] = [keep(mul(slope, a)), keep(mul(curvature, a))];
      const radial = keep(sub(mul(cross, a), mul(slope, b)));
      for (const r of axes) {
        update(gradient[r], sub, mul(pull, u[r]));
        update(hessian[dimensions][r], sub, mul(cross, u[r]));
        const along = keep(mul(radial, u[r]));
        for (const s of range(r + 1))
          update(hessian[r][s], add, r === s ? sub(mul(along, u[s]), pull) : mul(along, u[s]));
      }
    });
    finish(at.scalars + 16, value);
    finish(at.scalars + 24, nearest, max);
    for (const r of range(q)) finish(at.gradient + 8 * r, gradient[r]);
    for (const [r, s] of lower) finish(at.hessian + 8 * (r * q + s), hessian[r][s]);
  });

  const scatter = pass(({ keep, spread, differences, saved, addToSlot, eachEntry }) => {
    const weight = spread(at.scalars + 8);
    const step = range(q).map((r) => spread(at.step + 8 * r));
    eachEntry(() => {
      const [a, b, slope, curvature] = range(4).map(saved);
      const u = differences();
      const along = keep(u.reduce((sum, x, r) => add(sum, mul(x, step[r])), of(0)));
      const moved = keep(mul(weight, add(slope, mul(curvature, sub(step[dimensions], mul(a, along))))));
      addToSlot(q + dimensions, moved);
      const weighted = keep(mul(weight, slope));
      const [radial, pull] = [keep(add(mul(moved, a), mul(weighted, mul(b, along)))), keep(mul(weighted, a))];
      for (const r of axes) addToSlot(q + r, add(mul(radial, u[r]), mul(pull, step[r])));
    });
  });

  const inform = pass(({ keep, spread, differences, saved, addToSlot, eachEntry }) => {
    const weight = spread(at.scalars + 8);
    eachEntry(() => {
      const rates = [...differences().map((x) => keep(mul(saved(0), x))), of(1)];
      const curvature = keep(mul(weight, saved(3)));
      for (const [k, [r, s]] of lower.entries()) addToSlot(2 * q + k, mul(curvature, mul(rates[r], rates[s])));
    });
  });
  return { binary: encodeModule(Object.entries({ expand, scatter, inform })), constants };
}
