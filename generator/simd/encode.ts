// As much of WebAssembly's binary format as the item loops need. An instruction follows its operands.
export type Code = number | Code[];

export const TYPE = { i32: 0x7f, v128: 0x7b } as const;

const unsigned = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...unsigned(n >>> 7)]);
const signed = (n: number): number[] => (n >= -64 && n < 64 ? [n & 127] : [(n & 127) | 128, ...signed(n >> 7)]);

function bytes(code: Code, out: number[] = []): number[] {
  if (typeof code === "number") out.push(code);
  else
    for (let i = 0; i < code.length; i++) {
      const part = code[i];
      if (typeof part === "number") out.push(part);
      else bytes(part, out);
    }
  return out;
}

function sized(code: Code): Code {
  const flat = bytes(code);
  return [unsigned(flat.length), flat];
}

const list = (entries: Code[]): Code => [unsigned(entries.length), entries];
const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);

type Instruction = (...operands: Code[]) => Code;
type Access = (offset: number, ...operands: Code[]) => Code;

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const plain =
  (...opcode: Code[]): Instruction =>
  (...operands) => [operands, opcode];
const access =
  (opcode: Code, ...lane: number[]): Access =>
  (offset, ...operands) => [operands, opcode, 0, unsigned(offset), lane];

export const i32 = {
  of: (value: number): Code => [0x41, signed(value)],
  load: access(0x28),
  store: access(0x36),
  less: plain(0x48),
  add: plain(0x6a),
  mul: plain(0x6c),
  and: plain(0x71),
  shl: plain(0x74),
  truncate: plain(0xfc, 2),
};

export const f64 = { load: access(0x2b), store: access(0x39), add: plain(0xa0), mul: plain(0xa2) };

/** Pairs of doubles, or of 64-bit integers where the name says so. */
export const pair = {
  load: access(simd(0)),
  loadBoth: access(simd(10)),
  loadLow: access(simd(93)),
  loadHigh: access(simd(87), 1),
  store: access(simd(11)),
  lane: (lane: number, value: Code): Code => [value, simd(33), lane],
  lowWord: (lane: number, value: Code): Code => [value, simd(27), 2 * lane],
  /** The same lane of each of two pairs. */
  zip: (lane: number, a: Code, b: Code): Code => [
    [a, b, simd(13)],
    Array.from({ length: 16 }, (_, i) => 8 * lane + (i < 8 ? i : i + 8)),
  ],
  equal: plain(simd(71)),
  unequal: plain(simd(72)),
  less: plain(simd(73)),
  greater: plain(simd(74)),
  atMost: plain(simd(75)),
  atLeast: plain(simd(76)),
  and: plain(simd(78)),
  or: plain(simd(80)),
  /** The first operand where the third is set, and otherwise the second. */
  choose: plain(simd(82)),
  any: plain(simd(83)),
  integerShl: plain(simd(203)),
  integerShr: plain(simd(205)),
  integerAdd: plain(simd(206)),
  abs: plain(simd(236)),
  neg: plain(simd(237)),
  add: plain(simd(240)),
  sub: plain(simd(241)),
  mul: plain(simd(242)),
  div: plain(simd(243)),
  min: plain(simd(246)),
  max: plain(simd(247)),
};

export const when = (condition: Code, body: Code): Code => [condition, 0x04, 0x40, body, 0x0b];
export const doWhile = (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b];

/** A function of three whole numbers, as a `Pass` is. */
export class Body {
  readonly parameters: Code[] = [0, 1, 2].map((i) => [0x20, i]);
  readonly #locals: number[] = [];
  #code: Code[] = [];

  emit(...code: Code[]): void {
    this.#code.push(code);
  }

  /** Computes a value here, and returns the code that reads it. */
  keep(value: Code, type: number = TYPE.v128): Code {
    const local = [0x20, unsigned(2 + this.#locals.push(type))];
    this.set(local, value);
    return local;
  }

  set(local: Code, value: Code): void {
    this.emit(value, 0x21, (local as Code[])[1]);
  }

  /** What `write` emits, for use inside a loop or a condition. */
  block(write: () => void): Code {
    const outer = this.#code;
    const inner: Code[] = [];
    this.#code = inner;
    write();
    this.#code = outer;
    return inner;
  }

  encode(): Code {
    return sized([list(this.#locals.map((type) => [1, type])), this.#code, 0x0b]);
  }
}

/** A module that imports `tables.memory` and exports each function. */
export function encodeModule(functions: [string, Body][]): Uint8Array {
  const section = (id: number, entries: Code[]): Code => [id, sized(list(entries))];
  const types = functions.map(() => 0);
  const exported = functions.map(([label], i) => [name(label), 0, i]);
  const bodies = functions.map(([, body]) => body.encode());
  return Uint8Array.from(
    bytes([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, list([TYPE.i32, TYPE.i32, TYPE.i32]), 0]]),
      section(2, [[name("tables"), name("memory"), 2, 0, 1]]),
      section(3, types),
      section(7, exported),
      section(10, bodies),
    ]),
  );
}
