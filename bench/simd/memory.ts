// The tables, moved into one WebAssembly memory, with the constants that the printed code reads.
import { CELL, type ItemLoops, type Tables } from "../../specs/kernel.ts";
import { type Code, i32, pair } from "./encode.ts";

// Neither the ES library nor Node's types declare these.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Partial<ItemLoops> };
};

export const POWER_BITS = 8;
const CONSTANTS = 128;

export class Memory {
  /** Byte addresses, by the table's name. */
  readonly at: Record<string, number> = {};
  /** The room in `stream` for each position in `work`. A class owns ten positions or more. */
  readonly streamStride: number;
  readonly #memory: { buffer: ArrayBuffer };
  readonly #constants: string[] = [];
  #used = 64;

  /** Replaces the tables that item loops use by views of this memory. */
  constructor(tables: Tables) {
    const { bounds, responses, cells, items, work } = tables;
    let longest = 0;
    for (let b = 1; b < bounds.length; b++) longest = Math.max(longest, bounds[b] - bounds[b - 1]);
    this.streamStride = 16 * (longest + 2);
    const stream = this.streamStride * work.length;
    const size = responses.byteLength + 2 * cells.byteLength + 3 * items.byteLength + work.byteLength + stream;
    this.#memory = new WebAssembly.Memory({ initial: 2 + (size >>> 16) });
    const { buffer } = this.#memory;
    this.#reserve("constants", 16 * CONSTANTS);
    this.#reserve("stream", stream);

    // 2^(j / 256), less the bits that j adds when the whole of n is shifted into the exponent.
    const powers = new Float64Array(buffer, this.#reserve("powers", 8 << POWER_BITS), 1 << POWER_BITS);
    const bits = new BigUint64Array(buffer, powers.byteOffset, powers.length);
    for (let j = 0; j < powers.length; j++) {
      powers[j] = 2 ** (j / powers.length);
      bits[j] -= BigInt(j) << BigInt(52 - POWER_BITS);
    }

    // Laid out like `cells`: the item's position in bytes, which spares a conversion.
    const itemOf = new Int32Array(buffer, this.#reserve("itemOf", cells.byteLength), 2 * cells.length);
    for (const cell of responses) itemOf[2 * cell] = 8 * cells[cell + CELL.item];

    for (const name of ["cells", "items", "gradient", "saved", "work"] as const) {
      const view = new Float64Array(buffer, this.#reserve(name, tables[name].byteLength), tables[name].length);
      view.set(tables[name]);
      tables[name] = view;
    }
    tables.responses = new Int32Array(buffer, this.#reserve("responses", responses.byteLength), responses.length);
    tables.responses.set(responses);
  }

  #reserve(name: string, size: number): number {
    this.at[name] = this.#used;
    this.#used += 64 * Math.ceil(size / 64);
    return this.at[name];
  }

  /** Loads a pair: V8 would build a `v128.const` anew in each turn of a loop. A bigint gives the bits. */
  constant(low: number | bigint, high = low): Code {
    const key = `${typeof low} ${low} ${typeof high} ${high}`;
    if (!this.#constants.includes(key) && this.#constants.push(key) > CONSTANTS) throw new Error("too many constants");
    const address = this.at.constants + 16 * this.#constants.indexOf(key);
    const view = new DataView(this.#memory.buffer, address);
    for (const [lane, value] of [low, high].entries())
      if (typeof value === "bigint") view.setBigInt64(8 * lane, value, true);
      else view.setFloat64(8 * lane, value, true);
    return pair.load(address, i32.of(0));
  }

  instantiate(binary: Uint8Array): Partial<ItemLoops> {
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { tables: { memory: this.#memory } }).exports;
  }
}
