// The sweep as WebAssembly SIMD in single precision, which serves the search. The last word is the exact sweep's.
import { TERMS } from "../../generated/space.ts";
import { laneLayout, printLanes } from "../../generator/index.ts";
import { itemStarts, type Patterns } from "./patterns.ts";
import type { Information, Sweep } from "./sweep.ts";

type Pass = (from: number, to: number, saved: number) => void;

// Neither the ES library nor Node's types declare these.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<"expand" | "scatter" | "inform", Pass> };
};

const MOST_BYTES = 2 ** 30;
/** The single-precision sums move to doubles after this many people, before their rounding tells. */
const PEOPLE_A_SUM = 1024;

const printed = new Map<number, { module: object; constants: number[] }>();

function moduleFor(dimensions: number): { module: object; constants: number[] } {
  const known = printed.get(dimensions);
  if (known) return known;
  const { binary, constants } = printLanes(TERMS, dimensions);
  printed.set(dimensions, { module: new WebAssembly.Module(binary), constants });
  return moduleFor(dimensions);
}

/** Writes each pattern's entries from `words[at]`, and returns where they start and end, in bytes. */
function writeEntries({ tops, bounds, itemOf, levels }: Patterns, words: Int32Array, at: number): Int32Array {
  const firsts = itemStarts(tops, 0);
  const ends = new Int32Array(bounds.length).fill(4 * at);
  for (let p = 0, word = at - 1; p + 1 < bounds.length; ends[++p] = 4 * (word + 1))
    for (let k = bounds[p], block = -1; k < bounds[p + 1]; k++)
      for (let dummy = firsts[itemOf[k]], ones = dummy + levels[k]; dummy < firsts[itemOf[k] + 1]; dummy++) {
        if (dummy >> 2 !== block) {
          block = dummy >> 2;
          words[++word] = block << 8;
        }
        words[word] |= (16 + +(dummy < ones)) << (dummy & 3);
      }
  return ends;
}

class LaneSweep implements Sweep {
  readonly person: Float64Array;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  readonly step: Float64Array;
  readonly #scalars: Float64Array;
  readonly #words: Int32Array;
  readonly #singles: Float32Array;
  readonly #blocks: Float32Array;
  /** The blocks' sums so far, in the same places. */
  readonly #sums: Float64Array;
  readonly #ends: Int32Array;
  readonly #saved: number;
  readonly #passes: Record<"expand" | "scatter" | "inform", Pass>;
  readonly #starts: Int32Array;
  readonly #itemOfDummy: Uint16Array;
  readonly #blockLength: number;
  #added = 0;

  constructor(patterns: Patterns, dimensions: number) {
    const { tops, bounds, itemOf } = patterns;
    const q = dimensions + 1;
    const at = laneLayout(dimensions);
    const { module, constants } = moduleFor(dimensions);
    this.#itemOfDummy = Uint16Array.from(tops.flatMap((top, i) => new Array<number>(top).fill(i)));
    const blocks = Math.ceil(this.#itemOfDummy.length / 4);
    this.#saved = at.blocks + blocks * at.blockBytes;
    const entries = this.#saved + blocks * at.savedBytes;
    const bytes = entries + 4 * Math.min(blocks * bounds.length, itemOf.length * Math.ceil(1 + Math.max(...tops) / 4));
    if (bytes > MOST_BYTES) throw new RangeError("too many entries");
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / 65536) });
    const { buffer } = memory;
    this.#passes = new WebAssembly.Instance(module, { tables: { memory } }).exports;
    this.person = new Float64Array(buffer, at.person, q);
    this.gradient = new Float64Array(buffer, at.gradient, q);
    this.hessian = new Float64Array(buffer, at.hessian, q * q);
    this.step = new Float64Array(buffer, at.step, q);
    this.#scalars = new Float64Array(buffer, at.scalars, 4);
    this.#words = new Int32Array(buffer);
    this.#singles = new Float32Array(buffer);
    this.#blockLength = at.blockBytes / 4;
    this.#blocks = new Float32Array(buffer, at.blocks, blocks * this.#blockLength);
    this.#sums = new Float64Array(this.#blocks.length);
    for (let k = 0; k < 64; k++) this.#singles[k] = ((k >> 2) >> (k & 3)) & 1;
    for (const [k, value] of constants.entries()) new Float32Array(buffer, at.constants + 16 * k, 4).fill(value);
    this.#ends = writeEntries(patterns, this.#words, entries / 4);
    this.#starts = itemStarts(tops, dimensions);
  }

  /** Visits each dummy with its item, its intercept's place in the item, and its lane of its block's first vector. */
  #eachDummy(visit: (i: number, c: number, lane: number) => void): void {
    const starts = this.#starts;
    for (let i = 0, dummy = 0; i + 1 < starts.length; i++)
      for (let c = this.person.length - 1; c < starts[i + 1] - starts[i]; c++, dummy++)
        visit(i, c, (dummy >> 2) * this.#blockLength + (dummy & 3));
  }

  begin(items: Float64Array): void {
    const [blocks, starts, last] = [this.#blocks.fill(0), this.#starts, this.person.length - 1];
    this.#sums.fill(0);
    this.#added = 0;
    this.#eachDummy((i, c, lane) => {
      for (let r = 0; r <= last; r++) blocks[lane + 4 * r] = items[starts[i] + (r < last ? r : c)];
    });
  }

  expand(p: number, smoothing: number): number {
    this.#scalars[0] = smoothing;
    this.#passes.expand(this.#ends[p], this.#ends[p + 1], this.#saved);
    return this.#scalars[2];
  }

  closeness(): number {
    return this.#scalars[3];
  }

  bend(p: number, bends: Float64Array): void {
    const singles = this.#singles;
    const itemOf = this.#itemOfDummy;
    for (let word = this.#ends[p] >> 2, at = this.#saved >> 2; word < this.#ends[p + 1] >> 2; word++, at += 16)
      for (let lane = 0, dummy = 4 * (this.#words[word] >> 8); lane < 4 && dummy < itemOf.length; lane++, dummy++)
        bends[itemOf[dummy]] += singles[at + lane] * singles[at + 8 + lane];
  }

  add(p: number, weight: number, inform: boolean): void {
    this.#scalars[1] = weight;
    this.#passes.scatter(this.#ends[p], this.#ends[p + 1], this.#saved);
    if (inform) this.#passes.inform(this.#ends[p], this.#ends[p + 1], this.#saved);
    if (++this.#added % PEOPLE_A_SUM === 0) this.#carry();
  }

  #carry(): void {
    const [blocks, sums, length] = [this.#blocks, this.#sums, this.#blockLength];
    for (let block = 0; block < blocks.length; block += length)
      for (let k = block + 4 * this.person.length; k < block + length; k++) {
        sums[k] += blocks[k];
        blocks[k] = 0;
      }
  }

  end(gradient: Float64Array, information?: Information): void {
    const [sums, starts, q] = [this.#sums, this.#starts, this.person.length];
    this.#carry();
    gradient.fill(0);
    for (const block of information ?? []) block.fill(0);
    this.#eachDummy((i, c, lane) => {
      const size = starts[i + 1] - starts[i];
      for (let r = 0, entry = lane + 8 * q; r < q; r++) {
        const row = r < q - 1 ? r : c;
        gradient[starts[i] + row] += sums[lane + 4 * (q + r)];
        for (let s = 0; information && s <= r; s++, entry += 4)
          information[i][row * size + (s < r ? s : row)] += sums[entry];
      }
    });
  }
}

/** Nothing without WebAssembly SIMD, without room, or on a page whose policy forbids compiling. */
export function laneSweep(patterns: Patterns, dimensions: number): Sweep | undefined {
  try {
    return new LaneSweep(patterns, dimensions);
  } catch {
    return undefined;
  }
}
