// One WebAssembly memory, which holds the tables that item loops use and the constants that printed code reads.
import type { ItemLoops } from "../../specs/kernel.ts";
import { type Code, i32, pair } from "./encode.ts";

// Neither the ES library nor Node's types declare these.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: ItemLoops };
};

export const POWER_BITS = 8;
const CONSTANTS = 256;
const LINE = 64;

export class Memory {
  /** Byte addresses, by name. */
  readonly at: Record<string, number> = {};
  readonly #memory: { buffer: ArrayBuffer };
  readonly #constants = new Map<string, Code>();

  /** Makes room for each name, in bytes. It never grows, so views of it stay valid. */
  constructor(sizes: Record<string, number>) {
    let used = LINE;
    for (const [name, size] of Object.entries({ constants: 16 * CONSTANTS, powers: 8 << POWER_BITS, ...sizes })) {
      this.at[name] = used;
      used += LINE * Math.ceil(size / LINE);
    }
    this.#memory = new WebAssembly.Memory({ initial: Math.ceil(used / 65536) });

    // 2^(j / 256), less the bits that j adds when the whole of n is shifted into the exponent.
    const powers = new Float64Array(this.buffer, this.at.powers, 1 << POWER_BITS);
    const words = new Int32Array(this.buffer, this.at.powers, 2 * powers.length);
    for (let j = 0; j < powers.length; j++) {
      powers[j] = 2 ** (j / powers.length);
      words[2 * j + 1] -= j << (20 - POWER_BITS);
    }
  }

  get buffer(): ArrayBuffer {
    return this.#memory.buffer;
  }

  /** Loads a pair: V8 would build a `v128.const` anew in each turn of a loop. A bigint gives the bits. */
  constant(low: number | bigint, high = low): Code {
    const key = `${typeof low} ${low} ${typeof high} ${high}`;
    const known = this.#constants.get(key);
    if (known) return known;
    if (this.#constants.size === CONSTANTS) throw new Error("too many constants");
    const address = this.at.constants + 16 * this.#constants.size;
    const view = new DataView(this.buffer, address);
    for (const [lane, value] of [low, high].entries())
      if (typeof value === "bigint") view.setBigInt64(8 * lane, value, true);
      else view.setFloat64(8 * lane, value, true);
    const code = pair.load(address, i32.of(0));
    this.#constants.set(key, code);
    return code;
  }

  instantiate(binary: Uint8Array): ItemLoops {
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { tables: { memory: this.#memory } }).exports;
  }
}
