// The graph's operations for two lanes at once, printed in place.
import { type Body, type Code, i32, pair } from "./encode.ts";
import { type Memory, POWER_BITS } from "./memory.ts";

const { add, sub, mul, div } = pair;

/** log 2 in two parts, of which the first times a whole number is exact. */
const LOG_TWO = [0.6931471803691238, 1.9082149292705877e-10];
/** Adding this rounds to a whole number, and leaves that in the low bits. */
const ROUNDER = 1.5 * 2 ** 52;

/** Estrin's scheme, whose chain of dependent operations is shorter than Horner's. */
function polynomial(body: Body, x: Code, terms: Code[]): Code {
  const halved = terms.flatMap((term, i) => (i % 2 ? [] : [terms[i + 1] ? add(term, mul(x, terms[i + 1])) : term]));
  return halved.length === 1 ? halved[0] : polynomial(body, body.keep(mul(x, x)), halved);
}

/** exp(−|x|), which stops falling at the edge of the normal numbers. */
function decay(body: Body, memory: Memory, x: Code): Code {
  const of = (value: number): Code => memory.constant(value);
  const steps = 1 << POWER_BITS;
  const size = body.keep(pair.min(pair.abs(x), of(708)));
  const rounded = body.keep(sub(of(ROUNDER), mul(size, of(steps / Math.LN2))));
  const n = body.keep(sub(of(ROUNDER), rounded));
  const r = body.keep(add(sub(mul(n, of(LOG_TWO[0] / steps)), size), mul(n, of(LOG_TWO[1] / steps))));
  const entry = (lane: number): Code => i32.shl(i32.and(pair.lowWord(lane, rounded), i32.of(steps - 1)), i32.of(3));
  const power = pair.loadHigh(memory.at.powers, entry(1), pair.loadLow(memory.at.powers, entry(0)));
  const series = polynomial(body, r, [1, 1, 1 / 2, 1 / 6, 1 / 24].map(of));
  return mul(pair.integerAdd(power, pair.integerShl(rounded, i32.of(52 - POWER_BITS))), series);
}

/** For positive normal numbers. The loops call it only when a product grows too large, so it need not be fast. */
export function log(body: Body, memory: Memory, x: Code): Code {
  const of = (value: number | bigint): Code => memory.constant(value);
  const exponent = sub(sub(pair.or(pair.integerShr(x, i32.of(52)), of(2 ** 52)), of(2 ** 52)), of(1022.5));
  const mantissa = body.keep(pair.or(pair.and(x, of((1n << 52n) - 1n)), of(1)));
  const s = body.keep(div(sub(mantissa, of(Math.SQRT2)), add(mantissa, of(Math.SQRT2))));
  const terms = Array.from({ length: 11 }, (_, k) => of(2 / (2 * k + 1)));
  return add(mul(exponent, of(Math.LN2)), mul(s, polynomial(body, body.keep(mul(s, s)), terms)));
}

type Printer = (args: Code[], memory: Memory, body: Body) => Code;

const direct =
  (instruction: typeof add): Printer =>
  (args) =>
    instruction(...args);
/** A condition is 1 or 0 in the graph, and a mask here. */
const comparison =
  (instruction: typeof add): Printer =>
  (args, memory) =>
    pair.and(instruction(...args), memory.constant(1));

/** By the name of the operation or the function. */
export const FUNCTIONS: Record<string, Printer> = {
  "+": direct(add),
  "-": direct(sub),
  "*": direct(mul),
  "/": direct(div),
  negate: direct(pair.neg),
  "Math.abs": direct(pair.abs),
  "Math.max": direct(pair.max),
  "==": comparison(pair.equal),
  "!=": comparison(pair.unequal),
  "<": comparison(pair.less),
  "<=": comparison(pair.atMost),
  ">": comparison(pair.greater),
  ">=": comparison(pair.atLeast),
  select: ([test, yes, no], memory) => pair.choose(yes, no, pair.unequal(test, memory.constant(0))),
  decay: ([x], memory, body) => decay(body, memory, x),
  logisticFrom: ([x, e, t], memory) => mul(t, pair.choose(memory.constant(1), e, pair.atLeast(x, memory.constant(0)))),
};
